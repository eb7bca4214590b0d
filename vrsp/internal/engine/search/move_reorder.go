package search

import "slices"

// reorder changes one vehicle's visiting order: it turns a stretch round
// (2-opt), swaps its ends, or moves its first stops behind the rest (or-opt).
func (w *dockWalk) reorder(limit float64) bool {
	c := w.pick()
	old := w.routeOf[c]
	if len(old.stops) == 1 {
		return false
	}
	i, j := slices.Index(old.stops, c), w.dice.below(len(old.stops)-1)
	if j >= i {
		j++
	}
	stretch := w.edit(old).stops[min(i, j) : max(i, j)+1]
	last := len(stretch) - 1
	switch w.dice.below(4) {
	case 0:
		slices.Reverse(stretch)
	case 1:
		stretch[0], stretch[last] = stretch[last], stretch[0]
	case 2:
		rotate(stretch, 1+w.dice.below(min(3, last)))
	default:
		rotate(stretch, last-w.dice.below(min(3, last)))
	}
	return w.tryEdits(limit)
}

// rotate moves the first n items behind the others.
func rotate(items []int, n int) {
	slices.Reverse(items[:n])
	slices.Reverse(items[n:])
	slices.Reverse(items)
}
