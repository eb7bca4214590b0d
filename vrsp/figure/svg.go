package figure

import (
	"html"
	"io"
	"strings"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// Fonts of the same widths as ours, for readers who lack those.
const (
	sansFamilies  = "Liberation Sans,Arial,Helvetica,sans-serif"
	serifFamilies = "Liberation Serif,Times New Roman,Times,serif"
)

// svgCanvas keeps text as text.
type svgCanvas struct {
	*vgsvg.Canvas
	ownFamily string // of the user's font
}

func newSVGCanvas(size vg.Point) *svgCanvas { return &svgCanvas{Canvas: vgsvg.New(size.X, size.Y)} }

// FillString implements vg.Canvas.
func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	if face.Font.Typeface == ownFont.Typeface {
		// gonum would write the family's name unquoted, so a font that we do not
		// otherwise use stands in until WriteTo.
		c.ownFamily = familyOf(face)
		face = font.DefaultCache.Lookup(font.Font{Typeface: sansFont.Typeface, Variant: "Mono"}, face.Font.Size)
	}
	c.Canvas.FillString(face, at, plain.Line(text))
}

// familyOf returns the name of a font as CSS quotes it.
func familyOf(face font.Face) string {
	name, _ := face.Face.Name(nil, sfnt.NameIDFamily) // readFont has found it
	return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(plain.Line(name)) + "'"
}

// WriteTo implements io.WriterTo.
func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var svg strings.Builder
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	const family = `style="font-family:`
	names := []string{family + "Liberation Sans", family + sansFamilies, family + "Liberation Serif", family + serifFamilies}
	if c.ownFamily != "" {
		names = append(names, family+"Liberation Mono", family+html.EscapeString(c.ownFamily)+","+sansFamilies)
	}
	n, err := strings.NewReplacer(names...).WriteString(w, svg.String())
	return int64(n), err
}
