// Package queue bounds the operating cost and the lateness together, by the queue at
// the outbound docks. It is the Lagrangian relaxation of machine capacity over time
// of Fisher (1973), "Optimal solution of scheduling problems using Lagrange multipliers".
//
// Each customer takes its share of a full vehicle's dock time on its own, when that
// is cheapest with its lateness. The last departure earns all dock time up to it.
//
//   - duals.go: the multipliers, and the best times at them. Branch and price uses it too.
//   - queue.go: the bound, and the ascent on the multipliers.
package queue

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/volume"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

var inf = math.Inf(1)

// Bound is the relaxation of one problem at some multipliers.
type Bound struct {
	Duals *Duals
	Costs []float64 // by node: its part of the last Value

	p        *relax.Relaxation
	shares   []Slot        // by node: its part of its vehicle's dock time
	lateness []route.Curve // by node
}

// New returns the relaxation with all multipliers at 0.
func New(p *relax.Relaxation) *Bound {
	const periodsPerPallet, mostPeriods = 4, 80 // the first in the headway of a vehicle with one pallet
	q := &Bound{
		Duals: NewDuals(p, p.Headway(1)/periodsPerPallet, mostPeriods), Costs: make([]float64, p.N+1),
		p: p, shares: make([]Slot, p.N+1), lateness: make([]route.Curve, p.N+1),
	}
	for c := 1; c <= p.N; c++ {
		// A share ends no later than the changeover after its vehicle. So it takes a
		// whole changeover after its own departure, and that much less before.
		before := dock.Work(p.Problem, p.Pallets[c], p.Share(c)-1)
		first := (p.Release[c] + before) - relax.Margin*p.FirstDeparture(c)
		q.shares[c] = Slot{First: first, Last: p.LastFinish, Before: before, After: dock.Changeovers(p.Problem, 1)}
		q.lateness[c] = Lateness(p, c)
		q.lateness[c].Last = max(q.lateness[c].Last, first)
	}
	return q
}

// Lateness returns the least that a customer's lateness costs, against a time by
// which its vehicle has not left. For a given route it is the whole cost.
func Lateness(p *relax.Relaxation, c int) route.Curve {
	if p.Routes != nil {
		return p.Routes[c]
	}
	due := p.Latest[c] - p.TimeOut[c]
	return route.Curve{
		Base: p.LatePrice[c] * max(0, p.FirstDeparture(c)-due), Last: p.LastVisit(c) - p.TimeOut[c],
		Kinks: []route.Kink{{At: max(due, p.FirstDeparture(c)), Rise: p.LatePrice[c]}},
	}
}

// Value returns the Lagrangian function, with no margin for rounding error. Unless
// excess is nil it gets a subgradient: by period, the dock time used beyond what there is.
func (q *Bound) Value(excess []float64) float64 {
	p := q.p
	use := func(from, to, docks float64) {
		if excess != nil {
			q.Duals.Overlaps(from, to, func(period int, share float64) { excess[period] += share * docks })
		}
	}
	clear(excess)
	finish, value := q.Duals.BestFinish(p, p.FirstFinish, p.LastFinish, p.OperatingCost)
	use(0, dock.FreeAfter(p.Problem, finish), -float64(p.Docks))
	for c := 1; c <= p.N; c++ {
		s := &q.shares[c]
		departure, cost := q.Duals.BestDeparture(&q.lateness[c], s, inf)
		use(departure-s.Before, departure+s.After, 1)
		value, q.Costs[c] = value+cost, cost
	}
	return value + p.OperatingCost*p.FirstFinish
}

// Ascend improves the multipliers, and returns the bound of the best.
func (q *Bound) Ascend(ctx context.Context, rounds int) float64 {
	p, d := q.p, q.Duals
	if d.Periods == 0 {
		return 0
	}
	boundAt := func(multipliers, excess []float64) (value, bound float64) {
		copy(d.ByPeriod, multipliers)
		d.Update()
		value = q.Value(excess)
		return value, p.Safe(value, max(0, value)+float64(p.N+p.Docks)*d.Total())
	}
	ascent := volume.New(d.ByPeriod[:d.Periods], p.OperatingCost*p.FirstFinish, 0)
	excess := make([]float64, d.Periods+1)
	for more := true; more && rounds > 0 && ctx.Err() == nil; rounds-- {
		value, bound := boundAt(ascent.Trial, excess)
		more = ascent.Step(value, excess[:d.Periods]) && bound < inf
	}
	_, bound := boundAt(ascent.Best, nil)
	return bound
}

// CostFrom returns no more than a customer's share costs if it starts no sooner than a time.
func (q *Bound) CostFrom(c int, start float64) float64 {
	s := q.shares[c]
	s.First = max(s.First, min(relax.Low(start)+s.Before, s.Last, q.lateness[c].Last))
	_, cost := q.Duals.BestDeparture(&q.lateness[c], &s, inf)
	return cost
}
