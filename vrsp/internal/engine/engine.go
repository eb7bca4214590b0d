// Package engine decides which engines work on a problem, in which order and for
// how long. The engines are the packages below it. They meet only in the ledger.
package engine

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound"
	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Options say how to solve.
type Options struct {
	Engine      string // "auto", "exact", "milp" or "search"
	Formulation string // of the MILP: "tight" or "published"
	Threads     int    // at least 1
	Seed        uint64 // of the search
	Iterations  int64  // of the search; 0 for no limit
	NoBounds    bool   // the search spends no time on lower bounds, beyond the quick ones

	// Start holds plans to begin from, or with a nil Inbound only their routes. They may
	// be those of another problem: what does not suit this one is passed over.
	Start []dock.Draft
	// Routes, unless nil, fixes each vehicle's type, customers and their order. They must
	// keep the rules of a vehicle. The ledger then speaks of these routes alone.
	Routes []dock.Tour
}

// Run adds plans and bounds to a ledger until its goal is proven, the engine can
// do no more, or ctx ends. None of those is an error. The engines share the time
// up to the deadline of ctx, which must have one. A panic becomes a *crash.Error.
func Run(ctx context.Context, l *ledger.Ledger, o Options) error {
	return crash.Catch(func() error { return o.run(ctx, l) })
}

func (o Options) run(ctx context.Context, l *ledger.Ledger) error {
	if o.Routes != nil {
		return o.runRoutes(ctx, l)
	}
	if err := o.offerStarts(ctx, l); err != nil {
		return err
	}
	switch o.Engine {
	case "exact":
		return o.runExact(ctx, l)
	case "milp":
		return o.runMILP(ctx, l)
	case "search":
		return o.runSearch(ctx, l)
	}
	return o.runAuto(ctx, l)
}

// startIterations returns the length of a warm start. It is longer where a proof takes long.
func startIterations(p *model.Problem) int64 {
	pairs := int64(p.N * p.N)
	if p.Split || p.N > smallCustomers {
		return 400 * pairs
	}
	return 40 * pairs
}

// warmStart gives the ledger quick bounds and the plans of a short search, and
// also returns those on their own. The plans are the same on every run, for any
// goal, seed and number of threads.
func (o Options) warmStart(ctx context.Context, l *ledger.Ledger) (*ledger.Ledger, error) {
	start := ledger.New(l.Problem, ledger.Goal{})
	bound.Quick(start)
	err := search.Run(ctx, start, search.Options{Threads: o.Threads, Seed: 1, Iterations: startIterations(l.Problem)})
	l.Merge(start)
	return start, err
}

func (o Options) runExact(ctx context.Context, l *ledger.Ledger) error {
	if _, err := exact.Measure(l.Problem); err != nil {
		return err
	}
	start, err := o.warmStart(ctx, l)
	if err != nil {
		return err
	}
	return exact.Run(ctx, l, exact.Options{Threads: o.Threads, Start: start})
}

// boundRounds is the work on bounds after a search with an iteration limit.
const boundRounds = 300

// runSearch searches for plans and proves bounds beside them.
func (o Options) runSearch(ctx context.Context, l *ledger.Ledger) error {
	searchOn := func(threads int, seed uint64) step {
		return func(ctx context.Context, l *ledger.Ledger) error {
			return search.Run(ctx, l, search.Options{Threads: threads, Seed: seed, Iterations: o.Iterations})
		}
	}
	bound.Quick(l)
	if o.NoBounds {
		return searchOn(o.Threads, o.Seed)(ctx, l)
	}
	if o.Iterations > 0 {
		return inTurn(searchOn(o.Threads, o.Seed), bounds(boundRounds))(ctx, l)
	}
	// The bounds aim at the cost of known plans, so a search goes first. Their
	// core returns to searching when they are done.
	lane := inTurn(forShare(0.05, searchOn(1, ^o.Seed)), forShare(0.6, bounds(0)), searchOn(1, ^o.Seed-1))
	if o.Threads == 1 {
		return inTurn(forShare(0.1, searchOn(1, ^o.Seed)), forShare(0.35, bounds(0)), searchOn(1, o.Seed))(ctx, l)
	}
	return together(lane, searchOn(o.Threads-1, o.Seed))(ctx, l)
}

func bounds(rounds int) step {
	return func(ctx context.Context, l *ledger.Ledger) error {
		return bound.Run(ctx, l, bound.Options{Rounds: rounds})
	}
}
