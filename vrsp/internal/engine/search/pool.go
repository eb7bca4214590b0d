package search

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/partition"
)

// pool is the columns for set partitioning: feasible routes, with the best order
// met for each set of customers.
type pool struct {
	columns []partition.Set // in the order in which they were met
	places  map[uint64]int  // by key: where a route is in columns
}

// poolSize is how many routes pass from task to task: about 350 for each
// customer to be in, and fewer if they are very short.
func (t *tables) poolSize() int { return min(80*t.N, 350*t.fewest) }

// keyOf hashes a set of customers. A collision only loses a route.
func keyOf(stops []int) (key uint64) {
	for _, c := range stops {
		key += new(rng(c)).next()
	}
	return key
}

// add takes a route in if it is feasible. It copies the stops unless they will not change.
func (p *pool) add(r *sisrRoute, cost float64, constant bool) {
	if len(r.stops) == 0 || r.excess > 0 || r.hardWarp > 0 {
		return
	}
	key := keyOf(r.stops)
	at, found := p.places[key]
	if !found {
		at, p.columns = len(p.columns), append(p.columns, partition.Set{Cost: math.Inf(1)})
		p.places[key] = at
	}
	if column := &p.columns[at]; cost < column.Cost {
		column.Items, column.Cost = r.stops, cost
		if !constant {
			column.Items = slices.Clone(r.stops)
		}
	}
}

// keepLast forgets all but the newest routes.
func (p *pool) keepLast(count int) {
	p.columns = slices.Delete(p.columns, 0, max(0, len(p.columns)-count))
	clear(p.places)
	for at, column := range p.columns {
		p.places[keyOf(column.Items)] = at
	}
}

// poolTouched pools the routes that the move has changed.
func (s *sisrState) poolTouched() {
	for _, i := range s.touched {
		if s.routes[i].cost != s.old[i].cost {
			s.pool.add(&s.routes[i], s.poolCost(&s.routes[i]), false)
		}
	}
	if size := s.poolSize(); len(s.pool.columns) > 2*size {
		s.pool.keepLast(size)
	}
}

// poolCost returns a route's cost without regard to its type, by which the pool compares two orders.
func (e *routeEvaluator) poolCost(r *sisrRoute) float64 {
	if len(e.types) == 1 {
		return r.cost
	}
	return r.cost - e.types[r.kind].Travel(r.stops) + e.anyType.Travel(r.stops)
}

// typedColumns returns a column for each route of the pool and each type that may drive it.
// It leaves out a type if another is cheaper and cannot run out within the fleet size.
func (s *sisrState) typedColumns(size int) (columns []partition.Set) {
	if len(s.types) == 1 {
		return s.pool.columns
	}
	var typed []partition.Set
	for _, column := range s.pool.columns {
		typed = typed[:0]
		windows := max(0, column.Cost-s.anyType.Travel(column.Items))
		for kind := range s.types {
			if s.allows(kind, column.Items) {
				typed = append(typed, partition.Set{Items: column.Items, Kind: kind, Cost: windows + s.types[kind].Travel(column.Items)})
			}
		}
		for _, a := range typed {
			dominates := func(b partition.Set) bool {
				v := &s.types[b.Kind]
				return b.Cost < a.Cost && v.Count() == s.N && (size == s.MaxSize() || v.Capacity() <= s.types[a.Kind].Capacity())
			}
			if !slices.ContainsFunc(typed, dominates) {
				columns = append(columns, a)
			}
		}
	}
	return columns
}

// mergeRoutes returns the first so many different routes.
func mergeRoutes(most int, lists ...[][]int) (merged [][]int) {
	seen := map[uint64]bool{}
	for _, list := range lists {
		for _, stops := range list {
			if key := keyOf(stops); len(merged) < most && !seen[key] {
				seen[key], merged = true, append(merged, stops)
			}
		}
	}
	return merged
}
