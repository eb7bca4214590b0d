package vrsp

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound"
	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
)

// engine adds plans and bounds to a ledger until its goal is proven, it can do
// no more, or ctx ends. None of those is an error.
type engine func(context.Context, *ledger.Ledger) error

func (c *config) engine() engine {
	switch c.Engine {
	case "exact":
		return c.runExact
	case "milp":
		return c.runMILP
	case "search":
		return c.runSearch
	}
	return c.runAuto
}

// startIterations is the length of a warm start, for each pair of customers.
const startIterations = 40

// warmStart gives the ledger quick bounds and the plans of a short search. The
// plans are the same on every run, for any goal, seed and number of threads.
func (c *config) warmStart(ctx context.Context, l *ledger.Ledger) error {
	_, err := c.repeatableStart(ctx, l)
	return err
}

// repeatableStart is warmStart, and also returns its plans on their own.
func (c *config) repeatableStart(ctx context.Context, l *ledger.Ledger) (*ledger.Ledger, error) {
	start, n := ledger.New(l.Problem, ledger.Goal{}), int64(l.Problem.N)
	bound.Quick(start)
	err := search.Run(ctx, start, search.Options{Threads: c.threads, Seed: 1, Iterations: startIterations * n * n})
	l.Merge(start)
	return start, err
}

func (c *config) runExact(ctx context.Context, l *ledger.Ledger) error {
	if _, err := exact.Measure(l.Problem); err != nil {
		return err
	}
	start, err := c.repeatableStart(ctx, l)
	if err != nil {
		return err
	}
	return exact.Run(ctx, l, exact.Options{Threads: c.threads, Start: start})
}

// boundRounds is the work on bounds after a search with an iteration limit.
const boundRounds = 300

// runSearch searches for plans and proves bounds beside them.
func (c *config) runSearch(ctx context.Context, l *ledger.Ledger) error {
	searchOn := func(threads int, seed uint64) engine {
		return func(ctx context.Context, l *ledger.Ledger) error {
			return search.Run(ctx, l, search.Options{Threads: threads, Seed: seed, Iterations: c.Iterations})
		}
	}
	bound.Quick(l)
	if c.Iterations > 0 {
		return inTurn(searchOn(c.threads, c.Seed), bounds(boundRounds))(ctx, l)
	}
	// The bounds aim at the cost of known plans, so a search goes first. Their
	// core returns to searching when they are done.
	lane := inTurn(forShare(0.05, searchOn(1, ^c.Seed)), forShare(0.6, bounds(0)), searchOn(1, ^c.Seed-1))
	if c.threads == 1 {
		return inTurn(forShare(0.1, searchOn(1, ^c.Seed)), forShare(0.35, bounds(0)), searchOn(1, c.Seed))(ctx, l)
	}
	return together(lane, searchOn(c.threads-1, c.Seed))(ctx, l)
}

func bounds(rounds int) engine {
	return func(ctx context.Context, l *ledger.Ledger) error {
		return bound.Run(ctx, l, bound.Options{Rounds: rounds})
	}
}

// inTurn runs engines one after another, until the goal is proven.
func inTurn(engines ...engine) engine {
	return func(ctx context.Context, l *ledger.Ledger) error {
		for _, run := range engines {
			if ctx.Err() == nil && !l.Proven() {
				if err := run(ctx, l); err != nil {
					return err
				}
			}
		}
		return nil
	}
}

// together runs engines side by side.
func together(engines ...engine) engine {
	return func(ctx context.Context, l *ledger.Ledger) error {
		group, ctx := errgroup.WithContext(ctx)
		for _, run := range engines {
			group.Go(func() error { return run(ctx, l) })
		}
		return group.Wait()
	}
}

// forShare gives an engine a share of the time that is left when it starts.
func forShare(share float64, run engine) engine {
	return func(ctx context.Context, l *ledger.Ledger) error {
		deadline, _ := ctx.Deadline()
		return forAtMost(time.Duration(share*float64(time.Until(deadline))), run)(ctx, l)
	}
}

func forAtMost(limit time.Duration, run engine) engine {
	return func(ctx context.Context, l *ledger.Ledger) error {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		return run(ctx, l)
	}
}
