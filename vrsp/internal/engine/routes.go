package engine

import (
	"context"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound"
	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// runRoutes schedules the docks for Options.Routes.
func (o Options) runRoutes(ctx context.Context, l *ledger.Ledger) error {
	prove := func(ctx context.Context, l *ledger.Ledger) error {
		return exact.Run(ctx, l, exact.Options{Threads: o.Threads, Routes: o.Routes})
	}
	raise := func(ctx context.Context, l *ledger.Ledger) error {
		bound.Routes(ctx, l, o.Routes)
		return nil
	}
	improve := inTurn(forShare(0.15, raise), func(ctx context.Context, l *ledger.Ledger) error {
		return search.Run(ctx, l, search.Options{Threads: o.Threads, Seed: o.Seed, Iterations: o.Iterations, Routes: o.Routes})
	})
	_, unsuited := exact.Measure(l.Problem, o.Routes...)
	switch {
	case o.Engine == "milp":
		return model.Invalid("the MILP cannot keep given routes: use the auto, the exact or the search engine")
	case o.Engine == "exact":
		return prove(ctx, l)
	case o.Engine == "search" || unsuited != nil:
		return improve(ctx, l)
	}
	// Most proofs come at once. Any other gains from the search's plan.
	return inTurn(forShare(0.1, forAtMost(time.Second, prove)), forShare(0.6, forAtMost(5*time.Second, improve)), prove)(ctx, l)
}
