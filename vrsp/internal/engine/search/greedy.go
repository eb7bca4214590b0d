package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// greedySolution builds a solution by list scheduling and nearest neighbours, and returns
// its mean departure too. It keeps to the capacity, but may miss a deadline, and may take
// more vehicles of a type than there are.
func (t *tables) greedySolution() (s *solution, meanDeparture float64) {
	s = &solution{inbound: t.greedyInbound()}
	customers, ready := make([]int, t.N), t.soleEnds(s.inbound)
	for i := range customers {
		customers[i] = i + 1
	}
	slices.SortStableFunc(customers, func(a, b int) int {
		return cmp.Or(cmp.Compare(ready[a], ready[b]), cmp.Compare(t.Latest[a], t.Latest[b]))
	})
	served, free := make([]bool, t.N+1), make([]float64, t.OutDocks)
	var y yard
	y.reset(t, t.MaxSize(), nil)
	for _, c := range customers {
		if served[c] {
			continue
		}
		d := firstFree(free)
		start := dock.Later(free[d], ready[c])
		kind := t.greedyType(c, start, served, &y)
		stops := t.nearestNeighbourTour(c, kind, start, served)
		s.addTour(tour{dock: d, stops: stops, kind: kind})
		y.take(kind)
		leaves, freeAgain := dock.Leave(t.Problem, free[d], ready[c], route.FillOf(t.Problem, stops...).Pallets)
		meanDeparture, free[d] = meanDeparture+leaves, freeAgain
	}
	return s, meanDeparture / float64(len(s.tours))
}

// greedyType returns the kind whose tour from a customer costs least for each pallet. It
// prefers the kinds that can serve the customer, and among those the ones that are left.
func (t *tables) greedyType(c int, start float64, served []bool, y *yard) (best int) {
	if len(t.types) == 1 {
		return 0
	}
	least := []float64{math.Inf(1)}
	for kind := range t.types {
		stops := t.nearestNeighbourTour(c, kind, start, served)
		for _, stop := range stops {
			served[stop] = false
		}
		fill, lacking := route.FillOf(t.Problem, stops...), max(0, 1-y.left[kind])
		rank := []float64{t.excess(kind, stops, fill), float64(lacking), t.types[kind].Travel(stops) / float64(max(1, fill.Pallets))}
		if slices.Compare(rank, least) < 0 {
			best, least = kind, rank
		}
	}
	return best
}

func firstFree(free []float64) int { return slices.Index(free, slices.Min(free)) }

// greedyInbound gives the loads, as they arrive and else longest first, to the dock that is free first.
func (t *tables) greedyInbound() [][]int {
	loads, inbound, free := make([]int, t.Loads), make([][]int, t.InDocks), make([]float64, t.InDocks)
	for l := range loads {
		loads[l] = l
	}
	slices.SortStableFunc(loads, func(a, b int) int {
		return cmp.Or(cmp.Compare(t.Arrival[a], t.Arrival[b]), cmp.Compare(t.Unloading[b], t.Unloading[a]))
	})
	for _, l := range loads {
		d := firstFree(free)
		inbound[d], free[d] = append(inbound[d], l), dock.End(t.Problem, l, free[d])
	}
	return inbound
}

// soleEnds returns, by customer, when the last load ends that it cannot do without.
func (t *tables) soleEnds(loads [][]int) []float64 {
	in, ends := newInbound(t.Problem), make([]float64, t.N+1)
	in.reset(loads)
	for c, needs := range t.soleNeeds {
		for _, n := range needs {
			ends[c] = max(ends[c], in.floor[n.Load()].End)
		}
	}
	return ends
}

// nearestNeighbourTour goes from a customer to the closest neighbour that still
// fits, for as long as there is one.
func (t *tables) nearestNeighbourTour(c, kind int, start float64, served []bool) []int {
	stops, fill := []int{c}, route.FillOf(t.Problem, c)
	arrive := func(now float64, from, to int) float64 {
		return max(now+dock.Loading(t.Problem, t.Pallets[to])+t.Service[from]+t.Time[from][to], t.Earliest[to])
	}
	now := arrive(start, 0, c)
	for {
		served[c] = true
		i := slices.IndexFunc(t.near[c], func(next int) bool {
			arrival := arrive(now, c, next)
			return !served[next] && t.excess(kind, append(stops, next), fill.With(t.Problem, next)) == 0 &&
				arrival+t.Service[next]+t.Time[next][0] <= t.Horizon && (!t.Hard[next] || arrival <= t.Latest[next])
		})
		if i < 0 {
			return stops
		}
		next := t.near[c][i]
		stops, fill, now, c = append(stops, next), fill.With(t.Problem, next), arrive(now, c, next), next
	}
}

// listSchedule returns a solution with the given routes and inbound schedule. The vehicles
// take the dock that is free first, as their goods come, and else the urgent first.
func (t *tables) listSchedule(routes *solution, inbound [][]int) *solution {
	ends, free := t.soleEnds(inbound), make([]float64, t.OutDocks)
	ready := func(v tour) float64 {
		return ends[slices.MaxFunc(v.stops, func(a, b int) int { return cmp.Compare(ends[a], ends[b]) })]
	}
	due := func(v tour) float64 { return t.Latest[v.stops[0]] - t.Time[0][v.stops[0]] }
	s := &solution{penalties: routes.penalties, inbound: inbound, tours: slices.Clone(routes.tours)}
	slices.SortStableFunc(s.tours, func(a, b tour) int { return cmp.Or(cmp.Compare(ready(a), ready(b)), cmp.Compare(due(a), due(b))) })
	for i, v := range s.tours {
		d := firstFree(free)
		_, free[d] = dock.Leave(t.Problem, free[d], ready(v), route.FillOf(t.Problem, v.stops...).Pallets)
		s.tours[i].dock = d
	}
	return s
}
