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
	margin    vg.Length = 4  // around the figure
	columnGap vg.Length = 8  // between panels
	rowGap    vg.Length = 6  // between rows of panels, and around the grid
	stripGap  vg.Length = 3  // between the plots of a panel
	leastData vg.Length = 12 // that a plot's data gets either way
)

// layout is a figure measured for one size.
type layout struct {
	theme          *theme
	cells          []*cell
	columns        int
	stripsPerPanel int
	title, caption []string
	legend         legend
	size           vg.Point // before the theme scales it
	warnings       []string
}

// Size returns the width and the height at which the figure is saved.
func (f *Figure) Size() (width, height vg.Length) {
	t, err := f.Style.theme()
	if f.err != nil || err != nil {
		return 0, 0
	}
	size := f.layout(t, cmp.Or(f.Width, Page), f.Height).pageSize()
	return size.X, size.Y
}

// Draw draws the figure to fill a gonum canvas of your own.
func (f *Figure) Draw(c draw.Canvas) {
	t, err := f.Style.theme()
	if f.err == nil && err == nil {
		f.layout(t, c.Size().X, c.Size().Y).draw(c)
	}
}

func (l *layout) pageSize() vg.Point { return l.size.Scale(l.theme.scale) }

// layout takes the height that the panels need if the given one is 0. Larger text
// is laid out as the usual text on a smaller page.
func (f *Figure) layout(t *theme, width, height vg.Length) *layout {
	width, height = width/t.scale, height/t.scale
	inner := width - 2*margin
	l := &layout{
		theme: t, columns: f.columns(inner), size: vg.Point{X: width, Y: height}, legend: flow(t, f.legend, inner),
		title: t.heading.wrap(t.text(named(f.Title)), inner), caption: t.note.wrap(t.reworded(f.Caption, f.caption), inner),
	}
	for _, p := range f.panels {
		l.stripsPerPanel = max(l.stripsPerPanel, len(p))
	}
	for i, p := range f.panels {
		for j, s := range p {
			c := newCell(t, s)
			c.row, c.column, c.inner = i/l.columns*l.stripsPerPanel+j, i%l.columns, j+1 < len(p)
			c.data.Max = vg.Point{X: inner / vg.Length(l.columns), Y: c.height()}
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
	// So it is with the lines that a title or an axis label takes.
	for range 3 {
		for _, c := range l.cells {
			c.fitAxes(inner / vg.Length(l.columns))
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

// shareLabels drops an axis label that the plot to the left, or below, has too.
func (l *layout) shareLabels() {
	grid := map[[2]int]*cell{}
	for _, c := range l.cells {
		grid[[2]int{c.row, c.column}] = c
	}
	for _, c := range slices.Backward(l.cells) {
		if left := grid[[2]int{c.row, c.column - 1}]; left != nil && left.yLabel.text == c.yLabel.text {
			c.yLabel.text = ""
		}
	}
	for _, c := range l.cells {
		if under := grid[[2]int{c.row + l.stripsPerPanel, c.column}]; under != nil && under.xLabel.text == c.xLabel.text {
			c.xLabel.text = ""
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
		c.yLabel.wrap(c.data.Size().Y + stripGap)
		before := columnsGap(c.column) + c.yLabel.room() + c.data.Min.X - r.Min.X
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
		c.title.wrap(c.data.Size().X + margin/2)
		c.xLabel.wrap(c.data.Size().X + margin)
		before, after := max(3, r.Max.Y-c.data.Max.Y, c.title.room()+1), c.data.Min.Y-r.Min.Y+c.xLabel.room()+rowGap
		if c.inner {
			after += stripGap - rowGap
		}
		*t = track{max(t.before, before), max(t.data, c.height()), max(t.after, after)}
	}
	head := margin + l.theme.heading.height(l.title) + l.legend.height
	foot := margin + l.theme.note.height(l.caption)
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
		c.bottom = c.outline().Min.Y - c.xLabel.room()
	}
}

func (l *layout) draw(on draw.Canvas) {
	t := l.theme
	page := draw.Canvas{Canvas: themedCanvas{on.Canvas, t}, Rectangle: vg.Rectangle{Min: on.Min.Scale(1 / t.scale), Max: on.Max.Scale(1 / t.scale)}}
	if t.scale != 1 {
		page.Push()
		defer page.Pop()
		page.Scale(float64(t.scale), float64(t.scale))
	}
	page.SetColor(white)
	page.Fill(page.Path())
	top := page.Min.Add(vg.Point{X: margin, Y: l.size.Y - margin})
	t.heading.writeLines(page, top, flushLeft, l.title)
	l.legend.draw(t, page, top.Sub(vg.Point{Y: t.heading.height(l.title)}))
	for _, c := range l.cells {
		c.draw(page)
	}
	t.note.writeLines(page, page.Min.Add(vg.Point{X: margin, Y: margin + t.note.height(l.caption)}), flushLeft, l.caption)
}
