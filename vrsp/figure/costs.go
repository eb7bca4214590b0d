package figure

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp"
)

// components are the terms of the cost, from the bottom of a bar up.
var components = []struct {
	name phrase
	mark mark
	rare bool // it is in the legend only where a plan pays it
	of   func(vrsp.Costs) float64
}{
	{say("Vehicles"), mark{fill: silver, hatch: upright}, true, func(c vrsp.Costs) float64 { return c.Vehicles }},
	{say("Travel"), mark{fill: navy}, false, func(c vrsp.Costs) float64 { return c.Travel }},
	{say("CO₂"), mark{fill: teal, hatch: crossed}, true, func(c vrsp.Costs) float64 { return c.CO2 }},
	{say("Operating"), mark{fill: sky}, false, func(c vrsp.Costs) float64 { return c.Operating }},
	{say("Lateness"), mark{fill: rust, hatch: rising}, false, func(c vrsp.Costs) float64 { return c.Lateness }},
	{say("Earliness"), mark{fill: amber, hatch: falling}, false, func(c vrsp.Costs) float64 { return c.Earliness }},
}

// Costs draws the cost of each point by component, a panel for each front.
func Costs(fronts ...*vrsp.Front) *Figure {
	f := ofFronts(fronts, barsWidth(fronts), costsPlot)
	if f.err != nil {
		return f
	}
	for _, c := range components {
		paid := slices.ContainsFunc(fronts, func(f *vrsp.Front) bool {
			return slices.ContainsFunc(f.Points, func(p vrsp.Point) bool { return c.of(p.Costs) > 0 })
		})
		f.key(paid || !c.rare, c.name, c.mark)
	}
	return f.explainStars(fronts)
}

func costsPlot(f *vrsp.Front, title phrase) strip {
	p := newPlot(title, sizeLabel(f), say("Cost"))
	sizeLanes(&p.X, f)
	cover(&p.Y, 0, 0.2, 0, f.Fullest().Cost)
	p.Add(layer(func(pen *pen) {
		pen.grid()
		for i, point := range f.Points {
			x, bottom := float64(i), 0.0
			for _, c := range components {
				if cost := c.of(point.Costs); cost > 0 {
					pen.labelledBox(c.mark, x-halfBar, bottom, x+halfBar, bottom+cost, amount(cost))
					bottom += cost
				}
			}
			labelBar(pen, x, bottom, amount(point.Cost), point.Status)
		}
	}))
	return p
}
