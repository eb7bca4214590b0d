package search

// swapQueues lets two outbound docks swap all their vehicles, or all that
// leave after some time.
func (w *dockWalk) swapQueues(limit float64) bool {
	r := w.routeOf[w.pick()]
	other := (r.dock + 1 + w.dice.below(w.OutDocks-1)) % w.OutDocks
	cut, otherCut := 0, 0
	if !w.dice.oneIn(3) {
		cut, otherCut = r.turn, w.queues[other].turnAt(w.leaves(r)-r.loading*w.dice.share())
	}
	w.touch(r.dock)
	w.touch(other)
	w.splice(r.dock, cut, w.oldQueues[other].slots[otherCut:])
	w.splice(other, otherCut, w.oldQueues[r.dock].slots[cut:])
	return w.settle(limit)
}

// splice replaces a touched queue's vehicles from a turn on.
func (w *dockWalk) splice(dock, turn int, tail []slot) {
	q := &w.queues[dock]
	q.slots = q.slots[:turn]
	for _, s := range tail {
		q.slots = append(q.slots, slot{route: s.route, ready: w.ready(s.route.needs, dock)})
	}
	w.retime(q, turn)
}
