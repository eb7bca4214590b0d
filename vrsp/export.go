package vrsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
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
	if err := oneOf("format", format, "lp", "mps"); err != nil {
		return err
	}
	c, p, err := pose(in, options)
	if err != nil {
		return err
	}
	err = guarded(in, func() error { return engine.Exportable(p, c.runner.options()) })
	if err != nil {
		return err
	}
	goal, notes, err := exportObjective(ctx, p, c.question, c.runner)
	if err != nil {
		return err
	}
	if s := p.Instance.Scenario; s != nil {
		notes = slices.Concat([]string{"Scenario: " + s.Name}, scenarioNotes(p.Instance), notes)
	}
	if rules := model.Extensions(p.Instance); rules != nil {
		notes = append([]string{"Beyond the paper: " + strings.Join(rules, ", ") + "."}, notes...)
	}
	notes = append([]string{
		fmt.Sprintf("Written by crossdock %s: the %s formulation.", c.runner.Version, c.runner.Formulation),
		"Instance: " + p.Instance.Name,
		"Settings: " + p.Instance.Settings.String(),
	}, notes...)
	return guarded(in, func() error { return engine.Export(w, format, p, c.runner.options(), goal, notes) })
}

// exportObjective returns the objective asked for, and lines that describe it.
func exportObjective(ctx context.Context, p *model.Problem, q question, r runner) (goal milp.Objective, notes []string, err error) {
	o, err := q.one()
	if err != nil {
		return goal, nil, err
	}
	room, err := o.limit(p.Instance)
	switch {
	case err != nil:
		return goal, nil, err
	case o.method == ByCost:
		return milp.Cost(p.MaxSize()), []string{"Objective: the cost (25)."}, nil
	case o.method == ByVehicles:
		return milp.Cost(sizeWithin(p, room)), []string{fmt.Sprintf("Objective: the cost (25), with at most %d vehicles.", o.vehicles)}, nil
	case o.method == ByRoom:
		return milp.Cost(sizeWithin(p, room)), []string{fmt.Sprintf("Objective: the cost (25), with room for at most %d pallets.", room)}, nil
	case o.method == ByWeight && q.eta.name == "fixed" && !q.eta.wholeFront:
		eta := q.eta.of(nil)
		return milp.Weighted(o.alpha, eta), []string{weightedNote(o.alpha, eta, q.eta.name)}, nil
	}
	front, err := r.baseline(ctx, p, o.method == ByWeight && q.eta.wholeFront)
	if err != nil {
		return goal, nil, err
	}
	s, err := front.choose(o, q.eta)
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
func (r runner) baseline(ctx context.Context, p *model.Problem, wholeFront bool) (*Front, error) {
	front, err := r.front(ctx, ledger.New(p, ledger.Goal{Cheapest: !wholeFront}), engine.Run)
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
	cost, bound := f.Cheapest().Cost, f.BoundAtRoom(math.MaxInt)
	if ledger.Closed(bound, cost) {
		return fmt.Sprintf("Least cost: FO0 = %v, %s.", cost, Optimal)
	}
	return fmt.Sprintf("Least cost: FO0 = %v, %s: NOT PROVEN, the lower bound is %v.", cost, Feasible, bound)
}
