package frame

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Type is the type of every value in a column.
type Type string

// The types of column.
const (
	String Type = "string"
	Int    Type = "int"
	Float  Type = "float"
	Bool   Type = "bool"
)

func (t Type) numeric() bool { return t == Int || t == Float }

// Series is one named, typed column, any of whose values may be missing.
type Series struct {
	name     string
	kind     Type
	cells    []any    // string, int, float64 or bool, as kind says; nil is missing
	warnings []string // of the frame that it was taken from
	meaning  meaning
	err      error
}

// Strings returns a column of text.
func Strings(name string, values ...string) Series { return typed(name, String, values) }

// Ints returns a column of whole numbers.
func Ints(name string, values ...int) Series { return typed(name, Int, values) }

// Floats returns a column of numbers, in which NaN is a missing value.
func Floats(name string, values ...float64) Series { return typed(name, Float, values) }

// Bools returns a column of truth values.
func Bools(name string, values ...bool) Series { return typed(name, Bool, values) }

func typed[T any](name string, kind Type, values []T) Series {
	s := Series{name: name, kind: kind, cells: make([]any, len(values))}
	for i, v := range values {
		s.cells[i], _, _ = cellOf(reflect.ValueOf(v))
	}
	return s
}

// Values returns a column whose type is that of its values. Nil, a nil pointer
// and NaN are missing. Whole and fractional numbers may mix; no other types may.
func Values(name string, values ...any) Series {
	s := Series{name: name, cells: make([]any, len(values))}
	for i, v := range values {
		cell, kind, ok := cellOf(reflect.ValueOf(v))
		if !ok {
			return Series{err: errorf("column %q, row %d: a column cannot hold a %T", name, i, v)}
		}
		common, ok := commonType(s.kind, kind)
		if !ok {
			return Series{err: errorf("column %q, row %d: %v is a %s, but earlier values are %ss", name, i, v, kind, s.kind)}
		}
		s.cells[i], s.kind = cell, common
	}
	return s.as(cmp.Or(s.kind, Float))
}

// cellOf converts a Go value. The type is empty for an untyped nil.
func cellOf(v reflect.Value) (cell any, kind Type, ok bool) {
	switch {
	case !v.IsValid():
		return nil, "", true
	case v.Kind() == reflect.Pointer && v.IsNil():
		kind, ok = typeOf(v.Type())
		return nil, kind, ok
	case v.Kind() == reflect.Pointer:
		return cellOf(v.Elem())
	case v.Kind() == reflect.String:
		return v.String(), String, true
	case v.Kind() == reflect.Bool:
		return v.Bool(), Bool, true
	case v.CanInt():
		return int(v.Int()), Int, true
	case v.CanUint():
		return int(v.Uint()), Int, v.Uint() <= math.MaxInt
	case v.CanFloat() && math.IsNaN(v.Float()):
		return nil, Float, true
	case v.CanFloat():
		return v.Float(), Float, true
	}
	return nil, "", false
}

func typeOf(t reflect.Type) (Type, bool) {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	_, kind, ok := cellOf(reflect.Zero(t))
	return kind, ok
}

// commonType returns the type that holds values of both types, if any does.
func commonType(a, b Type) (Type, bool) {
	if a == b || a == "" || b == "" {
		return cmp.Or(a, b), true
	}
	return Float, a.numeric() && b.numeric()
}

// as widens the column to a type that commonType gave.
func (s Series) as(kind Type) Series {
	s.kind = kind
	if kind == Float {
		s.cells = slices.Clone(s.cells)
		for i, cell := range s.cells {
			if n, ok := cell.(int); ok {
				s.cells[i] = float64(n)
			}
		}
	}
	return s
}

// take returns the given rows; -1 gives a missing value.
func (s Series) take(rows []int) Series {
	cells := make([]any, len(rows))
	for i, row := range rows {
		if row >= 0 {
			cells[i] = s.cells[row]
		}
	}
	s.cells = cells
	return s
}

// Err returns why the column could not be made or found, or nil.
func (s Series) Err() error { return s.err }

// Name returns the column's name.
func (s Series) Name() string { return s.name }

// Type returns the type of the column's values.
func (s Series) Type() Type { return s.kind }

// Len returns the number of values, missing ones included.
func (s Series) Len() int { return len(s.cells) }

// Val returns the value in a row, counted from 0, as a string, int, float64 or
// bool. It is nil if the value is missing or there is no such row.
func (s Series) Val(row int) any {
	if row < 0 || row >= len(s.cells) {
		return nil
	}
	return s.cells[row]
}

// Float returns the values as numbers: 0 or 1 for a truth value, and NaN for
// text and for a missing value.
func (s Series) Float() []float64 {
	out := make([]float64, len(s.cells))
	for i, cell := range s.cells {
		out[i] = number(cell)
	}
	return out
}

// Records returns the values as text, unrounded. A missing value is "NaN", and a
// whole float is "1.0", so that no reader takes its column for one of ints.
func (s Series) Records() []string {
	out := make([]string, len(s.cells))
	for i, cell := range s.cells {
		out[i] = typedText(cell, "NaN")
	}
	return out
}

// String lists the values and any warnings of the reader, or gives the error.
func (s Series) String() string {
	if s.err != nil {
		return s.err.Error()
	}
	values := fmt.Sprintf("%s: [%s]", s.name, strings.Join(s.Records(), " "))
	return strings.Join(append([]string{values}, warningLines(s.warnings)...), "\n")
}

func number(cell any) float64 {
	switch v := cell.(type) {
	case float64:
		return v
	case int:
		return float64(v)
	case bool:
		if v {
			return 1
		}
		return 0
	}
	return math.NaN()
}

// exact writes a value so that reading it back gives the same value.
func exact(cell any, missing string) string {
	if cell == nil {
		return missing
	}
	x, ok := cell.(float64)
	switch size := math.Abs(x); {
	case !ok:
		return fmt.Sprint(cell)
	case x == 0:
		return "0"
	case size < 1e-6 || size >= 1e21:
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// typedText is exact, with a whole float told from an int.
func typedText(cell any, missing string) string {
	text := exact(cell, missing)
	if _, fractional := cell.(float64); fractional && !strings.ContainsAny(text, ".eI") {
		return text + ".0"
	}
	return text
}

// compare orders two values that are present and of a common type.
func compare(a, b any) int {
	switch x := a.(type) {
	case string:
		return strings.Compare(x, b.(string))
	case int:
		if y, ok := b.(int); ok {
			return cmp.Compare(x, y)
		}
	}
	return cmp.Compare(number(a), number(b))
}
