package search

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// stockWalk sketches the dock schedules for fixed routes and split supply.
//
// A vehicle waits as long for one unit as for a whole load, so the cost does not
// tell a dock walk that a schedule is nearly much better. This walk times the
// outbound docks backwards from a target for the last departure, deals the goods
// in that order, and is charged for the units that would come too late.
//
// What its plans really cost it only estimates, as it takes every transfer to go
// the shortest way. The rest of its cost counts as pressure.
type stockWalk struct {
	*dockWalk
	lines   [][]*claim // by outbound dock: its vehicles in order
	oldLine [2][]*claim
	claims  []*claim // by their latest start
	stocks  []stock  // by product
	perUnit float64  // one over the split units of a mean vehicle

	lead   float64 // by how much the target is before the earliest last departure so far
	target float64
}

// claim is a vehicle with what it takes from the floor.
type claim struct {
	*vehicle
	sole  []need  // of the products that come on one load
	wants []lot   // of the others, from no load yet
	due   float64 // it costs more if it leaves later
	start float64 // of its loading, at the latest
	there float64 // when its goods are
	at    int     // its outbound dock
}

// stock is a product that comes on several loads.
type stock struct {
	lots []lot   // what is left, by the end of their loads
	next int     // the first that is not used up
	pace float64 // the time to move a unit
}

func newStockWalk(docks *dockWalk) *stockWalk {
	w := &stockWalk{dockWalk: docks, lines: make([][]*claim, docks.OutDocks), stocks: make([]stock, docks.Products)}
	for product, loads := range w.Sources {
		if s := &w.stocks[product]; len(loads) > 1 {
			s.pace = w.UnitTime(product, 0, 0)
			for _, load := range loads {
				s.lots = append(s.lots, lot{Load: load, Product: product})
			}
		}
	}
	return w
}

func (w *stockWalk) start(s *sketch, fleet int, d dice) {
	w.dockWalk.start(s, fleet, d)
	units := 0.0
	for _, tour := range s.tours {
		v := w.claimOf(w.routeOf[tour.stops[0]])
		for _, want := range v.wants {
			units += want.Units
		}
		w.claims, w.lines[tour.dock] = append(w.claims, v), append(w.lines[tour.dock], v)
	}
	w.perUnit, w.lead, w.target = float64(len(s.tours))/units, w.time*w.dice.between(0.15, 1.2), math.Inf(1)
	w.shortage()
	w.stand(0)
}

func (w *stockWalk) claimOf(r *vehicle) *claim {
	v := &claim{vehicle: r, due: r.urgency()}
	soonest := 0.0
	for _, c := range r.stops {
		v.sole, soonest = mergeNeeds(nil, v.sole, w.fixed[c]), max(soonest, w.setsOut[c])
		for _, product := range w.orders[c] {
			i := slices.IndexFunc(v.wants, func(l lot) bool { return l.Product == product })
			if i < 0 {
				i, v.wants = len(v.wants), append(v.wants, lot{Product: product})
			}
			v.wants[i].Units += w.Demand[c][product]
		}
	}
	v.due = max(v.due, soonest)
	return v
}

func (w *stockWalk) setFines(f fines) {
	w.fines = f
	w.stand(w.shortage())
}

func (w *stockWalk) step(slack float64) bool {
	inbound, changed := w.dice.oneIn(3), true
	var docks [2]int
	if inbound {
		docks, changed = w.drawInbound()
		w.unload(docks[:]...)
	} else {
		docks = w.shiftVehicle()
	}
	if !changed {
		return false
	}
	if charge := w.shortage(); charge < w.cost+slack {
		w.stand(charge)
		return true
	}
	if inbound {
		w.restoreInbound(docks)
		w.unload(docks[:]...)
		return false
	}
	for i, at := range docks {
		w.lines[at] = append(w.lines[at][:0], w.oldLine[i]...)
	}
	return false
}

// shiftVehicle swaps two vehicles, or puts one before another or at the end of
// a line. It returns their docks.
func (w *stockWalk) shiftVehicle() [2]int {
	v := w.claims[w.dice.below(len(w.claims))]
	docks := [2]int{slices.IndexFunc(w.lines, func(line []*claim) bool { return slices.Contains(line, v) }), w.dice.below(w.OutDocks)}
	for i, at := range docks {
		w.oldLine[i] = append(w.oldLine[i][:0], w.lines[at]...)
	}
	from, to := &w.lines[docks[0]], &w.lines[docks[1]]
	if i := slices.Index(*from, v); len(*to) == 0 || w.dice.oneIn(5) {
		*from = slices.Delete(*from, i, i+1)
		*to = slices.Insert(*to, w.dice.below(len(*to)+1), v)
	} else {
		j := w.dice.below(len(*to))
		(*from)[i], (*to)[j] = (*to)[j], v
	}
	return docks
}

// shortage deals the goods, and returns the charge for those that come late.
func (w *stockWalk) shortage() float64 {
	for at, line := range w.lines {
		leaves := w.target
		for _, v := range slices.Backward(line) {
			if v.due < leaves {
				leaves = v.due
			}
			v.at, v.start = at, leaves-v.loading
			leaves = v.start - w.Changeover
		}
	}
	for i, v := range w.claims { // An insertion sort, as few have moved.
		for ; i > 0 && w.claims[i-1].start > v.start; i-- {
			w.claims[i] = w.claims[i-1]
		}
		w.claims[i] = v
	}
	w.restock()
	late := 0.0
	for _, v := range w.claims {
		late += w.supply(v)
	}
	return 2 * late * w.fine / w.time
}

func (w *stockWalk) restock() {
	for product := range w.stocks {
		s := &w.stocks[product]
		for i, l := range s.lots {
			for l.Units = w.Supply[l.Load][product]; i > 0 && w.floor[s.lots[i-1].Load].End > w.floor[l.Load].End; i-- {
				s.lots[i] = s.lots[i-1]
			}
			s.lots[i] = l
		}
		s.next = 0
	}
}

// supply gives a vehicle the first goods that are left. It returns how late they
// are, weighted by their share of a mean vehicle; any delay counts as a usual one more.
func (w *stockWalk) supply(v *claim) (late float64) {
	v.there = 0
	arrive := func(time, share float64) {
		if time > v.there {
			v.there = time
		}
		if time > v.start {
			late += share * (time - v.start + w.time)
		}
	}
	for _, n := range v.sole {
		from := w.floor[n.load]
		arrive(from.End+n.amount*w.shortest[from.Dock], 0.25)
	}
	for _, want := range v.wants {
		s, dust := &w.stocks[want.Product], 1e-9*want.Units
		for s.next < len(s.lots) && want.Units > dust {
			l := &s.lots[s.next]
			units := min(want.Units, l.Units)
			arrive(w.floor[l.Load].End+units*s.pace, units*w.perUnit)
			if want.Units, l.Units = want.Units-units, l.Units-units; l.Units <= dust {
				s.next++
			}
		}
	}
	return late
}

// stand times the schedule that shortage has just dealt for, and lowers the target if it can.
func (w *stockWalk) stand(charge float64) {
	cost, makespan := 0.0, 0.0
	for _, line := range w.lines {
		var leaves, free float64
		for _, v := range line {
			leaves, free = dock.Leave(w.Problem, free, v.there, v.fill.Pallets)
			cost += v.cost(leaves, &w.fines)
		}
		makespan = max(makespan, leaves)
	}
	if target := makespan - w.lead; target < w.target {
		w.target = target
		w.stand(w.shortage())
		return
	}
	w.standing = standing{cost: charge, pressure: charge - cost - w.OperatingCost*makespan, vehicles: len(w.claims)}
}

func (w *stockWalk) save(s *sketch) {
	w.shortage()
	s.cost, s.inbound, s.tours = w.cost-w.pressure, copyRows(s.inbound, w.inbound), s.tours[:0]
	for _, v := range w.claims {
		s.addTour(v.at, v.stops)
	}
}
