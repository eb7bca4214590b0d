package search

import "slices"

// requeue takes a few vehicles that leave at about the same time out of their
// queues, and puts each back where it then adds least.
func (w *dockWalk) requeue(limit float64) bool {
	first := w.routeOf[w.pick()]
	var buffer [4]*vehicle
	routes, time := append(buffer[:0], first), w.leaves(first)
	for range 1 + w.dice.below(len(buffer)-1) {
		if r := w.peer(first); r != nil && !slices.Contains(routes, r) {
			routes = append(routes, r)
		}
	}
	rest := 0.0
	for _, r := range routes {
		w.dequeue(r)
		rest += r.curve.Base
	}
	for _, r := range routes {
		if rest -= r.curve.Base; !w.place(r, r.dock, time, limit-rest) {
			return w.undo()
		}
	}
	return w.keep()
}
