package given

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// LeastLate returns a problem in which the routes always have a schedule, and which prices
// only the time by which vehicles leave too late for their hard windows and the horizon.
// Each route's latest departure becomes a soft window at its first customer.
func (g *Routes) LeastLate() (*model.Problem, error) {
	in := g.p.Instance.Clone()
	s := &in.Settings
	s.Horizon, s.LatenessCost = math.Inf(1), 1
	s.OperatingCost, s.EarlinessCost, s.TravelCost, s.VehicleCost, s.CO2Cost = 0, 0, 0, 0, 0
	for i := range in.Customers {
		c := &in.Customers[i]
		c.Earliest, c.Latest, c.Hard, c.EarlinessCost, c.LatenessCost = 0, math.Inf(1), false, nil, nil
	}
	for _, tour := range g.Tours {
		var curve route.Curve
		curve.Set(g.p, tour.Stops, 0)
		first := tour.Stops[0]
		in.Customers[first-1].Latest = max(0, curve.Due+g.p.Time[0][first])
	}
	return model.Compile(in)
}

// Queueing lists what the vehicles miss with the departures of a plan for LeastLate.
func (g *Routes) Queueing(plan *model.Plan) (all []Violation) {
	for _, r := range plan.Routes {
		condition := ", as it leaves at " + model.When(g.p.Instance, r.Departure) + " in the least late schedule that was found"
		all = append(all, g.late(g.tourOf(r), r.Departure, condition)...)
	}
	return all
}
