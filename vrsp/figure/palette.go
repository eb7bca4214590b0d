package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// The colours lie on the blue-orange axis, which colour blindness keeps, and
// differ in lightness. In greyscale only that lightness is left, so two marks of one
// legend must also differ in shape, dashes or hatching. A test holds them to it.
var (
	ink    = rgb(0x1a1a1a)
	grey   = rgb(0x666666)
	silver = rgb(0xb3b3b3)
	mist   = rgb(0xececec)
	haze   = rgb(0xf4f4f4)
	white  = rgb(0xffffff)
	navy   = rgb(0x114477)
	blue   = rgb(0x3b86c4)
	sky    = rgb(0xa9cfea)
	rust   = rgb(0xc44e00)
	amber  = rgb(0xf0a830)
	sand   = rgb(0xfbe3b5)
	teal   = rgb(0x00876c)
	mint   = rgb(0x2fbf96)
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

// stroke returns a line style; dashes are lengths on and off.
func stroke(c color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width, Dashes: dashes}
}

// What tells series apart. Each list begins again when it runs out, and as their
// lengths differ, the combinations do not repeat with it.
var (
	seriesColours = []color.RGBA{navy, rust, teal, plum, blue, amber, grey, rgb(0x8a7a00), rgb(0xe07aa0), rgb(0x5c3317), rgb(0x44bbcc)}
	seriesShapes  = []shape{circle, square, triangle, diamond, wedge, star, cross, plus}
	seriesDashes  = [][]vg.Length{nil, {4, 1.5}, {1, 1.2}, {5, 1.2, 1, 1.2}, {8, 2}, {2.2, 1.2}, {4, 1, 1, 1, 1, 1}}
	seriesFills   = []color.RGBA{navy, sky, rust, sand, teal, amber, plum, silver}
	seriesHatches = []hatch{noHatch, noHatch, falling, rising, crossed, upright, level}
)

// seriesMark is the line and the marker of a series, counted from 0.
func seriesMark(i int) mark {
	c := seriesColours[i%len(seriesColours)]
	return mark{line: stroke(c, 0.9), greyDashes: seriesDashes[i%len(seriesDashes)], fill: c, shape: seriesShapes[i%len(seriesShapes)]}
}

// seriesBar is the bar of a series, counted from 0.
func seriesBar(i int) mark {
	return mark{fill: seriesFills[i%len(seriesFills)], hatch: seriesHatches[i%len(seriesHatches)]}
}
