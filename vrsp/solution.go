package vrsp

import (
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Solution is the point that one objective chooses. Its Status is Optimal only
// if the choice is proven too, with the least cost behind η and the budget. If
// there is no plan, Plan is nil and the Status says why.
type Solution struct {
	Point

	Method      Method
	Alpha       float64 // ByWeight: the weight of idleness
	Eta         float64 // ByWeight: the cost of one vehicle's worth of idle room
	EtaRule     string  // ByWeight: where Eta comes from
	Epsilon     float64 // ByEpsilon: the rise in cost allowed, as a share
	Budget      float64 // ByEpsilon: (1+Epsilon) × the least cost
	MaxVehicles int     // ByVehicles: the limit
	MaxRoom     int     // ByRoom: the limit, in pallets

	// Baseline is the least-cost point, whose cost is the paper's FO₀. It is
	// nil if there is no plan, and after Evaluate or Solve with AtMost or AtMostRoom, which do not need it.
	Baseline *Point
	Reason   string   // why no plan exists, where that is known
	Warnings []string // the front's, and then those of the objective and the plan
	Solver   Solver

	// Violations has, for ByRoutes, each way in which the routes break a rule. Reason lists them too.
	Violations []Violation
}

// ownWarnings leaves out those of the instance, which its tables note.
func (s *Solution) ownWarnings() []string {
	if s.Instance == nil {
		return s.Warnings
	}
	return without(s.Warnings, s.Instance.Warnings)
}

// without returns a copy of some texts that lacks the others.
func without(texts, others []string) []string {
	return slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return slices.Contains(others, text) })
}

// Choose looks an objective up on the front, without solving anything.
func (f *Front) Choose(options ...Option) (*Solution, error) {
	q, err := questionOf(options)
	if err != nil {
		return nil, err
	}
	o, err := q.one()
	if err != nil {
		return nil, err
	}
	return f.choose(o, q.eta)
}

// questionOf reads the options of a look-up on fronts in hand.
func questionOf(options []Option) (question, error) {
	c, err := configure(options)
	if err == nil && len(c.edits) > 0 {
		err = model.Invalid("the settings of a front in hand cannot change: solve again with the new ones")
	}
	return c.question, err
}

func (f *Front) choose(o objective, eta etaRule) (*Solution, error) {
	if f == nil || f.Instance == nil {
		return nil, model.Invalid("there is no front")
	}
	s := &Solution{
		Method: o.method, Alpha: o.alpha, Epsilon: o.epsilon, MaxVehicles: o.vehicles, MaxRoom: o.room,
		Baseline: f.Cheapest(), Reason: f.Reason, Solver: f.Solver, Warnings: without(f.Warnings, f.fleetWarnings()),
	}
	limit, err := o.limit(f.Instance)
	if err != nil {
		return nil, err
	}
	if len(f.Points) == 0 || f.Points[0].roomIn(f.Instance) > limit {
		f.chooseNothing(s, limit)
		return s, nil
	}
	proven := f.BoundAtRoom(limit) // what the choice rests on: the least cost within the limit
	for _, p := range f.Points {
		if p.roomIn(f.Instance) <= limit {
			s.Point = p
		}
	}
	sure := ledger.Closed(proven, s.Cost)
	switch o.method {
	case ByWeight:
		s.Eta, s.EtaRule = eta.of(f), eta.name
		if err := quantity("eta by the rule "+eta.name, s.Eta); err != nil {
			return nil, named(f.Instance, err)
		}
		sure = f.chooseByWeight(s) && sure && !eta.wholeFront
	case ByEpsilon:
		sure = f.chooseByBudget(s) && sure
	default:
		// A larger fleet was allowed, so the bound has to cover it too.
		s.Bound = proven
	}
	s.Warnings = append(s.Warnings, model.FleetWarnings(f.Instance, s.Vehicles)...)
	if !sure && f.Status != Optimal {
		s.Status = Feasible
	}
	return s, nil
}

func (f *Front) chooseNothing(s *Solution, limit int) {
	s.Point = Point{Instance: f.Instance, Status: Unknown, Bound: f.BoundAtRoom(limit), InstanceHash: f.origin.hash, Version: f.origin.version}
	if !math.IsInf(s.Bound, 1) {
		return
	}
	s.Status = Infeasible
	switch {
	case f.Status == Infeasible:
	case s.Method == ByRoom:
		s.Reason = fmt.Sprintf("every plan needs room for at least %d pallets", f.leastRoom())
	default:
		s.Reason = fmt.Sprintf("every plan needs at least %d vehicles", f.FleetBound)
	}
}

// chooseByWeight minimises (26), and reports whether the bounds rule out
// every other room.
func (f *Front) chooseByWeight(s *Solution) bool {
	if s.Alpha == 1 {
		s.Point = f.Points[0]
		return s.roomIn(f.Instance) == f.leastRoom()
	}
	if s.Eta == 0 && s.Alpha > 0 && (len(f.Points) > 1 || s.EtaRule != "range") {
		s.Warnings = append(s.Warnings, "eta is 0, so every alpha below 1 gives the least cost: give a larger eta")
	}
	chosen, least := f.shape().ByWeight(s.Alpha, s.Eta)
	s.Point = f.Points[chosen]
	for _, b := range f.bounds {
		if !ledger.Closed(f.plain(b.Room, b.Bound).Weighted(s.Alpha, s.Eta), least) {
			return false
		}
	}
	return true
}

// chooseByBudget minimises (28) under (29), and reports whether the bounds rule
// out any less room.
func (f *Front) chooseByBudget(s *Solution) bool {
	s.Budget = (1 + s.Epsilon) * s.Baseline.Cost
	s.Point = f.Points[f.shape().ByBudget(s.Budget)]
	return ledger.Below(s.Budget, f.BoundAtRoom(s.roomIn(f.Instance)-1))
}
