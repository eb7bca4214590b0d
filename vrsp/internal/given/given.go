// Package given holds routes that a user gives against the rules, and says which vehicle
// breaks which, at which customer and by how much. The rules are those of packages route
// and dock.
//
//   - given.go: routes as the engines take them.
//   - vehicles.go: the rules of a vehicle, which no schedule can mend.
//   - times.go: hard windows and the horizon, for each vehicle with the docks to itself.
//   - queue.go: the same where only the queues at the docks make vehicles late.
package given

import (
	"errors"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Routes are given routes that serve each customer of a problem once.
type Routes struct {
	p     *model.Problem
	Tours []dock.Tour // without the vehicles that have no stop
	names []string    // by tour
}

// New refuses routes that name what a problem lacks, or do not serve each customer once.
func New(p *model.Problem, routes model.Routes) (*Routes, error) {
	g, in := &Routes{p: p}, p.Instance
	var errs []error
	refuse := func(format string, args ...any) { errs = append(errs, model.Invalid(format, args...)) }
	servedBy := make([]string, p.N+1)
	for i, v := range routes.Vehicles {
		name := model.VehicleName(routes, i+1)
		if len(v.Customers) == 0 {
			continue
		}
		if v.Type < 0 || v.Type > len(p.Types) || v.Type == 0 && len(p.Types) > 1 {
			refuse("vehicle %s has the type %d: it must be from 1 to %d", name, v.Type, len(p.Types))
		}
		for _, c := range v.Customers {
			switch {
			case c < 1 || c > p.N:
				refuse("vehicle %s has the customer %d: it must be from 1 to %d", name, c, p.N)
			case servedBy[c] != "":
				refuse("vehicle %s has the customer %s, whom vehicle %s serves already", name, in.CustomerName(c), servedBy[c])
			default:
				servedBy[c] = name
			}
		}
		g.Tours, g.names = append(g.Tours, dock.Tour{Stops: slices.Clone(v.Customers), Type: max(v.Type, 1) - 1}), append(g.names, name)
	}
	var missing []string
	for c := 1; c <= p.N; c++ {
		if servedBy[c] == "" {
			missing = append(missing, in.CustomerName(c))
		}
	}
	if missing != nil {
		refuse("no vehicle has the %s", text.Some("customer", missing))
	}
	return g, errors.Join(errs[:min(len(errs), model.MaxFaults)]...)
}

// tourOf returns the place among the tours of a route of a plan for them.
func (g *Routes) tourOf(r model.Route) int {
	return slices.IndexFunc(g.Tours, func(t dock.Tour) bool { return t.Stops[0] == r.Stops[0].Customer })
}

// Named returns a plan for the routes in which each vehicle has its given name.
func (g *Routes) Named(plan *model.Plan) *model.Plan {
	named := &model.Plan{Inbound: plan.Inbound, Routes: slices.Clone(plan.Routes)}
	for i, r := range named.Routes {
		named.Routes[i].Name = g.names[g.tourOf(r)]
	}
	return named
}

// Violation is one way in which given routes break a rule.
type Violation struct {
	// Rule is "capacity", "weight", "vehicle type", "count", "work", "range", "hard window" or "horizon".
	Rule     string `json:"rule"`
	Vehicle  string `json:"vehicle,omitempty"`  // its name or number in the routes; empty for a count
	Customer int    `json:"customer,omitempty"` // its number, from 1; 0 if the rule is about no one customer
	// Excess is by how much: in pallets, weight, vehicles, time or distance. It is 0 for a vehicle type.
	Excess float64 `json:"excess,omitempty"`
	Reason string  `json:"reason"` // all of that in a sentence
}

// String returns the Reason.
func (v Violation) String() string { return v.Reason }

// Reason puts a summary and some violations on one line.
func Reason(summary string, violations []Violation) string {
	return strings.Join(append([]string{summary}, text.Each(violations, Violation.String)...), "; ")
}

// Lines cuts a Reason, or any other that has no violations, into a line for each part.
func Lines(reason string, violations []Violation) []string {
	if reason == "" {
		return nil
	}
	return append([]string{strings.TrimSuffix(reason, Reason("", violations))}, text.Each(violations, Violation.String)...)
}

// Violations lists all that no schedule of the docks can mend, by vehicle. Routes that have none
// may still have no schedule: see Queueing.
func (g *Routes) Violations() []Violation {
	var all []Violation
	for i := range g.Tours {
		all = slices.Concat(all, g.ofVehicle(i), g.lateAlone(i))
	}
	return append(all, g.counts()...)
}
