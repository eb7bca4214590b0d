package exact

import "github.com/crossdock/crossdock/vrsp/internal/dock"

// duals are the Lagrange multipliers of a node.
type duals struct {
	dock dockDuals
	// visit is by bit, for "one vehicle visits the customer". A diagram keeps that
	// constraint itself, so it is nil once the node's diagram is built.
	visit []float64
}

// dockDuals are the multipliers of "an outbound dock holds one vehicle at a time, and
// none after the last changeover". They are kept as running sums: entry [h][s] adds up
// dock h's duals before cell s. Any duals that are not negative give a true bound: each
// column is charged for the dock time that it uses, and all time up to the makespan
// is credited.
type dockDuals [][]float64

func newDockDuals(docks, cells int) dockDuals {
	flat, d := make([]float64, docks*cells), make(dockDuals, docks)
	for h := range d {
		d[h] = flat[h*cells : (h+1)*cells]
	}
	return d
}

// upTo returns a copy of the first cells.
func (d dockDuals) upTo(cells int) dockDuals {
	out := newDockDuals(len(d), cells)
	for h := range d {
		copy(out[h], d[h])
	}
	return out
}

// lagrangian returns a column's Lagrangian cost for a start at a dock with the given
// sums: its cost, and the duals of the time that it uses. That is linear within each
// cell, so the best start is on a grid line or at an end of its range.
func (c *column) lagrangian(sums []float64, start moment) float64 {
	s, n := int(start.cell), c.cells
	first := c.costs[s] + (sums[s+n] - sums[s])
	return first + start.part*(c.costs[s+1]+(sums[s+n+1]-sums[s+1])-first)
}

// closing returns the cell in which the changeover after a makespan ends.
func (pl *pool) closing(makespan float64) int {
	return pl.grid.cell(dock.FreeAfter(pl.Problem, makespan))
}

// makespanTerm returns the cost of a makespan, less the duals of all dock time up to
// the end of its changeover. It is linear within each cell.
func (pl *pool) makespanTerm(d dockDuals, makespan float64) float64 {
	term, end := pl.OperatingCost*makespan, pl.grid.moment(dock.FreeAfter(pl.Problem, makespan))
	for _, sums := range d {
		term -= end.in(sums)
	}
	return term
}

// breakpoint is a makespan, with its term.
type breakpoint struct{ makespan, term float64 }

// breakpoints returns, in a buffer, the ends of n's range of makespans and between
// them those whose changeover ends on a grid line.
func (pl *pool) breakpoints(buffer []breakpoint, n *node, d dockDuals) []breakpoint {
	points := append(buffer[:0], breakpoint{n.soonest, pl.makespanTerm(d, n.soonest)})
	for s, last := pl.closing(n.soonest)+1, pl.closing(n.latest); s <= last; s++ {
		makespan := dock.DepartureBefore(pl.Problem, float64(s)*pl.grid.step)
		term := pl.OperatingCost * makespan
		for _, sums := range d {
			term -= sums[s]
		}
		points = append(points, breakpoint{makespan, term})
	}
	return append(points, breakpoint{n.latest, pl.makespanTerm(d, n.latest)})
}
