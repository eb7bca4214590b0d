package format

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// MaxColumns is the width of a spreadsheet, and the limit for a CSV file too.
const MaxColumns = 16384

// Sheet is one table as it was found: a sheet of a workbook or a CSV file.
type Sheet struct {
	Name  string // says which table it is
	Place string // starts each message about it
	// Rows visits each row that is not blank until visit returns false. It can
	// run again, and may reuse a row's cells for the next.
	Rows func(visit func(Row) bool) error

	delimiter byte // 0 in a workbook
}

// Row holds the cells that are not blank, by rising column.
type Row struct {
	Number int // from 1, as a spreadsheet shows it
	Cells  []Cell

	width int // of a CSV row, blank cells included
}

// Kind says what a cell holds.
type Kind uint8

// The kinds of cell. Every cell of a CSV file is Text.
const (
	Blank  Kind = iota
	Text        // Text, trimmed, which may spell a number or a time
	Number      // Value
	Time        // Value, in minutes
	Broken      // nothing of use; Text says why
)

// Cell is one value of a table.
type Cell struct {
	Column int // from 0
	Kind   Kind
	Text   string
	Value  float64
}

// TextCell returns the cell for a text, which is Blank if that is only space.
func TextCell(column int, text string) Cell {
	if text = strings.TrimFunc(text, isSpace); text == "" {
		return Cell{Column: column}
	}
	return Cell{Column: column, Kind: Text, Text: text}
}

// String returns the cell as a name.
func (c Cell) String() string {
	switch c.Kind {
	case Number:
		return fmt.Sprintf("%.15g", c.Value)
	case Time:
		return Clock(c.Value).String()
	}
	return c.Text
}

// at returns the cell in a column. It is Blank for a column of -1.
func (r Row) at(column int) Cell {
	if i, ok := slices.BinarySearchFunc(r.Cells, column, func(c Cell, j int) int { return cmp.Compare(c.Column, j) }); ok {
		return r.Cells[i]
	}
	return Cell{Column: column}
}

func (s *Sheet) atRow(row int) string {
	if s.delimiter == 0 {
		return fmt.Sprintf("%s, row %d", s.Place, row)
	}
	return fmt.Sprintf("%s: row %d", s.Place, row)
}

func (s *Sheet) atCell(row, column int) string {
	if column < 0 {
		return s.atRow(row)
	}
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return fmt.Sprintf("%s, cell %s%d", s.atRow(row), letters, row)
}

// Table is a table to be written. A value is a string, an int, a float64, a
// Clock, or nil for a blank.
type Table struct {
	Name   string
	Header []string
	Rows   iter.Seq[[]any]
	// Exact says that the numbers must read back as they are, to the last bit.
	Exact bool
}
