package search

// swapTurns gives a vehicle the turn of another, which takes the first one's
// turn or waits behind it.
func (w *dockWalk) swapTurns(limit float64) bool {
	a := w.routeOf[w.pick()]
	b := w.peer(a)
	switch {
	case b == a:
		return false
	case b == nil || w.dice.oneIn(3):
		dock, time := w.dice.below(w.OutDocks), w.leaves(a)
		w.dequeue(a)
		w.enqueue(a, dock, max(0, w.queues[dock].turnAt(time)-w.dice.below(2)))
	default:
		w.seat(a, b.dock, b.turn)
		w.seat(b, a.dock, a.turn)
	}
	return w.settle(limit)
}
