package search

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// cheapestOf returns the ledger's cheapest plan, or nil.
func cheapestOf(l *ledger.Ledger) *ledger.Entry {
	if points := l.Points(); len(points) > 0 {
		return points[len(points)-1]
	}
	return nil
}

// routesOf returns a plan's routes, in an order that says nothing of its docks.
func routesOf(p *model.Problem, plan *model.Plan) []dock.Tour {
	routes := slices.Concat(dock.DraftOf(p, plan).Outbound...)
	for i := range routes {
		routes[i].Draws = nil
	}
	slices.SortFunc(routes, func(a, b dock.Tour) int { return a.Stops[0] - b.Stops[0] })
	return routes
}

// wantRedocked searches for the docks of a plan's routes, and wants at most a share more than its cost.
func wantRedocked(t *testing.T, p *model.Problem, e *ledger.Entry, iterations int64, share float64) {
	t.Helper()
	l, routes := ledger.New(p, ledger.Goal{}), routesOf(p, e.Plan)
	run(t.Context(), t, l, Options{Iterations: iterations, Threads: 1, Routes: routes})
	points := l.Points()
	if len(points) != 1 {
		t.Fatalf("%s: %d plans, want one", p.Instance.Name, len(points))
	}
	if diff := cmp.Diff(routes, routesOf(p, points[0].Plan)); diff != "" {
		t.Errorf("%s: the routes have changed:\n%s", p.Instance.Name, diff)
	}
	if got, want := points[0].Costs.Total(), e.Costs.Total(); got > want*(1+share) && !near(got, want) {
		t.Errorf("%s: the routes cost %v, but they came from a plan of %v", p.Instance.Name, got, want)
	}
}

func TestGivenRoutesGetTheirBestDocks(t *testing.T) {
	for seed := range uint64(60) {
		in, opts := smallFleet(seed)
		if seed%2 == 0 {
			in, opts = small(seed / 2)
		}
		l := solve(t, in, ledger.Goal{}, opts)
		for _, e := range l.Points() {
			wantRedocked(t, l.Problem, e, opts.Iterations, 0)
		}
	}
}

func TestGivenRoutesOfADayCostNoMoreThanItsPlan(t *testing.T) {
	for _, name := range []string{"fleet-40", "plain-40-split"} {
		l := solve(t, cases.Day(t, name), ledger.Goal{Cheapest: true}, Options{Iterations: 100_000})
		wantRedocked(t, l.Problem, cheapestOf(l), 200_000, 0.001)
	}
}

func TestGivenRoutesDoNotGiveWayToABetterPlanInTheLedger(t *testing.T) {
	in := eachKind(t)["sole"]
	l := solve(t, in, ledger.Goal{Cheapest: true}, Options{Iterations: 5000})
	var routes []dock.Tour
	for c := range in.Customers {
		routes = append(routes, dock.Tour{Stops: []int{c + 1}})
	}
	before := cheapestOf(l)
	run(t.Context(), t, l, Options{Iterations: 20_000, Routes: routes})
	if l.Best(len(routes)) == nil || cheapestOf(l) != before {
		t.Errorf("the plan of the routes is %v, and the cheapest went from %v to %v", l.Best(len(routes)), before.Costs, cheapestOf(l).Costs)
	}
}

func TestGivenRoutesThatBreakARuleGetNoPlan(t *testing.T) {
	in := &model.Instance{InboundDocks: 1, OutboundDocks: 1, Place: &model.Place{}, Fleet: []model.VehicleType{
		{Name: "van", Capacity: 2, Count: new(1), MaxDistance: 25}, {Name: "truck", Capacity: 3},
	}}
	for _, x := range []float64{5, 10, 15} {
		in.Customers = append(in.Customers, model.Customer{Place: &model.Place{X: x}, Pallets: 1, Latest: math.Inf(1)})
	}
	in.Customers[1].Pallets, in.Customers[0].VehicleTypes = 2, []string{"van"}
	van := func(stops ...int) dock.Tour { return dock.Tour{Stops: stops} }
	truck := func(stops ...int) dock.Tour { return dock.Tour{Stops: stops, Type: 1} }
	for name, c := range map[string]struct {
		routes       []dock.Tour
		room         int
		plan, faulty bool
	}{
		"none":       {routes: []dock.Tour{van(1), truck(2, 3)}, plan: true},
		"capacity":   {routes: []dock.Tour{van(1, 2), truck(3)}},
		"range":      {routes: []dock.Tour{van(1, 3), truck(2)}},
		"count":      {routes: []dock.Tour{van(1), van(2), truck(3)}},
		"refusal":    {routes: []dock.Tour{truck(1), truck(2, 3)}},
		"room":       {routes: []dock.Tour{van(1), truck(2), truck(3)}, room: 5},
		"missing":    {routes: []dock.Tour{van(1), truck(2)}, faulty: true},
		"doubled":    {routes: []dock.Tour{van(1), truck(3), truck(3)}, faulty: true},
		"stranger":   {routes: []dock.Tour{van(1), truck(2, 4)}, faulty: true},
		"empty":      {routes: []dock.Tour{van(1), truck(2, 3), truck()}, faulty: true},
		"wrong type": {routes: []dock.Tour{van(1), {Stops: []int{2, 3}, Type: 2}}, faulty: true},
	} {
		p := testkit.Compile(t, in)
		l := ledger.New(p, ledger.Goal{MaxSize: p.SizeOf(c.room)})
		err := Run(t.Context(), l, Options{Iterations: 100, Routes: c.routes})
		if errors.Is(err, crash.ErrInternal) != c.faulty || (cheapestOf(l) != nil) != c.plan {
			t.Errorf("%s: the error is %v and the plan %v", name, err, cheapestOf(l))
		}
	}
}
