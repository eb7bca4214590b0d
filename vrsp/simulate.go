package vrsp

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/internal/replay"
)

// Simulation is what a plan comes to when it is driven under delays.
type Simulation struct {
	Planned Point // the plan, with its cost as planned
	Delays  Delays
	Seed    uint64

	Cost      Estimate // as driven
	MeanCosts Costs    // the mean of each term of that cost
	P95Cost   float64  // the 95th percentile of the draws

	// MissedWindows is the mean number of hard windows that a draw misses, and LateReturns
	// that of its vehicles that are back after the horizon.
	MissedWindows, LateReturns float64
	// MissedWindowShare and LateReturnShare are the shares of the draws, from 0 to 1, that have any.
	MissedWindowShare, LateReturnShare float64
	// CostliestLoad is the load, from 1, that would save most by being on time. It is 0 if no
	// load's delay costs anything. LoadFrame has them all.
	CostliestLoad int

	Warnings []string // those of the instance, and then of the delays

	sample *replay.Sample
}

// Simulations holds one simulation for each of several plans, on the same draws.
type Simulations []*Simulation

// Estimate is a mean over draws, with its 95% confidence interval by Student's t.
// After a single draw, Low and High are NaN.
type Estimate struct{ Mean, Low, High float64 }

// String returns the mean with its interval.
func (e Estimate) String() string {
	if math.IsNaN(e.Low) {
		return fmt.Sprintf("%.7g", e.Mean)
	}
	return fmt.Sprintf("%.7g (95%% interval %.7g to %.7g)", e.Mean, e.Low, e.High)
}

// estimateOf is exact where all values are equal.
func estimateOf(values []float64) Estimate {
	first, n := values[0], float64(len(values))
	if n == 1 {
		return Estimate{first, math.NaN(), math.NaN()}
	}
	mean, deviation := stat.MeanStdDev(text.Each(values, func(x float64) float64 { return x - first }), nil)
	half := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n)
	return Estimate{first + mean, first + mean - half, first + mean + half}
}

// Simulate replays a plan under delays. It keeps every dock, every order at a dock, every
// transfer and every route, and starts each step at its planned time or as soon after as it
// can. A missed hard window is counted, and priced as a soft one. A return after the horizon
// is counted.
//
// The option Seed chooses the draws, and settings such as LatenessCost replace those of the
// plan's instance. The plan must pass the check. If ctx ends first, that is the error.
func Simulate(ctx context.Context, plan Point, delays Delays, options ...Option) (*Simulation, error) {
	all, err := SimulateAll(ctx, []Point{plan}, delays, options...)
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

// SimulateAll is Simulate for several plans, such as the Points of a front. All plans of one
// instance meet the same draws: a load, or the leg to a customer, is as late in one as in
// another. So the more legs two plans share, the sharper their difference.
func SimulateAll(ctx context.Context, plans []Point, delays Delays, options ...Option) (Simulations, error) {
	c, err := configure(options)
	err = cmp.Or(err, delays.validate())
	switch {
	case err != nil:
		return nil, err
	case len(c.question.objectives) > 0:
		return nil, model.Invalid("a simulation replays the plans that it is given: give the objective to Solve, Sweep or Front.Choose")
	case len(plans) == 0:
		return nil, model.Invalid("there is no plan to replay")
	}
	defer progress.Report(ctx, progress.Update{Fraction: 1, Done: true})
	all := make(Simulations, len(plans))
	var p *model.Problem
	for i, plan := range plans {
		if i == 0 || plan.Instance != plans[i-1].Instance {
			p, err = c.edits.compile(plan.Instance)
		}
		if err != nil {
			return nil, err
		}
		planned, err := plan.under(p.Instance)
		if err != nil {
			return nil, err
		}
		all[i] = &Simulation{Planned: planned, Delays: delays, Seed: c.runner.Seed, Warnings: slices.Concat(p.Instance.Warnings, delays.warnings())}
		err = all[i].run(ctx, p, func(draws int) {
			share := (float64(i) + float64(draws)/float64(delays.draws())) / float64(len(plans))
			progress.Report(ctx, progress.Update{Label: fmt.Sprintf("replaying plan %d of %d", i+1, len(plans)), Fraction: share})
		})
		if err != nil {
			return nil, named(p.Instance, err)
		}
	}
	return all, nil
}

// under checks the point's plan on a copy of its instance that may have other settings.
// What was proven of the plan holds only under its own.
func (p Point) under(in *Instance) (Point, error) {
	if p.Plan == nil || len(p.Plan.Routes) == 0 {
		return p, named(in, model.Invalid("there is no plan to replay"))
	}
	in.Source = model.SourceOfSolved(p.Instance)
	if _, repriced := withPricesOf(in, p.Instance); repriced || in.Settings != model.SettingsOf(p.Instance) {
		p = Point{Plan: p.Plan}
	}
	p.Instance = in
	checked, err := p.Checked()
	if err != nil {
		return p, model.Invalid("%w", err)
	}
	return checked, nil
}

// run replays the draws, and sums them up.
func (s *Simulation) run(ctx context.Context, p *model.Problem, done func(draws int)) error {
	source, err := s.Delays.source(p.Instance, s.Planned.Plan, s.Seed)
	if err != nil {
		return err
	}
	s.sample, err = replay.New(p, s.Planned.Plan, s.Planned.Costs).Sample(ctx, s.Delays.draws(), source, done)
	if err != nil {
		return err
	}
	mean := func(of func(replay.Outcome) float64) float64 {
		return estimateOf(text.Each(s.sample.Outcomes, of)).Mean
	}
	costs := s.costs()
	s.Cost, s.P95Cost, s.MeanCosts = estimateOf(costs), frame.Floats("cost", costs...).Quantile(0.95), s.Planned.Costs
	s.MeanCosts.Travel = mean(func(o replay.Outcome) float64 { return o.Costs.Travel })
	s.MeanCosts.Earliness = mean(func(o replay.Outcome) float64 { return o.Costs.Earliness })
	s.MeanCosts.Lateness = mean(func(o replay.Outcome) float64 { return o.Costs.Lateness })
	s.MeanCosts.Operating = mean(func(o replay.Outcome) float64 { return o.Costs.Operating })
	s.MissedWindows, s.MissedWindowShare = s.incidence(func(o replay.Outcome) int { return o.MissedWindows })
	s.LateReturns, s.LateReturnShare = s.incidence(func(o replay.Outcome) int { return o.LateReturns })
	if loads := s.loads(); len(loads) > 0 && max(loads[0].SavedIfOnTime, loads[0].CostAlone) > 0 {
		s.CostliestLoad = loads[0].Load
	}
	return nil
}

// costs returns the cost of each draw. One that is the planned cost but for rounding is that cost.
func (s *Simulation) costs() []float64 {
	planned := s.Planned.Cost
	return text.Each(s.sample.Outcomes, func(o replay.Outcome) float64 {
		if change(planned, o.Costs.Total(), planned) == 0 {
			return planned
		}
		return o.Costs.Total()
	})
}

// incidence returns the mean of a count over the draws, and the share in which it is not 0.
func (s *Simulation) incidence(count func(replay.Outcome) int) (mean, share float64) {
	for _, o := range s.sample.Outcomes {
		mean, share = mean+float64(count(o)), share+float64(min(1, count(o)))
	}
	n := float64(len(s.sample.Outcomes))
	return mean / n, share / n
}

// Against returns by how much this plan costs more than another, draw by draw. It is nil
// unless both met the same draws on an instance of the same name and size, at the same prices.
func (s *Simulation) Against(base *Simulation) *Estimate {
	if !s.comparable(base) {
		return nil
	}
	differences := s.costs()
	for i, cost := range base.costs() {
		differences[i] -= cost
	}
	return new(estimateOf(differences))
}

func (s *Simulation) comparable(other *Simulation) bool {
	if s.validate() != nil || other.validate() != nil {
		return false
	}
	a, b := s.Planned.Instance, other.Planned.Instance
	sameDraws := s.Seed == other.Seed && s.Delays.same(other.Delays)
	if !sameDraws || a.Name != b.Name || model.ScenarioOf(a) != model.ScenarioOf(b) || len(a.Loads) != len(b.Loads) || len(a.Customers) != len(b.Customers) {
		return false
	}
	_, repriced := withPricesOf(a, b)
	return !repriced
}

func (s *Simulation) validate() error {
	if s == nil || s.sample == nil {
		return model.Invalid("there is no simulation")
	}
	return nil
}
