package search

// pick draws a customer. While vehicles are fined, it favours theirs, which a
// large plan would otherwise seldom come to.
func (w *dockWalk) pick() int {
	if w.feasible() || !w.dice.oneIn(4) {
		return 1 + w.dice.below(w.N)
	}
	dock := w.dice.below(w.OutDocks)
	for w.queues[dock].overloaded+w.queues[dock].overdue == 0 {
		dock = (dock + 1) % w.OutDocks
	}
	slots := w.queues[dock].slots
	for turn := w.dice.below(len(slots)); ; turn++ {
		if turn == len(slots) {
			turn = 0
		}
		if r := slots[turn].route; r.excess > 0 || !r.curve.Allows(slots[turn].leaves) {
			return w.stopOf(r)
		}
	}
}

// partner draws a customer to go with another, most often a close one.
func (w *dockWalk) partner(c int) int {
	near := w.near[c]
	if len(near) == 0 || w.dice.oneIn(8) {
		return 1 + w.dice.below(w.N)
	}
	return near[w.dice.below(1+w.dice.below(len(near)))]
}

func (w *dockWalk) stopOf(r *vehicle) int { return r.stops[w.dice.below(len(r.stops))] }

// peer draws a route that leaves at about the same time as r, or nil. It may be r.
func (w *dockWalk) peer(r *vehicle) *vehicle {
	q := &w.queues[w.dice.below(w.OutDocks)]
	if len(q.slots) == 0 {
		return nil
	}
	turn := q.turnAt(w.leaves(r)) - 2 + w.dice.below(3)
	if w.dice.oneIn(4) {
		turn = w.dice.below(len(q.slots))
	}
	return q.slots[max(0, min(turn, len(q.slots)-1))].route
}
