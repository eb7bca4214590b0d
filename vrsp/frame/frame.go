// Package frame holds small tables of typed columns with missing values. Many of
// its verbs have gota's names; docs/analysis.md says how they differ.
//
// No verb changes a frame: each returns a new one. A verb that fails, on a
// wrong column name for instance, returns a frame that carries the error
// through every later verb, so a chain needs one check of Err at its end. Such
// a frame displays as its error, and writing it fails.
package frame

import (
	"fmt"
	"slices"
	"strings"
)

// Frame is a table. The zero value has no columns and no rows.
type Frame struct {
	columns  []Series
	notes    []note
	warnings []string // of the readers
	err      error
}

// note is a fact about every row, such as where the data comes from.
type note struct {
	name  string
	texts []string // several, once frames that differ in it are combined
	rows  []string // by row, or nil: see noterows.go
}

const noteSeparator = " | "

func (n note) text() string { return strings.Join(n.texts, noteSeparator) }

func errorf(format string, args ...any) error { return fmt.Errorf("frame: "+format, args...) }

// Fail returns a frame that carries an error, for functions that make frames.
func Fail(err error) *Frame { return &Frame{err: err} }

// New returns a frame of columns, which must be equally long and named apart.
func New(columns ...Series) *Frame {
	seen := map[string]bool{}
	for _, s := range columns {
		switch first := columns[0]; {
		case s.err != nil:
			return Fail(s.err)
		case s.kind == "":
			return Fail(errorf("a column must come from Strings, Ints, Floats, Bools or Values"))
		case seen[s.name]:
			return Fail(errorf("two columns are named %q", s.name))
		case s.Len() != first.Len():
			return Fail(errorf("column %q has %d values, but %q has %d", s.name, s.Len(), first.name, first.Len()))
		}
		seen[s.name] = true
	}
	f := &Frame{columns: slices.Clone(columns)}
	for i, s := range columns {
		f.warnings, f.columns[i].warnings = union(f.warnings, s.warnings), nil
	}
	return f
}

// with returns a frame of other columns and the same notes and warnings.
func (f *Frame) with(columns []Series) *Frame {
	if f.err != nil {
		return f
	}
	return New(columns...).inherit(f)
}

// inherit returns a frame that also has the notes and the warnings of others.
func (f *Frame) inherit(others ...*Frame) *Frame {
	out := *f
	for _, other := range others {
		out.notes, out.warnings = mergeNotes(out.notes, other.notes), union(out.warnings, other.warnings)
	}
	return &out
}

// Err returns the first error in the chain of verbs that made the frame, or nil.
func (f *Frame) Err() error { return f.err }

// Nrow returns the number of rows.
func (f *Frame) Nrow() int {
	if len(f.columns) == 0 {
		return 0
	}
	return f.columns[0].Len()
}

// Ncol returns the number of columns.
func (f *Frame) Ncol() int { return len(f.columns) }

// Dims returns the numbers of rows and of columns.
func (f *Frame) Dims() (rows, columns int) { return f.Nrow(), f.Ncol() }

// Types returns the types of the columns, which have gota's names.
func (f *Frame) Types() []Type {
	types := make([]Type, len(f.columns))
	for i, s := range f.columns {
		types[i] = s.kind
	}
	return types
}

// Names returns the names of the columns.
func (f *Frame) Names() []string {
	names := make([]string, len(f.columns))
	for i, s := range f.columns {
		names[i] = s.name
	}
	return names
}

// index returns the position of a column, or -1.
func (f *Frame) index(name string) int {
	return slices.IndexFunc(f.columns, func(s Series) bool { return s.name == name })
}

// Col returns a column. If there is none of that name, the result is empty and
// its Err lists the names that there are.
func (f *Frame) Col(name string) Series {
	if f.err != nil {
		return Series{err: f.err}
	}
	if i := f.index(name); i >= 0 {
		s := f.columns[i]
		s.warnings = f.warnings
		return s
	}
	return Series{err: errorf("no column %q; the columns are %s", name, strings.Join(f.Names(), ", "))}
}

// Records returns the names and then each row, as Series.Records writes them.
func (f *Frame) Records() [][]string {
	if f.err != nil {
		return nil
	}
	return f.records(func(cell any) string { return typedText(cell, "NaN") })
}

// records writes the names and then each row.
func (f *Frame) records(text func(cell any) string) [][]string {
	records := make([][]string, 1+f.Nrow())
	for _, s := range f.columns {
		records[0] = append(records[0], text(s.name))
		for row, cell := range s.cells {
			records[1+row] = append(records[1+row], text(cell))
		}
	}
	return records
}

// WithNote states a fact about every row, or with empty text withdraws it.
// Notes last through all verbs. They stand under a table that is displayed,
// and are last columns in CSV and JSON: NAME_note, if a column has the name.
// Withdrawing the note "warning" withdraws all Warnings.
func (f *Frame) WithNote(name, text string) *Frame {
	out := *f
	out.notes = slices.DeleteFunc(slices.Clone(f.notes), func(n note) bool { return n.name == name })
	if text != "" {
		out.notes = append(out.notes, note{name: name, texts: []string{text}})
	} else if name == warningNote {
		out.warnings = nil
	}
	return &out
}

// Note returns the text of a note, or "" if there is none of that name.
func (f *Frame) Note(name string) string {
	for _, n := range f.notes {
		if n.name == name {
			return n.text()
		}
	}
	return ""
}

// mergeNotes keeps everything that either frame says of itself.
func mergeNotes(a, b []note) []note {
	out := slices.Clone(a)
	for _, n := range b {
		i := slices.IndexFunc(out, func(m note) bool { return m.name == n.name })
		if i < 0 {
			out = append(out, n)
			continue
		}
		out[i].rows = out[i].beside(n)
		out[i].texts = union(out[i].texts, n.texts)
	}
	return out
}

// union appends the texts of b that a lacks. It changes neither.
func union(a, b []string) []string {
	for _, text := range b {
		if !slices.Contains(a, text) {
			a = append(slices.Clip(a), text)
		}
	}
	return a
}
