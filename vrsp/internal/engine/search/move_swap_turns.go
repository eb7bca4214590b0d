package search

// swapTurns gives a vehicle the turn of another, which takes the first one's
// turn or waits behind it.
func (s *planState) swapTurns(limit float64) bool {
	a := s.routes.of[s.pick()]
	b := s.peer(a)
	switch {
	case b == a:
		return false
	case b == nil || s.rng.oneIn(3):
		d, time := s.rng.intN(s.OutDocks), s.out.departure(a)
		s.out.remove(a)
		s.out.insert(a, d, max(0, s.out.queues[d].turnAt(time)-s.rng.intN(2)))
	default:
		s.out.replace(a, b.dock, b.turn)
		s.out.replace(b, a.dock, a.turn)
	}
	return s.acceptBelow(limit)
}
