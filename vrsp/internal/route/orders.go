package route

import (
	"context"
	"slices"
)

// Order is a visiting order with its curve.
type Order struct {
	Curve
	first int32 // in Catalogue.links
}

// link is a stop of an order. Orders share their ends; link 0 is the cross-dock.
type link struct {
	customer uint8
	next     int32
}

// Span says for which departures the best orders are wanted, and how much work they may take.
type Span struct {
	// Soonest returns a time before which a cargo does not leave, nor any that
	// contains it. It is called once for each cargo, in order.
	Soonest func(cargo int) float64
	Latest  float64 // no vehicle leaves later

	MostMembers int // of the cargoes that get orders, together
	MostCurves  int // kept for the cargoes, or for the ends of those of one size
}

// FindOrders gives the cargoes the visiting orders that are best for some
// departure, and returns the first cargo that a limit or ctx leaves without.
//
// It is the dynamic program of Held and Karp, on curves. A tail is the end of a
// route, priced by the arrival at its first stop. Of the tails with the same
// customers and first stop, only those are kept that no other beats.
func (cat *Catalogue) FindOrders(ctx context.Context, span Span) int {
	var shorter, current tails
	var s sieve
	p, lastArrival := cat.p, cat.lastArrival(span.Latest)
	out, _ := Quickest(p)
	cat.links = []link{{}}
	cat.orders.take(&s)
	for g := 1; g < len(cat.Cargoes); g++ {
		members, cargo := cat.Members(g), &cat.Cargoes[g]
		if g%64 == 0 && ctx.Err() != nil || int(cargo.to) > span.MostMembers || max(len(current.orders), len(cat.orders.orders)) > span.MostCurves {
			return g
		}
		if len(members) > len(cat.Members(g-1)) {
			shorter, current = current, tails{shelf{orders: shorter.orders[:0], ends: shorter.ends[:0]}, cargo.from}
		}
		soonest := span.Soonest(g)
		for position, c := range members {
			s.from = (soonest + out[c]) * (1 - 1e-12)
			s.to = max(s.from, lastArrival)
			cat.siftTails(&s, members, position, &shorter)
			for i := range s.kept {
				cat.links = append(cat.links, link{c, s.kept[i].first})
				s.kept[i].first = int32(len(cat.links) - 1)
			}
			current.take(&s)
		}
		s.from, s.to = soonest, max(soonest, span.Latest)
		for position, c := range members {
			for _, tail := range current.of(cargo, position) {
				s.trial.After(p.Time[0][c], p.Cost[0][c], &tail.Curve)
				s.sift(tail.first)
			}
		}
		cat.orders.take(&s)
	}
	return len(cat.Cargoes)
}

// Orders returns what FindOrders has kept for a cargo: none if it has no route.
func (cat *Catalogue) Orders(g int) []Order { return cat.orders.list(g) }

// Stops returns an order's customers.
func (cat *Catalogue) Stops(o *Order) (stops []int) {
	for at := o.first; at != 0; at = cat.links[at].next {
		stops = append(stops, int(cat.links[at].customer))
	}
	return stops
}

// lastArrival returns a time by which any route without needless waiting has
// reached all its stops.
func (cat *Catalogue) lastArrival(lastDeparture float64) float64 {
	p := cat.p
	last := max(lastDeparture, slices.Max(p.Earliest))
	for i := range p.N + 1 {
		last += p.Service[i] + slices.Max(p.Time[i])
	}
	return last * (1 + 1e-9)
}

// siftTails puts the member at a position before each tail of the others.
func (cat *Catalogue) siftTails(s *sieve, members []uint8, position int, shorter *tails) {
	p, first := cat.p, int(members[position])
	try := func(next uint8, tail *Order) {
		s.trial.After(p.Service[first]+p.Time[first][next], p.Cost[first][next], &tail.Curve)
		s.trial.Serve(p, first, 0)
		s.sift(tail.first)
	}
	if len(members) == 1 {
		try(0, &Order{Curve: Home(p)})
		return
	}
	rest := cat.Without(members, position)
	for i, next := range cat.Members(rest) {
		tails := shorter.of(&cat.Cargoes[rest], i)
		for j := range tails {
			try(next, &tails[j])
		}
	}
}

// tails holds a list for each member of each cargo of one size: the orders that
// begin with that member.
type tails struct {
	shelf
	first int32 // the position in Catalogue.members to which list 0 belongs
}

func (t *tails) of(cargo *Cargo, position int) []Order {
	return t.list(int(cargo.from-t.first) + position)
}
