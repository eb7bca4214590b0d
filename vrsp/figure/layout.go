package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Distances on the page, in points.
const (
	margin      vg.Length = 4  // around the figure
	columnGap   vg.Length = 8  // between panels
	rowGap      vg.Length = 6  // between rows of panels, and around the grid
	stripGap    vg.Length = 3  // between the plots of a panel
	titleRoom   vg.Length = 12 // above a plot with a title
	sampleWidth vg.Length = 14 // of a mark in the legend
	leastData   vg.Length = 12 // that a plot's data gets either way
)

// layout is a figure measured for one size.
type layout struct {
	cells          []*cell
	columns        int
	stripsPerPanel int
	title, caption []string
	legend         [][]entry
	size           vg.Point
	warnings       []string
}

// Size returns the width and the height at which the figure is saved.
func (f *Figure) Size() (width, height vg.Length) {
	if f.err != nil {
		return 0, 0
	}
	size := f.layout(cmp.Or(f.Width, Page), f.Height).size
	return size.X, size.Y
}

// Draw draws the figure to fill a gonum canvas of your own.
func (f *Figure) Draw(c draw.Canvas) {
	if f.err == nil {
		f.layout(c.Size().X, c.Size().Y).draw(c)
	}
}

// layout takes the height that the panels need if the given one is 0.
func (f *Figure) layout(width, height vg.Length) *layout {
	inner := width - 2*margin
	l := &layout{
		columns: f.columns(inner), size: vg.Point{X: width, Y: height},
		title: titleText.wrap(f.Title, inner), caption: noteText.wrap(f.Caption, inner), legend: flow(f.legend, inner),
	}
	for _, p := range f.panels {
		l.stripsPerPanel = max(l.stripsPerPanel, len(p))
	}
	for i, p := range f.panels {
		for j, s := range p {
			c := &cell{Plot: *s.Plot, strip: s, row: i/l.columns*l.stripsPerPanel + j, column: i % l.columns, inner: j+1 < len(p)}
			c.title, c.xLabel, c.yLabel = s.Title.Text, s.X.Label.Text, s.Y.Label.Text
			c.Title.Text, c.X.Label.Text, c.Y.Label.Text = "", "", ""
			c.data.Max = vg.Point{X: inner / vg.Length(l.columns), Y: s.height}
			l.cells = append(l.cells, c)
		}
		l.warnings = append(l.warnings, fitLogAxes(l.cells[len(l.cells)-len(p):])...)
	}
	slices.Sort(l.warnings)
	l.warnings = slices.Compact(l.warnings)
	for _, c := range l.cells {
		c.xTicker, c.yTicker = c.X.Tick.Marker, c.Y.Tick.Marker
	}
	l.shareLabels()
	// Ticks depend on the room for the data, and that room on the ticks' labels.
	for range 3 {
		for _, c := range l.cells {
			c.fitAxes()
		}
		l.placeColumns()
		l.placeRows(height)
	}
	return l
}

// columns prefers a number that fills the last row too.
func (f *Figure) columns(width vg.Length) int {
	n := len(f.panels)
	if f.Columns > 0 {
		return min(f.Columns, max(1, n))
	}
	most := max(1, min(n, int(width/max(1, f.minWidth))))
	if n <= 12 {
		most = min(most, 3)
	}
	if most > 2 && n%most != 0 && n%(most-1) == 0 {
		return most - 1
	}
	return most
}

func (e entry) width() vg.Length { return sampleWidth + 3 + smallText.width(e.text) + 9 }

// flow breaks a legend into lines.
func flow(entries []entry, width vg.Length) [][]entry {
	var lines [][]entry
	var left vg.Length
	for _, e := range entries {
		e.text = smallText.shorten(e.text, width-sampleWidth-3)
		if e.width()-9 > left {
			lines, left = append(lines, nil), width
		}
		lines[len(lines)-1], left = append(lines[len(lines)-1], e), left-e.width()
	}
	return lines
}

// shareLabels drops an axis label that the plot to the left, or below, has too.
func (l *layout) shareLabels() {
	grid := map[[2]int]*cell{}
	for _, c := range l.cells {
		grid[[2]int{c.row, c.column}] = c
	}
	for _, c := range l.cells {
		if left := grid[[2]int{c.row, c.column - 1}]; left != nil && left.strip.Y.Label.Text == c.yLabel {
			c.yLabel = ""
		}
		if under := grid[[2]int{c.row + l.stripsPerPanel, c.column}]; under != nil && under.strip.X.Label.Text == c.xLabel {
			c.xLabel = ""
		}
	}
}

// track is a row or a column: its data, and the room before and after that.
type track struct{ before, data, after vg.Length }

// spread scales the data of the tracks to fill a length, and returns where each begins.
func spread(tracks []track, length vg.Length) []vg.Length {
	var data vg.Length
	for _, t := range tracks {
		length, data = length-t.before-t.after, data+t.data
	}
	starts := make([]vg.Length, len(tracks))
	var at vg.Length
	for i := range tracks {
		t := &tracks[i]
		if t.data > 0 {
			t.data = max(leastData, t.data*length/data)
		}
		starts[i], at = at+t.before, at+t.before+t.data+t.after
	}
	return starts
}

func columnsGap(column int) vg.Length { return min(vg.Length(column), 1) * columnGap }

func (l *layout) placeColumns() {
	tracks := make([]track, l.columns)
	for _, c := range l.cells {
		t, r := &tracks[c.column], c.outline()
		before := columnsGap(c.column) + labelRoom(c.yLabel, c.Y) + c.data.Min.X - r.Min.X
		*t = track{max(t.before, before), 1, max(t.after, r.Max.X-c.data.Max.X)}
	}
	starts := spread(tracks, l.size.X-2*margin)
	for _, c := range l.cells {
		c.data.Min.X = margin + starts[c.column]
		c.data.Max.X = c.data.Min.X + tracks[c.column].data
		c.left = c.data.Min.X - tracks[c.column].before + columnsGap(c.column)
	}
}

func (l *layout) placeRows(height vg.Length) {
	tracks := make([]track, 1+slices.MaxFunc(l.cells, func(a, b *cell) int { return a.row - b.row }).row)
	for _, c := range l.cells {
		t, r := &tracks[c.row], c.outline()
		before, after := max(3, r.Max.Y-c.data.Max.Y), c.data.Min.Y-r.Min.Y+labelRoom(c.xLabel, c.X)+rowGap
		if c.title != "" {
			before = titleRoom + 2
		}
		if c.inner {
			after += stripGap - rowGap
		}
		*t = track{max(t.before, before), max(t.data, c.strip.height), max(t.after, after)}
	}
	head := margin + vg.Length(len(l.title))*titleRoom + vg.Length(len(l.legend))*legendLeading
	foot := margin + vg.Length(len(l.caption))*noteText.leading()
	if height == 0 {
		height = head + foot
		for _, t := range tracks {
			height += t.before + t.data + t.after
		}
	}
	l.size.Y = vg.Length(math.Ceil(float64(height)))
	starts := spread(tracks, l.size.Y-head-foot)
	for _, c := range l.cells {
		c.data.Max.Y = l.size.Y - head - starts[c.row]
		c.data.Min.Y = c.data.Max.Y - tracks[c.row].data
		c.bottom = c.outline().Min.Y - labelRoom(c.xLabel, c.X)
	}
}

const legendLeading vg.Length = 11

func (l *layout) draw(page draw.Canvas) {
	page.SetColor(white)
	page.Fill(page.Path())
	at := func(x, y vg.Length) vg.Point { return page.Min.Add(vg.Point{X: x, Y: y}) }
	y := l.size.Y - margin
	for _, line := range l.title {
		titleText.write(page, at(margin, y-titleRoom/2), flushLeft, line)
		y -= titleRoom
	}
	for _, line := range l.legend {
		x := margin
		for _, e := range line {
			e.mark.sample(page, at(x+sampleWidth/2, y-legendLeading/2))
			smallText.write(page, at(x+sampleWidth+3, y-legendLeading/2), flushLeft, e.text)
			x += e.width()
		}
		y -= legendLeading
	}
	for _, c := range l.cells {
		c.draw(page)
	}
	for i, line := range l.caption {
		noteText.write(page, at(margin, margin+(vg.Length(len(l.caption)-i)-0.5)*noteText.leading()), flushLeft, line)
	}
}
