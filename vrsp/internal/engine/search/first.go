package search

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// firstSketch builds a plan greedily, and returns its mean departure too. It keeps
// to the capacity, but may miss the horizon or a hard window.
func (t *tables) firstSketch() (s *sketch, departure float64) {
	s = &sketch{inbound: make([][]int, t.InDocks)}
	ends := t.firstInbound(s.inbound)
	ready := make([]float64, t.N+1) // by customer: when the loads that it must wait for end
	customers := make([]int, 0, t.N)
	for c := 1; c <= t.N; c++ {
		customers = append(customers, c)
		for _, n := range t.fixed[c] {
			ready[c] = max(ready[c], ends[n.load])
		}
	}
	slices.SortStableFunc(customers, func(a, b int) int {
		return cmp.Or(cmp.Compare(ready[a], ready[b]), cmp.Compare(t.Latest[a], t.Latest[b]))
	})
	served := make([]bool, t.N+1)
	free := make([]float64, t.OutDocks)
	for _, c := range customers {
		if served[c] {
			continue
		}
		at := slices.Index(free, slices.Min(free))
		stops := t.firstTour(c, max(free[at], ready[c]), served)
		s.addTour(at, stops)
		var leaves float64
		leaves, free[at] = dock.Leave(t.Problem, free[at], ready[c], route.FillOf(t.Problem, stops...).Pallets)
		departure += leaves
	}
	return s, departure / float64(len(s.tours))
}

// firstInbound gives the loads, as they arrive and else longest first, to the
// dock that is free first, and returns when each ends.
func (t *tables) firstInbound(inbound [][]int) []float64 {
	loads := make([]int, t.Loads)
	for l := range loads {
		loads[l] = l
	}
	slices.SortStableFunc(loads, func(a, b int) int {
		return cmp.Or(cmp.Compare(t.Arrival[a], t.Arrival[b]), cmp.Compare(t.Unloading[b], t.Unloading[a]))
	})
	free, ends := make([]float64, t.InDocks), make([]float64, t.Loads)
	for _, l := range loads {
		at := slices.Index(free, slices.Min(free))
		free[at] = dock.End(t.Problem, l, free[at])
		inbound[at], ends[l] = append(inbound[at], l), free[at]
	}
	return ends
}

// firstTour goes from a customer to the closest neighbour that still fits, for
// as long as there is one.
func (t *tables) firstTour(c int, start float64, served []bool) []int {
	stops, fill := []int{c}, route.FillOf(t.Problem, c)
	arrive := func(now float64, from, to int) float64 {
		return max(now+dock.Loading(t.Problem, t.Pallets[to])+t.Service[from]+t.Time[from][to], t.Earliest[to])
	}
	now := arrive(start, 0, c)
	for {
		served[c] = true
		i := slices.IndexFunc(t.near[c], func(next int) bool {
			if served[next] || !fill.With(t.Problem, next).Fits(t.Problem) {
				return false
			}
			arrival := arrive(now, c, next)
			return arrival+t.Service[next]+t.Time[next][0] <= t.Horizon && (!t.Hard[next] || arrival <= t.Latest[next])
		})
		if i < 0 {
			return stops
		}
		next := t.near[c][i]
		stops, fill, now, c = append(stops, next), fill.With(t.Problem, next), arrive(now, c, next), next
	}
}
