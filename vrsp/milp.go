package vrsp

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/milp"
)

func (c *config) milpOptions() milp.Options {
	if c.Formulation == "published" {
		return milp.Options{Formulation: milp.Published}
	}
	return milp.Options{Formulation: milp.Tight}
}

// runMILP works through the ledger's goal with the MILP. The published model
// starts from nothing, as in the paper.
func (c *config) runMILP(ctx context.Context, l *ledger.Ledger) error {
	if err := c.prepareMILP(ctx, l); err != nil {
		return err
	}
	return milp.Run(ctx, l, c.milpOptions())
}

func (c *config) prepareMILP(ctx context.Context, l *ledger.Ledger) error {
	opts := c.milpOptions()
	if err := milp.Ready(l, opts); err != nil || opts.Formulation == milp.Published {
		return err
	}
	return c.warmStart(ctx, l)
}

// solveDirectly follows the paper: (25), then (26) or (29), then the least cost
// at the fleet size chosen.
func (c *config) solveDirectly(ctx context.Context, l *ledger.Ledger, o objective) error {
	if err := c.prepareMILP(ctx, l); err != nil {
		return err
	}
	opts := c.milpOptions()
	steps := []func(*Solution) error{
		func(s *Solution) error { return milp.Minimise(ctx, l, opts, tradeOff(s)) },
		func(s *Solution) error { return milp.Minimise(ctx, l, opts, milp.Cost(s.Vehicles)) },
		// A choice on the very edge of a tie may still be open: the front settles it.
		func(*Solution) error { return milp.Run(ctx, l, opts) },
	}
	if err := milp.LeastCost(ctx, l, opts, l.Problem.N); err != nil {
		return err
	}
	for _, step := range steps {
		s, err := c.lookUp(l, o)
		if err != nil || s.Plan == nil || s.Status == Optimal {
			return err
		}
		if err := step(s); err != nil {
			return err
		}
	}
	return nil
}

// lookUp returns what an objective chooses from all that a ledger knows so far.
func (c *config) lookUp(l *ledger.Ledger, o objective) (*Solution, error) {
	front, err := newFront(l, c.Solver)
	if err != nil {
		return nil, err
	}
	return front.choose(o, c.eta)
}

// tradeOff returns (26) or (29) with the η or the budget of a solution.
func tradeOff(s *Solution) milp.Objective {
	if s.Method == ByEpsilon {
		return milp.Within(s.Budget)
	}
	return milp.Weighted(s.Alpha, s.Eta)
}
