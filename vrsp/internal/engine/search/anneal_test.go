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
	tables := newTables(t.Context(), testkit.Compile(t, in), "")
	a := newAnnealer(tables, new(atomic.Bool))
	cutoffs := newArchive(tables, ledger.New(tables.Problem, ledger.Goal{})).cutoffs()
	a.run(t.Context(), &task{from: tables.greedy, size: tables.MaxSize(), cooling: cooling{steps: steps, hot: a.maxDelta, cold: a.maxDelta / 4}, cutoffs: cutoffs})
	return a
}

func TestTheStatesCostIsTheCheckers(t *testing.T) {
	testkit.Long(t)
	compared := 0
	for seed := range uint64(450) {
		shape := testkit.Shape{Customers: 2 + int(seed%14), MaxLoads: 6, Split: seed%3 == 1, RoutingOnly: seed%3 == 2}
		if seed >= 120 {
			shape.Rules = testkit.RulesFor(seed)
		}
		if seed >= 300 {
			shape.Rules = testkit.FleetRulesFor(seed)
		}
		in := testkit.Random(seed, shape)
		if seed%2 == 0 {
			in.Capacity *= 4
			for i := range in.Fleet {
				in.Fleet[i].Capacity *= 4
			}
		}
		if p := testkit.Compile(t, in); newTables(t.Context(), p, "").smallest > p.MaxSize() {
			continue // There are too few vehicles to start with.
		}
		a := warmed(t, in, 100)
		for range 40 {
			// It is so hot that the state often violates constraints, too.
			a.metropolis(a.maxDelta, 20)
			if compareWithChecker(t, a) {
				compared++
			}
		}
	}
	if compared < 2000 {
		t.Errorf("only %d plans were feasible", compared)
	}
}

// compareWithChecker reports whether the state's plan is feasible.
func compareWithChecker(t *testing.T, a *annealer) bool {
	t.Helper()
	var s solution
	a.save(&s)
	now := a.state.current()
	plan, err := dock.Schedule(a.Problem, a.draftOf(&s))
	var costs model.Costs
	if err == nil {
		costs, err = model.Check(a.Instance, plan)
	}
	if now.feasible() != (err == nil) || len(s.tours) != now.vehicles {
		t.Fatalf("%s: the state is at %+v with %d tours, and the checker says %v", a.Instance.Name, *now, len(s.tours), err)
	}
	if err == nil && !near(now.objective, costs.Total()) {
		t.Fatalf("%s: the state's cost is %v, the checker's %v", a.Instance.Name, now.objective, costs.Total())
	}
	return err == nil
}

// days returns days that the search decomposes, with every rule, and from seed 12 on with a fleet.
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
	if seed >= 12 {
		in.Fleet = []model.VehicleType{
			{Name: "large", Capacity: in.Capacity, Count: new(4), FixedCost: 20},
			{Name: "usual", Capacity: in.Capacity - 3, FixedCost: 25},
			{Name: "small", Capacity: in.Capacity / 2, TravelFactor: new(0.5), MaxDistance: 80},
		}
		in.Capacity, in.Emissions, in.Settings.CO2Cost = 0, &model.Emissions{Empty: 0.7, Full: 1.1}, 0.5
	}
	return in
}

func TestEachMethodsIncumbentsCostWhatTheCheckerSays(t *testing.T) {
	for seed := range uint64(16) {
		a := warmed(t, days(t, seed), 2000)
		from := a.last
		for _, m := range []method{reroute, redock, jointly} {
			o := a.run(t.Context(), &task{
				method: m, from: from, routes: from, size: a.MaxSize(), cutoffs: slices.Repeat([]float64{math.Inf(1)}, len(a.Rooms)),
				cooling: cooling{steps: 8000, hot: a.minDelta / 3, cold: a.minDelta / 10, guided: m == jointly},
			})
			if len(o.incumbents) == 0 {
				t.Fatalf("seed %d: method %d has no plan", seed, m)
			}
			for _, s := range o.incumbents {
				plan := must(dock.Schedule(a.Problem, a.draftOf(s)))(t)
				if costs := must(model.Check(a.Instance, plan))(t); !near(s.cost, costs.Total()) {
					t.Errorf("seed %d: method %d costs %v, but the checker says %v", seed, m, s.cost, costs.Total())
				}
			}
			from = slices.MinFunc(o.incumbents, byCost)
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
	plan := &solution{tours: []tour{{stops: []int{1, 2}}, {stops: []int{3, 4}}, {stops: []int{5, 7}}, {stops: []int{6, 8}}}}
	a.task = &task{from: plan, size: 4, cutoffs: make([]float64, a.N+1), known: [][]int{{1, 3}, {2, 4}, {5, 6}, {7, 8}}}
	a.incumbents = nil
	found := a.subproblem(func() {
		a.anneal(a.freshSISR(), plan, cooling{})
		a.recombine(t.Context(), cooling{steps: 1000})
	})
	if got, want := found[0].cost, 4.0*(101+121); got != want {
		t.Errorf("the routes cost %v, want %v", got, want)
	}
}

func TestTheHotLoopDoesNotAllocate(t *testing.T) {
	testkit.Long(t)
	for kind, in := range eachKind(t) {
		a := warmed(t, in, 50_000)
		// Buffers still grow now and then, which the mean rounds away.
		if got := testing.AllocsPerRun(100, func() { a.metropolis(a.maxDelta/4, 200) }); got > 0 {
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
		fewest := newTables(t.Context(), p, "").fewest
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
				a.metropolis(a.maxDelta/4, 1)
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
