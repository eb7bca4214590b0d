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
	admit := func(stops []int) {
		for kind := range s.types {
			if s.allows(kind, stops) {
				r.kind, r.stops = kind, stops
				s.evaluate(&r)
				s.pool.add(&r, s.poolCost(&r), true)
				return
			}
		}
	}
	var routes []partition.Set
	for _, tour := range best.tours {
		admit(slices.Clone(tour.stops))
		r.kind, r.stops = tour.kind, slices.Clone(tour.stops)
		s.evaluate(&r)
		routes = append(routes, partition.Set{Items: r.stops, Cost: r.cost, Kind: r.kind})
	}
	for _, stops := range a.known {
		admit(stops)
	}
	for _, tour := range a.from.tours {
		admit(tour.stops)
	}
	p := newPartitioner(a.tables, s.typedColumns(a.size), routes)
	p.yard.reset(a.tables, a.size, best.tours)
	for end, idle := a.done+c.steps, 0.0; a.done < end && idle < mostIdle && !a.stop.Load() && (c.due.IsZero() || time.Now().Before(c.due)); {
		p.drawRegion(&a.rng, min(a.N, int(regionSize*(0.5+a.rng.uniform()))))
		steps, gained := p.improveRegion(ctx, &a.rng)
		share := float64(len(p.customers)) / float64(a.N)
		a.done, idle = a.done+steps, idle+share*share
		if gained {
			idle = 0
		}
	}
	recombined, last := &solution{penalties: best.penalties}, a.last
	for _, chosen := range p.routes {
		recombined.addTour(tour{stops: chosen.Items, kind: chosen.Kind})
	}
	a.anneal(s, recombined, cooling{}) // takes no step, and saves the solution if it is better
	slices.Reverse(p.useful)
	a.last, a.useful = last, p.useful
}
