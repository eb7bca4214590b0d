package search

import "slices"

// twoOptStar cuts two routes and swaps their tails, so that a customer is
// followed by a neighbour (2-opt*). That may join two routes, or split one.
func (s *planState) twoOptStar(limit float64) bool {
	a := s.pick()
	b := s.partner(a)
	one, other := s.routes.of[a], s.routes.of[b]
	cut := slices.Index(one.stops, a) + 1
	if one == other {
		return s.split(one, cut, limit)
	}
	otherCut := slices.Index(other.stops, b)
	tail, otherTail := one.stops[cut:], other.stops[otherCut:]
	if s.overloads(one, other, tail, otherTail, limit) {
		return false
	}
	first, second := s.routes.edit(one), s.routes.edit(other)
	first.stops = append(first.stops[:cut], otherTail...)
	second.stops = append(second.stops[:otherCut], tail...)
	return s.tryEdits(limit)
}

func (s *planState) split(v *vehicle, cut int, limit float64) bool {
	if s.vehicles >= s.fleet || cut == len(v.stops) {
		return false
	}
	head := s.routes.edit(v)
	head.stops = head.stops[:cut]
	s.routes.add(v.stops[cut:]...)
	return s.tryEdits(limit)
}
