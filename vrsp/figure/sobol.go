package figure

import (
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

var (
	firstOrderMark = mark{fill: sky}
	totalMark      = mark{fill: blue, hatch: rising}
	whiskerMark    = mark{line: stroke(ink, 0.7)}
)

// Sobol draws the frame of Sample.Indices, a panel for each of its columns: for
// each setting, the first-order and the total index with their intervals.
func Sobol(indices *frame.Frame) *Figure {
	if indices == nil {
		return errorf("there is no frame")
	}
	if err := indices.Select("column", "setting", "first", "first_low", "first_high", "total", "total_low", "total_high", "samples", "used").Err(); err != nil {
		return &Figure{err: err}
	}
	columns := indices.GroupBy("column").Count().Col("column").Records()
	// All panels share one scale. A small sample's intervals may reach far beyond
	// what a share can be, and are cut off.
	left := min(0, indices.Col("first").Min(), max(-0.5, indices.Col("first_low").Min()))
	right := max(1, indices.Col("first").Max(), indices.Col("total").Max(), min(1.5, max(indices.Col("first_high").Max(), indices.Col("total_high").Max())))
	var panels []panel
	for _, column := range columns {
		panels = append(panels, sobolPanel(indices.Filter("column", frame.Eq, column), columnLabel(column), left, right))
	}
	return newFigure(panels, 200, indices).
		key(true, say("By itself (first-order)"), firstOrderMark).key(true, say("With its interactions (total)"), totalMark).key(true, say("95% interval"), whiskerMark).
		explain(say("Sobol indices from {1} samples, with bootstrap intervals.", numeral("%.0f", indices.Col("samples").Max())))
}

func sobolPanel(rows *frame.Frame, title phrase, left, right float64) panel {
	names := text.Each(rows.Col("setting").Records(), columnLabel)
	height := vg.Length(max(40, 20*len(names)))
	if rows.Col("total").Count() == 0 {
		words := say("It does not vary")
		if rows.Col("used").Max() < 2 {
			words = say("Too few samples have a value")
		}
		return panel{notice(title, words).high(height)}
	}
	p := newPlot(title, say("Share of the variance"), nil)
	downwards(&p.Y)
	lanes(&p.Y, names)
	cover(&p.X, 0.02, 0.02, left, right)
	p.Add(layer(func(pen *pen) {
		pen.upright(stroke(mist, 0.5), 1)
		for _, bar := range []struct {
			column string
			mark   mark
			offset float64
		}{{"first", firstOrderMark, -0.18}, {"total", totalMark, 0.18}} {
			low, high := rows.Col(bar.column+"_low").Float(), rows.Col(bar.column+"_high").Float()
			for lane, index := range rows.Col(bar.column).Float() {
				y := float64(lane) + bar.offset
				if finite(index) {
					pen.box(bar.mark, 0, y-0.17, index, y+0.17)
				}
				if finite(low[lane]) && finite(high[lane]) {
					pen.line(whiskerMark.line, xy{low[lane], y}, xy{high[lane], y})
				}
			}
		}
		pen.upright(stroke(grey, 0.5), 0)
	}))
	return panel{p.high(height)}
}
