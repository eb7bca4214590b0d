package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// twoLoads has one product, which takes 1 a unit to cross the floor, and two
// docks on each side. Each order fills a vehicle, and travel takes no time.
func twoLoads(unloading, supply, demand [2]float64) *model.Instance {
	in := &model.Instance{
		InboundDocks: 2, OutboundDocks: 2, Capacity: 1, Place: &model.Place{}, Settings: model.DefaultSettings(),
		Products: []model.Product{{}}, TransferTimes: [][][]float64{{{1, 1}, {1, 1}}},
	}
	for i := range 2 {
		in.Loads = append(in.Loads, model.Load{Unloading: unloading[i], Units: []float64{supply[i]}})
		in.Customers = append(in.Customers, model.Customer{Place: &model.Place{}, Pallets: 1, Units: []float64{demand[i]}, Latest: math.Inf(1)})
	}
	return in
}

func TestSharesLoadsWhereThatIsFaster(t *testing.T) {
	// The late load ends at 12, and its 10 units cross soonest as 5 and 5.
	in := twoLoads([2]float64{10, 12}, [2]float64{10, 10}, [2]float64{10, 10})
	if got := costs(solve(t, in, ledger.Goal{}, Options{Iterations: 50_000}))[2]; got < 17 || got > 17.01 {
		t.Errorf("the last vehicle leaves at %v, want 17", got)
	}
}

func TestGivesTheEarlyLoadToTheUrgentCustomer(t *testing.T) {
	// 0.1 + 0.2 is a little more than 0.3, which must not make the vehicle wait.
	tenth := 0.1
	in := twoLoads([2]float64{100, 1}, [2]float64{0.7, 0.3}, [2]float64{0.7, tenth + 0.2})
	in.Customers[1].Latest, in.Settings.OperatingCost = 0, 0
	if got := costs(solve(t, in, ledger.Goal{}, Options{Iterations: 5000}))[2]; !near(got, 1.3) {
		t.Errorf("the urgent customer is %v late, want 1.3", got)
	}
}

func TestLeavesTheSlowestUnitsOnTheFloor(t *testing.T) {
	// The loads end at 10 and 12. Each vehicle is loaded soonest from both, with 3 units and 1.
	in := twoLoads([2]float64{10, 12}, [2]float64{8, 8}, [2]float64{4, 4})
	if got := costs(solve(t, in, ledger.Goal{}, Options{Iterations: 50_000}))[2]; got < 13 || got > 13*1.01 {
		t.Errorf("the last vehicle leaves at %v, want 13 within 1%%", got)
	}
}

func TestComesCloseToBruteForceWithSplitSupply(t *testing.T) {
	testkit.Long(t)
	for seed := range uint64(60) {
		in := testkit.Random(seed, testkit.Shape{Customers: 2 + int(seed%2), Split: true, Rules: testkit.RulesFor(seed) | testkit.Surplus})
		l := solve(t, in, ledger.Goal{}, Options{Seed: seed, Iterations: 20_000, Threads: 1})
		got, want := costs(l), testkit.BruteForce(l.Problem)
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return near(a, b) || b < a && a < 1.01*b }) {
			t.Errorf("%s: costs by fleet size are %v, want %v within 1%%", in.Name, got, want)
		}
	}
}

// Run fails if the checker finds that units were lost or made up.
func TestSplitSupplyKeepsItsBalance(t *testing.T) {
	for seed := range uint64(150) {
		shape := testkit.Shape{Customers: 1 + int(seed%12), MaxLoads: 5, Split: true}
		if seed%4 == 1 {
			shape.Rules = testkit.Surplus
		}
		in := testkit.Random(seed, shape)
		in.Settings.Horizon = math.Inf(1)
		if seed%2 == 0 {
			spreadMagnitudes(in, rand.New(rand.NewPCG(seed, 2)))
		}
		if l := solve(t, in, ledger.Goal{}, Options{Seed: seed, Iterations: 4000, Threads: 1}); len(l.Points()) == 0 {
			t.Errorf("%s has no plan", in.Name)
		}
	}
}

// spreadMagnitudes makes some orders and lots vanish beside others, and leaves
// supply as far from demand as is valid.
func spreadMagnitudes(in *model.Instance, random *rand.Rand) {
	for p := range in.Products {
		var demand, supply float64
		for _, c := range in.Customers {
			c.Units[p] *= math.Pow(1e-9, float64(random.IntN(3)))
			demand += c.Units[p]
		}
		for _, l := range in.Loads {
			l.Units[p] *= math.Pow(1e-9, float64(random.IntN(3)))
			supply += l.Units[p]
		}
		off := 1 + 0.49*model.BalanceTolerance*float64(random.IntN(3)-1)
		for _, l := range in.Loads {
			if supply > 0 {
				l.Units[p] *= demand / supply * off
			}
		}
	}
}
