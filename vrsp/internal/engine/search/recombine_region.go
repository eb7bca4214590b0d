package search

import (
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/partition"
)

// partitioner replaces some routes of a solution with cheaper columns of a pool.
type partitioner struct {
	*tables
	yard    yard // what the solution leaves of a mixed fleet
	columns []partition.Set
	serving [][]int         // by customer: the places of the columns that serve it
	routes  []partition.Set // of the solution
	routeOf []int           // by customer: its place in routes
	useful  [][]int         // the columns that a linear relaxation has taken some of

	region    []int // places in routes
	customers []int // of the region, after a 0
	number    []int // by customer: its place in customers; 0 outside the region
}

func newPartitioner(t *tables, columns, routes []partition.Set) *partitioner {
	n := t.N
	p := &partitioner{tables: t, columns: columns, routes: routes, serving: make([][]int, n+1), routeOf: make([]int, n+1), number: make([]int, n+1)}
	for j, column := range columns {
		for _, c := range column.Items {
			p.serving[c] = append(p.serving[c], j)
		}
	}
	p.index()
	return p
}

func (p *partitioner) index() {
	for i, r := range p.routes {
		for _, c := range r.Items {
			p.routeOf[c] = i
		}
	}
}

// replaceRegion puts other routes, of any number, in the place of the region's.
func (p *partitioner) replaceRegion(routes []partition.Set) {
	for _, i := range p.region {
		p.yard.putBack(p.routes[i].Kind)
		p.routes[i].Items = nil
	}
	for i, r := range routes {
		p.yard.take(r.Kind)
		if i < len(p.region) {
			p.routes[p.region[i]] = r
		} else {
			p.routes = append(p.routes, r)
		}
	}
	p.routes = slices.DeleteFunc(p.routes, func(r partition.Set) bool { return r.Items == nil })
	p.index()
}

// fleetLimits returns the limits on the room, and on the count of each type, that so many
// routes of the region could exceed. They may use its own vehicles and those in the yard.
func (p *partitioner) fleetLimits(routes int) (limits []partition.Limit) {
	var y yard
	y.copy(&p.yard)
	for _, i := range p.region {
		y.putBack(p.routes[i].Kind)
	}
	room := partition.Limit{Most: y.room}
	for kind, left := range y.left {
		room.Uses = append(room.Uses, p.types[kind].Capacity())
		if left < routes {
			count := partition.Limit{Most: left, Uses: make([]int, len(p.types))}
			count.Uses[kind] = 1
			limits = append(limits, count)
		}
	}
	if y.room < routes*p.anyType.Capacity() {
		limits = append(limits, room)
	}
	return limits
}

// drawRegion grows a region from any customer, along the pool's columns: a
// column can only be used if the region holds all routes that it overlaps.
func (p *partitioner) drawRegion(r *rng, size int) {
	clear(p.number)
	p.region, p.customers = p.region[:0], append(p.customers[:0], 0)
	for idle := size; len(p.customers) <= size; idle++ {
		if idle >= size { // at first, and if the pool leads nowhere
			p.include(r.customer(len(p.routeOf) - 1))
		}
		before := len(p.region)
		for _, c := range p.columns[oneOf(r, p.serving[oneOf(r, p.customers[1:])])].Items {
			p.include(c)
		}
		if len(p.region) > before {
			idle = 0
		}
	}
}

// include adds a customer's route to the region.
func (p *partitioner) include(c int) {
	if p.number[c] == 0 {
		p.region = append(p.region, p.routeOf[c])
		for _, stop := range p.routes[p.routeOf[c]].Items {
			p.number[stop], p.customers = len(p.customers), append(p.customers, stop)
		}
	}
}

// improveRegion gives the region the cheapest routes found. It returns its work,
// in steps of SISR that take as long, and whether it has gained.
func (p *partitioner) improveRegion(ctx context.Context, r *rng) (steps int64, gained bool) {
	sub := partition.Problem{Items: len(p.customers) - 1, Count: len(p.region)}
	if sub.Items > largestRegion {
		return int64(sub.Items), false
	}
	for _, i := range p.region {
		sub.Cutoff += p.routes[i].Cost
	}
	if p.mixed {
		// The relaxation is much tighter with the number of routes given, so that is drawn.
		sub.Count = max(1, sub.Count+oneOf(r, []int{-1, 0, 0, 1}))
		sub.Limits = p.fleetLimits(sub.Count)
	}
	var inside []partition.Set
	var items []int
	for _, c := range p.customers[1:] {
		for _, j := range p.serving[c] {
			if column := p.columns[j]; column.Items[0] == c && !slices.ContainsFunc(column.Items, func(c int) bool { return p.number[c] == 0 }) {
				for _, c := range column.Items {
					items = append(items, p.number[c])
				}
				inside = append(inside, column)
				sub.Sets = append(sub.Sets, partition.Set{Items: items[len(items)-len(column.Items):], Cost: column.Cost, Kind: column.Kind})
			}
		}
	}
	answer := partition.Solve(ctx, sub, regionNodes)
	for _, j := range answer.Useful {
		p.useful = append(p.useful, inside[j].Items)
	}
	var chosen []partition.Set
	for _, j := range answer.Chosen {
		chosen = append(chosen, inside[j])
	}
	if chosen != nil {
		p.replaceRegion(chosen)
	}
	solving, listing := (10+answer.Nodes)*sub.Items*sub.Items/120, len(p.columns)*sub.Items/len(p.routeOf)/20
	return int64(1 + solving + listing), answer.Chosen != nil
}
