package milp

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// care says how far HiGHS is trusted in one attempt.
type care int

const (
	quick   care = iota
	careful      // no presolve, a finer tolerance and exact weights, for when the first answer does not hold up
)

const (
	// tolerance is how far, in the solver's units, a row may be broken or a
	// binary be from 0 or 1. Bounds are lowered by as much.
	tolerance = 1e-7
	// widest is the largest time, in the solver's units, at which its bounds
	// are believed: beyond it, an M times the tolerance is a whole trip.
	widest = 1e7
)

// attempt is one run of HiGHS on one question.
type attempt struct {
	*builder
	question *question
	lib      *highs.Library
	care     care
}

// newAttempt builds the model. It returns nil if ctx ends first.
func newAttempt(ctx context.Context, q *question, f Formulation, care care) (*attempt, error) {
	lib, err := highs.Load()
	if err != nil {
		return nil, err
	}
	built := make(chan *builder, 1)
	go func() {
		d := convert(q.ledger.Problem, q.units)
		if care == quick {
			d.coarsenWeights()
		}
		built <- build(d, f, q.request(f))
	}()
	select {
	case b := <-built:
		return &attempt{builder: b, question: q, lib: lib, care: care}, nil
	case <-ctx.Done():
		return nil, nil
	}
}

// trusted reports whether the model's numbers are within what HiGHS can prove
// things about.
func (a *attempt) trusted() bool { return a.lim.latest() <= widest }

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
	result, err := a.lib.Solve(ctx, a.Program, opts)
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

func (a *attempt) settings() map[string]string {
	s := map[string]string{
		"mip_rel_gap":               "1e-9",
		"mip_abs_gap":               "0",
		"mip_feasibility_tolerance": strconv.FormatFloat(tolerance, 'g', -1, 64),
	}
	if a.care == careful {
		s["presolve"], s["mip_feasibility_tolerance"] = "off", "1e-9"
	}
	return s
}

// start returns the known plan as a solution, or nil.
func (a *attempt) start(ctx context.Context) []float64 {
	if a.question.known == nil {
		return nil
	}
	values, ok := a.binaries(dock.DraftOf(a.given, a.question.known.Plan))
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
	result, err := a.lib.Solve(ctx, m, highs.Options{Settings: map[string]string{"primal_feasibility_tolerance": "1e-10"}})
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
			return a.question.ledger.Offer(plan)
		}
	}
	return nil
}

func (a *attempt) report(ctx context.Context, bound, best float64) {
	u := progress.Update{Label: fmt.Sprintf("MILP with at most %d vehicles: no plan yet", a.question.vehicles)}
	if !math.IsInf(best, 1) {
		if u.Fraction = 1; best > 0 {
			u.Fraction = min(1, max(0, bound/best))
		}
		u.Label = fmt.Sprintf("MILP with at most %d vehicles: gap %.1f%%", a.question.vehicles, 100*(1-u.Fraction))
	}
	progress.Report(ctx, u)
}
