package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// product is a product that comes on several loads.
type product struct {
	number int
	lots   []lot
	scale  float64 // positive; a unit's least transfer time, to add units of several products
}

// lot is what one load has of such a product.
type lot struct {
	load  int // among the needed loads
	units float64
	// unit is the time to move a unit, by inbound and outbound dock. One more
	// inbound dock stands for the quickest.
	unit   []float64
	scaled []float64 // unit over the product's scale
}

// listSupply notes the split products, and the loads that no plan can do without.
func (c *catalogue) listSupply() {
	for number, sources := range c.Sources {
		supply, demand := 0.0, 0.0
		for _, l := range sources {
			supply += c.Supply[l][number]
		}
		for _, order := range c.Demand {
			demand += order[number]
		}
		p := product{number: number, scale: math.Inf(1)}
		for _, l := range sources {
			// A supply that is short by a rounding error is stretched.
			one := lot{slices.Index(c.needed, l), c.Supply[l][number] * max(1, demand/supply), c.unitTimes(number), nil}
			if supply-one.units < demand*(1-1e-6) {
				c.vital |= 1 << one.load
			}
			p.lots, p.scale = append(p.lots, one), min(p.scale, least(one.unit))
		}
		if len(sources) < 2 {
			continue
		}
		p.scale = cmp.Or(p.scale, 1/demand)
		for i, one := range p.lots {
			for _, unit := range one.unit {
				p.lots[i].scaled = append(p.lots[i].scaled, unit/p.scale)
			}
		}
		c.products = append(c.products, p)
	}
	c.listGroups()
	c.listStocks()
	c.noBundles = make([]bundle, len(c.groups))
}

func (c *catalogue) unitTimes(product int) []float64 {
	times := slices.Repeat([]float64{math.Inf(1)}, (c.InDocks+1)*c.OutDocks)
	quickest := times[c.InDocks*c.OutDocks:]
	for f := range c.InDocks {
		for h := range quickest {
			times[f*c.OutDocks+h] = c.UnitTime(product, f, h)
			quickest[h] = min(quickest[h], times[f*c.OutDocks+h])
		}
	}
	return times
}

// busyUntil returns when a cargo's other goods have come from a load to an outbound
// dock, so that split goods can follow: the load's end if it has none.
func (c *catalogue) busyUntil(g *cargo, floor []dock.Unloaded, load, h int) float64 {
	return floor[load].End + larger(0, g.transfer[c.way(load, floor[load].Dock)+h])
}

// splitReady returns a time, no earlier than the given one, before which a cargo's
// split goods are not at an outbound dock even if no other vehicle wants any.
func (c *catalogue) splitReady(g *cargo, floor []dock.Unloaded, h int, ready float64) float64 {
	for _, b := range g.distinct {
		ready = c.gathered(g, b, 0, floor, h, ready)
	}
	return ready
}

// gathered is splitReady for one bundle, without some loads. What has come of it is
// piecewise linear in time, and is followed until it is enough.
func (c *catalogue) gathered(g *cargo, b *bundle, barred uint32, floor []dock.Unloaded, h int, ready float64) float64 {
	for {
		missing, rate, next := b.amount, 0.0, math.Inf(1)
		for _, t := range b.taps {
			if barred&(1<<t.load) != 0 {
				continue
			}
			from, unit := c.busyUntil(g, floor, t.load, h), t.unit[floor[t.load].Dock*c.OutDocks+h]
			switch done := from + t.most*unit; {
			case ready >= done:
				missing -= t.most
			case ready >= from:
				missing, rate, next = missing-(ready-from)/unit, rate+1/unit, smaller(next, done)
			default:
				next = smaller(next, from)
			}
		}
		if missing <= 0 || math.IsInf(next, 1) {
			return ready
		}
		if enough := ready + missing/rate; enough <= next {
			return enough
		}
		ready = next
	}
}

// slowest returns when a cargo's goods have come from a load to an outbound dock if
// it takes all the split goods that it can from there.
func (c *catalogue) slowest(g *cargo, floor []dock.Unloaded, load, h int) float64 {
	done := c.busyUntil(g, floor, load, h)
	for i, units := range g.split {
		for _, one := range c.products[i].lots {
			if one.load == load {
				done += smaller(units, one.units) * one.unit[floor[load].Dock*c.OutDocks+h]
			}
		}
	}
	return done
}
