package queue

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Duals holds a multiplier, never negative, for the capacity of the outbound docks
// in each period. Equal periods cover the busy part of the day, and one more, which
// has no end, follows them.
type Duals struct {
	Periods  int
	ByPeriod []float64 // for one dock and the length of a period; call Update after a change

	start, length float64   // of the first period
	before        []float64 // by period: the sum of the duals of all earlier ones
	rises, falls  []float64 // the times at which the dual does so
}

// NewDuals covers the time around the end of the inbound work in which vehicles may
// queue, in periods of about the given length but no more than most. All duals are 0.
func NewDuals(p *relax.Relaxation, length float64, most int) *Duals {
	// In units of the work of one dock: how far the periods reach before the soonest
	// finish, how long after the last release work may go on, and how far they reach beyond.
	const before, afterRelease, beyond = 1.3, 0.9, 0.5
	const leastSpan = 1e-6 // as a share of the start; shorter periods would be lost in rounding
	work := dock.Work(p.Problem, p.Instance.Pallets(), float64(p.FullVehicles())) / float64(p.Docks)
	start := max(slices.Min(p.Release[1:]), p.FirstFinish-before*work)
	span := max(p.FirstFinish, slices.Max(p.Release)+afterRelease*work) + beyond*work - start
	d := &Duals{length: cmp.Or(p.FirstFinish, 1)}
	if work > 0 && length > 0 && p.Docks < p.N && span >= leastSpan*start {
		d.Periods = int(max(1, min(float64(most), math.Round(span/length))))
		d.start, d.length = start, span/float64(d.Periods)
	}
	d.ByPeriod, d.before = make([]float64, d.Periods+1), make([]float64, d.Periods+1)
	return d
}

// Start returns the time at which a period starts.
func (d *Duals) Start(period int) float64 { return d.start + float64(period)*d.length }

// Overlaps calls visit with the share of each period that lies between two times.
func (d *Duals) Overlaps(from, to float64, visit func(period int, share float64)) {
	from, to = max(0, (from-d.start)/d.length), (to-d.start)/d.length
	last := float64(d.Periods)
	for period := math.Floor(from); period < min(to, last); period++ {
		visit(int(period), min(to, period+1)-max(from, period))
	}
	if to > last {
		visit(d.Periods, to-max(from, last))
	}
}

// Update follows a change of ByPeriod.
func (d *Duals) Update() {
	d.rises, d.falls = d.rises[:0], d.falls[:0]
	previous := 0.0
	for period, dual := range d.ByPeriod {
		if period > 0 {
			d.before[period] = d.before[period-1] + previous
		}
		if dual > previous {
			d.rises = append(d.rises, d.Start(period))
		} else if dual < previous {
			d.falls = append(d.falls, d.Start(period))
		}
		previous = dual
	}
}

// Total returns the sum of the duals of the periods that have an end.
func (d *Duals) Total() float64 { return d.before[d.Periods] }

// Until returns what a dock costs at these duals from the start of the day to a time.
func (d *Duals) Until(time float64) float64 {
	periods := (time - d.start) / d.length
	if periods <= 0 {
		return 0
	}
	whole := d.Periods
	if periods < float64(whole) {
		whole = int(periods)
	}
	return d.before[whole] + d.ByPeriod[whole]*(periods-float64(whole))
}

// BestFinish returns the best last departure from first to last, and its reduced
// cost: a rate from first on, less all dock time until its changeover ends.
func (d *Duals) BestFinish(p *relax.Relaxation, first, last, rate float64) (finish, cost float64) {
	cost = inf
	try := func(at float64) {
		if c := rate*(at-first) - float64(p.Docks)*d.Until(dock.FreeAfter(p.Problem, at)); at >= first && at <= last && c < cost {
			finish, cost = at, c
		}
	}
	try(first)
	try(last)
	for _, fall := range d.falls {
		try(dock.DepartureBefore(p.Problem, fall))
	}
	return finish, cost
}

// Slot says when a vehicle may leave, and which dock time it then takes.
type Slot struct {
	First, Last   float64 // departures
	Before, After float64 // dock time before and after the departure
	Due, Rate     float64 // each unit of time after Due costs Rate
}

// BestDeparture returns the departure at which a route's curve, its dock time and the
// slot's rate cost least, and that cost. It need not find costs from the cutoff on.
func (d *Duals) BestDeparture(curve *route.Curve, s *Slot, cutoff float64) (departure, cost float64) {
	first, last := s.First, min(s.Last, curve.Last)
	cost = cutoff
	// try reports whether a later departure can still be better.
	try := func(at float64) bool {
		if at > last {
			return false
		}
		c := curve.Cost(at)
		if at > s.Due {
			c += s.Rate * (at - s.Due)
		}
		if c >= cost {
			return false
		}
		c += d.Until(at+s.After) - d.Until(at-s.Before)
		if c < cost {
			departure, cost = at, c
		}
		return true
	}
	if !try(first) || len(d.falls) == 0 || d.falls[len(d.falls)-1] <= first-s.Before {
		return departure, cost
	}
	// The least is where the slope rises.
	for _, rise := range d.rises {
		if at := rise - s.After; at > first && !try(at) {
			break
		}
	}
	for _, fall := range d.falls {
		if at := fall + s.Before; at > first && !try(at) {
			break
		}
	}
	for _, k := range slices.Backward(curve.Kinks) {
		if k.At > first && !try(k.At) {
			break
		}
	}
	if s.Due > first {
		try(s.Due)
	}
	try(last)
	return departure, cost
}
