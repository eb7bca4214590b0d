package figure

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var co2Mark = mark{line: stroke(teal, 1), greyDashes: seriesDashes[1], shape: square, fill: teal}

// notMinimised is a caveat for fronts on which CO₂ has no price.
func notMinimised(fronts vrsp.Fronts) phrase {
	if !slices.ContainsFunc(fronts, func(f *vrsp.Front) bool { return f.Instance.Settings.CO2Cost == 0 }) {
		return say("The cost includes the price of CO₂.")
	}
	return say("Without a price, CO₂ is not minimised, so plans that tie in cost may differ in it.")
}

// lacksFactors returns a figure of the error if an instance has no CO₂ factors.
func lacksFactors(fronts vrsp.Fronts) *Figure {
	for _, f := range fronts {
		if f != nil && f.Instance != nil && !model.HasEmissions(f.Instance) {
			return errorf("%s has no CO₂ factors: set its Emissions, or the settings co2 empty and co2 full, and solve it again", f.Instance.Name)
		}
	}
	return nil
}

// CO2 draws the cost and the CO₂ of each point against its fleet size or its room, a panel
// for each front. Where travel time stands in for distance, it draws the CO₂ as a
// percentage of the least-cost plan's. The instances need Emissions.
func CO2(fronts ...*vrsp.Front) *Figure {
	if failed := lacksFactors(fronts); failed != nil {
		return failed
	}
	f := ofFrontStrips(fronts, narrowPanel, func(f *vrsp.Front, title phrase) panel {
		label, scale := say("CO₂ (kg)"), 1.0
		if least := *f.Cheapest().CO2; !model.HasDistances(f.Instance) && least > 0 {
			label, scale = say("CO₂ (%)"), 100/least
		}
		return panel{
			alongFront(f, newPlot(title, nil, say("Cost")), costMark, func(p vrsp.Point) float64 { return p.Cost }),
			alongFront(f, newPlot(nil, sizeLabel(f), label), co2Mark, func(p vrsp.Point) float64 { return scale * *p.CO2 }),
		}
	})
	if f.err != nil {
		return f
	}
	return f.key(true, say("Cost"), costMark).key(true, say("CO₂"), co2Mark).key(slices.ContainsFunc(fronts, unproven), say("Not proven"), pointMark.hollow()).
		explain(notMinimised(fronts)).explain(say("Percentages are against the plan of least cost."))
}

// labelledApart is how far points must lie from each other to get a label each.
const labelledApart = 14

// alongFront plots one measure of each point, labelled with its change.
func alongFront(f *vrsp.Front, p strip, m mark, measure func(vrsp.Point) float64) strip {
	var line []xy
	var sizes, values []float64
	for _, point := range f.Points {
		x, y := float64(sizeOf(f, point)), measure(point)
		line, sizes, values = append(line, xy{x, y}), append(sizes, x), append(values, y)
	}
	sizeAxis(&p.X, sizes)
	cover(&p.Y, 0.3, 0.35, values...)
	p.Add(layer(func(pen *pen) {
		pen.grid()
		pen.line(pen.lineOf(m), line...)
		for i, at := range line {
			pen.marker(m.provenIf(f.Points[i].Status), at.x, at.y)
		}
		least := values[len(values)-1]
		for i, at := range line[:len(line)-1] {
			// On a long front, a label could be read as the next point's.
			if least > 0 && (i == 0 || pen.at(line[i+1].x, at.y).X-pen.at(line[i-1].x, at.y).X > 2*labelledApart) {
				pen.label(pen.note, pen.at(at.x, at.y), numeral("%+.1f%%", 100*(at.y/least-1)), anySide...)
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
	p := notice(nil, say("No front has a second point"))
	if lines != nil {
		p = newPlot(nil, say("Rise in cost (%)"), say("Change in CO₂ (%)"))
		cover(&p.X, 0.03, 0.05, costs...)
		cover(&p.Y, 0.06, 0.06, emissions...)
		p.Add(layer(func(pen *pen) { drawCO2Changes(pen, lines) }))
	}
	f := newFigure([]panel{{p.high(160)}}, 220, table)
	f.key(slices.Contains(saved, 0), say("Less capacity, but no fewer vehicles"), savedMark(0))
	for n := 1; n < mostSaved; n++ {
		f.key(slices.Contains(saved, n), say("Vehicles saved: {1}", whole(n)), savedMark(n))
	}
	return f.key(slices.Contains(saved, mostSaved), say("Vehicles saved: {1} or more", whole(mostSaved)), savedMark(mostSaved)).
		key(slices.ContainsFunc(fronts, unproven), say("Not proven"), pointMark.hollow()).
		explain(notMinimised(fronts)).
		explain(say("Fuller plans, against the plan of least cost; {1} of {2} fronts have one.", whole(len(lines)), whole(len(fronts))))
}

// mostSaved is the number of vehicles saved from which all markers look alike.
const mostSaved = 4

func savedMark(saved int) mark {
	m := seriesMark((saved + mostSaved) % (mostSaved + 1)) // none saved comes last
	return mark{shape: m.shape, fill: m.fill}
}

// co2Change is a point's rise in cost and its change in CO₂, in percent.
type co2Change struct {
	xy
	saved  int // vehicles, from 0 to mostSaved
	status vrsp.Status
}

// co2Changes goes from the plan of least cost, which it leaves out, to the fullest.
func co2Changes(f *vrsp.Front) (line []co2Change) {
	for i := len(f.Points) - 2; i >= 0; i-- {
		point, least := f.Points[i], f.Cheapest()
		at := xy{100 * (point.Cost/least.Cost - 1), 100 * (*point.CO2 / *least.CO2 - 1)}
		if finite(at.x) && finite(at.y) {
			line = append(line, co2Change{at, min(mostSaved, max(0, least.Vehicles-point.Vehicles)), point.Status})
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
