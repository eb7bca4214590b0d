package search

// eject puts a customer in the place of a second, which goes to a third
// vehicle. From there a third customer may close the circle. Full vehicles
// allow few other changes.
func (w *dockWalk) eject(limit float64) bool {
	a := w.pick()
	first, second := w.routeOf[a], w.routeOf[w.partner(a)]
	b := w.stopOf(second)
	third := w.routeOf[w.partner(b)]
	if first == second || second == third || third == first {
		return false
	}
	var circle []int
	if c := w.stopOf(third); w.dice.oneIn(2) {
		circle = []int{c}
	}
	back := w.palletsOf(circle)
	excess := max(0, first.pallets-w.Pallets[a]+back-w.Capacity) +
		max(0, second.pallets-w.Pallets[b]+w.Pallets[a]-w.Capacity) +
		max(0, third.pallets-back+w.Pallets[b]-w.Capacity)
	if float64(excess) > first.excess+second.excess+third.excess {
		return false
	}
	w.replace(first, []int{a}, circle)
	w.replace(second, []int{b}, []int{a})
	w.replace(third, circle, []int{b})
	return w.tryEdits(limit)
}
