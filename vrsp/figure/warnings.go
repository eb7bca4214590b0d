package figure

import (
	"fmt"
	"os"
	"slices"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// Warnings says what the picture cannot show as it was asked to: letters that the
// font lacks, values that a logarithmic axis leaves out, or notes with no translation. A notebook shows them
// under the figure, and Save and Write print them on standard error. Warnings
// about the data are in the Caption instead.
func (f *Figure) Warnings() []string {
	_, warnings, _ := f.paint(true, discard) // a figure that fails has none
	return warnings
}

// discard returns a canvas for a drawing that is not kept.
func discard(vg.Point) vg.Canvas { return &recorder.Canvas{} }

func (t *theme) warnings() []string {
	return text.Each(t.untranslated, func(clause string) string {
		return fmt.Sprintf("the caption has no translation of %q: give one among the style's labels", clause)
	})
}

func printWarnings(about string, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintf(os.Stderr, "%s: warning: %s\n", about, warning)
	}
}

// proofreader is a canvas that notes the letters that their font lacks.
type proofreader struct {
	vg.Canvas
	lacking []rune
}

// FillString implements vg.Canvas.
func (c *proofreader) FillString(face font.Face, at vg.Point, line string) {
	for _, r := range plain.Line(line) {
		if lacks(face, r) && !slices.Contains(c.lacking, r) {
			c.lacking = append(c.lacking, r)
		}
	}
	c.Canvas.FillString(face, at, line)
}

// lacks reports whether a font has no glyph for a letter that needs one.
func lacks(face font.Face, r rune) bool {
	glyph, _ := face.Face.GlyphIndex(nil, r) // 0 if the look-up fails, too
	return glyph == 0 && !unicode.In(r, unicode.White_Space, unicode.Cf, unicode.Variation_Selector)
}

func (c *proofreader) warnings() []string {
	if len(c.lacking) == 0 {
		return nil
	}
	letters := text.Each(c.lacking, func(r rune) string { return fmt.Sprintf("%c (%U)", r, r) })
	return []string{"the font lacks " + text.List(letters) + ", so PNG and PDF show a box for each: save the figure as SVG, or change the text"}
}
