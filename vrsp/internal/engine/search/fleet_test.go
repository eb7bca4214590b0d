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
	for seed := range uint64(200) {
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
