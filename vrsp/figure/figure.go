// Package figure draws results for a journal, with gonum/plot.
//
// Each function returns a Figure, which a notebook shows inline and Save writes
// as PNG, SVG or PDF. A figure's caption says where its instances come from, how
// much is proven and under which settings. A figure that cannot be made carries
// an error: it displays as that error, and saving it fails. A Style sets the
// language, the font, the decimal mark, and colour or greyscale.
package figure

import (
	"fmt"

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
	Style   Style     // English, sans serif and in colour by default

	panels   []panel
	legend   []entry
	caption  phrase    // from which the Caption was made
	minWidth vg.Length // of a panel
	err      error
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
			p[i].finish()
		}
	}
	f := &Figure{panels: panels, minWidth: minWidth, Width: Page}
	if len(panels) == 1 && minWidth < Column {
		f.Width = Column
	}
	return f.explain(caption(table))
}

// explain puts a sentence before the caption.
func (f *Figure) explain(sentence phrase) *Figure {
	f.caption = joined(" ", sentence, f.caption)
	f.Caption = plainTheme().text(f.caption)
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
// Change them, or add plotters to them, before the figure is shown or saved. Their texts
// are in English here, and take the Style when they are drawn. An axis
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

// Labels returns the texts that the figure draws: each in English, with its wording
// in the figure's Style. Change some, and give them back as Style.Labels.
func (f *Figure) Labels() map[string]string {
	l, _, err := f.paint(false, discard)
	if err != nil {
		return nil
	}
	return l.theme.labels
}
