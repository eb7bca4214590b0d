package milp

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
)

const (
	// budgetMargin is the share by which a solve may overdraw its budget, so that
	// a fleet that it rules out is dearer by more than a tie.
	budgetMargin = 100 * ledger.Tie
	// maxVehiclePrice caps the price of a vehicle in (26), in usual costs. A
	// higher one would drown the cost in rounding.
	maxVehiclePrice = 1000
	// budgetSlack is added to a budget too, in the solver's units, for one near 0.
	budgetSlack = 10 * feasibility
	// cutoffMargin is the share by which the cutoff is above the known plan, so that the plan is inside it.
	cutoffMargin = 10 * ledger.Gap
	// A bound is refuted if it is above a checked plan by this share, plus so much in the solver's units.
	refutingShare, refutingSlack = ledger.Gap / 10, 100 * feasibility
	// idlenessError is far above the solver's error in (28). A fleet size that is
	// nearer than that to the bound is left open.
	idlenessError = 1e-3
)

// Minimise solves for one objective. It offers the ledger each plan that it
// meets, and then states what it has proven as bounds on cost by fleet size.
func Minimise(ctx context.Context, l *ledger.Ledger, opts Options, o Objective) error {
	if err := Ready(l, opts); err != nil {
		return err
	}
	o.size = min(o.size, l.Problem.MaxSize())
	for _, careful := range []bool{false, true} {
		q := newSubproblem(l, o)
		if q.smallest > o.size || stopped(ctx) {
			break
		}
		a, err := newAttempt(ctx, q, opts.Formulation, careful)
		if a == nil || err != nil {
			return err
		}
		result, err := a.solve(ctx)
		if err != nil {
			return err
		}
		// The solver's word for it is not enough to say that nothing exists.
		if result.Status == highs.Infeasible && !careful && math.IsInf(o.budget, 1) {
			continue
		}
		if a.trusted() && q.prove(result.Bound) {
			return nil
		}
	}
	return nil
}

// stopped reports whether ctx has ended, which is not an error to an engine.
func stopped(ctx context.Context) bool { return ctx.Err() != nil }

// subproblem is an objective together with what a ledger already knows about it.
type subproblem struct {
	Objective // with a weight of 1 on cost, or else on idleness
	ledger    *ledger.Ledger
	units     units
	scale     float64       // how much of the objective is 1 to the solver
	known     *ledger.Entry // the best plan for the objective, or nil
	smallest  int           // no smaller fleet can do better than that
}

func newSubproblem(l *ledger.Ledger, o Objective) *subproblem {
	lower, upper := l.Bounds()
	q := &subproblem{Objective: o, ledger: l, units: solverUnits(l.Problem, min(upper[o.size], o.budget))}
	q.budget = o.budget*(1+budgetMargin) + budgetSlack*q.units.money
	if o.cost > 0 {
		q.scale, q.cost, q.idleness = q.units.money, 1, min(o.idleness/o.cost, maxVehiclePrice*usualCost*q.units.money)
	} else {
		q.scale, q.idleness = 1, 1
	}
	q.known = q.best()
	for q.smallest <= o.size && q.pruned(q.smallest, lower[q.smallest]) {
		q.smallest++
	}
	if q.known != nil && q.smallest <= o.size {
		q.smallest = min(q.smallest, q.known.Size) // or it could not be the start
	}
	return q
}

// value returns the objective of a plan, which is +Inf over the budget.
func (q *subproblem) value(size int, cost float64) float64 {
	if cost > q.budget || math.IsInf(cost, 1) {
		return math.Inf(1)
	}
	return q.cost*cost + q.idleness*q.idle(size)
}

// idle is (28) for a fleet size.
func (q *subproblem) idle(size int) float64 {
	p := q.ledger.Problem
	return float64(p.Rooms[size]-p.Instance.Pallets()) / float64(p.Capacity)
}

// idleStep is the least by which (28) differs between two fleet sizes.
func (q *subproblem) idleStep() float64 {
	p, step := q.ledger.Problem, math.MaxInt
	for k, room := range p.Rooms[1:] {
		step = min(step, room-p.Rooms[k])
	}
	return float64(step) / float64(p.Capacity)
}

func (q *subproblem) valueOf(e *ledger.Entry) float64 {
	if e == nil {
		return math.Inf(1)
	}
	return q.value(e.Size, e.Costs.Total())
}

// best returns the ledger's best plan for the objective, or nil.
func (q *subproblem) best() *ledger.Entry {
	var best *ledger.Entry
	for k := 1; k <= q.size; k++ {
		if e := q.ledger.Best(k); q.valueOf(e) < q.valueOf(best) {
			best = e
		}
	}
	return best
}

// pruned reports whether a bound on the cost of a fleet size leaves it no way
// to beat the known plan.
func (q *subproblem) pruned(size int, bound float64) bool {
	return ledger.Closed(q.value(size, bound), q.valueOf(q.known))
}

// cutoff returns a cost above which no plan is as good as the known one.
func (q *subproblem) cutoff() float64 {
	if q.cost == 0 {
		return q.budget
	}
	return min(q.budget, (q.valueOf(q.known)-q.idleness*q.idle(q.smallest))*(1+cutoffMargin))
}

// request returns the subproblem in the solver's units.
func (q *subproblem) request(f Formulation) request {
	r := request{Objective: q.Objective, cutoff: math.Inf(1), smallest: q.smallest}
	r.idleness, r.budget = q.idleness/q.scale, q.budget/q.units.money
	if f.has(knownPlan) {
		r.cutoff = q.cutoff() / q.units.money
	}
	return r
}

// prove turns the solver's bound on the objective into bounds on cost, unless a
// checked plan refutes it. It reports whether the best plan is then proven.
func (q *subproblem) prove(solverBound float64) bool {
	bound, best := (solverBound-feasibility)*q.scale, q.valueOf(q.best())
	if bound > best*(1+refutingShare)+refutingSlack*q.scale {
		return false
	}
	bound = min(bound, best)
	for k := q.smallest; k <= q.size; k++ {
		// A plan of fleet size k is over the budget, or its objective is no
		// less than the bound.
		left := bound - q.idleness*q.idle(k)
		switch {
		case q.cost > 0:
			q.ledger.RaiseExactly(k, min(left, q.budget))
		case left > idlenessError:
			q.ledger.RaiseExactly(k, q.budget)
		}
	}
	if q.cost == 0 {
		return bound > best-q.idleStep()/2 || math.IsInf(bound, 1)
	}
	return ledger.Closed(max(bound, 0), best)
}
