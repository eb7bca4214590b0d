package milp

import (
	"math"
	"slices"
)

// span is a range of times.
type span struct{ low, high float64 }

// limits holds the ranges that every M comes from. Take any plan, do its dock
// work as early as it can be, and give it the earliest of its best arrivals:
// it costs no more, and its times lie in these ranges.
type limits struct {
	unloaded      []float64 // by load: the latest end
	lastDeparture float64
	// By customer. The first two are those of the vehicle that it is on.
	ready, departure, arrival []span
}

// wideLimits gives every load, and every customer, the same ranges.
func wideLimits(d *data) limits {
	// No dock stands idle once the last load has arrived.
	unloading, moving := slices.Max(append([]float64{0}, d.Arrival...))+total(d.Unloading), 0.0
	for _, supply := range d.Supply {
		whole := 0.0
		for product, units := range supply {
			if units > 0 {
				whole += units * d.unitTimes(product).high
			}
		}
		moving = max(moving, whole)
	}
	ready := min(unloading+moving, d.Horizon)
	departure := min(ready+d.LoadingTime*float64(d.Instance.Pallets())+d.Changeover*float64(d.N-1), d.Horizon)
	arrival := min(max(departure, slices.Max(d.Earliest))+longestDrive(d, func(int, int) bool { return true }), d.Horizon)
	everyone := func(high float64) []span { return slices.Repeat([]span{{0, high}}, d.N+1) }
	return limits{
		unloaded: slices.Repeat([]float64{unloading}, d.Loads), lastDeparture: departure,
		ready: everyone(ready), departure: everyone(departure), arrival: everyone(arrival),
	}
}

// longestDrive bounds the time from a departure to the last arrival of a route
// that never waits and keeps to the usable arcs.
func longestDrive(d *data, usable func(i, j int) bool) float64 {
	var legs []float64
	for j := range d.customers {
		longest := 0.0
		for i := range d.N + 1 {
			if i != j && usable(i, j) {
				longest = max(longest, d.leg(i, j))
			}
		}
		legs = append(legs, longest)
	}
	slices.Sort(legs)
	drive, room := 0.0, d.Capacity
	for k, pallets := range slices.Sorted(slices.Values(d.Pallets[1:])) {
		if room -= pallets; room < 0 {
			break
		}
		drive += legs[d.N-1-k]
	}
	return drive
}

// narrowLimits gives each load and each customer its own ranges, for plans that
// cost at most the ceiling. Where a range would be empty there is no such plan,
// and the constraints say so.
func narrowLimits(d *data, f *facts) limits {
	lim := wideLimits(d)
	lim.lastDeparture = min(lim.lastDeparture, f.affordable(d.OperatingCost))
	last := max(lim.lastDeparture, slices.Max(d.Earliest)) + longestDrive(d, f.possible)
	for i := range d.customers {
		soonest := f.ready[i] + d.loading(i)
		lim.arrival[i] = ordered(f.window[i].low, min(f.window[i].high, last))
		lim.departure[i] = ordered(soonest, min(lim.lastDeparture, lim.arrival[i].high-f.out[i]))
		lim.ready[i] = ordered(f.ready[i], min(lim.ready[i].high, lim.departure[i].high-d.loading(i)))
	}
	for l := range d.Loads {
		if f.drawn[l] {
			lim.unloaded[l] = max(d.soonestEnd(l), min(lim.unloaded[l], lim.lastDeparture-f.tail[l]))
		}
	}
	return lim
}

func ordered(low, high float64) span { return span{low, max(low, high)} }

// latest returns the largest time in the model.
func (lim limits) latest() float64 {
	latest := lim.lastDeparture
	for _, s := range lim.arrival[1:] {
		latest = max(latest, s.high)
	}
	for _, end := range lim.unloaded {
		latest = max(latest, end)
	}
	return latest
}

// unlimited is the range of a time in the published model.
var unlimited = span{0, math.Inf(1)}
