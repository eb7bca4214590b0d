package milp

import (
	"fmt"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// harsh returns a tiny instance full of zeros and ties. Three in four have
// deadlines that one of their plans meets exactly.
func harsh(t *testing.T, seed uint64) *model.Instance {
	t.Helper()
	shape := testkit.Shape{Customers: 2 + int(seed%3), Split: seed%5 < 3, Rules: testkit.RulesFor(seed)}
	if shape.Split {
		shape.Customers = min(shape.Customers, 3)
	}
	if seed%5 == 0 {
		shape.Rules |= testkit.Surplus
	}
	in := testkit.Harsh(seed, shape)
	points := started(t, testkit.Compile(t, in), ledger.Goal{}, []int64{1, 30}[seed/4%2]).Points()
	if seed%4 == 0 || len(points) == 0 {
		return in
	}
	return testkit.Tighten(in, points[seed/8%uint64(len(points))].Plan, seed)
}

// eachStart visits both formulations with an empty ledger, and the tight one with a poor plan.
func eachStart(t *testing.T, p *model.Problem, visit func(name string, l *ledger.Ledger, f Formulation)) {
	t.Helper()
	visit("published", ledger.New(p, ledger.Goal{}), Published)
	visit("tight", ledger.New(p, ledger.Goal{}), Tight)
	visit("started", started(t, p, ledger.Goal{}, 2), Tight)
}

func TestHarshFrontsMatchBruteForce(t *testing.T) {
	for seed := range seeds(30) {
		p := testkit.Compile(t, harsh(t, seed))
		want := testkit.BruteForce(p)
		eachStart(t, p, func(name string, l *ledger.Ledger, f Formulation) {
			sameCosts(t, fmt.Sprint(name, ", seed ", seed), prove(t, l, f), want)
		})
	}
}

// A deadline that is missed by about the solver's tolerance may defeat a proof,
// but never makes a false one.
func TestNudgedDeadlinesGiveTrueBounds(t *testing.T) {
	needHiGHS(t)
	nudges := []float64{1e-9, -1e-9, 1e-8, -1e-8, 5e-8, -5e-8, 1e-7, -1e-7, 3e-7, -3e-7, 1e-6, -1e-6, -1e-5}
	for seed := range seeds(uint64(len(nudges))) {
		in, nudge := harsh(t, seed), nudges[seed%uint64(len(nudges))]
		in.Settings = model.SettingsOf(in)
		in.Settings.Horizon = max(1e-3, in.Settings.Horizon+nudge)
		for i := range in.Customers {
			if c := &in.Customers[i]; c.Hard {
				c.Latest = max(0, c.Latest+nudge)
				c.Earliest = min(c.Earliest, c.Latest)
			}
		}
		p := testkit.Compile(t, in)
		want := testkit.BruteForce(p)
		eachStart(t, p, func(name string, l *ledger.Ledger, f Formulation) {
			if err := Run(t.Context(), l, Options{Formulation: f}); err != nil {
				t.Errorf("%s, seed %d: %v", name, seed, err)
			}
			requireTrueBounds(t, fmt.Sprint(name, ", seed ", seed), l, want)
		})
	}
}

// With its presolve on, HiGHS 1.15 "proves" that the tight model's least cost is 115.09.
func TestOptimumThatPresolveCutsOff(t *testing.T) {
	in := &model.Instance{
		InboundDocks: 2, OutboundDocks: 2, Capacity: 4, WeightCapacity: 8, LoadingTime: 1, Changeover: 2,
		Settings: model.DefaultSettings(), Products: make([]model.Product, 4),
		TransferTimes: [][][]float64{{{0, 0}, {3, 4}}, {{0, 2}, {3, 0}}, {{0, 4}, {1, 3}}, {{3, 3}, {3, 1}}},
		Distances:     [][]float64{{13, 6, 18, 23}, {11, 15, 0, 2}, {11, 0, 16, 25}, {13, 18, 0, 0}}, Speed: 66,
		Loads: []model.Load{
			{Unloading: 20, Units: []float64{23, 16, 3, 13}},
			{Unloading: 0, Units: []float64{1, 2, 4, 13}},
			{Unloading: 30, Units: []float64{20, 19, 4, 8}},
		},
		Customers: []model.Customer{
			{Pallets: 1, Weight: 5, Units: []float64{14, 1, 4, 0}, Hard: true, Earliest: 57, Latest: 95},
			{Pallets: 3, Weight: 1, Units: []float64{25, 18, 0, 0}, Hard: true, Latest: none},
			{Pallets: 1, Weight: 7, Units: []float64{0, 0, 0, 13}, Hard: true, Earliest: 74, Latest: 99, Service: 2},
		},
	}
	in.Settings.Horizon, in.Settings.VehicleCost = none, 1
	const least = 51*60/66.0 + 2 + 51 // 51 km, two vehicles, and the last leaves at 51
	eachFormulation(t, in, []float64{none, none, least, least}, nil)
}
