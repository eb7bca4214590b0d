package figure

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// shape is the outline of a marker.
type shape int

const (
	noShape shape = iota
	circle
	square
	triangle
	diamond
	wedge
)

// corners returns a marker's polygon. All shapes look about equally large.
func (s shape) corners(at vg.Point, radius vg.Length) []vg.Point {
	polygon := map[shape]struct {
		sides       int
		turn, scale float64
	}{circle: {16, 0, 1}, square: {4, 0.125, 1.25}, triangle: {3, 0.25, 1.35}, diamond: {4, 0, 1.3}, wedge: {3, 0.75, 1.35}}[s]
	points := make([]vg.Point, polygon.sides)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * (polygon.turn + float64(i)/float64(polygon.sides)))
		points[i] = at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius * vg.Length(polygon.scale)))
	}
	return points
}

// mark is how one kind of thing is drawn, in a panel and in the legend: as a
// marker if it has a shape, else as a box if it has a fill, and with its line.
type mark struct {
	line   draw.LineStyle
	fill   color.Color
	edge   color.Color // of the marker or the box
	shape  shape
	radius vg.Length // 2.2 by default
}

// hollow is the marker of a result that is not proven.
func (m mark) hollow() mark {
	m.edge, m.fill = m.fill, white
	return m
}

func closedPath(corners []vg.Point) vg.Path {
	var path vg.Path
	path.Move(corners[0])
	for _, corner := range corners[1:] {
		path.Line(corner)
	}
	path.Close()
	return path
}

func (m mark) polygon(c draw.Canvas, corners []vg.Point) {
	if len(corners) == 0 {
		return
	}
	path := closedPath(corners)
	if m.fill != nil {
		c.SetColor(m.fill)
		c.Fill(path)
	}
	if m.edge != nil {
		c.SetLineStyle(stroke(m.edge, 0.6))
		c.Stroke(path)
	}
}

func (m mark) size() vg.Length {
	if m.radius == 0 {
		return 2.2
	}
	return m.radius
}

func cornersOf(a, b vg.Point) []vg.Point { return []vg.Point{a, {X: b.X, Y: a.Y}, b, {X: a.X, Y: b.Y}} }

// sample draws the mark for the legend, centred on a point.
func (m mark) sample(c draw.Canvas, at vg.Point) {
	if m.line.Width > 0 {
		c.StrokeLine2(m.line, at.X-sampleWidth/2, at.Y, at.X+sampleWidth/2, at.Y)
	}
	if half := (vg.Point{X: sampleWidth/2 - 2, Y: 3}); m.shape == noShape {
		m.polygon(c, cornersOf(at.Sub(half), at.Add(half)))
	} else {
		m.polygon(c, m.shape.corners(at, m.size()))
	}
}

// layer is a gonum plotter that draws with a pen.
type layer func(*pen)

// Plot implements plot.Plotter.
func (l layer) Plot(c draw.Canvas, p *plot.Plot) { l(&pen{Canvas: c, plot: p}) }

// pen draws in the units of the data, clipped to the axes. It remembers its
// markers and labels, so that later labels keep clear of them.
type pen struct {
	draw.Canvas
	plot  *plot.Plot
	taken []vg.Rectangle
	lines [][2]vg.Point // that labels avoid if they can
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
	p.StrokeLines(style, p.ClipLinesXY(p.points(through))...)
}

// trace is line, for one that labels should not cover.
func (p *pen) trace(style draw.LineStyle, through ...xy) {
	p.line(style, through...)
	for i := 1; i < len(through); i++ {
		p.lines = append(p.lines, [2]vg.Point{p.at(through[i-1].x, through[i-1].y), p.at(through[i].x, through[i].y)})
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
			p.across(stroke(mist, 0.5), tick.Value)
		}
	}
}

func (p *pen) area(m mark, corners ...xy) { m.polygon(p.Canvas, p.ClipPolygonXY(p.points(corners))) }

func (p *pen) box(m mark, x0, y0, x1, y1 float64) {
	p.area(m, xy{x0, y0}, xy{x1, y0}, xy{x1, y1}, xy{x0, y1})
}

// labelledBox writes a text in a box if it fits there.
func (p *pen) labelledBox(m mark, x0, y0, x1, y1 float64, text string) {
	p.box(m, x0, y0, x1, y1)
	style, a, b := noteText.in(inkOn(m.fill)), p.clipped(p.at(x0, y0)), p.clipped(p.at(x1, y1))
	width, height := max(a.X-b.X, b.X-a.X), max(a.Y-b.Y, b.Y-a.Y)
	if _, err := strconv.ParseFloat(text, 64); err != nil && width > 16 {
		text = style.shorten(text, width-2)
	}
	if style.width(text)+1 <= width && style.Size <= height {
		p.label(style, a.Add(b).Scale(0.5), text, onTop)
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
