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

// pool holds the columns, and all else that depends on neither the fleet size nor
// the schedule. Workers only read it.
type pool struct {
	*model.Problem
	tuning
	types   []*vehicleType
	counts  uint64         // of the types that have a limit, packed
	anyType *route.Vehicle // it can do all that any type can
	columns []*column      // those that have a route
	// order has the customers by falling order size; bit i stands for order[i].
	// Large orders have few partners, which keeps the diagram of partitions narrow.
	order []int
	fill  route.Fill // of all orders
	// loads lists the loads that carry something. In this package, a load is a
	// position in that list.
	loads    []int
	unplaced []dock.Unloaded // by load: as if it came first, at the quickest dock
	supply
	latest float64 // no vehicle of a plan without idle time leaves later
	grid   grid
}

func newPool(ctx context.Context, p *model.Problem, given []dock.Tour, t tuning) (*pool, error) {
	pl := &pool{Problem: p, tuning: t, anyType: route.VehicleOf(p), order: route.Ranked(p), loads: dock.Carrying(p)}
	pl.types, pl.counts, _ = listTypes(p)
	slices.Reverse(pl.order)
	pl.fill = route.FillOf(p, pl.order...)
	for _, l := range pl.loads {
		pl.unplaced = append(pl.unplaced, dock.Unloaded{Dock: p.InDocks, End: dock.End(p, l, 0)})
	}
	pl.supply = newSupply(p, pl.loads)
	if given != nil {
		pl.addGiven(given)
	} else if err := pl.addAll(ctx); err != nil {
		return nil, err
	}
	pl.layGrid()
	return pl, nil
}

// addAll adds every column that has a route and is not dominated.
func (pl *pool) addAll(ctx context.Context) error {
	var byType [][]*column
	for _, t := range pl.types {
		t.routes = route.Enumerate(ctx, t.vehicle, math.MaxInt)
		if t.routes == nil {
			return ctx.Err()
		}
		byType = append(byType, pl.listColumns(t))
	}
	pl.latest = pl.lastDeparture(slices.Concat(byType...))
	for i, t := range pl.types {
		if !pl.addRoutes(ctx, t.routes, byType[i]) {
			return cmp.Or(ctx.Err(), tooLarge("its vehicles can take too many customers each"))
		}
	}
	pl.dropDominated()
	return nil
}

// addRoutes finds the routes of the columns of one type, and adds those that have any
// to the pool. It reports whether it has come to the end.
func (pl *pool) addRoutes(ctx context.Context, routes *route.Pool, columns []*column) bool {
	soonest := func(i int) float64 { return dock.LoadingEnd(least(columns[i].soonest), columns[i].loading) }
	if routes.FindPaths(ctx, route.Span{Soonest: soonest, Latest: pl.latest, MostMembers: math.MaxInt, MostCurves: maxLabels}) < len(columns) {
		return false
	}
	for i, c := range columns {
		c.paths = routes.Paths(i)
		for _, path := range c.paths {
			c.due = max(c.due, path.Last)
		}
		if len(c.paths) > 0 {
			pl.columns = append(pl.columns, c)
		}
	}
	return true
}

// way returns where the times from a load at an inbound dock start in
// column.transfer. One dock beyond the last stands for the quickest.
func (pl *pool) way(load, from int) int { return (load*(pl.InDocks+1) + from) * pl.OutDocks }

// listColumns returns what the docks need to know of each column of a type.
func (pl *pool) listColumns(t *vehicleType) []*column {
	empty := pl.empty(t)
	singles := make([]*column, pl.N+1)
	for bit, customer := range pl.order {
		singles[customer] = pl.single(empty, customer, bit)
	}
	all := []*column{empty}
	for i, listed := range t.routes.Columns[1:] {
		all = append(all, join(all[listed.Parent], singles[t.routes.Last(i+1)]))
	}
	for _, c := range all {
		pl.addTimes(c)
	}
	return all
}

// empty returns the column of no customer.
func (pl *pool) empty(t *vehicleType) *column {
	c := &column{vehicleType: t, transfer: slices.Repeat([]float64{math.Inf(-1)}, pl.way(len(pl.loads), 0))}
	c.split = make([]float64, len(pl.products))
	return c
}

// single returns the column of one customer, for whom a bit stands.
func (pl *pool) single(empty *column, customer, bit int) *column {
	c := &column{customers: 1 << bit, Fill: route.FillOf(pl.Problem, customer), transfer: slices.Clone(empty.transfer)}
	for _, draw := range dock.SoleDraws(pl.Problem, []int{customer}) {
		for f := range pl.InDocks {
			times := c.transfer[pl.way(slices.Index(pl.loads, draw.Load), f):][:pl.OutDocks]
			for h := range times {
				times[h] = dock.Crossed(max(times[h], 0), draw.Units, pl.UnitTime(draw.Product, f, h))
			}
		}
	}
	for _, p := range pl.products {
		c.split = append(c.split, pl.Demand[customer][p.number])
	}
	return c
}

// addTimes gives a column its loading time, its quickest transfers and its soonest ready times.
func (pl *pool) addTimes(c *column) {
	c.loading, c.soonest = dock.Loading(pl.Problem, c.Pallets), make([]float64, pl.OutDocks)
	pl.addBundles(&c.splitOrder)
	for h := range c.soonest {
		for l, load := range pl.unplaced {
			quickest := math.Inf(1)
			for f := range pl.InDocks {
				quickest = smaller(quickest, c.transfer[pl.way(l, f)+h])
			}
			c.transfer[pl.way(l, pl.InDocks)+h] = quickest
			c.soonest[h] = larger(c.soonest[h], load.Delivers(quickest))
		}
		c.soonest[h] = pl.splitReady(c, pl.unplaced, h, c.soonest[h])
	}
}

// lastDeparture returns a time after which no column leaves in a plan without idle time.
func (pl *pool) lastDeparture(columns []*column) float64 {
	longest := 0.0 // that any goods take to come from one load
	for _, c := range columns {
		transfer := 0.0
		for _, t := range c.transfer {
			transfer = larger(transfer, t)
		}
		for i, units := range c.split {
			transfer += units * slices.Max(pl.products[i].lots[0].unitTime)
		}
		longest = max(longest, transfer)
	}
	return model.Allow(min(dock.LastDeparture(pl.Problem, longest), pl.Horizon))
}

// everyone returns the set of all customers.
func (pl *pool) everyone() uint64 { return firstBits(len(pl.order)) }
