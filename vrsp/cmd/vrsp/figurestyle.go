package main

import (
	"reflect"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp/figure"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// styleFlags are a figure.Style, and the widths to save a figure at.
type styleFlags struct {
	Language    string    `placeholder:"en|pt" help:"The language of the figure (default: en)."`
	Font        string    `placeholder:"NAME" help:"sans (the default), serif, or a .ttf or .otf file."`
	FontSize    float64   `placeholder:"PT" help:"The size of the axis labels, in points (default: 8)."`
	Greyscale   bool      `help:"Draw in greys, with markers, dashes and hatching."`
	DecimalMark string    `placeholder:".|," help:"The figure's decimal mark (default: that of its language)."`
	Label       []string  `placeholder:"OLD=NEW" sep:"none" help:"Replace a text of the figure, as in 'Cost=Cost (R$)'. Give it once for each text."`
	Width       []float64 `placeholder:"MM" help:"The figure's width. Several, as in 85,180, each get a file with the width in its name."`
}

func (f styleFlags) style() (figure.Style, error) {
	style := figure.Style{Language: f.Language, Font: f.Font, Size: f.FontSize, Greyscale: f.Greyscale, Labels: map[string]string{}}
	switch f.DecimalMark {
	case "":
	case ".", ",":
		style.DecimalMark = rune(f.DecimalMark[0])
	default:
		return style, model.Invalid("--decimal-mark %s: it must be . or ,", f.DecimalMark)
	}
	for _, label := range f.Label {
		// An equals sign between spaces, as in "α = 1", belongs to a text.
		at := strings.Index(strings.ReplaceAll(label, " = ", "   "), "=")
		if at < 1 {
			return style, model.Invalid("--label %s: write it as OLD=NEW, with no spaces around the =", label)
		}
		style.Labels[label[:at]] = label[at+1:]
	}
	return style, nil
}

// refuse reports what is wrong with the flags, by trying them on a figure that
// needs no results.
func (f styleFlags) refuse(drawn bool) error {
	if !drawn && !reflect.ValueOf(f).IsZero() {
		return model.Invalid("the style of a figure needs --figure FILE")
	}
	style, err := f.style()
	if err != nil {
		return err
	}
	if err := style.Err(); err != nil {
		return model.Invalid("%v", err)
	}
	for _, mm := range f.Width {
		trial := figure.CrossDock()
		trial.Width = vg.Length(mm) * vg.Millimeter
		if err := trial.Err(); err != nil {
			return model.Invalid("--width %g: %v", mm, err)
		}
	}
	return nil
}

func (f styleFlags) save(drawing *figure.Figure, path string) error {
	style, err := f.style()
	if err != nil {
		return err
	}
	drawing.Style = style
	if len(f.Width) > 1 {
		return drawing.SaveWidths(path, f.Width...)
	}
	if len(f.Width) == 1 {
		drawing.Width = vg.Length(f.Width[0]) * vg.Millimeter
	}
	return drawing.Save(path)
}
