package vrsp

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/milp"
)

// Solve returns the plan of least cost, or the one that Weighted, Epsilon, AtMost
// or AtMostRoom chooses. When the time limit or ctx ends first, it returns the best
// that it has, with a true bound and status, and no error.
func Solve(ctx context.Context, in *Instance, options ...Option) (*Solution, error) {
	c, p, err := pose(in, options)
	if err != nil {
		return nil, err
	}
	o, err := c.question.one()
	if err != nil {
		return nil, err
	}
	room, err := o.limit(p.Instance)
	if err != nil {
		return nil, err
	}
	goal, run, eta := ledger.Goal{}, engine.Run, c.question.eta
	switch {
	case o.method == ByCost || o.limited():
		// A MaxSize of 0 would allow any size.
		goal = ledger.Goal{Cheapest: true, MaxSize: max(1, sizeWithin(p, room))}
	case c.runner.Engine == "milp" && (o.method == ByEpsilon || !eta.wholeFront):
		run = func(ctx context.Context, l *ledger.Ledger, opts engine.Options) error {
			return engine.RunDirectly(ctx, l, opts, func() (engine.Choice, error) { return choiceSoFar(l, o, eta) })
		}
	}
	front, err := c.runner.front(ctx, ledger.New(p, goal), run)
	if err != nil {
		return nil, err
	}
	s, err := front.choose(o, eta)
	if err == nil && o.limited() {
		s.Baseline = nil
	}
	return s, err
}

// choiceSoFar returns what an objective chooses from all that a ledger knows.
func choiceSoFar(l *ledger.Ledger, o objective, eta etaRule) (engine.Choice, error) {
	front, err := newFront(l, Solver{})
	if err != nil {
		return engine.Choice{}, err
	}
	s, err := front.choose(o, eta)
	if err != nil {
		return engine.Choice{}, err
	}
	if s.Plan == nil || s.Status == Optimal {
		return engine.Choice{Final: true}, nil
	}
	return engine.Choice{TradeOff: tradeOff(s), Room: s.Room}, nil
}

// tradeOff returns (26) or (29) with the η or the budget of a solution.
func tradeOff(s *Solution) milp.Objective {
	if s.Method == ByEpsilon {
		return milp.Within(s.Budget)
	}
	return milp.Weighted(s.Alpha, s.Eta)
}
