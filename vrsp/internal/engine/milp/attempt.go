package milp

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

const (
	// feasibility is how far, in the solver's units, a row may be broken or a
	// binary be from 0 or 1. Bounds are lowered by as much.
	feasibility = 1e-7
	// fineFeasibility is the same in a careful attempt.
	fineFeasibility = "1e-9"
	// flowFeasibility, the least that HiGHS takes, is for the times and flows of fixed binaries.
	flowFeasibility = "1e-10"
	// solverGap is the relative gap at which HiGHS stops, well within ledger.Gap.
	solverGap = "1e-9"
	// maxTrustedTime is the largest time, in the solver's units, at which its bounds
	// are believed: beyond it, an M times feasibility is as long as a leg.
	maxTrustedTime = 1e7
)

// attempt is one run of HiGHS on one subproblem.
type attempt struct {
	*builder
	subproblem *subproblem
	lib        *highs.Library
	reduced    *lp.Program // what HiGHS is given
	careful    bool        // a finer tolerance and exact limits, for when the first answer does not hold up
}

// newAttempt builds the model. It returns nil, and no error, if ctx ends first.
func newAttempt(ctx context.Context, q *subproblem, f Formulation, careful bool) (*attempt, error) {
	a, built := &attempt{subproblem: q, careful: careful}, make(chan error, 1)
	go func() {
		built <- crash.Catch(func() (err error) {
			d := convert(q.ledger.Problem, q.units)
			if !careful {
				d.coarsenLimits()
			}
			a.builder = build(d, f, q.request(f))
			a.reduced = a.Reduced()
			a.lib, err = highs.Load()
			return err
		})
	}()
	select {
	case err := <-built:
		return a, err
	case <-ctx.Done():
		return nil, nil
	}
}

// trusted reports whether the model's numbers are within what HiGHS can prove
// things about.
func (a *attempt) trusted() bool { return a.lim.latest() <= maxTrustedTime }

func (a *attempt) solve(ctx context.Context) (highs.Result, error) {
	var rejected error
	start := a.start(ctx)
	opts := highs.Options{
		Start:      start,
		Hints:      a.hints(start != nil),
		Settings:   a.settings(),
		OnSolution: func(values []float64) { rejected = errors.Join(rejected, a.offer(ctx, values)) },
		OnProgress: func(bound, best float64) { a.report(ctx, bound, best) },
	}
	result, err := a.lib.Solve(ctx, a.reduced, opts)
	if errors.Is(err, highs.ErrModel) {
		return result, model.Invalid("the instance's numbers differ too much in size for the MILP: use another engine")
	}
	if result.Values != nil {
		opts.OnSolution(result.Values)
	}
	return result, errors.Join(err, rejected)
}

// proofOnly spends no time on finding plans, for a start that is already good.
var proofOnly = map[string]string{
	"mip_heuristic_effort":                "0",
	"mip_heuristic_run_feasibility_jump":  "false",
	"mip_heuristic_run_rins":              "false",
	"mip_heuristic_run_rens":              "false",
	"mip_heuristic_run_root_reduced_cost": "false",
}

// branchEarly suits the tight model, whose many small nodes are cheaper than
// the solver's own cuts, restarts and strong branching.
var branchEarly = map[string]string{
	"mip_pool_soft_limit":               "1",
	"mip_allow_cut_separation_at_nodes": "false",
	"mip_pscost_minreliable":            "1",
	"mip_allow_restart":                 "false",
}

func (a *attempt) hints(started bool) map[string]string {
	hints := map[string]string{}
	if a.has(solverHints) {
		maps.Copy(hints, branchEarly)
		if started {
			maps.Copy(hints, proofOnly)
		}
	}
	return hints
}

// settings switch HiGHS's presolve off: it has cut off the optimum of a small, well scaled
// model, and a false bound cannot be told from a true one.
func (a *attempt) settings() map[string]string {
	s := map[string]string{"presolve": "off", "mip_rel_gap": solverGap, "mip_abs_gap": "0", "mip_feasibility_tolerance": fmt.Sprint(feasibility)}
	if a.careful {
		s["mip_feasibility_tolerance"] = fineFeasibility
	}
	return s
}

// start returns the known plan as a solution, or nil.
func (a *attempt) start(ctx context.Context) []float64 {
	if a.subproblem.known == nil {
		return nil
	}
	values, ok := a.binaries(dock.DraftOf(a.given, a.subproblem.known.Plan))
	if !ok {
		return nil
	}
	return a.complete(ctx, values)
}

// complete returns the cheapest times and flows for a solution's binary
// variables, rounded, or nil if it finds none.
func (a *attempt) complete(ctx context.Context, values []float64) []float64 {
	m := new(*a.Program)
	m.Cost, m.Lower, m.Upper, m.Integer = make([]float64, len(m.Cost)), slices.Clone(m.Lower), slices.Clone(m.Upper), nil
	for _, term := range a.cost() {
		m.Cost[term.Var.Column()] = term.Coefficient
	}
	for c, integer := range a.Integer {
		if integer {
			m.Lower[c], m.Upper[c] = math.Round(values[c]), math.Round(values[c])
		}
	}
	result, err := a.lib.Solve(ctx, m, highs.Options{Settings: map[string]string{"primal_feasibility_tolerance": flowFeasibility}})
	if err != nil || result.Status != highs.Optimal {
		return nil
	}
	return result.Values
}

// offer makes a plan of a solution and gives it to the ledger. A solution that
// holds only within the solver's tolerances gives no plan.
func (a *attempt) offer(ctx context.Context, values []float64) error {
	if a.Split {
		if exact := a.complete(ctx, values); exact != nil {
			values = exact
		}
	}
	if draft, ok := a.draft(values); ok {
		if plan, late := dock.Schedule(a.given, draft); late == nil {
			return a.subproblem.ledger.Offer(plan)
		}
	}
	return nil
}

func (a *attempt) report(ctx context.Context, bound, best float64) {
	limit := fmt.Sprintf("at most %d vehicles", a.subproblem.size)
	if !model.SameCapacity(a.Instance) {
		limit = fmt.Sprintf("room for at most %d pallets", a.Rooms[a.subproblem.size])
	}
	u := progress.Update{Label: fmt.Sprintf("MILP with %s: no plan yet", limit)}
	if !math.IsInf(best, 1) {
		u.Fraction = 1
		if best > 0 {
			u.Fraction = min(1, max(0, bound/best))
		}
		u.Label = fmt.Sprintf("MILP with %s: gap %.1f%%", limit, 100*(1-u.Fraction))
	}
	progress.Report(ctx, u)
}
