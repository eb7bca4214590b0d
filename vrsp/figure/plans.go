package figure

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

// ofPlans makes a figure with a panel for each point. A nil point, which is what
// a front with no plan gives, gets an empty panel.
func ofPlans(points []*vrsp.Point, minWidth vg.Length, draw func(p *vrsp.Point, title phrase) panel) *Figure {
	var panels []panel
	var runs vrsp.Runs
	for _, p := range points {
		switch {
		case p == nil || p.Instance == nil:
			panels = append(panels, panel{notice(nil, say("There is no plan")).high(40)})
			continue
		case p.Plan == nil:
			panels = append(panels, panel{notice(named(p.Instance.Name), noPlan(p.Status)).high(40)})
		default:
			if err := checkPlan(p.Instance, p.Plan); err != nil {
				return errorf("%w", err)
			}
			checked, _ := p.Checked() // it has just passed
			p = &checked
			panels = append(panels, draw(p, planTitle(p)))
		}
		runs = append(runs, &vrsp.Solution{Point: *p})
	}
	return newFigure(panels, minWidth, runs.Frame())
}

func checkPlan(in *vrsp.Instance, plan *vrsp.Plan) error {
	if _, err := vrsp.Check(in, plan); err != nil {
		return fmt.Errorf("the plan of %s fails the check: %w", in.Name, err)
	}
	return nil
}

func checkPlans(f *vrsp.Front) error {
	for _, p := range f.Points {
		if err := checkPlan(f.Instance, p.Plan); err != nil {
			return err
		}
	}
	return nil
}

func planTitle(p *vrsp.Point) phrase {
	parts := []phrase{vehicleCount(p.Vehicles)}
	if byRoom(p.Instance) {
		parts = append(parts, say("capacity {1}", whole(p.Room)))
	}
	parts = append(parts, say("cost {1}", amount(p.Cost)))
	if p.Status != vrsp.Optimal {
		parts = append(parts, say("not proven"))
	}
	return joined(": ", named(p.Instance.Name), joined(", ", parts...))
}

func vehicleCount(n int) phrase {
	if n == 1 {
		return say("1 vehicle")
	}
	return say("{1} vehicles", whole(n))
}

// nameOrNumber gives the ways to label a customer or a load: by its name, or by its
// number, from 1, where it has none or that does not fit.
func nameOrNumber(name string, number int) []phrase {
	if name == "" {
		return []phrase{whole(number)}
	}
	return []phrase{named(name), numeral("#%d", number)}
}

// explainNumbers says what nameOrNumber does, if the plans have names.
func (f *Figure) explainNumbers(points []*vrsp.Point) *Figure {
	hasNames := func(p *vrsp.Point) bool {
		return hasRoutes(p) && (slices.ContainsFunc(p.Instance.Customers, func(c vrsp.Customer) bool { return c.Name != "" }) ||
			slices.ContainsFunc(p.Instance.Loads, func(l vrsp.Load) bool { return l.Name != "" }))
	}
	if slices.ContainsFunc(points, hasNames) {
		f.explain(say("Where a name does not fit, # gives its place in the instance's list."))
	}
	return f
}

func hasRoutes(p *vrsp.Point) bool { return p != nil && p.Instance != nil && p.Plan != nil }
