package exact

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// cargo is a set of customers that fits one vehicle.
type cargo struct {
	customers uint64 // bits by catalogue.order
	pallets   int
	loading   float64 // time at the dock, without the changeover
	// transfer is the time to move its goods, by needed load, inbound dock and
	// outbound dock; -Inf for a load that it does not draw from.
	transfer []float64
	soonest  []float64 // by outbound dock: it is not ready earlier in any plan
	due      float64   // the latest departure of any route
	routes   []route   // the orders that are best for some departure

	cells int       // cells of the grid that loading and changeover cover
	costs []float64 // by cell: the cost if loading starts as the cell does
}

// route is a visiting order, with its cost by the time at which it begins.
type route struct {
	curve
	stops *stop
}

type stop struct {
	customer int
	next     *stop
}

// cost returns the least cost of travel and windows for a departure.
func (c *cargo) cost(departure float64) float64 {
	least := math.Inf(1)
	for i := range c.routes {
		if cost := c.routes[i].at(departure); cost < least {
			least = cost
		}
	}
	return least
}

// stops returns the visiting order that achieves cost.
func (c *cargo) stops(departure float64) []int {
	least := c.cost(departure)
	var stops []int
	for s := c.routes[slices.IndexFunc(c.routes, func(r route) bool { return r.at(departure) == least })].stops; s != nil; s = s.next {
		stops = append(stops, s.customer)
	}
	return stops
}

// catalogue holds all that does not depend on the fleet size or the schedule.
type catalogue struct {
	*model.Problem
	order   []int    // customers by falling order size; bit i stands for order[i]
	needed  []int    // the loads that carry something
	cargoes []*cargo // those that have a route
	latest  float64  // no vehicle of a plan without idle time leaves later
	grid    grid
}

func newCatalogue(ctx context.Context, p *model.Problem) (*catalogue, error) {
	c := &catalogue{Problem: p, order: bySize(p), needed: neededLoads(p)}
	all := c.listCargoes()
	for _, l := range c.needed {
		c.latest += p.Unloading[l]
	}
	longest := 0.0
	for _, g := range all {
		for _, t := range g.transfer {
			longest = max(longest, t)
		}
	}
	c.latest += longest + p.LoadingTime*float64(p.Instance.Pallets()) + p.Changeover*float64(p.N)
	c.latest = model.Allow(min(c.latest, p.Horizon))
	if err := c.route(ctx, all); err != nil {
		return nil, err
	}
	c.cargoes = slices.DeleteFunc(all, func(g *cargo) bool { return len(g.routes) == 0 })
	c.layGrid()
	return c, nil
}

// bySize puts large orders first. They have few partners, which keeps the
// diagram of partitions narrow.
func bySize(p *model.Problem) []int {
	order := make([]int, p.N)
	for i := range order {
		order[i] = i + 1
	}
	slices.SortStableFunc(order, func(a, b int) int { return p.Pallets[b] - p.Pallets[a] })
	return order
}

func neededLoads(p *model.Problem) []int {
	var needed []int
	for l, supply := range p.Supply {
		if slices.ContainsFunc(supply, func(units float64) bool { return units > 0 }) {
			needed = append(needed, l)
		}
	}
	return needed
}

// listCargoes returns every cargo, smaller ones first.
func (c *catalogue) listCargoes() []*cargo {
	var all []*cargo
	for i := range c.order {
		all = append(all, c.single(i))
	}
	for next := 0; next < len(all); next++ {
		g := all[next]
		for _, one := range all[bits.Len64(g.customers):c.N] {
			if g.pallets+one.pallets <= c.Capacity {
				all = append(all, join(g, one))
			}
		}
	}
	for _, g := range all {
		g.loading = c.LoadingTime * float64(g.pallets)
		g.soonest = make([]float64, c.OutDocks)
		for h := range g.soonest {
			for l, load := range c.needed {
				quickest := math.Inf(1)
				for f := range c.InDocks {
					quickest = min(quickest, g.transfer[c.way(l, f)+h])
				}
				g.soonest[h] = max(g.soonest[h], c.Unloading[load]+quickest)
			}
		}
	}
	return all
}

// way returns where a needed load's times from an inbound dock start in cargo.transfer.
func (c *catalogue) way(load, dock int) int { return (load*c.InDocks + dock) * c.OutDocks }

func (c *catalogue) single(bit int) *cargo {
	customer := c.order[bit]
	g := &cargo{customers: 1 << bit, pallets: c.Pallets[customer]}
	g.transfer = slices.Repeat([]float64{math.Inf(-1)}, c.way(len(c.needed), 0))
	for product, units := range c.Demand[customer] {
		if units == 0 {
			continue
		}
		l := slices.Index(c.needed, c.Sources[product][0])
		for f := range c.InDocks {
			for h := range c.OutDocks {
				t := &g.transfer[c.way(l, f)+h]
				*t = max(*t, 0) + units*c.UnitTime(product, f, h)
			}
		}
	}
	return g
}

func join(a, b *cargo) *cargo {
	g := &cargo{customers: a.customers | b.customers, pallets: a.pallets + b.pallets, transfer: slices.Clone(a.transfer)}
	for i, t := range b.transfer {
		if t >= 0 {
			g.transfer[i] = max(g.transfer[i], 0) + t
		}
	}
	return g
}
