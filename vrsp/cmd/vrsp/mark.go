package main

import (
	"io"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// markFlag sets a planner's routes beside a front.
type markFlag struct {
	Mark string `placeholder:"ROUTES" help:"Also evaluate these routes, say what the front saves, and mark them on its figure."`
}

// evaluate returns nil without the flag.
func (f markFlag) evaluate(e *env, c *frontierCmd, set vrsp.Set, options []vrsp.Option) (*vrsp.Solution, error) {
	switch {
	case f.Mark == "":
		return nil, nil
	case len(set) > 1:
		return nil, model.Invalid("--mark is for the front of one instance")
	case c.JSON && c.Output.Figure == "":
		return nil, model.Invalid("with --json, --mark needs --figure: 'vrsp evaluate --json' prints the routes' own result")
	}
	changed, err := c.Settings.Scenario.applied(set[0])
	if err != nil {
		return nil, err
	}
	routes, err := c.Settings.readRoutes(e, f.Mark, changed)
	if err != nil {
		return nil, err
	}
	s, err := vrsp.Evaluate(e.ctx, set[0], routes, append(slices.Clone(options), vrsp.Engine("auto"))...)
	if err == nil && s.Plan == nil {
		e.warnOnce(map[string]bool{}, s.Instance, []string{"the given routes are " + string(s.Status) + ", so they are not marked. " + plain.Line(s.Reason)})
	}
	return s, err
}

// printSaving compares given routes with the cheapest plan of a front, if both have a plan.
func printSaving(w io.Writer, given *vrsp.Solution, front *vrsp.Front) error {
	var p page
	if d := given.Against(front.Cheapest()); d != nil {
		p.line("the given routes: %s, cost %s (%s for these routes), %+.2f%% against the cheapest plan above",
			describeVehicles(given.Point), number(given.Cost), given.Status, d.CostRise)
	}
	return p.writeTo(w)
}
