package vrsp

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// Solve returns the plan of least cost, or the one that Weighted, Epsilon or
// AtMost chooses. When the time limit or ctx ends first, it returns the best
// that it has, with a true bound and status, and no error.
func Solve(ctx context.Context, in *Instance, options ...Option) (*Solution, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	o, err := c.oneObjective()
	if err != nil {
		return nil, err
	}
	p, err := c.compile(in)
	if err != nil {
		return nil, err
	}
	goal, engine := ledger.Goal{}, c.engine()
	switch {
	case o.method == ByCost || o.method == ByVehicles:
		goal = ledger.Goal{Cheapest: true, MaxVehicles: o.vehicles}
	case c.Engine == "milp" && (o.method == ByEpsilon || !c.eta.wholeFront):
		engine = func(ctx context.Context, l *ledger.Ledger) error { return c.solveDirectly(ctx, l, o) }
	}
	front, err := c.solve(ctx, ledger.New(p, goal), engine)
	if err != nil {
		return nil, err
	}
	s, err := front.choose(o, c.eta)
	if err == nil && o.method == ByVehicles {
		s.Baseline = nil
	}
	return s, err
}
