package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// layer is a gonum plotter that draws with a pen.
type layer func(*pen)

// Plot implements plot.Plotter.
func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	drawing := &pen{Canvas: c, theme: themeOf(c), plot: p}
	l(drawing)
	drawing.writeLabels()
}

// pen draws in the units of the data, clipped to the axes. It writes its labels
// last, clear of its lines and markers, so a plot with labels has one layer.
type pen struct {
	draw.Canvas
	*theme
	plot   *plot.Plot
	taken  []vg.Rectangle // by markers and labels
	lines  [][2]vg.Point  // that labels avoid
	rules  [][2]vg.Point  // of the grid and of hatching, which labels may hide
	labels []label        // that are still to be written
}

// xy is a place in the units of the data.
type xy struct{ x, y float64 }

func (p *pen) at(x, y float64) vg.Point {
	return vg.Point{X: p.X(p.plot.X.Norm(x)), Y: p.Y(p.plot.Y.Norm(y))}
}

// clipped returns the nearest point within the axes.
func (p *pen) clipped(at vg.Point) vg.Point {
	return vg.Point{X: min(p.Max.X, max(p.Min.X, at.X)), Y: min(p.Max.Y, max(p.Min.Y, at.Y))}
}

func (p *pen) points(places []xy) []vg.Point {
	points := make([]vg.Point, len(places))
	for i, q := range places {
		points[i] = p.at(q.x, q.y)
	}
	return points
}

func (p *pen) line(style draw.LineStyle, through ...xy) {
	if len(through) < 2 {
		return
	}
	points := p.points(through)
	p.StrokeLines(style, p.ClipLinesXY(points)...)
	for i := 1; i < len(points); i++ {
		p.lines = append(p.lines, [2]vg.Point{points[i-1], points[i]})
	}
}

// across and upright draw a line over the whole plot.
func (p *pen) across(style draw.LineStyle, y float64) {
	p.line(style, xy{p.plot.X.Min, y}, xy{p.plot.X.Max, y})
}

func (p *pen) upright(style draw.LineStyle, x float64) {
	p.line(style, xy{x, p.plot.Y.Min}, xy{x, p.plot.Y.Max})
}

// grid draws a faint line at each labelled tick of the y axis.
func (p *pen) grid() {
	for _, tick := range p.plot.Y.Tick.Marker.Ticks(p.plot.Y.Min, p.plot.Y.Max) {
		if !tick.IsMinor() && tick.Value > p.plot.Y.Min {
			y := p.at(p.plot.X.Min, tick.Value).Y
			rule := [2]vg.Point{{X: p.Min.X, Y: y}, {X: p.Max.X, Y: y}}
			p.StrokeLines(stroke(mist, 0.5), p.ClipLinesXY(rule[:])...)
			p.rules = append(p.rules, rule)
		}
	}
}

func (p *pen) area(m mark, corners ...xy) {
	points := p.ClipPolygonXY(p.points(corners))
	m.polygon(p.Canvas, points)
	if m.edge != nil {
		for i, point := range points {
			p.lines = append(p.lines, [2]vg.Point{point, points[(i+1)%len(points)]})
		}
	}
	if m.hatch != noHatch && p.style.Greyscale && len(points) > 0 {
		for _, piece := range m.hatch.lines(points) {
			p.rules = append(p.rules, [2]vg.Point(piece))
		}
	}
}

func (p *pen) box(m mark, x0, y0, x1, y1 float64) {
	p.area(m, xy{x0, y0}, xy{x1, y0}, xy{x1, y1}, xy{x0, y1})
}

// labelledBox writes in a box the first of some texts that fits there.
func (p *pen) labelledBox(m mark, x0, y0, x1, y1 float64, texts ...phrase) {
	p.box(m, x0, y0, x1, y1)
	style, a, b := p.note.in(inkOn(m.fill)), p.clipped(p.at(x0, y0)), p.clipped(p.at(x1, y1))
	width, height := max(a.X-b.X, b.X-a.X), max(a.Y-b.Y, b.Y-a.Y)
	for _, text := range texts {
		if style.width(p.text(text))+2 <= width && style.Size+0.5 <= height {
			p.labelOn(m, style, a.Add(b).Scale(0.5), text)
			return
		}
	}
}

func (p *pen) marker(m mark, x, y float64) {
	if at, r := p.at(x, y), m.size(); p.Contains(at) {
		m.polygon(p.Canvas, m.shape.corners(at, r))
		p.taken = append(p.taken, vg.Rectangle{Min: at.Sub(vg.Point{X: r, Y: r}), Max: at.Add(vg.Point{X: r, Y: r})})
	}
}

// arrowhead points along the way from a to b, at a share of that way.
func (p *pen) arrowhead(c color.Color, a, b vg.Point, share vg.Length) {
	way := b.Sub(a)
	length := vg.Length(math.Hypot(float64(way.X), float64(way.Y)))
	if tip := a.Add(way.Scale(share)); length > 6 && p.Contains(tip) {
		back, side := way.Scale(-4.5/length), vg.Point{X: -way.Y, Y: way.X}.Scale(1.7/length)
		mark{fill: c}.polygon(p.Canvas, []vg.Point{tip, tip.Add(back).Add(side), tip.Add(back).Sub(side)})
	}
}
