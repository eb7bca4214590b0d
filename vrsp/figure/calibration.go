package figure

import (
	"gonum.org/v1/plot/vg/draw"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
)

var (
	meanLine   = stroke(navy, 1.1)
	worstLine  = stroke(blue, 0.9, 6.5, 1.5)
	limitLine  = stroke(grey, 0.7, 1, 1.5)
	fittedLine = stroke(teal, 1.3, 5, 1.2, 1.2, 1.2)
)

// paperShare is the paper's η as a share of the least cost.
const paperShare = 0.1

// Calibration draws the mean gain in occupancy, and the mean and worst rise in
// cost, against the share or the fixed η, with the limit and the value found. In a mixed
// fleet, η is for as much room as the largest type has.
func Calibration(c *vrsp.Calibration) *Figure {
	if c == nil {
		return errorf("there is no calibration")
	}
	steps := c.Steps()
	if steps.Err() != nil {
		return &Figure{err: steps.Err()}
	}
	label, right := say("η as a share of the least cost"), max(paperShare, c.Value, steps.Col("low").Max())
	if c.Target.Fixed {
		label, right = say("η (cost per vehicle)"), max(c.Value, steps.Col("low").Max())
	}
	gain, rise := newPlot(nil, nil, say("Gain in occupancy (points)")), newPlot(nil, label, say("Rise in cost (%)"))
	cover(&gain.Y, 0.03, 0.08, 0, steps.Col("occupancy_gain").Max())
	cover(&rise.Y, 0.03, 0.08, 0, steps.Col("worst_rise").Max(), c.Target.Rise)
	for _, p := range []strip{gain, rise} {
		cover(&p.X, 0.01, 0.08, 0, right)
		p.Add(layer(func(pen *pen) {
			pen.grid()
			pen.upright(fittedLine, c.Value)
			if !c.Target.Fixed {
				pen.upright(paperMark.line, paperShare)
			}
		}))
	}
	gain.Add(staircase(steps, "occupancy_gain", meanLine))
	rise.Add(layer(func(pen *pen) { pen.across(limitLine, c.Target.Rise) }), staircase(steps, "worst_rise", worstLine), staircase(steps, "cost_rise", meanLine))
	return newFigure([]panel{{gain.high(70), rise.high(80)}}, 150, steps).
		key(true, say("Mean"), mark{line: meanLine}).key(true, say("Worst"), mark{line: worstLine}).
		key(true, say("Limit: {1}", noted(c.Target.String())), mark{line: limitLine}).
		key(true, say("Calibrated: {1}", number(c.Value)), mark{line: fittedLine}).
		key(!c.Target.Fixed, say("The paper's share"), mark{line: paperMark.line}).
		explain(say("Gain in occupancy and rise in cost at α = {1}.", number(c.Target.Alpha)))
}

func staircase(steps *frame.Frame, column string, style draw.LineStyle) layer {
	low, high, values := steps.Col("low").Float(), steps.Col("high").Float(), steps.Col(column).Float()
	return func(p *pen) {
		var corners []xy
		for i, y := range values {
			if finite(y) {
				corners = append(corners, xy{low[i], y}, xy{min(high[i], max(low[i], p.plot.X.Max)), y})
			}
		}
		p.line(style, corners...)
	}
}
