package search

import "slices"

// sisrState is the state of the routes alone, without the docks. Its one move is
// ruin and recreate, after SISR (slack induction by string removals).
type sisrState struct {
	routeTable
	evaluation
	rng       rng
	penalties penalties
	most      int // vehicles allowed
	pool      pool

	removed   []int // the customers that the move under way has taken out
	insertion int64 // counts the searches for a position

	// For a mixed fleet:
	yard, yardBefore yard // now, and before the move under way
	upgrades         bool // the move's insertions may change the type of a route
}

func (s *sisrState) reset(from *solution, size int, r rng) {
	s.rng, s.most, s.routes, s.empty = r, s.mostVehicles(size), s.routes[:0], 0
	s.yard.reset(s.tables, size, from.tours)
	for _, tour := range from.tours {
		s.addRoute(tour.kind, tour.stops)
	}
}

func (s *sisrState) setPenalties(p penalties) {
	s.penalties = p
	s.evaluation = s.totals()
}

// penalised returns a route's cost with its penalties.
func (s *sisrState) penalised(r *sisrRoute) float64 {
	return r.cost + s.penalties.excess*r.excess + s.penalties.timeWarp*r.hardWarp
}

func (s *sisrState) totals() (e evaluation) {
	for i := range s.routes {
		if r := &s.routes[i]; len(r.stops) > 0 {
			e.objective += s.penalised(r)
			e.vehicles++
			e.overloaded, e.overdue = e.overloaded || r.excess > 0, e.overdue || r.hardWarp > 0
		}
	}
	return e
}

func (s *sisrState) step(threshold float64) bool {
	s.ruin()
	if s.mixed {
		s.ruinFleet()
	}
	accepted := s.recreate(threshold) && slices.ContainsFunc(s.touched, s.differs)
	if accepted {
		s.evaluation = s.totals()
	} else if s.mixed {
		s.yard.copy(&s.yardBefore)
	}
	s.endMove(accepted)
	return accepted
}

func (s *sisrState) roomLeft() int { return s.yard.room }

func (s *sisrState) save(dst *solution) {
	dst.cost, dst.tours = s.objective, dst.tours[:0]
	for _, r := range s.routes {
		if len(r.stops) > 0 {
			dst.addTour(tour{stops: r.stops, kind: r.kind})
		}
	}
}

// routeTable holds the routes of a sisrState, and can undo a move's changes to them.
type routeTable struct {
	routeEvaluator
	routes  []sisrRoute  // those in use, and empty ones
	routeOf []int        // by customer: the route that it is in, or was taken from
	spare   []int        // by route: the pallets that it has room for
	empty   int          // a route that may be empty
	typed   []typedRoute // by route and kind; see as

	touched []int       // the routes that the move under way has changed
	old     []sisrRoute // by route in touched: as before the move
}

// addRoute appends a route with a copy of the stops, and returns its index.
func (t *routeTable) addRoute(kind int, stops []int) int {
	i := len(t.routes)
	t.routes = slices.Grow(t.routes, 1)[:i+1]
	t.routes[i] = sisrRoute{kind: kind, stops: append(t.routes[i].stops[:0], stops...), arcs: t.routes[i].arcs}
	if len(t.old) == i {
		t.old, t.spare = append(t.old, sisrRoute{}), append(t.spare, 0)
		t.typed = append(t.typed, make([]typedRoute, len(t.types))...)
	}
	t.evaluate(&t.routes[i])
	t.index(i)
	return i
}

// index enters an evaluated route in routeOf and spare.
func (t *routeTable) index(i int) {
	r := &t.routes[i]
	t.spare[i] = max(0, t.types[r.kind].Capacity()-r.fill.Pallets)
	if t.byType {
		clear(t.typed[i*len(t.types):][:len(t.types)])
	}
	for _, c := range r.stops {
		t.routeOf[c] = i
	}
}

func (t *routeTable) emptyRoute() int {
	if t.empty >= len(t.routes) || len(t.routes[t.empty].stops) > 0 {
		t.empty = slices.IndexFunc(t.routes, func(r sisrRoute) bool { return len(r.stops) == 0 })
	}
	if t.empty < 0 {
		t.empty = t.addRoute(0, nil)
	}
	return t.empty
}

// touch returns a route for the move to change, and keeps a copy for endMove.
func (t *routeTable) touch(i int) *sisrRoute {
	r, old := &t.routes[i], &t.old[i]
	if !r.touched {
		stops, arcs := append(old.stops[:0], r.stops...), append(old.arcs[:0], r.arcs...)
		*old = *r
		old.stops, old.arcs = stops, arcs
		r.touched, t.touched = true, append(t.touched, i)
	}
	return r
}

func (t *routeTable) differs(i int) bool {
	return !slices.Equal(t.routes[i].stops, t.old[i].stops) || t.routes[i].kind != t.old[i].kind
}

// endMove keeps the changes to the routes, or undoes them.
func (t *routeTable) endMove(keep bool) {
	for _, i := range t.touched {
		t.routes[i].touched = false
		if !keep {
			t.routes[i], t.old[i] = t.old[i], t.routes[i]
			t.index(i)
		}
	}
	t.touched = t.touched[:0]
}
