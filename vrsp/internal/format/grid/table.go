package grid

import "iter"

// Table is a table to be written. A value is a string, an int, a float64, a
// Clock, or nil for a blank.
type Table struct {
	Name   string
	Header []string
	Rows   iter.Seq[[]any]
	// Exact says that the numbers must read back as they are, to the last bit.
	Exact bool
}

// NewTable makes a table whose rows are those that fill adds.
func NewTable(name string, header []string, fill func(add func(...any))) Table {
	return Table{Name: name, Header: header, Rows: func(yield func([]any) bool) {
		more := true
		fill(func(row ...any) { more = more && yield(row) })
	}}
}
