package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// panel is one or more plots, one above the other, that share their x axis.
type panel []strip

// strip is a plot with what the layout needs to know of it.
type strip struct {
	*plot.Plot
	title, xLabel, yLabel phrase

	height vg.Length // of the data, in a figure of no set Height
	// heightAt, if it is set, gives a height that the data needs at a width.
	heightAt func(t *theme, width vg.Length) vg.Length
	square   bool      // a unit is as long on both axes
	made     plot.Plot // as it was before the user could change it
}

// newPlot returns an empty plot in the look of all figures.
func newPlot(title, xLabel, yLabel phrase) strip {
	p, t := plot.New(), plainTheme()
	p.BackgroundColor = nil
	t.heading.apply(&p.Title.TextStyle)
	t.small.apply(&p.Legend.TextStyle)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		t.axisLabel.apply(&axis.Label.TextStyle)
		t.small.apply(&axis.Tick.Label)
		axis.LineStyle, axis.Tick.LineStyle = stroke(grey, 0.5), stroke(grey, 0.5)
		axis.Padding, axis.Tick.Length = 0, 2.5
		axis.Tick.Marker = roundTicks{}
	}
	return strip{Plot: p, title: title, xLabel: xLabel, yLabel: yLabel}
}

// high returns the strip with a height for its data.
func (s strip) high(height vg.Length) strip {
	s.height = height
	return s
}

// finish puts the strip's texts, in English, where a user can change them.
func (s *strip) finish() {
	t := plainTheme()
	for text, made := range map[*string]phrase{&s.Title.Text: s.title, &s.X.Label.Text: s.xLabel, &s.Y.Label.Text: s.yLabel} {
		if made != nil {
			*text = t.text(made)
		}
	}
	s.made = *s.Plot
}

// drawing reports whether a strip was made with no axes, as a notice is.
func (s strip) drawing() bool {
	_, hidden := s.made.X.Tick.Marker.(noTicks)
	return hidden
}

// notice returns a plot with a few words where the data would be.
func notice(title, words phrase) strip {
	const padding = 6
	p := newPlot(title, nil, nil)
	hideAxes(p.Plot)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 0, 1
	p.heightAt = func(t *theme, width vg.Length) vg.Length {
		return t.small.height(t.small.wrap(t.text(words), width-padding)) + padding
	}
	p.Add(layer(func(pen *pen) {
		pen.box(mark{fill: mist}, 0, 0, 1, 1)
		lines := pen.small.wrap(pen.text(words), pen.Size().X-padding)
		pen.small.writeLines(pen.Canvas, pen.at(0.5, 0.5).Add(vg.Point{Y: pen.small.height(lines) / 2}), centred, lines)
	}))
	return p
}
