package vrsp

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/given"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Evaluate chooses the best docks, transfers and times for given routes. The solution's
// Status and Bound speak of these routes alone: Optimal says that they cannot be driven more
// cheaply, and nothing of other routes. Against compares it with any other plan.
//
// Routes that break a rule are Infeasible, and Violations has every reason. A customer who is
// missing, doubled or unknown is an error. When the time limit or ctx ends first, it returns
// the best that it has, with a true bound and status, and no error.
func Evaluate(ctx context.Context, in *Instance, routes Routes, options ...Option) (*Solution, error) {
	c, p, err := pose(in, options)
	switch {
	case err != nil:
		return nil, err
	case len(c.question.objectives) > 0:
		return nil, model.Invalid("given routes fix the vehicles, so there is no objective to choose by")
	case len(c.runner.starts) > 0:
		return nil, model.Invalid("given routes are kept as they are, so there is nothing to start from")
	}
	if err := c.edits.refuseWarnings(in, routes.Warnings); err != nil {
		return nil, err
	}
	g, err := given.New(p, routes)
	if err != nil {
		return nil, named(in, err)
	}
	var s *Solution
	err = guarded(p.Instance, func() (err error) {
		s, err = c.runner.evaluate(ctx, p, g)
		return err
	})
	if err != nil {
		return nil, err
	}
	s.Method, s.GivenRoutes, s.Baseline = ByRoutes, true, nil
	s.Warnings = slices.Concat(s.Warnings, routes.Warnings)
	return s, nil
}

func (r runner) evaluate(ctx context.Context, p *model.Problem, g *given.Routes) (*Solution, error) {
	ctx, cancel := context.WithTimeout(ctx, r.limit())
	defer cancel()
	if violations := g.Violations(); violations != nil {
		return r.refusal(p.Instance, "the routes break the rules", violations), nil
	}
	front, err := r.schedule(ctx, p, g)
	if err != nil {
		return nil, err
	}
	if front.Status == Infeasible {
		return r.explainQueues(ctx, p, g)
	}
	s, err := front.choose(objective{method: ByCost}, etaRule{})
	if err == nil && s.Plan != nil {
		s.Plan = g.Named(s.Plan)
	}
	return s, err
}

// schedule returns a front whose one point, if it has any, keeps the routes.
func (r runner) schedule(ctx context.Context, p *model.Problem, g *given.Routes) (*Front, error) {
	l, options := ledger.New(p, ledger.Goal{Cheapest: true}), r.options()
	options.Routes = g.Tours
	if err := r.fill(ctx, l, engine.Run, options); err != nil {
		return nil, err
	}
	return newFront(l, r.Solver)
}

// explanationLimit is the most time spent on saying who is late in routes that have no schedule.
const explanationLimit = 5 * time.Second

// explainQueues is for routes that are proven to have no schedule, though no vehicle is at fault alone.
func (r runner) explainQueues(ctx context.Context, p *model.Problem, g *given.Routes) (*Solution, error) {
	ctx, cancel := context.WithTimeout(ctx, explanationLimit)
	defer cancel()
	relaxed, err := g.LeastLate()
	if err != nil {
		return nil, err
	}
	front, err := r.schedule(ctx, relaxed, g)
	if err != nil {
		return nil, err
	}
	var violations []Violation
	if best := front.Cheapest(); best != nil {
		violations = g.Queueing(best.Plan)
	}
	return r.refusal(p.Instance, "no schedule of the docks has every vehicle loaded in time for its hard windows and the horizon", violations), nil
}

// refusal is the solution of routes that break a rule.
func (r runner) refusal(in *Instance, summary string, violations []Violation) *Solution {
	return &Solution{
		Point:  Point{Instance: in, Status: Infeasible, Bound: math.Inf(1), InstanceHash: model.Hash(in), Version: r.Version},
		Reason: given.Reason(summary, violations),
		Solver: r.Solver, Warnings: slices.Clone(in.Warnings), Violations: violations,
	}
}

// refuseWarnings returns the error of Strict, if that is among the edits, for the warnings of another file.
func (e edits) refuseWarnings(in *Instance, warnings []string) error {
	if len(warnings) == 0 {
		return nil
	}
	doubted := *in
	doubted.Warnings = warnings
	_, err := e.compile(&doubted)
	return err
}

// optimalForRoutes is how a note counts a point that is Optimal among the plans with its routes.
const optimalForRoutes Status = "optimal for the given routes"

func (p Point) notedStatus() Status {
	if p.GivenRoutes && p.Status == Optimal {
		return optimalForRoutes
	}
	return p.Status
}
