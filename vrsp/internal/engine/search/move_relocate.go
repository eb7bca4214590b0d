package search

import "slices"

// relocate moves a customer to the vehicle of a neighbour, or to a new one.
func (s *planState) relocate(limit float64) bool {
	c := s.pick()
	neighbour := s.partner(c)
	from, to := s.routes.of[c], s.routes.of[neighbour]
	if from == to || s.rng.oneIn(10) {
		if s.vehicles >= s.most || len(from.stops) == 1 {
			return false
		}
		s.routes.edit(from).remove(c)
		s.routes.add(c)
		return s.tryEdits(limit)
	}
	if s.overloads(from, to, []int{c}, nil, limit) {
		return false
	}
	s.routes.edit(from).remove(c)
	s.routes.insert(&s.rng, s.routes.edit(to), c, slices.Index(to.stops, neighbour), s.out.departure(to))
	return s.tryEdits(limit)
}
