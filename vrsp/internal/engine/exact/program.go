package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/tableau"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// program is the allocator's linear program. Its variables are the vehicles' delays
// and shares, all scaled to at most 1, and each row says "at least".
type program struct {
	lp      tableau.Program
	unit    float64 // of time
	shares  []share
	lotRows []int // by product and lot: no lot gives more than it has
}

// share is the variable for the part of a vehicle's order that one lot supplies.
type share struct{ vehicle, product, lot, variable int }

// build writes the program of the vehicles as they stand.
func (a *allocator) build() {
	a.lp.Reset()
	a.shares, a.lotRows = a.shares[:0], a.lotRows[:0]
	overrun := none // the delay of the makespan
	if !math.IsInf(a.makespan, 1) {
		overrun = a.lp.Variable(a.OperatingCost*a.unit, 1)
	}
	for _, p := range a.products {
		for range p.lots {
			a.lotRows = append(a.lotRows, a.lp.Row(-1))
		}
	}
	for i := range a.vehicles {
		v := &a.vehicles[i]
		v.delay, v.path = none, none
		if v.delayable() {
			a.addDelay(v)
		}
		if v.constrained() {
			a.addShares(i)
		}
		if v.delayable() && v.previous != none && a.vehicles[v.previous].maxDelay > a.idleBefore(v) {
			a.atLeast(v.delay, a.vehicles[v.previous].delay, -a.idleBefore(v))
		}
		if v.delayable() && v.departure+v.maxDelay > a.makespan {
			a.atLeast(overrun, v.delay, v.departure-a.makespan)
		}
	}
	for _, r := range a.reserved {
		row := a.lp.Row(-r.spare / r.amount)
		for _, s := range a.shares {
			if p := &a.products[s.product]; r.loads&(1<<p.lots[s.lot].load) != 0 && slices.Contains(a.groups[r.group], s.product) {
				a.lp.Add(row, s.variable, -a.vehicles[s.vehicle].split[s.product]*p.scale/r.amount)
			}
		}
	}
}

// atLeast makes one variable at least another, which may be none, plus a time.
func (a *allocator) atLeast(variable, other int, time float64) {
	row := a.lp.Row(time / a.unit)
	a.lp.Add(row, variable, 1)
	if other != none {
		a.lp.Add(row, other, -1)
	}
}

// addDelay adds a vehicle's delay, with its cost and its deadline. Until the visiting
// order is fixed, or one dominates all others, the delay is free.
func (a *allocator) addDelay(v *vehicle) {
	paths, latest := v.paths, v.departure+v.maxDelay
	v.path = v.fixedPath
	if v.path == none {
		v.path = slices.IndexFunc(paths, func(p route.Path) bool {
			return !slices.ContainsFunc(paths, func(other route.Path) bool {
				return other.Allows(v.departure) && !p.Dominates(&other.Curve, v.departure, latest)
			})
		})
	}
	deadline, slope := math.Inf(-1), 0.0
	for i := range paths {
		if v.path == none || v.path == i {
			deadline = max(deadline, paths[i].Deadline())
		}
	}
	var kinks []route.Kink
	if v.path != none {
		kinks = paths[v.path].Kinks
		for ; len(kinks) > 0 && kinks[len(kinks)-1].At <= v.departure; kinks = kinks[:len(kinks)-1] {
			slope += kinks[len(kinks)-1].Rise
		}
		if dearer := paths[v.path].Cost(v.departure) - v.cost; dearer > 0 {
			a.atLeast(a.lp.Variable(dearer, 1), none, a.unit) // a constant
		}
	}
	v.delay = a.lp.Variable(slope*a.unit, 1)
	for _, k := range kinks {
		if k.At < latest {
			a.atLeast(a.lp.Variable(k.Rise*a.unit, 1), v.delay, v.departure-k.At)
		}
	}
	if due := min(deadline, v.due); due <= latest {
		a.lp.Add(a.lp.Row(min(0, v.departure-due)/a.unit), v.delay, -1)
	}
}

// addShares adds a vehicle's shares, and its wait for them.
func (a *allocator) addShares(at int) {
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
	for rest := v.sources &^ v.barred; rest != 0 && v.mayWait; rest &= rest - 1 {
		l := bits.TrailingZeros32(rest)
		wait := a.busyUntil(v.column, a.floor, l, v.dock) - v.start
		if wait <= 0 || v.drawn&(1<<l) != 0 {
			if a.slowest(v.column, a.floor, l, v.dock) > v.start {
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
			a.lp.Add(row, s.variable, -v.split[s.product]*one.unitTime[a.floor[load].Dock*a.OutDocks+v.dock]/a.unit)
		}
	}
	return row
}
