package bound

import (
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

func TestNoBoundExceedsBruteForceWithFleets(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		shape := testkit.Shape{Customers: 1 + int(seed/2%4), RoutingOnly: seed%14 == 0, Rules: testkit.FleetRulesFor(seed)}
		if seed%5 == 0 && !shape.RoutingOnly {
			shape.Split, shape.Customers = true, min(shape.Customers, 3)
		}
		in := testkit.Random(seed, shape)
		if seed%2 == 1 {
			in = testkit.Harsh(seed, shape)
		}
		requireValidIn(t, units[seed/3%3], in, testkit.BruteForce(testkit.Compile(t, in)))
	}
}

func TestNoBoundExceedsAnOptimumWithFleets(t *testing.T) {
	for _, c := range slices.Concat(cases.Fleets(t), cases.CO2(t)) {
		requireValidIn(t, 1, c.Instance, c.Optima())
	}
}
