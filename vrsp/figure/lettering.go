package figure

import (
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// How text lies against its anchor: the share of its width that is to the left.
const (
	flushLeft = 0
	centred   = 0.5
)

// capHeight is the height of a capital or a digit, as a share of the font's size.
const capHeight = 0.69

func (l lettering) face() font.Face { return font.DefaultCache.Lookup(l.Font, l.Size) }

func (l lettering) leading() vg.Length { return 1.25 * l.Size }

func (l lettering) width(text string) vg.Length {
	face := l.face()
	return face.Width(text)
}

// write draws one line whose capitals are centred on the anchor's height.
func (l lettering) write(c draw.Canvas, at vg.Point, align vg.Length, text string) {
	c.SetColor(l.color)
	c.FillString(l.face(), vg.Point{X: at.X - align*l.width(text), Y: at.Y - capHeight*l.Size/2}, text)
}

// shorten drops the middle of a text that is too wide: names differ at their ends.
func (l lettering) shorten(text string, width vg.Length) string {
	letters := []rune(text)
	for keep := min(len(letters)-1, 400); keep > 0 && l.width(text) > width; keep-- {
		text = string(letters[:keep/2]) + "…" + string(letters[len(letters)-(keep+1)/2:])
	}
	return text
}

// abridge fits an axis label, such as "Rise in cost (%)" or "Weight, α", by its
// part before a bracket or after a comma if that is enough.
func (l lettering) abridge(text string, width vg.Length) string {
	name, _, _ := strings.Cut(text, " (")
	_, symbol, _ := strings.Cut(text, ", ")
	for _, form := range []string{text, name, symbol} {
		if form != "" && l.width(form) <= width {
			return form
		}
	}
	return l.shorten(text, width)
}

// wrap breaks a text into lines at its spaces.
func (l lettering) wrap(text string, width vg.Length) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && l.width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, l.shorten(word, width))
		}
	}
	return lines
}
