package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// cell is a plot at its place in the grid. It is a copy, so that laying it out
// changes nothing that the user holds.
type cell struct {
	plot.Plot
	strip strip
	// The layout writes these itself, in line with those of the other cells.
	title, xLabel, yLabel string
	left, bottom          vg.Length // where the axis labels go
	row, column           int       // rows count strips, not panels
	inner                 bool      // it shares its x axis with the plot below
	data                  vg.Rectangle
	xTicker, yTicker      plot.Ticker // before fitAxes fixed the ticks
}

// fitAxes chooses ticks for the room that the data now has.
func (c *cell) fitAxes() {
	size := c.data.Size()
	if c.strip.square {
		x, y := c.strip.X, c.strip.Y
		unit := max((x.Max-x.Min)/float64(size.X), (y.Max-y.Min)/float64(size.Y))
		c.X.Min, c.X.Max = (x.Min+x.Max-unit*float64(size.X))/2, (x.Min+x.Max+unit*float64(size.X))/2
		c.Y.Min, c.Y.Max = (y.Min+y.Max-unit*float64(size.Y))/2, (y.Min+y.Max+unit*float64(size.Y))/2
	}
	if ticker, ok := c.yTicker.(fitter); ok {
		c.Y.Tick.Marker = plot.ConstantTicks(ticker.fit(c.Y, size.Y, func(string) vg.Length { return c.Y.Tick.Label.Font.Size + 0.5 }))
	}
	if ticker, ok := c.xTicker.(fitter); ok {
		ticks := ticker.fit(c.X, size.X, func(label string) vg.Length { return c.X.Tick.Label.Width(label) + 3 })
		for i := range ticks {
			if c.inner {
				ticks[i].Label = ""
			}
		}
		c.X.Tick.Marker = plot.ConstantTicks(ticks)
	}
}

// outline returns the rectangle in which gonum gives the data just its place.
func (c *cell) outline() vg.Rectangle {
	r := vg.Rectangle{Min: c.data.Min.Sub(vg.Point{X: 40, Y: 30}), Max: c.data.Max}
	for range 4 {
		got := c.DataCanvas(draw.Canvas{Rectangle: r}).Rectangle
		r = vg.Rectangle{Min: r.Min.Add(c.data.Min.Sub(got.Min)), Max: r.Max.Add(c.data.Max.Sub(got.Max))}
	}
	return r
}

func labelRoom(label string, axis plot.Axis) vg.Length {
	if label == "" {
		return 0
	}
	return letteringOf(axis.Label.TextStyle).leading() + 2
}

func (c *cell) draw(page draw.Canvas) {
	c.Draw(draw.Canvas{Canvas: page.Canvas, Rectangle: c.outline().Add(page.Min)})
	data := c.data.Add(page.Min)
	size, middle := data.Size(), data.Min.Add(data.Max).Scale(0.5)
	if style := letteringOf(c.Title.TextStyle); c.title != "" {
		style.write(page, vg.Point{X: data.Min.X, Y: data.Max.Y + titleRoom/2 + 1}, flushLeft, style.shorten(c.title, size.X+margin/2))
	}
	if style := letteringOf(c.X.Label.TextStyle); c.xLabel != "" {
		style.write(page, vg.Point{X: middle.X, Y: page.Min.Y + c.bottom + style.leading()/2}, centred, style.abridge(c.xLabel, size.X+margin))
	}
	if style := letteringOf(c.Y.Label.TextStyle); c.yLabel != "" {
		page.Push()
		page.Rotate(math.Pi / 2)
		style.write(page, vg.Point{X: middle.Y, Y: -(page.Min.X + c.left + style.Size/2)}, centred, style.abridge(c.yLabel, size.Y+stripGap))
		page.Pop()
	}
}
