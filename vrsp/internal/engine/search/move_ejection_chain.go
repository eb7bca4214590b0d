package search

import "github.com/crossdock/crossdock/vrsp/internal/route"

// ejectionChain puts a customer in the place of a second, which goes to a third
// vehicle. From there a third customer may close the cycle. Full vehicles
// allow few other changes.
func (s *planState) ejectionChain(limit float64) bool {
	a := s.pick()
	first, second := s.routes.of[a], s.routes.of[s.partner(a)]
	b := oneOf(&s.rng, second.stops)
	third := s.routes.of[s.partner(b)]
	if first == second || second == third || third == first {
		return false
	}
	var closing []int
	c := oneOf(&s.rng, third.stops)
	if s.rng.oneIn(2) {
		closing = []int{c}
	}
	p := s.Problem
	one, two, back := route.FillOf(p, a), route.FillOf(p, b), route.FillOf(p, closing...)
	excess := s.excessAfter(first, one, back) + s.excessAfter(second, two, one) + s.excessAfter(third, back, two)
	if excess > first.excess+second.excess+third.excess {
		return false
	}
	s.replace(first, []int{a}, closing)
	s.replace(second, []int{b}, []int{a})
	s.replace(third, closing, []int{b})
	return s.tryEdits(limit)
}
