package search

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func TestTheArchiveKeepsOnlyTheFront(t *testing.T) {
	a := newArchive(&tables{Problem: &model.Problem{Rooms: make([]int, 6)}}, nil)
	for _, s := range []struct {
		vehicles int
		cost     float64
	}{{3, 90}, {5, 70}, {4, 95}, {2, 90}, {5, 80}} {
		a.add(&solution{cost: s.cost, size: s.vehicles})
	}
	if got, want := a.front(), []int{2, 5}; !slices.Equal(got, want) {
		t.Errorf("the front has the fleet sizes %v, want %v", got, want)
	}
	if got, want := a.cutoffs()[1:], []float64{math.Inf(1), 90, 90, 90, 70}; !slices.Equal(got, want) {
		t.Errorf("the cutoffs are %v, want %v", got, want)
	}
}
