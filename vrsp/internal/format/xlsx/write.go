package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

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

// Encode is WriteFile for a stream. A workbook with one printout opens on it.
func Encode(w io.Writer, tables []grid.Table) error {
	file := excelize.NewFile()
	defer file.Close()
	out := &writer{file: file, styles: map[look]int{}}
	errs := []error{file.SetSheetName(file.GetSheetName(0), tables[0].Name)}
	var printouts []int
	for i, table := range tables {
		_, err := file.NewSheet(table.Name)
		errs = append(errs, err, setUpPage(file, table))
		if table.Printout {
			printouts = append(printouts, i)
		}
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	if len(printouts) == 1 {
		file.SetActiveSheet(printouts[0])
	}
	for _, table := range tables {
		if err := out.sheet(table); err != nil {
			return err
		}
	}
	return file.Write(w)
}

type writer struct {
	file   *excelize.File
	styles map[look]int

	stream *excelize.StreamWriter // of the sheet in hand
	widths []int                  // of its columns, unless it holds exact data
	rows   int                    // written to it
	err    error                  // the first
}

func (w *writer) check(err error) { w.err = cmp.Or(w.err, err) }

func (w *writer) sheet(table grid.Table) error {
	widths, err := measure(table)
	if err != nil {
		return err
	}
	w.stream, err = w.file.NewStreamWriter(table.Name)
	if err != nil {
		return err
	}
	w.widths = nil
	if !table.Exact {
		w.widths = widths
	}
	for j, width := range widths {
		w.check(w.stream.SetColWidth(j+1, j+1, float64(width)))
	}
	header := text.Each(table.Header, func(name string) any { return w.styled(name, look{bold: true, ruled: !table.Exact}) })
	w.rows = 0
	if !table.Printout {
		w.check(w.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
		w.row(header...)
	}
	for row := range table.Rows {
		if page, ok := pageOf(row); ok {
			w.page(page, header)
		} else {
			w.row(text.Each(row, func(value any) any { return w.cell(value, table) })...)
		}
	}
	return cmp.Or(w.err, w.stream.Flush())
}

func (w *writer) row(cells ...any) {
	w.rows++
	w.check(w.stream.SetRow("A"+strconv.Itoa(w.rows), cells, excelize.RowOpts{Height: w.height(cells)}))
}

// cell stores an exact number of more than 15 digits as text, which spreadsheets
// leave whole.
func (w *writer) cell(value any, table grid.Table) any {
	l := look{ruled: !table.Exact}
	switch v := value.(type) {
	case string:
		l.text = l.ruled
	case float64:
		value = text.Significant(v)
		if table.Exact && value != v {
			value = strconv.FormatFloat(v, 'g', -1, 64)
		}
	case grid.Rounded:
		value, l.format = text.Significant(v.Value), []string{"0", "0.0", "0.00"}[v.Decimals]
	case text.Clock:
		minutes := float64(v)
		if !table.Exact {
			minutes = math.Round(minutes)
		}
		value, l.format = minutes/text.MinutesPerDay, "[hh]:mm"
		if minutes >= text.MaxClock {
			value, l.format = text.Clock(minutes).String(), ""
		} else if minutes != math.Trunc(minutes) {
			l.format = "[hh]:mm:ss"
		}
	}
	return w.styled(value, l)
}

// measure returns widths, in characters, for the first columns of a table, or
// an error if a sheet cannot hold it. Columns of results are narrow, and wrap.
func measure(table grid.Table) ([]int, error) {
	widths, rows, least, most := make([]int, min(len(table.Header), 26)), 1, 11, 80
	if !table.Exact {
		least, most = 7, 26
	}
	widen := func(j int, text string) {
		if j < len(widths) {
			widths[j] = min(max(widths[j], least, int(math.Ceil(textWidth(text)))+2), most)
		}
	}
	for j, name := range table.Header {
		widen(j, "")
		if table.Exact {
			widen(j, name)
		}
		for word := range strings.FieldsSeq(name) {
			widen(j, word)
		}
	}
	for row := range table.Rows {
		rows++
		if rows > excelize.TotalRows {
			return nil, model.Invalid("the table %q has more than the %d rows of a sheet: write CSV files", table.Name, excelize.TotalRows)
		}
		for j, value := range row {
			text := shown(value, table.Exact)
			widen(j, text)
			if len(text) > excelize.TotalCellChars {
				return nil, model.Invalid("row %d of the table %q has a text that is too long for a cell: write CSV files", rows, table.Name)
			}
		}
	}
	return widths, nil
}

// shown returns the text that a value needs room for, past the least width.
func shown(value any, exact bool) string {
	if content, ok := value.(string); ok || exact {
		return content
	}
	switch v := value.(type) {
	case int:
		return strconv.Itoa(v)
	case float64:
		return strconv.FormatFloat(v, 'f', 2, 64)
	case grid.Rounded:
		return strconv.FormatFloat(v.Value, 'f', v.Decimals, 64)
	case text.Clock:
		return text.Clock(math.Round(float64(v))).String()
	}
	return ""
}
