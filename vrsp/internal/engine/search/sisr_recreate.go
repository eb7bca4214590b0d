package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// position is a place for a customer, with an estimate of what it adds to the objective.
type position struct {
	route, at int
	kind      int // that the route then has
	added     float64
}

// recreate is SISR's greedy insertion with blinks: it puts each removed customer
// where it adds least. It reports whether the move then adds less than threshold.
func (s *sisrState) recreate(threshold float64) bool {
	added, vehicles := 0.0, s.vehicles
	for _, i := range s.touched {
		added += s.penalised(&s.routes[i]) - s.penalised(&s.old[i])
		if len(s.routes[i].stops) == 0 {
			vehicles--
		}
	}
	// The routes of a near miss are worth pooling. Insertions seldom save anything,
	// so most moves are given up once they are worse than that.
	const nearMissLegs = 0.7
	nearMiss, mayGiveUp := threshold+nearMissLegs*s.travel, !s.rng.oneIn(8)
	s.sortRemoved()
	for _, c := range s.removed {
		best := s.bestPosition(c, vehicles < s.most)
		if best.route < 0 {
			return false
		}
		r := s.touch(best.route)
		if len(r.stops) == 0 {
			vehicles++
		}
		before := s.penalised(r)
		if s.mixed {
			if len(r.stops) > 0 {
				s.yard.putBack(r.kind)
			}
			r.kind = best.kind
			s.yard.take(r.kind)
		}
		r.stops = slices.Insert(r.stops, best.at, c)
		s.evaluate(r)
		s.index(best.route)
		added = added - before + s.penalised(r)
		if added >= nearMiss && mayGiveUp && (!s.mixed || added-s.typeSavings() >= nearMiss) {
			return false
		}
	}
	if s.mixed {
		added -= s.fitTypes()
	}
	if added < nearMiss {
		s.poolTouched()
	}
	return added < threshold
}

// sortRemoved orders the customers at random, or by a key drawn at random.
func (s *sisrState) sortRemoved() {
	shuffle(&s.rng, s.removed)
	switch s.rng.intN(12) {
	case 0, 1, 2, 3: // large orders first
		slices.SortFunc(s.removed, func(a, b int) int { return s.Pallets[b] - s.Pallets[a] })
	case 4, 5: // far ones
		slices.SortFunc(s.removed, func(a, b int) int { return cmp.Compare(s.legs[0][b], s.legs[0][a]) })
	case 6: // close ones
		slices.SortFunc(s.removed, func(a, b int) int { return cmp.Compare(s.legs[0][a], s.legs[0][b]) })
	case 7: // narrow windows
		slices.SortFunc(s.removed, func(a, b int) int { return cmp.Compare(s.Latest[a]-s.Earliest[a], s.Latest[b]-s.Earliest[b]) })
	}
}

// bestPosition looks at a new vehicle if one is allowed, at the routes that the
// move has touched or that serve a neighbour, and at some others with room.
func (s *sisrState) bestPosition(c int, newVehicle bool) position {
	const othersTried = 32
	best, pallets := position{route: -1, added: math.Inf(1)}, s.Pallets[c]
	s.insertion++
	if newVehicle {
		s.scan(s.emptyRoute(), c, &best)
	}
	scanOnce := func(i int) {
		if r := &s.routes[i]; r.scanned != s.insertion && len(r.stops) > 0 {
			s.scan(i, c, &best)
		}
	}
	for _, i := range s.touched {
		scanOnce(i)
	}
	// Most routes are too full to beat that. They are sifted out without a branch.
	var roomy [neighbours]int
	count, needed := 0, pallets-int(min(float64(pallets), max(0, best.added/s.penalties.excess)))
	if s.upgrades {
		needed = 0
	}
	for _, other := range s.near[c][:min(len(s.near[c]), max(neighbours/2, 5*s.N/s.vehicles))] {
		i := s.routeOf[other]
		roomy[count] = i
		if s.spare[i] >= needed {
			count++
		}
	}
	for _, i := range roomy[:count] {
		scanOnce(i)
	}
	for i, left := s.rng.intN(len(s.routes)), min(len(s.routes), othersTried); left > 0; i, left = i+1, left-1 {
		if i == len(s.routes) {
			i = 0
		}
		if s.spare[i] >= pallets || left == 1 {
			scanOnce(i)
		}
	}
	return best
}

// blinkOneIn says how seldom an insertion overlooks a position, which SISR calls a blink.
const blinkOneIn = 100

// scan improves best with the arcs of one route.
func (s *sisrState) scan(i, c int, best *position) {
	r := &s.routes[i]
	r.scanned = s.insertion
	if s.byType {
		s.scanTypes(i, c, best)
		return
	}
	fixed := s.penalties.excess * (s.anyType.Excess(r.fill.With(s.Problem, c)) - r.excess)
	price := s.timeWarpPrice(r, c)
	mostSaved := price * r.timeWarp
	if fixed-mostSaved >= best.added {
		return
	}
	arcs, toward, onward := r.arcs, s.legsTo[c], s.legs[c]
	for at := range arcs {
		a := &arcs[at]
		added := fixed + toward[a.from] + onward[a.to] - a.travel
		if added-mostSaved >= best.added {
			continue
		}
		p := s.Problem
		added += price * (a.timeWarpVia(p.Time[a.from][c], s.soonest[c], s.closes[c], p.Service[c], p.Time[c][a.to]) - r.timeWarp)
		if added < best.added && !s.rng.oneIn(blinkOneIn) {
			*best = position{route: i, at: at, added: added}
		}
	}
}

// timeWarpPrice returns what a unit of time warp is taken to cost in a route with one more customer.
func (s *sisrState) timeWarpPrice(r *sisrRoute, c int) float64 {
	if r.hard || s.Hard[c] || r.hardWarp > 0 {
		return max(s.softPrice, s.penalties.timeWarp)
	}
	return s.softPrice
}

// timeWarpVia returns the route's time warp with one more stop in this arc, given the
// travel time to the stop, its window, its service time and the travel time onward.
func (a *arc) timeWarpVia(toward, opens, closes, service, onward float64) float64 {
	arrival := dock.Later(a.leaves+toward, opens)
	return a.timeWarp + dock.Later(0, arrival-closes) + dock.Later(0, min(arrival, closes)+service+onward-a.due)
}
