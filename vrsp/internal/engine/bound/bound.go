// Package bound proves lower bounds on the fleet and on the cost of each fleet
// size, for a problem of any size. docs/bounds.md says why they are valid.
package bound

import (
	"cmp"
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Options says how much work Run does.
type Options struct {
	// Rounds, if positive, limits each method to about so many rounds, each of
	// which solves one relaxation. Run then reads the ledger only at its start
	// and writes it only at its end, and so repeats exactly.
	Rounds int
}

// Run raises the ledger's bounds until the context ends, the ledger is proven
// or it can do no more. It includes Quick, and works on one core. No problem
// makes it fail: its error is there to make it an engine like the others.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	const (
		packingWork   = 5e8
		manyCustomers = 60 // from which on the tree sees too little of the inbound docks
		longRoute     = 8  // stops, beyond which the labeller may not get to a bound
	)
	if ctx.Err() != nil {
		return nil
	}
	r := &run{limits: newLimits(l.Problem), view: l, rounds: max(0, opts.Rounds)}
	if r.rounds > 0 {
		r.view = ledger.New(l.Problem, l.Goal)
		r.view.Merge(l)
		defer l.Merge(r.view)
	}
	travel := quick(r.view, r.limits)
	r.view.Raise(route.FewestVehicles(ctx, l.Problem, packingWork)-1, inf)
	relaxed := r.newRelaxation(ctx, travel)
	if relaxed.climb(ctx, l.Goal.MaxVehicles, firstRounds); !r.open(ctx) {
		return nil
	}
	if r.N >= manyCustomers {
		relaxed.awaitLoads(ctx, 0.1)
	}
	if cat := newCatalog(ctx, r.limits); cat != nil {
		r.branch(ctx, newMaster(r.limits, cat), &solution{})
		return nil
	}
	lb := newLabeller(ctx, r.limits, neighbours)
	walksFirst := lb == nil || r.N > longRoute*r.smallest()
	if walksFirst {
		relaxed.finish(ctx)
	}
	if lb != nil {
		r.branch(ctx, newMaster(r.limits, lb), &solution{worth: relaxed.guess()})
	}
	if !walksFirst && r.rounds == 0 {
		relaxed.finish(ctx) // in case the labeller has given up
	}
	return nil
}

// run is one call of Run.
type run struct {
	*limits
	view   *ledger.Ledger // the caller's, or a copy that no other engine writes
	rounds int            // the limit, or 0
}

// open reports whether there is time, and something left to prove.
func (r *run) open(ctx context.Context) bool { return ctx.Err() == nil && !r.view.Proven() }

// atMost holds a number of rounds to the limit.
func (r *run) atMost(rounds int) int { return min(rounds, cmp.Or(r.rounds, rounds)) }

// smallest returns the smallest fleet that may have a plan, or else N.
func (r *run) smallest() int {
	lower, _ := r.view.Bounds()
	return slices.IndexFunc(append(lower[:r.N], 0), func(bound float64) bool { return bound < inf })
}

// target is a fleet size whose bound matters.
type target struct {
	fleet        int
	lower, upper float64
}

// targets lists the open fleet sizes up to that of the cheapest plan, and the
// largest that the goal allows, whose bound holds for all between.
func (r *run) targets() []target {
	lower, upper := r.view.Bounds()
	goal := r.view.Goal
	var targets []target
	for k := 1; k <= goal.MaxVehicles; k++ {
		beyond := upper[k-1] < inf && !ledger.Below(upper[goal.MaxVehicles], upper[k-1])
		if (k == goal.MaxVehicles || !goal.Cheapest && !beyond) && !ledger.Closed(lower[k], upper[k]) {
			targets = append(targets, target{k, lower[k], upper[k]})
		}
	}
	return targets
}

// need is a target's claim to work: its gap, or a modest one while it has no plan.
func (t target) need() float64 {
	const least, unplanned = 0.005, 0.02
	if t.upper == inf {
		return unplanned
	}
	return max(least, 1-t.lower/t.upper)
}

// branch grows trees, and shares their solves among the targets by their need.
// With a catalog all fleets share one tree. Without, a solve is too dear to
// repeat for fleets that differ, so each fleet that is a limit gets its own.
func (r *run) branch(ctx context.Context, m *master, start *solution) {
	const room = 4_000_000 // about 40 bytes for each of these
	m.mostPasses = r.atMost(m.mostPasses)
	first := newTree(m, r.smallest(), start)
	trees, effort, stuck := map[int]*tree{}, make([]int, r.N+1), make([]bool, r.N+1)
	for nodes := 0; r.open(ctx) && m.rounds() < r.atMost(room) && nodes*(r.N+30) < room; {
		targets := slices.DeleteFunc(r.targets(), func(tg target) bool { return stuck[tg.fleet] })
		if len(targets) == 0 {
			break
		}
		slices.Reverse(targets)
		next := slices.MinFunc(targets, func(a, b target) int {
			return cmp.Compare(float64(effort[a.fleet])/a.need(), float64(effort[b.fleet])/b.need())
		})
		t := trees[next.fleet]
		if t == nil {
			if t = first; !m.listed && first.root.solution.fleet > float64(next.fleet)+smallShare {
				t = newTree(m, first.smallest, first.root.solution)
			}
			trees[next.fleet] = t
		}
		rounds, grown := m.rounds(), t.nodes
		stuck[next.fleet] = !t.improve(ctx, next.fleet, next.upper)
		effort[next.fleet] += m.rounds() - rounds
		nodes += t.nodes - grown
		_, bound := t.weakest(next.fleet)
		r.view.Raise(next.fleet, bound)
		// Each solve says something of the other fleets too, which takes a walk
		// through the whole tree to collect.
		if t.solves > t.surveyed+t.surveyed/4 {
			t.surveyed = t.solves
			for i := range t.root.bounds {
				r.view.Raise(t.smallest+i, t.root.proven(i))
			}
		}
	}
}
