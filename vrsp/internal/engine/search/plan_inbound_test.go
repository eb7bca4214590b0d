package search

import (
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func TestAnInboundChangeKeepsEveryLoadAndCanBeUndone(t *testing.T) {
	p := &model.Problem{Loads: 5, InDocks: 3, Arrival: []float64{0, 9, 0, 2, 0}, Unloading: []float64{1, 2, 3, 4, 5}}
	in, r, rows := newInbound(p), rng(1), [][]int{{0, 1, 2}, {3, 4}, {}}
	in.reset(rows)
	before := slices.Clone(in.floor)
	for range 500 {
		changed := in.change(&r, 1)
		if loads := slices.Sorted(slices.Values(slices.Concat(in.rows...))); !slices.Equal(loads, []int{0, 1, 2, 3, 4}) {
			t.Fatalf("the docks have the loads %v", in.rows)
		}
		if changed == slices.EqualFunc(in.rows, rows, slices.Equal) {
			t.Fatalf("%v has become %v, and changed is %v", rows, in.rows, changed)
		}
		moved := in.moved()
		for load := range before {
			if in.floor[load] != before[load] && moved[0]>>load&1 == 0 {
				t.Fatalf("%v has become %v, but load %d is not among those moved", rows, in.rows, load)
			}
		}
		in.undo()
		if !slices.Equal(in.floor, before) {
			t.Fatalf("after undo the loads are %v, want %v", in.floor, before)
		}
	}
}
