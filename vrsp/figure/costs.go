package figure

import (
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

// fleetComponent is in the legend only where vehicles have a cost.
const fleetComponent = "Vehicles"

// components are the terms of the cost, from the bottom of a bar up.
var components = []struct {
	name string
	mark mark
	of   func(vrsp.Costs) float64
}{
	{fleetComponent, mark{fill: silver}, func(c vrsp.Costs) float64 { return c.Vehicles }},
	{"Travel", mark{fill: navy}, func(c vrsp.Costs) float64 { return c.Travel }},
	{"Operating", mark{fill: sky}, func(c vrsp.Costs) float64 { return c.Operating }},
	{"Lateness", mark{fill: rust}, func(c vrsp.Costs) float64 { return c.Lateness }},
	{"Earliness", mark{fill: amber}, func(c vrsp.Costs) float64 { return c.Earliness }},
}

// Costs draws the cost of each point by component, a panel for each front.
func Costs(fronts ...*vrsp.Front) *Figure {
	f := ofFronts(fronts, 82, costsPlot)
	if f.err != nil {
		return f
	}
	priced := slices.ContainsFunc(fronts, func(f *vrsp.Front) bool { return f.Instance.Settings.VehicleCost != 0 })
	for _, c := range components {
		f.key(priced || c.name != fleetComponent, c.name, c.mark)
	}
	if slices.ContainsFunc(fronts, unproven) {
		f.explain("* Not proven optimal.")
	}
	return f
}

func costsPlot(f *vrsp.Front, title string) *plot.Plot {
	p := newPlot(title, "Vehicles", "Cost")
	fleets := make([]string, len(f.Points))
	for i, point := range f.Points {
		fleets[i] = strconv.Itoa(point.Vehicles)
		if point.Status != vrsp.Optimal {
			fleets[i] += "*"
		}
	}
	lanes(&p.X, fleets)
	if len(fleets) == 1 {
		p.X.Min, p.X.Max = -1, 1
	}
	cover(&p.Y, 0, 0.2, 0, f.Fullest().Cost)
	p.Add(layer(func(pen *pen) {
		pen.grid()
		for i, point := range f.Points {
			x, bottom := float64(i), 0.0
			for _, c := range components {
				if cost := c.of(point.Costs); cost > 0 {
					pen.labelledBox(c.mark, x-0.36, bottom, x+0.36, bottom+cost, amount(cost))
					bottom += cost
				}
			}
			if total := amount(point.Cost); noteText.width(total) < pen.at(1, 0).X-pen.at(0, 0).X {
				pen.label(noteText.in(ink), pen.at(x, bottom).Sub(vg.Point{Y: 2}), total, above)
			}
		}
	}))
	return p
}

// amount rounds a cost for a label.
func amount(x float64) string {
	if x >= 10 && x < 1e7 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 2, 64)
}
