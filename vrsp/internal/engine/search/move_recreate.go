package search

import (
	"cmp"
	"math"
	"slices"
)

// opening is a place for a customer, with what the plan would cost more.
type opening struct {
	trip, at int
	added    float64
}

// reinsert puts each removed customer where it adds least, and reports whether
// the plan then costs less than limit.
func (w *roadWalk) reinsert(limit float64) bool {
	w.sortRemoved()
	// Detours seldom save anything, so most moves are given up once over the limit.
	now, patient := w.totals(), w.dice.oneIn(8)
	for _, c := range w.removed {
		best := w.bestOpening(c, now.vehicles < w.fleet)
		if now.cost += best.added; best.trip < 0 || now.cost >= limit && !patient {
			return false
		}
		t := w.touch(best.trip)
		if len(t.stops) == 0 {
			now.vehicles++
		}
		t.stops = slices.Insert(t.stops, best.at, c)
		w.survey(best.trip)
	}
	return now.cost < limit
}

// sortRemoved orders the customers at random, or by a key drawn at random.
func (w *roadWalk) sortRemoved() {
	shuffle(&w.dice, w.removed)
	switch draw := w.dice.below(12); {
	case draw < 4:
		slices.SortFunc(w.removed, func(a, b int) int { return w.Pallets[b] - w.Pallets[a] })
	case draw < 6:
		slices.SortFunc(w.removed, func(a, b int) int { return cmp.Compare(w.Cost[0][b], w.Cost[0][a]) })
	case draw < 7:
		slices.SortFunc(w.removed, func(a, b int) int { return cmp.Compare(w.Cost[0][a], w.Cost[0][b]) })
	case draw < 8:
		slices.SortFunc(w.removed, func(a, b int) int { return cmp.Compare(w.Latest[a]-w.Earliest[a], w.Latest[b]-w.Earliest[b]) })
	}
}

// bestOpening looks at a new vehicle if one is allowed, and at the trips that
// the move has touched or that serve a neighbour.
func (w *roadWalk) bestOpening(c int, newVehicle bool) opening {
	best := opening{trip: -1, added: math.Inf(1)}
	w.visit++
	if newVehicle {
		empty := slices.IndexFunc(w.trips, func(t trip) bool { return len(t.stops) == 0 })
		if empty < 0 {
			empty = w.addTrip()
		}
		w.scan(empty, c, &best)
	}
	for _, i := range w.touched {
		if len(w.trips[i].stops) > 0 {
			w.scan(i, c, &best)
		}
	}
	for _, other := range w.near[c] {
		if i := w.tripOf[other]; i >= 0 && w.seen[i] != w.visit {
			w.scan(i, c, &best)
		}
	}
	if i := w.dice.below(len(w.trips)); w.seen[i] != w.visit && len(w.trips[i].stops) > 0 {
		w.scan(i, c, &best)
	}
	return best
}

// scan improves best with the gaps of one trip. It overlooks one in a hundred.
func (w *roadWalk) scan(i, c int, best *opening) {
	w.seen[i] = w.visit
	t := &w.trips[i]
	fixed := w.fines.pallet * (t.fill.With(w.Problem, c).Excess(w.Problem) - t.excess)
	if fixed-w.fines.time*t.setback >= best.added {
		return
	}
	onward := w.Cost[c]
	for at := range t.gaps {
		g := &t.gaps[at]
		added := fixed + w.Cost[g.from][c] + onward[g.to] - g.travel
		if added-w.fines.time*t.setback >= best.added {
			continue
		}
		arrival := max(g.leaves+w.Time[g.from][c], w.Earliest[c])
		next := min(arrival, w.closes[c]) + w.Service[c] + w.Time[c][g.to]
		added += w.fines.time * (g.setback + max(0, arrival-w.closes[c]) + max(0, next-g.due) - t.setback)
		if added < best.added && !w.dice.oneIn(100) {
			*best = opening{i, at, added}
		}
	}
}
