package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// figureFlags name the files that take a command's figure and table.
type figureFlags struct {
	Figure string `placeholder:"FILE" help:"Also draw the results, as .png, .svg or .pdf; with no extension, as all three."`
	Table  string `placeholder:"FILE" help:"Also write the results as a table: .csv or .json with every column, .md or .tex with the main ones."`

	Style styleFlags `embed:"" group:"Style of the figure"`
}

// refuse reports, before anything is solved, why a file must not be written.
func (f figureFlags) refuse(inputs []string) error {
	return errors.Join(
		f.refuseFigure(inputs),
		refuseTarget("--table", f.Table, inputs, ".csv", ".json", ".md", ".tex"),
	)
}

func (f figureFlags) refuseFigure(inputs []string) error {
	if err := f.Style.refuse(f.Figure != ""); err != nil || f.Figure == "" {
		return err
	}
	extensions, paths := []string{".png", ".svg", ".pdf"}, []string{f.Figure}
	if text.Extension(f.Figure) == "" && text.NamesFile(f.Figure) {
		paths = text.Each(extensions, func(extension string) string { return f.Figure + extension })
	}
	for _, path := range paths {
		if err := refuseTarget("--figure", path, inputs, extensions...); err != nil {
			return err
		}
	}
	return nil
}

func refuseTarget(flag, path string, inputs []string, extensions ...string) error {
	if path == "" {
		return nil
	}
	if !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
		return model.Invalid("%s %s: the name must end in one of %s", flag, path, strings.Join(extensions, ", "))
	}
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return model.Invalid("%s %s: it is a folder", flag, path)
	case err != nil && !errors.Is(err, os.ErrNotExist):
		return model.Invalid("%s: %v", flag, err)
	}
	// An instance may be a folder of tables.
	if slices.ContainsFunc(inputs, func(input string) bool {
		return atomicfile.Same(path, input) || err == nil && flag == "--table" && atomicfile.Same(filepath.Dir(path), input)
	}) {
		return model.Invalid("%s %s: that would overwrite an input", flag, path)
	}
	return nil
}

// writeFronts sets a marked solution, unless that is nil, beside the one front.
func (f figureFlags) writeFronts(fronts vrsp.Fronts, marked *vrsp.Solution) error {
	main := []string{"instance", "status", "vehicles", "occupancy", "cost", "bound", "co2", "occupancy_gain", "cost_rise", "marginal_cost"}
	if slices.ContainsFunc(fronts, func(front *vrsp.Front) bool { return front.Status == vrsp.Feasible }) {
		main = append(main, "marginal_cost_low", "marginal_cost_high")
	}
	if slices.ContainsFunc(fronts, func(front *vrsp.Front) bool { return len(front.Instance.Fleet) > 0 }) {
		main = withRoom(main)
	}
	if marked != nil && marked.Plan != nil {
		return f.write(func() *figure.Figure { return figure.FrontAgainst(fronts[0], marked.Point) }, fronts.Frame, main...)
	}
	return f.write(func() *figure.Figure { return figure.Front(fronts...) }, fronts.Frame, main...)
}

func (f figureFlags) writeCurves(curves vrsp.Curves) error {
	return f.write(func() *figure.Figure { return figure.Tradeoff(curves...) }, curves.Frame,
		"instance", "status", "price_low", "price_high", "amount", "other_cost", "vehicles", "occupancy", "amount_fall", "other_cost_rise", "abatement_cost")
}

func (f figureFlags) writeRuns(runs vrsp.Runs) error {
	main := []string{"instance", "alpha", "eta", "epsilon", "budget", "status", "vehicles", "idle", "cost", "co2", "occupancy_gain", "cost_rise", "co2_rise"}
	if slices.ContainsFunc(runs, func(s *vrsp.Solution) bool { return len(s.Instance.Fleet) > 0 }) {
		main = withRoom(main)
	}
	return f.write(func() *figure.Figure { return figure.Sweep(runs) }, runs.Frame, main...)
}

// withRoom adds the columns that tell apart plans of as many vehicles.
func withRoom(columns []string) []string {
	return slices.Insert(columns, slices.Index(columns, "vehicles")+1, "room", "fleet")
}

// write tries both files. A table for a document gets only the main columns
// that hold a value, as all of them fit no page.
func (f figureFlags) write(draw func() *figure.Figure, tabulate func() *frame.Frame, main ...string) error {
	var figureErr, tableErr error
	if f.Figure != "" {
		figureErr = f.Style.save(draw(), f.Figure)
	}
	if f.Table != "" {
		table := tabulate()
		if extension := strings.ToLower(filepath.Ext(f.Table)); extension == ".md" || extension == ".tex" {
			table = table.Select(slices.DeleteFunc(main, func(name string) bool { return table.Col(name).Count() == 0 })...)
		}
		tableErr = table.Save(f.Table)
	}
	return errors.Join(figureErr, tableErr)
}
