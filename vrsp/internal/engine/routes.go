package engine

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// runRoutes schedules the docks for Options.Routes.
func (o Options) runRoutes(ctx context.Context, l *ledger.Ledger) error {
	if o.Engine == "milp" || o.Engine == "search" {
		return model.Invalid("only the exact engine can keep given routes")
	}
	return exact.Run(ctx, l, exact.Options{Threads: o.Threads, Routes: o.Routes})
}
