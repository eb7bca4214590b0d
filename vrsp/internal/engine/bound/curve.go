package bound

import "slices"

// curve is the cost of one visiting order against the time at which it may
// begin. It is convex, piecewise linear and never falls.
type curve struct {
	base  float64 // the cost up to the first kink
	last  float64 // it cannot begin later; may be +Inf
	kinks []kink  // by time
}

// kink is a rise in a curve's slope.
type kink struct{ at, rise float64 }

func (c *curve) cost(begin float64) float64 {
	cost := c.base
	for _, k := range c.kinks {
		if k.at >= begin {
			break
		}
		cost += k.rise * (begin - k.at)
	}
	return cost
}

// after makes c the curve of next with a leg before it.
func (c *curve) after(duration, cost float64, next *curve) {
	c.base, c.last, c.kinks = next.base+cost, next.last-duration, c.kinks[:0]
	for _, k := range next.kinks {
		c.kinks = append(c.kinks, kink{k.at - duration, k.rise})
	}
}

// serve adds the window of the customer at whom the curve begins, and the
// choice of waiting before it. It reports whether the customer can be served.
func (c *curve) serve(lim *limits, customer int) bool {
	earliest, latest := lim.Earliest[customer], lim.Latest[customer]
	if lim.HardWindows {
		c.last = min(c.last, lenient(latest))
		return earliest <= c.last
	}
	c.insert(kink{latest, lim.LatenessCost})
	if lim.EarlinessCost == 0 {
		return true
	}
	// The cost falls with the arrival time until the rises make up for earliness.
	c.insert(kink{earliest, lim.EarlinessCost})
	falling, turn := lim.EarlinessCost, 0
	for ; c.kinks[turn].rise < falling; turn++ {
		falling -= c.kinks[turn].rise
	}
	best := min(c.kinks[turn].at, c.last)
	c.base = c.cost(best) + lim.EarlinessCost*(earliest-best)
	if c.kinks[turn].rise -= falling; c.kinks[turn].rise == 0 {
		turn++
	}
	c.kinks = slices.Delete(c.kinks, 0, turn)
	return true
}

func (c *curve) insert(k kink) {
	if k.rise == 0 || k.at == inf {
		return
	}
	i := len(c.kinks)
	c.kinks = append(c.kinks, k)
	for ; i > 0 && c.kinks[i-1].at > k.at; i-- {
		c.kinks[i] = c.kinks[i-1]
	}
	c.kinks[i] = k
}

// beats reports whether c is as good as other at all times from one to another.
func (c *curve) beats(other *curve, from, to float64) bool {
	to = min(to, other.last)
	if c.last < to || c.cost(from) > other.cost(from) || c.cost(to) > other.cost(to) {
		return false
	}
	for _, k := range other.kinks {
		if k.at > from && k.at < to && c.cost(k.at) > other.cost(k.at) {
			return false
		}
	}
	return true
}

// sieve keeps the curves that no other beats over a span of time.
type sieve struct {
	from, to float64
	trial    curve
	kept     []curve
	spare    [][]kink
}

// sift considers the trial curve.
func (s *sieve) sift() {
	if s.trial.last < s.from {
		return
	}
	for i := range s.kept {
		if s.kept[i].beats(&s.trial, s.from, s.to) {
			return
		}
	}
	kept := s.kept[:0]
	for i := range s.kept {
		if s.trial.beats(&s.kept[i], s.from, s.to) {
			s.spare = append(s.spare, s.kept[i].kinks)
		} else {
			kept = append(kept, s.kept[i])
		}
	}
	s.kept, s.trial.kinks = append(kept, s.trial), nil
	if n := len(s.spare); n > 0 {
		s.trial.kinks, s.spare = s.spare[n-1], s.spare[:n-1]
	}
}

// shelf holds lists of curves, numbered in the order of their arrival.
type shelf struct {
	curves []curve
	ends   []int32 // by list
	room   []kink  // the unused end of a block of kinks
}

// take moves the sieve's curves into the next list.
func (sh *shelf) take(s *sieve) {
	const block = 4096 // kinks
	for _, c := range s.kept {
		n := len(c.kinks)
		if n > len(sh.room) {
			sh.room = make([]kink, max(n, min(block, 16+len(sh.curves))))
		}
		copy(sh.room, c.kinks)
		sh.curves = append(sh.curves, curve{c.base, c.last, sh.room[:n:n]})
		sh.room, s.spare = sh.room[n:], append(s.spare, c.kinks)
	}
	sh.ends, s.kept = append(sh.ends, int32(len(sh.curves))), s.kept[:0]
}

func (sh *shelf) list(number int) []curve {
	if number == 0 {
		return sh.curves[:sh.ends[0]]
	}
	return sh.curves[sh.ends[number-1]:sh.ends[number]]
}
