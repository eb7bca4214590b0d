// Package quick has the combinatorial bounds, which need no search. For k vehicles
// it adds up bounds on travel, on the windows and on the last departure. Travel has
// a degree bound, and the radial bound of Haimovich and Rinnooy Kan (1985). Both take
// the cheapest type for each leg and the largest for each load, so a mixed fleet has a
// third, in which each customer pays for its share of one type.
package quick

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// The parts that can be switched off.
const DegreeBound, RadialBound relax.Part = "degree-bound", "radial-bound"

// Raise writes the bounds to the task's ledger. It returns those on travel alone,
// by exact number of vehicles.
func Raise(t *relax.Task) (travel []float64) {
	travel = make([]float64, t.N+1)
	if t.Uses(DegreeBound) {
		travel = degreeBounds(t.Relaxation)
	}
	if t.Uses(RadialBound) {
		for k, bound := range radialBounds(t.Relaxation) {
			travel[k] = max(travel[k], bound)
		}
	}
	if len(t.Fleet) > 1 || t.AnyType.LoadMatters() {
		haul, shares := shareBound(t.Relaxation)
		for k := range travel {
			travel[k] = max(travel[k]+haul, shares)
		}
	}
	windows, pallets := Windows(t.Relaxation), t.Instance.Pallets()
	release, shortestRoute := slices.Min(t.Release[1:]), math.Inf(1)
	for c := 1; c <= t.N; c++ {
		shortestRoute = min(shortestRoute, t.TimeOut[c]+t.Service[c]+t.TimeBack[c])
	}
	bounds := make([]float64, t.N+1)
	for k := 1; k <= t.N; k++ {
		finish := max(t.FirstFinish, release+dock.LeastMakespan(t.Problem, pallets, k, min(k, t.Docks)))
		cost := travel[k] + windows + t.OperatingCost*finish
		if finish+shortestRoute > relax.High(t.Horizon) {
			cost = math.Inf(1)
		}
		bounds[k] = t.Safe(cost, cost)
	}
	t.RaiseByVehicles(bounds)
	return travel
}

// Windows returns the cost of the earliness and lateness that the customers would
// have with a vehicle each and no queue, or +Inf if one cannot be served at all.
func Windows(p *relax.Relaxation) (cost float64) {
	for c := 1; c <= p.N; c++ {
		soonest, latest := p.FirstVisit(c), p.LastVisit(c)
		if soonest > latest || !slices.ContainsFunc(p.Fleet, func(v *route.Vehicle) bool { return p.Takes(v, c) }) {
			return math.Inf(1)
		}
		cost += p.EarlyPrice[c]*max(0, p.Earliest[c]-latest) + p.LatePrice[c]*max(0, soonest-p.Latest[c])
	}
	return cost
}

// degreeBounds lets each customer be reached by its cheapest leg, except that k
// are reached from the cross-dock and k are left for it.
func degreeBounds(p *relax.Relaxation) []float64 {
	cheapest := slices.Repeat([]float64{math.Inf(1)}, p.N+1)
	for from := 1; from <= p.N; from++ {
		for to, cost := range p.Legs[from] {
			if cost < cheapest[to] && to != from {
				cheapest[to] = cost
			}
		}
	}
	if p.N == 1 {
		cheapest[1] = 0
	}
	extra, home := make([]float64, p.N+1), make([]float64, p.N+1)
	for c := 1; c <= p.N; c++ {
		extra[c], home[c] = p.Legs[0][c]-cheapest[c], p.Legs[c][0]
	}
	slices.Sort(extra[1:])
	slices.Sort(home[1:])
	bounds := make([]float64, p.N+1)
	bounds[0] = relax.Low(floats.Sum(cheapest[1:]))
	for k := 1; k <= p.N; k++ {
		bounds[k] = bounds[k-1] + extra[k] + home[k]
	}
	return bounds
}

// radialBounds charges each vehicle the way to its farthest customer and back.
// The farthest customers fill the first vehicles, and each further vehicle has
// a customer of its own.
func radialBounds(p *relax.Relaxation) []float64 {
	bothWays := roundTrips(p, p.AnyType)
	order := p.Customers(func(c int) float64 { return -bothWays[c] })
	bounds := make([]float64, p.N+1)
	full, fill := 0, route.Fill{}
	for _, c := range order {
		fill = fill.With(p.Problem, c)
		if full == 0 || !p.AnyType.FitsIn(fill, full) {
			full++
			bounds[full] = bounds[full-1] + bothWays[c]
		}
	}
	for k := full + 1; k <= p.N; k++ {
		bounds[k] = bounds[k-1] + bothWays[order[p.N-(k-full)]]
	}
	return bounds
}

// roundTrips returns, by node, the least that it costs an empty vehicle to go there and back.
func roundTrips(p *relax.Relaxation, v *route.Vehicle) []float64 {
	straight := p.Instance.TravelTimes == nil && p.Instance.Distances == nil && p.Instance.TravelCosts == nil
	bothWays, back := route.ShortestPaths(v.EmptyLegs(), make([]float64, p.N+1), straight)
	floats.Add(bothWays, back)
	return bothWays
}

// shareBound bounds all travel by letting each customer pay for its share of a vehicle's way
// there and back, and for the haul of its pallets, in the type for which that is least. It
// also bounds the hauls alone, which the bounds on empty vehicles leave out.
func shareBound(p *relax.Relaxation) (haul, travel float64) {
	hauls, costs := slices.Repeat([]float64{math.Inf(1)}, p.N+1), slices.Repeat([]float64{math.Inf(1)}, p.N+1)
	for _, v := range p.Fleet {
		bothWays := roundTrips(p, v)
		for c := 1; c <= p.N; c++ {
			if p.Takes(v, c) {
				share, _ := v.Shares(route.FillOf(p.Problem, c))
				own := p.Haul(v, c, p.Pallets[c])
				hauls[c], costs[c] = min(hauls[c], own), min(costs[c], own+share*bothWays[c])
			}
		}
	}
	return floats.Sum(hauls[1:]), floats.Sum(costs[1:])
}
