package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// allocator deals out the split products for one outbound schedule, at the least
// cost of the delays that this causes. That is a linear program, but for two choices,
// on which it branches: whether a vehicle draws from a load at all, and so waits for
// its end, and which visiting order a delayed vehicle takes. Each branch settles one
// such choice for good.
//
// The schedule comes with the times of the relaxation. It may hold only the first
// vehicles of each dock: the others then take whatever is left, at no cost.
type allocator struct {
	*pool
	stopped  func() bool
	floor    []dock.Unloaded
	vehicles []vehicle
	makespan float64 // of the relaxation; +Inf while the schedule is partial
	reserved []reservation
	program
}

// reservation limits what the vehicles in the program may take of a stock.
type reservation struct {
	*stock
	spare float64
}

type vehicle struct {
	placement
	start, cost float64 // in the relaxation
	previous    int     // the vehicle before it at its dock, or none
	maxDelay    float64 // no allocation delays it more
	mayWait     bool    // some allocation would keep it waiting for its goods

	drawn, barred uint32 // loads that it waits for, and that it takes nothing from
	fixedPath     int    // the visiting order that branching has fixed, or none
	path          int    // the visiting order in the program, or none
	delay         int    // its variable, or none
}

func (v *vehicle) delayable() bool { return v.mayWait || v.maxDelay > 0 }

// constrained reports whether a vehicle cannot take whatever the others leave.
func (v *vehicle) constrained() bool { return v.mayWait || v.barred != 0 }

// set takes a schedule, and reports whether its allocation needs the program.
func (a *allocator) set(floor []dock.Unloaded, order []placement, makespan float64) (needed bool) {
	a.floor, a.vehicles, a.makespan, a.reserved, a.unit = floor, a.vehicles[:0], makespan, a.reserved[:0], 0
	for _, l := range order {
		c := l.column
		v := vehicle{placement: l, start: dock.LoadingStart(l.departure, c.loading), cost: c.cost(l.departure), previous: none, fixedPath: none}
		for rest := c.sources; rest != 0; rest &= rest - 1 {
			if load := bits.TrailingZeros32(rest); floor[load].End >= v.before {
				v.barred |= 1 << load
			} else if wait := a.slowest(c, floor, load, v.dock) - v.start; wait > tolerance.Rounding*v.departure {
				v.maxDelay, v.mayWait = max(v.maxDelay, wait), true
			}
		}
		for i, other := range a.vehicles {
			if other.dock == v.dock {
				v.previous = i
			}
		}
		if v.previous != none {
			v.maxDelay = max(v.maxDelay, a.vehicles[v.previous].maxDelay-a.idleBefore(&v))
		}
		v.maxDelay = min(v.maxDelay, tolerance.Up(v.due)-v.departure)
		a.vehicles, a.unit, needed = append(a.vehicles, v), max(a.unit, v.departure+v.maxDelay), needed || v.constrained()
	}
	a.unit = cmp.Or(a.unit, 1)
	return needed
}

// idleBefore returns how long a vehicle's dock is idle before it.
func (a *allocator) idleBefore(v *vehicle) float64 {
	return max(0, v.start-dock.FreeAfter(a.Problem, a.vehicles[v.previous].departure))
}

// solve returns a bound on the cost of the delays, which is exact unless it reaches
// the limit. It calls found while the program holds each better allocation.
func (a *allocator) solve(limit float64, found func()) float64 {
	a.build()
	bound := a.lp.Solve(limit)
	if bound >= limit {
		return bound
	}
	at, choices := a.choices()
	if at == none || a.stopped() {
		found()
		return bound
	}
	best, undecided := math.Inf(1), a.vehicles[at]
	for _, choice := range choices {
		if best <= tolerance.Up(bound) {
			best = bound // it has been reached
			break
		}
		a.vehicles[at] = choice
		best = min(best, a.solve(min(limit, best), found))
	}
	a.vehicles[at] = undecided
	return max(bound, best)
}

// dust is the part of an order that is put down to the rounding of the program's pivots.
const dust = 10 * tolerance.Rounding

// choices returns the vehicle to branch on, as it is in each branch, or none if the
// program's solution is a true allocation. First comes the vehicle that draws from a
// load longest before it may, and then one whose delay has no visiting order to cost it.
func (a *allocator) choices() (at int, choices []vehicle) {
	at, worst := none, 0.0
	for _, s := range a.shares {
		v, load := &a.vehicles[s.vehicle], a.products[s.product].lots[s.lot].load
		if a.lp.Value(s.variable) <= dust || v.drawn&(1<<load) != 0 || !v.mayWait {
			continue
		}
		if wait := a.busyUntil(v.column, a.floor, load, v.dock) - v.start; wait > worst {
			at, worst, choices = s.vehicle, wait, append(choices[:0], *v, *v)
			choices[0].barred |= 1 << load
			choices[1].drawn |= 1 << load
		}
	}
	if at != none {
		return at, choices
	}
	at = slices.IndexFunc(a.vehicles, func(v vehicle) bool { return v.path == none && v.delay != none && a.lp.Value(v.delay) > 0 })
	for i := 0; at != none && i < len(a.vehicles[at].paths); i++ {
		if v := a.vehicles[at]; v.paths[i].Allows(v.departure) {
			v.fixedPath = i
			choices = append(choices, v)
		}
	}
	return at, choices
}

// tours returns the vehicles with their routes and goods, by the program's solution if it was solved.
func (a *allocator) tours(solved bool) []dock.Tour {
	tours := make([]dock.Tour, len(a.vehicles))
	for i := range a.vehicles {
		v := &a.vehicles[i]
		path := v.bestPath(v.departure)
		if solved && v.path != none {
			path = &v.paths[v.path]
		}
		tours[i].Stops, tours[i].Type = v.stops(path), v.vehicle.Type()
		tours[i].Draws = dock.SoleDraws(a.Problem, tours[i].Stops)
	}
	if !solved {
		a.shares = a.shares[:0]
	}
	for i := range a.products {
		a.deal(i, tours)
	}
	return tours
}

// deal adds the draws of one split product: first the program's shares, then for the
// vehicles that are not constrained, whatever is left.
func (a *allocator) deal(product int, tours []dock.Tour) {
	p := &a.products[product]
	taken, wanted, last := make([]float64, len(p.lots)), make([]float64, len(tours)), none
	for at, v := range a.vehicles {
		wanted[at] = v.split[product]
		if wanted[at] > 0 && (last == none || v.start > a.vehicles[last].start) {
			last = at
		}
	}
	draw := func(at, lot int, units float64) {
		tours[at].Draws = append(tours[at].Draws, dock.Draw{Load: a.loads[p.lots[lot].load], Product: p.number, Units: units})
		wanted[at], taken[lot] = wanted[at]-units, taken[lot]+units
	}
	give := func(at, lot int, offered float64) {
		if units := min(offered, wanted[at]); units > dust*min(a.vehicles[at].split[product], p.lots[lot].units) {
			draw(at, lot, units)
		}
	}
	for _, s := range a.shares {
		if s.product == product && a.lp.Value(s.variable) > dust {
			give(s.vehicle, s.lot, a.lp.Value(s.variable)*a.vehicles[s.vehicle].split[product])
		}
	}
	for at, v := range a.vehicles {
		for lot := 0; lot < len(p.lots) && !v.constrained(); lot++ {
			give(at, lot, p.lots[lot].units-taken[lot])
		}
	}
	// A lot that is lost in the rounding of the others must still leave the floor.
	for lot, one := range p.lots {
		if p.balanced && taken[lot] == 0 && last != none {
			draw(last, lot, one.units)
		}
	}
}
