package exact

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// relaxation solves a node's Lagrangian relaxation, which falls into two parts: the
// partition whose columns have the least Lagrangian cost, and the makespan with the
// least term. Its methods work on the node that was last prepared.
type relaxation struct {
	pricer
	paths   shortestPaths // for a node whose diagram is built
	leaders leaders       // for any other
	points  []breakpoint
}

// solve returns the bound under some duals, which is routes + best.term.
func (r *relaxation) solve(n *node, d duals) (routes float64, best breakpoint) {
	r.price(n, d.dock)
	r.points = r.breakpoints(r.points, n, d.dock)
	best.term = math.Inf(1)
	for _, p := range r.points {
		if p.term < best.term {
			best = p
		}
	}
	return r.cheapest(n, n.root(), d.visit), best
}

// cheapest bounds the cost of n's partitions from root, at the pricer's costs.
func (r *relaxation) cheapest(n *node, root int32, visit []float64) float64 {
	if n.built() {
		return r.paths.solve(n.diagram, root, r.costs)
	}
	return r.leaders.solve(r.pool, n, r.costs, visit)
}

// follow calls visit for each column of the relaxed plan that cheapest has just found.
func (r *relaxation) follow(n *node, visit func(column int32)) {
	if n.built() {
		r.paths.follow(n.diagram, r.costs, visit)
		return
	}
	for _, column := range r.leaders.chosen {
		if column != none {
			visit(column)
		}
	}
}

// fixColumns is reduced-cost fixing: it keeps of n's diagram the paths from root that
// are cheaper than limit, and reports whether any is left. It must follow cheapest.
func (r *relaxation) fixColumns(n *node, root int32, limit float64) bool {
	var d *diagram
	var origin []int32
	if n.built() {
		d, origin = r.paths.filter(n.diagram, root, r.costs, limit)
	} else {
		d, origin = r.leaders.filter(n, limit)
	}
	if d == nil {
		return false
	}
	n.diagram = d
	n.keepReady(origin, r.OutDocks)
	n.soonest = max(n.soonest, r.soonestMakespan(n))
	return true
}

// crossingMargin is the part of a cell that fixMakespans keeps beyond the limit,
// since a nearly flat term crosses it at a time that rounding blurs.
const crossingMargin = 1e-3

// fixMakespans drops from the ends of n's range the makespans whose term reaches
// the limit, and reports whether any is left. It must follow solve.
func (r *relaxation) fixMakespans(n *node, limit float64) bool {
	points := r.points
	first, last := 0, len(points)-1
	for first <= last && points[first].term >= limit {
		first++
	}
	if first > last {
		return false
	}
	for points[last].term >= limit {
		last--
	}
	crossing := func(in, out breakpoint) float64 {
		return in.makespan + (out.makespan-in.makespan)*min(1, (limit-in.term)/(out.term-in.term)+crossingMargin)
	}
	if first > 0 {
		n.soonest = max(n.soonest, tolerance.Down(crossing(points[first], points[first-1])))
	}
	if last < len(points)-1 {
		n.latest = min(n.latest, tolerance.Up(crossing(points[last], points[last+1])))
	}
	return true
}
