package search

// exchange swaps one or two customers of a vehicle for one or two of another
// (λ-interchange with λ = 2).
func (s *planState) exchange(limit float64) bool {
	c := s.pick()
	one, other := s.routes.of[c], s.routes.of[s.partner(c)]
	if one == other {
		return false
	}
	var buffers [2][2]int
	given, taken := s.oneOrTwo(buffers[0][:0], c), s.oneOrTwo(buffers[1][:0], oneOf(&s.rng, other.stops))
	if len(given) == len(one.stops) && len(taken) == len(other.stops) || s.overloads(one, other, given, taken, limit) {
		return false
	}
	s.replace(one, given, taken)
	s.replace(other, taken, given)
	return s.tryEdits(limit)
}

// oneOrTwo appends a customer, and at times another of its vehicle.
func (s *planState) oneOrTwo(dst []int, c int) []int {
	dst = append(dst, c)
	if s.rng.oneIn(3) {
		if second := oneOf(&s.rng, s.routes.of[c].stops); second != c {
			dst = append(dst, second)
		}
	}
	return dst
}

// replace edits a route to lose some customers and gain others.
func (s *planState) replace(old *vehicle, lost, gained []int) {
	r, at := s.routes.edit(old), 0
	for _, c := range lost {
		at = r.remove(c)
	}
	for _, c := range gained {
		s.routes.insert(&s.rng, r, c, at, s.out.departure(old))
	}
}
