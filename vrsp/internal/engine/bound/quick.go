package bound

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Quick writes the bounds that need no search: the smallest fleet that holds
// the orders, a cost for each fleet size, and plain proofs that no plan exists.
func Quick(l *ledger.Ledger) { quick(l, newLimits(l.Problem)) }

// quick returns the bound on the travel alone, by exact fleet size.
func quick(l *ledger.Ledger, lim *limits) (travel []float64) {
	const packingWork = 2e6
	l.Raise(route.FewestVehicles(context.Background(), lim.Problem, packingWork)-1, inf)
	travel = lim.travelFloors()
	windows, pallets := lim.windowFloor(), lim.Instance.Pallets()
	release, trip := slices.Min(lim.release[1:]), inf
	for c := 1; c <= lim.N; c++ {
		trip = min(trip, lim.timeOut[c]+lim.Service[c]+lim.timeBack[c])
	}
	for k := 1; k <= lim.N; k++ {
		finish := max(lim.firstFinish, release+lim.dockWork(pallets, k, min(k, lim.docks)))
		cost := travel[k] + windows + lim.OperatingCost*finish
		if finish+trip > lenient(lim.Horizon) {
			cost = inf
		}
		l.RaiseExactly(k, lim.safe(cost, cost))
	}
	return travel
}

// windowFloor returns the earliness and lateness that the customers would have
// with a vehicle each and no queue, or +Inf if one cannot be served at all.
func (lim *limits) windowFloor() float64 {
	cost := 0.0
	for c := 1; c <= lim.N; c++ {
		soonest, latest := lim.firstVisit(c), lim.lastVisit(c)
		if soonest > latest {
			return inf
		}
		cost += lim.EarlyPrice[c]*max(0, lim.Earliest[c]-latest) + lim.LatePrice[c]*max(0, soonest-lim.Latest[c])
	}
	return cost
}

// travelFloors bounds the cost of travel by exact fleet size.
func (lim *limits) travelFloors() []float64 {
	floors := lim.legFloors()
	for k, floor := range lim.roundTripFloors() {
		floors[k] = max(floors[k], floor)
	}
	return floors
}

// legFloors lets each customer be reached by its cheapest leg, except that k
// are reached from the cross-dock and k are left for it.
func (lim *limits) legFloors() []float64 {
	cheapest := slices.Repeat([]float64{inf}, lim.N+1)
	for from := 1; from <= lim.N; from++ {
		for to, cost := range lim.Cost[from] {
			if cost < cheapest[to] && to != from {
				cheapest[to] = cost
			}
		}
	}
	if lim.N == 1 {
		cheapest[1] = 0
	}
	extra, home := make([]float64, lim.N+1), make([]float64, lim.N+1)
	for c := 1; c <= lim.N; c++ {
		extra[c], home[c] = lim.Cost[0][c]-cheapest[c], lim.Cost[c][0]
	}
	slices.Sort(extra[1:])
	slices.Sort(home[1:])
	floors := make([]float64, lim.N+1)
	floors[0] = floats.Sum(cheapest[1:]) * (1 - rounding)
	for k := 1; k <= lim.N; k++ {
		floors[k] = floors[k-1] + extra[k] + home[k]
	}
	return floors
}

// roundTripFloors charges each vehicle the round trip to its farthest customer.
// The farthest customers fill the first vehicles, and each further vehicle has
// a customer of its own.
func (lim *limits) roundTripFloors() []float64 {
	straight := lim.Instance.TravelTimes == nil && lim.Instance.Distances == nil && lim.Instance.TravelCosts == nil
	trips, back := route.ShortestPaths(lim.Cost, make([]float64, lim.N+1), straight)
	for c := range trips {
		trips[c] += back[c]
	}
	order := lim.customers(descending(trips))
	floors := make([]float64, lim.N+1)
	full, fill := 0, route.Fill{}
	for _, c := range order {
		if fill = fill.With(lim.Problem, c); full == 0 || !fill.FitsIn(lim.Problem, full) {
			full++
			floors[full] = floors[full-1] + trips[c]
		}
	}
	for k := full + 1; k <= lim.N; k++ {
		floors[k] = floors[k-1] + trips[order[lim.N-(k-full)]]
	}
	return floors
}
