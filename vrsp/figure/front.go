package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var (
	pointMark       = mark{shape: circle, fill: navy, radius: 2.5}
	unreachableMark = mark{shape: triangle, fill: rust, radius: 2.5}
	hullMark        = mark{line: stroke(blue, 0.9)}
	kneeMark        = mark{shape: circle, edge: teal, radius: 4.4}
)

// narrowPanel is the least width of a panel of a short front or sweep.
const narrowPanel vg.Length = 82

// ofFronts makes a figure with a panel for each front.
func ofFronts(fronts vrsp.Fronts, minWidth vg.Length, draw func(f *vrsp.Front, title phrase) strip) *Figure {
	return ofFrontStrips(fronts, minWidth, func(f *vrsp.Front, title phrase) panel { return panel{draw(f, title)} })
}

// ofFrontStrips is ofFronts for panels of several plots.
func ofFrontStrips(fronts vrsp.Fronts, minWidth vg.Length, draw func(f *vrsp.Front, title phrase) panel) *Figure {
	table := fronts.Frame()
	if table.Err() != nil {
		return &Figure{err: table.Err()}
	}
	set := make(vrsp.Set, len(fronts))
	for i, f := range fronts {
		set[i] = f.Instance
	}
	var panels []panel
	for i, title := range titles(set) {
		plots := panel{notice(title, noPlan(fronts[i].Status))}
		if len(fronts[i].Points) > 0 {
			plots = draw(fronts[i], title)
		}
		panels = append(panels, plots.sized(len(fronts)))
	}
	return newFigure(panels, minWidth, table)
}

// panelHeight returns the height of the data in each of so many panels.
func panelHeight(panels int) vg.Length {
	switch {
	case panels > 12:
		return 58
	case panels == 1:
		return 130
	}
	return 100
}

// sized gives the plots of a panel their heights, as one of so many panels.
func (p panel) sized(panels int) panel {
	for i := range p {
		p[i].height = panelHeight(panels) / vg.Length(math.Sqrt(float64(len(p))))
	}
	return p
}

// Front draws cost against fleet size, or against room in a mixed fleet, a panel for each front: its points with
// their occupancy, its lower convex hull, its knee, the points that no α reaches,
// and at each fleet size the range of cost that the bounds leave open.
func Front(fronts ...*vrsp.Front) *Figure { return frontsWith(fronts, nil) }

// frontsWith is Front with some other plans in each panel.
func frontsWith(fronts vrsp.Fronts, others []otherPlan) *Figure {
	f := ofFronts(fronts, max(narrowPanel, barsWidth(fronts)/2), func(f *vrsp.Front, title phrase) strip { return frontPlot(f, title, others) })
	if f.err != nil {
		return f
	}
	some := func(test func(*vrsp.Front) bool) bool { return slices.ContainsFunc(fronts, test) }
	open := some(unproven)
	estimate := func(text phrase) phrase {
		if open {
			return say("{1} (estimate)", text)
		}
		return text
	}
	return f.key(some(func(f *vrsp.Front) bool { return len(f.Points) > 0 }), say("Plan, with its occupancy"), pointMark).
		key(some(func(f *vrsp.Front) bool { return len(f.Points) > 1 }), estimate(say("Convex hull")), hullMark).
		key(some(func(f *vrsp.Front) bool { return f.Knee() != nil }), estimate(say("Knee")), kneeMark).
		key(some(func(f *vrsp.Front) bool { return len(f.Unreachable()) > 0 }), estimate(say("Reached by no α")), unreachableMark).
		key(open, say("Not proven"), pointMark.hollow()).key(open, say("A better plan may exist here"), gapMark)
}

func unproven(f *vrsp.Front) bool { return f.Status == vrsp.Feasible }

// provenIf is the marker of a result with a status.
func (m mark) provenIf(status vrsp.Status) mark {
	if status != vrsp.Optimal {
		return m.hollow()
	}
	return m
}

func frontPlot(f *vrsp.Front, title phrase, others []otherPlan) strip {
	p, gaps := newPlot(title, sizeLabel(f), say("Cost")), openGaps(f)
	var sizes, costs []float64
	for _, point := range f.Points {
		sizes, costs = append(sizes, float64(sizeOf(f, point))), append(costs, point.Cost)
	}
	for _, g := range gaps {
		sizes, costs = append(sizes, float64(g.size)), append(costs, g.bottom)
	}
	for _, o := range others {
		sizes, costs = append(sizes, o.x), append(costs, o.y)
	}
	sizeAxis(&p.X, sizes)
	cover(&p.Y, 0.14, 0.24, costs...)
	p.Add(layer(func(pen *pen) {
		pen.grid()
		for _, g := range gaps {
			pen.box(gapMark, g.left, g.bottom, min(g.right, pen.plot.X.Max), min(g.top, pen.plot.Y.Max))
		}
		drawOthers(pen, f, others)
		drawPoints(pen, f)
		labelOccupancies(pen, f, others)
	}))
	return p
}

func drawPoints(p *pen, f *vrsp.Front) {
	var hull []xy
	for _, point := range f.Hull() {
		hull = append(hull, xy{float64(sizeOf(f, point)), point.Cost})
	}
	p.line(hullMark.line, hull...)
	if knee := f.Knee(); knee != nil {
		p.marker(kneeMark, float64(sizeOf(f, *knee)), knee.Cost)
	}
	for i, prices := range f.PriceIntervals() {
		point, m := f.Points[i], pointMark
		if prices.Empty() {
			m = unreachableMark
		}
		p.marker(m.provenIf(point.Status), float64(sizeOf(f, point)), point.Cost)
	}
}

// labelOccupancies leaves out a label that could be read as a neighbour's.
func labelOccupancies(p *pen, f *vrsp.Front, others []otherPlan) {
	at := func(i int) vg.Point { return p.at(float64(sizeOf(f, f.Points[i])), f.Points[i].Cost) }
	for i, point := range f.Points {
		near := func(j int, across vg.Length) bool {
			return j >= 0 && j+1 < len(f.Points) && at(j+1).X-at(j).X < across && at(j).Y-at(j+1).Y < 6
		}
		text := numeral("%.0f%%", point.Occupancy)
		if i == 0 && near(0, 16) {
			p.label(p.note, at(0), text, above) // where no other point can be
		}
		if near(i, 16) || near(i-1, 4) {
			continue
		}
		rise := vg.Length(0.3)
		if f.Knee() == &f.Points[i] {
			rise += 2 // clear of the ring
		}
		for _, o := range others {
			if apart, clearance := p.at(o.x, o.y).Sub(at(i)), otherPlanMark.size()+1; max(apart.X, -apart.X, apart.Y, -apart.Y) < clearance {
				rise = max(rise, apart.Y+clearance)
			}
		}
		p.label(p.note, at(i).Add(vg.Point{Y: rise}), text, aboveRight, above, toRight)
	}
}
