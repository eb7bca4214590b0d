package vrsp

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// engine adds plans and bounds to a ledger until its goal is proven, it can do
// no more, or ctx ends. None of those is an error.
type engine func(context.Context, *ledger.Ledger) error

func (c *config) engine() engine {
	return c.runMILP
}

// warmStart gives the ledger quick bounds and the plans of a short search,
// which are the same on every run.
func (c *config) warmStart(context.Context, *ledger.Ledger) error { return nil }

// quick reports whether a problem is usually proven in well under a second.
func (c *config) quick(*model.Problem) bool { return false }

// overlap is how many quick problems are solved at once.
func (c *config) overlap() int { return c.threads }
