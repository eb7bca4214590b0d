package figure

import (
	"math"
	"slices"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// outlineCanvas draws text as outlines. gonum's PDF back end has only a Latin
// code page, and its PNG back end blurs text that is rotated.
type outlineCanvas struct{ vg.Canvas }

// FillString implements vg.Canvas.
func (c outlineCanvas) FillString(face font.Face, at vg.Point, text string) {
	var (
		buffer   sfnt.Buffer
		path     vg.Path
		previous sfnt.GlyphIndex
	)
	// At this size a font gives its own whole units, unrounded.
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	unit := face.Font.Size / vg.Length(em)
	for i, r := range plain.Line(text) {
		// Where a look-up fails, its zero result is the right one to go on with.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		if kern, _ := face.Face.Kern(&buffer, previous, glyph, em, xfont.HintingNone); i > 0 {
			at.X += vg.Length(kern) * unit
		}
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone)
		if glyph != 0 {
			segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
			path = append(path, glyphPath(segments, at, unit)...)
		} else if lacks(face, r) {
			path = append(path, boxPath(at, vg.Length(advance)*unit, face.Font.Size)...)
		}
		at.X, previous = at.X+vg.Length(advance)*unit, glyph
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}

// boxPath is the hollow box that stands for a letter that the font lacks.
func boxPath(origin vg.Point, width, size vg.Length) vg.Path {
	line := vg.Point{X: size / 16, Y: size / 16}
	low, high := origin.Add(vg.Point{X: line.X}), origin.Add(vg.Point{X: width - line.X, Y: capHeight * size})
	hole := cornersOf(low.Add(line), high.Sub(line))
	slices.Reverse(hole)
	return append(closedPath(cornersOf(low, high)), closedPath(hole)...)
}

// glyphPath has only cubic curves, as PDF has no others.
func glyphPath(segments sfnt.Segments, origin vg.Point, unit vg.Length) vg.Path {
	var path vg.Path
	for _, s := range segments {
		var p [3]vg.Point
		for i, arg := range s.Args {
			p[i] = origin.Add(vg.Point{X: vg.Length(arg.X), Y: -vg.Length(arg.Y)}.Scale(unit))
		}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p[0])
		case sfnt.SegmentOpLineTo:
			path.Line(p[0])
		case sfnt.SegmentOpQuadTo:
			from, pull := path[len(path)-1].Pos, p[0].Scale(2.0/3)
			path.CubeTo(from.Scale(1.0/3).Add(pull), p[1].Scale(1.0/3).Add(pull), p[1])
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(p[0], p[1], p[2])
		}
	}
	return path
}

// pixels returns how many a figure has at a resolution.
func pixels(size vg.Point, dpi int) float64 {
	return math.Ceil(size.X.Dots(float64(dpi))) * math.Ceil(size.Y.Dots(float64(dpi)))
}
