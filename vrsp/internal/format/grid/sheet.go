// Package grid holds the cells of a table, as a workbook or a CSV file has them.
package grid

import (
	"cmp"
	"fmt"
	"slices"
)

// MaxColumns is the width of a spreadsheet, and the limit for a CSV file too.
const MaxColumns = 16384

// HeaderSearch is how many rows, blank ones aside, may stand above a header.
const HeaderSearch = 50

// Sheet is one table as it was found: a sheet of a workbook or a CSV file.
type Sheet struct {
	Name  string // says which table it is
	Place string // starts each message about it
	// Rows visits each row that is not blank until visit returns false. It can
	// run again, and may reuse a row's cells for the next.
	Rows func(visit func(Row) bool) error

	Delimiter byte // 0 in a workbook
	Hidden    bool
}

// A Source opens the sheets of one input. It takes at most limit bytes of each,
// and reports whether that has cut one short.
type Source func(limit int64) (sheets []Sheet, cut bool, err error)

// Recalculate is the advice for formulas without results.
const Recalculate = "open the workbook in a spreadsheet program, recalculate all (Ctrl+Alt+F9; in LibreOffice, Ctrl+Shift+F9) and save it"

// Row holds the cells that are not blank, by rising column.
type Row struct {
	Number int // from 1, as a spreadsheet shows it
	Cells  []Cell

	Width int // of a CSV row, blank cells included
}

// At returns the cell in a column. It is Blank for a column of -1.
func (r Row) At(column int) Cell {
	if i, ok := slices.BinarySearchFunc(r.Cells, column, func(c Cell, j int) int { return cmp.Compare(c.Column, j) }); ok {
		return r.Cells[i]
	}
	return Cell{Column: column}
}

// AtRow returns the place of a row.
func (s *Sheet) AtRow(row int) string {
	if s.Delimiter == 0 {
		return fmt.Sprintf("%s, row %d", s.Place, row)
	}
	return fmt.Sprintf("%s: row %d", s.Place, row)
}

// AtCell returns the place of a cell, or of its row for a column of -1.
func (s *Sheet) AtCell(row, column int) string {
	if column < 0 {
		return s.AtRow(row)
	}
	return fmt.Sprintf("%s, cell %s%d", s.AtRow(row), ColumnName(column), row)
}

// ColumnName returns the letters of a column.
func ColumnName(column int) (letters string) {
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}
