// Package replay carries out a given plan under delays. It keeps every dock, every
// order at a dock, every transfer and every route, and starts each step at its planned
// time or as soon after as it can: the right-shift policy of the scheduling literature.
//
//   - layout.go: a plan in the order in which it is replayed.
//   - replay.go: one day, on the arithmetic of packages dock and route.
//   - draws.go: the delays of each day, as common random numbers.
//   - sample.go: many days, and what each load's delay costs.
//   - restore.go: the times of a plan whose tables have rounded them.
package replay

import (
	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Delays are those of one day. A plan has one leg to each customer, and at most one
// from there back to the cross-dock, so a customer names a leg.
type Delays struct {
	Arrival  []float64 // by load: the time that is added to its arrival
	To, Back []float64 // by node: the factor on the travel time of each of those legs
}

// Outcome is what one day comes to.
type Outcome struct {
	Costs         model.Costs
	MissedWindows int // hard windows that had closed
	LateReturns   int // vehicles that are back after the horizon
}

// after reports whether a time is later than another by more than the checker forgives.
// So a plan that passes the check has no delay and misses nothing on its own.
func after(time, other float64) bool { return time > other*(1+pareto.Tie) }

// notBefore returns the time of a step: as planned, or as soon after as it can be.
func notBefore(planned, soonest float64) float64 {
	if after(soonest, planned) {
		return soonest
	}
	return planned
}

// Run replays one day. It allocates nothing.
func (r *Replay) Run(d *Delays) Outcome {
	out := Outcome{Costs: model.Costs{Travel: r.planned.Travel, Vehicles: r.planned.Vehicles, CO2: r.planned.CO2}}
	r.unload(d.Arrival)
	last := 0.0
	for _, queue := range r.outbound {
		free := 0.0
		for i := range queue {
			v := &queue[i]
			v.departure = notBefore(v.planned, dock.Departure(free, r.ready(v), v.loading))
			free, last = dock.FreeAfter(r.p, v.departure), max(last, v.departure)
			r.drive(v, d, &out)
		}
	}
	out.Costs.Operating = r.p.OperatingCost * last
	return out
}

func (r *Replay) unload(delays []float64) {
	for _, queue := range r.inbound {
		end := 0.0
		for _, u := range queue {
			l := u.Load - 1
			// The instance's arrival may be before the opening, which absorbs some delay.
			there := r.p.Instance.Loads[l].Arrival + delays[l]
			end = notBefore(u.End, dock.End(r.p, l, max(end, there)))
			r.floor[l].End = end
		}
	}
}

// ready returns when a vehicle's goods have all reached its dock.
func (r *Replay) ready(v *vehicle) (ready float64) {
	for _, t := range v.transfers {
		ready = dock.Later(ready, r.floor[t.load].Delivers(t.time))
	}
	return ready
}

func (r *Replay) drive(v *vehicle, d *Delays, out *Outcome) {
	p, now, at := r.p, v.departure, 0
	for _, stop := range v.stops {
		c := stop.Customer
		time, added := v.Slowed(at, c, d.To[c])
		start := notBefore(stop.Arrival, now+time)
		out.Costs.Travel += added
		if start < p.Earliest[c] {
			out.Costs.Earliness += p.EarlyPrice[c] * (p.Earliest[c] - start)
		}
		if after(start, p.Latest[c]) {
			out.Costs.Lateness += r.latePrice[c] * (start - p.Latest[c])
			if p.Hard[c] {
				out.MissedWindows++
			}
		}
		r.starts[c], now, at = start, start+p.Service[c], c
	}
	time, added := v.Slowed(at, 0, d.Back[at])
	out.Costs.Travel += added
	if after(now+time, p.Horizon) {
		out.LateReturns++
	}
}
