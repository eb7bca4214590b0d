package frame

import (
	"cmp"
	"fmt"
	"slices"
)

// CBind appends the columns of a frame with as many rows and other names.
func (f *Frame) CBind(other *Frame) *Frame {
	if err := cmp.Or(f.err, other.err); err != nil {
		return Fail(err)
	}
	return New(slices.Concat(f.columns, other.columns)...).inherit(f, other)
}

// Concat is RBind for frames whose columns differ: where one lacks a column,
// its values are missing.
func (f *Frame) Concat(other *Frame) *Frame { return f.padded(other).RBind(other.padded(f)) }

// padded adds, with no values, the columns that only another frame has.
func (f *Frame) padded(other *Frame) *Frame {
	out := f
	for _, s := range other.columns {
		if f.index(s.name) < 0 {
			out = out.add(s.take(slices.Repeat([]int{-1}, f.Nrow())))
		}
	}
	return out
}

// RBind appends the rows of a frame with the same columns, in any order.
// A frame with no columns, such as New(), binds with any.
func (f *Frame) RBind(other *Frame) *Frame {
	if err := cmp.Or(f.err, other.err); err != nil {
		return Fail(err)
	}
	var out *Frame
	switch {
	case f.Ncol() == 0:
		out = New(other.columns...)
	case other.Ncol() == 0:
		out = New(f.columns...)
	case other.Ncol() > f.Ncol():
		return f.Select(other.Names()...) // fails, naming a column that f lacks
	default:
		columns := make([]Series, f.Ncol())
		for i, s := range f.columns {
			columns[i] = s.concat(other.Col(s.name))
		}
		out = New(columns...)
	}
	return out.inherit(f, other).withNoteRows(func(n note) []string { return stackedNoteRows(n.name, f, other) })
}

func (s Series) concat(other Series) Series {
	if other.err != nil {
		return other
	}
	kind, ok := commonType(s.kind, other.kind)
	switch {
	case ok:
	case s.Count() == 0: // a file does not say the type of such a column
		kind = other.kind
	case other.Count() == 0:
		kind = s.kind
	default:
		return Series{err: errorf("column %q holds %ss in one frame and %ss in the other", s.name, s.kind, other.kind)}
	}
	s.cells = slices.Concat(s.cells, other.cells)
	if s.meaning != other.meaning {
		s.meaning = meaning{}
	}
	if i := slices.IndexFunc(s.cells, tooLongForFloat); kind == Float && i >= 0 {
		s.warnings = union(s.warnings, []string{fmt.Sprintf("column %q: %d is rounded, since the column holds floats in the other frame", s.name, s.cells[i])})
	}
	return s.as(kind)
}
