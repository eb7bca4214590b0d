package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// rawCell is a cell as the file stores it.
type rawCell struct {
	column  int
	kind    string // s, inlineStr, str, b, e, d, or else a number
	style   int
	formula bool
	value   string
	valued  bool // a formula's result is stored, though it may be empty
}

// scan visits the rows of a sheet that are not blank.
func (b *book) scan(part string, visit func(grid.Row) bool) error {
	var row grid.Row
	var hiddenColumns [grid.MaxColumns]bool
	column, hiddenRow, merges := -1, false, mergesOf(part)
	zerosStandIn := b.uncalculated && !hasResults(part)
	for m := (markup{part}); ; {
		_, t, err := m.next()
		switch {
		case t.name == "c" && t.starts:
			var raw rawCell
			raw, err = readCell(&m, t, column)
			if err != nil {
				break
			}
			if cell := b.cell(raw, zerosStandIn); cell.Kind != grid.Blank {
				if hiddenRow || hiddenColumns[raw.column] {
					cell.Marks |= grid.Hidden
				}
				row.Cells = append(row.Cells, cell)
			}
			column = raw.column
		case t.name == "row" && t.starts:
			row.Number, err = rowNumber(t.attribute("r"), row.Number)
			row.Cells, column, hiddenRow = row.Cells[:0], -1, isTrue(t.attribute("hidden"))
		case t.name == "row":
			row.Cells = merges.fill(row)
			if len(row.Cells) > 0 && !visit(row) {
				return nil
			}
			row.Cells = row.Cells[:0]
		case t.name == "col" && isTrue(t.attribute("hidden")):
			first, _ := strconv.Atoi(t.attribute("min"))
			last, _ := strconv.Atoi(t.attribute("max"))
			for j := max(first, 1); j <= min(last, grid.MaxColumns); j++ {
				hiddenColumns[j-1] = true
			}
		case t.name == "sheetData" && t.ends, t.name == "chartsheet":
			return nil
		}
		if err != nil {
			return fmt.Errorf("the sheet is damaged or cut short near row %d: %w", max(row.Number, 1), err)
		}
	}
}

// rowNumber returns the number that a row states, or else the next.
func rowNumber(stated string, previous int) (int, error) {
	if stated == "" {
		return previous + 1, nil
	}
	number, err := strconv.Atoi(stated)
	if err != nil || number <= previous || number > excelize.TotalRows {
		return previous, fmt.Errorf("the next row cannot have the number %.20q", stated)
	}
	return number, nil
}

// splitName returns the column of a name such as B7, from 0 or else -1, and its row.
func splitName(name string) (column int, row string) {
	i := 0
	for ; i < min(len(name), 4) && text.StartsWithLetter(name[i:]); i++ {
		column = 26*column + int(name[i]|0x20-'a') + 1
	}
	return column - 1, name[i:]
}

func readCell(m *markup, start tag, previous int) (rawCell, error) {
	var name, kind, style string
	for key, value := range start.all {
		switch key {
		case "r":
			name = value
		case "t":
			kind = value
		case "s":
			style = value
		}
	}
	wanted := "v"
	if kind == "inlineStr" {
		wanted = "t"
	}
	raw, err := m.content(start, wanted)
	if err != nil {
		return raw, err
	}
	raw.kind, raw.column = kind, previous+1
	if style != "" {
		raw.style, _ = strconv.Atoi(style)
	}
	if name != "" {
		raw.column, _ = splitName(name)
	}
	if raw.column <= previous || raw.column >= grid.MaxColumns {
		return raw, fmt.Errorf("the next cell cannot be %.20q", name)
	}
	return raw, nil
}

// hasResults reports whether some formula of a sheet has a result other than 0.
func hasResults(part string) bool {
	for found := true; found; {
		_, part, found = strings.Cut(part, "</f><v>")
		if found && !strings.HasPrefix(part, "0<") && !strings.HasPrefix(part, "<") {
			return true
		}
	}
	return false
}

func (b *book) cell(raw rawCell, zerosStandIn bool) grid.Cell {
	s := b.style(raw.style)
	cell := b.value(raw, s)
	if raw.formula {
		empty, zero := raw.value == "", raw.value == "0"
		if empty && (raw.kind != "str" || !raw.valued) || zerosStandIn && (empty || zero) {
			cell = broken("its formula has no stored result, as it was never calculated: " + grid.Recalculate)
		} else if zero && b.uncalculated {
			cell.Marks |= grid.Unsure
		}
		cell.Marks |= grid.Formula
	}
	cell.Column = raw.column
	if s.struck {
		cell.Marks |= grid.Struck
	}
	return cell
}

func broken(why string, args ...any) grid.Cell {
	return grid.Cell{Kind: grid.Broken, Text: fmt.Sprintf(why, args...)}
}

func (b *book) value(raw rawCell, s style) grid.Cell {
	switch {
	case raw.value == "", raw.kind == "inlineStr", raw.kind == "str":
		return grid.TextCell(0, strings.Clone(unescape(raw.value))) // so that the sheet can be freed
	case raw.kind == "e":
		return broken("it holds the error %.20s", raw.value)
	case raw.kind == "b":
		return grid.TextCell(0, strconv.FormatBool(raw.value != "0"))
	case raw.kind == "s":
		if i, err := strconv.Atoi(raw.value); err == nil && i >= 0 && i < len(b.strings) {
			return grid.TextCell(0, b.strings[i])
		}
		return broken("its text is missing from the workbook")
	case raw.kind == "d": // a date or a time, spelt as in ISO 8601
		return grid.TextCell(0, strings.TrimSuffix(raw.value, "Z"))
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(raw.value), 64)
	switch days := x*text.MinutesPerDay >= text.MaxClock; {
	case err != nil || math.IsNaN(x) || math.IsInf(x, 0):
		return broken("%.20q is not a finite number", raw.value)
	case s.kind == grid.Number:
		return grid.Cell{Kind: grid.Number, Value: x + 0, Look: s.look} // adding 0 turns -0 into 0
	case x < 0 || x > lastDay:
		return broken("%v has the format of a date or a time, and cannot be shown as one", x)
	case s.kind == grid.Date:
		return grid.Cell{Kind: grid.Date, Value: text.Minutes(x - b.unixDay)}
	case days:
		return grid.Cell{Kind: grid.Moment, Value: text.Minutes(x - b.unixDay)}
	}
	return grid.Cell{Kind: grid.Time, Value: text.Minutes(x)}
}

// lastDay is the end of the year 9999, in a spreadsheet's count of days.
const lastDay = 2958466
