package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// maxNamed is the number of customers, or loads, that an explanation names.
const maxNamed = 3

// Explain says why a problem that is proven infeasible has no plan: the rules that
// cannot be kept, the customers who cannot be served even alone, a lack of vehicles,
// and changes with which a search has found a plan.
func Explain(ctx context.Context, p *model.Problem, threads int) string {
	visits, fleet := bound.Soonest(p), newFleetReach(p)
	var causes []string
	for c := 1; c <= p.N; c++ {
		if cause := cmp.Or(fleet.unservable(c), unservable(p, c, visits[c])); cause != "" {
			causes = append(causes, cause)
		}
	}
	if more := len(causes) - maxNamed; more > 0 {
		causes = append(causes[:maxNamed], fmt.Sprintf("likewise %d more", more))
	}
	parts := slices.Concat([]string{brokenRules(p)}, causes, []string{fleet.tooFew()}, trial{p, visits, fleet, threads}.remedies(ctx))
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "; ")
}

func brokenRules(p *model.Problem) string {
	limits := strings.Join(fleetLimits(p), ", ")
	switch {
	case limits == "":
		return brokenTimes(p)
	case math.IsInf(p.Horizon, 1) && !hasDeadline(p):
		return "no plan keeps to the fleet's limits (" + limits + ")"
	}
	return brokenTimes(p) + " within the fleet's limits (" + limits + ")"
}

// hasDeadline reports whether some hard window has an end.
func hasDeadline(p *model.Problem) bool {
	for c := 1; c <= p.N; c++ {
		if p.Hard[c] && !math.IsInf(p.Latest[c], 1) {
			return true
		}
	}
	return false
}

// customersCalled names the first few of some customers.
func customersCalled(p *model.Problem, customers []int) string {
	var names []string
	for _, c := range customers[:min(maxNamed, len(customers))] {
		names = append(names, p.Instance.CustomerName(c))
	}
	switch more := len(customers) - maxNamed; {
	case len(customers) == 1:
		return "customer " + names[0]
	case more > 0:
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	return "customers " + strings.Join(names, ", ")
}

func brokenTimes(p *model.Problem) string {
	switch {
	case p.RoutingOnly:
		return "no plan keeps every window and the horizon"
	case math.IsInf(p.Horizon, 1):
		return "no plan keeps every hard window"
	case slices.Contains(p.Hard, true):
		return "no plan keeps every hard window and the horizon of " + model.When(p.Instance, p.Horizon)
	}
	return "no plan has every vehicle back by the horizon of " + model.When(p.Instance, p.Horizon)
}

// unservable says why not even a vehicle of its own can serve a customer, or is empty.
func unservable(p *model.Problem, c int, soonest bound.Visit) string {
	name, window, delay := p.Instance.CustomerName(c), "hard window", ""
	if p.RoutingOnly {
		window = "window"
	}
	if l := soonest.Load; l >= 0 && p.Arrival[l] > 0 {
		delay = fmt.Sprintf(" (it needs load %s, which arrives at %s)", p.Instance.LoadName(l+1), model.When(p.Instance, p.Arrival[l]))
	}
	switch {
	case p.Hard[c] && soonest.Reached > model.Allow(p.Latest[c]):
		return fmt.Sprintf("customer %s cannot be reached before %s, but its %s ends at %s%s", name, model.When(p.Instance, soonest.Reached), window, model.When(p.Instance, p.Latest[c]), delay)
	case soonest.Back <= model.Allow(p.Horizon):
		return ""
	case p.Hard[c] && p.Earliest[c] > soonest.Reached:
		delay = fmt.Sprintf(" (its %s opens at %s)", window, model.When(p.Instance, p.Earliest[c]))
	}
	return fmt.Sprintf("the vehicle for customer %s cannot be back before %s%s", name, model.When(p.Instance, soonest.Back), delay)
}
