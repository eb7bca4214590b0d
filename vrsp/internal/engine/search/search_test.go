package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// must returns a check that passes a value on, and fails the test on an error.
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func generated(t testing.TB, r generate.Recipe) *model.Instance { return must(generate.Instance(r))(t) }

// run searches, and fails if the search does not end by itself or by ctx.
func run(ctx context.Context, t testing.TB, l *ledger.Ledger, opts Options) {
	t.Helper()
	done := make(chan error, 1)
	go func() { done <- Run(ctx, l, opts) }()
	select {
	case err := <-done:
		if err != nil {
			t.Fatalf("%s: %v", l.Problem.Instance.Name, err)
		}
	case <-time.After(5 * time.Minute):
		t.Fatalf("%s: the search hangs", l.Problem.Instance.Name)
	}
}

func solve(t testing.TB, in *model.Instance, goal ledger.Goal, opts Options) *ledger.Ledger {
	t.Helper()
	l := ledger.New(testkit.Compile(t, in), goal)
	run(t.Context(), t, l, opts)
	return l
}

// costs returns the least cost found with at most k vehicles, for each k.
func costs(l *ledger.Ledger) []float64 {
	_, upper := l.Bounds()
	return upper
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-7*min(a, b)+1e-9 }

// small returns an instance for brute force, and enough iterations to solve it.
func small(seed uint64) (*model.Instance, Options) {
	shape := testkit.Shape{Customers: 1 + int(seed%5), RoutingOnly: seed%4 == 0}
	if seed%3 > 0 {
		shape.Rules = testkit.RulesFor(seed)
	}
	steps := int64(5000 * shape.Customers)
	if shape.RoutingOnly {
		steps /= 5
	}
	return testkit.Random(seed, shape), Options{Seed: seed, Iterations: steps, Threads: 1}
}

func TestFindsTheFrontOfBruteForce(t *testing.T) {
	testkit.Long(t)
	for seed := range uint64(300) {
		in, opts := small(seed)
		l := solve(t, in, ledger.Goal{}, opts)
		if got, want := costs(l), testkit.BruteForce(l.Problem); !slices.EqualFunc(got, want, near) {
			t.Errorf("%s: costs by fleet size are %v, want %v", in.Name, got, want)
		}
	}
}

func TestKeepsToTheGoal(t *testing.T) {
	for seed := range uint64(100) {
		in, opts := small(seed)
		goal := ledger.Goal{Cheapest: seed%3 > 0, MaxSize: int(seed % 7)}
		l := solve(t, in, goal, opts)
		most := l.Goal.MaxSize
		if got, want := costs(l)[most], testkit.BruteForce(l.Problem)[most]; !near(got, want) {
			t.Errorf("%s, %+v: costs %v, want %v", in.Name, goal, got, want)
		}
		for k := most + 1; k <= l.Problem.N; k++ {
			if l.Best(k) != nil {
				t.Errorf("%s, %+v: offered a plan with %d vehicles", in.Name, goal, k)
			}
		}
	}
}

func TestScalingTimeScalesTheFront(t *testing.T) {
	testkit.Long(t)
	for seed := range uint64(40) {
		in, opts := small(seed)
		plain := costs(solve(t, in, ledger.Goal{}, opts))
		for _, factor := range []float64{60, 0.01} {
			scaled := costs(solve(t, testkit.Scaled(in, factor), ledger.Goal{}, opts))
			if !slices.EqualFunc(scaled, plain, func(a, b float64) bool { return near(a/factor, b) }) {
				t.Errorf("%s: costs are %v, but %v with times × %v", in.Name, plain, scaled, factor)
			}
		}
	}
}

// A power of two scales without rounding, so a search that is far from done
// ends on the same plans unless it has a constant with a unit in it.
func TestTakesTheSameStepsInAnyUnit(t *testing.T) {
	for _, in := range eachKind(t) {
		in.TravelTimes = model.TravelTimes(in)
		opts := Options{Iterations: 10_000}
		plain := costs(solve(t, in, ledger.Goal{}, opts))
		for _, factor := range []float64{1 << 20, 1.0 / (1 << 20)} {
			scaled := costs(solve(t, testkit.Scaled(in, factor), ledger.Goal{}, opts))
			if !slices.EqualFunc(scaled, plain, func(a, b float64) bool { return near(a/factor, b) }) {
				t.Errorf("%s: costs are %v, but %v with times × %v", in.Name, plain, scaled, factor)
			}
		}
	}
}

// eachKind returns instances that a short search does not solve.
func eachKind(t testing.TB) map[string]*model.Instance {
	routing := generated(t, generate.Recipe{Customers: 60, Capacity: 60, MaxPallets: 16, WindowWidth: 80})
	routing.RoutingOnly, routing.Loads, routing.Products, routing.LoadingTime, routing.Changeover = true, nil, nil, 0, 0
	for i := range routing.Customers {
		routing.Customers[i].Units = nil
	}
	return map[string]*model.Instance{
		"sole":    generated(t, generate.Recipe{Customers: 30, NoHorizon: true}),
		"split":   generated(t, generate.Recipe{Customers: 20, SplitShare: 0.5, NoHorizon: true}),
		"routing": routing,
		"day":     generated(t, generate.Recipe{Day: generate.PlainDay, Customers: 30, SplitShare: 1}),
	}
}

func entries(l *ledger.Ledger) (all []*ledger.Entry) {
	for k := range l.Problem.N + 1 {
		all = append(all, l.Best(k))
	}
	return all
}

func TestRepeatsWithAnyThreads(t *testing.T) {
	for kind, in := range eachKind(t) {
		opts := Options{Threads: 1, Seed: 7, Iterations: 40_000}
		if in.RoutingOnly {
			opts.Iterations /= 4
		}
		first := solve(t, in, ledger.Goal{}, opts)
		if len(first.Points()) == 0 {
			t.Fatalf("%s: no plan", kind)
		}
		for _, opts.Threads = range []int{2, 11} {
			// Neither a far deadline nor another engine's bounds may change the result.
			ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
			again := ledger.New(first.Problem, ledger.Goal{})
			again.Raise(len(first.Points()[0].Plan.Routes)-1, math.Inf(1))
			run(ctx, t, again, opts)
			cancel()
			if diff := cmp.Diff(entries(first), entries(again)); diff != "" {
				t.Errorf("%s: %d threads differ from one:\n%s", kind, opts.Threads, diff)
			}
		}
		opts.Seed++
		if cmp.Equal(entries(first), entries(solve(t, in, ledger.Goal{}, opts))) {
			t.Errorf("%s: the seed changes nothing", kind)
		}
	}
}

func TestRepeatsWithAnyThreadsForAFleet(t *testing.T) {
	in := days(t, 14)
	first, again := solve(t, in, ledger.Goal{}, Options{Threads: 1, Iterations: 40_000}), solve(t, in, ledger.Goal{}, Options{Threads: 5, Iterations: 40_000})
	if diff := cmp.Diff(first.Points(), again.Points()); diff != "" || len(first.Points()) == 0 {
		t.Errorf("five threads differ from one, which has %d points:\n%s", len(first.Points()), diff)
	}
}

func TestStartsFromTheLedger(t *testing.T) {
	in := generated(t, generate.Recipe{Customers: 60, NoHorizon: true})
	goal, most := ledger.Goal{Cheapest: true}, len(in.Customers)
	l := solve(t, in, goal, Options{Iterations: 30_000})
	before := costs(l)[most]
	if alone := costs(solve(t, in, goal, Options{Iterations: 3000}))[most]; alone < before {
		t.Fatalf("a short search alone gets to %v, so beating %v would show nothing", alone, before)
	}
	for seed := range uint64(10) {
		run(t.Context(), t, l, Options{Seed: seed, Iterations: 3000})
	}
	if after := costs(l)[most]; after >= before {
		t.Errorf("short searches left the ledger's plan at %v", after)
	}
}

// Each vehicle of the smallest fleet takes three orders that fill it exactly.
func TestPacksVehiclesFull(t *testing.T) {
	const vehicles, capacity = 12, 100
	random := rand.New(rand.NewPCG(1, 1))
	in := &model.Instance{InboundDocks: 1, OutboundDocks: 2, Capacity: capacity, LoadingTime: 0.1, Place: &model.Place{X: 35, Y: 35}}
	for range vehicles {
		a, b := 36+random.IntN(13), 26+random.IntN(2)
		for _, pallets := range []int{a, b, capacity - a - b} {
			opens := 200 * random.Float64()
			place := &model.Place{X: 70 * random.Float64(), Y: 70 * random.Float64()}
			in.Customers = append(in.Customers, model.Customer{Place: place, Pallets: pallets, Earliest: opens, Latest: opens + 10})
		}
	}
	if l := solve(t, in, ledger.Goal{}, Options{Iterations: 500_000}); l.Best(vehicles) == nil {
		t.Errorf("the smallest fleet found has %d vehicles, want %d", len(l.Points()[0].Plan.Routes), vehicles)
	}
}

func TestEndsWithItsContext(t *testing.T) {
	for kind, in := range eachKind(t) {
		l := ledger.New(testkit.Compile(t, in), ledger.Goal{})
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			for len(l.Points()) == 0 && ctx.Err() == nil {
				time.Sleep(time.Millisecond)
			}
			cancel()
		}()
		run(ctx, t, l, Options{})
		if ctx.Err() == nil {
			t.Errorf("%s: ended before it was cancelled", kind)
		}
		run(ctx, t, l, Options{})

		ctx, cancel = context.WithTimeout(t.Context(), 50*time.Millisecond)
		run(ctx, t, l, Options{})
		cancel()
	}
}

func TestEndsOnceTheLedgerIsProven(t *testing.T) {
	l := ledger.New(testkit.Compile(t, testkit.Random(1, testkit.Shape{Customers: 5})), ledger.Goal{})
	for k, least := range testkit.BruteForce(l.Problem) {
		l.Raise(k, least)
	}
	if l.Proven() {
		t.Fatal("the instance has no plan to find")
	}
	run(t.Context(), t, l, Options{})
	if !l.Proven() {
		t.Error("ended with the front open")
	}
}

func TestOneStepGivesALargeInstanceAPlan(t *testing.T) {
	in := generated(t, generate.Recipe{Customers: model.MaxCustomers, Loads: 30, SplitShare: 0.2, NoHorizon: true})
	if l := solve(t, in, ledger.Goal{}, Options{Iterations: 1}); len(l.Points()) == 0 {
		t.Error("no plan")
	}
}

func TestEverythingIsFreeAndInstant(t *testing.T) {
	in := &model.Instance{InboundDocks: 1, OutboundDocks: 1, Capacity: 3, Place: &model.Place{}, Settings: model.Settings{DockDistance: model.Absolute}}
	for _, pallets := range []int{1, 1, 0, 2, 2} {
		in.Customers = append(in.Customers, model.Customer{Place: &model.Place{}, Pallets: pallets})
	}
	if got := costs(solve(t, in, ledger.Goal{}, Options{Iterations: 5000})); got[2] != 0 {
		t.Errorf("costs by fleet size are %v, want 0 from 2 vehicles on", got)
	}
}
