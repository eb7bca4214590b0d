package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// randomTours returns routes that keep every rule but those on time, or nil.
func randomTours(p *model.Problem, dice *rand.Rand) (tours []dock.Tour) {
	fleet, used := route.Fleet(p), make([]int, len(p.Types))
	allows := func(tour dock.Tour) bool {
		v := fleet[tour.Type]
		return v.Serves(tour.Stops[len(tour.Stops)-1]) && v.Fits(route.FillOf(p, tour.Stops...)) && v.UsageOf(tour.Stops).Within(v.Limit())
	}
	for _, c := range dice.Perm(p.N) {
		if last := len(tours) - 1; last >= 0 && dice.IntN(2) == 0 {
			if longer := (dock.Tour{Stops: append(slices.Clip(tours[last].Stops), c+1), Type: tours[last].Type}); allows(longer) {
				tours[last] = longer
				continue
			}
		}
		kinds := slices.DeleteFunc(dice.Perm(len(fleet)), func(kind int) bool {
			return used[kind] == fleet[kind].Count() || !allows(dock.Tour{Stops: []int{c + 1}, Type: kind})
		})
		if len(kinds) == 0 {
			return nil
		}
		tours = append(tours, dock.Tour{Stops: []int{c + 1}, Type: kinds[0]})
		used[kinds[0]]++
	}
	return tours
}

// eachQueueing puts some items into the queues of the docks in every way.
func eachQueueing[T any](items []T, queues [][]T, visit func()) {
	if len(items) == 0 {
		visit()
		return
	}
	for d, queue := range queues {
		for at := range len(queue) + 1 {
			queues[d] = slices.Insert(slices.Clone(queue), at, items[0])
			eachQueueing(items[1:], queues, visit)
		}
		queues[d] = queue
	}
}

// bestSchedule returns the checker's least cost of some routes over all schedules of the docks.
func bestSchedule(t *testing.T, p *model.Problem, tours []dock.Tour) float64 {
	best, loads := inf, make([]int, p.Loads)
	for l := range loads {
		loads[l] = l
	}
	draft := dock.Draft{Inbound: make([][]int, p.InDocks), Outbound: make([][]dock.Tour, p.OutDocks)}
	eachQueueing(loads, draft.Inbound, func() {
		eachQueueing(tours, draft.Outbound, func() {
			plan, err := dock.Schedule(p, draft)
			if err != nil {
				return
			}
			costs, err := model.CheckValid(p.Instance, plan)
			if err != nil {
				t.Fatal(err)
			}
			best = min(best, costs.Total())
		})
	})
	return best
}

func boundOfRoutes(t testing.TB, p *model.Problem, tours []dock.Tour) float64 {
	l := ledger.New(p, ledger.Goal{})
	Routes(t.Context(), l, tours)
	lower, _ := l.Bounds()
	return lower[p.MaxSize()]
}

func TestRoutesAreBoundedBelowAndNearTheirBestSchedule(t *testing.T) {
	gaps, possible, impossible, proven := 0.0, 0, 0, 0
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		shape := testkit.Shape{Customers: 1 + int(seed%5), RoutingOnly: seed%14 == 0, Rules: testkit.RulesFor(seed)}
		if seed%4 < 2 {
			shape.Rules = testkit.FleetRulesFor(seed)
		}
		in := testkit.Random(seed, shape)
		if seed%2 == 1 {
			in = testkit.Harsh(seed, shape)
		}
		p := testkit.Compile(t, testkit.Scaled(in, units[seed/3%3]))
		tours := randomTours(p, rand.New(rand.NewPCG(seed, 9)))
		if tours == nil || len(tours) > 4 || p.Split {
			continue
		}
		switch bound, cost := boundOfRoutes(t, p, tours), bestSchedule(t, p, tours); {
		case bound > cost*(1+1e-12):
			t.Fatalf("seed %d: the bound is %v, but a schedule costs %v", seed, bound, cost)
		case bound == inf:
			impossible, proven = impossible+1, proven+1
		case cost == inf:
			impossible++
		case cost > 0:
			gaps, possible = gaps+1-bound/cost, possible+1
		}
	}
	t.Logf("the mean gap of %d is %.4f, and %d of %d without a schedule are proven so", possible, gaps/float64(possible), proven, impossible)
	if possible < int(*seeds/4) || gaps > 0.03*float64(possible) || float64(proven) < 0.85*float64(impossible) {
		t.Fail()
	}
}

// toursOf returns the routes of a plan.
func toursOf(p *model.Problem, plan *model.Plan) []dock.Tour {
	return slices.Concat(dock.DraftOf(p, plan).Outbound...)
}

// Products come on several loads, and the plan meets some deadlines exactly.
func TestRoutesOfAPlanAreBoundedBelowIt(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds/3; seed++ {
		in := testkit.Harsh(seed, testkit.Shape{Customers: 2 + int(seed%6), MaxLoads: 5, Split: seed%3 > 0, Rules: testkit.FleetRulesFor(seed)})
		for _, e := range searched(t, testkit.Compile(t, in), ledger.Goal{}, 1000).Points() {
			tight := testkit.Compile(t, testkit.Tighten(in, e.Plan, seed))
			if bound := boundOfRoutes(t, tight, toursOf(tight, e.Plan)); bound > e.Costs.Total()*(1+1e-12) {
				t.Fatalf("seed %d: the bound is %v, but a plan costs %v", seed, bound, e.Costs.Total())
			}
		}
	}
}

func BenchmarkRoutes(b *testing.B) {
	for name, recipe := range map[string]generate.Recipe{
		"real-40": {Customers: 40, Day: generate.RealDay}, "real-300": {Customers: 300, Day: generate.RealDay},
		"real-2000": {Customers: 2000, Day: generate.RealDay}, "50": {Customers: 50, NoHorizon: true},
		"200": {Customers: 200, Loads: 50, NoHorizon: true}, "2000": {Customers: 2000, Loads: 100, NoHorizon: true},
	} {
		b.Run(name, func(b *testing.B) {
			p := generated(b, recipe)
			best, bound := searched(b, p, ledger.Goal{Cheapest: true}, 20000).Points()[0], 0.0
			for b.Loop() {
				bound = boundOfRoutes(b, p, toursOf(p, best.Plan))
			}
			b.ReportMetric(100*(1-bound/best.Costs.Total()), "%gap")
		})
	}
}
