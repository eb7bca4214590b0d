package milp

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// The optima in this file are worked out on paper.

var none = math.Inf(1)

func at(x float64) *model.Place { return &model.Place{X: x} }

func eachFormulation(t *testing.T, in *model.Instance, want []float64, inspect func(*testing.T, *model.Plan)) {
	t.Helper()
	for name, f := range formulations {
		t.Run(name, func(t *testing.T) {
			l := ledger.New(testkit.Compile(t, in), ledger.Goal{})
			sameCosts(t, name, prove(t, l, f), want)
			if points := l.Points(); inspect != nil && len(points) > 0 {
				inspect(t, points[len(points)-1].Plan)
			}
		})
	}
}

// twoLoads has 10 units of one product on each of two loads, which end at 10,
// and two vehicles that want 15 and 5. A unit takes 1 to cross.
func twoLoads() *model.Instance {
	one := []float64{1, 1}
	return &model.Instance{
		InboundDocks: 2, OutboundDocks: 2, Capacity: 1, Place: at(0), Settings: model.DefaultSettings(),
		Products:      []model.Product{{Volume: 1}},
		TransferTimes: [][][]float64{{one, one}},
		Loads:         []model.Load{{Unloading: 10, Units: []float64{10}}, {Unloading: 10, Units: []float64{10}}},
		Customers: []model.Customer{
			{Place: at(1), Pallets: 1, Units: []float64{15}, Latest: none},
			{Place: at(-1), Pallets: 1, Units: []float64{5}, Latest: none},
		},
	}
}

// Transfers run side by side, so the best is half from each load: 10 + 7.5.
func TestOneVehicleDrawsAProductFromTwoLoads(t *testing.T) {
	eachFormulation(t, twoLoads(), []float64{none, none, 17.5 + 4}, func(t *testing.T, plan *model.Plan) {
		last := plan.Routes[len(plan.Routes)-1]
		if want := []model.Transfer{{Load: 1, Product: 1, Units: 7.5}, {Load: 2, Product: 1, Units: 7.5}}; !slices.Equal(last.Transfers, want) {
			t.Errorf("the last vehicle draws %+v, want %+v", last.Transfers, want)
		}
	})
}

func TestHorizonThatOnlyOneAllocationMeets(t *testing.T) {
	in := twoLoads()
	in.Settings.OperatingCost, in.Settings.Horizon = 0, 19.5
	eachFormulation(t, in, []float64{none, none, 4}, nil)
	in.Settings.Horizon = 19.499
	eachFormulation(t, in, []float64{none, none, none}, nil)
}

func TestSupplyThatDiffersFromDemandByRounding(t *testing.T) {
	in := twoLoads()
	in.Loads[0].Units[0] *= 1 + 9e-10
	eachFormulation(t, in, []float64{none, none, 17.5 + 4}, nil)
}

// oneAddress has customers 50 away that take no time, and one that is near.
// A cycle among the far ones would save the drive.
func oneAddress(far int) *model.Instance {
	in := &model.Instance{
		InboundDocks: 1, OutboundDocks: 1, Capacity: 9, Place: at(0), Settings: model.DefaultSettings(),
		Products:  []model.Product{{}},
		Loads:     []model.Load{{Units: []float64{1}}, {Units: []float64{float64(far)}}},
		Customers: []model.Customer{{Place: at(1), Pallets: 1, Units: []float64{1}, Latest: none}},
	}
	for range far {
		in.Customers = append(in.Customers, model.Customer{Place: at(50), Pallets: 1, Units: []float64{1}, Latest: none})
	}
	return in
}

func TestCustomersAtOneAddressWithNoServiceTime(t *testing.T) {
	eachFormulation(t, oneAddress(2), []float64{none, 100, 100, 100}, nil)
	eachFormulation(t, oneAddress(3), []float64{none, 100, 100, 100, 100}, nil)
	nearly := oneAddress(2)
	nearly.Customers[2].Place.Y = 1e-7
	eachFormulation(t, nearly, []float64{none, 100, 100, 100}, nil)
}

func TestOrdersOfNoPallets(t *testing.T) {
	in := oneAddress(2)
	in.Capacity, in.Customers[1].Pallets, in.Customers[2].Pallets = 1, 0, 0
	eachFormulation(t, in, []float64{none, 100, 100, 100}, nil)
}

// Nobody waits for an empty load, so it may end after the horizon.
func TestEmptyLoadThatOutlastsTheHorizon(t *testing.T) {
	in := twoLoads()
	in.Settings.Horizon = 30
	in.Loads = append(in.Loads, model.Load{Unloading: 500, Units: []float64{0}})
	eachFormulation(t, in, []float64{none, none, 17.5 + 4}, nil)
}

// The route through the near customer to the far one costs the same as two.
func TestLeastCostTakesTheSmallerOfTwoFleetsThatTie(t *testing.T) {
	in := oneAddress(1)
	in.Customers[0].Place = at(-1)
	p := testkit.Compile(t, in)
	two, err := dock.Schedule(p, dock.Draft{Inbound: [][]int{{0, 1}}, Outbound: [][]dock.Tour{{
		{Stops: []int{1}, Draws: []dock.Draw{{Load: 0, Units: 1}}},
		{Stops: []int{2}, Draws: []dock.Draw{{Load: 1, Units: 1}}},
	}}})
	if err != nil {
		t.Fatal(err)
	}
	for name, f := range formulations {
		l := ledger.New(p, ledger.Goal{Cheapest: true})
		if err := l.Offer(two); err != nil {
			t.Fatal(err)
		}
		sameCosts(t, name, prove(t, l, f), []float64{none, 102, 102})
	}
}
