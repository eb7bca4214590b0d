package search

import "slices"

// relocate moves a customer to the vehicle of a neighbour, or to a new one.
func (w *dockWalk) relocate(limit float64) bool {
	c := w.pick()
	host := w.partner(c)
	from, to := w.routeOf[c], w.routeOf[host]
	if from == to || w.dice.oneIn(10) {
		return w.sendAlone(c, limit)
	}
	if w.tooHeavy(from, to, []int{c}, nil, limit) {
		return false
	}
	w.edit(from).remove(c)
	w.insert(w.edit(to), c, slices.Index(to.stops, host), w.leaves(to))
	return w.tryEdits(limit)
}

func (w *dockWalk) sendAlone(c int, limit float64) bool {
	from := w.routeOf[c]
	if w.vehicles >= w.fleet || len(from.stops) == 1 {
		return false
	}
	w.edit(from).remove(c)
	alone := w.edit(nil)
	alone.stops = append(alone.stops, c)
	return w.tryEdits(limit)
}
