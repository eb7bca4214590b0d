package vrsp

import (
	"fmt"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Checked passes the point's Plan through the checker on its Instance, and returns
// the point with all its other fields worked out from those two. So a plan of your
// own becomes a point: Point{Instance: in, Plan: plan}.Checked(). Tables, figures
// and Against do this themselves.
//
// The Status and the Bound stay only if the instance is still the one that was solved,
// and the room and the cost were right already; otherwise they are Feasible and 0, or
// with no plan Unknown and 0. The error lists what the plan breaks.
func (p Point) Checked() (Point, error) {
	// A front can be written down as numbers alone, with plans that have no route.
	if p.Plan != nil && p.Vehicles > 0 && len(p.Plan.Routes) == 0 || p.Plan == nil && p.Instance == nil {
		return p, nil
	}
	if p.Instance == nil {
		return p, model.Invalid("the point has a plan, but no instance")
	}
	in, now := labelled(p.Instance), origin{hash: model.Hash(p.Instance)}
	solved := p.InstanceHash == now.hash
	p.Instance = in
	if p.Plan == nil {
		if !solved && p.InstanceHash != "" {
			p = Point{Instance: in, Status: Unknown}
		}
		return p, nil
	}
	if !solved {
		p.Status, p.Bound = "", 0
		if err := in.Validate(); err != nil {
			return p, named(in, err)
		}
	}
	costs, err := model.CheckValid(in, p.Plan)
	if err != nil {
		return p, named(in, fmt.Errorf("the plan fails the check: %w", err))
	}
	out := newPoint(in, now, p.Plan, costs)
	if solved && p.Status != "" && out.Vehicles == p.Vehicles && out.Room == p.room() && !pareto.Below(out.Cost, p.Cost) && !pareto.Below(p.Cost, out.Cost) {
		out.Status, out.Bound, out.GivenRoutes, out.Version = p.Status, p.Bound, p.GivenRoutes, p.Version
	}
	return out, nil
}

// labelled returns an instance with its settings filled in and the Source that its
// numbers earn. It is a copy only if that changes it.
func labelled(in *Instance) *Instance {
	settings, source := model.SettingsOf(in), model.SourceOfSolved(in)
	if settings == in.Settings && source == in.Source {
		return in
	}
	in = new(*in)
	in.Settings, in.Source = settings, source
	return in
}

// checked is Checked for the point of a solution.
func (s *Solution) checked() (*Solution, error) {
	point, err := s.Checked()
	out := *s
	out.Point = point
	if s.InstanceHash != "" && point.InstanceHash != s.InstanceHash {
		out.Baseline, out.Reason, out.Violations = nil, "", nil // they are those of the instance that was solved
	}
	return &out, err
}

// newPoint returns the point of a checked plan, with nothing proven.
func newPoint(in *Instance, from origin, plan *Plan, costs Costs) Point {
	room, footprint := model.Room(in, plan.Routes...), model.FootprintOf(in, plan.Routes...)
	return Point{
		Instance: in, Vehicles: len(plan.Routes), Room: room, Cost: costs.Total(), Status: Feasible,
		Occupancy: 100 * float64(in.Pallets()) / float64(room),
		Costs:     costs, Plan: plan, Distance: footprint.Distance, CO2: footprint.CO2,
		InstanceHash: from.hash, Version: from.version,
	}
}

// Gap returns by how much the cost may be above the least, as a share of the cost.
// It is 1 for a plan of your own, which has no bound.
func (p Point) Gap() float64 {
	switch {
	case p.Plan != nil && p.Vehicles == 0:
		return 1
	case p.Cost == 0:
		return 0
	}
	return (p.Cost - p.Bound) / p.Cost
}

// Idleness returns (28), the sum over the vehicles of the empty share of each. In a
// mixed fleet it is the empty room over the capacity of the largest type.
func (p Point) Idleness() float64 {
	if p.Plan == nil {
		return 0
	}
	return idleness(p.Instance, p.room())
}

// fitsInstance reports whether the instance has every load, customer, product and
// vehicle type that the plan names, so that the plan can be listed even if it breaks a rule.
func (p Point) fitsInstance() bool {
	in := p.Instance
	lacks := func(number, count int) bool { return number < 1 || number > count }
	return knowsTypes(in, p.Plan.Routes) &&
		!slices.ContainsFunc(p.Plan.Inbound, func(u Unloading) bool { return lacks(u.Load, len(in.Loads)) }) &&
		!slices.ContainsFunc(p.Plan.Routes, func(r Route) bool {
			return slices.ContainsFunc(r.Stops, func(s Stop) bool { return lacks(s.Customer, len(in.Customers)) }) ||
				slices.ContainsFunc(r.Transfers, func(t Transfer) bool { return lacks(t.Load, len(in.Loads)) || lacks(t.Product, len(in.Products)) })
		})
}
