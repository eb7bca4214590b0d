package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// remedies lists changes, each to one kind of rule, that give an infeasible
// problem a plan. The checker has passed a plan for each.
func (t trial) remedies(ctx context.Context) (found []string) {
	if !t.RoutingOnly {
		found = []string{t.softWindows(ctx), t.earlierLoads(ctx), t.laterHorizon(ctx)}
	}
	for _, limit := range typeLimits {
		found = append(found, t.looserLimit(ctx, limit))
	}
	found = slices.DeleteFunc(append(found, t.moreTypes(ctx)), func(s string) bool { return s == "" })
	if len(found) == 0 {
		return []string{t.noFleetLimits(ctx)}
	}
	return found
}

// trial tries changes to a problem. A remedy is empty if none was found.
type trial struct {
	*model.Problem
	visits  []bound.Visit
	fleet   fleetReach
	threads int
}

// plan searches a changed instance that has only the costs which the change sets.
// It returns the cheapest plan, or nil.
func (t trial) plan(ctx context.Context, change func(in *model.Instance)) *model.Plan {
	const iterations = 30_000
	in := t.Instance.Clone()
	s := &in.Settings
	s.OperatingCost, s.EarlinessCost, s.LatenessCost, s.TravelCost, s.VehicleCost, s.CO2Cost = 0, 0, 0, 0, 0, 0
	for i := range in.Fleet {
		in.Fleet[i].FixedCost = 0
	}
	for i := range in.Customers {
		in.Customers[i].EarlinessCost, in.Customers[i].LatenessCost = nil, nil
	}
	change(in)
	changed, err := model.Compile(in)
	if err != nil {
		return nil
	}
	l := ledger.New(changed, ledger.Goal{Cheapest: true})
	bound.Quick(l)
	if l.Proven() || search.Run(ctx, l, search.Options{Threads: t.threads, Seed: 1, Iterations: iterations}) != nil {
		return nil
	}
	if points := l.Points(); len(points) > 0 {
		return points[len(points)-1].Plan
	}
	return nil
}

// softWindows names the hard windows that a plan misses when they have a price.
func (t trial) softWindows(ctx context.Context) string {
	if !slices.Contains(t.Hard, true) {
		return ""
	}
	plan := t.plan(ctx, func(in *model.Instance) {
		for i := range in.Customers {
			if c := &in.Customers[i]; c.Hard {
				c.Hard, c.EarlinessCost, c.LatenessCost = false, new(2.0), new(1.0)
			}
		}
	})
	if plan == nil {
		return ""
	}
	var missed []int
	for _, r := range plan.Routes {
		for _, stop := range r.Stops {
			if c := stop.Customer; t.Hard[c] && (model.Allow(stop.Arrival) < t.Earliest[c] || stop.Arrival > model.Allow(t.Latest[c])) {
				missed = append(missed, c)
			}
		}
	}
	switch len(missed) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("there is a plan if the window of %s is not hard", customersCalled(t.Problem, missed))
	}
	return fmt.Sprintf("there is a plan if the windows of %s are not hard", customersCalled(t.Problem, missed))
}

// earlierLoads has all loads there from the start, and then each of a few alone:
// first those that a customer waits too long for, then those that end last.
func (t trial) earlierLoads(ctx context.Context) string {
	late := slices.DeleteFunc(dock.Carrying(t.Problem), func(l int) bool { return t.Arrival[l] == 0 })
	enough := func(loads ...int) bool {
		return nil != t.plan(ctx, func(in *model.Instance) {
			for _, l := range loads {
				in.Loads[l].Arrival = 0
			}
		})
	}
	if len(late) == 0 || !enough(late...) {
		return ""
	}
	blame := make([]int, t.Loads)
	for c := 1; c <= t.N; c++ {
		if v := t.visits[c]; v.Load >= 0 && unservable(t.Problem, c, v) != "" {
			blame[v.Load]++
		}
	}
	slices.SortStableFunc(late, func(a, b int) int {
		return cmp.Or(cmp.Compare(blame[b], blame[a]), cmp.Compare(dock.End(t.Problem, b, 0), dock.End(t.Problem, a, 0)))
	})
	for _, l := range late[:min(maxNamed, len(late))] {
		if enough(l) {
			return fmt.Sprintf("there is a plan if load %s is there from the start, and not only at %s", t.Instance.LoadName(l+1), model.When(t.Instance, t.Arrival[l]))
		}
	}
	return "there is a plan if all loads are there from the start"
}

// laterHorizon gives a round horizon. It searches a problem without one, whose
// only cost is being back later than any plan must.
func (t trial) laterHorizon(ctx context.Context) string {
	target := t.Horizon
	if math.IsInf(target, 1) {
		return ""
	}
	for _, v := range t.visits {
		target = max(target, v.Back)
	}
	plan := t.plan(ctx, func(in *model.Instance) {
		in.Settings.Horizon, in.Settings.LatenessCost = math.Inf(1), 1
		for i := range in.Customers {
			if c := &in.Customers[i]; !c.Hard {
				c.Earliest, c.Latest = 0, max(0, target-c.Service-t.Time[i+1][0])
			}
		}
	})
	if plan == nil {
		return ""
	}
	horizon := 0.0
	for _, r := range plan.Routes {
		last := r.Stops[len(r.Stops)-1]
		horizon = max(horizon, last.Arrival+t.Service[last.Customer]+t.Time[last.Customer][0])
	}
	return fmt.Sprintf("a horizon of %s would do", model.When(t.Instance, roundUp(horizon)))
}

// roundUp keeps three digits of a number that is not negative.
func roundUp(x float64) float64 {
	if x == 0 {
		return 0
	}
	unit := math.Pow(10, math.Floor(math.Log10(x))-2)
	return math.Ceil(x/unit) * unit
}
