package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// typedRoute is what a route's stops come to in a vehicle of some type.
type typedRoute struct {
	travel, refusal float64
	usage           route.Usage
	known           bool
}

// as returns a route in a vehicle of some type. It is worked out once for each change of the route.
func (t *routeTable) as(i, kind int) *typedRoute {
	typed := &t.typed[i*len(t.types)+kind]
	if !typed.known {
		*typed = typedRoute{known: true}
		if v, stops := &t.types[kind], t.routes[i].stops; len(stops) > 0 {
			typed.travel, typed.refusal = v.Travel(stops), v.Refusal(stops...)
			if v.HasLimit() {
				typed.usage = v.UsageOf(stops)
			}
		}
	}
	return typed
}

// costAs returns the part of a route's penalised cost that depends on its type.
func (s *sisrState) costAs(i, kind int) float64 {
	v, typed := &s.types[kind], s.as(i, kind)
	return typed.travel + s.penalties.excess*(v.Excess(s.routes[i].fill)+typed.refusal+v.Overuse(typed.usage))
}

// ruinFleet follows the removal of strings, for a mixed fleet. Greedy insertion seldom
// pays for a larger vehicle or empties a small one, so some moves force such a change,
// and the insertions then make the best of it.
func (s *sisrState) ruinFleet() {
	s.yardBefore.copy(&s.yard)
	for _, i := range s.touched {
		if r := &s.routes[i]; len(r.stops) == 0 {
			s.yard.putBack(r.kind)
		}
	}
	if s.rng.oneIn(8) {
		s.shed(s.touched[0], true)
	}
	s.upgrades = s.rng.oneIn(2)
	switch i := oneOf(&s.rng, s.touched); s.rng.intN(12) {
	case 0:
		s.forceType(i)
	case 1:
		s.forceSwap(i, s.routeOf[s.rng.customer(s.N)])
	case 2:
		s.forceVehicle()
	case 3:
		s.forceType(i)
		s.forceVehicle()
	case 4, 5:
		s.fitTypes()
		s.upgrades = true
	}
}

// forceType gives a route a random type.
func (s *sisrState) forceType(i int) {
	if r := &s.routes[i]; len(r.stops) > 0 {
		s.yard.putBack(r.kind)
		r.kind = s.yard.draw(&s.rng)
		s.yard.take(r.kind)
		s.shed(i, false)
	}
}

// forceSwap lets two routes swap their vehicles.
func (s *sisrState) forceSwap(i, j int) {
	if a, b := &s.routes[i], &s.routes[j]; a.kind != b.kind && len(a.stops) > 0 && len(b.stops) > 0 {
		s.touch(j)
		a.kind, b.kind = b.kind, a.kind
		s.shed(i, false)
		s.shed(j, false)
	}
}

// forceVehicle gives one of the removed customers a new vehicle of a random type.
func (s *sisrState) forceVehicle() {
	kind, at := s.yard.draw(&s.rng), s.rng.intN(len(s.removed))
	if kind == noKind || !s.allows(kind, s.removed[at:at+1]) {
		return
	}
	i := s.emptyRoute()
	r := s.touch(i)
	s.yard.take(kind)
	r.kind, r.stops = kind, append(r.stops, s.removed[at])
	s.removed = slices.Delete(s.removed, at, at+1)
	s.evaluate(r)
	s.index(i)
}

// shed takes all stops out of a touched route, or just enough for it to keep the rules of its type.
func (s *sisrState) shed(i int, all bool) {
	r := &s.routes[i]
	if len(r.stops) == 0 {
		return
	}
	for at := s.rng.intN(len(r.stops)); len(r.stops) > 0 && (all || !s.allows(r.kind, r.stops)); {
		at %= len(r.stops)
		s.takeOut(r, at, at+1)
	}
	if len(r.stops) == 0 {
		s.yard.putBack(r.kind)
	}
	s.evaluate(r)
	s.index(i)
}

// bestType returns the kind that a route had best take from the yard, and what that saves.
func (s *sisrState) bestType(i int) (best int, saving float64) {
	r := &s.routes[i]
	if len(r.stops) == 0 {
		return r.kind, 0
	}
	best = r.kind
	now := s.costAs(i, r.kind)
	for kind := range s.types {
		if kind != r.kind && s.yard.hasInstead(kind, r.kind) && s.penalties.excess*s.types[kind].Excess(r.fill) < now {
			if saved := now - s.costAs(i, kind); saved > saving {
				best, saving = kind, saved
			}
		}
	}
	return best, saving
}

// typeSavings estimates what fitTypes would save.
func (s *sisrState) typeSavings() (total float64) {
	for _, i := range s.touched {
		_, saving := s.bestType(i)
		total += saving
	}
	return total
}

// fitTypes gives each touched route its best type, and returns what that saves.
func (s *sisrState) fitTypes() (total float64) {
	for _, i := range s.touched {
		r := &s.routes[i]
		if kind, saving := s.bestType(i); kind != r.kind {
			s.yard.putBack(r.kind)
			s.yard.take(kind)
			r.kind, total = kind, total+saving
			s.evaluate(r)
			s.index(i)
		}
	}
	return total
}

// scanTypes is scan for a route whose cost and rules depend on its type or on the pallets
// on board. A new route may take any type in the yard, and one in use may be upgraded.
func (s *sisrState) scanTypes(i, c int, best *position) {
	r := &s.routes[i]
	if !s.mixed || len(r.stops) > 0 {
		s.scanAs(i, c, r.kind, best)
	}
	if !s.mixed || len(r.stops) > 0 && !s.upgrades {
		return
	}
	for kind := range s.types {
		if len(r.stops) == 0 && s.yard.has(kind) || len(r.stops) > 0 && kind != r.kind && s.yard.hasInstead(kind, r.kind) {
			s.scanAs(i, c, kind, best)
		}
	}
}

// scanAs improves best with the arcs of one route, in a vehicle of one type.
func (s *sisrState) scanAs(i, c, kind int, best *position) {
	r, v, pallets := &s.routes[i], &s.types[kind], s.Pallets[c]
	price := s.timeWarpPrice(r, c)
	mostSaved := price * r.timeWarp
	fixed := s.penalties.excess*(v.Excess(r.fill.With(s.Problem, c))+v.Refusal(c)-r.excess) - s.as(i, r.kind).travel
	if fixed-mostSaved >= best.added {
		return
	}
	typed := s.as(i, kind)
	fixed += typed.travel + s.penalties.excess*typed.refusal
	onBoard := r.fill.Pallets
	for at := 0; at < len(r.arcs) && fixed-mostSaved < best.added; at++ {
		a := &r.arcs[at]
		direct, saved := 0.0, route.Usage{}
		if len(r.stops) > 0 {
			direct = v.Leg(a.from, a.to, onBoard)
		}
		added := fixed + v.Leg(a.from, c, onBoard+pallets) + v.Leg(c, a.to, onBoard) - direct
		if added-mostSaved < best.added {
			if v.HasLimit() {
				if len(r.stops) > 0 {
					saved = v.Uses(a.from, a.to)
				}
				added += s.penalties.excess * v.Overuse(typed.usage.Plus(v.Uses(a.from, c)).Plus(v.Uses(c, a.to)).Less(saved))
			}
			added += price * (a.timeWarpVia(s.Time[a.from][c], s.soonest[c], s.closes[c], s.Service[c], s.Time[c][a.to]) - r.timeWarp)
			if added < best.added && !s.rng.oneIn(blinkOneIn) {
				*best = position{i, at, kind, added}
			}
		}
		// For any later position, the customer's pallets ride along this arc.
		if v.LoadMatters() {
			fixed += v.Leg(a.from, a.to, onBoard+pallets) - direct
			onBoard -= s.Pallets[a.to]
		}
	}
}
