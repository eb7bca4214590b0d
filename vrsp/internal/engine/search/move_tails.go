package search

import "slices"

// crossTails cuts two routes and swaps their ends, so that a customer is
// followed by a neighbour (2-opt*). That may join two routes, or split one.
func (w *dockWalk) crossTails(limit float64) bool {
	a := w.pick()
	b := w.partner(a)
	one, other := w.routeOf[a], w.routeOf[b]
	cut := slices.Index(one.stops, a) + 1
	if one == other {
		return w.split(one, cut, limit)
	}
	otherCut := slices.Index(other.stops, b)
	tail, otherTail := one.stops[cut:], other.stops[otherCut:]
	if w.tooHeavy(one, other, tail, otherTail, limit) {
		return false
	}
	first, second := w.edit(one), w.edit(other)
	first.stops = append(first.stops[:cut], otherTail...)
	second.stops = append(second.stops[:otherCut], tail...)
	return w.tryEdits(limit)
}

func (w *dockWalk) split(r *vehicle, cut int, limit float64) bool {
	if w.vehicles >= w.fleet || cut == len(r.stops) {
		return false
	}
	head, tail := w.edit(r), w.edit(nil)
	head.stops, tail.stops = head.stops[:cut], append(tail.stops, r.stops[cut:]...)
	return w.tryEdits(limit)
}
