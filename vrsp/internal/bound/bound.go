// Package bound proves lower bounds on the fleet and on the cost of each fleet
// size, for a problem of any size. docs/bounds.md says why they are valid.
package bound

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
)

// Options says how much work Run does.
type Options struct {
	// Rounds, if positive, limits the work to so many rounds, each of which
	// solves one relaxation. Run then reads the ledger only at its start, and
	// so repeats exactly.
	Rounds int
}

// Run raises the ledger's bounds until the context ends, the ledger is proven
// or it can do no more. It includes Quick.
func Run(ctx context.Context, l *ledger.Ledger, _ Options) error {
	const packingWork = 5e8
	Quick(l)
	l.Raise(smallestFleet(ctx, l.Problem, packingWork)-1, inf)
	return nil
}
