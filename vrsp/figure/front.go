package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var (
	pointMark       = mark{shape: circle, fill: navy, radius: 2.5}
	unreachableMark = mark{shape: triangle, fill: rust, radius: 2.5}
	hullMark        = mark{line: stroke(blue, 0.9)}
	kneeMark        = mark{shape: circle, edge: teal, radius: 4.4}
)

// ofFronts makes a figure with a panel for each front.
func ofFronts(fronts vrsp.Fronts, minWidth vg.Length, draw func(f *vrsp.Front, title string) *plot.Plot) *Figure {
	return ofFrontStrips(fronts, minWidth, func(f *vrsp.Front, title string) []*plot.Plot { return []*plot.Plot{draw(f, title)} })
}

// ofFrontStrips is ofFronts for panels of several plots.
func ofFrontStrips(fronts vrsp.Fronts, minWidth vg.Length, draw func(f *vrsp.Front, title string) []*plot.Plot) *Figure {
	table := fronts.Frame()
	if table.Err() != nil {
		return &Figure{err: table.Err()}
	}
	set := make(vrsp.Set, len(fronts))
	for i, f := range fronts {
		set[i] = f.Instance
	}
	height := vg.Length(100)
	if len(fronts) > 12 {
		height = 58
	} else if len(fronts) == 1 {
		height = 130
	}
	var panels []panel
	for i, title := range titles(set) {
		plots := []*plot.Plot{notice(title, noPlan(fronts[i].Status))}
		if len(fronts[i].Points) > 0 {
			plots = draw(fronts[i], title)
		}
		var strips panel
		for _, p := range plots {
			strips = append(strips, strip{Plot: p, height: height / vg.Length(math.Sqrt(float64(len(plots))))})
		}
		panels = append(panels, strips)
	}
	return newFigure(panels, minWidth, table)
}

// Front draws cost against fleet size, a panel for each front: its points with
// their occupancy, its lower convex hull, its knee, the points that no α reaches,
// and at each fleet size the range of cost that the bounds leave open.
func Front(fronts ...*vrsp.Front) *Figure {
	f := ofFronts(fronts, 82, frontPlot)
	if f.err != nil {
		return f
	}
	some := func(test func(*vrsp.Front) bool) bool { return slices.ContainsFunc(fronts, test) }
	open, estimate := some(unproven), ""
	if open {
		estimate = " (estimate)"
	}
	return f.key(some(func(f *vrsp.Front) bool { return len(f.Points) > 0 }), "Plan, with its occupancy", pointMark).
		key(some(func(f *vrsp.Front) bool { return len(f.Points) > 1 }), "Convex hull"+estimate, hullMark).
		key(some(func(f *vrsp.Front) bool { return f.Knee() != nil }), "Knee"+estimate, kneeMark).
		key(some(func(f *vrsp.Front) bool { return len(f.Unreachable()) > 0 }), "Reached by no α"+estimate, unreachableMark).
		key(open, "Not proven", pointMark.hollow()).key(open, "Open: a plan may exist here", gapMark)
}

func unproven(f *vrsp.Front) bool { return f.Status == vrsp.Feasible }

// provenIf is the marker of a result with a status.
func (m mark) provenIf(status vrsp.Status) mark {
	if status != vrsp.Optimal {
		return m.hollow()
	}
	return m
}

// gap is the range of cost in which a fleet size may have a better plan. Its
// top is +Inf if no plan so small is known.
type gap struct {
	vehicles    int
	bottom, top float64
}

func openGaps(f *vrsp.Front) []gap {
	if f.Status == vrsp.Optimal {
		return nil
	}
	var gaps []gap
	top, points := math.Inf(1), f.Points
	// Past the cheapest plan, go on while the bound still falls.
	for k := f.FleetBound; len(points) > 0 || f.Bound(k-1) > f.Bound(math.MaxInt); k++ {
		if len(points) > 0 && points[0].Vehicles <= k {
			top, points = points[0].Cost, points[1:]
		}
		if f.Bound(k) < top*(1-1e-6) {
			gaps = append(gaps, gap{k, f.Bound(k), top})
		}
	}
	return gaps
}

func frontPlot(f *vrsp.Front, title string) *plot.Plot {
	p, gaps := newPlot(title, "Vehicles", "Cost"), openGaps(f)
	var fleets, costs []float64
	for _, point := range f.Points {
		fleets, costs = append(fleets, float64(point.Vehicles)), append(costs, point.Cost)
	}
	for _, g := range gaps {
		fleets, costs = append(fleets, float64(g.vehicles)), append(costs, g.bottom)
	}
	fleetAxis(&p.X, fleets)
	cover(&p.Y, 0.14, 0.24, costs...)
	p.Add(layer(func(pen *pen) {
		pen.grid()
		for _, g := range gaps {
			pen.box(gapMark, float64(g.vehicles)-0.15, g.bottom, float64(g.vehicles)+0.15, min(g.top, pen.plot.Y.Max))
		}
		drawPoints(pen, f)
	}))
	return p
}

// fleetAxis leaves room for a label beside the first and the last fleet size.
func fleetAxis(axis *plot.Axis, fleets []float64) {
	spare := max(0.6, (slices.Max(fleets)-slices.Min(fleets))/8)
	axis.Min, axis.Max, axis.Tick.Marker = slices.Min(fleets)-spare, slices.Max(fleets)+1.4*spare, roundTicks{whole: true}
}

func drawPoints(p *pen, f *vrsp.Front) {
	var hull []xy
	for _, point := range f.Hull() {
		hull = append(hull, xy{float64(point.Vehicles), point.Cost})
	}
	p.trace(hullMark.line, hull...)
	if knee := f.Knee(); knee != nil {
		p.marker(kneeMark, float64(knee.Vehicles), knee.Cost)
	}
	for i, prices := range f.PriceIntervals() {
		point, m := f.Points[i], pointMark
		if prices.Empty() {
			m = unreachableMark
		}
		p.marker(m.provenIf(point.Status), float64(point.Vehicles), point.Cost)
	}
	labelOccupancies(p, f)
}

// labelOccupancies leaves out a label that could be read as the next point's.
func labelOccupancies(p *pen, f *vrsp.Front) {
	at := func(i int) vg.Point { return p.at(float64(f.Points[i].Vehicles), f.Points[i].Cost) }
	for i, point := range f.Points {
		if i+1 < len(f.Points) && at(i+1).X-at(i).X < 16 && at(i).Y-at(i+1).Y < 6 {
			continue
		}
		rise := vg.Length(0.3)
		if f.Knee() == &f.Points[i] {
			rise += 2 // clear of the ring
		}
		p.label(noteText, at(i).Add(vg.Point{Y: rise}), fmt.Sprintf("%.0f%%", point.Occupancy), aboveRight, above)
	}
}
