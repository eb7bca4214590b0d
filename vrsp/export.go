package vrsp

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/milp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Export writes the MILP of an instance for another solver, in the format "lp"
// or "mps". The options give the Formulation, the settings and the objective,
// as for Solve. Each name shows its equation and its indices.
//
// Epsilon, and Weighted without Eta, rest on the least cost. Export then solves
// for it, with the options' engine and time limit, and states it and its status
// in a comment. Otherwise it solves nothing, and it never needs HiGHS itself.
func Export(ctx context.Context, w io.Writer, in *Instance, format string, options ...Option) error {
	c, err := configure(options)
	if err != nil {
		return err
	}
	if err := oneOf("format", format, "lp", "mps"); err != nil {
		return err
	}
	p, err := c.compile(in)
	if err != nil {
		return err
	}
	formulation := c.milpOptions().Formulation
	if err := milp.Fits(p, formulation); err != nil {
		return named(in, err)
	}
	goal, notes, err := c.exportObjective(ctx, p)
	if err != nil {
		return err
	}
	program, err := milp.Build(p, formulation, goal)
	if err != nil {
		return named(in, err)
	}
	program.Comments = append([]string{
		fmt.Sprintf("Written by crossdock %s: the %s formulation.", c.Version, c.Formulation),
		"Instance: " + p.Instance.Name,
		"Settings: " + p.Instance.Settings.String(),
	}, notes...)
	if format == "mps" {
		return program.WriteMPS(w)
	}
	return program.WriteLP(w)
}

// exportObjective returns the options' objective, and lines that describe it.
func (c *config) exportObjective(ctx context.Context, p *model.Problem) (goal milp.Objective, notes []string, err error) {
	o, err := c.oneObjective()
	switch {
	case err != nil:
		return goal, nil, err
	case o.method == ByCost:
		return milp.Cost(p.N), []string{"Objective: the cost (25)."}, nil
	case o.method == ByVehicles:
		return milp.Cost(o.vehicles), []string{fmt.Sprintf("Objective: the cost (25), with at most %d vehicles.", o.vehicles)}, nil
	case o.method == ByWeight && c.eta.name == "fixed" && !c.eta.wholeFront:
		eta := c.eta.of(nil)
		return milp.Weighted(o.alpha, eta), []string{weightedNote(o.alpha, eta, c.eta.name)}, nil
	}
	front, err := c.baseline(ctx, p, o.method == ByWeight && c.eta.wholeFront)
	if err != nil {
		return goal, nil, err
	}
	s, err := front.choose(o, c.eta)
	if err != nil {
		return goal, nil, err
	}
	note := weightedNote(s.Alpha, s.Eta, s.EtaRule)
	if o.method == ByEpsilon {
		note = fmt.Sprintf("Objective: the idleness (28), under (29) with epsilon = %v and so a budget of %v.", s.Epsilon, s.Budget)
	}
	return tradeOff(s), append([]string{note, leastCostNote(front)}, s.Warnings...), nil
}

// baseline solves for the least cost, or the whole front, and requires a plan.
func (c *config) baseline(ctx context.Context, p *model.Problem, wholeFront bool) (*Front, error) {
	front, err := c.solve(ctx, ledger.New(p, ledger.Goal{Cheapest: !wholeFront}), c.engine())
	switch {
	case err != nil:
		return nil, err
	case ctx.Err() != nil:
		return nil, named(p.Instance, fmt.Errorf("stopped while solving for the least cost: %w", ctx.Err()))
	case front.Status == Infeasible:
		return nil, named(p.Instance, model.Invalid("this objective rests on the least cost, but the instance has no plan"))
	case front.Status == Unknown:
		return nil, named(p.Instance, errors.New("this objective rests on the least cost, but no plan was found: allow more time"))
	}
	return front, nil
}

func weightedNote(alpha, eta float64, rule string) string {
	return fmt.Sprintf("Objective: the weighted sum (26), with alpha = %v and eta = %v (%s).", alpha, eta, rule)
}

func leastCostNote(f *Front) string {
	cost, bound := f.Cheapest().Cost, f.Bound(len(f.Instance.Customers))
	if ledger.Closed(bound, cost) {
		return fmt.Sprintf("Least cost: FO0 = %v, %s.", cost, Optimal)
	}
	return fmt.Sprintf("Least cost: FO0 = %v, %s: NOT PROVEN, the lower bound is %v.", cost, Feasible, bound)
}
