package figure

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// A user may make any axis logarithmic after its range and ticks were chosen for
// a linear one, and gonum panics if such an axis meets a value of 0 or less. This
// file fits the axis to its new scale, on the layout's copy of the plot.

const (
	cutWarning  = "a logarithmic axis leaves out values of 0 or less"
	keptWarning = "an axis of names, of evenly spaced values or of a map is not made logarithmic"
)

// axisOf picks one of a plot's two axes.
type axisOf func(*plot.Plot) *plot.Axis

func xAxis(p *plot.Plot) *plot.Axis { return &p.X }
func yAxis(p *plot.Plot) *plot.Axis { return &p.Y }

func isLog(scale plot.Normalizer) bool {
	switch s := scale.(type) {
	case plot.LogScale, *plot.LogScale, positiveScale:
		return true
	case plot.InvertedScale:
		return isLog(s.Normalizer)
	case *plot.InvertedScale:
		return isLog(s.Normalizer)
	}
	return false
}

// fitLogAxes fits the logarithmic axes of one panel, and returns its warnings.
func fitLogAxes(cells []*cell) []string {
	warnings := fitLogAxis(cells, xAxis)
	for _, c := range cells {
		warnings = append(warnings, fitLogAxis([]*cell{c}, yAxis)...)
	}
	return warnings
}

// fitLogAxis makes an axis that cells share logarithmic in all, if it is in one.
func fitLogAxis(cells []*cell, of axisOf) (warnings []string) {
	i := slices.IndexFunc(cells, func(c *cell) bool { return isLog(of(&c.Plot).Scale) })
	if i < 0 {
		return nil
	}
	shared, made := *of(&cells[i].Plot), of(&cells[i].strip.made)
	_, ofLanes := made.Tick.Marker.(laneTicks)
	if ofLanes || cells[i].strip.square || cells[i].strip.drawing() {
		for _, c := range cells {
			axis, made := of(&c.Plot), of(&c.strip.made)
			axis.Scale, axis.Tick.Marker = made.Scale, made.Tick.Marker
		}
		if cells[i].strip.drawing() {
			return nil // it shows no data
		}
		return []string{keptWarning}
	}
	low, high := min(shared.Min, shared.Max), max(shared.Min, shared.Max)
	switch {
	case !finite(low) || !finite(high): // a plot with no data
		low, high = 1, 10
	case high <= 0:
		low, high, warnings = 1, 10, []string{cutWarning}
	case low <= 0:
		low, warnings = leastPositive(cells, of, high)/2, []string{cutWarning}
	case low == high:
		low, high = low/2, high*2
	}
	for _, c := range cells {
		axis := of(&c.Plot)
		axis.Min, axis.Max, axis.Scale = low, high, positiveScale{shared.Scale}
		axis.Tick.Marker = tickerForLog(axis.Tick.Marker, low, high)
	}
	return warnings
}

// positiveScale puts values of 0 or less far beyond the lower end of a
// logarithmic axis, where they are clipped.
type positiveScale struct{ plot.Normalizer }

// Normalize implements plot.Normalizer.
func (s positiveScale) Normalize(low, high, x float64) float64 {
	const tiny = 1e-300
	return s.Normalizer.Normalize(max(low, tiny), max(high, tiny), max(x, tiny))
}

// leastPositive returns the least positive value that cells draw along an axis,
// or high if that is less. A plot does not give out its data, so it is drawn once
// on a scale that watches.
func leastPositive(cells []*cell, of axisOf, high float64) float64 {
	watch := &watchingScale{least: high}
	for _, c := range cells {
		p := c.Plot
		p.HideAxes()
		p.X.Scale, p.Y.Scale = plot.LinearScale{}, plot.LinearScale{}
		of(&p).Scale = watch
		p.Draw(draw.NewCanvas(&recorder.Canvas{}, c.data.Max.X, c.data.Max.Y))
	}
	return watch.least
}

// watchingScale is linear, and remembers the least positive value that it placed.
type watchingScale struct{ least float64 }

// Normalize implements plot.Normalizer.
func (s *watchingScale) Normalize(low, high, x float64) float64 {
	if x > 0 {
		s.least = min(s.least, x)
	}
	return plot.LinearScale{}.Normalize(low, high, x)
}

// tickerForLog replaces a ticker that is made for a linear axis, or that would
// put fewer than two numbers on this one.
func tickerForLog(ticker plot.Ticker, low, high float64) plot.Ticker {
	switch t := ticker.(type) {
	case roundTicks:
		if t.opening == nil {
			return logTicks{whole: t.whole}
		}
	case plot.DefaultTicks, *plot.DefaultTicks:
		return logTicks{}
	case plot.LogTicks, *plot.LogTicks:
		numbers := slices.DeleteFunc(t.Ticks(low, high), func(tick plot.Tick) bool { return tick.IsMinor() || tick.Value < low || tick.Value > high })
		if len(numbers) < 2 {
			return logTicks{}
		}
	}
	return ticker
}

// logTicks are at each power of ten, and over a short range at twice and five
// times each. Over less than one power of ten they are roundTicks.
type logTicks struct {
	whole bool // only at whole numbers
}

// Ticks implements plot.Ticker.
func (l logTicks) Ticks(low, high float64) []plot.Tick { return l.over(low, high).Ticks(low, high) }

func (l logTicks) fit(axis plot.Axis, length vg.Length, size func(string) vg.Length) []plot.Tick {
	return l.over(axis.Min, axis.Max).fit(axis, length, size)
}

func (l logTicks) over(low, high float64) fitter {
	const shortRange = 300
	if low <= 0 || high/low < 10 {
		return roundTicks{whole: l.whole}
	}
	factors := []float64{1}
	if high/low < shortRange {
		factors = []float64{1, 2, 5}
	}
	var ticks namedTicks
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high); power++ {
		for _, factor := range factors {
			if x := factor * math.Pow(10, power); x >= 1 || !l.whole {
				ticks = append(ticks, plot.Tick{Value: x, Label: strconv.FormatFloat(x, 'g', 6, 64)})
			}
		}
	}
	return ticks
}

// valueAt returns the value at a share of an axis's length.
func valueAt(axis plot.Axis, share float64) float64 {
	if isLog(axis.Scale) {
		return axis.Min * math.Pow(axis.Max/axis.Min, share)
	}
	return axis.Min + share*(axis.Max-axis.Min)
}
