package search

import "math"

// route is one vehicle's stops, with all that is needed to price any departure
// from any dock without looking at them again.
type route struct {
	stops   []int
	pallets int
	excess  float64 // pallets over the capacity
	loading float64 // time at the outbound dock
	travel  float64 // cost of the driving alone
	base    float64 // cost of driving, earliness and lateness if it leaves early enough
	kinks   []kink  // of that cost as the departure gets later, latest first
	last    float64 // latest departure that keeps the horizon
	needs   []need  // of all stops, by load

	dock, turn int     // its place in the outbound queues
	relief     float64 // what the plan would save without it
	reliefAt   int64   // the version of the walk for which relief holds
}

// kink is a rise in the slope of a convex, piecewise linear function.
type kink struct{ at, rise float64 }

// cost returns the route's cost and fines for a departure.
func (r *route) cost(departure float64, f *fines) float64 {
	cost := r.base + f.pallet*r.excess
	for i := len(r.kinks) - 1; i >= 0 && r.kinks[i].at < departure; i-- {
		cost += r.kinks[i].rise * (departure - r.kinks[i].at)
	}
	if departure > r.last {
		cost += f.time * (departure - r.last)
	}
	return cost
}

// measure sets the pallets and the travel from the stops.
func (r *route) measure(t *tables) {
	pallets, travel, from := 0, 0.0, 0
	for _, c := range r.stops {
		pallets += t.Pallets[c]
		travel += t.Cost[from][c]
		from = c
	}
	r.pallets, r.excess = pallets, float64(max(0, pallets-t.Capacity))
	r.loading, r.travel = t.LoadingTime*float64(pallets), travel+t.Cost[from][0]
}

// shape sets the cost as a function of the departure, for a measured route.
//
// It goes through the stops backwards, and keeps the least cost of those seen
// as a function of the earliest departure that would reach them without a wait.
// A window's end adds a kink. Its start does too, but since waiting is free,
// as much slope is then taken away again from the earliest kinks.
func (r *route) shape(t *tables) {
	offset, from := 0.0, 0
	for _, c := range r.stops {
		offset += t.Time[from][c] + t.Service[c]
		from = c
	}
	offset += t.Time[from][0]
	r.base, r.kinks, r.last = r.travel, r.kinks[:0], deadline(t.Horizon)-offset
	limit, to := t.Horizon-offset, 0
	for i := len(r.stops) - 1; i >= 0; i-- {
		c := r.stops[i]
		offset -= t.Time[c][to] + t.Service[c]
		to = c
		if t.Latest[c] < math.MaxFloat64 {
			r.addKink(kink{t.Latest[c] - offset, t.LatenessCost})
		}
		opens := t.Earliest[c] - offset
		if opens > limit {
			r.base += t.EarlinessCost * (opens - limit)
			opens = limit
		}
		r.waitUntil(opens, t.EarlinessCost)
	}
}

func (r *route) addKink(k kink) {
	i := len(r.kinks)
	r.kinks = append(r.kinks, k)
	for ; i > 0 && r.kinks[i-1].at < k.at; i-- {
		r.kinks[i] = r.kinks[i-1]
	}
	r.kinks[i] = k
}

// waitUntil adds the price of being earlier than opens.
func (r *route) waitUntil(opens, price float64) {
	moved := 0.0
	for n := len(r.kinks); n > 0 && moved < price && r.kinks[n-1].at < opens; n-- {
		first := &r.kinks[n-1]
		if rest := price - moved; first.rise > rest {
			r.base += rest * (opens - first.at)
			first.rise -= rest
			moved = price
			break
		}
		r.base += first.rise * (opens - first.at)
		moved += first.rise
		r.kinks = r.kinks[:n-1]
	}
	if moved > 0 {
		r.addKink(kink{opens, moved})
	}
}
