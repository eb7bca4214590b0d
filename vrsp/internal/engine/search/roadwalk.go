package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// roadWalk walks over the plans of a routing-only problem, by ruin and recreate.
//
// A vehicle that would miss a window is fined for the time by which it must be
// set back to make it. With that rule an insertion is priced in constant time.
type roadWalk struct {
	*tables
	standing
	dice  dice
	fines fines
	fleet int // the most vehicles allowed

	closes []float64 // by node: the latest arrival
	trips  []trip    // those in use, and empty ones
	tripOf []int     // by customer; -1 while it is out of the plan

	// What the move under way has changed.
	removed  []int
	touched  []int // trips
	oldTrips []trip

	seen  []int64 // by trip: the last visit to it
	visit int64   // counts the searches for a place
}

// trip is one vehicle's route. Its gaps lie before each stop and the return.
type trip struct {
	stops   []int
	gaps    []gap
	fill    route.Fill
	excess  float64 // pallets over the capacity
	travel  float64
	setback float64 // total time by which it misses windows and the horizon
	touched bool
}

// gap is a place where a stop can be added.
type gap struct {
	from, to int
	travel   float64 // cost from one to the other
	leaves   float64 // earliest departure from the stop before
	due      float64 // latest arrival at the stop after that adds no setback
	setback  float64 // in the stops up to from, and in those from to on
}

func newRoadWalk(t *tables) *roadWalk {
	w := &roadWalk{tables: t, tripOf: make([]int, t.N+1)}
	for _, latest := range t.Latest {
		w.closes = append(w.closes, model.Allow(latest))
	}
	return w
}

func (w *roadWalk) start(s *sketch, fleet int, d dice) {
	w.dice, w.fleet, w.trips = d, fleet, w.trips[:0]
	for _, tour := range s.tours {
		i := w.addTrip()
		w.trips[i].stops = append(w.trips[i].stops, tour.stops...)
		w.survey(i)
	}
	w.standing = w.totals()
}

// addTrip appends an empty trip and returns its index.
func (w *roadWalk) addTrip() int {
	i := len(w.trips)
	w.trips = slices.Grow(w.trips, 1)[:i+1]
	w.trips[i] = trip{stops: w.trips[i].stops[:0], gaps: w.trips[i].gaps[:0]}
	if len(w.oldTrips) == i {
		w.oldTrips, w.seen = append(w.oldTrips, trip{}), append(w.seen, 0)
	}
	w.survey(i)
	return i
}

// survey works out a trip from its stops.
func (w *roadWalk) survey(i int) {
	t := &w.trips[i]
	t.gaps = slices.Grow(t.gaps[:0], len(t.stops)+1)[:len(t.stops)+1]
	t.fill = route.FillOf(w.Problem, t.stops...)
	t.excess, t.travel, t.setback = t.fill.Excess(w.Problem), 0, 0
	if len(t.stops) == 0 {
		t.gaps[0] = gap{due: w.closes[0]}
		return
	}
	now, from := 0.0, 0
	for at := range t.gaps {
		to := 0
		if at < len(t.stops) {
			to = t.stops[at]
		}
		t.gaps[at] = gap{from: from, to: to, travel: w.Cost[from][to], leaves: now, setback: t.setback}
		t.travel, w.tripOf[to] = t.travel+w.Cost[from][to], i
		if now = max(now+w.Time[from][to], w.Earliest[to]); now > w.closes[to] {
			t.setback, now = t.setback+now-w.closes[to], w.closes[to]
		}
		now, from = now+w.Service[to], to
	}
	due, setback := w.closes[0], 0.0
	for at := len(t.stops); at >= 0; at-- {
		g := &t.gaps[at]
		g.due, g.setback = due, g.setback+setback
		if due = min(due-w.Time[g.from][g.to]-w.Service[g.from], w.closes[g.from]); due < w.Earliest[g.from] {
			setback, due = setback+w.Earliest[g.from]-due, w.Earliest[g.from]
		}
	}
}

func (w *roadWalk) totals() (s standing) {
	for i := range w.trips {
		if t := &w.trips[i]; len(t.stops) > 0 {
			s.cost += t.travel + w.fines.pallet*t.excess + w.fines.time*t.setback
			s.vehicles++
			s.overloaded, s.overdue = s.overloaded || t.excess > 0, s.overdue || t.setback > 0
		}
	}
	return s
}

func (w *roadWalk) setFines(f fines) {
	w.fines = f
	w.standing = w.totals()
}

// touch returns a trip for the move to change, and keeps its stops for undo.
func (w *roadWalk) touch(i int) *trip {
	t := &w.trips[i]
	if !t.touched {
		old := &w.oldTrips[i]
		stops, gaps := append(old.stops[:0], t.stops...), append(old.gaps[:0], t.gaps...)
		*old = *t
		old.stops, old.gaps = stops, gaps
		t.touched, w.touched = true, append(w.touched, i)
	}
	return t
}

func (w *roadWalk) step(slack float64) bool {
	limit := w.cost + slack
	w.removeStrings()
	kept := w.reinsert(limit)
	if kept {
		w.standing = w.totals()
	}
	for _, i := range w.touched {
		if w.trips[i].touched = false; !kept {
			w.trips[i], w.oldTrips[i] = w.oldTrips[i], w.trips[i]
			for _, c := range w.trips[i].stops {
				w.tripOf[c] = i
			}
		}
	}
	w.touched = w.touched[:0]
	return kept
}

func (w *roadWalk) save(s *sketch) {
	s.cost, s.tours = w.cost, s.tours[:0]
	for _, t := range w.trips {
		if len(t.stops) > 0 {
			s.addTour(0, t.stops)
		}
	}
}
