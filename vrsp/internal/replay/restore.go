package replay

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

const (
	// clockRounding is the most minutes by which a table may round a clock time.
	clockRounding = 1
	// digitRounding is the share by which a spreadsheet, or a setting of six digits, may change any time.
	digitRounding = 1e-5
)

// Restored undoes the rounding of a plan's times in its tables. It returns the plan with
// the best times for its decisions, as the engines make it, if those are the times shown.
// Else it tries the least shifts that make the times fit. A plan that needs more than
// rounding explains comes back as it is, for the checker to say why. The plan must name
// only what the problem has.
func Restored(p *model.Problem, written *model.Plan) *model.Plan {
	if best, err := dock.Schedule(p, dock.DraftOf(p, written)); err == nil && alike(p, best, written) {
		return best
	}
	written.Inbound = slices.SortedFunc(slices.Values(written.Inbound), func(a, b model.Unloading) int { return cmp.Compare(a.Load, b.Load) })
	if fitted := shifted(p, written); alike(p, fitted, written) {
		return fitted
	}
	return written
}

// alike reports whether two plans with the same decisions have the same times, but for rounding.
func alike(p *model.Problem, a, b *model.Plan) bool {
	return slices.EqualFunc(timesOf(p, a), timesOf(p, b), func(x, y float64) bool {
		return math.Abs(x-y) <= digitRounding*x || p.Instance.Clock && math.Abs(x-y) <= clockRounding
	})
}

// timesOf lists each load's end, and each customer's departure and delivery.
func timesOf(p *model.Problem, plan *model.Plan) []float64 {
	ends, departures, deliveries := make([]float64, p.Loads), make([]float64, p.N), make([]float64, p.N)
	for _, u := range plan.Inbound {
		ends[u.Load-1] = u.End
	}
	for _, r := range plan.Routes {
		for _, stop := range r.Stops {
			departures[stop.Customer-1], deliveries[stop.Customer-1] = r.Departure, stop.Arrival
		}
	}
	return slices.Concat(ends, departures, deliveries)
}

// shifted returns a copy of a plan in which each step that cannot start at its time
// starts as soon after as it can.
func shifted(p *model.Problem, plan *model.Plan) *model.Plan {
	r := New(p, plan, model.Costs{})
	r.Run(NoDelays(p))
	return r.driven()
}

// driven returns the plan with the times of the latest day.
func (r *Replay) driven() *model.Plan {
	out := &model.Plan{Inbound: slices.Clone(r.plan.Inbound), Routes: slices.Clone(r.plan.Routes)}
	for i, u := range out.Inbound {
		out.Inbound[i].End = r.floor[u.Load-1].End
	}
	for _, v := range slices.Concat(r.outbound...) {
		route := &out.Routes[v.index]
		route.Departure, route.Stops = v.departure, slices.Clone(v.stops)
		for i, stop := range v.stops {
			route.Stops[i].Arrival = r.starts[stop.Customer]
		}
	}
	return out
}
