package search

import (
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// withinOnePercent reports whether a cost is an optimum or at most 1% more.
func withinOnePercent(cost, optimum float64) bool {
	return near(cost, optimum) || cost > optimum && cost <= 1.01*optimum
}

func TestFindsTheFrontsOfFleetsAndWithAPriceOnCO2(t *testing.T) {
	testkit.Long(t)
	for _, c := range slices.Concat(cases.Fleets(t), cases.CO2(t)) {
		got := costs(solve(t, c.Instance, ledger.Goal{}, Options{Iterations: 40_000, Threads: 1}))
		if want := c.Optima(); !slices.EqualFunc(got, want, withinOnePercent) {
			t.Errorf("%s: costs by fleet size are %v, want %v", c.Instance.Name, got, want)
		}
	}
}

// smallFleet is small with a mixed fleet, a price on CO₂, or both.
func smallFleet(seed uint64) (*model.Instance, Options) {
	shape := testkit.Shape{Customers: 1 + int(seed%5), RoutingOnly: seed%4 == 0, Rules: testkit.FleetRulesFor(seed)}
	steps := int64(5000 * shape.Customers)
	if shape.RoutingOnly {
		steps /= 5
	}
	return testkit.Random(seed, shape), Options{Seed: seed, Iterations: steps, Threads: 1}
}

func TestFindsTheFrontOfBruteForceForFleets(t *testing.T) {
	testkit.Long(t)
	for seed := range uint64(150) {
		in, opts := smallFleet(seed)
		l := solve(t, in, ledger.Goal{}, opts)
		want := testkit.BruteForce(l.Problem)
		if got := costs(l); !slices.EqualFunc(got, want, withinOnePercent) {
			t.Errorf("%s: costs by fleet size are %v, want %v", in.Name, got, want)
		}
		l = solve(t, in, ledger.Goal{Cheapest: true, MaxSize: int(seed) % len(want)}, opts)
		most := l.Goal.MaxSize
		if got := costs(l); !withinOnePercent(got[most], want[most]) || got[len(got)-1] != got[most] {
			t.Errorf("%s, %+v: costs by fleet size are %v, want %v", in.Name, l.Goal, got, want[most])
		}
	}
}

// The cost to beat is that of PyVRP for the routes and then CP-SAT for the docks, after 30 s.
func TestBeatsRoutesFirstWithAFleet(t *testing.T) {
	testkit.Long(t)
	const peer = 2044.4
	l := solve(t, cases.Day(t, "fleet-40"), ledger.Goal{Cheapest: true}, Options{Iterations: 1_000_000})
	if got := cheapestOf(l).Costs.Total(); got > peer {
		t.Errorf("the plan costs %v, want at most %v", got, peer)
	}
}

func TestTasksGoJustBelowEachPointOfAMixedFront(t *testing.T) {
	p := testkit.Compile(t, cases.Day(t, "fleet-40"))
	planner := newPlanner(newArchive(newTables(t.Context(), p, ""), ledger.New(p, ledger.Goal{})), 1, budget{})
	if got, want := planner.sizesWithin([]int{90, 97, 130}), []int{129, 96}; !slices.Equal(got, want) {
		t.Errorf("the limits are %v, want %v", got, want)
	}
}

func TestAReducedFleetKeepsItsLimitsAndItsCustomers(t *testing.T) {
	tables := newTables(t.Context(), testkit.Compile(t, cases.Day(t, "fleet-40")), "")
	heavy := &solution{}
	for c := 1; c <= tables.N; c += 2 {
		heavy.addTour(tour{stops: []int{c, c + 1}})
	}
	for size := tables.smallest; size <= tables.MaxSize(); size += 7 {
		var y yard
		var served []int
		s := tables.reduceFleet(heavy, size, new(rng(size)))
		y.reset(tables, size, s.tours)
		for _, tour := range s.tours {
			served = append(served, tour.stops...)
		}
		slices.Sort(served)
		if y.overdrawn() || len(served) != tables.N || len(slices.Compact(served)) != tables.N {
			t.Errorf("room for %d: the tours %v leave %v vehicles and room for %d", tables.Rooms[size], s.tours, y.left, y.room)
		}
	}
}
