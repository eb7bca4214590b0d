package dock_test

import (
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func TestLastEndWaitsForALateLoad(t *testing.T) {
	p := &model.Problem{Arrival: []float64{0, 10}, Unloading: []float64{3, 4}}
	got := [...]float64{dock.LastEnd(p, nil), dock.LastEnd(p, []int{0, 1}), dock.LastEnd(p, []int{1, 0})}
	if want := [...]float64{0, 14, 17}; got != want {
		t.Errorf("the queues end at %v, want %v", got, want)
	}
}

func TestTheStepsOfAQueueAgreeWithLeave(t *testing.T) {
	p := &model.Problem{LoadingTime: 2, Changeover: 5}
	const pallets, loading = 3, 6
	for _, times := range [][2]float64{{0, 0}, {10, 4}, {4, 10}, {-1, 7}} {
		free, ready := times[0], times[1]
		departure, freeAgain := dock.Leave(p, free, ready, pallets)
		got := [...]float64{
			dock.Departure(free, ready, loading), dock.FreeAfter(p, departure), dock.DepartureBefore(p, freeAgain),
			dock.LoadingStart(departure, loading), departure + dock.Headway(p, loading),
		}
		next, _ := dock.Leave(p, freeAgain, 0, pallets)
		if want := [...]float64{departure, freeAgain, departure, max(free, ready), next}; got != want {
			t.Errorf("free at %v, ready at %v: got %v, want %v", free, ready, got, want)
		}
	}
}
