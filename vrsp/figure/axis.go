package figure

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// cover sets an axis to the finite values, with shares of their range to spare
// below and above. Values that are all equal get a range around them.
func cover(axis *plot.Axis, below, above float64, values ...float64) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, x := range values {
		if finite(x) {
			low, high = min(low, x), max(high, x)
		}
	}
	switch size := max(math.Abs(low), math.Abs(high)); {
	case low > high || size == 0:
		low, high = 0, 1
	case high-low < 1e-7*size:
		low, high = low-size/50, high+size/50
	}
	axis.Min, axis.Max = low-below*(high-low), high+above*(high-low)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// distinctNumbers writes values with at least so many significant digits, and with
// as many more as keep their whole parts and tell them apart.
func distinctNumbers(values []float64, digits int) []string {
	const allDigits = 17 // of a float64
	for ; ; digits++ {
		labels, named, apart := make([]string, len(values)), map[string]float64{}, true
		for i, x := range values {
			labels[i] = strconv.FormatFloat(x, 'g', digits, 64)
			if size := math.Abs(x); size >= math.Pow10(digits)-0.5 && size < 1e15 {
				labels[i] = strconv.FormatFloat(x, 'f', 0, 64)
			}
			if other, seen := named[labels[i]]; seen && other != x {
				apart = false
			}
			named[labels[i]] = x
		}
		if apart || digits >= allDigits {
			return labels
		}
	}
}

// fitter is a ticker that adapts to the room that its axis gets.
type fitter interface {
	plot.Ticker
	// fit returns ticks whose labels, each as long as size says, stay apart.
	fit(axis plot.Axis, length vg.Length, size func(label string) vg.Length) []plot.Tick
}

// roundTicks are at multiples of 1, 2 or 5 times a power of ten.
type roundTicks struct {
	whole   bool     // only at whole numbers
	opening *float64 // if set, times are shown on a clock on which 0 is this minute
}

// Ticks implements plot.Ticker.
func (r roundTicks) Ticks(low, high float64) []plot.Tick { return r.about(5, low, high) }

func (r roundTicks) fit(axis plot.Axis, length vg.Length, size func(string) vg.Length) []plot.Tick {
	for count := min(10, max(5, float64(length)/15)); ; count *= 0.85 {
		ticks := r.about(count, axis.Min, axis.Max)
		kept := thinned(ticks, axis, length, size)
		if slices.Equal(kept, ticks) || len(r.about(count*0.85, axis.Min, axis.Max)) < 2 {
			return kept
		}
	}
}

// about returns at most count intervals' worth of ticks.
func (r roundTicks) about(count, low, high float64) []plot.Tick {
	if !finite(high-low) || high <= low {
		return nil
	}
	step, shift := r.step((high-low)/count), 0.0
	if r.opening != nil {
		shift = *r.opening
	}
	var ticks []plot.Tick
	first := math.Ceil((low+shift)/step - 1e-9)
	for i := range int(count) + 2 {
		if x := (first + float64(i)) * step; x-shift <= high+1e-9*step {
			ticks = append(ticks, plot.Tick{Value: min(high, max(low, x-shift)), Label: r.label(x, step)})
		}
	}
	return ticks
}

func (r roundTicks) step(least float64) float64 {
	if r.opening != nil && least <= 720 {
		minutes := []float64{1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720}
		i, _ := slices.BinarySearch(minutes, least)
		return minutes[i]
	}
	if r.whole {
		least = max(1, least)
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= least {
			return factor * power
		}
	}
	return 10 * power
}

func (r roundTicks) label(x, step float64) string {
	switch {
	case r.opening != nil:
		minutes := int(math.Round(x))
		return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
	case x == 0:
		return "0"
	case step < 1e-5 || step >= 1e6:
		return strconv.FormatFloat(x, 'g', 10, 64)
	}
	return strconv.FormatFloat(x, 'f', max(0, int(-math.Floor(math.Log10(step)+1e-9))), 64)
}

// namedTicks are at given places. Labels that would touch are left out.
type namedTicks []plot.Tick

// Ticks implements plot.Ticker.
func (n namedTicks) Ticks(_, _ float64) []plot.Tick { return n }

func (n namedTicks) fit(axis plot.Axis, length vg.Length, size func(string) vg.Length) []plot.Tick {
	return thinned(n, axis, length, size)
}

// thinned drops each label that would touch the one before it. If any does, it
// first drops every second, which keeps evenly spaced ticks even.
func thinned(ticks []plot.Tick, axis plot.Axis, length vg.Length, size func(string) vg.Length) []plot.Tick {
	touch := func(a, b plot.Tick) bool {
		return length*vg.Length(math.Abs(axis.Norm(a.Value)-axis.Norm(b.Value))) < (size(a.Label)+size(b.Label))/2
	}
	ticks = slices.DeleteFunc(slices.Clone(ticks), func(t plot.Tick) bool { return t.Value < axis.Min || t.Value > axis.Max })
	crowded := false
	for i := 1; i < len(ticks); i++ {
		crowded = crowded || touch(ticks[i-1], ticks[i])
	}
	last := -1
	for i := range ticks {
		if crowded && i%2 == 1 || last >= 0 && touch(ticks[last], ticks[i]) {
			ticks[i].Label = ""
		} else {
			last = i
		}
	}
	return ticks
}

// noTicks are those of a drawing, whose axes are hidden.
type noTicks struct{ plot.ConstantTicks }

func hideAxes(p *plot.Plot) {
	p.HideAxes()
	p.X.Tick.Marker, p.Y.Tick.Marker = noTicks{}, noTicks{}
}

// laneTicks name rows or columns, whose places on the axis measure nothing.
type laneTicks []lane

type lane struct {
	at   float64
	name phrase
}

// Ticks implements plot.Ticker, for a plot that is drawn outside its figure.
func (l laneTicks) Ticks(_, _ float64) (ticks []plot.Tick) {
	for _, lane := range l {
		ticks = append(ticks, plot.Tick{Value: lane.at, Label: plainTheme().text(lane.name)})
	}
	return ticks
}

// lanes makes an axis of named rows or columns at 0, 1, 2 and so on.
func lanes(axis *plot.Axis, names []phrase) {
	ticks := make(laneTicks, len(names))
	for i, name := range names {
		ticks[i] = lane{float64(i), name}
	}
	axis.Min, axis.Max, axis.Tick.Marker = -0.5, float64(max(1, len(names)))-0.5, ticks
}

// downwards makes an axis run from the top.
func downwards(axis *plot.Axis) { axis.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}} }
