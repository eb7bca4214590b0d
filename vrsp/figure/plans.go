package figure

import (
	"fmt"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

// ofPlans makes a figure with a panel for each point. A nil point, which is what
// a front with no plan gives, gets an empty panel.
func ofPlans(points []*vrsp.Point, minWidth vg.Length, draw func(p *vrsp.Point, title string) panel) *Figure {
	var panels []panel
	var runs vrsp.Runs
	for _, p := range points {
		switch {
		case p == nil || p.Instance == nil:
			panels = append(panels, panel{{Plot: notice("", "There is no plan"), height: 40}})
			continue
		case p.Plan == nil:
			panels = append(panels, panel{{Plot: notice(p.Instance.Name, noPlan(p.Status)), height: 40}})
		default:
			if _, err := vrsp.Check(p.Instance, p.Plan); err != nil {
				return errorf("the plan of %s fails the check: %w", p.Instance.Name, err)
			}
			checked, _ := p.Checked() // it has just passed
			p = &checked
			panels = append(panels, draw(p, planTitle(p, minWidth)))
		}
		runs = append(runs, &vrsp.Solution{Point: *p})
	}
	return newFigure(panels, minWidth, runs.Frame())
}

// planTitle shortens the name, so that the numbers stay whole in a narrow panel.
func planTitle(p *vrsp.Point, width vg.Length) string {
	title := fmt.Sprintf("%d vehicles, cost %s", p.Vehicles, amount(p.Cost))
	if p.Vehicles == 1 {
		title = "1 vehicle, cost " + amount(p.Cost)
	}
	if p.Status != vrsp.Optimal {
		title += ", not proven"
	}
	if p.Instance.Name == "" {
		return title
	}
	return titleText.shorten(p.Instance.Name, max(40, width+5-titleText.width(": "+title))) + ": " + title
}

func hasRoutes(p *vrsp.Point) bool { return p != nil && p.Instance != nil && p.Plan != nil }
