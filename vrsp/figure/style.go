package figure

import (
	"image/color"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// The colours lie on the blue-orange axis, which colour blindness keeps, and
// differ in lightness. Shapes and dashes repeat what they say, for greyscale.
var (
	ink    = rgb(0x1a1a1a)
	grey   = rgb(0x666666)
	silver = rgb(0xb3b3b3)
	mist   = rgb(0xececec)
	white  = rgb(0xffffff)
	navy   = rgb(0x114477)
	blue   = rgb(0x3b86c4)
	sky    = rgb(0xa9cfea)
	rust   = rgb(0xc44e00)
	amber  = rgb(0xf0a830)
	sand   = rgb(0xfbe3b5)
	teal   = rgb(0x00876c)
	plum   = rgb(0x9a4f96)
)

// blend goes from one colour, at 0, to another, at 1.
func blend(from, to color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 255}
}

// inkOn returns a colour for text that is legible on a background.
func inkOn(background color.Color) color.Color {
	if color.GrayModel.Convert(background).(color.Gray).Y < 135 {
		return white
	}
	return ink
}

// lettering is a style of text.
type lettering struct {
	font.Font
	color color.Color
}

func sans(size vg.Length, weight xfont.Weight) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size, Weight: weight}
}

var (
	titleText = lettering{sans(8.5, xfont.WeightBold), ink}
	labelText = lettering{sans(8, xfont.WeightNormal), ink}
	smallText = lettering{sans(7, xfont.WeightNormal), ink}
	noteText  = lettering{sans(6.5, xfont.WeightNormal), grey}
)

func letteringOf(style text.Style) lettering { return lettering{style.Font, style.Color} }

func (l lettering) in(c color.Color) lettering {
	l.color = c
	return l
}

func (l lettering) apply(style *text.Style) { style.Font, style.Color = l.Font, l.color }

// stroke returns a line style; dashes are lengths on and off.
func stroke(c color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width, Dashes: dashes}
}

// newPlot returns an empty plot in the style of all figures.
func newPlot(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, xLabel, yLabel
	titleText.apply(&p.Title.TextStyle)
	smallText.apply(&p.Legend.TextStyle)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		labelText.apply(&axis.Label.TextStyle)
		smallText.apply(&axis.Tick.Label)
		axis.LineStyle, axis.Tick.LineStyle = stroke(grey, 0.5), stroke(grey, 0.5)
		axis.Padding, axis.Tick.Length = 0, 2.5
		axis.Tick.Marker = roundTicks{}
	}
	return p
}

// notice returns a plot with a few words where the data would be.
func notice(title, words string) *plot.Plot {
	p := newPlot(title, "", "")
	hideAxes(p)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 0, 1
	p.Add(layer(func(pen *pen) {
		pen.box(mark{fill: mist}, 0, 0, 1, 1)
		lines := smallText.wrap(words, pen.Size().X-6)
		for i, line := range lines {
			rise := (vg.Length(len(lines)-1)/2 - vg.Length(i)) * smallText.leading()
			smallText.write(pen.Canvas, pen.at(0.5, 0.5).Add(vg.Point{Y: rise}), centred, line)
		}
	}))
	return p
}
