package search

import "github.com/crossdock/crossdock/vrsp/internal/route"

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
	p := w.Problem
	one, two, back := route.FillOf(p, a), route.FillOf(p, b), route.FillOf(p, circle...)
	excess := first.excessAfter(p, one, back) + second.excessAfter(p, two, one) + third.excessAfter(p, back, two)
	if excess > first.excess+second.excess+third.excess {
		return false
	}
	w.replace(first, []int{a}, circle)
	w.replace(second, []int{b}, []int{a})
	w.replace(third, circle, []int{b})
	return w.tryEdits(limit)
}
