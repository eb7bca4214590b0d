package branchprice

import (
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Pool prices by going through all sets of customers that fit a vehicle, each with
// the paths that are best at some time.
type Pool struct{ byType []*typePool }

// typePool is the pool of one type of vehicle.
type typePool struct {
	vehicle  *route.Vehicle
	sets     *route.Pool
	release  []float64 // by set: loading starts no sooner
	cheapest []float64 // by set: the least cost of its paths; +Inf if none is feasible
	earned   []float64 // by set: the sum of its customers' duals
	paths    map[*route.Path]*path
}

// The limits of a pool: on the customers, on the stops of all its sets, and on the curves of one type.
const mostPooled, mostStops, mostCurves = 200, 600_000, 500_000

// NewPool returns nil if the sets are too many, or the context ends.
func NewPool(ctx context.Context, t *relax.Task) *Pool {
	if t.N > mostPooled || !t.Uses(PoolPricing) {
		return nil
	}
	var all []*route.Pool
	stopsLeft := mostStops
	for _, v := range t.Fleet {
		sets := route.Enumerate(ctx, v, stopsLeft)
		if sets == nil {
			return nil
		}
		for g := range sets.Columns {
			stopsLeft -= len(sets.Members(g))
		}
		all = append(all, sets)
	}
	pool := &Pool{}
	for kind, sets := range all {
		ofType := newTypePool(ctx, t.Relaxation, t.Fleet[kind], sets)
		if ofType == nil {
			return nil
		}
		pool.byType = append(pool.byType, ofType)
	}
	return pool
}

// newTypePool finds the paths of some sets. It returns nil if they are too many, or the context ends.
func newTypePool(ctx context.Context, t *relax.Relaxation, v *route.Vehicle, sets *route.Pool) *typePool {
	n := len(sets.Columns)
	pool := &typePool{v, sets, make([]float64, n), slices.Repeat([]float64{inf}, n), make([]float64, n), map[*route.Path]*path{}}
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
func (pool *typePool) members(g int, buffer []int) []int {
	buffer = buffer[:0]
	for _, c := range pool.sets.Members(g) {
		buffer = append(buffer, int(c))
	}
	return buffer
}

func (pool *Pool) price(ctx context.Context, s *subproblem) (least []float64, complete bool) {
	var found []column
	least = make([]float64, len(pool.byType))
	for kind, ofType := range pool.byType {
		if s.mostOf(ofType.vehicle) == 0 {
			continue
		}
		s.found = s.found[:0]
		least[kind], complete = ofType.price(ctx, s)
		if !complete {
			return nil, false
		}
		found = append(found, s.found...)
	}
	s.found = append(s.found[:0], found...)
	return least, true
}

func (pool *typePool) price(ctx context.Context, s *subproblem) (least float64, complete bool) {
	const checkEvery, spare = 4096, 4 // sets; the factor by which the columns found may be too many
	cutoff, sets, vehicleDual := s.negligible(), pool.sets, s.duals.vehicle[pool.vehicle.Type()]
	set := path{vehicle: pool.vehicle}
	for g := 1; g < len(sets.Columns); g++ {
		if g%checkEvery == 0 && ctx.Err() != nil {
			return 0, false
		}
		pool.earned[g] = pool.earned[sets.Columns[g].Parent] + s.duals.customer[sets.Last(g)]
		if pool.cheapest[g]+vehicleDual-pool.earned[g] >= cutoff {
			continue
		}
		set.stops, set.pallets, set.release = pool.members(g, set.stops), sets.Columns[g].Pallets, pool.release[g]
		slot, paths, limit := s.slot(&set), sets.Paths(g), cutoff+pool.earned[g]-vehicleDual
		for i := range paths {
			pa := &paths[i]
			if _, cost := s.duals.dock.BestDeparture(&pa.Curve, &slot, limit); cost < limit {
				if pool.paths[pa] == nil {
					pool.paths[pa] = &path{Curve: pa.Curve, vehicle: pool.vehicle, stops: sets.Stops(pa), pallets: set.pallets, release: set.release}
				}
				s.pricePath(pool.paths[pa], cutoff)
			}
		}
		if len(s.found) >= spare*s.mostFound() {
			s.keepBestFound()
			cutoff = s.found[len(s.found)-1].reduced
		}
	}
	return s.leastFound(cutoff), true
}

// Given prices the routes of a relaxation that relax.Contract has made.
type Given struct{ paths []*path }

// NewGiven has a path for each route.
func NewGiven(p *relax.Relaxation) *Given {
	given := &Given{}
	for c := 1; c <= p.N; c++ {
		given.paths = append(given.paths, newPath(p, p.AnyType, []int{c}))
	}
	return given
}

func (given *Given) price(_ context.Context, s *subproblem) (least []float64, complete bool) {
	for _, pa := range given.paths {
		s.pricePath(pa, s.negligible())
	}
	return []float64{s.leastFound(s.negligible())}, true
}
