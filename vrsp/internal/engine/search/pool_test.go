package search

import (
	"reflect"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/lp/partition"
)

func TestThePoolKeepsTheCheapestFeasibleOrderOfEachSet(t *testing.T) {
	p := pool{places: map[uint64]int{}}
	for _, r := range []sisrRoute{
		{stops: []int{1, 2}, cost: 9},
		{stops: []int{3}, cost: 4},
		{stops: []int{2, 1}, cost: 7},
		{stops: []int{1, 2}, cost: 8},
		{stops: []int{1, 2}, cost: 1, hardWarp: 1},
		{stops: []int{1, 2, 3}, cost: 1, excess: 1},
	} {
		p.add(&r, r.cost, false)
		clear(r.stops) // as the next move would
	}
	if want := []partition.Set{{Items: []int{2, 1}, Cost: 7}, {Items: []int{3}, Cost: 4}}; !reflect.DeepEqual(p.columns, want) {
		t.Errorf("the pool is %v, want %v", p.columns, want)
	}
}

func TestMergeRoutesPrefersEarlierLists(t *testing.T) {
	got := mergeRoutes(3, [][]int{{1, 2}, {3}}, [][]int{{2, 1}, {4}, {5}})
	if want := [][]int{{1, 2}, {3}, {4}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
