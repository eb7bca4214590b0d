package search

import "slices"

// reallocate pools the goods of two or three vehicles with a product in
// common, and gives the first of them the units that are unloaded first.
func (w *dockWalk) reallocate(limit float64) bool {
	c := w.pick()
	if len(w.orders[c]) == 0 {
		return false
	}
	w.edit(w.routeOf[c])
	for range 1 + w.dice.below(2) {
		buyers := w.buyers[w.orders[c][w.dice.below(len(w.orders[c]))]]
		r := w.routeOf[buyers[w.dice.below(len(buyers))]]
		if !slices.ContainsFunc(w.edits, func(e edit) bool { return e.old == r }) {
			w.edit(r)
		}
	}
	if len(w.edits) == 1 && !w.Surplus {
		return w.undo()
	}
	w.redealEdits()
	return w.tryEdits(limit)
}

// redealEdits deals the goods of the edited routes among them, starting from any.
func (w *dockWalk) redealEdits() {
	w.takers = w.takers[:0]
	first := w.dice.below(len(w.edits))
	for i := range w.edits {
		w.takers = append(w.takers, w.edits[(first+i)%len(w.edits)].route.stops...)
	}
	w.redeal(w.takers)
}
