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
	firstFinish, lastFinish float64 // the range of the last departure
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

// path is a visiting order with its cost against the departure.
type path struct {
	route.Curve
	stops   []int
	pallets int
	release float64 // loading starts no sooner
	known   bool    // the master has it among its known paths
}

// newPath releases a vehicle with the last of its customers.
func newPath(p *relax.Relaxation, stops []int) *path {
	pa := &path{stops: stops}
	pa.Set(p.Problem, stops, p.Vehicle.Travel(stops))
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

// duals holds those of the master's rows. All but the customers' are never negative.
type duals struct {
	customer  []float64 // by node: of serving it once
	departure []float64 // by node: of leaving by the last departure, for a unit of time
	dock      *queue.Duals
	fleet     float64
	cut       []float64
}

// Pricer searches all columns. It is a Pool or a Labeller.
type Pricer interface {
	// price adds some of the cheapest columns to those found, and returns a reduced
	// cost that none is below, unless it has to give up.
	price(ctx context.Context, s *subproblem) (least float64, complete bool)
}

// subproblem is the pricing problem: all that a Pricer reads and writes.
type subproblem struct {
	*relax.Relaxation
	pooled   bool    // the pricer is a Pool
	costUnit float64 // the cost of a typical customer

	region   region
	cuts     []*cut
	duals    duals
	vehicles float64 // in the master's solution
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
	for _, c := range pa.stops {
		slot.Rate += s.duals.departure[c]
	}
	return slot
}

// pricePath adds a path's best column to those found, if its reduced cost is below the cutoff.
func (s *subproblem) pricePath(pa *path, cutoff float64) {
	earned := -s.duals.fleet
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

// mostFound returns the number of columns that join the master at a time.
func (s *subproblem) mostFound() int { return 20 + s.N }

func (s *subproblem) keepBestFound() {
	if most := s.mostFound(); len(s.found) > most {
		slices.SortFunc(s.found, func(a, b column) int { return cmp.Compare(a.reduced, b.reduced) })
		s.found = s.found[:most]
	}
}

// line bounds the cost with at most k vehicles by base − k × slope. Size is that of the terms in base.
type line struct{ base, slope, size float64 }

func (ln line) at(p *relax.Relaxation, k int) float64 {
	return p.Safe(ln.base-float64(k)*ln.slope, ln.size+float64(k)*ln.slope)
}

// lagrangian returns the bound of the duals, given the least reduced cost of a column.
func (s *subproblem) lagrangian(least float64) line {
	d, first := &s.duals, s.region.firstFinish
	last := max(first, s.region.lastFinish)
	_, finish := d.dock.BestFinish(s.Relaxation, first, last, max(0, s.OperatingCost-floats.Sum(d.departure)))
	ln := line{base: s.OperatingCost*first + finish, slope: d.fleet - least}
	ln.size = s.OperatingCost*first + float64(s.Docks+s.N)*d.dock.Until(dock.FreeAfter(s.Problem, last))
	for _, dual := range d.customer {
		ln.base, ln.size = ln.base+dual, ln.size+math.Abs(dual)
	}
	for i, dual := range d.cut {
		ln.base, ln.size = ln.base-dual*s.cuts[i].limit, ln.size+dual*s.cuts[i].limit
	}
	if total := ln.base + ln.size + ln.slope + floats.Sum(d.departure); math.IsNaN(total) || math.IsInf(total, 0) {
		return line{}
	}
	return ln
}

// Pool prices by going through all sets of customers that fit a vehicle, each with
// the paths that are best at some time.
type Pool struct {
	sets     *route.Pool
	release  []float64 // by set: loading starts no sooner
	cheapest []float64 // by set: the least cost of its paths; +Inf if none is feasible
	earned   []float64 // by set: the sum of its customers' duals
	paths    map[*route.Path]*path
}

// NewPool returns nil if the sets are too many, or the context ends.
func NewPool(ctx context.Context, t *relax.Task) *Pool {
	const mostCustomers, mostStops, mostCurves = 200, 600_000, 500_000
	if t.N > mostCustomers || !t.Uses(PoolPricing) {
		return nil
	}
	sets := route.Enumerate(ctx, t.Vehicle, mostStops)
	if sets == nil {
		return nil
	}
	n := len(sets.Columns)
	pool := &Pool{sets, make([]float64, n), slices.Repeat([]float64{inf}, n), make([]float64, n), map[*route.Path]*path{}}
	var stops []int
	transfers := make([]float64, len(t.Inbound.Loads))
	soonest := func(g int) float64 { return relax.Low(t.Departure(pool.release[g], sets.Columns[g].Pallets)) }
	release := func(g int) float64 {
		stops = pool.members(g, stops)
		for l := range transfers {
			transfers[l] = t.Transfer(stops, l)
		}
		pool.release[g] = max(t.Inbound.Ready(transfers), pool.release[sets.Columns[g].Parent], t.Release[sets.Last(g)])
		return soonest(g)
	}
	if sets.FindPaths(ctx, route.Span{Soonest: release, Latest: t.LastFinish, MostMembers: mostStops, MostCurves: mostCurves}) < n {
		return nil
	}
	for g := range n {
		for _, pa := range sets.Paths(g) {
			pool.cheapest[g] = min(pool.cheapest[g], pa.Cost(soonest(g)))
		}
	}
	return pool
}

// members writes a set's customers over a buffer.
func (pool *Pool) members(g int, buffer []int) []int {
	buffer = buffer[:0]
	for _, c := range pool.sets.Members(g) {
		buffer = append(buffer, int(c))
	}
	return buffer
}

func (pool *Pool) price(ctx context.Context, s *subproblem) (least float64, complete bool) {
	const checkEvery, spare = 4096, 4 // sets; the factor by which the columns found may be too many
	cutoff, sets := s.negligible(), pool.sets
	var set path
	for g := 1; g < len(sets.Columns); g++ {
		if g%checkEvery == 0 && ctx.Err() != nil {
			return 0, false
		}
		pool.earned[g] = pool.earned[sets.Columns[g].Parent] + s.duals.customer[sets.Last(g)]
		if pool.cheapest[g]+s.duals.fleet-pool.earned[g] >= cutoff {
			continue
		}
		set.stops, set.pallets, set.release = pool.members(g, set.stops), sets.Columns[g].Pallets, pool.release[g]
		slot, paths, limit := s.slot(&set), sets.Paths(g), cutoff+pool.earned[g]-s.duals.fleet
		for i := range paths {
			pa := &paths[i]
			if _, cost := s.duals.dock.BestDeparture(&pa.Curve, &slot, limit); cost < limit {
				if pool.paths[pa] == nil {
					pool.paths[pa] = &path{Curve: pa.Curve, stops: sets.Stops(pa), pallets: set.pallets, release: set.release}
				}
				s.pricePath(pool.paths[pa], cutoff)
			}
		}
		if len(s.found) >= spare*s.mostFound() {
			s.keepBestFound()
			cutoff = s.found[len(s.found)-1].reduced
		}
	}
	for _, col := range s.found {
		cutoff = min(cutoff, col.reduced)
	}
	return cutoff, true
}
