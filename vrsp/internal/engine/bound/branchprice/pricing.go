package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/queue"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// region is a part of the set of plans, as far as the outbound side sees it.
type region struct {
	ends                    []loadEnd // loads that are known to end late
	pairs                   []pair
	assignments             []assignment
	counts                  []countRange // by group of vehicles
	firstFinish, lastFinish float64      // the range of the last departure
}

// loadEnd says that a load's unloading ends no sooner than a time.
type loadEnd struct {
	load int
	time float64
}

// pair says that two customers share a vehicle, or that they do not.
type pair struct {
	a, b     int
	together bool
}

func (p pair) allows(stops []int) bool {
	a, b := slices.Contains(stops, p.a), slices.Contains(stops, p.b)
	return !a && !b || (a && b) == p.together
}

// path is a visiting order in a type of vehicle, with its cost against the departure.
type path struct {
	route.Curve
	vehicle *route.Vehicle
	stops   []int
	pallets int
	release float64 // loading starts no sooner
	known   bool    // the master has it among its known paths
}

// newPath releases a vehicle with the last of its customers.
func newPath(p *relax.Relaxation, v *route.Vehicle, stops []int) *path {
	pa := &path{vehicle: v, stops: stops}
	if p.Routes != nil {
		pa.Curve = p.Routes[stops[0]]
	} else {
		pa.Set(p.Problem, stops, v.Travel(stops))
	}
	for _, c := range stops {
		pa.pallets, pa.release = pa.pallets+p.Pallets[c], max(pa.release, p.Release[c])
	}
	return pa
}

// column is a path with a departure.
type column struct {
	*path
	departure float64
	reduced   float64 // its reduced cost when it was found
	share     float64 // in a solution
}

// duals holds those of the master's rows. Only the customers' and the counts', and
// so the vehicles', can be negative.
type duals struct {
	customer  []float64 // by node: of serving it once
	departure []float64 // by node: of leaving by the last departure, for a unit of time
	dock      *queue.Duals
	room      float64   // for as much as the largest type has
	count     []float64 // by group: that of its upper limit less that of its lower
	vehicle   []float64 // by type: what one vehicle pays of those two
	cut       []float64
}

// Pricer searches all columns. It is a Pool, a Labeller or Given.
type Pricer interface {
	// price adds some of the cheapest columns to those found, and returns for each
	// type a reduced cost, at most 0, that none is below, unless it has to give up.
	price(ctx context.Context, s *subproblem) (least []float64, complete bool)
}

// subproblem is the pricing problem: all that a Pricer reads and writes.
type subproblem struct {
	*relax.Relaxation
	pooled   bool    // the pricer has a list of all paths: it is no Labeller
	costUnit float64 // the cost of a typical customer

	region   region
	cuts     []*cut
	duals    duals
	vehicles float64 // in the master's solution, or in a mixed fleet the most that there can be
	found    []column
}

// negligible returns the reduced cost from which on no column is looked for.
func (s *subproblem) negligible() float64 { return -10 * smallDual * s.costUnit }

// closeEnough reports whether columns at a reduced cost would gain too little.
func (s *subproblem) closeEnough(reduced float64) bool {
	return -reduced*s.vehicles <= closeBound*s.costUnit
}

// transfer returns the time from the end of a load to the loading of a vehicle, or
// relax.None. Labelling counts only the longest of its customers' transfers.
func (s *subproblem) transfer(stops []int, load int) float64 {
	if s.pooled {
		return s.Transfer(stops, load)
	}
	longest := float64(relax.None)
	for _, c := range stops {
		longest = max(longest, s.Transfers[c][load])
	}
	return longest
}

// release returns when the goods of some customers are ready in the region, but no sooner than a time.
func (s *subproblem) release(stops []int, release float64) float64 {
	for _, end := range s.region.ends {
		if transfer := s.transfer(stops, end.load); transfer != relax.None && end.time+transfer > release {
			release = end.time + transfer
		}
	}
	return release
}

// slotFrom returns when a vehicle with some release can leave in the region.
func (s *subproblem) slotFrom(release float64, pallets int) queue.Slot {
	return queue.Slot{
		First: relax.Low(s.Departure(release, pallets)), Last: relax.High(s.region.lastFinish), Due: s.region.firstFinish,
		Before: s.Loading(pallets), After: dock.Changeovers(s.Problem, 1),
	}
}

// slot is slotFrom for a path, with the duals of its departure. If the region has
// no such vehicle, it can never leave.
func (s *subproblem) slot(pa *path) queue.Slot {
	slot := s.slotFrom(s.release(pa.stops, pa.release), pa.pallets)
	for _, p := range s.region.pairs {
		if !p.allows(pa.stops) {
			slot.First = inf
		}
	}
	for _, a := range s.region.assignments {
		if a.bars(pa.vehicle) && slices.Contains(pa.stops, a.customer) {
			slot.First = inf
		}
	}
	for _, c := range pa.stops {
		slot.Rate += s.duals.departure[c]
	}
	return slot
}

// pricePath adds a path's best column to those found, if its reduced cost is below the cutoff.
func (s *subproblem) pricePath(pa *path, cutoff float64) {
	earned := -s.duals.vehicle[pa.vehicle.Type()]
	for _, c := range pa.stops {
		earned += s.duals.customer[c]
	}
	for i := 0; i < len(s.cuts) && pa.Base-earned < cutoff; i++ {
		if dual := s.duals.cut[i]; dual > 0 {
			earned -= dual * s.cuts[i].count(pa.stops)
		}
	}
	if pa.Base-earned >= cutoff || pa.MinTimeWarp > 0 {
		return
	}
	slot := s.slot(pa)
	if departure, cost := s.duals.dock.BestDeparture(&pa.Curve, &slot, earned+cutoff); cost < earned+cutoff {
		s.found = append(s.found, column{path: pa, departure: departure, reduced: cost - earned})
	}
}

// leastFound returns the least reduced cost of the columns found, but at most a cutoff.
func (s *subproblem) leastFound(cutoff float64) float64 {
	for _, col := range s.found {
		cutoff = min(cutoff, col.reduced)
	}
	return cutoff
}

// mostFound returns the number of columns that join the master at a time.
func (s *subproblem) mostFound() int { return 20 + s.N }

func (s *subproblem) keepBestFound() {
	if most := s.mostFound(); len(s.found) > most {
		slices.SortFunc(s.found, func(a, b column) int { return cmp.Compare(a.reduced, b.reduced) })
		s.found = s.found[:most]
	}
}

// line bounds the cost with at most some room by base − room × slope. Size is the sum of the
// magnitudes of the terms in base, which limits its rounding error.
type line struct{ base, slope, size float64 }

func (ln line) at(p *relax.Relaxation, fleetSize int) float64 {
	room := p.Room(fleetSize)
	return p.Safe(ln.base-room*ln.slope, ln.size+room*ln.slope)
}

// lagrangian returns the bound of the duals, given the least reduced cost of a column of each type.
func (s *subproblem) lagrangian(least []float64) line {
	d, first := &s.duals, s.region.firstFinish
	last := max(first, s.region.lastFinish)
	_, finish := d.dock.BestFinish(s.Relaxation, first, last, max(0, s.OperatingCost-floats.Sum(d.departure)))
	ln := line{base: s.OperatingCost*first + finish}
	ln.size = s.OperatingCost*first + float64(s.Docks+s.N)*d.dock.Until(dock.FreeAfter(s.Problem, last))
	for _, dual := range d.customer {
		ln.base, ln.size = ln.base+dual, ln.size+math.Abs(dual)
	}
	for i, dual := range d.cut {
		ln.base, ln.size = ln.base-dual*s.cuts[i].limit, ln.size+dual*s.cuts[i].limit
	}
	s.addFleet(&ln, least)
	if total := ln.base + ln.size + ln.slope + floats.Sum(d.departure); math.IsNaN(total) || math.IsInf(total, 0) {
		return line{}
	}
	return ln
}
