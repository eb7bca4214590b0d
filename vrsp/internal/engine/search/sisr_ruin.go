package search

import "slices"

// ruin is SISR's adjacent string removal: it takes strings of consecutive stops
// out of a few routes that pass close to one customer.
func (s *sisrState) ruin() {
	const fewestRemoved, mostRemoved = 7, 10 // customers in the mean, for short and for long routes
	const longestString = 10                 // stops
	longest := min(longestString, float64(s.N)/float64(s.vehicles))
	removed := max(fewestRemoved, min(1.5*longest, mostRemoved))
	strings := 1 + int(s.rng.uniform()*(4*removed/(1+longest)-1))
	s.removed = s.removed[:0]
	seed := s.pick()
	s.removeString(seed, int(longest+0.5))
	for _, c := range s.near[seed] {
		if len(s.touched) >= strings {
			break
		}
		if !s.routes[s.routeOf[c]].touched {
			s.removeString(c, int(longest+0.5))
		}
	}
}

// pick draws a customer, and favours those of routes that violate a constraint.
func (s *sisrState) pick() int {
	if !s.feasible() && s.rng.oneIn(4) {
		for i := range s.rng.cycle(len(s.routes)) {
			if r := &s.routes[i]; r.excess > 0 || r.hardWarp > 0 {
				return oneOf(&s.rng, r.stops)
			}
		}
	}
	return s.rng.customer(s.N)
}

// removeString takes out a string of stops around a customer. Half the time it is
// a split string, which spares some stops in its middle.
func (s *sisrState) removeString(c, longest int) {
	i := s.routeOf[c]
	r := s.touch(i)
	length, spared := 1+s.rng.intN(min(longest, len(r.stops))), 0
	if length > 1 && length < len(r.stops) && s.rng.oneIn(2) {
		spared = 1 + s.rng.intN(len(r.stops)-length)
	}
	at, span := slices.Index(r.stops, c), length+spared
	low, high := max(0, at-span+1), min(at, len(r.stops)-span)
	first := low + s.rng.intN(high-low+1)
	before := 1 + s.rng.intN(max(1, length-1))
	s.takeOut(r, first+before+spared, first+span)
	s.takeOut(r, first, first+before)
	s.evaluate(r)
	s.index(i)
}

func (s *sisrState) takeOut(r *sisrRoute, from, to int) {
	s.removed = append(s.removed, r.stops[from:to]...)
	r.stops = slices.Delete(r.stops, from, to)
}
