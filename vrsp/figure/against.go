package figure

import (
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var otherPlanMark = mark{shape: diamond, fill: amber, edge: ink, radius: 3}

// otherPlan is a plan that is not of a front, at its size and cost.
type otherPlan struct {
	xy
	rise float64 // over the front's cheapest plan, in percent
}

// FrontAgainst is Front for one front, with other plans marked on it, such as a planner's
// routes from vrsp.Evaluate. Each has the percent by which it costs more than the
// front's cheapest plan. Like Point.Against, it takes the front's prices for all.
func FrontAgainst(front *vrsp.Front, plans ...vrsp.Point) *Figure {
	if front == nil || len(front.Points) == 0 {
		return Front(front)
	}
	cheapest, others := front.Cheapest(), make([]otherPlan, len(plans))
	for i, plan := range plans {
		checked, err := plan.Checked()
		if err != nil {
			return errorf("plan %d: %w", i+1, err)
		}
		d := checked.Against(cheapest)
		if d == nil {
			return errorf("plan %d cannot be marked: it has no routes, or none that the front's prices apply to. Its status is %s", i+1, plan.Status)
		}
		more := d.TravelChange + d.EarlinessChange + d.LatenessChange + d.OperatingChange + d.FleetCostChange + d.EmissionsCostChange
		others[i] = otherPlan{xy{float64(sizeOf(front, checked)), cheapest.Cost + more}, d.CostRise}
	}
	return frontsWith(vrsp.Fronts{front}, others).key(len(plans) > 0, say("Given plan, with its cost over the cheapest"), otherPlanMark)
}

// drawOthers joins each plan to the level of the front's least cost.
func drawOthers(p *pen, f *vrsp.Front, others []otherPlan) {
	least := xy{float64(sizeOf(f, *f.Cheapest())), f.Cheapest().Cost}
	for _, o := range others {
		p.line(stroke(grey, 0.5, 1.5, 1.5), o.xy, xy{o.x, least.y}, least)
		p.marker(otherPlanMark, o.x, o.y)
		p.label(p.note, p.at(o.x, o.y).Add(vg.Point{X: 1.5}), numeral("%+.1f%%", o.rise), toRight, aboveRight, above)
	}
}
