package engine

import (
	"context"
	"errors"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/milp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// maxMILPCustomers is the size beyond which the MILP adds nothing to the
// search and its bounds.
const maxMILPCustomers = 15

// runAuto gives the best answer that the time allows.
func (o Options) runAuto(ctx context.Context, l *ledger.Ledger) error {
	p := l.Problem
	size, err := exact.Measure(p)
	switch {
	case err == nil && isSmall(p, size):
		// Nearly always proven early. If not, the search gets the rest.
		err = forShare(0.8, o.runExact)(ctx, l)
	case err == nil && isWithinReach(p, size):
		// A proof is in doubt. Unless it comes at once, the search first gives it good
		// plans, and the front good bounds in case it does not come at all.
		err = inTurn(
			forShare(0.05, forAtMost(2*time.Second, o.runExact)),
			forShare(0.3, forAtMost(5*time.Second, o.runSearch)),
			o.runExact,
		)(ctx, l)
	case p.N <= maxMILPCustomers && milp.Ready(l, o.milpOptions()) == nil:
		err = o.runMILPBesideSearch(ctx, l)
	default:
		err = nil
	}
	if err != nil && !errors.Is(err, exact.ErrUnsuited) {
		return err
	}
	return inTurn(o.runSearch)(ctx, l)
}

const smallCustomers = 16

func isSmall(p *model.Problem, size exact.Size) bool {
	return p.N <= smallCustomers && size.Columns <= 10_000 && size.Assignments <= 5000
}

// isWithinReach leaves out problems that are seldom proven in minutes.
func isWithinReach(p *model.Problem, size exact.Size) bool {
	return p.N <= 20 || p.N <= 30 && size.Columns <= 25_000 || p.N <= 40 && size.Columns <= 1500
}

// Quick reports whether a problem is usually proven in a small part of the
// time limit, so that it loses nothing by sharing the cores.
func Quick(p *model.Problem, o Options, limit time.Duration) bool {
	size, err := exact.Measure(p)
	return err == nil && isSmall(p, size) && size.Columns <= 2000 && !p.Split && limit >= 10*time.Second && (o.Engine == "auto" || o.Engine == "exact")
}

// runMILPBesideSearch gives the MILP one core. The search writes to a ledger of
// its own, which counts only if the MILP ends without a proof: a proven front
// then does not depend on how far the search had come.
func (o Options) runMILPBesideSearch(ctx context.Context, l *ledger.Ledger) error {
	aside, others := ledger.New(l.Problem, l.Goal), o
	others.Threads = max(1, o.Threads-1)
	searchAside := func(ctx context.Context, _ *ledger.Ledger) error { return others.runSearch(ctx, aside) }
	var err error
	if o.Threads == 1 {
		err = inTurn(forShare(0.8, o.runMILP), searchAside)(ctx, l)
	} else {
		searching, stop := context.WithCancel(ctx)
		err = together(searchAside, func(ctx context.Context, l *ledger.Ledger) error {
			defer stop()
			return o.runMILP(ctx, l)
		})(searching, l)
		stop()
	}
	if !l.Proven() {
		l.Merge(aside)
	}
	return err
}
