package relax

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// day has loads that take 10 each at two docks, and one customer who orders a unit of
// each product. Transfers take no time, and loading takes 3.
func day(t *testing.T, supply ...[]float64) *Relaxation {
	in := &model.Instance{
		InboundDocks: 2, OutboundDocks: 1, Capacity: 4, LoadingTime: 3, TravelTimes: [][]float64{{0, 5}, {5, 0}},
		Customers: []model.Customer{{Pallets: 1, Latest: inf, Units: slices.Repeat([]float64{1}, len(supply[0]))}},
	}
	for range supply[0] {
		in.Products = append(in.Products, model.Product{Volume: 1})
		in.TransferTimes = append(in.TransferTimes, [][]float64{{0}, {0}})
	}
	for _, units := range supply {
		in.Loads = append(in.Loads, model.Load{Unloading: 10, Units: units})
	}
	return New(testkit.Compile(t, in))
}

func TestReleaseWaitsForTheLoadsThatAreNeeded(t *testing.T) {
	for name, test := range map[string]struct {
		supply  [][]float64
		loads   []int
		release float64
	}{
		"a dock for each load":        {[][]float64{{1, 0}, {0, 1}}, []int{0, 1}, 10},
		"three loads share two docks": {[][]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, []int{0, 1, 2}, 15},
		"either of two loads will do": {[][]float64{{1, 0}, {0, 1}, {0, 1}}, []int{0}, 10},
	} {
		p := day(t, test.supply...)
		if !slices.Equal(p.Inbound.Loads, test.loads) || p.Release[1] != test.release || p.Reached(1) != test.release+3+5 {
			t.Errorf("%s: the loads are %v, the release %v and the visit %v", name, p.Inbound.Loads, p.Release[1], p.Reached(1))
		}
	}
}

func TestARoomHasARangeOfVehicles(t *testing.T) {
	in := testkit.Random(1, testkit.Shape{Customers: 5})
	in.Capacity, in.Fleet = 0, []model.VehicleType{{Name: "van", Capacity: 100}, {Name: "truck", Capacity: 300, Count: new(1)}}
	p := New(testkit.Compile(t, in))
	for room, want := range map[int][2]int{100: {1, 1}, 300: {1, 3}, 500: {3, 5}, 700: {5, 5}} {
		if fewest, most := p.Vehicles(p.SizeOf(room)); [2]int{fewest, most} != want {
			t.Errorf("a room of %d has %d to %d vehicles, want %v", room, fewest, most, want)
		}
	}
}

func TestSafeErrsLow(t *testing.T) {
	p := &Relaxation{MostCost: 100}
	for _, test := range []struct{ bound, size, want float64 }{
		{50, 1e10, 49}, {100, 0, 100}, {101, 0, inf}, {101, 2e10, 99}, {-1, 0, 0}, {math.NaN(), 0, 0}, {inf, inf, inf},
	} {
		if got := p.Safe(test.bound, test.size); got != test.want {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestTargetsAreTheOpenFleetsOfTheGoal(t *testing.T) {
	p := testkit.Compile(t, testkit.Random(1, testkit.Shape{Customers: 5}))
	for goal, want := range map[ledger.Goal][]int{{}: {4, 5}, {Cheapest: true}: {5}, {MaxSize: 4}: {4}} {
		task := &Task{Relaxation: New(p), Ledger: ledger.New(p, goal)}
		task.Ledger.Raise(3, inf)
		var fleets []int
		for _, target := range task.Targets() {
			fleets = append(fleets, target.Size)
		}
		if !slices.Equal(fleets, want) || task.SmallestSize() != 4 {
			t.Errorf("%+v: the targets are %v, and the smallest fleet is %d", goal, fleets, task.SmallestSize())
		}
	}
}
