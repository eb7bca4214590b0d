package figure

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var co2Mark = mark{line: stroke(teal, 1), shape: square, fill: teal}

const co2NotMinimised = "CO₂ is not minimised, so plans that tie in cost may differ in it."

// lacksFactors returns a figure of the error if an instance has no CO₂ factors.
func lacksFactors(fronts vrsp.Fronts) *Figure {
	for _, f := range fronts {
		if f != nil && f.Instance != nil && f.Instance.Emissions == nil {
			return errorf("%s has no CO₂ factors: set its Emissions, or the settings co2 empty and co2 full, and solve it again", f.Instance.Name)
		}
	}
	return nil
}

// CO2 draws the cost and the CO₂ of each point against its fleet size, a panel
// for each front. Where travel time stands in for distance, it draws the CO₂ as a
// percentage of the least-cost plan's. The instances need Emissions.
func CO2(fronts ...*vrsp.Front) *Figure {
	if failed := lacksFactors(fronts); failed != nil {
		return failed
	}
	f := ofFrontStrips(fronts, 82, func(f *vrsp.Front, title string) []*plot.Plot {
		label, scale := "CO₂ (kg)", 1.0
		if least := *f.Cheapest().CO2; !model.HasDistances(f.Instance) && least > 0 {
			label, scale = "CO₂ (%)", 100/least
		}
		return []*plot.Plot{
			alongFront(f, newPlot(title, "", "Cost"), costMark, func(p vrsp.Point) float64 { return p.Cost }),
			alongFront(f, newPlot("", "Vehicles", label), co2Mark, func(p vrsp.Point) float64 { return scale * *p.CO2 }),
		}
	})
	if f.err != nil {
		return f
	}
	return f.key(true, "Cost", costMark).key(true, "CO₂", co2Mark).key(slices.ContainsFunc(fronts, unproven), "Not proven", pointMark.hollow()).
		explain("Percentages are against the plan of least cost. " + co2NotMinimised)
}

// alongFront plots one measure of each point, labelled with its change.
func alongFront(f *vrsp.Front, p *plot.Plot, m mark, measure func(vrsp.Point) float64) *plot.Plot {
	var line []xy
	var fleets, values []float64
	for _, point := range f.Points {
		x, y := float64(point.Vehicles), measure(point)
		line, fleets, values = append(line, xy{x, y}), append(fleets, x), append(values, y)
	}
	fleetAxis(&p.X, fleets)
	cover(&p.Y, 0.3, 0.35, values...)
	p.Add(layer(func(pen *pen) {
		pen.grid()
		pen.trace(m.line, line...)
		for i, at := range line {
			pen.marker(m.provenIf(f.Points[i].Status), at.x, at.y)
		}
		least := values[len(values)-1]
		for _, at := range line[:len(line)-1] {
			if least > 0 {
				pen.label(noteText, pen.at(at.x, at.y), fmt.Sprintf("%+.1f%%", 100*(at.y/least-1)), anySide...)
			}
		}
	}))
	return p
}

// CO2Rise draws, for a set of fronts in one panel, each point's change in CO₂
// against its rise in cost, both over its front's plan of least cost. A line joins
// the points of one front. The instances need Emissions.
func CO2Rise(fronts ...*vrsp.Front) *Figure {
	if failed := lacksFactors(fronts); failed != nil {
		return failed
	}
	table := vrsp.Fronts(fronts).Frame()
	if table.Err() != nil {
		return &Figure{err: table.Err()}
	}
	if len(fronts) == 0 {
		return newFigure(nil, 0, table)
	}
	var lines [][]co2Change
	var saved []int
	costs, emissions := []float64{0}, []float64{0}
	for _, f := range fronts {
		if line := co2Changes(f); line != nil {
			lines = append(lines, line)
			for _, c := range line {
				costs, emissions, saved = append(costs, c.x), append(emissions, c.y), append(saved, c.saved)
			}
		}
	}
	p := notice("", "No front has a second point")
	if lines != nil {
		p = newPlot("", "Rise in cost (%)", "Change in CO₂ (%)")
		cover(&p.X, 0.03, 0.05, costs...)
		cover(&p.Y, 0.06, 0.06, emissions...)
		p.Add(layer(func(pen *pen) { drawCO2Changes(pen, lines) }))
	}
	f := newFigure([]panel{{{Plot: p, height: 160}}}, 220, table)
	for n := 1; n < mostSaved; n++ {
		f.key(slices.Contains(saved, n), strconv.Itoa(n)+" saved", savedMark(n))
	}
	return f.key(slices.Contains(saved, mostSaved), strconv.Itoa(mostSaved)+" or more saved", savedMark(mostSaved)).
		key(slices.ContainsFunc(fronts, unproven), "Not proven", pointMark.hollow()).
		explain(fmt.Sprintf("Plans that save vehicles, against the plan of least cost; %d of %d fronts have one. %s", len(lines), len(fronts), co2NotMinimised))
}

// mostSaved is the number of vehicles saved from which all markers look alike.
const mostSaved = 4

func savedMark(saved int) mark {
	m := seriesMark(saved - 1)
	return mark{shape: m.shape, fill: m.fill}
}

// co2Change is a point's rise in cost and its change in CO₂, in percent.
type co2Change struct {
	xy
	saved  int // vehicles, up to mostSaved
	status vrsp.Status
}

// co2Changes goes from the plan of least cost, which it leaves out, to the fullest.
func co2Changes(f *vrsp.Front) (line []co2Change) {
	for i := len(f.Points) - 2; i >= 0; i-- {
		point, least := f.Points[i], f.Cheapest()
		at := xy{100 * (point.Cost/least.Cost - 1), 100 * (*point.CO2 / *least.CO2 - 1)}
		if finite(at.x) && finite(at.y) {
			line = append(line, co2Change{at, min(mostSaved, least.Vehicles-point.Vehicles), point.Status})
		}
	}
	return line
}

func drawCO2Changes(p *pen, lines [][]co2Change) {
	p.grid()
	p.across(stroke(grey, 0.6), 0)
	for _, line := range lines {
		path := []xy{{}}
		for _, c := range line {
			path = append(path, c.xy)
		}
		p.line(stroke(silver, 0.4), path...)
	}
	for _, c := range slices.Concat(lines...) {
		p.marker(savedMark(c.saved).provenIf(c.status), c.x, c.y)
	}
}
