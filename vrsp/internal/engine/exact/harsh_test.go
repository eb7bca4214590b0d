package exact

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

var firstSeed = flag.Uint64("seed", 0, "the first seed of the harsh instances")

func TestProvesTheHardCases(t *testing.T) {
	for _, c := range cases.Proofs(t) {
		_, got := solve(t, c.Instance, ledger.Goal{}, 2).Bounds()
		if want := c.Optima(); !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-4 }) {
			t.Errorf("%s: %v, want %v", c.Instance.Name, got, want)
		}
	}
}

// eachHarsh runs a test on harsh instances, and on each once more with deadlines
// that one of its optimal plans meets exactly. Three in four have split supply.
func eachHarsh(t *testing.T, count uint64, size func(seed uint64) (customers, loads int), test func(*testing.T, uint64, *ledger.Ledger)) {
	for i := range seeds(count) {
		seed := *firstSeed + i
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			shape := testkit.Shape{Split: seed%4 > 0}
			shape.Customers, shape.MaxLoads = size(seed)
			if seed%3 > 0 {
				shape.Rules = testkit.RulesFor(seed)
			}
			if seed%11 < 3 {
				shape.Rules = testkit.FleetRulesFor(seed)
			}
			in := testkit.Harsh(seed, shape)
			l := solve(t, in, ledger.Goal{}, 1)
			test(t, seed, l)
			if points := l.Points(); len(points) > 0 {
				known := points[seed%uint64(len(points))]
				tight := solve(t, testkit.Tighten(in, known.Plan, seed), ledger.Goal{}, 1)
				expectNoDearer(t, tight, known.Plan)
				test(t, seed, tight)
			}
		})
	}
}

func expectNoDearer(t *testing.T, l *ledger.Ledger, plan *model.Plan) {
	t.Helper()
	costs, err := model.Check(l.Problem.Instance, plan)
	if err != nil {
		t.Fatal(err)
	}
	size := l.Problem.SizeOf(model.Room(l.Problem.Instance, plan.Routes...))
	if _, upper := l.Bounds(); upper[size] > costs.Total() && !near(upper[size], costs.Total()) {
		t.Fatalf("the front %v lacks a plan of %d vehicles that costs %v", upper, len(plan.Routes), costs.Total())
	}
}

func TestHarshInstancesEqualBruteForce(t *testing.T) {
	size := func(seed uint64) (int, int) {
		if seed%23 == 0 {
			return 4, 2
		}
		return 2 + int(seed%5%2), 3 + int(seed%7/5)
	}
	compared, split := 0, 0
	eachHarsh(t, 300, size, func(t *testing.T, _ uint64, l *ledger.Ledger) {
		expectBruteForce(t, l)
		compared++
		if l.Problem.Split {
			split++
		}
	})
	t.Logf("%d instances, %d of them with split supply", compared, split)
}

// These need no reference, so they reach sizes that the brute force does not.
func TestFrontSurvivesPermutingScalingAndRelaxing(t *testing.T) {
	size := func(seed uint64) (int, int) { return 3 + int(seed%13%4), 5 }
	eachHarsh(t, 100, size, func(t *testing.T, seed uint64, l *ledger.Ledger) {
		in, scale := l.Problem.Instance, scales[2+seed%5%3]
		_, want := l.Bounds()
		_, permuted := solve(t, testkit.Permuted(in, seed), ledger.Goal{}, 2).Bounds()
		_, scaled := solve(t, testkit.Scaled(in, scale), ledger.Goal{}, 1).Bounds()
		eased := solve(t, testkit.Relaxed(in, seed), ledger.Goal{}, 1)
		_, easedCosts := eased.Bounds()
		for k, cost := range want {
			relaxed := easedCosts[k]
			if in.Fleet != nil {
				relaxed = easedCosts[eased.Problem.SizeOf(l.Problem.Rooms[k])]
			}
			if !near(permuted[k], cost) || !near(scaled[k]/scale, cost) || relaxed > cost && !near(relaxed, cost) {
				t.Fatalf("fleet size %d costs %v; permuted %v, scaled %v, relaxed %v", k, cost, permuted[k], scaled[k]/scale, relaxed)
			}
		}
	})
}
