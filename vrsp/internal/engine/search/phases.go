package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// How a task that takes roads and docks in turn shares out its steps.
const (
	roadSteps  = 10  // of a dock walk, that one of a road walk counts for
	roadShare  = 0.8 // for the roads, if it reroutes
	varyShare  = 0.1 // for the roads, if it varies them
	mixShare   = 0.3 // of the roads', for recombining
	stockShare = 0.6 // of the others, for a stock walk if supply is split
	dockShare  = 0.6 // of the rest, for the docks alone
)

// roadWalk returns the annealer's road walk, with an empty pool.
func (a *annealer) roadWalk() *roadWalk {
	if a.roads == nil {
		a.roads = newRoadWalk(a.tables)
	}
	a.roads.pool.keepLast(0)
	return a.roads
}

// annealRoads anneals routes, and then recombines the best with all that it and
// earlier tasks have met. It returns the best for some fleet sizes.
func (a *annealer) annealRoads(ctx context.Context, from *sketch, c cooling) []*sketch {
	w, walking := a.roadWalk(), c.cut(1-a.share(recombination, mixShare))
	return a.aside(func() {
		if a.anneal(w, from, walking); a.solved && c.steps > 0 {
			a.recombine(ctx, c)
		}
	})
}

// draft returns the best routes that it finds with the docks left out, or nil if
// they are no better than a draft that the fleet already has a plan from.
func (a *annealer) draft(ctx context.Context, c cooling) *sketch {
	c.steps /= roadSteps
	a.drafts = a.annealRoads(ctx, a.routes, c)
	a.done *= roadSteps
	if len(a.drafts) == 0 {
		return a.last
	}
	best := slices.MinFunc(a.drafts, byCost)
	if a.routes.inbound == nil && !math.IsInf(a.bars[a.fleet], 1) && !ledger.Below(best.cost, a.routes.cost) {
		a.solved = true
		return nil
	}
	return best
}

// vary returns routes that are a little dearer than the task's, and may dock better.
func (a *annealer) vary(c cooling) *sketch {
	varied := a.routes
	a.aside(func() {
		a.anneal(a.roadWalk(), a.routes, cooling{})
		for range 4 {
			if a.hold(c.hot, c.steps/roadSteps/4); a.roads.feasible() {
				varied = &sketch{}
				a.save(varied)
			}
		}
	})
	a.done *= roadSteps
	return varied
}

// annealDocks finds dock schedules for some routes, and then lets the routes give way a little.
func (a *annealer) annealDocks(routes *sketch, c cooling) {
	seated := a.seat(routes, a.from.inbound)
	c.hot, c.cold = 0.2*a.fine, 0.03*a.fine
	if a.Split && a.without != supplyPhase {
		rough := c.cut(stockShare)
		rough.hot, rough.cold, c.hot = 0.3*a.fine, 0.05*a.fine, 0.1*a.fine
		finds := a.aside(func() { a.annealAtPrice(newStockWalk(a.docks), seated, rough, 1+len(seated.tours)/30) })
		seated = slices.MinFunc(finds, byCost)
	}
	price := 1 + len(seated.tours)/50
	c.press, a.docks.moves = true, a.docks.dockMoves
	share := a.share(dockPhase, dockShare)
	if a.without == jointPhase {
		share = 1
	}
	a.annealAtPrice(a.docks, seated, c.cut(share), price)
	c.hot, c.strict, a.docks.moves = 0.1*a.fine, true, a.docks.allMoves
	a.annealAtPrice(a.docks, a.last, c, price)
}

// annealAtPrice counts each step as several. Steps that time all vehicles would
// otherwise take most of a large day's time from its roads.
func (a *annealer) annealAtPrice(w walk, from *sketch, c cooling, price int) {
	before := a.done
	c.steps /= int64(price)
	a.anneal(w, from, c)
	a.done = before + int64(price)*(a.done-before)
}

// aside returns all finds of a walk whose costs are not those of whole plans,
// and keeps them out of the outcome.
func (a *annealer) aside(walk func()) (finds []*sketch) {
	bars := a.bars
	a.bars = slices.Repeat([]float64{math.Inf(1)}, len(bars))
	walk()
	finds, a.finds, a.solved, a.bars = a.finds, nil, false, bars
	return finds
}

// seat returns a sketch with the given routes and inbound schedule. The vehicles
// take the dock that is free first, as their goods come, and else the urgent first.
func (t *tables) seat(routes *sketch, inbound [][]int) *sketch {
	floor := make([]dock.Unloaded, t.Loads)
	for at, loads := range inbound {
		dock.Unload(t.Problem, at, loads, floor)
	}
	ready := func(v tour) (end float64) {
		for _, c := range v.stops {
			for _, n := range t.fixed[c] {
				end = max(end, floor[n.load].End)
			}
		}
		return end
	}
	due := func(v tour) float64 { return t.Latest[v.stops[0]] - t.Time[0][v.stops[0]] }
	s, free := &sketch{fines: routes.fines, inbound: inbound, tours: slices.Clone(routes.tours)}, make([]float64, t.OutDocks)
	slices.SortStableFunc(s.tours, func(a, b tour) int { return cmp.Or(cmp.Compare(ready(a), ready(b)), cmp.Compare(due(a), due(b))) })
	for i, v := range s.tours {
		at := slices.Index(free, slices.Min(free))
		_, free[at] = dock.Leave(t.Problem, free[at], ready(v), route.FillOf(t.Problem, v.stops...).Pallets)
		s.tours[i].dock = at
	}
	return s
}
