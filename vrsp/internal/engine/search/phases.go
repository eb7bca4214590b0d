package search

import (
	"context"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// How a task that decomposes the problem shares out its steps.
const (
	sisrWeight     = 10   // the steps that one of SISR counts for
	rerouteShare   = 0.8  // for the routes, if it reroutes
	recombineShare = 0.3  // of the routes', for set partitioning
	supplyShare    = 0.6  // of the others, for the supply phase if supply is split
	givenShare     = 0.85 // the same, where the routes are given
	dockShare      = 0.6  // of the rest, for the docks alone
)

// freshSISR returns the annealer's SISR state, with an empty pool.
func (a *annealer) freshSISR() *sisrState {
	if a.sisr == nil {
		a.sisr = &sisrState{pool: pool{places: map[uint64]int{}}}
		a.sisr.routeEvaluator, a.sisr.routeOf = newRouteEvaluator(a.tables), make([]int, a.N+1)
	}
	a.sisr.pool.keepLast(0)
	return a.sisr
}

// annealRoutes anneals routes, and then recombines the best with all that it and
// earlier tasks have met. It returns the best for some fleet sizes.
func (a *annealer) annealRoutes(ctx context.Context, from *solution, c cooling) []*solution {
	annealing := c.cut(1 - a.share(recombination, recombineShare))
	return a.subproblem(func() {
		a.anneal(a.freshSISR(), from, annealing)
		if a.solved && c.steps > 0 {
			a.recombine(ctx, c)
		}
	})
}

// reroute returns the best routes that it finds with the docks left out, or nil if
// they are no better than a routing that the fleet already has a plan from.
func (a *annealer) reroute(ctx context.Context, c cooling) *solution {
	c.steps /= sisrWeight
	a.routings = a.annealRoutes(ctx, a.routes, c)
	a.done *= sisrWeight
	if len(a.routings) == 0 {
		return a.last
	}
	best := slices.MinFunc(a.routings, byCost)
	isRouting, hasPlan := a.routes.inbound == nil, !math.IsInf(a.cutoffs[a.size], 1)
	if isRouting && hasPlan && !ledger.Below(best.cost, a.routes.cost) {
		a.solved = true
		return nil
	}
	return best
}

// annealDocks finds dock schedules for some routes, and then lets the routes give way a little.
func (a *annealer) annealDocks(routes *solution, c cooling) {
	from := a.listSchedule(routes, a.from.inbound)
	c.hot, c.cold = 0.2*a.minDelta, 0.03*a.minDelta
	if a.Split && a.without != supplyPhase {
		share := supplyShare
		if a.given != nil {
			share = givenShare
		}
		first := c.cut(share)
		first.hot, first.cold, c.hot = 0.3*a.minDelta, 0.05*a.minDelta, 0.1*a.minDelta
		found := a.subproblem(func() { a.annealWeighted(&supplyState{tables: a.tables}, from, first, 1+len(from.tours)/30) })
		from = slices.MinFunc(found, byCost)
	}
	weight, share := 1+len(from.tours)/50, a.share(dockPhase, dockShare)
	if a.without == jointPhase {
		share = 1
	}
	c.guided, a.plan.moves = true, a.dockMoves
	a.annealWeighted(a.plan, from, c.cut(share), weight)
	c.hot, c.strict, a.plan.moves = 0.1*a.minDelta, true, a.allMoves
	a.annealWeighted(a.plan, a.last, c, weight)
}

// annealWeighted counts each step as several. Steps that time all vehicles would
// otherwise take most of a large day's time from its routes.
func (a *annealer) annealWeighted(s state, from *solution, c cooling, weight int) {
	before := a.done
	c.steps /= int64(weight)
	a.anneal(s, from, c)
	a.done = before + int64(weight)*(a.done-before)
}

// subproblem returns all incumbents of a run whose costs are not those of whole
// plans, and keeps them out of the outcome.
func (a *annealer) subproblem(run func()) (incumbents []*solution) {
	cutoffs := a.cutoffs
	a.cutoffs = slices.Repeat([]float64{math.Inf(1)}, len(cutoffs))
	run()
	incumbents, a.incumbents, a.solved, a.cutoffs = a.incumbents, nil, false, cutoffs
	return incumbents
}
