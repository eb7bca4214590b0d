package figure_test

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/crossdock/crossdock/vrsp/figure"
)

// word is a text as it lands on the page.
type word struct {
	text string
	face font.Face
	box  vg.Rectangle
}

func (w word) overlaps(other word) bool {
	a, b := w.box, other.box
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// pageCanvas records what a reader would see. Figures rotate by no angle but a
// quarter turn.
type pageCanvas struct {
	vg.Canvas // nil: a figure needs nothing but the methods below
	scale     vg.Length
	turned    bool
	saved     []pageState
	words     []word
	lines     []shownLine
	boxes     []vg.Rectangle
	colours   []color.Color
}

type pageState struct {
	scale  vg.Length
	turned bool
}

type shownLine struct {
	ends  []vg.Point
	boxes int // that were filled before it
}

func (c *pageCanvas) SetLineWidth(vg.Length)             {}
func (c *pageCanvas) SetLineDash([]vg.Length, vg.Length) {}
func (c *pageCanvas) SetColor(colour color.Color)        { c.colours = append(c.colours, colour) }
func (c *pageCanvas) Rotate(angle float64)               { c.turned = c.turned || angle != 0 }
func (c *pageCanvas) Scale(x, _ float64)                 { c.scale *= vg.Length(x) }
func (c *pageCanvas) Push()                              { c.saved = append(c.saved, pageState{c.scale, c.turned}) }

func (c *pageCanvas) Pop() {
	last := c.saved[len(c.saved)-1]
	c.scale, c.turned, c.saved = last.scale, last.turned, c.saved[:len(c.saved)-1]
}

func (c *pageCanvas) Stroke(path vg.Path) {
	for i := 1; i < len(path); i++ {
		to := path[i].Pos
		if path[i].Type == vg.CloseComp {
			to = path[0].Pos
		}
		c.lines = append(c.lines, shownLine{[]vg.Point{path[i-1].Pos.Scale(c.scale), to.Scale(c.scale)}, len(c.boxes)})
	}
}

func (c *pageCanvas) Fill(path vg.Path) {
	if len(path) == 5 && path[0].Pos.Y == path[1].Pos.Y {
		c.boxes = append(c.boxes, vg.Rectangle{Min: path[0].Pos.Scale(c.scale), Max: path[2].Pos.Scale(c.scale)})
	}
}

func (c *pageCanvas) FillString(face font.Face, at vg.Point, text string) {
	box := vg.Rectangle{Min: at.Sub(vg.Point{Y: 0.15 * face.Font.Size}), Max: at.Add(vg.Point{X: face.Width(text), Y: 0.7 * face.Font.Size})}
	if c.turned {
		box = vg.Rectangle{Min: vg.Point{X: -box.Max.Y, Y: box.Min.X}, Max: vg.Point{X: -box.Min.Y, Y: box.Max.X}}
	}
	if text != "" {
		c.words = append(c.words, word{text, face, vg.Rectangle{Min: box.Min.Scale(c.scale), Max: box.Max.Scale(c.scale)}})
	}
}

// struck reports whether a line runs through a word, and no later box hides it there.
func (c *pageCanvas) struck(w word) bool {
	inside := draw.Canvas{Rectangle: w.box}
	return slices.ContainsFunc(c.lines, func(l shownLine) bool {
		a, b := l.ends[0], l.ends[1]
		bounds := word{box: vg.Rectangle{Min: vg.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)}, Max: vg.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)}}}
		return w.overlaps(bounds) && len(inside.ClipLinesXY(l.ends)) > 0 && !slices.ContainsFunc(c.boxes[l.boxes:], func(box vg.Rectangle) bool {
			cover := draw.Canvas{Rectangle: box}
			return cover.Contains(w.box.Min) && cover.Contains(w.box.Max)
		})
	})
}

// drawn returns a figure's page, and its outline.
func drawn(f *figure.Figure) (*pageCanvas, draw.Canvas) {
	c := &pageCanvas{scale: 1}
	width, height := f.Size()
	page := draw.NewCanvas(c, width, height)
	f.Draw(page)
	return c, page
}

func (c *pageCanvas) text() string {
	var texts []string
	for _, w := range c.words {
		texts = append(texts, w.text)
	}
	return strings.Join(texts, " ")
}

var (
	journal       = figure.Style{Language: "pt", Font: "serif", Greyscale: true}
	journalWidths = []vg.Length{85 * vg.Millimeter, 180 * vg.Millimeter}
)

func TestTextIsWholeApartAndInTheFont(t *testing.T) {
	for name, f := range gallery(t) {
		for _, f.Style = range []figure.Style{{}, journal, {Language: "pt", Size: 10}} {
			if strings.HasPrefix(name, "many") && !f.Style.Greyscale {
				continue // slow, and its panels are like the others
			}
			for _, f.Width = range journalWidths {
				c, page := drawn(f)
				fail := func(format string, args ...any) {
					t.Helper()
					t.Errorf("%s, %v, at %.0f mm: "+format, append([]any{name, f.Style, f.Width / vg.Millimeter}, args...)...)
				}
				if len(c.words) == 0 {
					fail("there is no text: %v", f.Err())
				}
				for i, w := range c.words {
					if !page.Contains(w.box.Min) || !page.Contains(w.box.Max) || strings.Contains(w.text, "…") {
						fail("%q is cut", w.text)
					}
					if j := slices.IndexFunc(c.words[:i], w.overlaps); j >= 0 {
						fail("%q overlaps %q", w.text, c.words[j].text)
					}
					if c.struck(w) {
						fail("%q is struck through", w.text)
					}
					for _, r := range w.text {
						if glyph, err := w.face.Face.GlyphIndex(nil, r); r >= ' ' && (glyph == 0 || err != nil) {
							fail("the font lacks %q", r)
						}
					}
				}
			}
		}
	}
}
