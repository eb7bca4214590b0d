package workbook

import (
	"math"
	"os"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// WriteFront writes fronts with the plan of every point: the tables front,
// inbound schedule, outbound schedule, route sheets, transfers and about. A path
// that ends in .xlsx gives a workbook, which also has a sheet for each plan that
// prints a page for each driver. A path with no extension gives a folder of CSV
// files. Nothing is half-written, and no instance is replaced.
func WriteFront(path string, fronts ...*vrsp.Front) error {
	var results []result
	for _, f := range fronts {
		if f == nil || f.Instance == nil {
			return model.Invalid("there is no front")
		}
		if err := f.Frame().Err(); err != nil {
			return err
		}
		results = append(results, result{f.Instance, "front", f.Status, f.Reason, f.Solver, f.Points})
	}
	return writeResults(path, results)
}

// WriteSolution is WriteFront for the one plan of a solution.
func WriteSolution(path string, s *vrsp.Solution) error {
	if s == nil || s.Instance == nil {
		return model.Invalid("there is no solution")
	}
	point, err := s.Checked()
	if err != nil {
		return err
	}
	r := result{point.Instance, objectiveOf(s), point.Status, s.Reason, s.Solver, nil}
	if s.Plan != nil {
		r.points = []vrsp.Point{point}
	}
	return writeResults(path, []result{r})
}

// RouteSheets returns what the drivers need of a plan: a row for each delivery,
// with names, the user's own columns, and clock times and vehicle types if the
// instance has them.
func RouteSheets(p vrsp.Point) *frame.Frame {
	source := p.Frame()
	if source.Err() != nil {
		return source
	}
	p, _ = p.Checked() // a plan that breaks a rule is listed too, as by Frame
	r := result{instance: p.Instance}
	if p.Plan != nil {
		r.points = []vrsp.Point{p}
	}
	table := routeSheets.table([]result{r})
	values := make([][]any, len(table.Header))
	for row := range table.Rows {
		for j, value := range row {
			switch v := value.(type) {
			case text.Clock:
				value = text.Clock(math.Round(float64(v))).String()
			case grid.Rounded:
				value = v.Value
			}
			values[j] = append(values[j], value)
		}
	}
	columns := make([]frame.Series, len(values))
	for j, name := range table.Header {
		columns[j] = frame.Values(name, values[j]...)
	}
	sheets := frame.New(columns...).Drop("instance", "fleet")
	if versionOf([]result{r}) == fleetVersion {
		sheets = sheets.Drop("room")
	}
	for _, note := range []string{"instance", "instance_hash", "version", "source", "status", "settings"} {
		sheets = sheets.WithNote(note, source.Note(note))
	}
	return defined(sheets, versionOf([]result{r}) == fleetVersion)
}

func writeResults(path string, results []result) error {
	f, err := format.ForPlans(path)
	if err != nil {
		return err
	}
	tables := planTables(results)
	if f == format.XLSX {
		if err := spareInstance(path); err != nil {
			return err
		}
		return xlsx.WriteFile(path, append(tables, driverSheets(results)...))
	}
	for _, table := range tables {
		if err := spareInstance(csv.Path(path, table.Name)); err != nil {
			return err
		}
	}
	if err := csv.WriteAll(path, tables); err != nil {
		return err
	}
	return addToPackage(path, tables, results)
}

// spareInstance refuses a target that holds an instance.
func spareInstance(path string) error {
	if info, _ := os.Stat(path); info == nil || !info.Mode().IsRegular() {
		return nil
	}
	if in, _ := format.ReadFile(path, format.Options{AnyProblem: true, Workbook: xlsx.Unpack}); in != nil {
		return model.Invalid("%s holds an instance, which a plan must not replace: choose another name", path)
	}
	return nil
}
