package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// cell is a plot at its place in the grid. It is a copy, so that laying it out
// changes nothing that the user holds.
type cell struct {
	plot.Plot
	strip strip
	theme *theme
	// The layout writes these itself, in line with those of the other cells.
	title, xLabel, yLabel paragraph
	left, bottom          vg.Length // where the axis labels go
	row, column           int       // rows count strips, not panels
	inner                 bool      // it shares its x axis with the plot below
	data                  vg.Rectangle
	xTicker, yTicker      plot.Ticker // before fitAxes fixed the ticks
}

// paragraph is a title or an axis label, on as many lines as it needs.
type paragraph struct {
	style lettering
	text  string
	lines []string
}

func (p *paragraph) wrap(width vg.Length) { p.lines = p.style.wrap(p.text, width) }

func (p paragraph) room() vg.Length {
	if p.lines == nil {
		return 0
	}
	return p.style.height(p.lines) + 2
}

func newCell(t *theme, s strip) *cell {
	c := &cell{Plot: *s.Plot, strip: s, theme: t}
	for _, style := range []*text.Style{
		&c.Title.TextStyle, &c.Legend.TextStyle, &c.X.Label.TextStyle, &c.Y.Label.TextStyle, &c.X.Tick.Label, &c.Y.Tick.Label,
	} {
		t.restyle(style)
	}
	c.title = paragraph{style: t.letteringOf(c.Title.TextStyle), text: t.reworded(c.Title.Text, s.title)}
	c.xLabel = paragraph{style: t.letteringOf(c.X.Label.TextStyle), text: t.reworded(c.X.Label.Text, s.xLabel)}
	c.yLabel = paragraph{style: t.letteringOf(c.Y.Label.TextStyle), text: t.reworded(c.Y.Label.Text, s.yLabel)}
	c.Title.Text, c.X.Label.Text, c.Y.Label.Text = "", "", ""
	return c
}

// height returns what the data needs. A plot grows a little to keep its y label on
// one line, and as much as it takes to keep it on two.
func (c *cell) height() vg.Length {
	const stretch = 1.35
	height, label := c.strip.height, c.yLabel.style.width(c.yLabel.text)
	if c.strip.heightAt != nil {
		height = max(height, c.strip.heightAt(c.theme, c.data.Size().X))
	}
	if label > stretch*height {
		label = c.yLabel.style.twoLines(c.yLabel.text)
	}
	return max(height, label)
}

// fitAxes chooses ticks for the room that the data now has, in a column of some width.
func (c *cell) fitAxes(column vg.Length) {
	size := c.data.Size()
	if c.strip.square {
		x, y := c.strip.X, c.strip.Y
		unit := max((x.Max-x.Min)/float64(size.X), (y.Max-y.Min)/float64(size.Y))
		c.X.Min, c.X.Max = (x.Min+x.Max-unit*float64(size.X))/2, (x.Min+x.Max+unit*float64(size.X))/2
		c.Y.Min, c.Y.Max = (y.Min+y.Max-unit*float64(size.Y))/2, (y.Min+y.Max+unit*float64(size.Y))/2
	}
	across := func(label string) vg.Length { return c.X.Tick.Label.Width(label) + 3 }
	down := func(label string) vg.Length {
		return vg.Length(1+strings.Count(label, "\n"))*c.Y.Tick.Label.Font.Size + 0.5
	}
	xTicks := c.ticks(c.xTicker, c.X, size.X, max(size.X/vg.Length(c.X.Max-c.X.Min), leastLaneName), across)
	for i := range xTicks {
		if c.inner {
			xTicks[i].Label = ""
		}
	}
	c.X.Tick.Marker, c.Y.Tick.Marker = xTicks, c.ticks(c.yTicker, c.Y, size.Y, min(mostLaneName, 0.45*column), down)
}

// The widths at which the name of a lane goes on to another line.
const leastLaneName, mostLaneName vg.Length = 60, 110

// ticks returns those of an axis of some length, in the words of the theme.
func (c *cell) ticks(ticker plot.Ticker, axis plot.Axis, length, nameWidth vg.Length, size func(string) vg.Length) plot.ConstantTicks {
	var ticks []plot.Tick
	switch ticker := ticker.(type) {
	case laneTicks:
		for _, lane := range ticker {
			lines := c.theme.letteringOf(axis.Tick.Label).wrap(c.theme.text(lane.name), nameWidth)
			ticks = append(ticks, plot.Tick{Value: lane.at, Label: strings.Join(lines, "\n")})
		}
		return thinned(ticks, axis, length, size)
	case fitter:
		ticks = ticker.fit(axis, length, size)
	default: // the user's own
		ticks = slices.Clone(ticker.Ticks(sanitized(axis)))
	}
	for i, tick := range ticks {
		if _, err := strconv.ParseFloat(strings.TrimSuffix(tick.Label, "%"), 64); err == nil {
			ticks[i].Label = c.theme.decimal(tick.Label)
		} else {
			ticks[i].Label = c.theme.text(named(tick.Label))
		}
	}
	return ticks
}

// sanitized returns the range that gonum draws for an axis with one value or none.
func sanitized(axis plot.Axis) (low, high float64) {
	for _, end := range []*float64{&axis.Min, &axis.Max} {
		if math.IsInf(*end, 0) {
			*end = 0
		}
	}
	if axis.Min == axis.Max {
		return axis.Min - 1, axis.Max + 1
	}
	return min(axis.Min, axis.Max), max(axis.Min, axis.Max)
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

func (c *cell) draw(page draw.Canvas) {
	c.Draw(draw.Canvas{Canvas: page.Canvas, Rectangle: c.outline().Add(page.Min)})
	data := c.data.Add(page.Min)
	middle := data.Min.Add(data.Max).Scale(0.5)
	c.title.style.writeLines(page, vg.Point{X: data.Min.X, Y: data.Max.Y + c.title.room()}, flushLeft, c.title.lines)
	c.xLabel.style.writeLines(page, vg.Point{X: middle.X, Y: page.Min.Y + c.bottom + c.xLabel.style.height(c.xLabel.lines)}, centred, c.xLabel.lines)
	if c.yLabel.lines != nil {
		page.Push()
		page.Rotate(math.Pi / 2)
		c.yLabel.style.writeLines(page, vg.Point{X: middle.Y, Y: 1 - page.Min.X - c.left}, centred, c.yLabel.lines)
		page.Pop()
	}
}
