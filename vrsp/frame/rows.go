package frame

import (
	"reflect"
	"slices"
)

// Row is one row, as FilterFunc and MutateFunc pass it. Asking it for a column
// that the frame lacks makes the verb fail.
type Row struct {
	frame *Frame
	index int
	err   *error
}

// Val returns a value as Series.Val does.
func (r Row) Val(column string) any {
	s := r.frame.Col(column)
	r.fail(s.err)
	return s.Val(r.index)
}

// Float returns a value that is not text as a number; NaN if it is missing.
func (r Row) Float(column string) float64 {
	cell := r.Val(column)
	if _, isText := cell.(string); isText {
		r.fail(errorf("column %q holds text, not numbers", column))
	}
	return number(cell)
}

// Text returns any value as text; "" if it is missing.
func (r Row) Text(column string) string { return exact(r.Val(column), "") }

func (r Row) fail(err error) {
	if *r.err == nil {
		*r.err = err
	}
}

func (f *Frame) eachRow(visit func(Row)) error {
	err := f.err
	for row := 0; row < f.Nrow() && err == nil; row++ {
		visit(Row{f, row, &err})
	}
	return err
}

// take returns the given rows; -1 gives a row of missing values.
func (f *Frame) take(rows []int) *Frame {
	columns := make([]Series, len(f.columns))
	for i, s := range f.columns {
		columns[i] = s.take(rows)
	}
	return f.with(columns).withNoteRows(func(n note) []string { return n.take(rows) })
}

func firstRows(n int) []int {
	rows := make([]int, n)
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// Head keeps at most the first n rows.
func (f *Frame) Head(n int) *Frame { return f.take(firstRows(max(0, min(n, f.Nrow())))) }

// Subset keeps some rows, counted from 0: one int, an []int in its order, or
// those that are true in a []bool with a value for each row.
func (f *Frame) Subset(rows any) *Frame {
	if f.err != nil {
		return f
	}
	switch rows := rows.(type) {
	case int:
		return f.Subset([]int{rows})
	case []int:
		if i := slices.IndexFunc(rows, func(row int) bool { return row < 0 || row >= f.Nrow() }); i >= 0 {
			return Fail(errorf("no row %d; the frame has %d, counted from 0", rows[i], f.Nrow()))
		}
		return f.take(rows)
	case []bool:
		if len(rows) != f.Nrow() {
			return Fail(errorf("Subset has %d truth values, but the frame has %d rows", len(rows), f.Nrow()))
		}
		return f.FilterFunc(func(r Row) bool { return rows[r.index] })
	}
	return Fail(errorf("Subset takes an int, an []int or a []bool, not a %T", rows))
}

// Comparator is a test for Filter. Its text will do: "==" is Eq.
type Comparator string

// The tests. In takes a slice, and holds if Eq does for one of its elements.
const (
	Eq        Comparator = "=="
	Neq       Comparator = "!="
	Less      Comparator = "<"
	LessEq    Comparator = "<="
	Greater   Comparator = ">"
	GreaterEq Comparator = ">="
	In        Comparator = "in"
)

// outcomes says whether each test holds for less, equal and greater.
var outcomes = map[Comparator][3]bool{
	Eq: {false, true, false}, In: {false, true, false}, Neq: {true, false, true},
	Less: {true, false, false}, LessEq: {true, true, false},
	Greater: {false, false, true}, GreaterEq: {false, true, true},
}

// Filter keeps the rows in which a column compares so with a value. A missing
// value passes no test, but "== nil" finds those and "!= nil" the others.
func (f *Frame) Filter(column string, test Comparator, value any) *Frame {
	s := f.Col(column)
	if s.err != nil {
		return Fail(s.err)
	}
	holds, known := outcomes[test]
	if !known {
		return Fail(errorf("no comparator %q; the comparators are ==, !=, <, <=, >, >= and in", test))
	}
	if value == nil && (test == Eq || test == Neq) {
		return f.FilterFunc(func(r Row) bool { return (s.cells[r.index] == nil) == (test == Eq) })
	}
	operands, err := s.operands(test, value)
	if err != nil {
		return Fail(err)
	}
	return f.FilterFunc(func(r Row) bool {
		cell := s.cells[r.index]
		return cell != nil && slices.ContainsFunc(operands, func(operand any) bool { return holds[1+compare(cell, operand)] })
	})
}

// operands converts what a column is compared with.
func (s Series) operands(test Comparator, value any) ([]any, error) {
	values := []any{value}
	if test == In {
		list := reflect.ValueOf(value)
		if list.Kind() != reflect.Slice {
			return nil, errorf("the comparator in takes a slice, not a %T", value)
		}
		values = make([]any, list.Len())
		for i := range values {
			values[i] = list.Index(i).Interface()
		}
	}
	for i, v := range values {
		cell, kind, _ := cellOf(reflect.ValueOf(v))
		// A loaded column with no values has no type of its own.
		if _, ok := commonType(s.kind, kind); !ok && (s.Len() == 0 || s.Count() > 0) || cell == nil {
			return nil, errorf("column %q holds %ss and cannot be compared with %#v", s.name, s.kind, v)
		}
		values[i] = cell
	}
	return values, nil
}

// FilterFunc keeps the rows for which a function is true.
func (f *Frame) FilterFunc(keep func(Row) bool) *Frame {
	var rows []int
	err := f.eachRow(func(r Row) {
		if keep(r) {
			rows = append(rows, r.index)
		}
	})
	if err != nil {
		return Fail(err)
	}
	return f.take(rows)
}

// Order is one key for Arrange.
type Order struct {
	column string
	sign   int
}

// Sort orders by a column, least first.
func Sort(column string) Order { return Order{column, 1} }

// RevSort orders by a column, greatest first.
func RevSort(column string) Order { return Order{column, -1} }

// Arrange sorts the rows. Equal rows keep their order; missing values go last.
func (f *Frame) Arrange(by ...Order) *Frame {
	rows := firstRows(f.Nrow())
	for _, order := range slices.Backward(by) {
		s := f.Col(order.column)
		if s.err != nil {
			return Fail(s.err)
		}
		slices.SortStableFunc(rows, func(i, j int) int {
			a, b := s.cells[i], s.cells[j]
			if a == nil || b == nil {
				return compare(a == nil, b == nil)
			}
			return order.sign * compare(a, b)
		})
	}
	return f.take(rows)
}
