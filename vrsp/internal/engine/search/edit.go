package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// edit is a route that a move wants in the place of another.
type edit struct {
	old   *vehicle // nil for one more vehicle
	route *vehicle // without stops for one vehicle fewer
	floor float64  // the least that route can cost
}

// newRoute returns a spare route with a copy of the stops.
func (w *dockWalk) newRoute(stops []int) *vehicle {
	if len(w.spareRoutes) == 0 {
		w.spareRoutes = append(w.spareRoutes, &vehicle{})
	}
	r := w.spareRoutes[len(w.spareRoutes)-1]
	w.spareRoutes = w.spareRoutes[:len(w.spareRoutes)-1]
	r.stops, r.reliefAt = append(r.stops[:0], stops...), 0
	return r
}

// edit returns a copy of a route, or of none, whose stops the move may change.
func (w *dockWalk) edit(old *vehicle) *vehicle {
	var stops []int
	if old != nil {
		stops = old.stops
	}
	r := w.newRoute(stops)
	w.edits = append(w.edits, edit{old: old, route: r})
	return r
}

// apply books an edit whose route is already queued.
func (w *dockWalk) apply(e edit) {
	if e.old != nil {
		w.spareRoutes = append(w.spareRoutes, e.old)
		w.vehicles--
	}
	if len(e.route.stops) == 0 {
		w.spareRoutes = append(w.spareRoutes, e.route)
		return
	}
	w.adopt(e.route)
	w.vehicles++
}

func (w *dockWalk) adopt(r *vehicle) {
	for _, c := range r.stops {
		w.routeOf[c] = r
	}
}

// tryEdits ends a move by queueing its routes, and keeps them if the plan then
// costs less than limit. The first edit has an old route.
func (w *dockWalk) tryEdits(limit float64) bool {
	spare := w.spareAfterTravel(limit)
	if spare > 0 && w.Split && len(w.edits) > 1 && len(w.redealt) == 0 && w.dice.oneIn(2) {
		w.redealEdits()
	}
	if !w.windowsAllow(spare) {
		return w.undo()
	}
	if w.dice.oneIn(2) && !slices.ContainsFunc(w.edits, edit.changesFleet) {
		return w.tryInPlace(limit)
	}
	return w.tryAnywhere(limit)
}

func (e edit) changesFleet() bool { return e.old == nil || len(e.route.stops) == 0 }

// tryInPlace gives each edited route the turn of its old one.
func (w *dockWalk) tryInPlace(limit float64) bool {
	estimate := w.cost
	for _, e := range w.edits {
		q := &w.queues[e.old.dock]
		leaves := later(w.soonest(e.route.stops), w.freeAt(q, e.old.turn)) + e.route.loading
		estimate += e.route.cost(leaves, &w.fines) - q.slots[e.old.turn].cost + w.knockOn(q, e.old.turn+1, leaves+w.Changeover)
	}
	// Two changes in one queue do not add up.
	if sameDock := len(w.edits) == 2 && w.edits[0].old.dock == w.edits[1].old.dock; estimate >= limit && !sameDock {
		return w.undo()
	}
	for _, e := range w.edits {
		w.gather(e.route)
		w.seat(e.route, e.old.dock, e.old.turn)
	}
	return w.settle(limit)
}

// tryAnywhere queues the edited routes anew, each where it adds least.
func (w *dockWalk) tryAnywhere(limit float64) bool {
	rest := 0.0 // the least that the routes yet to be queued will cost
	for _, e := range w.edits {
		rest += e.floor
	}
	dock, time := w.edits[0].old.dock, w.leaves(w.edits[0].old)
	for _, e := range w.edits {
		if e.old != nil {
			w.dequeue(e.old)
		}
	}
	shuffle(&w.dice, w.edits)
	for _, e := range w.edits {
		if len(e.route.stops) == 0 {
			continue
		}
		if e.old != nil {
			dock, time = e.old.dock, w.oldQueues[e.old.dock].slots[e.old.turn].leaves
		}
		w.gather(e.route)
		if rest -= e.floor; !w.place(e.route, dock, time, limit-rest) {
			return w.undo()
		}
	}
	return w.keep()
}

// spareAfterTravel measures the edited routes, and returns what they may cost
// beyond their travel and their fines for overloads. Most moves end here.
func (w *dockWalk) spareAfterTravel(limit float64) float64 {
	budget := limit - w.cost
	for i := range w.edits {
		e := &w.edits[i]
		if e.old != nil {
			budget += w.reliefOf(e.old)
		}
		if len(e.route.stops) > 0 {
			e.route.measure(w.Problem)
			e.floor = e.route.travel + w.fines.pallet*e.route.excess
			budget -= e.floor
		}
	}
	return budget
}

// windowsAllow shapes the edited routes, and reports whether they would keep
// within the budget if they did not have to queue.
func (w *dockWalk) windowsAllow(budget float64) bool {
	for i := 0; i < len(w.edits) && budget > 0; i++ {
		if e := &w.edits[i]; len(e.route.stops) > 0 {
			e.route.shape(w.Problem)
			floor := e.route.cost(w.soonest(e.route.stops)+e.route.loading, &w.fines)
			budget, e.floor = budget+e.floor-floor, floor
		}
	}
	return budget > 0
}

// tooHeavy reports whether two routes would be fined more for swapping some
// customers than they are likely to save.
func (w *dockWalk) tooHeavy(from, to *vehicle, given, taken []int, limit float64) bool {
	p := w.Problem
	there, back := route.FillOf(p, given...), route.FillOf(p, taken...)
	excess := from.excessAfter(p, there, back) + to.excessAfter(p, back, there)
	return excess > 0 && w.fines.pallet*excess > limit-w.cost+w.reliefOf(from)+w.reliefOf(to)-max(from.travel, to.travel)
}

// leaves returns a route's departure, before the move has touched its queue.
func (w *dockWalk) leaves(r *vehicle) float64 { return w.queues[r.dock].slots[r.turn].leaves }
