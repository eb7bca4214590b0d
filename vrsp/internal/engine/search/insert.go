package search

import (
	"math"
	"slices"
)

// remove takes a customer out of the stops, and returns where it was.
func (r *vehicle) remove(c int) int {
	at := slices.Index(r.stops, c)
	r.stops = r.stops[:at+copy(r.stops[at:], r.stops[at+1:])]
	return at
}

// insert adds a customer to a route that leaves at about the given time. It
// takes the position that looks best among a few near the given one.
func (w *dockWalk) insert(r *vehicle, c, near int, leaves float64) {
	const reach = 2
	low := max(0, min(near-reach, len(r.stops)-2*reach))
	high := min(len(r.stops), low+2*reach)
	if low == high || w.dice.oneIn(8) {
		r.stops = slices.Insert(r.stops, low+w.dice.below(high-low+1), c)
		return
	}
	r.stops = slices.Insert(r.stops, low, c)
	best, least := low, math.Inf(1)
	for at := low; ; at++ {
		if cost := w.roughCost(r.stops, leaves); cost < least {
			best, least = at, cost
		}
		if at == high {
			break
		}
		r.stops[at], r.stops[at+1] = r.stops[at+1], c
	}
	copy(r.stops[best+1:high+1], r.stops[best:high])
	r.stops[best] = c
}

// roughCost prices the stops as if the vehicle always waited for a window.
func (w *dockWalk) roughCost(stops []int, now float64) float64 {
	p, cost, from := w.Problem, 0.0, 0
	for _, c := range stops {
		now = later(now+p.Time[from][c], p.Earliest[c])
		cost += p.Cost[from][c] + w.latePrices[c]*later(0, now-p.Latest[c])
		now, from = now+p.Service[c], c
	}
	return cost + p.Cost[from][0]
}
