package frame

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// LoadStructs returns a frame with a row for each element of a slice of structs
// and a column for each exported field, those of embedded structs included.
// The field CostRise gives the column cost_rise; the tag `frame:"name"` gives
// another name, and `frame:"-"` none. A nil pointer is a missing value.
// Of a struct that exports no field, it takes the lower-case ones.
func LoadStructs(rows any) *Frame {
	slice := reflect.ValueOf(rows)
	if slice.Kind() != reflect.Slice || slice.Type().Elem().Kind() != reflect.Struct {
		return Fail(errorf("LoadStructs takes a slice of structs, not a %T", rows))
	}
	fields := slices.DeleteFunc(reflect.VisibleFields(slice.Type().Elem()), func(field reflect.StructField) bool {
		return field.Anonymous || field.Name == "_" || field.Tag.Get("frame") == "-"
	})
	if len(fields) == 0 {
		return Fail(errorf("%s has no field to make a column of", slice.Type().Elem()))
	}
	exports := slices.ContainsFunc(fields, reflect.StructField.IsExported)
	var columns []Series
	for _, field := range fields {
		if field.IsExported() || !exports {
			columns = append(columns, loadField(slice, field))
		}
	}
	return New(columns...)
}

func loadField(slice reflect.Value, field reflect.StructField) Series {
	kind, ok := typeOf(field.Type)
	if !ok {
		return Series{err: errorf("field %s: a column cannot hold a %s", field.Name, field.Type)}
	}
	s := Series{name: cmp.Or(field.Tag.Get("frame"), snakeCase(field.Name)), kind: cmp.Or(kind, Float), cells: make([]any, slice.Len())}
	for row := range s.cells {
		// Behind a nil embedded pointer the value is invalid, and so missing.
		value, _ := slice.Index(row).FieldByIndexErr(field.Index)
		s.cells[row], _, ok = cellOf(value)
		if !ok {
			return Series{err: errorf("field %s, row %d: %v does not fit an int", field.Name, row, value)}
		}
	}
	return s
}

func snakeCase(name string) string {
	var out strings.Builder
	afterLower := false
	for _, r := range name {
		if afterLower && unicode.IsUpper(r) {
			out.WriteByte('_')
		}
		afterLower = !unicode.IsUpper(r)
		out.WriteRune(unicode.ToLower(r))
	}
	return out.String()
}
