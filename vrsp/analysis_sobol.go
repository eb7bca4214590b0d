package vrsp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/sobol"
)

// indexResamples is the size of the bootstrap behind an index's interval.
const indexResamples = 2000

type indexRow struct {
	Column, Setting            string
	First, FirstLow, FirstHigh float64
	Total, TotalLow, TotalHigh float64
	Mean, StdDev               float64 // of the column, over the points that were drawn independently
	Samples, Used              int     // blocks of the design
	Settings                   int     `frame:"tried"` // rows of the sample
	NoValue                    int     // of those
	NoPlan, Unproven           *int    // likewise; missing if the table has no status
}

func definedIndices(rows []indexRow) *frame.Frame {
	return defined(frame.LoadStructs(rows), columns.Indices)
}

// Indices returns the Sobol indices of columns of a table of results, such as
// Runs.Frame, with a row for each column and range. The index first is the share
// of the column's variance that the setting causes by itself, and total includes
// its interactions with the others. Each has a 95% bootstrap interval. A column
// that does not vary has none. The sample must have been drawn with Sobol.
//
// The table's rows are found by their settings, in any order. Where a setting has
// several, its value is the mean over the instances of each one's mean. If any
// instance lacks a value there, the setting has none, and its whole block of the
// design is left out. The frame counts such settings, and those at which some
// result has no plan or no proof, and warns of them.
func (s *Sample) Indices(table *frame.Frame, columns ...string) *frame.Frame {
	found, err := s.locate(table)
	if err == nil && len(columns) == 0 {
		err = model.Invalid("indices need the name of a column, such as \"cost\"")
	}
	if err != nil {
		return frame.Fail(err)
	}
	counts := indexRow{Samples: len(s.Values) / (len(s.Ranges) + 2), Settings: len(s.Values)}
	counts.NoPlan, counts.Unproven = countStatuses(table, found, Infeasible, Unknown), countStatuses(table, found, Feasible, Unknown)
	var rows []indexRow
	for _, column := range columns {
		values, err := meansAt(table, found, column)
		if err != nil {
			return frame.Fail(err)
		}
		counts.Column = column
		rows = append(rows, s.indexRows(values, counts)...)
	}
	out := definedIndices(rows)
	for _, note := range []string{"instance_hash", "version", "source", "status", "settings", "scenarios", "eta_rule", "note"} {
		out = out.WithNote(note, table.Note(note))
	}
	return out.WithNote("warning", indexWarning(rows, strings.Join(table.Warnings(), "; ")))
}

// locate returns, for each row of the sample, the rows of a table that have its settings.
func (s *Sample) locate(table *frame.Frame) ([][]int, error) {
	switch err := s.validate(); {
	case err != nil:
		return nil, err
	case !s.Sobol || len(s.Values)%(len(s.Ranges)+2) != 0:
		return nil, model.Invalid("indices need the whole of a sample that was drawn with Sobol, or with --sobol")
	case table == nil:
		return nil, model.Invalid("there is no table")
	}
	type key [sobol.MaxInputs]float64
	keys := make([]key, table.Nrow())
	for d, r := range s.Ranges {
		values, err := numbersIn(table, r.column())
		if err != nil {
			return nil, err
		}
		for row, x := range values {
			keys[row][d] = x
		}
	}
	rowsAt := map[key][]int{}
	for row, k := range keys {
		rowsAt[k] = append(rowsAt[k], row)
	}
	found := make([][]int, len(s.Values))
	for i, values := range s.Values {
		var k key
		copy(k[:], values)
		found[i] = rowsAt[k]
	}
	if !slices.ContainsFunc(found, func(rows []int) bool { return rows != nil }) {
		return nil, model.Invalid("no row of the table has settings of this sample: draw it with the study's ranges, in their order, and its seed")
	}
	return found, s.keepScenariosApart(table, found)
}

// keepScenariosApart refuses rows of several scenarios at one setting. If the sample itself is
// of scenarios, it first drops the base's rows, whose docks or capacity may equal a point's.
func (s *Sample) keepScenariosApart(table *frame.Frame, found [][]int) error {
	if !slices.Contains(table.Names(), "scenario") {
		return nil
	}
	names := table.Col("scenario").Records()
	sampled := slices.ContainsFunc(s.Ranges, func(r Range) bool { return slices.Contains(scenarioNames, r.flag()) })
	for i, rows := range found {
		rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return sampled && names[row] == Base })
		if other := slices.IndexFunc(rows, func(row int) bool { return names[row] != names[rows[0]] }); other >= 0 {
			return model.Invalid("the table has the scenarios %q and %q at one setting, and they are not pooled: keep one with Filter, or Drop the column scenario",
				names[rows[0]], names[rows[other]])
		}
		found[i] = rows
	}
	return nil
}

func numbersIn(table *frame.Frame, name string) ([]float64, error) {
	column := table.Col(name)
	if column.Err() == nil && column.Type() == frame.String {
		return nil, model.Invalid("the column %s holds text, not numbers", name)
	}
	return column.Float(), column.Err()
}

// countStatuses counts the settings at which some result has one of the statuses.
func countStatuses(table *frame.Frame, found [][]int, statuses ...Status) *int {
	column := table.Col("front_status")
	if column.Err() != nil {
		column = table.Col("status")
	}
	if column.Err() != nil {
		return nil
	}
	count, records := 0, column.Records()
	for _, rows := range found {
		if slices.ContainsFunc(rows, func(row int) bool { return slices.Contains(statuses, Status(records[row])) }) {
			count++
		}
	}
	return &count
}

// meansAt returns a column's value at each setting. It is NaN unless every
// instance has one there: a mean over other instances would not be comparable.
func meansAt(table *frame.Frame, found [][]int, column string) ([]float64, error) {
	values, err := numbersIn(table, column)
	if err != nil {
		return nil, err
	}
	names, places := make([]string, table.Nrow()), map[string]int{}
	if instances := table.Col("instance"); instances.Err() == nil {
		names = instances.Records()
	}
	for _, row := range slices.Concat(found...) {
		if _, met := places[names[row]]; !met {
			places[names[row]] = len(places)
		}
	}
	means := make([]float64, len(found))
	for i, rows := range found {
		sums, counts := make([]float64, len(places)), make([]float64, len(places))
		for _, row := range rows {
			if place := places[names[row]]; !math.IsNaN(values[row]) {
				sums[place], counts[place] = sums[place]+values[row], counts[place]+1
			}
		}
		for place, sum := range sums {
			means[i] += sum / counts[place] / float64(len(places))
		}
	}
	return means, nil
}

// indexRows completes a row for each range, from one column's value at each setting.
func (s *Sample) indexRows(values []float64, row indexRow) []indexRow {
	var blocks [][]float64
	var independent []float64
	for block := range slices.Chunk(values, len(s.Ranges)+2) {
		whole := slices.DeleteFunc(slices.Clone(block), func(y float64) bool { return math.IsNaN(y) || math.IsInf(y, 0) })
		row.NoValue += len(block) - len(whole)
		if len(whole) == len(block) {
			blocks, independent = append(blocks, block), append(independent, block[0], block[len(block)-1])
		}
	}
	spread, none := frame.Floats("", independent...), math.NaN()
	row.Used, row.Mean, row.StdDev = len(blocks), spread.Mean(), spread.StdDev()
	row.First, row.FirstLow, row.FirstHigh, row.Total, row.TotalLow, row.TotalHigh = none, none, none, none, none, none
	rows := slices.Repeat([]indexRow{row}, len(s.Ranges))
	for d, r := range s.Ranges {
		rows[d].Setting = r.column()
	}
	if len(blocks) < 2 {
		return rows
	}
	firsts, totals := sobol.Resampled(blocks, indexResamples)
	for d, index := range sobol.Indices(blocks) {
		r, first, total := &rows[d], frame.Floats("", firsts[d]...), frame.Floats("", totals[d]...)
		r.First, r.FirstLow, r.FirstHigh = index.First, first.Quantile(0.025), first.Quantile(0.975)
		r.Total, r.TotalLow, r.TotalHigh = index.Total, total.Quantile(0.025), total.Quantile(0.975)
	}
	return rows
}

// indexWarning puts in words what the indices do not rest on.
func indexWarning(rows []indexRow, earlier string) string {
	var parts []string
	worst := slices.MinFunc(rows, func(a, b indexRow) int { return cmp.Compare(a.Used, b.Used) })
	if n := *cmp.Or(worst.NoPlan, new(0)); n > 0 {
		parts = append(parts, fmt.Sprintf("%d of %d settings have a result with no plan", n, worst.Settings))
	}
	if n := *cmp.Or(worst.Unproven, new(0)); n > 0 {
		parts = append(parts, fmt.Sprintf("%d of %d settings have a result with no proof", n, worst.Settings))
	}
	if worst.NoValue > 0 {
		parts = append(parts, fmt.Sprintf("%d of %d settings lack a value of %s, so its indices rest on %d of %d samples and may be biased",
			worst.NoValue, worst.Settings, worst.Column, worst.Used, worst.Samples))
	}
	if earlier != "" {
		parts = append(parts, earlier)
	}
	return strings.Join(parts, "; ")
}
