package model

import "math"

// Timer finds the best arrival times for one visiting order. It keeps its
// buffers between calls, and serves one goroutine.
//
// Take from each arrival the time that the route needs to get there without
// waiting. What is left, the stop's start, cannot fall along the route, so the
// best starts are an isotonic regression on the shifted windows. Clipping them
// to the departure below and to the horizon above keeps them best.
type Timer struct {
	p       *Problem
	stops   []int
	offsets []float64
	starts  []float64
	kinks   []kink
	travel  float64
	last    float64
}

// kink is a rise in the slope of a convex, piecewise linear function.
type kink struct{ at, rise float64 }

// NewTimer returns a timer for routes of p.
func NewTimer(p *Problem) *Timer { return &Timer{p: p} }

// Set chooses the visiting order, which must not be empty nor change meanwhile.
func (t *Timer) Set(stops []int) {
	p := t.p
	t.stops, t.offsets, t.starts = stops, t.offsets[:0], t.starts[:0]
	t.travel = 0
	elapsed, from := 0.0, 0
	for _, c := range stops {
		elapsed += p.Time[from][c]
		t.offsets = append(t.offsets, elapsed)
		elapsed += p.Service[c]
		t.travel += p.Cost[from][c]
		from = c
	}
	elapsed += p.Time[from][0]
	t.travel += p.Cost[from][0]
	t.last = Allow(p.Horizon) - elapsed
	if p.HardWindows {
		t.waitForWindows()
		return
	}
	t.regress(p.Horizon - elapsed)
}

func (t *Timer) waitForWindows() {
	start, latest := 0.0, t.last
	for i, c := range t.stops {
		start = max(start, t.p.Earliest[c]-t.offsets[i])
		t.starts = append(t.starts, start)
		closes := Allow(t.p.Latest[c]) - t.offsets[i]
		t.last = min(t.last, closes)
		if start > min(closes, latest) {
			t.last = math.Inf(-1)
		}
	}
}

// regress finds the earliest of the best starts, none later than limit. It
// keeps, in order, the kinks of the least cost of the stops so far as a
// function of the latest start allowed.
func (t *Timer) regress(limit float64) {
	p := t.p
	t.kinks = t.kinks[:0]
	for i, c := range t.stops {
		t.insert(kink{p.Earliest[c] - t.offsets[i], p.EarlinessCost})
		if !math.IsInf(p.Latest[c], 1) {
			t.insert(kink{p.Latest[c] - t.offsets[i], p.LatenessCost})
			t.flatten(p.LatenessCost)
		}
		best := math.Inf(-1)
		if len(t.kinks) > 0 {
			best = t.kinks[len(t.kinks)-1].at
		}
		t.starts = append(t.starts, best)
	}
	for i := len(t.starts) - 1; i >= 0; i-- {
		limit = min(limit, t.starts[i])
		t.starts[i] = limit
	}
}

func (t *Timer) insert(k kink) {
	if k.rise == 0 {
		return
	}
	i := len(t.kinks)
	t.kinks = append(t.kinks, k)
	for ; i > 0 && t.kinks[i-1].at > k.at; i-- {
		t.kinks[i] = t.kinks[i-1]
	}
	t.kinks[i] = k
}

// flatten removes the part of the function that rises, at the given final slope.
func (t *Timer) flatten(slope float64) {
	for slope > 0 && len(t.kinks) > 0 {
		top := &t.kinks[len(t.kinks)-1]
		if top.rise > slope {
			top.rise -= slope
			return
		}
		slope -= top.rise
		t.kinks = t.kinks[:len(t.kinks)-1]
	}
}

// LastDeparture returns the latest departure that the horizon, and hard
// windows, allow. It is negative if there is none.
func (t *Timer) LastDeparture() float64 { return t.last }

// Travel returns the cost of the route's travel alone.
func (t *Timer) Travel() float64 { return t.travel }

// Cost returns the least cost of travel, earliness and lateness for a
// departure up to LastDeparture. It is convex, piecewise linear and never falls.
func (t *Timer) Cost(departure float64) float64 {
	p, cost := t.p, t.travel
	if p.HardWindows {
		return cost
	}
	for i, c := range t.stops {
		arrival := max(departure, t.starts[i]) + t.offsets[i]
		if arrival < p.Earliest[c] {
			cost += p.EarlinessCost * (p.Earliest[c] - arrival)
		} else if arrival > p.Latest[c] {
			cost += p.LatenessCost * (arrival - p.Latest[c])
		}
	}
	return cost
}

// Kinks appends to dst, in no order, finite departures that include all at
// which Cost changes its slope.
func (t *Timer) Kinks(dst []float64) []float64 {
	if t.p.HardWindows {
		return dst
	}
	for i, c := range t.stops {
		for _, at := range [...]float64{t.starts[i], t.p.Earliest[c] - t.offsets[i], t.p.Latest[c] - t.offsets[i]} {
			if at >= t.starts[i] && !math.IsInf(at, 0) {
				dst = append(dst, at)
			}
		}
	}
	return dst
}

// Arrivals returns the arrival times that achieve Cost.
func (t *Timer) Arrivals(departure float64) []float64 {
	arrivals := make([]float64, len(t.stops))
	for i, c := range t.stops {
		arrivals[i] = max(departure, t.starts[i]) + t.offsets[i]
		// Taking an offset off and adding it again must not leave a window.
		for _, edge := range [...]float64{t.p.Earliest[c], t.p.Latest[c]} {
			if math.Abs(arrivals[i]-edge) <= 1e-14*arrivals[i] {
				arrivals[i] = edge
			}
		}
	}
	return arrivals
}
