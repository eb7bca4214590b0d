package search

import "slices"

// requeue is ruin and recreate at the outbound docks. It takes out a few vehicles
// that leave at about the same time, and puts each back where it then adds least.
func (s *planState) requeue(limit float64) bool {
	first := s.routes.of[s.pick()]
	var buffer [4]*vehicle
	routes, time := append(buffer[:0], first), s.out.departure(first)
	for range 1 + s.rng.intN(len(buffer)-1) {
		if v := s.peer(first); v != nil && !slices.Contains(routes, v) {
			routes = append(routes, v)
		}
	}
	rest := 0.0
	for _, v := range routes {
		s.out.remove(v)
		rest += v.curve.Base
	}
	for _, v := range routes {
		rest -= v.curve.Base
		inserted := s.out.insertCheapest(&s.rng, v, v.dock, time, limit-rest)
		if !inserted {
			return s.reject()
		}
	}
	return s.accept()
}
