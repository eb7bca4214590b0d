package exact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// maxCurves caps the partial routes of the cargoes of one size.
const maxCurves = 2_000_000

// catalogue holds all that does not depend on the fleet size or the schedule.
type catalogue struct {
	*model.Problem
	list *route.Pool
	// order has the customers by falling order size; bit i stands for order[i].
	// Large orders have few partners, which keeps the diagram of partitions narrow.
	order     []int
	needed    []int     // the loads that carry something
	vital     uint32    // of those, the ones that every plan draws from
	products  []product // those that come on several loads
	groups    [][]int   // sets of those
	stocks    []stock
	noBundles []bundle        // of a cargo without split products
	unplaced  []dock.Unloaded // by needed load: as if it came first, at the quickest dock
	cargoes   []*cargo        // those that have a route
	latest    float64         // no vehicle of a plan without idle time leaves later
	grid      grid
}

func newCatalogue(ctx context.Context, p *model.Problem) (*catalogue, error) {
	c := &catalogue{Problem: p, list: route.Enumerate(ctx, p, math.MaxInt), needed: dock.Carrying(p)}
	if c.list == nil {
		return nil, ctx.Err()
	}
	c.order = slices.Clone(c.list.Ranked)
	slices.Reverse(c.order)
	for _, l := range c.needed {
		c.unplaced = append(c.unplaced, dock.Unloaded{Dock: p.InDocks, End: dock.End(p, l, 0)})
	}
	c.listSupply()
	all := c.listCargoes()
	c.latest = model.Allow(min(c.lastDeparture(all), p.Horizon))
	soonest := func(g int) float64 { return least(all[g].soonest) + all[g].loading }
	if c.list.FindPaths(ctx, route.Span{Soonest: soonest, Latest: c.latest, MostMembers: math.MaxInt, MostCurves: maxCurves}) < len(all) {
		return nil, cmp.Or(ctx.Err(), tooLarge("its vehicles can take too many customers each"))
	}
	for i, g := range all {
		if g.orders = c.list.Paths(i); len(g.orders) > 0 {
			c.cargoes = append(c.cargoes, g)
		}
		for _, o := range g.orders {
			g.due = max(g.due, o.Last)
		}
	}
	c.layGrid()
	return c, nil
}

// lastDeparture has every load arrive with the last, and all work done at one dock.
func (c *catalogue) lastDeparture(all []*cargo) float64 {
	arrival, unloading, longest := 0.0, 0.0, 0.0
	for _, l := range c.needed {
		arrival, unloading = max(arrival, c.Arrival[l]), unloading+c.Unloading[l]
	}
	for _, g := range all {
		transfer := 0.0
		for _, t := range g.transfer {
			transfer = larger(transfer, t)
		}
		for i, units := range g.split {
			transfer += units * slices.Max(c.products[i].lots[0].unit)
		}
		longest = max(longest, transfer)
	}
	return arrival + unloading + longest + dock.Loading(c.Problem, c.Instance.Pallets()) + c.Changeover*float64(c.N)
}

// listCargoes returns what the docks need to know of each cargo in the list.
func (c *catalogue) listCargoes() []*cargo {
	singles := make([]*cargo, c.N+1)
	for bit, customer := range c.order {
		singles[customer] = c.single(bit)
	}
	all := []*cargo{{transfer: slices.Repeat([]float64{math.Inf(-1)}, c.way(len(c.needed), 0)), split: make([]float64, len(c.products))}}
	for i, listed := range c.list.Columns[1:] {
		all = append(all, join(all[listed.Parent], singles[c.list.Last(i+1)]))
	}
	for _, g := range all {
		g.loading = dock.Loading(c.Problem, g.Pallets)
		g.soonest = make([]float64, c.OutDocks)
		c.bundle(g)
		for h := range g.soonest {
			for l, load := range c.unplaced {
				quickest := math.Inf(1)
				for f := range c.InDocks {
					quickest = smaller(quickest, g.transfer[c.way(l, f)+h])
				}
				g.transfer[c.way(l, c.InDocks)+h] = quickest
				g.soonest[h] = larger(g.soonest[h], load.End+quickest)
			}
			g.soonest[h] = c.splitReady(g, c.unplaced, h, g.soonest[h])
		}
	}
	return all
}

// way returns where a needed load's times from an inbound dock start in cargo.transfer.
func (c *catalogue) way(load, from int) int { return (load*(c.InDocks+1) + from) * c.OutDocks }

func (c *catalogue) single(bit int) *cargo {
	customer := c.order[bit]
	g := &cargo{customers: 1 << bit, Fill: route.FillOf(c.Problem, customer)}
	g.transfer = slices.Repeat([]float64{math.Inf(-1)}, c.way(len(c.needed), 0))
	for product, units := range c.Demand[customer] {
		if units == 0 || len(c.Sources[product]) > 1 {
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
	for _, p := range c.products {
		g.split = append(g.split, c.Demand[customer][p.number])
	}
	return g
}

func join(a, b *cargo) *cargo {
	g := &cargo{customers: a.customers | b.customers, Fill: a.Plus(b.Fill), transfer: slices.Clone(a.transfer)}
	for i, units := range b.split {
		g.split = append(g.split, a.split[i]+units)
	}
	for i, t := range b.transfer {
		if t >= 0 {
			g.transfer[i] = max(g.transfer[i], 0) + t
		}
	}
	return g
}
