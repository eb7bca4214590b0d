package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// Deltas draws the vehicles saved, the gain in occupancy and the rise in cost
// against α or ε, by scenario or else by group, as Means does. In a mixed fleet it draws
// the room saved in place of the vehicles.
func Deltas(runs vrsp.Runs) *Figure {
	table, by := runs.Frame(), ""
	if table.Err() != nil {
		return &Figure{err: table.Err()}
	}
	if table.Col("group").Count() == table.Nrow() {
		by = "group"
	}
	if table.GroupBy("scenario").Count().Nrow() > 1 {
		by = "scenario"
	}
	saved := "vehicles_saved"
	if slices.ContainsFunc(runs, func(s *vrsp.Solution) bool { return byRoom(s.Instance) }) {
		saved = "room_saved"
	}
	var charts []meansChart
	for _, x := range []string{"alpha", "epsilon", "max_vehicles", "max_room"} {
		if rows := table.Filter(x, frame.Neq, nil); rows.Nrow() > 0 {
			for _, column := range []string{saved, "occupancy_gain", "cost_rise"} {
				charts = append(charts, meansChart{rows, x, by, column})
			}
		}
	}
	return ofMeans(charts, table, by)
}

// Means draws, in a panel for each named column of a frame, its rows and their
// mean at each value of the column x, with a 95% bootstrap interval. The values
// are evenly spaced. The column by, unless it is "", splits the rows into series.
// If the frame has a column layout, rows of one layout are resampled together.
func Means(table *frame.Frame, x, by string, columns ...string) *Figure {
	if table == nil {
		return errorf("there is no frame")
	}
	charts := make([]meansChart, len(columns))
	for i, column := range columns {
		charts[i] = meansChart{table, x, by, column}
	}
	return ofMeans(charts, table, by)
}

func ofMeans(charts []meansChart, table *frame.Frame, by string) *Figure {
	series := []string{""}
	if by != "" {
		series = table.GroupBy(by).Count().Col(by).Records()
	}
	var panels []panel
	minWidth := vg.Length(150)
	for _, c := range charts {
		p, err := c.panel(series)
		if err != nil {
			return &Figure{err: err}
		}
		panels = append(panels, p)
		if c.sideways() {
			minWidth = 230
		}
	}
	f := newFigure(panels, minWidth, table)
	if by != "" {
		for i, name := range valueNames(table.GroupBy(by).Count().Col(by)) {
			f.key(true, joined(" ", columnLabel(by), name), seriesMark(i))
		}
	}
	return f.key(by == "", say("Mean"), seriesMark(0)).key(true, say("Single result"), mark{shape: circle, fill: silver, radius: 1.1}).
		explain(say("Means over the results with a plan, with 95% bootstrap intervals."))
}

// valueNames labels the distinct values of a column.
func valueNames(values frame.Series) []phrase {
	if values.Name() == "scenario" {
		return text.Each(values.Records(), scenarioName)
	}
	if values.Type() != frame.Float {
		return text.Each(values.Records(), named)
	}
	return text.Each(distinctNumbers(values.Float(), 4), func(digits string) phrase { return numeral("%s", digits) })
}

// meansChart is one panel of Means.
type meansChart struct {
	rows          *frame.Frame
	x, by, column string
}

// sideways reports whether x is text, which is easier to read down the side.
func (c meansChart) sideways() bool { return c.rows.Col(c.x).Type() == frame.String }

func (c meansChart) panel(series []string) (panel, error) {
	keys, bootstrap := []string{c.x}, frame.Bootstrap{}
	if c.by != "" {
		keys = append(keys, c.by)
	}
	if c.rows.Col("layout").Err() == nil {
		bootstrap.Cluster = "layout"
	}
	if !c.sideways() {
		c.rows = c.rows.Arrange(frame.Sort(c.x))
	}
	means := c.rows.GroupBy(keys...).MeanInterval(bootstrap, c.column)
	if means.Err() != nil {
		return nil, means.Err()
	}
	if c.rows.Col(c.column).Count() == 0 {
		return panel{notice(columnLabel(c.column), say("No result has a value")).high(60)}, nil
	}
	values := means.GroupBy(c.x).Count().Col(c.x)
	p := c.axes(values, len(series))
	p.Add(layer(func(pen *pen) { c.draw(pen, means, values.Records(), series) }))
	return panel{p}, nil
}

func (c meansChart) axes(values frame.Series, series int) strip {
	p, names, height := newPlot(nil, columnLabel(c.x), columnLabel(c.column)), valueNames(values), vg.Length(115)
	categories, measure := &p.X, &p.Y
	if c.sideways() {
		p = newPlot(nil, columnLabel(c.column), nil)
		categories, measure, height = &p.Y, &p.X, vg.Length(len(names)*(8+5*series))
		downwards(categories)
		p.heightAt = func(t *theme, _ vg.Length) (height vg.Length) {
			for _, name := range names {
				height = max(height, vg.Length(len(names))*t.small.height(t.small.wrap(t.text(name), mostLaneName)))
			}
			return height
		}
	}
	lanes(categories, names)
	cover(measure, 0.04, 0.05, append(c.rows.Col(c.column).Float(), 0)...)
	return p.high(height)
}

// draw sets the series side by side within each value's lane.
func (c meansChart) draw(p *pen, means *frame.Frame, values, series []string) {
	place := func(lane, measure float64) xy {
		if c.sideways() {
			return xy{measure, lane}
		}
		return xy{lane, measure}
	}
	for lane := 0.5; lane < float64(len(values)); lane += 2 {
		low, high := min(p.plot.X.Min, p.plot.Y.Min), max(p.plot.X.Max, p.plot.Y.Max)
		a, b := place(lane, low), place(lane+1, high)
		p.box(mark{fill: haze}, a.x, a.y, b.x, b.y)
	}
	if c.rows.Col(c.column).Min() < 0 {
		p.line(stroke(silver, 0.5), place(-0.5, 0), place(float64(len(values))-0.5, 0))
	}
	lanes, kinds := c.lanes(c.rows, values, series)
	for i, value := range c.rows.Col(c.column).Float() {
		if at := place(lanes[i], value); finite(value) {
			p.marker(mark{shape: seriesMark(kinds[i]).shape, radius: 1.1, fill: blend(seriesColours[kinds[i]%len(seriesColours)], white, 0.68)}, at.x, at.y)
		}
	}
	lanes, kinds = c.lanes(means, values, series)
	low, high := means.Col(c.column+"_low").Float(), means.Col(c.column+"_high").Float()
	for i, mean := range means.Col(c.column).Float() {
		m := seriesMark(kinds[i])
		if finite(low[i]) && finite(high[i]) {
			p.line(p.lineOf(m), place(lanes[i], low[i]), place(lanes[i], high[i]))
		}
		if at := place(lanes[i], mean); finite(mean) {
			p.marker(m, at.x, at.y)
		}
	}
}

// lanes returns, for each row, where it lies on the axis of x, and its series.
func (c meansChart) lanes(rows *frame.Frame, values, series []string) (lanes []float64, kinds []int) {
	kinds = make([]int, rows.Nrow())
	if c.by != "" {
		for i, name := range rows.Col(c.by).Records() {
			kinds[i] = slices.Index(series, name)
		}
	}
	for i, value := range rows.Col(c.x).Records() {
		lanes = append(lanes, float64(slices.Index(values, value))+0.75*((float64(kinds[i])+0.5)/float64(len(series))-0.5))
	}
	return lanes, kinds
}
