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
	regionNodes   = 40  // of the tree
)

// mixer improves a plan's routes with those of a pool, one region at a time.
type mixer struct {
	sets   []partition.Set // the pool
	dice   *dice
	with   [][]int         // by customer: the places of the sets that serve it
	routes []partition.Set // of the plan
	owner  []int           // by customer: its place in routes
	useful [][]int         // the routes that a relaxation has taken some of

	region    []int // places in routes
	customers []int // of the region, after a 0
	number    []int // by customer: its place in customers; 0 outside the region
}

func newMixer(n int, sets, routes []partition.Set, d *dice) *mixer {
	m := &mixer{sets: sets, dice: d, routes: routes, with: make([][]int, n+1), owner: make([]int, n+1), number: make([]int, n+1), customers: []int{0}}
	for j, set := range sets {
		for _, c := range set.Items {
			m.with[c] = append(m.with[c], j)
		}
	}
	for i, r := range routes {
		m.assign(i, r)
	}
	return m
}

func (m *mixer) assign(i int, r partition.Set) {
	m.routes[i] = r
	for _, c := range r.Items {
		m.owner[c] = i
	}
}

// drawRegion grows a region from any customer, along the pool's routes: a
// route can only be used if the region holds all that it overlaps.
func (m *mixer) drawRegion(size int) {
	clear(m.number)
	m.region, m.customers = m.region[:0], m.customers[:1]
	for idle := size; len(m.customers) <= size; idle++ {
		if idle >= size { // at first, and if the pool leads nowhere
			m.annex(1 + m.dice.below(len(m.owner)-1))
		}
		before, with := len(m.region), m.with[m.customers[1+m.dice.below(len(m.customers)-1)]]
		for _, c := range m.sets[with[m.dice.below(len(with))]].Items {
			m.annex(c)
		}
		if len(m.region) > before {
			idle = 0
		}
	}
}

func (m *mixer) annex(c int) {
	if m.number[c] == 0 {
		m.region = append(m.region, m.owner[c])
		for _, stop := range m.routes[m.owner[c]].Items {
			m.number[stop], m.customers = len(m.customers), append(m.customers, stop)
		}
	}
}

// improve gives the region the cheapest routes found. It returns its work, in
// steps of a road walk, and whether it has gained.
func (m *mixer) improve(ctx context.Context) (steps int64, gained bool) {
	p := partition.Problem{Items: len(m.customers) - 1, Count: len(m.region)}
	if p.Items > largestRegion {
		return int64(p.Items), false
	}
	for _, i := range m.region {
		p.Cutoff += m.routes[i].Cost
	}
	var inside []partition.Set
	var items []int
	for _, c := range m.customers[1:] {
		for _, j := range m.with[c] {
			if set := m.sets[j]; set.Items[0] == c && !slices.ContainsFunc(set.Items, func(c int) bool { return m.number[c] == 0 }) {
				for _, c := range set.Items {
					items = append(items, m.number[c])
				}
				inside, p.Sets = append(inside, set), append(p.Sets, partition.Set{Items: items[len(items)-len(set.Items):], Cost: set.Cost})
			}
		}
	}
	answer := partition.Solve(ctx, p, regionNodes)
	for _, j := range answer.Useful {
		m.useful = append(m.useful, inside[j].Items)
	}
	for i, j := range answer.Chosen {
		m.assign(m.region[i], inside[j])
	}
	return int64(1 + (10+answer.Nodes)*p.Items*p.Items/120 + len(m.sets)*p.Items/len(m.owner)/20), answer.Chosen != nil
}

// recombine improves the best find with the routes of the pool. It ends early
// once regions that add up to the plan a few times have gained nothing.
func (a *annealer) recombine(ctx context.Context, c cooling) {
	w, best := a.roads, slices.MinFunc(a.finds, byCost)
	var fresh [][]int
	for _, set := range slices.Backward(w.pool.sets) {
		fresh = append(fresh, set.Items)
	}
	var routes []partition.Set
	for _, tour := range best.tours {
		stops := slices.Clone(tour.stops)
		routes = append(routes, partition.Set{Items: stops, Cost: w.admit(stops)})
	}
	for _, stops := range a.known {
		w.admit(stops)
	}
	for _, tour := range a.from.tours {
		w.admit(tour.stops)
	}
	m := newMixer(a.N, w.pool.sets, routes, &a.dice)
	for end, idle := a.done+c.steps, 0.0; a.done < end && idle < 4 && !a.stop.Load() && (c.due.IsZero() || time.Now().Before(c.due)); {
		m.drawRegion(min(a.N, int(regionSize*(0.5+a.dice.share()))))
		steps, gained := m.improve(ctx)
		share := float64(len(m.customers)) / float64(a.N)
		if a.done, idle = a.done+steps, idle+share*share; gained {
			idle = 0
		}
	}
	mixed, last := &sketch{fines: best.fines}, a.last
	for _, r := range m.routes {
		mixed.addTour(0, r.Items)
	}
	a.anneal(w, mixed, cooling{}) // takes no step, and saves the plan if it is better
	slices.Reverse(m.useful)
	a.last, a.met, a.useful = last, fresh, m.useful
}
