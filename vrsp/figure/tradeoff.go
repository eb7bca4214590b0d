package figure

import (
	"slices"

	"gonum.org/v1/plot"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var abatementMark = mark{line: stroke(rust, 1), greyDashes: seriesDashes[1]}

// Tradeoff draws other cost against the amount of a term, a panel for each curve: its
// corners, the plan for the instance's own price, and the band that the bounds leave open.
// For CO₂, the marginal abatement cost is below: what each further tonne saved costs.
func Tradeoff(curves ...*vrsp.Curve) *Figure {
	table := vrsp.Curves(curves).Frame()
	if table.Err() != nil {
		return &Figure{err: table.Err()}
	}
	set := make(vrsp.Set, len(curves))
	for i, c := range curves {
		set[i] = c.Instance
	}
	var panels []panel
	for i, title := range titles(set) {
		panels = append(panels, curvePanel(curves[i], title).sized(len(curves)))
	}
	some := func(test func(*vrsp.Curve) bool) bool { return slices.ContainsFunc(curves, test) }
	planned, open := some(func(c *vrsp.Curve) bool { return len(c.Points) > 0 }), some(func(c *vrsp.Curve) bool { return c.Status == vrsp.Feasible })
	return newFigure(panels, 1.3*narrowPanel, table).
		key(planned, say("Best plan at some price"), pointMark).key(planned, say("Best at the instance's own price"), kneeMark).
		key(some(abates), say("Marginal abatement cost"), abatementMark).
		key(open, say("Not proven"), pointMark.hollow()).key(open, say("A better plan may exist here"), gapMark).
		explain(say("Plans above the convex hull are not shown."))
}

func abates(c *vrsp.Curve) bool { return c.Of == vrsp.OfCO2 && len(c.Points) > 1 }

func curvePanel(c *vrsp.Curve, title phrase) panel {
	switch {
	case len(c.Points) == 0:
		return panel{notice(title, noPlan(c.Status))}
	case abates(c):
		return panel{curvePlot(c, title, nil), abatementPlot(c)}
	}
	return panel{curvePlot(c, title, amountLabel(c))}
}

func amountLabel(c *vrsp.Curve) phrase {
	switch c.Of {
	case vrsp.OfLateness:
		return say("Lateness (time)")
	case vrsp.OfEarliness:
		return say("Earliness (time)")
	case vrsp.OfOperating:
		return say("Operating time")
	case vrsp.OfTravel:
		return say("Travel, at a price of 1")
	}
	if !model.HasDistances(c.Instance) {
		return say("CO₂ (kg, with travel time for km)")
	}
	return say("CO₂ (kg)")
}

// curveAxes sets the axes to a curve's corners, and to as much of its band as leaves them legible.
func curveAxes(c *vrsp.Curve, x, y *plot.Axis) {
	first, last := c.Points[0], c.Points[len(c.Points)-1]
	left, bottom := last.Amount, first.OtherCost
	if c.Status != vrsp.Optimal {
		const reach = 0.3 // of the curve's own width and height
		amounts, otherCosts := c.Band()
		left = max(amounts[len(amounts)-1], left-reach*(first.Amount-left))
		bottom = max(otherCosts[0], bottom-reach*(last.OtherCost-bottom))
	}
	cover(x, 0.06, 0.06, left, first.Amount)
	cover(y, 0.1, 0.1, bottom, last.OtherCost)
}

func corners(c *vrsp.Curve) (line []xy) {
	for _, p := range c.Points {
		line = append(line, xy{p.Amount, p.OtherCost})
	}
	return line
}

func curvePlot(c *vrsp.Curve, title, xLabel phrase) strip {
	p, line := newPlot(title, xLabel, say("Other cost")), corners(c)
	curveAxes(c, &p.X, &p.Y)
	p.Add(layer(func(pen *pen) {
		pen.grid()
		if c.Status != vrsp.Optimal {
			pen.area(gapMark, band(c, pen.plot.X.Max, pen.plot.Y.Max)...)
		}
		pen.line(hullMark.line, line...)
		for i, at := range line {
			if c.Points[i].Prices.Contains(c.OwnPrice()) {
				pen.marker(kneeMark, at.x, at.y)
			}
			pen.marker(pointMark.provenIf(c.Status), at.x, at.y)
		}
	}))
	return p
}

// band returns the outline of the area between a curve and its bounds, at least as far as a right and a top edge.
func band(c *vrsp.Curve, right, top float64) []xy {
	amounts, otherCosts := c.Band()
	upper, n := corners(c), len(amounts)
	right, top = max(right, amounts[0]), max(top, otherCosts[n-1])
	outline := []xy{{right, otherCosts[0]}}
	for i := range amounts {
		outline = append(outline, xy{amounts[i], otherCosts[i]})
	}
	outline = append(outline, xy{amounts[n-1], top}, xy{upper[len(upper)-1].x, top})
	slices.Reverse(upper)
	return append(append(outline, upper...), xy{right, c.Points[0].OtherCost})
}

// abatementPlot draws the price at which each corner takes over, across the CO₂ that it saves.
func abatementPlot(c *vrsp.Curve) strip {
	const wideRange = 50 // a ratio of prices beyond which the axis is logarithmic
	p, costs := newPlot(nil, amountLabel(c), say("Cost a tonne")), c.Frame().Col("abatement_cost").Float()[1:]
	curveAxes(c, &p.X, &p.Y)
	var steps []xy
	for i, cost := range costs {
		steps = append(steps, xy{c.Points[i].Amount, cost}, xy{c.Points[i+1].Amount, cost})
	}
	least, most := costs[0], costs[len(costs)-1]
	cover(&p.Y, 0, 0.1, 0, most)
	if most > wideRange*least {
		p.Y.Min, p.Y.Max, p.Y.Scale = least/2, 2*most, plot.LogScale{}
	}
	p.Add(layer(func(pen *pen) {
		pen.grid()
		pen.line(pen.lineOf(abatementMark), steps...)
	}))
	return p
}
