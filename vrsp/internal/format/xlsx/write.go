package xlsx

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// WriteFile stores each table as a sheet of one workbook, whole or not at all.
// A text is always stored as text, never as a formula.
func WriteFile(path string, tables []grid.Table) error {
	return atomicfile.Write(path, func(w io.Writer) error { return Encode(w, tables) })
}

// WriteInstance stores an instance as a workbook.
func WriteInstance(path string, in *model.Instance) error {
	list, err := tables.Of(in)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return WriteFile(path, list)
}

// Encode is WriteFile for a stream.
func Encode(w io.Writer, tables []grid.Table) error {
	file := excelize.NewFile()
	defer file.Close()
	out := &writer{file: file}
	var errs [4]error
	out.heading, errs[0] = file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	out.minutes, errs[1] = file.NewStyle(&excelize.Style{CustomNumFmt: new("[hh]:mm")})
	out.seconds, errs[2] = file.NewStyle(&excelize.Style{CustomNumFmt: new("[hh]:mm:ss")})
	errs[3] = file.SetSheetName(file.GetSheetName(0), tables[0].Name)
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	for _, table := range tables {
		if err := out.sheet(table); err != nil {
			return err
		}
	}
	return file.Write(w)
}

type writer struct {
	file                      *excelize.File
	heading, minutes, seconds int // styles
}

func (w *writer) sheet(table grid.Table) error {
	widths, err := measure(table)
	if err != nil {
		return err
	}
	if _, err := w.file.NewSheet(table.Name); err != nil {
		return err
	}
	stream, err := w.file.NewStreamWriter(table.Name)
	if err != nil {
		return err
	}
	err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	header := make([]any, len(table.Header))
	for j, name := range table.Header {
		header[j] = excelize.Cell{StyleID: w.heading, Value: name}
		if j < len(widths) {
			err = errors.Join(err, stream.SetColWidth(j+1, j+1, float64(widths[j])))
		}
	}
	number := 1
	if err = errors.Join(err, stream.SetRow("A1", header)); err != nil {
		return err
	}
	for row := range table.Rows {
		number++
		cells := make([]any, len(row))
		for j, value := range row {
			cells[j] = w.cell(value, table.Exact)
		}
		start, _ := excelize.CoordinatesToCellName(1, number) // measure has checked the number
		if err := stream.SetRow(start, cells); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// cell stores an exact number of more than 15 digits as text, which spreadsheets
// leave whole.
func (w *writer) cell(value any, exact bool) any {
	if x, ok := value.(float64); ok {
		if short := text.Significant(x); short == x || !exact {
			return short
		}
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	clock, ok := value.(text.Clock)
	switch {
	case !ok:
		return value
	case clock >= text.MaxClock:
		return clock.String()
	case float64(clock) == math.Trunc(float64(clock)):
		return excelize.Cell{StyleID: w.minutes, Value: float64(clock) / text.MinutesPerDay}
	}
	return excelize.Cell{StyleID: w.seconds, Value: float64(clock) / text.MinutesPerDay}
}

// measure returns widths, in characters, for the first columns of a table, or
// an error if a sheet cannot hold it.
func measure(table grid.Table) ([]int, error) {
	widths, rows := make([]int, min(len(table.Header), 26)), 1
	widen := func(j int, text string) {
		if j < len(widths) {
			widths[j] = min(max(widths[j], 11, utf8.RuneCountInString(text)+2), 80)
		}
	}
	for j, name := range table.Header {
		widen(j, name)
	}
	for row := range table.Rows {
		if rows++; rows > excelize.TotalRows {
			return nil, model.Invalid("the table %q has more than the %d rows of a sheet: write CSV files", table.Name, excelize.TotalRows)
		}
		for j, value := range row {
			text, _ := value.(string)
			if widen(j, text); len(text) > excelize.TotalCellChars {
				return nil, model.Invalid("row %d of the table %q has a text that is too long for a cell: write CSV files", rows, table.Name)
			}
		}
	}
	return widths, nil
}
