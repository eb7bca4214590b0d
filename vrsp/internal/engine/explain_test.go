package engine

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// twoShops has a plan: each shop needs its own load, which takes 10 to unload, a
// whole vehicle, which takes 5 to load, and a drive of 20.
func twoShops() *model.Instance {
	in := &model.Instance{
		InboundDocks: 1, OutboundDocks: 1, Capacity: 1, LoadingTime: 5, Settings: model.DefaultSettings(),
		Products:    []model.Product{{}, {}},
		Loads:       []model.Load{{Name: "Dairy", Unloading: 10, Units: []float64{1, 0}}, {Name: "Fruit", Unloading: 10, Units: []float64{0, 1}}},
		TravelTimes: [][]float64{{0, 20, 20}, {20, 0, 20}, {20, 20, 0}},
		Customers: []model.Customer{
			{Name: "Alder", Pallets: 1, Latest: 50, Units: []float64{1, 0}},
			{Name: "Birch", Pallets: 1, Latest: 50, Units: []float64{0, 1}},
		},
	}
	in.Settings.Horizon = math.Inf(1)
	return in
}

func TestExplainNamesTheCause(t *testing.T) {
	for name, test := range map[string]struct {
		change func(in *model.Instance)
		want   string
	}{
		"a late truck and a hard window": {
			func(in *model.Instance) { in.Loads[1].Arrival, in.Customers[1].Hard = 100, true },
			"no plan keeps every hard window; customer Birch cannot be reached before 135, but its hard window ends at 50 (it needs load Fruit, which arrives at 100); " +
				"there is a plan if the window of customer Birch is not hard; there is a plan if load Fruit is there from the start, and not only at 100",
		},
		"a late truck and the horizon": {
			func(in *model.Instance) { in.Loads[0].Arrival, in.Settings.Horizon = 100, 120 },
			"no plan has every vehicle back by the horizon of 120; the vehicle for customer Alder cannot be back before 155 (it needs load Dairy, which arrives at 100); " +
				"there is a plan if load Dairy is there from the start, and not only at 100; a horizon of 155 would do",
		},
		"a window that opens too late": {
			func(in *model.Instance) {
				c := &in.Customers[0]
				c.Hard, c.Earliest, c.Latest, in.Settings.Horizon = true, 110, 115, 120
			},
			"no plan keeps every hard window and the horizon of 120; the vehicle for customer Alder cannot be back before 130 (its hard window opens at 110); " +
				"there is a plan if the window of customer Alder is not hard; a horizon of 130 would do",
		},
		"two windows that clash at the docks": {
			func(in *model.Instance) {
				in.Customers[0].Hard, in.Customers[0].Latest, in.Customers[1].Hard, in.Customers[1].Latest = true, 35, true, 40
			},
			"no plan keeps every hard window; there is a plan if the window of customer Birch is not hard",
		},
	} {
		in := twoShops()
		test.change(in)
		p, err := model.Compile(in)
		if err != nil {
			t.Fatal(err)
		}
		if got := Explain(t.Context(), p, 1); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, test.want)
		}
	}
}
