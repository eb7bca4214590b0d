package search

import "slices"

// reallocate pools the goods of two or three vehicles with a product in
// common, and gives the first of them the units that are unloaded first.
func (s *planState) reallocate(limit float64) bool {
	c := s.pick()
	if len(s.splitOrders[c]) == 0 {
		return false
	}
	s.routes.edit(s.routes.of[c])
	for range 1 + s.rng.intN(2) {
		product := oneOf(&s.rng, s.splitOrders[c])
		v := s.routes.of[oneOf(&s.rng, s.buyers[product])]
		if !slices.ContainsFunc(s.routes.edits, func(e edit) bool { return e.old == v }) {
			s.routes.edit(v)
		}
	}
	if len(s.routes.edits) == 1 && !s.Surplus {
		return s.reject()
	}
	s.reallocateEdits()
	return s.tryEdits(limit)
}

// reallocateEdits reallocates the goods of the edited routes among them, starting from any.
func (s *planState) reallocateEdits() {
	customers := s.allocator.buffer[:0]
	for i := range s.rng.cycle(len(s.routes.edits)) {
		customers = append(customers, s.routes.edits[i].route.stops...)
	}
	s.allocator.reallocate(customers)
}
