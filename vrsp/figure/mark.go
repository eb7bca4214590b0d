package figure

import (
	"image/color"
	"math"
	"slices"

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
	star
	cross
	plus
)

// outlines makes all shapes look about equally large. Every second corner is drawn
// in by the notch.
var outlines = map[shape]struct {
	corners            int
	turn, scale, notch float64
}{
	circle: {16, 0, 1, 0}, square: {4, 0.125, 1.25, 0}, triangle: {3, 0.25, 1.35, 0}, diamond: {4, 0, 1.3, 0}, wedge: {3, 0.75, 1.35, 0},
	star: {10, 0.25, 1.55, 0.55}, cross: {8, 0.125, 1.65, 0.68}, plus: {8, 0, 1.65, 0.68},
}

// corners returns a marker's polygon.
func (s shape) corners(at vg.Point, radius vg.Length) []vg.Point {
	outline := outlines[s]
	points := make([]vg.Point, outline.corners)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * (outline.turn + float64(i)/float64(outline.corners)))
		reach := outline.scale * (1 - outline.notch*float64(i%2))
		points[i] = at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius * vg.Length(reach)))
	}
	return points
}

// hatch is a pattern of lines that stands for a colour in greyscale.
type hatch int

const (
	noHatch hatch = iota
	rising
	falling
	crossed
	upright
	level
)

// hatchTurns are the directions of each pattern's lines, as shares of a full turn.
var hatchTurns = map[hatch][]float64{rising: {0.125}, falling: {0.375}, crossed: {0.125, 0.375}, upright: {0.25}, level: {0}}

// lines returns the pieces of a pattern that lie in a polygon.
func (h hatch) lines(corners []vg.Point) (pieces [][]vg.Point) {
	const spacing = 2.6
	for _, turn := range hatchTurns[h] {
		sin, cos := math.Sincos(2 * math.Pi * turn)
		along, across := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}, vg.Point{X: vg.Length(-sin), Y: vg.Length(cos)}
		low, high := corners[0].Dot(across), corners[0].Dot(across)
		for _, corner := range corners {
			low, high = min(low, corner.Dot(across)), max(high, corner.Dot(across))
		}
		for offset := spacing * vg.Length(math.Ceil(float64(low/spacing))); offset < high; offset += spacing {
			var cuts []vg.Length // where the line meets the polygon's edges
			for i, a := range corners {
				b := corners[(i+1)%len(corners)]
				if from, to := a.Dot(across)-offset, b.Dot(across)-offset; (from < 0) != (to < 0) {
					cuts = append(cuts, a.Add(b.Sub(a).Scale(from/(from-to))).Dot(along))
				}
			}
			slices.Sort(cuts)
			for ends := range slices.Chunk(cuts, 2) {
				start := across.Scale(offset)
				pieces = append(pieces, []vg.Point{start.Add(along.Scale(ends[0])), start.Add(along.Scale(ends[1]))})
			}
		}
	}
	return pieces
}

// mark is how one kind of thing is drawn, in a panel and in the legend: as a
// marker if it has a shape, else as a box if it has a fill, and with its line.
type mark struct {
	line   draw.LineStyle
	fill   color.Color
	edge   color.Color // of the marker or the box
	shape  shape
	radius vg.Length // 2.2 by default

	// These stand for its colour in greyscale.
	hatch      hatch
	greyDashes []vg.Length
}

// hollow is the marker of a result that is not proven.
func (m mark) hollow() mark {
	m.edge, m.fill = m.fill, white
	return m
}

// lineOf returns a mark's line, with its dashes for greyscale.
func (t *theme) lineOf(m mark) draw.LineStyle {
	if t.style.Greyscale && m.greyDashes != nil {
		m.line.Dashes = m.greyDashes
	}
	return m.line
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
	if m.hatch != noHatch && themeOf(c).style.Greyscale {
		c.StrokeLines(stroke(inkOn(m.fill), 0.35), m.hatch.lines(corners)...)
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
		c.StrokeLine2(themeOf(c).lineOf(m), at.X-sampleWidth/2, at.Y, at.X+sampleWidth/2, at.Y)
	}
	if half := (vg.Point{X: sampleWidth/2 - 2, Y: 3}); m.shape == noShape {
		m.polygon(c, cornersOf(at.Sub(half), at.Add(half)))
	} else {
		m.polygon(c, m.shape.corners(at, m.size()))
	}
}
