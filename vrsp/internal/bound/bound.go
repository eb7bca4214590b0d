// Package bound proves lower bounds on the fleet and on the cost of each fleet
// size, for a problem of any size. docs/bounds.md says why they are valid.
package bound

import (
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
)

// Options says how much work Run does.
type Options struct {
	// Rounds, if positive, limits the work to about so many rounds, each of which
	// solves one relaxation. Run then reads the ledger only at its start, and
	// so repeats exactly.
	Rounds int
}

// Run raises the ledger's bounds until the context ends, the ledger is proven
// or it can do no more. It includes Quick, and serves one goroutine.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	const packingWork = 5e8
	if ctx.Err() != nil {
		return nil
	}
	r := newRun(l, opts)
	travel := quick(r.view, r.limits)
	r.view.Raise(smallestFleet(ctx, l.Problem, packingWork)-1, inf)
	r.publish()
	if !r.open(ctx) {
		return nil
	}
	if cat := newCatalog(ctx, r.limits); cat != nil {
		r.branch(ctx, cat)
	} else {
		r.relax(ctx, travel)
	}
	return nil
}

// run is one call of Run.
type run struct {
	*limits
	shared *ledger.Ledger
	view   *ledger.Ledger // the one that is read: shared, or a copy of it
	rounds int            // the limit, or 0
}

func newRun(l *ledger.Ledger, opts Options) *run {
	r := &run{limits: newLimits(l.Problem), shared: l, view: l, rounds: max(0, opts.Rounds)}
	if r.rounds > 0 {
		r.view = ledger.New(l.Problem, l.Goal)
		r.view.Merge(l)
	}
	return r
}

func (r *run) publish() {
	if r.view != r.shared {
		r.shared.Merge(r.view)
	}
}

// open reports whether there is time, and something left to prove.
func (r *run) open(ctx context.Context) bool { return ctx.Err() == nil && !r.view.Proven() }

// smallest returns the smallest fleet that may have a plan, or else N.
func (r *run) smallest() int {
	lower, _ := r.view.Bounds()
	return slices.IndexFunc(append(lower[:r.N], 0), func(bound float64) bool { return bound < inf })
}

// within reports whether so many rounds are fewer than the limit.
func (r *run) within(rounds int) bool { return r.rounds == 0 || rounds < r.rounds }

// target is a fleet size whose bound matters.
type target struct {
	fleet        int
	lower, upper float64
}

// targets lists the open fleet sizes up to that of the cheapest plan, and the
// largest that the goal allows.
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

// branch grows the tree, giving each target the same number of solves.
func (r *run) branch(ctx context.Context, cat *catalog) {
	const mostNodes = 150_000
	t := newTree(cat, r.smallest())
	effort, stuck := make([]int, r.N+1), make([]bool, r.N+1)
	surveyed := 0
	for r.open(ctx) && r.within(t.solves) && t.nodes < mostNodes {
		targets := slices.DeleteFunc(r.targets(), func(tg target) bool { return stuck[tg.fleet] })
		if len(targets) == 0 {
			break
		}
		next := targets[len(targets)-1]
		for _, tg := range targets {
			if effort[tg.fleet] < effort[next.fleet] {
				next = tg
			}
		}
		before := t.solves
		stuck[next.fleet] = !t.improve(ctx, next.fleet, next.upper)
		effort[next.fleet] += t.solves - before
		_, bound := t.weakest(next.fleet)
		r.view.Raise(next.fleet, bound)
		if t.solves >= surveyed+surveyed/4 {
			surveyed = t.solves
			for i := range t.root.bounds {
				r.view.Raise(t.smallest+i, t.root.proven(i))
			}
		}
	}
	r.publish()
}
