package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/lp/tableau"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// allocator deals out the split products for one outbound schedule, at the least
// cost of the delays that this causes. That is a linear program, but for two choices,
// on which it branches: whether a vehicle draws from a load at all, and so waits for
// its end, and which visiting order a delayed vehicle takes.
//
// The schedule comes with the times of the relaxation. It may hold only the first
// vehicles of each dock: the others then take whatever is left, at no cost.
type allocator struct {
	*worker
	floor    []dock.Unloaded
	vehicles []vehicle
	makespan float64 // of the relaxation; NaN while the schedule is partial
	unit     float64 // of time in the program
	lp       tableau.Program
	shares   []share
	lotRows  []int
}

type vehicle struct {
	visit
	start, cost float64 // in the relaxation
	previous    int     // the vehicle before it at its dock, or none
	most        float64 // no allocation delays it more
	picky       bool    // some allocation would keep it waiting for its goods

	drawn, barred uint32 // loads that branching has decided on
	order         int    // the visiting order that branching has fixed, or none
	priced        int    // the visiting order in the program, or none
	delay         int    // its variable, or none
}

func (v *vehicle) delayable() bool { return v.picky || v.most > 0 }

// choosy reports whether a vehicle cannot take whatever the others leave.
func (v *vehicle) choosy() bool { return v.picky || v.barred != 0 }

// share is the variable for the part of a vehicle's order that one lot supplies.
type share struct{ vehicle, product, lot, variable int }

// set takes a schedule, and reports whether its allocation needs the program.
func (a *allocator) set(n *node, order []visit, makespan float64) (needed bool) {
	a.floor, a.vehicles, a.makespan, a.unit = n.floor, a.vehicles[:0], makespan, 0
	for _, visit := range order {
		g := visit.cargo
		v := vehicle{visit: visit, start: visit.departure - g.loading, cost: g.cost(visit.departure), previous: none, order: none}
		for rest := g.tapped; rest != 0; rest &= rest - 1 {
			if l := bits.TrailingZeros32(rest); n.floor[l].End >= v.before {
				v.barred |= 1 << l
			} else {
				v.most = max(v.most, a.slowest(g, n.floor, l, v.dock)-v.start)
			}
		}
		if v.picky = v.most > 1e-14*v.departure; !v.picky {
			v.most = 0
		}
		for i, other := range a.vehicles {
			if other.dock == v.dock {
				v.previous = i
			}
		}
		if v.previous != none && a.vehicles[v.previous].most > 0 {
			v.most = max(v.most, a.vehicles[v.previous].most-a.gap(&v))
		}
		v.most = min(v.most, v.due*(1+1e-12)-v.departure)
		a.vehicles, a.unit, needed = append(a.vehicles, v), max(a.unit, v.departure+v.most), needed || v.choosy()
	}
	return needed
}

// gap returns how long a vehicle's dock is idle before it.
func (a *allocator) gap(v *vehicle) float64 {
	return max(0, v.start-a.vehicles[v.previous].departure-a.Changeover)
}

// least returns a bound on the cost of the delays, which is exact unless it reaches
// the limit. It calls found with each better allocation in the program's values.
func (a *allocator) least(limit float64, found func()) float64 {
	a.build()
	bound := a.lp.Solve(limit)
	if a.spent += 200 * len(a.shares) * len(a.vehicles); bound >= limit {
		return bound
	}
	var choices []func(*vehicle)
	at, load := a.stolen()
	if at != none {
		choices = append(choices, func(v *vehicle) { v.barred |= 1 << load }, func(v *vehicle) { v.drawn |= 1 << load })
	} else if at = a.unpriced(); at != none {
		for i, o := range a.vehicles[at].orders {
			if o.Allows(a.vehicles[at].departure) {
				choices = append(choices, func(v *vehicle) { v.order = i })
			}
		}
	}
	if at == none || a.stopped() {
		found()
		return bound
	}
	best, undecided := math.Inf(1), a.vehicles[at]
	for _, choose := range choices {
		if choose(&a.vehicles[at]); best > bound*(1+1e-12) {
			best = min(best, a.least(min(limit, best), found))
		} else {
			best = bound // it has been reached
		}
		a.vehicles[at] = undecided
	}
	return max(bound, best)
}

// dust is the part of an order that is put down to rounding.
const dust = 1e-12

func (a *allocator) delayOf(v *vehicle) float64 {
	if v.delay == none {
		return 0
	}
	return a.lp.Value(v.delay) * a.unit
}

// stolen returns the vehicle that most needs to wait for a load from which the
// program's solution lets it draw too early, or none.
func (a *allocator) stolen() (at, load int) {
	at, worst := none, 0.0
	for _, s := range a.shares {
		v, l := &a.vehicles[s.vehicle], a.products[s.product].lots[s.lot].load
		if a.lp.Value(s.variable) <= dust || v.drawn&(1<<l) != 0 || !v.picky {
			continue
		}
		if wait := a.busyUntil(v.cargo, a.floor, l, v.dock) - v.start; wait > worst {
			at, load, worst = s.vehicle, l, wait
		}
	}
	return at, load
}

// unpriced returns a delayed vehicle whose delay the program has not priced, or none.
func (a *allocator) unpriced() int {
	return slices.IndexFunc(a.vehicles, func(v vehicle) bool { return v.priced == none && a.delayOf(&v) > 0 })
}

// build writes the program. Its variables are delays, in units of time, and shares.
func (a *allocator) build() {
	lp := &a.lp
	lp.Reset()
	a.shares, a.lotRows = a.shares[:0], a.lotRows[:0]
	finish := none
	if !math.IsNaN(a.makespan) {
		finish = lp.Variable(a.OperatingCost*a.unit, 1)
	}
	for _, p := range a.products {
		for range p.lots {
			a.lotRows = append(a.lotRows, lp.Row(-1))
		}
	}
	for i := range a.vehicles {
		v := &a.vehicles[i]
		if v.delay, v.priced = none, none; v.delayable() {
			a.priceDelay(v)
		}
		if v.choosy() {
			a.supply(i)
		}
		if !v.delayable() {
			continue
		}
		if v.previous != none && a.vehicles[v.previous].most > a.gap(v) {
			a.atLeast(v.delay, a.vehicles[v.previous].delay, -a.gap(v))
		}
		if finish != none && v.departure+v.most > a.makespan {
			a.atLeast(finish, v.delay, v.departure-a.makespan)
		}
	}
	if finish == none {
		a.reserve()
	}
}

// reserve keeps for the jobs outside the program what they must take of the scarce stocks.
func (a *allocator) reserve() {
	s := &a.sequencer
	for _, st := range s.scarce {
		spare := st.amount
		for j := range s.jobs {
			if job := &s.jobs[j]; !slices.ContainsFunc(a.vehicles, func(v vehicle) bool { return v.job == job && v.choosy() }) {
				spare -= s.takes(job, st, job.before)
			}
		}
		if spare == st.amount {
			continue
		}
		row := a.lp.Row(-spare / st.amount)
		for _, share := range a.shares {
			if p := &a.products[share.product]; st.loads&(1<<p.lots[share.lot].load) != 0 && slices.Contains(a.groups[st.group], share.product) {
				a.lp.Add(row, share.variable, -a.vehicles[share.vehicle].split[share.product]*p.scale/st.amount)
			}
		}
	}
}

// atLeast makes one variable at least another, which may be none, and a time.
func (a *allocator) atLeast(variable, other int, time float64) {
	row := a.lp.Row(time / a.unit)
	if a.lp.Add(row, variable, 1); other != none {
		a.lp.Add(row, other, -1)
	}
}

// priceDelay adds a vehicle's delay. Until its visiting order is known, that is free.
func (a *allocator) priceDelay(v *vehicle) {
	orders, to := v.orders, v.departure+v.most
	if v.priced = v.order; v.priced == none {
		v.priced = slices.IndexFunc(orders, func(o route.Path) bool {
			return !slices.ContainsFunc(orders, func(other route.Path) bool {
				return other.Allows(v.departure) && !o.Dominates(&other.Curve, v.departure, to)
			})
		})
	}
	due, slope := math.Inf(-1), 0.0
	for i := range orders {
		if v.priced == none || v.priced == i {
			due = max(due, orders[i].Deadline())
		}
	}
	var kinks []route.Kink
	if v.priced != none {
		kinks = orders[v.priced].Kinks
		for ; len(kinks) > 0 && kinks[len(kinks)-1].At <= v.departure; kinks = kinks[:len(kinks)-1] {
			slope += kinks[len(kinks)-1].Rise
		}
		if dearer := orders[v.priced].Cost(v.departure) - v.cost; dearer > 0 {
			a.atLeast(a.lp.Variable(dearer, 1), none, a.unit)
		}
	}
	v.delay = a.lp.Variable(slope*a.unit, 1)
	for _, k := range kinks {
		if k.At < to {
			a.atLeast(a.lp.Variable(k.Rise*a.unit, 1), v.delay, v.departure-k.At)
		}
	}
	if due = min(due, v.due); due <= to {
		a.lp.Add(a.lp.Row(min(0, v.departure-due)/a.unit), v.delay, -1)
	}
}

// supply adds a vehicle's shares, and its wait for them.
func (a *allocator) supply(at int) {
	v, lp, first, lotRows := &a.vehicles[at], &a.lp, len(a.shares), a.lotRows
	for i, p := range a.products {
		if units := v.split[i]; units > 0 {
			whole := lp.Row(1)
			for j, one := range p.lots {
				if v.barred&(1<<one.load) == 0 {
					s := share{at, i, j, lp.Variable(0, 1)}
					lp.Add(whole, s.variable, 1)
					lp.Add(lotRows[j], s.variable, -units/one.units)
					a.shares = append(a.shares, s)
				}
			}
		}
		lotRows = lotRows[len(p.lots):]
	}
	for rest := v.tapped &^ v.barred; rest != 0 && v.picky; rest &= rest - 1 {
		l := bits.TrailingZeros32(rest)
		wait := a.busyUntil(v.cargo, a.floor, l, v.dock) - v.start
		if wait <= 0 || v.drawn&(1<<l) != 0 {
			if a.slowest(v.cargo, a.floor, l, v.dock) > v.start {
				a.transferRow(v, l, first, wait)
			}
			continue
		}
		// Undecided: each share pays its part of the wait.
		for _, s := range a.shares[first:] {
			if one := a.products[s.product].lots[s.lot]; one.load == l {
				lp.Add(a.transferRow(v, l, first, 0), s.variable, -wait/a.unit*max(1, v.split[s.product]/one.units))
			}
		}
	}
}

// transferRow makes a vehicle's delay at least a wait and the transfer of its shares from a load.
func (a *allocator) transferRow(v *vehicle, load, firstShare int, wait float64) int {
	row := a.lp.Row(wait / a.unit)
	a.lp.Add(row, v.delay, 1)
	for _, s := range a.shares[firstShare:] {
		if one := &a.products[s.product].lots[s.lot]; one.load == load {
			a.lp.Add(row, s.variable, -v.split[s.product]*one.unit[a.floor[load].Dock*a.OutDocks+v.dock]/a.unit)
		}
	}
	return row
}

// tours returns the vehicles with their goods: first the program's shares, then for
// the vehicles that do not mind, whatever is left.
func (a *allocator) tours(solved bool) []dock.Tour {
	tours := make([]dock.Tour, len(a.vehicles))
	for i := range a.vehicles {
		v := &a.vehicles[i]
		order := v.best(v.departure)
		if solved && v.priced != none {
			order = &v.orders[v.priced]
		}
		tours[i].Stops = a.list.Stops(order)
		tours[i].Draws = dock.SoleDraws(a.Problem, tours[i].Stops)
	}
	for i, p := range a.products {
		left, wanted := make([]float64, len(p.lots)), make([]float64, len(tours))
		for j, one := range p.lots {
			left[j] = one.units
		}
		for at, v := range a.vehicles {
			wanted[at] = v.split[i]
		}
		give := func(at, lot int, units float64) {
			if units = min(units, wanted[at]); units > dust*min(a.vehicles[at].split[i], p.lots[lot].units) {
				tours[at].Draws = append(tours[at].Draws, dock.Draw{Load: a.needed[p.lots[lot].load], Product: p.number, Units: units})
				wanted[at], left[lot] = wanted[at]-units, left[lot]-units
			}
		}
		for _, s := range a.shares {
			if solved && s.product == i && a.lp.Value(s.variable) > dust {
				give(s.vehicle, s.lot, a.lp.Value(s.variable)*a.vehicles[s.vehicle].split[i])
			}
		}
		for at, v := range a.vehicles {
			for lot := 0; lot < len(left) && !v.choosy(); lot++ {
				give(at, lot, left[lot])
			}
		}
	}
	return tours
}
