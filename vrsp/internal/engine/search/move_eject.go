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
	p, one, two := w.Problem, []int{a}, []int{b}
	excess := first.excessAfter(p, one, circle) + second.excessAfter(p, two, one) + third.excessAfter(p, circle, two)
	if excess > first.excess+second.excess+third.excess {
		return false
	}
	w.replace(first, one, circle)
	w.replace(second, two, one)
	w.replace(third, circle, two)
	return w.tryEdits(limit)
}
