package route

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Curve is the least cost of a visiting order, with the best waiting, against the
// time at which it may begin. It is convex, piecewise linear and never falls.
//
// It is built from the back: Home, then for each stop After and Serve. Set builds
// that of a whole route at once. A curve keeps the memory of its kinks when it is reused.
type Curve struct {
	Base  float64 // the cost up to the earliest kink
	Kinks []Kink  // latest first
	// Last is the latest beginning that keeps the horizon and the hard windows,
	// with model.Allow's margin; it may be +Inf.
	Last float64
	Due  float64 // Last without the margin: no one waits longer for a soft window
	// MinTimeWarp is the time by which hard rules are broken however early it begins.
	MinTimeWarp float64
}

// Kink is a rise in the slope of a curve.
type Kink struct{ At, Rise float64 }

// Home returns the curve of a vehicle that is back at the cross-dock.
func Home(p *model.Problem) Curve { return Curve{Last: model.Allow(p.Horizon), Due: p.Horizon} }

// Cost returns the cost of beginning at a time, whether or not that is allowed.
func (c *Curve) Cost(begin float64) float64 {
	cost := c.Base
	for i := len(c.Kinks) - 1; i >= 0 && c.Kinks[i].At < begin; i-- {
		cost += c.Kinks[i].Rise * (begin - c.Kinks[i].At)
	}
	return cost
}

// Reaches returns the beginning from which the cost is at least a limit, which is
// above Base. It is +Inf if there is none.
func (c *Curve) Reaches(limit float64) float64 {
	at, cost, slope := 0.0, c.Base, 0.0
	for i := len(c.Kinks) - 1; i >= 0 && cost+slope*(c.Kinks[i].At-at) < limit; i-- {
		k := c.Kinks[i]
		at, cost, slope = k.At, cost+slope*(k.At-at), slope+k.Rise
	}
	return at + (limit-cost)/slope
}

// Deadline returns the latest beginning for a linear program, whose solutions lie
// on their limits. It is half way from Due to Last: rounding then neither cuts off
// a plan that meets a window exactly, nor makes the program's own plan late.
func (c *Curve) Deadline() float64 { return c.Due/2 + c.Last/2 }

// Allows reports whether beginning at a time keeps every hard rule.
func (c *Curve) Allows(begin float64) bool { return begin <= c.Last && c.MinTimeWarp == 0 }

// TimeWarp returns the time by which beginning at a time breaks the hard rules.
func (c *Curve) TimeWarp(begin float64) float64 {
	if begin > c.Last {
		return c.MinTimeWarp + (begin - c.Last)
	}
	return c.MinTimeWarp
}

// After makes c the curve of next with a time and a cost spent before it. It
// leaves out the kinks of beginnings that are not allowed.
func (c *Curve) After(duration, cost float64, next *Curve) {
	kinks := c.Kinks[:0]
	for _, k := range next.Kinks {
		if k.At < next.Last {
			kinks = append(kinks, Kink{k.At - duration, k.Rise})
		}
	}
	*c = Curve{next.Base + cost, kinks, next.Last - duration, next.Due - duration, next.MinTimeWarp}
}

// Serve adds the window of a customer who comes before all others in the curve,
// and is reached at offset after its beginning. It returns the beginning up to
// which it pays to wait before that customer; -Inf if it never does.
func (c *Curve) Serve(p *model.Problem, customer int, offset float64) (waits float64) {
	opens, closes := p.Earliest[customer]-offset, p.Latest[customer]-offset
	if p.Hard[customer] {
		c.Last, c.Due = min(c.Last, model.Allow(p.Latest[customer])-offset), min(c.Due, closes)
		if opens > c.Last {
			c.MinTimeWarp, c.Last, c.Due = c.MinTimeWarp+(opens-c.Last), opens, opens
		}
		return c.waitUntil(opens, math.Inf(1))
	}
	if closes < math.MaxFloat64 && p.LatePrice[customer] > 0 {
		c.insert(Kink{closes, p.LatePrice[customer]})
	}
	price := p.EarlyPrice[customer]
	if price == 0 {
		return math.Inf(-1)
	}
	if opens > c.Due {
		c.Base += price * (opens - c.Due)
		opens = c.Due
	}
	return c.waitUntil(opens, price)
}

func (c *Curve) insert(k Kink) {
	i := len(c.Kinks)
	c.Kinks = append(c.Kinks, k)
	for ; i > 0 && c.Kinks[i-1].At < k.At; i-- {
		c.Kinks[i] = c.Kinks[i-1]
	}
	c.Kinks[i] = k
}

// waitUntil adds a price on beginning before opens. Waiting is free, so it pays
// until the later stops grow dearer as fast as that price: so much slope moves
// from the earliest kinks to opens.
func (c *Curve) waitUntil(opens, price float64) (waits float64) {
	moved, waits := 0.0, opens
	for n := len(c.Kinks); n > 0 && c.Kinks[n-1].At < opens; n-- {
		first := &c.Kinks[n-1]
		if rest := price - moved; first.Rise >= rest {
			c.Base += rest * (opens - first.At)
			moved, waits, first.Rise = price, first.At, first.Rise-rest
			if first.Rise == 0 {
				c.Kinks = c.Kinks[:n-1]
			}
			break
		}
		c.Base += first.Rise * (opens - first.At)
		moved += first.Rise
		c.Kinks = c.Kinks[:n-1]
	}
	if moved > 0 {
		c.insert(Kink{opens, moved})
	}
	return waits
}

// Dominates reports whether c is allowed and no dearer wherever other is allowed,
// from one time to another. Neither may have a MinTimeWarp.
func (c *Curve) Dominates(other *Curve, from, to float64) bool {
	if other.Last < to {
		to = other.Last
	}
	if c.Last < to || c.Cost(from) > other.Cost(from) || c.Cost(to) > other.Cost(to) {
		return false
	}
	// Between two kinks of other, c less other is convex, so its ends decide.
	for _, k := range other.Kinks {
		if k.At > from && k.At < to && c.Cost(k.At) > other.Cost(k.At) {
			return false
		}
	}
	return true
}
