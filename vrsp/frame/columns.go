package frame

import (
	"math"
	"slices"
	"strconv"
)

// Select keeps the named columns, in the order given.
func (f *Frame) Select(names ...string) *Frame {
	columns := make([]Series, len(names))
	for i, name := range names {
		columns[i] = f.Col(name)
	}
	return f.with(columns)
}

// Drop removes the named columns.
func (f *Frame) Drop(names ...string) *Frame {
	for _, name := range names {
		if err := f.Col(name).err; err != nil {
			return Fail(err)
		}
	}
	return f.with(slices.DeleteFunc(slices.Clone(f.columns), func(s Series) bool { return slices.Contains(names, s.name) }))
}

// Rename gives a column a new name. As in gota, the new name comes first.
func (f *Frame) Rename(newName, oldName string) *Frame {
	if err := f.Col(oldName).err; err != nil {
		return Fail(err)
	}
	columns := slices.Clone(f.columns)
	columns[f.index(oldName)].name = newName
	return f.with(columns)
}

// Mutate adds a column, or replaces the one of the same name.
func (f *Frame) Mutate(s Series) *Frame {
	columns := slices.Clone(f.columns)
	i := f.index(s.name)
	switch {
	case i < 0:
		columns = append(columns, s)
	case s.err == nil && s.Len() != f.Nrow():
		return Fail(errorf("column %q has %d values, but the frame has %d rows", s.name, s.Len(), f.Nrow()))
	default:
		columns[i] = s
	}
	return f.with(columns)
}

// MutateFunc is Mutate with a value computed from each row, typed as by Values.
func (f *Frame) MutateFunc(name string, value func(Row) any) *Frame {
	values := make([]any, f.Nrow())
	if err := f.eachRow(func(r Row) { values[r.index] = value(r) }); err != nil {
		return Fail(err)
	}
	return f.Mutate(Values(name, values...))
}

// Round rounds every fractional number to so many decimals.
func (f *Frame) Round(decimals int) *Frame {
	if decimals < 0 {
		return Fail(errorf("cannot round to %d decimals", decimals))
	}
	columns := slices.Clone(f.columns)
	for i, s := range columns {
		if s.kind == Float {
			values := s.Float()
			for row, x := range values {
				values[row] = rounded(x, decimals)
			}
			columns[i].cells = Floats(s.name, values...).cells
		}
	}
	return f.with(columns)
}

// rounded never gives a negative zero.
func rounded(x float64, decimals int) float64 {
	y, err := strconv.ParseFloat(strconv.FormatFloat(x, 'f', decimals, 64), 64)
	if err != nil {
		return x
	}
	if y == 0 {
		return math.Abs(y)
	}
	return y
}
