package bound

import (
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// Each instance is tried again with deadlines, and limits on work and range, that a good plan meets exactly.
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
		p := testkit.Compile(t, in)
		requireValidIn(t, units[seed/3%3], in, testkit.BruteForce(p))
		if points := searched(t, p, ledger.Goal{}, 300).Points(); len(points) > 0 {
			tight := testkit.Tighten(in, points[seed%uint64(len(points))].Plan, seed)
			requireValidIn(t, units[seed/3%3], tight, testkit.BruteForce(testkit.Compile(t, tight)))
		}
	}
}

func TestBoundsAreBelowAndNearTheOptimaOfFleets(t *testing.T) {
	gaps, all := 0.0, slices.Concat(cases.Fleets(t), cases.CO2(t))
	for _, c := range all {
		costs := c.Optima()
		lower, last := requireValidIn(t, 1, c.Instance, costs), len(costs)-1
		if lower[last] < costs[last] {
			gaps += 1 - lower[last]/costs[last]
		}
	}
	if mean := gaps / float64(len(all)); mean > 0.03 {
		t.Errorf("the mean gap at the least cost is %.3f", mean)
	}
}

// The costs are of checked plans, and the best known one of the benchmark.
func TestFleetsGetCloseBounds(t *testing.T) {
	testkit.Long(t)
	for _, test := range []struct {
		in        *model.Instance
		cost, gap float64
	}{
		{cases.Day(t, "fleet-40"), 2044.4, 0.025},
		{cases.Day(t, "fleet-100"), 4017.8, 0.025},
		{read(t, "hfvrp", "X101-FSMFD.vrp"), 35170.24, 0.025},
	} {
		l := ledger.New(testkit.Compile(t, test.in), ledger.Goal{Cheapest: true})
		if bound := bounded(t, l, 60)[l.Goal.MaxSize]; bound > test.cost || bound < test.cost*(1-test.gap) {
			t.Errorf("%s: the bound is %v, and a plan costs %v", test.in.Name, bound, test.cost)
		}
	}
}

func TestNoBoundExceedsBruteForceWithOddFleets(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds/5; seed++ {
		in := testkit.OddFleet(seed, 2+int(seed%3))
		requireValidIn(t, 1, in, testkit.BruteForce(testkit.Compile(t, in)))
	}
}
