package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// roadWalk walks over routes alone, by ruin and recreate. Where there are docks,
// each vehicle is taken to leave at the latest guess for its customers.
//
// To choose a place for a customer, a missed window counts for the time by which
// the vehicle must be set back to make it, which takes constant time to find.
// The trip is then priced exactly.
type roadWalk struct {
	*tables
	standing
	dice  dice
	fines fines
	fleet int // the most vehicles allowed

	opens, closes []float64   // by node: the window, without an end that costs nothing to miss
	softPrice     float64     // of a unit of setback among soft windows, in the mean
	costTo        [][]float64 // Cost by destination

	trips  []trip // those in use, and empty ones
	tripOf []int  // by customer: the trip that it is in, or was taken from
	room   []int  // by trip: the pallets that it has room for
	empty  int    // a trip that may be empty
	pool   pool   // the routes met
	curve  route.Curve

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
	cost    float64 // of the driving and the soft windows
	excess  float64 // pallets over the capacity
	setback float64 // total time by which it misses windows and the horizon
	overrun float64 // the same for the hard rules alone
	hard    bool    // a stop has a hard window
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
	w := &roadWalk{tables: t, costTo: t.costsTo(), tripOf: make([]int, t.N+1), pool: pool{places: map[uint64]int{}}}
	for c := range t.N + 1 {
		opens, closes := t.Earliest[c], model.Allow(t.Latest[c])
		if c > 0 && !t.Hard[c] {
			if t.EarlyPrice[c] == 0 {
				opens = 0
			}
			if t.LatePrice[c] == 0 {
				closes = math.Inf(1)
			}
			w.softPrice += min(cmp.Or(t.EarlyPrice[c], t.LatePrice[c]), t.LatePrice[c]) / float64(t.N)
		}
		w.opens, w.closes = append(w.opens, opens), append(w.closes, closes)
	}
	return w
}

func (w *roadWalk) start(s *sketch, fleet int, d dice) {
	w.dice, w.fleet, w.trips, w.empty = d, fleet, w.trips[:0], 0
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
		w.oldTrips, w.room, w.seen = append(w.oldTrips, trip{}), append(w.room, 0), append(w.seen, 0)
	}
	w.survey(i)
	return i
}

// survey works out a trip from its stops.
func (w *roadWalk) survey(i int) {
	t := &w.trips[i]
	t.gaps = slices.Grow(t.gaps[:0], len(t.stops)+1)[:len(t.stops)+1]
	t.fill = route.FillOf(w.Problem, t.stops...)
	w.room[i] = max(0, w.Capacity-t.fill.Pallets)
	t.excess, t.cost, t.setback, t.overrun, t.hard = t.fill.Excess(w.Problem), 0, 0, 0, false
	if len(t.stops) == 0 {
		t.gaps[0] = gap{due: w.closes[0]}
		return
	}
	leaves := 0.0
	for _, c := range t.stops {
		leaves, t.hard = max(leaves, w.setsOut[c]), t.hard || w.Hard[c]
	}
	now, from := leaves, 0
	for at := range t.gaps {
		to := 0
		if at < len(t.stops) {
			to = t.stops[at]
		}
		t.gaps[at] = gap{from: from, to: to, travel: w.Cost[from][to], leaves: now, setback: t.setback}
		t.cost, w.tripOf[to] = t.cost+w.Cost[from][to], i
		if now = max(now+w.Time[from][to], w.opens[to]); now > w.closes[to] {
			t.setback, now = t.setback+now-w.closes[to], w.closes[to]
		}
		now, from = now+w.Service[to], to
	}
	due, setback := w.closes[0], 0.0
	for at := len(t.stops); at >= 0; at-- {
		g := &t.gaps[at]
		g.due, g.setback = due, g.setback+setback
		if due = min(due-w.Time[g.from][g.to]-w.Service[g.from], w.closes[g.from]); due < w.opens[g.from] {
			setback, due = setback+w.opens[g.from]-due, w.opens[g.from]
		}
	}
	if t.overrun = t.setback; t.setback > 0 && !w.RoutingOnly {
		w.curve.Set(w.Problem, t.stops, t.cost)
		t.cost, t.overrun = w.curve.Cost(leaves), w.curve.TimeWarp(leaves)
	}
}

// price returns a trip's cost with its fines.
func (w *roadWalk) price(t *trip) float64 {
	return t.cost + w.fines.pallet*t.excess + w.fines.time*t.overrun
}

func (w *roadWalk) totals() (s standing) {
	for i := range w.trips {
		if t := &w.trips[i]; len(t.stops) > 0 {
			s.cost += w.price(t)
			s.vehicles++
			s.overloaded, s.overdue = s.overloaded || t.excess > 0, s.overdue || t.overrun > 0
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
	w.removeStrings()
	kept := w.reinsert(slack) && slices.ContainsFunc(w.touched, w.differs)
	if kept {
		w.standing = w.totals()
	}
	for _, i := range w.touched {
		if w.trips[i].touched = false; !kept {
			w.restore(i)
		}
	}
	w.touched = w.touched[:0]
	return kept
}

func (w *roadWalk) differs(i int) bool { return !slices.Equal(w.trips[i].stops, w.oldTrips[i].stops) }

func (w *roadWalk) restore(i int) {
	w.trips[i], w.oldTrips[i] = w.oldTrips[i], w.trips[i]
	w.room[i] = max(0, w.Capacity-w.trips[i].fill.Pallets)
	for _, c := range w.trips[i].stops {
		w.tripOf[c] = i
	}
}

func (w *roadWalk) emptyTrip() int {
	if w.empty >= len(w.trips) || len(w.trips[w.empty].stops) > 0 {
		if w.empty = slices.IndexFunc(w.trips, func(t trip) bool { return len(t.stops) == 0 }); w.empty < 0 {
			w.empty = w.addTrip()
		}
	}
	return w.empty
}

func (w *roadWalk) save(s *sketch) {
	s.cost, s.tours = w.cost, s.tours[:0]
	for _, t := range w.trips {
		if len(t.stops) > 0 {
			s.addTour(0, t.stops)
		}
	}
}
