package exact

import (
	"context"
	"math"

	"golang.org/x/sync/errgroup"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// breakTies chooses each point's plan by a fixed rule, since which optimal plan a proof
// meets first depends on how its threads ran. It takes the start's plan if that is
// optimal, or else the first optimal plan in the order of one worker.
func breakTies(ctx context.Context, in *inbound, all partitions, l *ledger.Ledger, opts Options) error {
	points := l.Points()
	if l.Goal.Cheapest && len(points) > 0 {
		points = points[len(points)-1:]
	}
	var group errgroup.Group
	group.SetLimit(opts.Threads)
	for _, point := range points {
		k, limit := point.Size, justAbove(point.Costs.Total())
		choose := func() error {
			if opts.Start != nil && opts.Start.Best(k) != nil && opts.Start.Best(k).Costs.Total() < limit {
				return l.Settle(opts.Start.Best(k).Plan)
			}
			first := &firstPlan{instance: in.Instance, ctx: ctx, limit: limit}
			newWorker(in, first).exploreRoot(all, k)
			if first.plan == nil {
				return first.err // out of time, the proof's own plan stays
			}
			return l.Settle(first.plan)
		}
		group.Go(func() error { return crash.Catch(choose) })
	}
	return group.Wait()
}

// justAbove returns a limit a little above a cost that is the same for costs
// which differ only in their last bits.
func justAbove(cost float64) float64 {
	const steps, aboveZero = 1 << 32, 1e-12
	if cost == 0 {
		return aboveZero
	}
	fraction, exponent := math.Frexp(cost)
	return math.Ldexp((math.Round(fraction*steps)+1)/steps, exponent)
}

// firstPlan is the goal of finding one plan below a limit.
type firstPlan struct {
	instance *model.Instance
	ctx      context.Context
	limit    float64
	plan     *model.Plan
	err      error
}

func (f *firstPlan) cutoff(int) float64     { return f.limit }
func (f *firstPlan) share(*node) bool       { return false }
func (f *firstPlan) leaveOpen(int, float64) {}
func (f *firstPlan) stopped() bool          { return f.plan != nil || f.err != nil || f.ctx.Err() != nil }

func (f *firstPlan) accept(plan *model.Plan, err error) {
	if f.plan != nil {
		return
	}
	var costs model.Costs
	if err == nil {
		costs, err = model.CheckValid(f.instance, plan)
	}
	f.err = err
	if err == nil && costs.Total() <= f.limit*(1+tolerance.Improvement) {
		f.plan = plan
	}
}
