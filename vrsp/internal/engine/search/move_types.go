package search

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// retyping returns a move that does what another does, and then gives each route that
// it has edited the type that suits it best. So an insertion may upgrade a vehicle.
func retyping(m move) move {
	return func(s *planState, limit float64) bool {
		s.retypes = true
		accepted := m(s, limit)
		s.retypes = false
		return accepted
	}
}

// changeType gives a route a vehicle of another type.
func (s *planState) changeType(limit float64) bool {
	old, kind := s.routes.of[s.pick()], s.rng.intN(len(s.types))
	if kind == old.kind || !s.routes.yard.hasInstead(kind, old.kind) {
		return false
	}
	s.routes.edit(old).kind = kind
	return s.tryEdits(limit)
}

// swapTypes lets two routes swap their vehicles.
func (s *planState) swapTypes(limit float64) bool {
	a, b := s.routes.of[s.pick()], s.routes.of[s.rng.customer(s.N)]
	if a.kind == b.kind {
		return false
	}
	s.routes.edit(a).kind = b.kind
	s.routes.edit(b).kind = a.kind
	return s.tryEdits(limit)
}

// split gives a string of a route's stops to a new vehicle.
func (s *planState) split(limit float64) bool {
	old := s.routes.of[s.pick()]
	if len(old.stops) == 1 {
		return false
	}
	length := 1 + s.rng.intN(len(old.stops)-1)
	first := s.rng.intN(len(old.stops) - length + 1)
	rest := s.routes.edit(old)
	rest.stops = slices.Delete(rest.stops, first, first+length)
	s.routes.add(old.stops[first : first+length]...)
	return s.tryEdits(limit)
}

// join gives all stops of a route to the vehicle of a neighbour.
func (s *planState) join(limit float64) bool {
	c := s.pick()
	neighbour := s.partner(c)
	from, to := s.routes.of[c], s.routes.of[neighbour]
	if from == to || !s.anyType.Fits(from.fill.Plus(to.fill)) {
		return false
	}
	joined, at := s.routes.edit(to), slices.Index(to.stops, neighbour)
	for i, c := range from.stops {
		s.routes.insert(&s.rng, joined, c, at+i, s.out.departure(to))
	}
	gone := s.routes.edit(from)
	gone.stops = gone.stops[:0]
	return s.tryEdits(limit)
}

// takeVehicles finds a vehicle for each edited route of a mixed fleet, and reports
// whether the yard has them all. It chooses the types of new routes, and in a retyping move of all.
func (s *planState) takeVehicles() bool {
	y, edits := &s.routes.yardAfter, s.routes.edits
	y.copy(&s.routes.yard)
	for _, e := range edits {
		if e.old != nil {
			y.putBack(e.old.kind)
		}
		if e.old != nil && !s.retypes && len(e.route.stops) > 0 {
			y.take(e.route.kind)
		}
	}
	for i := range s.rng.cycle(len(edits)) {
		if e := edits[i]; len(e.route.stops) > 0 && (e.old == nil || s.retypes) {
			e.route.kind = s.chooseType(y, e.route.stops)
			if e.route.kind == noKind {
				return false
			}
			y.take(e.route.kind)
		}
	}
	return true
}

// chooseType returns the kind in the yard that drives the stops at the least penalised cost, or
// noKind. At times it returns any, since the cheapest may leave none for the next route.
func (s *planState) chooseType(y *yard, stops []int) int {
	if s.rng.oneIn(8) {
		return y.draw(&s.rng)
	}
	best, least, fill := noKind, math.Inf(1), route.FillOf(s.Problem, stops...)
	for kind := range s.rng.cycle(len(s.types)) {
		if v := &s.types[kind]; y.has(kind) && s.out.penalties.excess*v.Excess(fill) < least {
			if cost := v.Travel(stops) + s.out.penalties.excess*v.Violation(stops, fill); cost < least {
				best, least = kind, cost
			}
		}
	}
	return best
}
