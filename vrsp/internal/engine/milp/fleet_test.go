package milp

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// This file tests mixed fleets and the price on CO₂.

// exactPoints returns the plans of a front, from the exact engine.
func exactPoints(t *testing.T, p *model.Problem) []*ledger.Entry {
	t.Helper()
	l := ledger.New(p, ledger.Goal{})
	if err := exact.Run(t.Context(), l, exact.Options{Threads: 1}); err != nil {
		t.Fatal(err)
	}
	return l.Points()
}

// withFullestPlan returns a ledger that knows no bound, and the plan of least room. Its cost
// is a cutoff for all the other points.
func withFullestPlan(t *testing.T, p *model.Problem) *ledger.Ledger {
	t.Helper()
	l := ledger.New(p, ledger.Goal{})
	if points := exactPoints(t, p); len(points) > 0 {
		if err := l.Offer(points[0].Plan); err != nil {
			t.Fatal(err)
		}
	}
	return l
}

func fleetShape(seed uint64) testkit.Shape {
	shape := testkit.Shape{Customers: 2 + int(seed%3), Split: seed%5 < 2, RoutingOnly: seed%15 == 14, Rules: testkit.FleetRulesFor(seed)}
	if shape.Split {
		shape.Customers = min(shape.Customers, 3)
	}
	return shape
}

func requireBruteForce(t *testing.T, seed uint64, in *model.Instance) {
	t.Helper()
	p := testkit.Compile(t, in)
	want := testkit.BruteForce(p)
	for name, f := range formulations {
		sameCosts(t, fmt.Sprint(name, ", seed ", seed), front(t, p, f), want)
	}
	sameCosts(t, fmt.Sprint("from a start, seed ", seed), prove(t, withFullestPlan(t, p), Tight), want)
}

func TestFleetsMatchBruteForce(t *testing.T) {
	for seed := range seeds(20) {
		requireBruteForce(t, seed, testkit.Random(seed, fleetShape(seed)))
	}
}

// Three in four have deadlines, counts and limits that one of their plans meets exactly.
func TestHarshFleetsMatchBruteForce(t *testing.T) {
	for seed := range seeds(20) {
		in := testkit.Harsh(seed, fleetShape(seed))
		points := exactPoints(t, testkit.Compile(t, in))
		if seed%4 != 0 && len(points) > 0 {
			in = testkit.Tighten(in, points[seed/4%uint64(len(points))].Plan, seed)
		}
		requireBruteForce(t, seed, in)
	}
}

// With -times above 1, the tight model proves them all.
func TestFleetFrontsThatAnotherSolverProved(t *testing.T) {
	for _, c := range slices.Concat(cases.Fleets(t), cases.CO2(t)) {
		p := testkit.Compile(t, c.Instance)
		if p.N <= 5 || *moreSeeds > 1 {
			t.Run("tight/"+c.Instance.Name, func(t *testing.T) { sameCosts(t, "tight", front(t, p, Tight), c.Optima()) })
		}
		if p.N <= 4 && (p.Loads <= 2 || *moreSeeds > 1) {
			t.Run("published/"+c.Instance.Name, func(t *testing.T) { sameCosts(t, "published", front(t, p, Published), c.Optima()) })
		}
	}
}

// If a cut or an M were wrong for some type, a plan would not be a solution at its own cost.
func TestEveryPlanOfAFleetIsASolution(t *testing.T) {
	needHiGHS(t)
	plans := 0
	for seed := range seeds(40) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 2 + int(seed%6), Rules: testkit.FleetRulesFor(seed)}))
		for _, e := range exactPoints(t, p) {
			plans++
			requireSolution(t, p, e, Tight)
			requireSolution(t, p, e, Published)
		}
	}
	if plans < 30 {
		t.Errorf("only %d plans were tried", plans)
	}
}

// vanAndTruck has orders of 1 and 3 pallets at 10 and 20 on a line, and no dock work.
// The truck alone costs 40 + 30. A van to each would cost 10 and 20, but holds only the small order.
func vanAndTruck() *model.Instance {
	return &model.Instance{
		InboundDocks: 1, OutboundDocks: 1, Place: at(0), Settings: model.DefaultSettings(),
		Fleet:    []model.VehicleType{{Name: "van", Capacity: 1, TravelFactor: new(0.5)}, {Name: "truck", Capacity: 4, FixedCost: 30}},
		Products: []model.Product{{}},
		Loads:    []model.Load{{Units: []float64{2}}},
		Customers: []model.Customer{
			{Place: at(10), Pallets: 1, Units: []float64{1}, Latest: none, Service: 5},
			{Place: at(20), Pallets: 3, Units: []float64{1}, Latest: none},
		},
	}
}

// The fleet sizes are the rooms 0, 1, 2, 4, 5 and 8.
func TestEachRuleOfAType(t *testing.T) {
	together, apart := []float64{none, none, none, 70, 70, 70}, []float64{none, none, none, none, 80, 80}
	for name, c := range map[string]struct {
		change func(in *model.Instance, van, truck *model.VehicleType)
		want   []float64
	}{
		"no rule":        {func(*model.Instance, *model.VehicleType, *model.VehicleType) {}, together},
		"allowed types":  {func(in *model.Instance, _, _ *model.VehicleType) { in.Customers[0].VehicleTypes = []string{"van"} }, apart},
		"work just kept": {func(_ *model.Instance, _, truck *model.VehicleType) { truck.MaxWork = 45 }, together},
		"work just over": {func(_ *model.Instance, _, truck *model.VehicleType) { truck.MaxWork = 45 - 1e-6 }, apart},
		"range kept":     {func(_ *model.Instance, _, truck *model.VehicleType) { truck.MaxDistance = 40 }, together},
		"range over":     {func(_ *model.Instance, _, truck *model.VehicleType) { truck.MaxDistance = 39.99 }, slices.Repeat([]float64{none}, 6)},
		"weight": {func(in *model.Instance, _, truck *model.VehicleType) {
			in.Customers[0].Weight, in.Customers[1].Weight, truck.WeightCapacity = 5, 2, 6
		}, apart},
		"a van out of range": {func(_ *model.Instance, van, truck *model.VehicleType) {
			van.MaxDistance, truck.MaxWork = 19, 44
		}, []float64{none, none, none, none, none, 70 + 50}},
		// The truck emits 40 empty, and 2 × (4 × 10 + 3 × 10) for its pallets. With a van it emits 40 + 2 × 3 × 20.
		"CO₂": {func(in *model.Instance, van, truck *model.VehicleType) {
			in.Settings.CO2Cost, van.Emissions, truck.Emissions = 1, &model.Emissions{Full: 0.5}, &model.Emissions{Empty: 1, Full: 9}
		}, []float64{none, none, none, 70 + 180, 80 + 160 + 5, 245}},
	} {
		t.Run(name, func(t *testing.T) {
			in := vanAndTruck()
			c.change(in, &in.Fleet[0], &in.Fleet[1])
			eachFormulation(t, in, c.want, nil)
		})
	}
}

// withTypes gives a generated instance so many types, with every limit and a price on CO₂.
func withTypes(t *testing.T, recipe generate.Recipe, types int) *model.Problem {
	t.Helper()
	in := generated(t, recipe).Instance.Clone()
	for k := range types {
		in.Fleet = append(in.Fleet, model.VehicleType{Name: fmt.Sprint(k), Capacity: in.Capacity + k%2, Count: new(3), MaxWork: 200, MaxDistance: 150})
	}
	in.Capacity, in.Emissions, in.Settings.CO2Cost = 0, &model.Emissions{Empty: 1, Full: 2}, 1
	return testkit.Compile(t, in)
}

func TestTypesCountTowardsTheRefusal(t *testing.T) {
	recipe := generate.Recipe{Customers: 70}
	if err := Fits(withTypes(t, recipe, 3), Tight); err != nil {
		t.Error(err)
	}
	if err := Fits(withTypes(t, recipe, 100), Tight); !errors.Is(err, model.ErrInput) || !strings.Contains(err.Error(), "100 vehicle types") {
		t.Errorf("got %v", err)
	}
}

func TestBoundOnCoefficientsOfAFleet(t *testing.T) {
	for _, types := range []int{1, 3, 40} {
		p := withTypes(t, generate.Recipe{Customers: 20, MaxPallets: 2}, types)
		for name, f := range formulations {
			program, err := Build(p, f, Within(1))
			if err != nil {
				t.Fatal(err)
			}
			if size, most := float64(len(program.Value)), mostEntries(p, f); most < size || most > 2*size {
				t.Errorf("%s, %d types: %v coefficients, bounded by %v", name, types, size, most)
			}
		}
	}
}
