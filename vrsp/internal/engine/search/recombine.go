package search

import (
	"context"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/lp/partition"
)

// Many small problems gain more than a few large ones, whose relaxations are
// slower and weaker.
const (
	regionSize    = 38  // customers, in the mean
	largestRegion = 200 // customers: none larger is solved
	regionNodes   = 40  // of the branch and bound
	mostIdle      = 4   // the sum of the squared shares of the regions that may in turn gain nothing
)

// recombine improves the best incumbent by set partitioning over the pool, one
// region of customers at a time.
func (a *annealer) recombine(ctx context.Context, c cooling) {
	s, best := a.sisr, slices.MinFunc(a.incumbents, byCost)
	for _, column := range slices.Backward(s.pool.columns) {
		a.met = append(a.met, column.Items)
	}
	var r sisrRoute
	admit := func(stops []int) partition.Set {
		r.stops = stops
		s.evaluate(&r)
		s.pool.add(&r, true)
		return partition.Set{Items: stops, Cost: r.cost}
	}
	var routes []partition.Set
	for _, tour := range best.tours {
		routes = append(routes, admit(slices.Clone(tour.stops)))
	}
	for _, stops := range a.known {
		admit(stops)
	}
	for _, tour := range a.from.tours {
		admit(tour.stops)
	}
	p := newPartitioner(a.N, s.pool.columns, routes)
	for end, idle := a.done+c.steps, 0.0; a.done < end && idle < mostIdle && !a.stop.Load() && (c.due.IsZero() || time.Now().Before(c.due)); {
		p.drawRegion(&a.rng, min(a.N, int(regionSize*(0.5+a.rng.uniform()))))
		steps, gained := p.improveRegion(ctx)
		share := float64(len(p.customers)) / float64(a.N)
		a.done, idle = a.done+steps, idle+share*share
		if gained {
			idle = 0
		}
	}
	recombined, last := &solution{penalties: best.penalties}, a.last
	for _, chosen := range p.routes {
		recombined.addTour(0, chosen.Items)
	}
	a.anneal(s, recombined, cooling{}) // takes no step, and saves the solution if it is better
	slices.Reverse(p.useful)
	a.last, a.useful = last, p.useful
}

// partitioner replaces some routes of a solution with cheaper columns of a pool.
type partitioner struct {
	columns []partition.Set
	serving [][]int         // by customer: the places of the columns that serve it
	routes  []partition.Set // of the solution
	routeOf []int           // by customer: its place in routes
	useful  [][]int         // the columns that a linear relaxation has taken some of

	region    []int // places in routes
	customers []int // of the region, after a 0
	number    []int // by customer: its place in customers; 0 outside the region
}

func newPartitioner(n int, columns, routes []partition.Set) *partitioner {
	p := &partitioner{columns: columns, routes: routes, serving: make([][]int, n+1), routeOf: make([]int, n+1), number: make([]int, n+1)}
	for j, column := range columns {
		for _, c := range column.Items {
			p.serving[c] = append(p.serving[c], j)
		}
	}
	for i, r := range routes {
		p.assign(i, r)
	}
	return p
}

func (p *partitioner) assign(i int, r partition.Set) {
	p.routes[i] = r
	for _, c := range r.Items {
		p.routeOf[c] = i
	}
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
func (p *partitioner) improveRegion(ctx context.Context) (steps int64, gained bool) {
	sub := partition.Problem{Items: len(p.customers) - 1, Count: len(p.region)}
	if sub.Items > largestRegion {
		return int64(sub.Items), false
	}
	for _, i := range p.region {
		sub.Cutoff += p.routes[i].Cost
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
				sub.Sets = append(sub.Sets, partition.Set{Items: items[len(items)-len(column.Items):], Cost: column.Cost})
			}
		}
	}
	answer := partition.Solve(ctx, sub, regionNodes)
	for _, j := range answer.Useful {
		p.useful = append(p.useful, inside[j].Items)
	}
	for i, j := range answer.Chosen {
		p.assign(p.region[i], inside[j])
	}
	solving, listing := (10+answer.Nodes)*sub.Items*sub.Items/120, len(p.columns)*sub.Items/len(p.routeOf)/20
	return int64(1 + solving + listing), answer.Chosen != nil
}
