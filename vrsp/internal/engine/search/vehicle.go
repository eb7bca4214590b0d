package search

import (
	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// vehicle is one route's stops, with all that is needed to price any departure
// from any dock without looking at them again.
type vehicle struct {
	stops   []int
	fill    route.Fill
	excess  float64     // pallets over the capacity
	loading float64     // time at the outbound dock
	travel  float64     // cost of the driving alone
	curve   route.Curve // cost of driving, earliness and lateness against the departure
	needs   []need      // of all stops, by load
	loads   loadSet     // of those; empty until asked for

	dock, turn int     // its place in the outbound queues
	relief     float64 // what the plan would save without it
	reliefAt   int64   // the version of the walk for which relief holds
}

// cost returns the route's cost and fines for a departure. The hottest loops add
// up the two parts themselves, since the compiler inlines each but not their sum.
func (r *vehicle) cost(departure float64, f *fines) float64 {
	return r.curve.Cost(departure) + r.fined(departure, f)
}

func (r *vehicle) fined(departure float64, f *fines) float64 {
	return f.pallet*r.excess + f.time*r.curve.TimeWarp(departure) + f.pressure(departure)
}

// measure sets the fill and the travel from the stops.
func (r *vehicle) measure(p *model.Problem) {
	r.fill, r.travel = route.FillOf(p, r.stops...), route.Travel(p, r.stops)
	r.excess, r.loading = r.fill.Excess(p), dock.Loading(p, r.fill.Pallets)
}

// shape sets the curve of a measured route.
func (r *vehicle) shape(p *model.Problem) { r.curve.Set(p, r.stops, r.travel) }

// excessAfter returns what the excess would be if the vehicle lost some orders and gained others.
func (r *vehicle) excessAfter(p *model.Problem, lost, gained route.Fill) float64 {
	return r.fill.Less(lost).Plus(gained).Excess(p)
}

// urgency returns the latest departure that costs no more than the earliest.
func (r *vehicle) urgency() float64 {
	if kinks := r.curve.Kinks; len(kinks) > 0 {
		return min(kinks[len(kinks)-1].At, r.curve.Last)
	}
	return r.curve.Last
}

// drawsFrom reports whether the vehicle may take goods from one of the loads.
func (r *vehicle) drawsFrom(loads *loadSet) bool {
	if r.loads[0]|r.loads[1]|r.loads[2]|r.loads[3] == 0 {
		for _, n := range r.needs {
			r.loads.add(int(n.load))
		}
	}
	return r.loads.meets(loads)
}
