package search

import "slices"

// reorder changes one vehicle's visiting order: it reverses a segment
// (2-opt), swaps its ends, or moves its first stops behind the rest (or-opt).
func (s *planState) reorder(limit float64) bool {
	c := s.pick()
	old := s.routes.of[c]
	if len(old.stops) == 1 {
		return false
	}
	i, j := slices.Index(old.stops, c), s.rng.intN(len(old.stops)-1)
	if j >= i {
		j++
	}
	segment := s.routes.edit(old).stops[min(i, j) : max(i, j)+1]
	last := len(segment) - 1
	switch s.rng.intN(4) {
	case 0:
		slices.Reverse(segment)
	case 1:
		segment[0], segment[last] = segment[last], segment[0]
	case 2:
		rotate(segment, 1+s.rng.intN(min(3, last)))
	default:
		rotate(segment, last-s.rng.intN(min(3, last)))
	}
	return s.tryEdits(limit)
}

// rotate moves the first n items behind the others.
func rotate(items []int, n int) {
	slices.Reverse(items[:n])
	slices.Reverse(items[n:])
	slices.Reverse(items)
}
