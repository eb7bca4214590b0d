// Package grid holds the cells of a table, as a workbook or a CSV file has them.
package grid

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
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
}

// Row holds the cells that are not blank, by rising column.
type Row struct {
	Number int // from 1, as a spreadsheet shows it
	Cells  []Cell

	Width int // of a CSV row, blank cells included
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
func TextCell(column int, content string) Cell {
	if content = strings.TrimFunc(content, text.IsSpace); content == "" {
		return Cell{Column: column}
	}
	return Cell{Column: column, Kind: Text, Text: content}
}

// String returns the cell as a name.
func (c Cell) String() string {
	switch c.Kind {
	case Number:
		return fmt.Sprintf("%.15g", c.Value)
	case Time:
		return text.Clock(c.Value).String()
	}
	return c.Text
}

// At returns the cell in a column. It is Blank for a column of -1.
func (r Row) At(column int) Cell {
	if i, ok := slices.BinarySearchFunc(r.Cells, column, func(c Cell, j int) int { return cmp.Compare(c.Column, j) }); ok {
		return r.Cells[i]
	}
	return Cell{Column: column}
}

func (s *Sheet) AtRow(row int) string {
	if s.Delimiter == 0 {
		return fmt.Sprintf("%s, row %d", s.Place, row)
	}
	return fmt.Sprintf("%s: row %d", s.Place, row)
}

func (s *Sheet) AtCell(row, column int) string {
	if column < 0 {
		return s.AtRow(row)
	}
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return fmt.Sprintf("%s, cell %s%d", s.AtRow(row), letters, row)
}
