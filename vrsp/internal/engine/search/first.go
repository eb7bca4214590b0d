package search

import (
	"cmp"
	"slices"
)

// firstSketch builds a plan greedily. It keeps to the capacity, but may miss
// the horizon.
func (t *tables) firstSketch() *sketch {
	s := &sketch{inbound: make([][]int, t.InDocks)}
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
		dock := slices.Index(free, slices.Min(free))
		start := max(free[dock], ready[c])
		stops := t.firstTour(c, start, served)
		s.addTour(dock, stops)
		free[dock] = start + t.LoadingTime*float64(t.palletsOf(stops)) + t.Changeover
	}
	return s
}

// firstInbound gives the loads, longest first, to the dock that is free first,
// and returns when each ends.
func (t *tables) firstInbound(inbound [][]int) []float64 {
	loads := make([]int, t.Loads)
	for l := range loads {
		loads[l] = l
	}
	slices.SortStableFunc(loads, func(a, b int) int { return cmp.Compare(t.Unloading[b], t.Unloading[a]) })
	free, ends := make([]float64, t.InDocks), make([]float64, t.Loads)
	for _, l := range loads {
		dock := slices.Index(free, slices.Min(free))
		free[dock] += t.Unloading[l]
		inbound[dock], ends[l] = append(inbound[dock], l), free[dock]
	}
	return ends
}

// firstTour goes from a customer to the closest neighbour that still fits, for
// as long as there is one.
func (t *tables) firstTour(c int, start float64, served []bool) []int {
	stops, room := []int{c}, t.Capacity-t.Pallets[c]
	arrive := func(now float64, from, to int) float64 {
		return max(now+t.LoadingTime*float64(t.Pallets[to])+t.Service[from]+t.Time[from][to], t.Earliest[to])
	}
	now := arrive(start, 0, c)
	for {
		served[c] = true
		i := slices.IndexFunc(t.near[c], func(next int) bool {
			if served[next] || t.Pallets[next] > room {
				return false
			}
			arrival := arrive(now, c, next)
			return arrival+t.Service[next]+t.Time[next][0] <= t.Horizon && (!t.HardWindows || arrival <= t.Latest[next])
		})
		if i < 0 {
			return stops
		}
		next := t.near[c][i]
		stops, room, now, c = append(stops, next), room-t.Pallets[next], arrive(now, c, next), next
	}
}
