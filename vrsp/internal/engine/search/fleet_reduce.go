package search

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// reduceFleet returns the solution within a fleet size and the counts of the types. It
// shares out the customers of the vehicles that it gives up, and overloads others where it must.
func (t *tables) reduceFleet(given *solution, size int, r *rng) *solution {
	var y yard
	y.reset(t, size, given.tours)
	if !y.overdrawn() {
		return given
	}
	s := &solution{penalties: given.penalties, inbound: given.inbound, lots: given.lots}
	for _, tour := range given.tours {
		s.addTour(tour)
	}
	var unassigned []int
	if t.mixed {
		unassigned = t.changeMix(s, t.drawMix(s.tours, &y, r))
	} else {
		unassigned = t.dropLightest(s, size)
	}
	fills := t.fillsOf(s.tours)
	slices.SortStableFunc(unassigned, func(a, b int) int { return t.Pallets[b] - t.Pallets[a] })
	for _, c := range unassigned {
		best, at := t.leastOverloaded(s.tours, fills, c)
		s.tours[best].stops = slices.Insert(s.tours[best].stops, at, c)
		fills[best] = fills[best].With(t.Problem, c)
	}
	s.tours = slices.DeleteFunc(s.tours, func(v tour) bool { return len(v.stops) == 0 })
	return s
}

func (t *tables) fillsOf(tours []tour) []route.Fill {
	fills := make([]route.Fill, len(tours))
	for i, tour := range tours {
		fills[i] = route.FillOf(t.Problem, tour.stops...)
	}
	return fills
}

// dropLightest leaves so many tours, and returns the customers of the others.
func (t *tables) dropLightest(s *solution, vehicles int) (unassigned []int) {
	for fills := t.fillsOf(s.tours); len(s.tours) > vehicles; {
		lightest := slices.Index(fills, slices.MinFunc(fills, func(a, b route.Fill) int { return a.Pallets - b.Pallets }))
		unassigned = append(unassigned, s.tours[lightest].stops...)
		s.tours, fills = slices.Delete(s.tours, lightest, lightest+1), slices.Delete(fills, lightest, lightest+1)
	}
	return unassigned
}

// drawMix returns a kind, or noKind, for each tour, and after those the kinds of further
// vehicles. Of some random mixes that mend an overdrawn yard it takes one that has room
// for all pallets, or else comes closest, and among those one that displaces few pallets.
func (t *tables) drawMix(tours []tour, overdrawn *yard, r *rng) (best []int) {
	const fewestDraws, mostDraws = 4, 64
	fills, pallets := t.fillsOf(tours), t.Instance.Pallets()
	leastLacking, leastDisplaced := math.MaxInt, math.Inf(1)
	var y yard
	for draw := 0; draw < fewestDraws || leastLacking > 0 && draw < mostDraws; draw++ {
		y.copy(overdrawn)
		kinds := randomMix(tours, &y, r.intN(2+draw/fewestDraws), r)
		lacking, displaced := pallets, 0.0
		for i, kind := range kinds {
			if kind == noKind {
				displaced += float64(fills[i].Pallets)
				continue
			}
			lacking = max(0, lacking-t.types[kind].Capacity())
			if i < len(tours) {
				displaced += t.excess(kind, tours[i].stops, fills[i])
			}
		}
		if lacking < leastLacking || lacking == leastLacking && displaced < leastDisplaced {
			best, leastLacking, leastDisplaced = kinds, lacking, displaced
		}
	}
	return best
}

// randomMix puts back random vehicles until the yard is not overdrawn, and so many
// more, and then takes random ones for as long as the yard has any.
func randomMix(tours []tour, y *yard, more int, r *rng) []int {
	kinds, order := make([]int, len(tours)), make([]int, len(tours))
	for i, tour := range tours {
		kinds[i], order[i] = tour.kind, i
	}
	shuffle(r, order)
	var without []int
	for _, i := range order {
		if y.room >= 0 && y.left[kinds[i]] >= 0 {
			if more == 0 {
				continue
			}
			more--
		}
		y.putBack(kinds[i])
		kinds[i], without = noKind, append(without, i)
	}
	for kind := y.draw(r); kind != noKind; kind = y.draw(r) {
		y.take(kind)
		if len(without) > 0 {
			kinds[without[0]], without = kind, without[1:]
		} else {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// changeMix gives the tours the kinds that drawMix has drawn. It returns the customers
// that it takes out: those without a vehicle, and the last of a tour that no longer fits.
func (t *tables) changeMix(s *solution, kinds []int) (unassigned []int) {
	old := s.tours
	s.tours = nil
	for i, kind := range kinds {
		v := tour{dock: i % t.OutDocks, kind: kind}
		if i < len(old) {
			kept := len(old[i].stops)
			for kept > 0 && (kind == noKind || kind != old[i].kind && !t.allows(kind, old[i].stops[:kept])) {
				kept--
			}
			v.dock, v.stops, unassigned = old[i].dock, old[i].stops[:kept], append(unassigned, old[i].stops[kept:]...)
		}
		if kind != noKind {
			s.tours = append(s.tours, v)
		}
	}
	return unassigned
}

// allows reports whether a route keeps the rules of a type.
func (t *tables) allows(kind int, stops []int) bool {
	return t.excess(kind, stops, route.FillOf(t.Problem, stops...)) == 0
}

// leastOverloaded finds the tour that a customer overloads least, and among those the
// place after the closest stop. An empty tour is as close as the cross-dock.
func (t *tables) leastOverloaded(tours []tour, fills []route.Fill, c int) (best, at int) {
	leastExcess, leastDistance := math.Inf(1), math.Inf(1)
	for i, tour := range tours {
		v := &t.types[tour.kind]
		excess := v.Excess(fills[i].With(t.Problem, c)) + v.Refusal(c)
		if excess > leastExcess {
			continue
		}
		if len(tour.stops) == 0 && (excess < leastExcess || t.legs[0][c] < leastDistance) {
			leastExcess, leastDistance, best, at = excess, t.legs[0][c], i, 0
		}
		for j, stop := range tour.stops {
			if distance := t.distance(c, stop); excess < leastExcess || distance < leastDistance {
				leastExcess, leastDistance, best, at = excess, distance, i, j+1
			}
		}
	}
	return best, at
}
