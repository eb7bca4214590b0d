package engine

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

const (
	maxNamed          = 3 // customers in one explanation
	horizonIterations = 30_000
)

// Explain says why a problem that is proven infeasible has no plan.
func Explain(ctx context.Context, p *model.Problem, threads int) string {
	arrival, back := bound.Soonest(p)
	var causes []string
	for i := 1; i <= p.N; i++ {
		name := p.Instance.CustomerName(i)
		if p.HardWindows && arrival[i] > model.Allow(p.Latest[i]) {
			causes = append(causes, fmt.Sprintf("customer %s cannot be reached before %s, but its window ends at %s", name, when(p, arrival[i]), when(p, p.Latest[i])))
		} else if back[i] > model.Allow(p.Horizon) {
			causes = append(causes, fmt.Sprintf("the vehicle for customer %s cannot be back before %s", name, when(p, back[i])))
		}
	}
	if more := len(causes) - maxNamed; more > 0 {
		causes = append(causes[:maxNamed], fmt.Sprintf("likewise %d more", more))
	}
	if p.HardWindows {
		return strings.Join(append([]string{"no plan keeps every window and the horizon"}, causes...), "; ")
	}
	causes = append([]string{"no plan has every vehicle back by the horizon of " + when(p, p.Horizon)}, causes...)
	if horizon, ok := workableHorizon(ctx, p, back, threads); ok {
		causes = append(causes, fmt.Sprintf("a horizon of %s would do", when(p, horizon)))
	}
	return strings.Join(causes, "; ")
}

// when writes a time as a number, and also on the clock if the instance has one.
func when(p *model.Problem, t float64) string {
	if !p.Instance.Clock {
		return fmt.Sprintf("%.7g", t)
	}
	minutes := int64(math.Ceil(p.Instance.Opening + t))
	return fmt.Sprintf("%.7g (%02d:%02d)", t, minutes/60, minutes%60)
}

// workableHorizon returns a round horizon that a checked plan meets. It searches
// a problem without one, whose only cost is being back later than any plan must.
func workableHorizon(ctx context.Context, p *model.Problem, back []float64, threads int) (float64, bool) {
	target := p.Horizon
	for _, t := range back {
		target = max(target, t)
	}
	in := p.Instance.Clone()
	s := &in.Settings
	s.Horizon, s.OperatingCost, s.EarlinessCost, s.LatenessCost, s.TravelCost = math.Inf(1), 0, 0, 1, 0
	for i := range in.Customers {
		in.Customers[i].Earliest, in.Customers[i].Latest = 0, max(0, target-p.Service[i+1]-p.Time[i+1][0])
	}
	free, err := model.Compile(in)
	if err != nil {
		return 0, false
	}
	l := ledger.New(free, ledger.Goal{Cheapest: true})
	if search.Run(ctx, l, search.Options{Threads: threads, Seed: 1, Iterations: horizonIterations}) != nil {
		return 0, false
	}
	best := math.Inf(1)
	for _, e := range l.Points() {
		horizon := 0.0
		for _, route := range e.Plan.Routes {
			last := route.Stops[len(route.Stops)-1]
			horizon = max(horizon, last.Arrival+p.Service[last.Customer]+p.Time[last.Customer][0])
		}
		best = min(best, horizon)
	}
	if math.IsInf(best, 1) || best == 0 {
		return 0, false
	}
	unit := math.Pow(10, math.Floor(math.Log10(best))-2) // three digits
	return math.Ceil(best/unit) * unit, true
}
