package vrsp

import (
	"context"
	"errors"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/exact"
	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// runAuto gives the best answer that the time allows.
func (c *config) runAuto(ctx context.Context, l *ledger.Ledger) error {
	size, err := exact.Measure(l.Problem)
	if err != nil {
		return c.runSearch(ctx, l)
	}
	if isSmall(l.Problem, size) {
		// Nearly always proven early. If not, the search gets the rest.
		err = forShare(0.8, c.runExact)(ctx, l)
	} else if err = forShare(0.7, forAtMost(8*time.Second, c.runSearch))(ctx, l); err == nil {
		// A proof is in doubt, and comes sooner from good plans.
		err = c.runExact(ctx, l)
	}
	if err != nil && !errors.Is(err, exact.ErrUnsuited) {
		return err
	}
	return inTurn(c.runSearch)(ctx, l)
}

func isSmall(p *model.Problem, size exact.Size) bool {
	return p.N <= 18 && size.Cargoes <= 5000 && size.Assignments <= 5000
}

// quick reports whether a problem is usually proven in a small part of the
// time limit, so that it loses nothing by sharing the cores.
func (c *config) quick(p *model.Problem) bool {
	size, err := exact.Measure(p)
	return err == nil && isSmall(p, size) && c.TimeLimit >= 10 && (c.Engine == "auto" || c.Engine == "exact")
}
