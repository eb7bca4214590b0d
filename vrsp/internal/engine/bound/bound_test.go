package bound

import (
	"context"
	"flag"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/branchprice"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/quick"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

var (
	seeds     = flag.Uint64("seeds", 300, "random instances in the largest property test")
	firstSeed = flag.Uint64("first-seed", 0, "of the tiny and the harsh instances, so that a long run can be split")
)

var inf = math.Inf(1)

func generated(t testing.TB, recipe generate.Recipe) *model.Problem {
	t.Helper()
	in, err := generate.Instance(recipe)
	if err != nil {
		t.Fatal(err)
	}
	return testkit.Compile(t, in)
}

// bounded runs so many rounds, and returns the ledger's lower bounds.
func bounded(t testing.TB, l *ledger.Ledger, rounds int) []float64 {
	t.Helper()
	if err := Run(t.Context(), l, Options{Rounds: rounds}); err != nil {
		t.Fatal(err)
	}
	if err := l.Err(); err != nil {
		t.Fatal(err)
	}
	lower, _ := l.Bounds()
	return lower
}

// searched returns a ledger with the plans of a short search.
func searched(t testing.TB, p *model.Problem, goal ledger.Goal, iterations int64) *ledger.Ledger {
	t.Helper()
	l := ledger.New(p, goal)
	if err := search.Run(t.Context(), l, search.Options{Threads: 1, Seed: 1, Iterations: iterations}); err != nil {
		t.Fatal(err)
	}
	return l
}

// units are the factors of the units of time in which bounds are tested.
var units = []float64{1, 60, 0.01}

func newTask(l *ledger.Ledger, rounds int) *relax.Task {
	return &relax.Task{Relaxation: relax.New(l.Problem), Ledger: l, Rounds: rounds}
}

// byLabelling is bounded for a problem that is small enough for a pool, but with
// labelling, and with ng-sets so small that its routes come back.
func byLabelling(t testing.TB, l *ledger.Ledger, rounds int) []float64 {
	t.Helper()
	task := newTask(l, rounds)
	branchprice.Raise(t.Context(), task, branchprice.NewLabeller(t.Context(), task, 2), make([]float64, task.N+1))
	lower, _ := l.Bounds()
	return lower
}

// byLastLoads is bounded with only the q-routes, the queue and the wait for the last loads.
func byLastLoads(t testing.TB, l *ledger.Ledger, rounds int) []float64 {
	t.Helper()
	task := newTask(l, rounds/5)
	newSeparate(t.Context(), task, quick.Raise(task)).addLastLoads(t.Context(), -inf)
	lower, _ := l.Bounds()
	return lower
}

// requireValid holds the bounds, in three units of time, to the costs of known
// plans with at most each fleet size. It returns the first bounds.
func requireValid(t *testing.T, in *model.Instance, costs []float64) (first []float64) {
	t.Helper()
	for _, factor := range units {
		if lower := requireValidIn(t, factor, in, costs); first == nil {
			first = lower
		}
	}
	return first
}

// requireValidIn does that for one unit, with each method that large
// problems get and with Run. It returns the bounds of Run.
func requireValidIn(t *testing.T, factor float64, in *model.Instance, costs []float64) (lower []float64) {
	t.Helper()
	if factor != 1 {
		in = testkit.Scaled(in, factor)
	}
	p := testkit.Compile(t, in)
	for _, method := range []func(testing.TB, *ledger.Ledger, int) []float64{byLastLoads, byLabelling, bounded} {
		lower = method(t, ledger.New(p, ledger.Goal{}), 100)
		for k, cost := range costs {
			if lower[k] > cost*factor*(1+1e-12) || math.IsNaN(lower[k]) {
				t.Fatalf("%s × %v: the bound for size %d is %v, but a plan costs %v", in.Name, factor, k, lower[k], cost*factor)
			}
		}
	}
	return lower
}

func TestBoundsAreBelowAndNearBruteForce(t *testing.T) {
	gaps, fleets, impossible, proven := 0.0, 0, 0, 0
	for seed := range *seeds / 2 {
		in := testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%5), MaxLoads: 4, RoutingOnly: seed%7 == 0, Rules: testkit.RulesFor(seed)})
		if seed%6 == 0 {
			testkit.InFinePallets(in, seed)
		}
		costs := testkit.BruteForce(testkit.Compile(t, in))
		for k, bound := range requireValid(t, in, costs) {
			switch {
			case bound == inf:
				impossible, proven = impossible+1, proven+1
			case costs[k] == inf:
				impossible++
			case costs[k] > 0:
				gaps, fleets = gaps+1-bound/costs[k], fleets+1
			}
		}
	}
	if mean := gaps / float64(fleets); mean > 0.03 || float64(proven) < 0.95*float64(impossible) {
		t.Errorf("the mean gap is %.3f, and %d of %d impossible fleets are proven so", mean, proven, impossible)
	}
}

func TestNoBoundExceedsBruteForceOnTinyInstances(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		shape := testkit.Shape{Customers: 2 + int(seed%3), RoutingOnly: seed%17 == 0, Rules: testkit.RulesFor(seed)}
		if seed%5 == 0 && !shape.RoutingOnly {
			shape.Split, shape.Customers = true, min(shape.Customers, 3-int(seed%2))
		}
		in := testkit.Random(1<<32+seed, shape)
		if seed%11 == 0 {
			testkit.InFinePallets(in, seed)
		}
		requireValidIn(t, units[seed/3%3], in, testkit.BruteForce(testkit.Compile(t, in)))
	}
}

// Each instance is tried again with deadlines that a good plan meets exactly.
func TestNoBoundExceedsBruteForceOnHarshInstances(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		shape := testkit.Shape{Customers: 2 + int(seed%5%3), MaxLoads: 3 + int(seed%7/5), Split: seed%2 == 0}
		if shape.Split {
			shape.Customers = min(shape.Customers, 3)
		}
		if seed%3 > 0 {
			shape.Rules = testkit.RulesFor(seed)
		}
		in, unit := testkit.Harsh(seed, shape), units[seed/3%3]
		p := testkit.Compile(t, in)
		requireValidIn(t, unit, in, testkit.BruteForce(p))
		if points := searched(t, p, ledger.Goal{}, 300).Points(); len(points) > 0 {
			tight := testkit.Tighten(in, points[seed%uint64(len(points))].Plan, seed)
			requireValidIn(t, unit, tight, testkit.BruteForce(testkit.Compile(t, tight)))
		}
	}
}

func TestNoBoundExceedsAnOptimumWithTheRules(t *testing.T) {
	for _, c := range cases.Rules(t) {
		requireValid(t, c.Instance, c.Optima())
	}
}

func TestNoBoundExceedsTheExactEngine(t *testing.T) {
	for seed := range *seeds / 8 {
		in := testkit.Random(seed, testkit.Shape{Customers: 6 + int(seed%3), MaxLoads: 6, Rules: testkit.RulesFor(seed) &^ testkit.Surplus})
		if seed%2 == 0 {
			in.Settings.Horizon = inf
		}
		l := ledger.New(testkit.Compile(t, in), ledger.Goal{})
		if err := exact.Run(t.Context(), l, exact.Options{Threads: 1}); err != nil {
			t.Fatal(err)
		}
		_, costs := l.Bounds()
		requireValid(t, in, costs)
	}
}

func TestNoBoundExceedsASearchWithSplitSupply(t *testing.T) {
	for seed := range *seeds / 4 {
		in := testkit.Random(seed, testkit.Shape{Customers: 2 + int(seed%5), MaxLoads: 4, Split: true, Rules: testkit.RulesFor(seed)})
		_, costs := searched(t, testkit.Compile(t, in), ledger.Goal{}, 5000).Bounds()
		requireValid(t, in, costs)
	}
}

func TestQuickFindsAShortCut(t *testing.T) {
	// Customer 2 is 50 away, but 3 by way of customer 1.
	in := &model.Instance{
		InboundDocks: 1, OutboundDocks: 1, Capacity: 2, RoutingOnly: true,
		Customers:   []model.Customer{{Pallets: 1, Service: 1, Latest: 100}, {Pallets: 1}},
		TravelTimes: [][]float64{{0, 1, 50}, {1, 0, 1}, {1, 50, 0}},
	}
	for _, test := range []struct {
		latest   float64
		possible bool
	}{{3, true}, {2.9, false}} {
		in.Customers[1].Latest = test.latest
		l := ledger.New(testkit.Compile(t, in), ledger.Goal{})
		Quick(l)
		if lower, _ := l.Bounds(); (lower[2] < inf) != test.possible {
			t.Errorf("with a window until %v, the bound is %v", test.latest, lower[2])
		}
	}
}

func TestRoundsRepeat(t *testing.T) {
	p := generated(t, generate.Recipe{Customers: 20, NoHorizon: true})
	first := bounded(t, searched(t, p, ledger.Goal{}, 20000), 80)
	if second := bounded(t, searched(t, p, ledger.Goal{}, 20000), 80); !slices.Equal(first, second) {
		t.Errorf("two runs gave\n%v\n%v", first, second)
	}
}

func TestGoalsGetTheirBound(t *testing.T) {
	p := generated(t, generate.Recipe{Customers: 10, NoHorizon: true})
	planned := ledger.New(p, ledger.Goal{})
	if err := exact.Run(t.Context(), planned, exact.Options{Threads: 1}); err != nil {
		t.Fatal(err)
	}
	_, upper := planned.Bounds()
	smallest := len(planned.Points()[0].Plan.Routes)
	for _, goal := range []ledger.Goal{{Cheapest: true}, {Cheapest: true, MaxSize: smallest}} {
		l := ledger.New(p, goal)
		l.Merge(planned)
		if k, lower := l.Goal.MaxSize, bounded(t, l, 200); lower[k] < 0.95*upper[k] {
			t.Errorf("%+v: the bound is %v and the cost %v", goal, lower[k], upper[k])
		}
	}
}

func TestLargeProblemsGetMoreThanQuick(t *testing.T) {
	p := generated(t, generate.Recipe{Customers: 900, Day: generate.PlainDay})
	l := ledger.New(p, ledger.Goal{Cheapest: true})
	Quick(l)
	before, _ := l.Bounds()
	if after := bounded(t, l, 40); after[p.N] < 1.05*before[p.N] {
		t.Errorf("the bound rose from %v only to %v", before[p.N], after[p.N])
	}
}

func TestDaysGetCloseBounds(t *testing.T) {
	testkit.Long(t)
	// The costs are of checked plans.
	for name, test := range map[string]struct{ cost, gap float64 }{"plain-100": {2352.9, 0.035}, "real-40": {1396.1, 0.015}} {
		l := ledger.New(testkit.Compile(t, cases.Day(t, name)), ledger.Goal{Cheapest: true})
		if bound := bounded(t, l, 60)[l.Problem.N]; bound > test.cost || bound < test.cost*(1-test.gap) {
			t.Errorf("%s: the bound is %v, and a plan costs %v", name, bound, test.cost)
		}
	}
}

func TestLastLoadsRaiseTheBoundOfABusyDock(t *testing.T) {
	testkit.Long(t)
	p := generated(t, generate.Recipe{Customers: 200, Loads: 50, InboundDocks: 16, OutboundDocks: 10, NoHorizon: true})
	l := searched(t, p, ledger.Goal{Cheapest: true}, 20000)
	task := newTask(l, 100)
	s := newSeparate(t.Context(), task, quick.Raise(task))
	before, _ := l.Bounds()
	s.addLastLoads(t.Context(), 0)
	if after, upper := l.Bounds(); after[p.N] < 1.1*before[p.N] || after[p.N] > upper[p.N] {
		t.Errorf("the bound rose from %v to %v, and a plan costs %v", before[p.N], after[p.N], upper[p.N])
	}
}

func TestRunEndsWithItsContext(t *testing.T) {
	for _, recipe := range []generate.Recipe{{Customers: 50, MaxPallets: 8, NoHorizon: true}, {Customers: 600, NoHorizon: true}} {
		l := ledger.New(generated(t, recipe), ledger.Goal{})
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		done := make(chan error, 1)
		go func() { done <- Run(ctx, l, Options{}) }()
		select {
		case err := <-done:
			if lower, _ := l.Bounds(); err != nil || lower[l.Problem.N] <= 0 || lower[l.Problem.N] == inf {
				t.Errorf("the error is %v and the bound %v", err, lower[l.Problem.N])
			}
		case <-time.After(time.Minute):
			t.Error("Run outlived its context")
		}
		cancel()
	}
}
