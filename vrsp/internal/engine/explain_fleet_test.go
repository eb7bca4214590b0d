package engine

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestExplainNamesTheTypeAndItsLimit(t *testing.T) {
	for name, test := range map[string]struct {
		change func(in *model.Instance, truck, van *model.VehicleType)
		want   string
	}{
		"too few of the only type that may come": {
			func(in *model.Instance, _, van *model.VehicleType) {
				van.Count, in.Customers[0].VehicleTypes, in.Customers[1].VehicleTypes = new(1), []string{"van"}, []string{"van"}
			},
			"no plan keeps to the fleet's limits (counts, allowed types); customers Alder, Birch order 2 pallets, but the vehicles that can serve them (1 × van) hold 1; " +
				"there is a plan if type van has a count of 2, and not 1; there is a plan if customer Alder takes type truck",
		},
		"orders that cannot share a vehicle": {
			func(in *model.Instance, truck, van *model.VehicleType) {
				truck.Capacity, truck.Count, van.Count = 7, new(2), new(0)
				in.Customers = append(in.Customers, model.Customer{Name: "Cedar", Latest: 50, Units: []float64{0, 1}})
				in.Loads[1].Units[1], in.TravelTimes = 2, [][]float64{{0, 1, 1, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 1, 0}}
				for i := range in.Customers {
					in.Customers[i].Pallets = 4
				}
			},
			"no plan keeps to the fleet's limits (counts); customers Alder, Birch, Cedar each fill over half of a vehicle, and outnumber the vehicles that can serve them (2 × truck); " +
				"there is a plan if type truck has a count of 3, and not 2",
		},
		"work and range": {
			func(in *model.Instance, truck, van *model.VehicleType) {
				truck.MaxWork, van.MaxDistance, in.Customers[1].Service = 42, 39, 5
			},
			"no plan keeps to the fleet's limits (limits on work, ranges); " +
				"no vehicle can serve customer Birch (type truck may work 42 but would need 45, type van has a range of 39 but would need 40); " +
				"there is a plan if type truck may work 45, and not 42; there is a plan if type van has a range of 40, and not 39",
		},
		"work that no single customer exceeds": {
			func(_ *model.Instance, truck, van *model.VehicleType) {
				truck.MaxWork, truck.Count, van.Count = 50, new(1), new(0)
			},
			"no plan keeps to the fleet's limits (counts, limits on work); there is a plan if type truck has a count of 2, and not 1; there is a plan if type truck may work 60, and not 50",
		},
		"two limits at once": {
			func(in *model.Instance, _, van *model.VehicleType) {
				van.MaxWork, van.MaxDistance, in.Fleet = 30, 30, in.Fleet[1:]
			},
			"no plan keeps to the fleet's limits (limits on work, ranges); no vehicle can serve customer Alder (type van may work 30 but would need 40); " +
				"no vehicle can serve customer Birch (type van may work 30 but would need 40); there is a plan if the fleet has none of those limits",
		},
		"the horizon, whatever vehicles and CO₂ cost": {
			func(in *model.Instance, truck, van *model.VehicleType) {
				truck.FixedCost, van.FixedCost, in.Settings.CO2Cost, in.Emissions = 1000, 1000, 50, &model.Emissions{Empty: 1, Full: 2}
				in.Settings.Horizon = 60
			},
			"no plan has every vehicle back by the horizon of 60; a horizon of 65 would do",
		},
	} {
		in := twoShops()
		in.Capacity, in.Fleet = 0, []model.VehicleType{{Name: "truck", Capacity: 2}, {Name: "van", Capacity: 1}}
		test.change(in, &in.Fleet[0], &in.Fleet[1])
		if got := Explain(t.Context(), testkit.Compile(t, in), 1); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, test.want)
		}
	}
}

func TestNoCauseIsNamedOnADayThatHasAPlan(t *testing.T) {
	named := 0
	for seed := range uint64(400) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 4, Rules: testkit.Fleet | testkit.RulesFor(seed)}))
		fleet := newFleetReach(p)
		causes := fleet.tooFew()
		for c := 1; c <= p.N; c++ {
			causes += fleet.unservable(c)
		}
		if causes == "" {
			continue
		}
		named++
		if cost := testkit.BruteForce(p)[p.MaxSize()]; !math.IsInf(cost, 1) {
			t.Errorf("seed %d has a plan at %v, but: %s", seed, cost, causes)
		}
	}
	if named < 20 {
		t.Errorf("only %d days have a cause", named)
	}
}
