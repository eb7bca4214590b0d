package exact

import (
	"context"
	"flag"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

var effort = flag.Uint64("effort", 1, "multiplies the number of random instances")

var timeLimit = flag.Duration("limit", time.Minute, "the time after which a proof counts as lost")

func seeds(n uint64) uint64 {
	if testing.Short() {
		return n / 6
	}
	return n * *effort
}

func solve(t testing.TB, in *model.Instance, goal ledger.Goal, threads int) *ledger.Ledger {
	t.Helper()
	return solveTuned(t, in, goal, threads, func(*tuning) {})
}

func solveTuned(t testing.TB, in *model.Instance, goal ledger.Goal, threads int, change func(*tuning)) *ledger.Ledger {
	t.Helper()
	tuned := usualTuning()
	change(tuned)
	l := ledger.New(testkit.Compile(t, in), goal)
	ctx, cancel := context.WithTimeout(t.Context(), *timeLimit)
	defer cancel()
	if err := Run(ctx, l, Options{Threads: threads, tuning: tuned}); err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	if err := l.Err(); err != nil || !l.Proven() {
		lower, upper := l.Bounds()
		t.Fatalf("%s is not proven (%v): bounds %v, costs %v, %v", in.Name, ctx.Err(), lower, upper, err)
	}
	return l
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-8*max(1e-3, min(a, b)) }

func expectBruteForce(t *testing.T, l *ledger.Ledger) {
	t.Helper()
	lower, upper := l.Bounds()
	for k, want := range testkit.BruteForce(l.Problem) {
		if !near(upper[k], want) || !near(lower[k], want) {
			t.Fatalf("%s, fleet size %d: cost %v and bound %v, want %v", l.Problem.Instance.Name, k, upper[k], lower[k], want)
		}
	}
}

func TestEqualsBruteForce(t *testing.T) {
	infeasible, several := 0, 0
	for seed := range seeds(600) {
		in := testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%5), RoutingOnly: seed%13 == 0})
		if seed%4 == 0 {
			in.Settings.Horizon = float64(70 + seed%61)
		}
		l := solve(t, in, ledger.Goal{}, 1+int(seed%3))
		expectBruteForce(t, l)
		if points := len(l.Points()); points == 0 {
			infeasible++
		} else if points > 1 {
			several++
		}
	}
	if least := int(seeds(600)) / 30; infeasible < least || several < least {
		t.Errorf("%d infeasible instances and %d fronts of several points: the sample is too tame", infeasible, several)
	}
}

// Many loads reach the parts of the inbound tree that few do not: dominance,
// symmetry, and schedules that are refuted before they are whole.
func TestManyLoadsEqualBruteForce(t *testing.T) {
	for seed := range seeds(60) {
		in := testkit.Random(seed, testkit.Shape{Customers: 3, MaxLoads: 6})
		if seed%5 == 0 && in.TransferTimes == nil {
			in.Settings.TransferRate = 0
		}
		expectBruteForce(t, solve(t, in, ledger.Goal{}, 2))
	}
}

// scales are units of time, which must not matter.
var scales = []float64{1, 1, 1.0 / 60, 3600, 1e-5}

func TestEveryRuleEqualsBruteForce(t *testing.T) {
	for seed := range seeds(600) {
		shape := testkit.Shape{Customers: 1 + int(seed%4), Rules: testkit.RulesFor(seed)}
		if seed%12 == 1 {
			shape.MaxLoads, shape.Rules = 5, shape.Rules|testkit.Arrivals
		}
		in := testkit.Scaled(testkit.Random(seed, shape), scales[seed%5])
		expectBruteForce(t, solve(t, in, ledger.Goal{}, 1+int(seed%2)))
	}
}

func TestFleetsEqualBruteForce(t *testing.T) {
	several := 0
	for seed := range seeds(600) {
		shape := testkit.Shape{Customers: 1 + int(seed%4), Rules: testkit.FleetRulesFor(seed)}
		if seed%11 == 0 {
			shape.RoutingOnly, shape.Customers, shape.Rules = true, 5, shape.Rules&^testkit.AllRules
		}
		in := testkit.Scaled(testkit.Random(seed, shape), scales[seed%5])
		for _, in := range []*model.Instance{in, testkit.OddFleet(seed, 3)} {
			l := solveTuned(t, in, ledger.Goal{}, 1+int(seed%2), func(t *tuning) { t.rootWork *= int(seed % 3) })
			expectBruteForce(t, l)
			several += min(1, len(l.Points())/3)
		}
	}
	if several < int(seeds(600))/30 {
		t.Errorf("only %d fronts have three points or more: the sample is too tame", several)
	}
}

func finestCut(cells float64) func(*tuning) { return func(t *tuning) { t.finestCut = cells } }

func TestSplitSupplyEqualsBruteForce(t *testing.T) {
	for seed := range seeds(240) {
		shape := testkit.Shape{Customers: 2 + int(seed%2), Split: true}
		if seed%3 > 0 {
			shape.Rules = testkit.RulesFor(seed)
		}
		if seed%60 == 0 {
			shape.Customers, shape.MaxLoads = 4, 2
		}
		cuts := finestCut([]float64{4, 0.05, 1000}[seed%7%3])
		// The brute force's linear programs have absolute tolerances, so it keeps the first unit.
		in, scale := testkit.Random(seed, shape), scales[seed%5]
		lower, upper := solveTuned(t, testkit.Scaled(in, scale), ledger.Goal{}, 1, cuts).Bounds()
		for k, want := range testkit.BruteForce(testkit.Compile(t, in)) {
			if !near(upper[k], scale*want) || !near(lower[k], scale*want) {
				t.Fatalf("seed %d, fleet size %d: cost %v and bound %v, want %v", seed, k, upper[k], lower[k], scale*want)
			}
		}
	}
}

// Branching on starts and going through all schedules are two ways to one answer.
func TestSplitSupplyByEitherWay(t *testing.T) {
	for seed := range seeds(40) {
		in := testkit.Random(seed, testkit.Shape{Customers: 6 + int(seed%2), Split: true, Rules: testkit.RulesFor(seed)})
		one := solveTuned(t, in, ledger.Goal{}, 1, finestCut(0.2))
		if diff := cmp.Diff(one.Points(), solveTuned(t, in, ledger.Goal{}, 3, finestCut(0.2)).Points()); diff != "" {
			t.Fatalf("seed %d, on one thread and on three: %s", seed, diff)
		}
		_, want := one.Bounds()
		if _, got := solveTuned(t, in, ledger.Goal{}, 1, func(t *tuning) { t.off = startBranching }).Bounds(); !slices.EqualFunc(got, want, near) {
			t.Errorf("seed %d: %v, want %v", seed, got, want)
		}
	}
}

// Starting without a diagram, with cores and coarse branching, is another way to the same answer.
func TestUnbuiltDiagramsChangeNoCost(t *testing.T) {
	for seed := range seeds(120) {
		shape := testkit.Shape{Customers: 2 + int(seed%7), MaxLoads: 5, Rules: testkit.RulesFor(seed), RoutingOnly: seed%19 == 0}
		shape.Split = seed%4 == 0 && shape.Customers < 7
		if seed%5 < 2 {
			shape.Rules = testkit.FleetRulesFor(seed)
		}
		if shape.RoutingOnly {
			shape.Rules, shape.Split = 0, false
		}
		in := testkit.Scaled(testkit.Random(seed, shape), scales[seed%5])
		_, want := solve(t, in, ledger.Goal{}, 1).Bounds()
		unbuilt := func(t *tuning) {
			t.rootWork, t.trialWork, t.coreColumns, t.tableColumns = 0, []int{0, 8, 1000}[seed%3], 4, 0
		}
		if _, got := solveTuned(t, in, ledger.Goal{}, 2, unbuilt).Bounds(); !slices.EqualFunc(got, want, near) {
			t.Errorf("seed %d: %v, want %v", seed, got, want)
		}
	}
}

func TestProvesTheFrontsOfAnotherProgram(t *testing.T) {
	for _, c := range slices.Concat(cases.Rules(t), cases.Fleets(t), cases.CO2(t)) {
		_, got := solve(t, c.Instance, ledger.Goal{}, 2).Bounds()
		if want := c.Optima(); !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-4 }) {
			t.Errorf("%s: %v, want %v", c.Instance.Name, got, want)
		}
	}
}

func TestTiesBreakAlikeOnAnyThreads(t *testing.T) {
	for seed := range seeds(30) {
		in := testkit.Random(seed, testkit.Shape{Customers: 8, MaxLoads: 5})
		one := solve(t, in, ledger.Goal{}, 1).Points()
		if diff := cmp.Diff(one, solve(t, in, ledger.Goal{}, 4).Points()); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
		if cheapest := solve(t, in, ledger.Goal{Cheapest: true}, 3).Points(); len(one) > 0 {
			if diff := cmp.Diff(one[len(one)-1], cheapest[len(cheapest)-1]); diff != "" {
				t.Fatalf("seed %d, least cost alone: %s", seed, diff)
			}
		}
	}
}

// With no budget, every range of makespans is halved down to the narrowest.
func TestHalvingTheMakespanChangesNoCost(t *testing.T) {
	for seed := range seeds(60) {
		in := testkit.Random(seed, testkit.Shape{Customers: 7, MaxLoads: 6})
		_, want := solve(t, in, ledger.Goal{}, 2).Bounds()
		if _, got := solveTuned(t, in, ledger.Goal{}, 2, func(t *tuning) { t.sequenceWork = 0 }).Bounds(); !slices.EqualFunc(got, want, near) {
			t.Errorf("seed %d: %v, want %v", seed, got, want)
		}
	}
}
