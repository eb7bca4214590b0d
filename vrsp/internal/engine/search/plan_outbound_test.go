package search

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// oneDock queues vehicles that take 2 to load, with a changeover of 1, at a dock
// whose time costs 1. Their goods are ready at the given times.
func oneDock(ready ...float64) (*outbound, *queue) {
	o := &outbound{p: &model.Problem{Changeover: 1, OperatingCost: 1}, queues: make([]queue, 1), old: make([]queue, 1)}
	q := o.touch(0)
	for _, time := range ready {
		q.slots = append(q.slots, slot{route: &vehicle{loading: 2, curve: route.Curve{Last: math.Inf(1)}}, ready: time})
	}
	o.retime(q, 0)
	o.commit()
	return o, q
}

func wantDepartures(t *testing.T, q *queue, want ...float64) {
	t.Helper()
	var got []float64
	for _, s := range q.slots {
		got = append(got, s.leaves)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the vehicles leave at %v, want %v", got, want)
	}
}

func TestRemovingAVehicleBringsTheNextForwardUntilUndone(t *testing.T) {
	o, q := oneDock(4, 0, 20)
	wantDepartures(t, q, 6, 9, 22)
	o.remove(q.slots[0].route)
	wantDepartures(t, q, 2, 22)
	o.undo()
	wantDepartures(t, q, 6, 9, 22)
}

func TestANonDelayScheduleLetsReadyVehiclesPass(t *testing.T) {
	o, q := oneDock(10, 0, 0)
	o.tryNonDelay(q)
	wantDepartures(t, q, 2, 5, 12)
}

func TestShiftCostCountsOnlyTheDelayThatReachesTheEnd(t *testing.T) {
	o, q := oneDock(0, 10)
	for free, want := range map[float64]float64{5: 0, 7: 0, 9: 2} {
		if got := o.shiftCost(q, 0, free); got != want {
			t.Errorf("a dock that is free at %v costs %v more, want %v", free, got, want)
		}
	}
}
