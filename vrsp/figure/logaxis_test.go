package figure_test

import (
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/crossdock/crossdock/vrsp/figure"
	"github.com/crossdock/crossdock/vrsp/frame"
)

// withLog makes the axes "x", "y" or "xy" of every plot logarithmic, with gonum's
// ticker for such axes unless that is nil.
func withLog(f *figure.Figure, axes string, ticker plot.Ticker) *figure.Figure {
	for _, p := range f.Plots() {
		for _, name := range axes {
			axis := map[rune]*plot.Axis{'x': &p.X, 'y': &p.Y}[name]
			axis.Scale = plot.LogScale{}
			if ticker != nil {
				axis.Tick.Marker = ticker
			}
		}
	}
	return f
}

func scatter(points ...plotter.XY) *figure.Figure {
	p := plot.New()
	if len(points) > 0 {
		p.Add(must(plotter.NewScatter(plotter.XYs(points))))
	}
	return figure.Of(p)
}

func meansOf(x []float64, y ...float64) *figure.Figure {
	return figure.Means(frame.New(frame.Floats("x", x...), frame.Floats("y", y...)), "x", "", "y")
}

func TestEveryFigureTakesLogAxes(t *testing.T) {
	for axes, ticker := range map[string]plot.Ticker{"x": nil, "y": nil, "xy": plot.LogTicks{}} {
		for name, f := range gallery(t) {
			if f.Err() != nil || strings.HasPrefix(name, "many") {
				continue
			}
			if svg := svgOf(t, withLog(f, axes, ticker)); regexp.MustCompile(`NaN|Inf[, )]`).MatchString(svg) {
				t.Errorf("%s with log %s has a coordinate that is no number", name, axes)
			}
		}
	}
}

func TestLogAxesHaveNumbersAndSayWhatTheyLeaveOut(t *testing.T) {
	const cut, kept = "leaves out values of 0 or less", "is not made logarithmic"
	front, ticks := storedFront(t), plot.LogTicks{}
	chosen := withLog(figure.Costs(front), "y", nil)
	chosen.Plots()[0].Y.Min = 1
	for name, c := range map[string]struct {
		figure        *figure.Figure
		text, warning string
	}{
		"front":            {withLog(figure.Front(front), "y", ticks), "350 400 450", ""},
		"costs":            {withLog(figure.Costs(front), "y", nil), "200 300 400", cut},
		"a chosen range":   {chosen, "1 10 100", ""},
		"means":            {withLog(meansOf([]float64{1, 2, 3}, 0, 30, 40000), "y", nil), "100 1000 10000", cut},
		"lanes":            {withLog(meansOf([]float64{7, 8, 9}, 1, 2, 3), "x", ticks), "7 8 9", kept},
		"a map":            {withLog(figure.Routes(front.Fullest()), "xy", nil), "-10 0 10", kept},
		"one point":        {withLog(scatter(plotter.XY{X: 1, Y: 0.5}), "xy", ticks), "0.4 0.5 0.6", ""},
		"no point":         {withLog(scatter(), "xy", nil), "1 2 5 10", ""},
		"nothing positive": {withLog(scatter(plotter.XY{X: 1, Y: -3}), "y", nil), "1 2 5 10", cut},
	} {
		text, warnings := textOf(t, svgOf(t, c.figure)), strings.Join(c.figure.Warnings(), "\n")
		if !strings.Contains(text, c.text) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %q with %q, want %q with %q", name, text, warnings, c.text, c.warning)
		}
	}
}

func TestMeansTellsItsValuesApart(t *testing.T) {
	for want, x := range map[string][]float64{
		"10000 10001": {10000, 10001}, "0.5 123456": {0.5, 123456}, "0.10001 0.10002": {0.10001, 0.10002},
		"0.3333 0.6667": {1.0 / 3, 2.0 / 3}, "10000.2 10000.4": {10000.2, 10000.4},
	} {
		if text := textOf(t, svgOf(t, meansOf(x, 1, 2))); !strings.Contains(text, want) {
			t.Errorf("no %q in %q", want, text)
		}
	}
}
