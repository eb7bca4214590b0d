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
// the move then adds less than slack.
func (w *roadWalk) reinsert(slack float64) bool {
	added, vehicles := 0.0, w.vehicles
	for _, i := range w.touched {
		if added += w.price(&w.trips[i]) - w.price(&w.oldTrips[i]); len(w.trips[i].stops) == 0 {
			vehicles--
		}
	}
	// The routes of a near miss are worth pooling. Detours seldom save anything,
	// so most moves are given up once they are worse than that.
	nearMiss, patient := slack+0.7*w.travel, w.dice.oneIn(8)
	w.sortRemoved()
	for _, c := range w.removed {
		best := w.bestOpening(c, vehicles < w.fleet)
		if best.trip < 0 {
			return false
		}
		t := w.touch(best.trip)
		if len(t.stops) == 0 {
			vehicles++
		}
		t.stops, added = slices.Insert(t.stops, best.at, c), added-w.price(t)
		w.survey(best.trip)
		if added += w.price(t); added >= nearMiss && !patient {
			return false
		}
	}
	if added < nearMiss {
		w.harvest()
	}
	return added < slack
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

// bestOpening looks at a new vehicle if one is allowed, at the trips that the
// move has touched or that serve a neighbour, and at some others with room.
func (w *roadWalk) bestOpening(c int, newVehicle bool) opening {
	best := opening{trip: -1, added: math.Inf(1)}
	w.visit++
	if newVehicle {
		w.scan(w.emptyTrip(), c, &best)
	}
	for _, i := range w.touched {
		if len(w.trips[i].stops) > 0 {
			w.scan(i, c, &best)
		}
	}
	// Most trips are too full to beat that. They are sifted out without a branch.
	var roomy [neighbours]int
	count, needed := 0, w.Pallets[c]-int(min(float64(w.Pallets[c]), max(0, best.added/w.fines.pallet)))
	for _, other := range w.near[c][:min(len(w.near[c]), max(neighbours/2, 5*w.N/w.vehicles))] {
		i := w.tripOf[other]
		if roomy[count] = i; w.room[i] >= needed {
			count++
		}
	}
	for _, i := range roomy[:count] {
		if w.seen[i] != w.visit && len(w.trips[i].stops) > 0 {
			w.scan(i, c, &best)
		}
	}
	const others = 32
	for i, left := w.dice.below(len(w.trips)), min(len(w.trips), others); left > 0; i, left = i+1, left-1 {
		if i == len(w.trips) {
			i = 0
		}
		if (w.room[i] >= w.Pallets[c] || left == 1) && w.seen[i] != w.visit && len(w.trips[i].stops) > 0 {
			w.scan(i, c, &best)
		}
	}
	return best
}

// scan improves best with the gaps of one trip. It overlooks one in a hundred.
func (w *roadWalk) scan(i, c int, best *opening) {
	w.seen[i] = w.visit
	t := &w.trips[i]
	fixed := w.fines.pallet * (t.fill.With(w.Problem, c).Excess(w.Problem) - t.excess)
	price := w.softPrice
	if t.hard || w.Hard[c] || t.overrun > 0 {
		price = max(price, w.fines.time)
	}
	if fixed-price*t.setback >= best.added {
		return
	}
	toward, onward, soonest := w.costTo[c], w.Cost[c], max(w.opens[c], w.setsOut[c])
	for at := range t.gaps {
		g := &t.gaps[at]
		added := fixed + toward[g.from] + onward[g.to] - g.travel
		if added-price*t.setback >= best.added {
			continue
		}
		arrival := max(g.leaves+w.Time[g.from][c], soonest)
		next := min(arrival, w.closes[c]) + w.Service[c] + w.Time[c][g.to]
		added += price * (g.setback + max(0, arrival-w.closes[c]) + max(0, next-g.due) - t.setback)
		if added < best.added && !w.dice.oneIn(100) {
			*best = opening{i, at, added}
		}
	}
}
