// Package figure draws results for a journal, with gonum/plot.
//
// Each function returns a Figure, which a notebook shows inline and Save writes
// as PNG, SVG or PDF. A figure's caption says where its instances come from, how
// much is proven and under which settings. A figure that cannot be made carries
// an error: it displays as that error, and saving it fails.
package figure

import (
	"fmt"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp/frame"
)

// The usual widths in a journal. Text keeps its size at any width.
const (
	Column = 88 * vg.Millimeter  // one column of two
	Page   = 180 * vg.Millimeter // both
)

// Figure is a grid of panels under a legend and over a caption.
type Figure struct {
	Title   string    // above the legend; none by default
	Caption string    // the source, status and settings; "" for none
	Width   vg.Length // Column or Page by default
	Height  vg.Length // by default, what the panels need
	Columns int       // of panels; by default, as many as the width holds

	panels   []panel
	legend   []entry
	minWidth vg.Length // of a panel
	err      error
}

// panel is one or more plots, one above the other, that share their x axis.
type panel []strip

type strip struct {
	*plot.Plot
	height vg.Length // of the data, in a figure of no set Height
	square bool      // a unit is as long on both axes
	made   plot.Plot // as it was before the user could change it
}

// drawing reports whether a strip was made with no axes, as a notice is.
func (s strip) drawing() bool {
	_, hidden := s.made.X.Tick.Marker.(noTicks)
	return hidden
}

// entry is one item of the legend.
type entry struct {
	text string
	mark mark
}

func errorf(format string, args ...any) *Figure {
	return &Figure{err: fmt.Errorf("figure: "+format, args...)}
}

// newFigure captions panels with the notes of the table behind them.
func newFigure(panels []panel, minWidth vg.Length, table *frame.Frame) *Figure {
	if len(panels) == 0 {
		return errorf("there is nothing to draw")
	}
	for _, p := range panels {
		for i := range p {
			p[i].made = *p[i].Plot
		}
	}
	f := &Figure{panels: panels, minWidth: minWidth, Width: Page, Caption: caption(table)}
	if len(panels) == 1 && minWidth < Column {
		f.Width = Column
	}
	return f
}

func caption(table *frame.Frame) string {
	var sentences []string
	for _, note := range []struct{ name, format string }{
		{"source", "Instances: %s."}, {"status", "Results: %s."}, {"settings", "Settings: %s."},
		{"eta_rule", "Rule for η: %s."}, {"estimates", "Estimates: %s."}, {"note", "Note: %s."},
	} {
		if text := table.Note(note.name); text != "" {
			sentences = append(sentences, fmt.Sprintf(note.format, text))
		}
	}
	return withWarnings(strings.Join(sentences, " "), table.Warnings())
}

func withWarnings(caption string, warnings []string) string {
	for _, warning := range warnings {
		caption += " Warning: " + warning + "."
	}
	return strings.TrimSpace(caption)
}

// explain puts a sentence before the caption.
func (f *Figure) explain(sentence string) *Figure {
	f.Caption = strings.TrimSpace(sentence + " " + f.Caption)
	return f
}

// key adds an entry to the legend, if it applies.
func (f *Figure) key(applies bool, text string, m mark) *Figure {
	if applies {
		f.legend = append(f.legend, entry{text, m})
	}
	return f
}

// Of makes a figure of your own plots, so that they too display inline and keep
// their accents and Greek letters in PDF.
func Of(plots ...*plot.Plot) *Figure {
	panels := make([]panel, len(plots))
	for i, p := range plots {
		if p == nil {
			return errorf("plot %d is nil", i)
		}
		panels[i] = panel{{Plot: p, height: 150}}
	}
	return newFigure(panels, 220, frame.New())
}

// Plots returns the gonum plots, panel by panel and from the top within each.
// Change them, or add plotters to them, before the figure is shown or saved. An axis
// whose Scale is set to plot.LogScale gets a range and ticks that suit it.
func (f *Figure) Plots() []*plot.Plot {
	var plots []*plot.Plot
	for _, p := range f.panels {
		for _, s := range p {
			plots = append(plots, s.Plot)
		}
	}
	return plots
}
