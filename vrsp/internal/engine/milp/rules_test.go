package milp

import (
	"fmt"
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// This file tests the rules beyond the paper.

func TestRulesMatchBruteForce(t *testing.T) {
	for seed := range seeds(40) {
		shape := testkit.Shape{Customers: 1 + int(seed%4), Split: seed%3 == 0, RoutingOnly: seed%17 == 16, Rules: testkit.RulesFor(seed)}
		p := testkit.Compile(t, testkit.Random(seed, shape))
		want := testkit.BruteForce(p)
		for name, f := range formulations {
			sameCosts(t, fmt.Sprint(name, ", seed ", seed), front(t, p, f), want)
		}
		sameCosts(t, fmt.Sprint("from a start, seed ", seed), prove(t, started(t, p, ledger.Goal{}, int64(1+seed%20)), Tight), want)
	}
}

// Surplus changes the model only where supply is split, and most with arrivals.
func TestSurplusMatchesBruteForce(t *testing.T) {
	for seed := range seeds(20) {
		rules := testkit.Surplus | testkit.Arrivals | testkit.RulesFor(seed)
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 2 + int(seed%2), Split: true, Rules: rules}))
		want := testkit.BruteForce(p)
		sameCosts(t, fmt.Sprint("published, seed ", seed), front(t, p, Published), want)
		sameCosts(t, fmt.Sprint("tight, seed ", seed), prove(t, started(t, p, ledger.Goal{}, int64(seed%10)), Tight), want)
	}
}

func TestExtremeRulesGiveTrueBounds(t *testing.T) {
	needHiGHS(t)
	for seed := range seeds(8) {
		in := testkit.Random(seed, testkit.Shape{Customers: 3, Rules: testkit.AllRules})
		switch far := math.Pow(10, float64(3+seed/4*5%8)); seed % 4 {
		case 0:
			in.Loads[0].Arrival, in.Settings.Horizon = far, math.Inf(1)
		case 1:
			in.Settings.VehicleCost = far
		case 2:
			in.Customers[0].EarlinessCost, in.Customers[0].LatenessCost = new(far), new(1/far)
		case 3:
			in.Customers[0].Weight, in.Customers[1].Weight = in.WeightCapacity, 1/far
		}
		p := testkit.Compile(t, in)
		want := testkit.BruteForce(p)
		for name, f := range formulations {
			l := ledger.New(p, ledger.Goal{})
			if err := Run(t.Context(), l, Options{Formulation: f}); err != nil {
				t.Errorf("%s, seed %d: %v", name, seed, err)
			}
			requireTrueBounds(t, fmt.Sprint(name, ", seed ", seed), l, want)
		}
	}
}

// With -times above 1, the tight model proves all sixty. The published one can
// take many minutes beyond five customers.
func TestFrontsThatAnotherSolverProved(t *testing.T) {
	for _, c := range cases.Rules(t) {
		p := testkit.Compile(t, c.Instance)
		if p.N <= 5 || *moreSeeds > 1 {
			t.Run("tight/"+c.Instance.Name, func(t *testing.T) {
				sameCosts(t, "tight", prove(t, started(t, p, ledger.Goal{}, 20), Tight), c.Optima())
			})
		}
		if p.N <= 4 && p.Loads <= 2 || p.N <= 5 && *moreSeeds > 1 {
			t.Run("published/"+c.Instance.Name, func(t *testing.T) { sameCosts(t, "published", front(t, p, Published), c.Optima()) })
		}
	}
}

// The optima from here on are worked out on paper, from twoLoads.

// The large order takes a from the first load and 15 − a from the late one, which
// ends at 14. Both parts have crossed at 19.5 if a is 9.5.
func TestLateLoad(t *testing.T) {
	in := twoLoads()
	in.Loads[1].Arrival = 4
	eachFormulation(t, in, []float64{none, none, 19.5 + 4}, nil)
}

// Nobody waits for a load that is not needed, so it may come after the horizon.
func TestSurplusLoadThatComesTooLate(t *testing.T) {
	in := twoLoads()
	in.Settings.Horizon = 30
	in.Loads = append(in.Loads, model.Load{Arrival: 500, Unloading: 1, Units: []float64{50}})
	eachFormulation(t, in, []float64{none, none, 17.5 + 4}, nil)
	in.InboundDocks, in.Loads[2].Arrival, in.Loads[2].Unloading = 3, 0, 10
	in.TransferTimes[0] = append(in.TransferTimes[0], []float64{1, 1})
	eachFormulation(t, in, []float64{none, none, 15 + 4}, nil) // a third from each
}

func TestHardWindowThatOnlyOneAllocationMeets(t *testing.T) {
	in := twoLoads()
	in.Settings.OperatingCost, in.Customers[0].Hard, in.Customers[0].Latest = 0, true, 18.5
	eachFormulation(t, in, []float64{none, none, 4}, nil)
	in.Customers[0].Latest = 18.499
	eachFormulation(t, in, []float64{none, none, none}, nil)
}

func TestWeightsThatJustFit(t *testing.T) {
	in := oneAddress(2)
	in.Settings.VehicleCost = 7
	in.Customers[1].Weight, in.Customers[2].Weight, in.WeightCapacity = 0.1, 0.2, 0.3
	eachFormulation(t, in, []float64{none, 107, 107, 107}, nil)
	for _, in.WeightCapacity = range []float64{0.29999, 0.2999999} {
		eachFormulation(t, in, []float64{none, none, 214, 214}, nil)
	}
}

// Given these weights unrounded, HiGHS 1.15 "proves" a cost that is 3% too high.
func TestOverweightByTheSolversTolerance(t *testing.T) {
	in := testkit.Random(71, testkit.Shape{Customers: 3, Rules: testkit.AllRules})
	in.Customers[0].Weight, in.Customers[1].Weight = in.WeightCapacity, 1e-8
	eachFormulation(t, in, testkit.BruteForce(testkit.Compile(t, in)), nil)
}
