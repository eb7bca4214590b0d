package search

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/partition"
)

// pool is routes that keep the rules, with the best order met for each set of customers.
type pool struct {
	sets   []partition.Set // in the order in which they were met
	places map[uint64]int  // by key: where a route is in sets
}

// poolSize is how many routes pass from task to task: about 350 for each
// customer to be in, and fewer if they are very short.
func (t *tables) poolSize() int { return min(80*t.N, 350*t.fewest) }

// keyOf hashes a set of customers. A collision only loses a route.
func keyOf(stops []int) (key uint64) {
	for _, c := range stops {
		d := dice(c)
		key += d.next()
	}
	return key
}

// add takes a trip in, and keeps its stops if they are lent for good.
func (p *pool) add(t *trip, lent []int) {
	if len(t.stops) == 0 || t.excess > 0 || t.overrun > 0 {
		return
	}
	key := keyOf(t.stops)
	at, found := p.places[key]
	if !found {
		at, p.sets = len(p.sets), append(p.sets, partition.Set{Cost: math.Inf(1)})
		p.places[key] = at
	}
	if t.cost < p.sets[at].Cost {
		if lent == nil {
			lent = slices.Clone(t.stops)
		}
		p.sets[at] = partition.Set{Items: lent, Cost: t.cost}
	}
}

// keepLast forgets all but the newest routes.
func (p *pool) keepLast(count int) {
	p.sets = slices.Delete(p.sets, 0, max(0, len(p.sets)-count))
	clear(p.places)
	for at, set := range p.sets {
		p.places[keyOf(set.Items)] = at
	}
}

// harvest pools the trips that the move has changed.
func (w *roadWalk) harvest() {
	for _, i := range w.touched {
		if t := &w.trips[i]; t.cost != w.oldTrips[i].cost {
			w.pool.add(t, nil)
		}
	}
	if size := w.poolSize(); len(w.pool.sets) > 2*size {
		w.pool.keepLast(size)
	}
}

// admit pools a route whose stops will not change, and returns its cost. The
// walk must be started again before its next step.
func (w *roadWalk) admit(stops []int) float64 {
	spare := w.emptyTrip()
	t := &w.trips[spare]
	t.stops = append(t.stops, stops...)
	w.survey(spare)
	w.pool.add(t, stops)
	t.stops = t.stops[:0]
	return t.cost
}

// mergeRoutes returns the first so many different routes.
func mergeRoutes(most int, lists ...[][]int) (merged [][]int) {
	seen := map[uint64]bool{}
	for _, list := range lists {
		for _, stops := range list {
			if key := keyOf(stops); len(merged) < most && !seen[key] {
				seen[key], merged = true, append(merged, stops)
			}
		}
	}
	return merged
}
