package dock_test

import (
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func TestTimesOfAFinishedPlan(t *testing.T) {
	in := &model.Instance{
		LoadingTime: 2, Changeover: 5,
		Loads:     []model.Load{{Unloading: 1}, {Unloading: 7}},
		Customers: []model.Customer{{Pallets: 3}, {Pallets: 9}, {Pallets: 1}},
	}
	r := model.Route{Departure: 30, Stops: []model.Stop{{Customer: 3}, {Customer: 1}}}
	got := [3]float64{dock.UnloadingBegan(in, model.Unloading{Load: 2, End: 8}), dock.LoadingBegan(in, r), dock.ChangeoverEnded(in, r)}
	if want := [3]float64{1, 22, 35}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
