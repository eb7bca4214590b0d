package milp

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// on reports whether a binary variable is 1, up to a solver's tolerance.
func on(v lp.Var, values []float64) bool { return v.In(values) > 0.5 }

// chosen returns the place of the variable that is 1, or −1.
func chosen(vars []lp.Var, values []float64) int {
	return slices.IndexFunc(vars, func(v lp.Var) bool { return on(v, values) })
}

// draft reads the decisions off a solution. Its times carry the solver's
// tolerances, so they serve only to order the work at each dock. The result is
// false if the solution does not round to a set of routes.
func (b *builder) draft(values []float64) (dock.Draft, bool) {
	d := dock.Draft{Inbound: make([][]int, b.InDocks), Outbound: make([][]dock.Tour, b.OutDocks)}
	// Midpoints order work that does not overlap, also where some takes no time.
	unloading := func(l int) float64 { return b.ut[l].In(values) - b.Unloading[l]/2 }
	for l := range b.Loads {
		f := chosen(b.zIn[l], values)
		if f < 0 {
			return d, false
		}
		d.Inbound[f] = append(d.Inbound[f], l)
	}
	for _, loads := range d.Inbound {
		slices.SortStableFunc(loads, func(l, m int) int { return cmp.Compare(unloading(l), unloading(m)) })
	}
	tours, ok := b.tours(values)
	if !ok {
		return d, false
	}
	if b.Split {
		b.allocate(tours, values)
	}
	loading := func(t dock.Tour) float64 {
		return b.dt[t.Stops[0]].In(values) - dock.Loading(&b.Problem, route.FillOf(b.given, t.Stops...).Pallets)/2
	}
	slices.SortStableFunc(tours, func(s, t dock.Tour) int { return cmp.Compare(loading(s), loading(t)) })
	for _, tour := range tours {
		h := chosen(b.zOut[tour.Stops[0]], values)
		if h < 0 || !b.vehicles[tour.Type].Allows(tour.Stops) { // the model may have rounded the limits
			return d, false
		}
		d.Outbound[h] = append(d.Outbound[h], tour)
	}
	return d, true
}

func (b *builder) tours(values []float64) (tours []dock.Tour, ok bool) {
	visited, visits := make([]bool, b.N+1), 0
	for first := range b.customers {
		if !on(b.x[0][first], values) {
			continue
		}
		tour := dock.Tour{Type: slices.IndexFunc(b.xk, func(xk [][]lp.Var) bool { return on(xk[0][first], values) })}
		if tour.Type < 0 {
			return nil, false
		}
		for i := first; i != b.N+1; i = chosen(b.x[i], values) {
			if i < 0 || visited[i] {
				return nil, false
			}
			tour.Stops, visited[i] = append(tour.Stops, i), true
			visits++
		}
		tours = append(tours, tour)
	}
	return tours, visits == b.N
}

// binaries returns a solution that has only a draft's binary variables set. The
// result is false if the model has left one of them out.
func (b *builder) binaries(d dock.Draft) (values []float64, ok bool) {
	values, ok = make([]float64, len(b.Columns)), true
	set := func(v lp.Var) {
		ok = ok && v != 0
		if v != 0 {
			values[v.Column()] = 1
		}
	}
	for f, loads := range d.Inbound {
		for k, l := range loads {
			set(b.zIn[l][f])
			for _, before := range loads[:k] {
				set(b.wIn[before][l])
			}
		}
	}
	for h, tours := range d.Outbound {
		for k, tour := range tours {
			first, at := tour.Stops[0], 0
			set(b.zOut[first][h])
			set(b.xk[tour.Type][0][first])
			for _, i := range tour.Stops {
				set(b.x[at][i])
				set(b.v[i][first])
				at = i
			}
			set(b.x[at][b.N+1])
			for _, draw := range tour.Draws {
				set(b.y[draw.Load][first])
			}
			for _, before := range tours[:k] {
				if b.queues() {
					set(b.wOut[before.Stops[0]][first])
				}
			}
		}
	}
	return values, ok
}
