package search

import (
	"cmp"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// scales are typical sizes in the data. Temperatures and penalties are multiples
// of them, so that the search does not depend on the units of time and money.
type scales struct {
	maxDelta float64 // what a move typically changes in the dearest term of the cost
	minDelta float64 // the same for the cheapest term that is not free
	travel   float64 // what a move typically changes in the cost of driving
	time     float64 // by how much a move typically shifts an arrival
	pallets  float64 // of a mean order
}

func measureScales(t *tables) scales {
	const closest = 5 // neighbours that count
	var travel, time, pallets, early, late float64
	for c := 1; c <= t.N; c++ {
		near := t.near[c][:min(closest, len(t.near[c]))]
		legCost, legTime := t.legs[c][0], t.Time[c][0]
		for _, other := range near {
			legCost += t.legs[c][other]
			legTime += t.Time[c][other]
		}
		travel += legCost / float64(len(near)+1)
		time += legTime/float64(len(near)+1) + t.Service[c] + dock.Loading(t.Problem, t.Pallets[c]) + dock.Changeovers(t.Problem, 1)
		pallets += float64(t.Pallets[c])
		early, late = early+t.EarlyPrice[c], late+t.LatePrice[c]
	}
	for _, unloading := range t.Unloading {
		time += unloading
	}
	n := float64(t.N)
	// Of the four or so delays that add up to the time, a move changes one.
	s := scales{travel: travel / n, time: cmp.Or(time/n/4, t.otherTime()), pallets: max(1, pallets/n)}
	terms := []float64{s.travel}
	if !t.RoutingOnly {
		terms = append(terms, s.time*t.OperatingCost, s.time*(early/n), s.time*(late/n))
	}
	for _, term := range terms {
		if term > 0 {
			s.maxDelta, s.minDelta = max(s.maxDelta, term), min(cmp.Or(s.minDelta, term), term)
		}
	}
	if s.maxDelta == 0 {
		s.maxDelta, s.minDelta = s.time, s.time
	}
	return s
}

// otherTime stands in for the scale of time where only transfers take any.
func (t *tables) otherTime() float64 {
	total := 0.0
	for _, order := range t.Demand {
		for product, units := range order {
			total += units * t.UnitTime(product, 0, 0)
		}
	}
	return cmp.Or(total/float64(t.N), 1)
}
