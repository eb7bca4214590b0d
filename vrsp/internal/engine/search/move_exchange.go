package search

// exchange swaps one or two customers of a vehicle for one or two of another.
func (w *dockWalk) exchange(limit float64) bool {
	c := w.pick()
	one, other := w.routeOf[c], w.routeOf[w.partner(c)]
	if one == other {
		return false
	}
	var buffers [2][2]int
	given, taken := w.withCompany(buffers[0][:0], c), w.withCompany(buffers[1][:0], w.stopOf(other))
	if len(given) == len(one.stops) && len(taken) == len(other.stops) || w.tooHeavy(one, other, given, taken, limit) {
		return false
	}
	w.replace(one, given, taken)
	w.replace(other, taken, given)
	return w.tryEdits(limit)
}

// withCompany appends a customer, and at times another of its vehicle.
func (w *dockWalk) withCompany(dst []int, c int) []int {
	dst = append(dst, c)
	if w.dice.oneIn(3) {
		if second := w.stopOf(w.routeOf[c]); second != c {
			dst = append(dst, second)
		}
	}
	return dst
}

// replace edits a route to lose some customers and gain others.
func (w *dockWalk) replace(old *vehicle, lost, gained []int) {
	r, at := w.edit(old), 0
	for _, c := range lost {
		at = r.remove(c)
	}
	for _, c := range gained {
		w.insert(r, c, at, w.leaves(old))
	}
}
