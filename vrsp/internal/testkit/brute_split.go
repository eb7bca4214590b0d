package testkit

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// This file is the brute force where products come on several loads. A vehicle
// that waits for one load may as well draw from all that end no later. So it is
// enough to try each load as a vehicle's last; who draws what, and every time,
// is then one linear program.

// trip is one vehicle, in its place among those at its dock.
type trip struct {
	stops   []int
	kind    int // of vehicle
	dock    int
	loading float64
	waits   float64 // until then; it may draw from the loads that have ended
}

// share tries every outbound schedule for the present inbound one.
func (b *brute) share() {
	ends := slices.Compact(slices.Sorted(slices.Values(append([]float64{0}, b.end...))))
	var next func(trips []trip, dock int, free float64, left uint, makespan, cost float64)
	// Its times and costs are those of transfers that take no time, so they are bounds.
	next = func(trips []trip, dock int, free float64, left uint, makespan, cost float64) {
		p := b.p
		if cost+p.OperatingCost*makespan >= slices.Min(b.best[:p.SizeOf(b.room(trips))+1]) {
			return
		}
		if left == 0 {
			b.order(trips, 0)
			return
		}
		for set := left; set > 0; set = (set - 1) & left {
			for kind := range b.types {
				stops, pallets, fits := b.column(set, kind)
				b.used[kind]++
				for _, waits := range ends {
					t := trip{stops, kind, dock, p.LoadingTime * float64(pallets), waits}
					if leaves := max(free, waits) + t.loading; fits && b.stocked(append(trips, t), waits) {
						next(append(trips, t), dock, leaves+p.Changeover, left&^set, max(makespan, leaves), cost+b.drive(departure{set, kind, leaves}, stops))
					}
				}
				b.used[kind]--
			}
		}
		if dock+1 < p.OutDocks {
			next(trips, dock+1, 0, left, makespan, cost)
		}
	}
	next(nil, 0, 0, 1<<b.p.N-1, 0, 0)
}

func (b *brute) room(trips []trip) (room int) {
	for _, t := range trips {
		room += b.types[t.kind].Capacity
	}
	return room
}

// stocked reports whether the loads that end by a time could fill the vehicles
// that wait no longer.
func (b *brute) stocked(trips []trip, time float64) bool {
	for product := range b.p.Products {
		supply, demand := 0.0, 0.0
		for l, load := range b.p.Instance.Loads {
			if b.end[l] <= time {
				supply += load.Units[product]
			}
		}
		for _, t := range trips {
			if t.waits <= time {
				demand += ordered(b.p, t.stops, product)
			}
		}
		if demand > supply*(1+model.BalanceTolerance) {
			return false
		}
	}
	return true
}

func ordered(p *model.Problem, stops []int, product int) (units float64) {
	for _, c := range stops {
		units += p.Demand[c][product]
	}
	return units
}

// order tries every visiting order of the trips after the first fixed ones.
func (b *brute) order(trips []trip, fixed int) {
	if fixed == len(trips) {
		b.keep(b.room(trips), b.allocate(trips))
		return
	}
	eachOrder(trips[fixed].stops, 0, func() { b.order(trips, fixed+1) })
}

// allocate returns the least cost of some trips, or +Inf.
func (b *brute) allocate(trips []trip) float64 {
	p, lp, driving := b.p, &program{}, 0.0
	makespan, previous := lp.variable(p.OperatingCost), 0
	given := map[[2]int][]term{} // by load and product, negated
	for k, t := range trips {
		leaves := lp.variable(0)
		lp.atLeast(0, term{makespan, 1}, term{leaves, -1})
		lp.atLeast(t.waits+t.loading, term{leaves, 1})
		if k > 0 && trips[k-1].dock == t.dock {
			lp.atLeast(p.Changeover+t.loading, term{leaves, 1}, term{previous, -1})
		}
		b.draw(lp, t, leaves, given)
		timeRoute(p, lp, t.stops, leaves)
		driving, previous = driving+travel(p, b.types[t.kind], t.stops), leaves
	}
	for l, load := range p.Instance.Loads {
		for product, units := range load.Units {
			lp.atLeast(-units, given[[2]int{l, product}]...)
		}
	}
	return driving + lp.minimum()
}

// draw adds the units that a trip takes of each product from each load.
func (b *brute) draw(lp *program, t trip, leaves int, given map[[2]int][]term) {
	p := b.p
	got := make([][]term, p.Products)
	for l, load := range p.Instance.Loads {
		if b.end[l] > t.waits {
			continue
		}
		crossing := []term{{leaves, 1}}
		for product, carried := range load.Units {
			if carried > 0 && ordered(p, t.stops, product) > 0 {
				units, source := lp.variable(0), [2]int{l, product}
				got[product], given[source] = append(got[product], term{units, 1}), append(given[source], term{units, -1})
				crossing = append(crossing, term{units, -p.UnitTime(product, b.dock[l], t.dock)})
			}
		}
		lp.atLeast(b.end[l]+t.loading, crossing...)
	}
	for product, terms := range got {
		lp.atLeast(ordered(p, t.stops, product), terms...)
	}
}

// timeRoute adds the arrivals of a visiting order.
func timeRoute(p *model.Problem, lp *program, stops []int, leaves int) {
	at, then := 0, leaves
	for _, c := range stops {
		arrives := lp.variable(0)
		lp.atLeast(p.Service[at]+p.Time[at][c], term{arrives, 1}, term{then, -1})
		opens, closes := []term{{arrives, 1}}, []term{{arrives, -1}}
		if !p.Hard[c] {
			opens, closes = append(opens, term{lp.variable(p.EarlyPrice[c]), 1}), append(closes, term{lp.variable(p.LatePrice[c]), 1})
		}
		lp.atLeast(p.Earliest[c], opens...)
		lp.atLeast(-p.Latest[c], closes...)
		at, then = c, arrives
	}
	lp.atLeast(p.Service[at]+p.Time[at][0]-p.Horizon, term{then, -1})
}
