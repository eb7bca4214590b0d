package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// supply describes the split products, which are those that come on several loads.
type supply struct {
	essential uint32 // the loads that every plan draws from, for any product
	products  []product
	groups    [][]int // the sets of those that are bounded together
	stocks    []stock
	noBundles []bundle // shared by the columns without split products
}

type product struct {
	number   int
	lots     []lot
	balanced bool    // it has no surplus, so every lot must be drawn from
	scale    float64 // positive; a unit's least transfer time, to add units of several products
}

// lot is what one load has of a split product.
type lot struct {
	load  int
	units float64
	// unitTime is the time to move a unit, by inbound and outbound dock. One more
	// inbound dock stands for the quickest.
	unitTime []float64
	scaled   []float64 // unitTime over the product's scale
}

// clearShortage is the share of a demand that must be missing without a load, for that
// load to be essential. It is far above what the checker forgives.
const clearShortage = 1000 * model.BalanceTolerance

func newSupply(p *model.Problem, loads []int) (s supply) {
	surplus := model.Surplus(p.Instance)
	for number, sources := range p.Sources {
		carried, ordered := 0.0, 0.0
		for _, l := range sources {
			carried += p.Supply[l][number]
		}
		for _, order := range p.Demand {
			ordered += order[number]
		}
		item := product{number: number, balanced: surplus == nil || surplus[number] == 0, scale: math.Inf(1)}
		for _, l := range sources {
			// A supply that is short by a rounding error is stretched.
			one := lot{load: slices.Index(loads, l), units: p.Supply[l][number] * max(1, ordered/carried), unitTime: unitTimes(p, number)}
			if item.balanced || carried-one.units < ordered*(1-clearShortage) {
				s.essential |= 1 << one.load
			}
			item.lots, item.scale = append(item.lots, one), min(item.scale, least(one.unitTime))
		}
		if len(sources) < 2 {
			continue
		}
		item.scale = cmp.Or(item.scale, 1/ordered)
		for i, one := range item.lots {
			for _, time := range one.unitTime {
				item.lots[i].scaled = append(item.lots[i].scaled, time/item.scale)
			}
		}
		s.products = append(s.products, item)
	}
	s.listGroups()
	s.listStocks()
	s.noBundles = make([]bundle, len(s.groups))
	return s
}

func unitTimes(p *model.Problem, product int) []float64 {
	times := slices.Repeat([]float64{math.Inf(1)}, (p.InDocks+1)*p.OutDocks)
	quickest := times[p.InDocks*p.OutDocks:]
	for f := range p.InDocks {
		for h := range quickest {
			times[f*p.OutDocks+h] = p.UnitTime(product, f, h)
			quickest[h] = min(quickest[h], times[f*p.OutDocks+h])
		}
	}
	return times
}

// busyUntil returns when a column's other goods have come from a load to an outbound
// dock, so that split goods can follow: the load's end if it has none.
func (pl *pool) busyUntil(c *column, floor []dock.Unloaded, load, h int) float64 {
	return floor[load].Delivers(larger(0, c.transfer[pl.way(load, floor[load].Dock)+h]))
}

// splitReady returns a time, no earlier than the given one, before which a column's
// split goods are not at an outbound dock even if no other vehicle wants any.
func (pl *pool) splitReady(c *column, floor []dock.Unloaded, h int, ready float64) float64 {
	for _, b := range c.distinct {
		ready = pl.gathered(c, b, 0, floor, h, ready)
	}
	return ready
}

// gathered is splitReady for one bundle, without some loads. What has come of it is
// piecewise linear in time, and is followed until it is enough.
func (pl *pool) gathered(c *column, b *bundle, barred uint32, floor []dock.Unloaded, h int, ready float64) float64 {
	for {
		missing, rate, next := b.amount, 0.0, math.Inf(1)
		for _, s := range b.sources {
			if barred&(1<<s.load) != 0 {
				continue
			}
			from, unitTime := pl.busyUntil(c, floor, s.load, h), s.unitTime[floor[s.load].Dock*pl.OutDocks+h]
			switch done := dock.Crossed(from, s.most, unitTime); {
			case ready >= done:
				missing -= s.most
			case ready >= from:
				missing, rate, next = missing-(ready-from)/unitTime, rate+1/unitTime, smaller(next, done)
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

// slowest returns when a column's goods have come from a load to an outbound dock if
// it takes all the split goods that it can from there.
func (pl *pool) slowest(c *column, floor []dock.Unloaded, load, h int) float64 {
	done := pl.busyUntil(c, floor, load, h)
	for i, units := range c.split {
		for _, one := range pl.products[i].lots {
			if one.load == load {
				done = dock.Crossed(done, smaller(units, one.units), one.unitTime[floor[load].Dock*pl.OutDocks+h])
			}
		}
	}
	return done
}
