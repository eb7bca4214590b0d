package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// tryEdits ends a move that has edited routes, the first of them an old one. It
// accepts them if the objective is then less than limit. The cheap tests come first.
func (s *planState) tryEdits(limit float64) bool {
	if s.mixed && !s.takeVehicles() {
		return s.reject()
	}
	slack := s.slackAfterTravel(limit)
	if slack > 0 && s.Split && len(s.routes.edits) > 1 && len(s.goods.changed) == 0 && s.rng.oneIn(2) {
		s.reallocateEdits()
	}
	slack = s.slackAfterWindows(slack)
	switch {
	case slack <= 0:
		return s.reject()
	case s.rng.oneIn(2) && !slices.ContainsFunc(s.routes.edits, edit.changesFleet):
		return s.tryInPlace(limit)
	}
	return s.tryAnywhere(limit)
}

// slackAfterTravel measures the edited routes, and returns what they may cost
// beyond their travel and their penalties for excess. Most moves end here.
func (s *planState) slackAfterTravel(limit float64) float64 {
	slack := limit - s.objective
	for i := range s.routes.edits {
		e := &s.routes.edits[i]
		if e.old != nil {
			slack += s.out.removalGain(e.old)
		}
		if len(e.route.stops) > 0 {
			e.route.measure(s.tables)
			e.lowerBound = e.route.travel + s.out.penalties.excess*e.route.excess
			slack -= e.lowerBound
		}
	}
	return slack
}

// slackAfterWindows sets the edited routes' curves while there is slack, and
// returns what would be left of it if they did not have to queue.
func (s *planState) slackAfterWindows(slack float64) float64 {
	for i := 0; i < len(s.routes.edits) && slack > 0; i++ {
		if e := &s.routes.edits[i]; len(e.route.stops) > 0 {
			e.route.curve.Set(s.Problem, e.route.stops, e.route.travel)
			cost := e.route.cost(dock.Departure(0, s.goods.soonest(e.route.stops), e.route.loading), &s.out.penalties)
			slack, e.lowerBound = slack+e.lowerBound-cost, cost
		}
	}
	return slack
}

// tryInPlace gives each edited route the turn of its old one.
func (s *planState) tryInPlace(limit float64) bool {
	out, edits, estimate := &s.out, s.routes.edits, s.objective
	for _, e := range edits {
		q, turn := &out.queues[e.old.dock], e.old.turn
		leaves := dock.Departure(out.freeAt(q, turn), s.goods.soonest(e.route.stops), e.route.loading)
		estimate += e.route.cost(leaves, &out.penalties) - q.slots[turn].cost + out.shiftCost(q, turn+1, dock.FreeAfter(s.Problem, leaves))
	}
	// Two changes in one queue do not add up.
	if sameDock := len(edits) == 2 && edits[0].old.dock == edits[1].old.dock; estimate >= limit && !sameDock {
		return s.reject()
	}
	for _, e := range edits {
		s.goods.gather(e.route)
		out.replace(e.route, e.old.dock, e.old.turn)
	}
	return s.acceptBelow(limit)
}

// tryAnywhere queues the edited routes anew, each where it adds least.
func (s *planState) tryAnywhere(limit float64) bool {
	edits, rest := s.routes.edits, 0.0 // rest is a lower bound on the routes yet to be queued
	d, time := edits[0].old.dock, s.out.departure(edits[0].old)
	for _, e := range edits {
		rest += e.lowerBound
		if e.old != nil {
			s.out.remove(e.old)
		}
	}
	shuffle(&s.rng, edits)
	for _, e := range edits {
		if len(e.route.stops) == 0 {
			continue
		}
		if e.old != nil {
			d, time = e.old.dock, s.out.old[e.old.dock].slots[e.old.turn].leaves
		}
		s.goods.gather(e.route)
		rest -= e.lowerBound
		inserted := s.out.insertCheapest(&s.rng, e.route, d, time, limit-rest)
		if !inserted {
			return s.reject()
		}
	}
	return s.accept()
}

// overloads reports whether the penalty for swapping some customers of two routes
// would be more than the swap is likely to save.
func (s *planState) overloads(from, to *vehicle, given, taken []int, limit float64) bool {
	there, back := route.FillOf(s.Problem, given...), route.FillOf(s.Problem, taken...)
	excess := s.excessAfter(from, there, back) + s.excessAfter(to, back, there)
	return excess > 0 &&
		s.out.penalties.excess*excess > limit-s.objective+s.out.removalGain(from)+s.out.removalGain(to)-max(from.travel, to.travel)
}
