package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style is how a journal wants its figures. The zero Style is English, sans serif
// at 8 points, in colour.
type Style struct {
	// Language is "en" or "pt". For another, replace the Labels.
	Language string
	// Font is "sans", "serif", or the path of a .ttf or .otf file. Letters that the
	// file lacks are taken from the sans font.
	Font string
	// Size is that of the axis labels, in points, from 4 to 24; 0 for 8. All other
	// text, the markers and the lines grow with it.
	Size float64
	// Greyscale draws in greys, and tells series apart by marker, dashes and hatching.
	Greyscale bool
	// DecimalMark is '.' or ','; 0 for that of the language.
	DecimalMark rune
	// Labels replaces texts. A key is a text in English or in the Language, as
	// Figure.Labels lists them, or a name from your data. {1} and {2} stand for the
	// numbers and names within a text.
	Labels map[string]string
}

// The sizes of a Style, in points.
const leastSize, usualSize, mostSize = 4, 8, 24

// Err returns what is wrong with the style, or nil. It reads the font's file.
func (s Style) Err() error {
	_, err := s.theme()
	return err
}

// In returns a copy of the figure in a style. The two share their Plots.
func (f *Figure) In(style Style) *Figure {
	styled := *f
	styled.Style = style
	return &styled
}

// theme is a Style that is ready for one drawing. Figures are made of phrases and
// marks, and ask the theme for words, fonts and dashes only when they are drawn.
type theme struct {
	style Style
	words map[english]string // of the language
	fonts *font.Cache
	scale vg.Length // from the layout's points to those of the page

	// The kinds of text, from the largest to the smallest.
	heading, axisLabel, small, note lettering

	labels       map[string]string // each text that was asked for, with its wording
	untranslated []string          // notes of the caption that stay in English
}

// language is what a Style's Language stands for.
type language struct {
	words       map[english]string
	decimalMark rune
}

var languages = map[string]language{"en": {nil, '.'}, "pt": {merged(portuguese, portugueseNotes), ','}}

func merged(a, b map[english]string) map[english]string {
	both := maps.Clone(a)
	maps.Copy(both, b)
	return both
}

func (s Style) theme() (*theme, error) {
	code, _, _ := strings.Cut(strings.ToLower(cmp.Or(s.Language, "en")), "-") // pt-BR is pt
	spoken, known := languages[code]
	s.Size, s.DecimalMark = cmp.Or(s.Size, usualSize), cmp.Or(s.DecimalMark, spoken.decimalMark)
	switch {
	case !known:
		return nil, fmt.Errorf("figure: the language is %q: it must be one of %s; for another, replace the labels",
			s.Language, strings.Join(slices.Sorted(maps.Keys(languages)), ", "))
	case !(s.Size >= leastSize && s.Size <= mostSize):
		return nil, fmt.Errorf("figure: the font's size is %g: it must be from %d to %d points", s.Size, leastSize, mostSize)
	case s.DecimalMark != '.' && s.DecimalMark != ',':
		return nil, fmt.Errorf("figure: the decimal mark is %q: it must be a point or a comma", s.DecimalMark)
	}
	for _, key := range slices.Sorted(maps.Keys(s.Labels)) {
		for _, blank := range blanks.FindAllString(s.Labels[key], -1) {
			if !strings.Contains(key, blank) {
				return nil, fmt.Errorf("figure: the label %q has %s, but %q, which it replaces, has none", s.Labels[key], blank, key)
			}
		}
	}
	t := &theme{style: s, words: spoken.words, scale: vg.Length(s.Size / usualSize), labels: map[string]string{}}
	return t, t.setFonts()
}

// plainTheme is that of the zero Style.
func plainTheme() *theme {
	t, _ := Style{}.theme() // which has no error
	return t
}

// themedCanvas gives a theme's size and greys to all that is drawn on it, the
// user's own plotters included.
type themedCanvas struct {
	vg.Canvas
	theme *theme
}

// themeOf returns the theme of the page that a canvas is part of. A plot that is
// drawn outside its figure has the plain one.
func themeOf(c vg.Canvas) *theme {
	switch c := c.(type) {
	case themedCanvas:
		return c.theme
	case draw.Canvas:
		return themeOf(c.Canvas)
	}
	return plainTheme()
}

// SetColor implements vg.Canvas.
func (c themedCanvas) SetColor(colour color.Color) { c.Canvas.SetColor(c.theme.tint(colour)) }

// tint returns a colour, or in greyscale the grey that is as light.
func (t *theme) tint(colour color.Color) color.Color {
	if !t.style.Greyscale || colour == nil {
		return colour
	}
	_, _, _, alpha := colour.RGBA()
	y := color.GrayModel.Convert(colour).(color.Gray).Y
	return color.RGBA{y, y, y, uint8(alpha >> 8)}
}

// FillString implements vg.Canvas. The page is scaled as a whole, but text is set
// at its true size, which is what a journal reads from an SVG file.
func (c themedCanvas) FillString(face font.Face, at vg.Point, text string) {
	scale := c.theme.scale
	if scale != 1 {
		c.Push()
		defer c.Pop()
		c.Scale(float64(1/scale), float64(1/scale))
	}
	face.Font.Size, at = face.Font.Size*scale, at.Scale(scale)
	for _, r := range runsOf(face, text) {
		c.Canvas.FillString(r.face, at, r.text)
		at.X += r.face.Width(r.text)
	}
}
