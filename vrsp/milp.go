package vrsp

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// runMILP works through the ledger's goal with the MILP.
func (c *config) runMILP(context.Context, *ledger.Ledger) error {
	return model.Invalid("this build has no milp engine")
}

// solveDirectly follows the paper: (25), then (26) or (29), then the least cost
// at the fleet size chosen.
func (c *config) solveDirectly(ctx context.Context, l *ledger.Ledger, _ objective) error {
	return c.runMILP(ctx, l)
}
