package search

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// warmed returns an annealer that has run one task with a free fleet.
func warmed(t testing.TB, in *model.Instance, steps int64) *annealer {
	t.Helper()
	tables := newTables(t.Context(), testkit.Compile(t, in))
	a := newAnnealer(tables, new(atomic.Bool))
	bars := newArchive(tables, ledger.New(tables.Problem, ledger.Goal{})).bars()
	a.run(t.Context(), &task{from: tables.first, fleet: tables.N, cooling: cooling{steps: steps, hot: a.coarse, cold: a.coarse / 4}, bars: bars})
	return a
}

func TestTheWalksCostIsTheCheckers(t *testing.T) {
	compared := 0
	for seed := range uint64(300) {
		shape := testkit.Shape{Customers: 2 + int(seed%14), MaxLoads: 6, Split: seed%3 == 1, RoutingOnly: seed%3 == 2}
		if seed >= 120 {
			shape.Rules = testkit.RulesFor(seed)
		}
		in := testkit.Random(seed, shape)
		if seed%2 == 0 {
			in.Capacity *= 4
		}
		a := warmed(t, in, 100)
		for range 40 {
			// The slack is so large that the walk often breaks rules, too.
			a.hold(a.coarse, 20)
			if compareWithChecker(t, a) {
				compared++
			}
		}
	}
	if compared < 2000 {
		t.Errorf("only %d plans were feasible", compared)
	}
}

// compareWithChecker reports whether the walk's plan is feasible.
func compareWithChecker(t *testing.T, a *annealer) bool {
	t.Helper()
	var s sketch
	a.save(&s)
	now := a.walk.stands()
	plan, err := dock.Schedule(a.Problem, a.draftOf(&s))
	var costs model.Costs
	if err == nil {
		costs, err = model.Check(a.Instance, plan)
	}
	if now.feasible() != (err == nil) || len(s.tours) != now.vehicles {
		t.Fatalf("%s: the walk stands at %+v with %d tours, and the checker says %v", a.Instance.Name, *now, len(s.tours), err)
	}
	if err == nil && !near(now.cost, costs.Total()) {
		t.Fatalf("%s: the walk's cost is %v, the checker's %v", a.Instance.Name, now.cost, costs.Total())
	}
	return err == nil
}

// days returns days whose roads and docks the search takes in turn, with every rule.
func days(t testing.TB, seed uint64) *model.Instance {
	day := []generate.Day{generate.PlainDay, generate.RealDay}[seed%2]
	in := generated(t, generate.Recipe{Day: day, Customers: 24 + int(seed%7), Seed: seed, SplitShare: float64(seed / 2 % 2)})
	if seed%3 == 0 {
		in.WeightCapacity, in.Settings.VehicleCost = 2000, 30
		for i := range in.Customers {
			c := &in.Customers[i]
			c.Weight, c.EarlinessCost, c.LatenessCost = float64(c.Pallets*(60+i%5*20)), new(float64(i%3)), new(float64(i%4))
		}
		for product := range in.Products {
			in.Loads[product%len(in.Loads)].Units[product] += 3
		}
	}
	return in
}

func TestEachMethodsFindsCostWhatTheCheckerSays(t *testing.T) {
	for seed := range uint64(12) {
		a := warmed(t, days(t, seed), 2000)
		from := a.last
		for _, m := range []method{reroute, redock, vary, jointly} {
			o := a.run(t.Context(), &task{
				method: m, from: from, routes: from, fleet: a.N, bars: slices.Repeat([]float64{math.Inf(1)}, a.N+1),
				cooling: cooling{steps: 8000, hot: a.fine / 3, cold: a.fine / 10, press: m == jointly},
			})
			if len(o.finds) == 0 {
				t.Fatalf("seed %d: method %d has no plan", seed, m)
			}
			for _, s := range o.finds {
				plan := must(dock.Schedule(a.Problem, a.draftOf(s)))(t)
				if costs := must(model.Check(a.Instance, plan))(t); !near(s.cost, costs.Total()) {
					t.Errorf("seed %d: method %d costs %v, but the checker says %v", seed, m, s.cost, costs.Total())
				}
			}
			from = slices.MinFunc(o.finds, byCost)
		}
	}
}

func TestRecombiningJoinsTheBestOfTwoPlans(t *testing.T) {
	// Two towns of four stores, in which a vehicle takes two. Each plan pairs one town badly.
	in := &model.Instance{RoutingOnly: true, Capacity: 2, Place: &model.Place{}, Settings: model.DefaultSettings()}
	for _, x := range []float64{100, 101, 120, 121, -100, -101, -120, -121} {
		in.Customers = append(in.Customers, model.Customer{Place: &model.Place{X: x}, Pallets: 1, Latest: math.Inf(1)})
	}
	in.InboundDocks, in.OutboundDocks = 1, 1
	a := warmed(t, in, 0)
	plan := &sketch{tours: []tour{{0, []int{1, 2}}, {0, []int{3, 4}}, {0, []int{5, 7}}, {0, []int{6, 8}}}}
	a.task = &task{from: plan, fleet: 4, bars: make([]float64, a.N+1), known: [][]int{{1, 3}, {2, 4}, {5, 6}, {7, 8}}}
	a.finds = nil
	finds := a.aside(func() {
		a.anneal(a.roadWalk(), plan, cooling{})
		a.recombine(t.Context(), cooling{steps: 1000})
	})
	if got, want := finds[0].cost, 4.0*(101+121); got != want {
		t.Errorf("the routes cost %v, want %v", got, want)
	}
}

func TestTheHotLoopDoesNotAllocate(t *testing.T) {
	testkit.Long(t)
	for kind, in := range eachKind(t) {
		a := warmed(t, in, 50_000)
		// Buffers still grow now and then, which the mean rounds away.
		if got := testing.AllocsPerRun(100, func() { a.hold(a.coarse/4, 200) }); got > 0 {
			t.Errorf("%s: %v allocations in 200 steps", kind, got)
		}
	}
}

func TestFewestVehiclesIsATrueBound(t *testing.T) {
	raised := 0
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{Customers: 5, RoutingOnly: true})
		in.Settings.Horizon = math.Inf(1)
		for i := range in.Customers {
			in.Customers[i].Latest = math.Inf(1)
		}
		p := testkit.Compile(t, in)
		fewest := newTables(t.Context(), p).fewest
		if !math.IsInf(testkit.BruteForce(p)[fewest-1], 1) {
			t.Errorf("%s has a plan with fewer than %d vehicles", in.Name, fewest)
		}
		if (fewest-1)*in.Capacity >= in.Pallets() {
			raised++
		}
	}
	if raised == 0 {
		t.Error("the bound is never more than the pallets over the capacity")
	}
}

func BenchmarkStep(b *testing.B) {
	kinds := eachKind(b)
	kinds["500"] = generated(b, generate.Recipe{Customers: 500, Loads: 100})
	for _, kind := range []string{"sole", "split", "routing", "500"} {
		b.Run(kind, func(b *testing.B) {
			a := warmed(b, kinds[kind], 50_000)
			b.ReportAllocs()
			for b.Loop() {
				a.hold(a.coarse/4, 1)
			}
		})
	}
}

// BenchmarkFirstPlan includes laying out the problem and checking the plan.
func BenchmarkFirstPlan(b *testing.B) {
	in := generated(b, generate.Recipe{Customers: 500, Loads: 100})
	b.ReportAllocs()
	for b.Loop() {
		if l := solve(b, in, ledger.Goal{}, Options{Iterations: 1}); len(l.Points()) == 0 {
			b.Fatal("no plan")
		}
	}
}
