package exact

import (
	"math"
	"slices"
)

// curve is a cost as a function of time: convex, piecewise linear, never
// falling, and +Inf after last.
type curve struct {
	base  float64 // the cost before the first kink
	kinks []kink  // by time
	last  float64
}

// kink is a rise in the slope of a curve.
type kink struct{ at, rise float64 }

func (c *curve) at(t float64) float64 {
	if t > c.last {
		return math.Inf(1)
	}
	cost := c.base
	for _, k := range c.kinks {
		if k.at >= t {
			break
		}
		cost += k.rise * (t - k.at)
	}
	return cost
}

// before returns the curve of one who first spends a time and a cost. It has
// room for two more kinks.
func (c *curve) before(time, cost float64) curve {
	out := curve{c.base + cost, make([]kink, len(c.kinks), len(c.kinks)+2), c.last - time}
	for i, k := range c.kinks {
		out.kinks[i] = kink{k.at - time, k.rise}
	}
	return out
}

func (c *curve) insert(k kink) {
	if k.rise > 0 && k.at < c.last {
		i := 0
		for i < len(c.kinks) && c.kinks[i].at < k.at {
			i++
		}
		c.kinks = slices.Insert(c.kinks, i, k)
	}
}

// addWindow adds the penalties of a soft window, for one who may wait for free.
func (c *curve) addWindow(opens, closes, earliness, lateness float64) {
	c.insert(kink{closes, lateness})
	if earliness == 0 {
		return
	}
	// Waiting pays until the window opens, or until what follows grows dearer
	// as fast as earliness shrinks.
	until, falling, passed := min(opens, c.last), earliness, 0
	for ; passed < len(c.kinks) && c.kinks[passed].at < until; passed++ {
		if c.kinks[passed].rise >= falling {
			until = c.kinks[passed].at
			break
		}
		falling -= c.kinks[passed].rise
	}
	c.base = c.at(until) + earliness*(opens-until)
	c.kinks = c.kinks[passed:]
	if until < min(opens, c.last) {
		c.kinks[0].rise -= falling
		c.insert(kink{opens, earliness})
	} else {
		c.insert(kink{opens, earliness - falling})
	}
}

// covers reports whether c is nowhere above other between two times.
func (c *curve) covers(other *curve, from, to float64) bool {
	to = min(to, other.last)
	if c.at(from) > other.at(from) || c.at(to) > other.at(to) {
		return false
	}
	// Between two kinks of other, c less other is convex, so its ends decide.
	for _, k := range other.kinks {
		if k.at > from && k.at < to && c.at(k.at) > other.at(k.at) {
			return false
		}
	}
	return true
}
