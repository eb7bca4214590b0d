package bound

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// grid cuts the busy part of the day at the outbound docks into equal periods.
// One more, which has no end, follows them.
type grid struct {
	start, period float64
	periods       int
}

// newGrid covers the time around the end of the inbound work in which vehicles
// may queue, in periods of about the given length but no more than most.
func newGrid(lim *limits, length float64, most int) grid {
	pallets := lim.Instance.Pallets()
	work := lim.loading(pallets) + lim.Changeover*float64(max(1, ceilDiv(pallets, lim.Capacity)))
	if work == 0 || length == 0 || lim.docks == lim.N {
		return grid{period: cmp.Or(lim.firstFinish, 1)}
	}
	work /= float64(lim.docks)
	start := max(slices.Min(lim.release[1:]), lim.firstFinish-1.3*work)
	span := max(lim.firstFinish, slices.Max(lim.release)+0.9*work) + 0.5*work - start
	if span < 1e-6*start {
		return grid{period: cmp.Or(lim.firstFinish, 1)}
	}
	periods := int(max(1, min(float64(most), math.Round(span/length))))
	return grid{start, span / float64(periods), periods}
}

// edge returns the time at which a period starts.
func (g grid) edge(period int) float64 { return g.start + float64(period)*g.period }

// overlaps calls visit with the share of each period that lies between two times.
func (g grid) overlaps(from, to float64, visit func(period int, share float64)) {
	from, to = max(0, (from-g.start)/g.period), (to-g.start)/g.period
	last := float64(g.periods)
	for period := math.Floor(from); period < min(to, last); period++ {
		visit(int(period), min(to, period+1)-max(from, period))
	}
	if to > last {
		visit(g.periods, to-max(from, last))
	}
}

// dockPrices puts a price, never negative, on the time of an outbound dock.
type dockPrices struct {
	grid
	price        []float64 // by period, for the length of one
	before       []float64 // by edge: the price of all earlier periods
	rises, falls []float64 // the times at which the price does so
}

func newDockPrices(g grid) dockPrices {
	return dockPrices{grid: g, price: make([]float64, g.periods+1), before: make([]float64, g.periods+1)}
}

// update follows a change of price.
func (d *dockPrices) update() {
	d.rises, d.falls = d.rises[:0], d.falls[:0]
	previous := 0.0
	for period, price := range d.price {
		if period > 0 {
			d.before[period] = d.before[period-1] + previous
		}
		if price > previous {
			d.rises = append(d.rises, d.edge(period))
		} else if price < previous {
			d.falls = append(d.falls, d.edge(period))
		}
		previous = price
	}
}

// until returns the price of a dock from the start of the day to a time.
func (d *dockPrices) until(time float64) float64 {
	periods := (time - d.start) / d.period
	if periods <= 0 {
		return 0
	}
	whole := d.periods
	if periods < float64(whole) {
		whole = int(periods)
	}
	return d.before[whole] + d.price[whole]*(periods-float64(whole))
}

// bestFinish returns the least, over the last departure, of its cost at a rate
// from first on, less the price of all docks until their last changeover ends.
func (d *dockPrices) bestFinish(lim *limits, first, last, rate float64) (finish, cost float64) {
	cost = inf
	try := func(at float64) {
		if c := rate*(at-first) - float64(lim.docks)*d.until(at+lim.Changeover); at >= first && at <= last && c < cost {
			finish, cost = at, c
		}
	}
	try(first)
	try(last)
	for _, fall := range d.falls {
		try(fall - lim.Changeover)
	}
	return finish, cost
}

// bestDeparture returns the least, over departures from first to last, of an
// order's cost, its dock time, and a rate for leaving after a time. It need not
// find costs that are not below the cutoff.
func (d *dockPrices) bestDeparture(order *route.Curve, v *vehicle, cutoff float64) (departure, cost float64) {
	first, last := v.first, min(v.last, order.Last)
	cost = cutoff
	// try reports whether a later departure can still be better.
	try := func(at float64) bool {
		if at > last {
			return false
		}
		c := order.Cost(at)
		if at > v.late {
			c += v.rate * (at - v.late)
		}
		if c >= cost {
			return false
		}
		if c += d.until(at+v.changeover) - d.until(at-v.loading); c < cost {
			departure, cost = at, c
		}
		return true
	}
	if !try(first) || len(d.falls) == 0 || d.falls[len(d.falls)-1] <= first-v.loading {
		return departure, cost
	}
	// The least is where the slope rises.
	for _, rise := range d.rises {
		if at := rise - v.changeover; at > first && !try(at) {
			break
		}
	}
	for _, fall := range d.falls {
		if at := fall + v.loading; at > first && !try(at) {
			break
		}
	}
	for _, k := range slices.Backward(order.Kinks) {
		if k.At > first && !try(k.At) {
			break
		}
	}
	if v.late > first {
		try(v.late)
	}
	try(last)
	return departure, cost
}

// vehicle is what bestDeparture needs to know besides the order.
type vehicle struct {
	first, last         float64 // departures
	loading, changeover float64 // dock time before and after the departure
	late, rate          float64 // each unit of time after late costs rate
}
