package search

// swapQueues lets two outbound docks swap all their vehicles, or all that
// leave after some time.
func (s *planState) swapQueues(limit float64) bool {
	v := s.routes.of[s.pick()]
	other := (v.dock + 1 + s.rng.intN(s.OutDocks-1)) % s.OutDocks
	cut, otherCut := 0, 0
	if !s.rng.oneIn(3) {
		cut, otherCut = v.turn, s.out.queues[other].turnAt(s.out.departure(v)-v.loading*s.rng.uniform())
	}
	s.out.touch(v.dock)
	s.out.touch(other)
	s.out.splice(v.dock, cut, s.out.old[other].slots[otherCut:])
	s.out.splice(other, otherCut, s.out.old[v.dock].slots[cut:])
	return s.acceptBelow(limit)
}

// splice replaces a touched queue's vehicles from a turn on.
func (o *outbound) splice(d, turn int, tail []slot) {
	q := &o.queues[d]
	q.slots = q.slots[:turn]
	for _, s := range tail {
		q.slots = append(q.slots, o.slotFor(s.route, d))
	}
	o.retime(q, turn)
}
