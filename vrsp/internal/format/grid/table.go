package grid

import (
	"iter"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// Table is a table to be written. A value is a string, an int, a float64, a
// Clock, a Rounded, or nil for a blank.
type Table struct {
	Name   string
	Header []string
	Rows   iter.Seq[[]any]
	// Exact says that the numbers must read back as they are, to the last bit.
	// Otherwise a workbook rules the table for print, with clock times to the minute.
	Exact bool
	// Printout says that the table is laid out for paper. A row that is one Page
	// then starts a page, which has the Header again.
	Printout bool
}

// Page is the lines above the header on a page of a printout.
type Page struct{ Title, Caption string }

// Rounded is a number that a workbook shows with so many decimals, from 0 to 2.
// It is stored unrounded.
type Rounded struct {
	Value    float64
	Decimals int
}

// String writes the number unrounded.
func (r Rounded) String() string { return text.Spell(r.Value) }

// NewTable makes a table whose rows are those that fill adds.
func NewTable(name string, header []string, fill func(add func(...any))) Table {
	return Table{Name: name, Header: header, Rows: func(yield func([]any) bool) {
		more := true
		fill(func(row ...any) { more = more && yield(row) })
	}}
}
