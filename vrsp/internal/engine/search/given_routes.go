package search

import (
	"fmt"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
)

// fixRoutes leaves only the docks and the transfers to search. It returns an error
// unless the routes serve each customer once, in vehicles of the problem's types.
func (t *tables) fixRoutes(routes []dock.Tour) error {
	given, served := &solution{}, []int{0}
	for i, r := range routes {
		if len(r.Stops) == 0 || r.Type < 0 || r.Type >= len(t.types) {
			return fmt.Errorf("%w: route %d of those given to the search has no stop or no type", crash.ErrInternal, i+1)
		}
		given.addTour(tour{stops: r.Stops, kind: r.Type})
		served = append(served, r.Stops...)
	}
	slices.Sort(served)
	if len(served) != t.N+1 || served[0] != 0 || served[t.N] != t.N || len(slices.Compact(served)) != t.N+1 {
		return fmt.Errorf("%w: the routes given to the search do not serve each customer once", crash.ErrInternal)
	}
	t.given, t.allMoves = given, t.dockMoves
	t.greedy = t.listSchedule(given, t.greedy.inbound)
	return nil
}

// allowsGiven reports whether the given routes keep the rules of their types, and a fleet size.
func (t *tables) allowsGiven(size int) bool {
	var y yard
	y.reset(t, size, t.given.tours)
	return !y.overdrawn() && !slices.ContainsFunc(t.given.tours, func(v tour) bool { return !t.allows(v.kind, v.stops) })
}

// keepsGiven reports whether a solution has the given routes, if there are any.
func (t *tables) keepsGiven(s *solution) bool {
	if t.given == nil {
		return true
	}
	byFirstStop := func(tours []tour) []tour {
		return slices.SortedFunc(slices.Values(tours), func(a, b tour) int { return a.stops[0] - b.stops[0] })
	}
	return slices.EqualFunc(byFirstStop(s.tours), byFirstStop(t.given.tours), func(a, b tour) bool {
		return a.kind == b.kind && slices.Equal(a.stops, b.stops)
	})
}
