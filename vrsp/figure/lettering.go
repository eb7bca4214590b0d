package figure

import (
	"fmt"
	"image/color"
	"os"
	"strings"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/text"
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

var (
	sansFont  = font.Font{Typeface: "Liberation", Variant: "Sans"}
	serifFont = font.Font{Typeface: "Liberation", Variant: "Serif"}
	ownFont   = font.Font{Typeface: "Own"}
)

// lettering is a style of text.
type lettering struct {
	font.Font
	fonts *font.Cache
	color color.Color
}

func (t *theme) setFonts() error {
	family := sansFont
	t.fonts = font.DefaultCache
	switch strings.ToLower(t.style.Font) {
	case "", "sans":
	case "serif":
		family = serifFont
	default:
		face, err := readFont(t.style.Font)
		if err != nil {
			return fmt.Errorf("figure: the font %q is not sans, serif or a .ttf or .otf file: %w", t.style.Font, err)
		}
		bold := ownFont
		bold.Weight = xfont.WeightBold
		family, t.fonts = ownFont, font.NewCache(liberation.Collection())
		t.fonts.Add(font.Collection{{Font: ownFont, Face: face}, {Font: bold, Face: face}})
	}
	sized := func(size vg.Length, c color.Color) lettering { return lettering{font.From(family, size), t.fonts, c} }
	t.heading, t.axisLabel, t.small, t.note = sized(8.5, ink), sized(usualSize, ink), sized(7, ink), sized(6.5, grey)
	t.heading.Weight = xfont.WeightBold
	return nil
}

func readFont(path string) (*opentype.Font, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	face, err := opentype.Parse(data)
	if err != nil {
		return nil, err
	}
	_, err = face.Name(nil, sfnt.NameIDFamily) // SVG needs it
	return face, err
}

// restyle gives the font of the style, if it names one, to a text of a plot.
func (t *theme) restyle(style *text.Style) {
	if t.style.Font == "" {
		return
	}
	style.Font.Typeface, style.Font.Variant = t.small.Typeface, t.small.Variant
	if _, plain := style.Handler.(text.Plain); plain {
		style.Handler = text.Plain{Fonts: t.fonts}
	}
}

func (t *theme) letteringOf(style text.Style) lettering {
	return lettering{style.Font, t.fonts, style.Color}
}

func (l lettering) in(c color.Color) lettering {
	l.color = c
	return l
}

func (l lettering) apply(style *text.Style) { style.Font, style.Color = l.Font, l.color }

func (l lettering) face() font.Face { return l.fonts.Lookup(l.Font, l.Size) }

func (l lettering) leading() vg.Length { return 1.25 * l.Size }

// run is a piece of text in one font.
type run struct {
	face font.Face
	text string
}

// runsOf sets in the sans font those letters that only it has, such as α in many
// a journal's font.
func runsOf(face font.Face, text string) (runs []run) {
	if face.Font.Typeface != ownFont.Typeface {
		return []run{{face, text}}
	}
	spare := font.DefaultCache.Lookup(sansFont, face.Font.Size)
	for _, r := range text {
		its := face
		if lacks(face, r) && !lacks(spare, r) {
			its = spare
		}
		if len(runs) == 0 || runs[len(runs)-1].face != its {
			runs = append(runs, run{face: its})
		}
		runs[len(runs)-1].text += string(r)
	}
	return runs
}

func (l lettering) width(text string) (width vg.Length) {
	for _, r := range runsOf(l.face(), text) {
		width += r.face.Width(r.text)
	}
	return width
}

// write draws one line whose capitals are centred on the anchor's height.
func (l lettering) write(c draw.Canvas, at vg.Point, align vg.Length, text string) {
	c.SetColor(l.color)
	c.FillString(l.face(), vg.Point{X: at.X - align*l.width(text), Y: at.Y - capHeight*l.Size/2}, text)
}

// writeLines draws lines downwards from a top.
func (l lettering) writeLines(c draw.Canvas, top vg.Point, align vg.Length, lines []string) {
	for i, line := range lines {
		l.write(c, top.Sub(vg.Point{Y: (vg.Length(i) + 0.5) * l.leading()}), align, line)
	}
}

func (l lettering) height(lines []string) vg.Length { return vg.Length(len(lines)) * l.leading() }

// wrap breaks a text into lines at its spaces, and within a word only if that is
// wider than a line. It loses nothing.
func (l lettering) wrap(text string, width vg.Length) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && l.width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
			continue
		}
		if l.width(word) <= width {
			lines = append(lines, word)
			continue
		}
		piece := ""
		for _, r := range word {
			if piece != "" && l.width(piece+string(r)) > width {
				lines, piece = append(lines, piece), ""
			}
			piece += string(r)
		}
		lines = append(lines, piece)
	}
	return lines
}

// twoLines returns the least width at which a text takes two lines of whole words.
func (l lettering) twoLines(text string) vg.Length {
	words, least := strings.Fields(text), l.width(text)
	for i := range words {
		least = min(least, max(l.width(strings.Join(words[:i], " ")), l.width(strings.Join(words[i:], " "))))
	}
	return least
}
