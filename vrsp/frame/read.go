package frame

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// LoadOption changes how a table is loaded.
type LoadOption struct {
	types       map[string]Type
	decimalMark rune
}

// WithTypes states the types of the named columns, which are otherwise guessed.
// A value that the type cannot hold is an error.
func WithTypes(types map[string]Type) LoadOption { return LoadOption{types: maps.Clone(types)} }

// WithDecimalMark states whether '.' or ',' is the decimal mark, for a table whose
// numbers, such as 1.250, can be read either way.
func WithDecimalMark(mark rune) LoadOption { return LoadOption{decimalMark: mark} }

// combined returns one option that says what all do.
func combined(options []LoadOption) LoadOption {
	all := LoadOption{types: map[string]Type{}}
	for _, option := range options {
		maps.Copy(all.types, option.types)
		all.decimalMark = cmp.Or(option.decimalMark, all.decimalMark)
	}
	return all
}

func (f *Frame) withTypes(types map[string]Type) *Frame {
	for _, name := range slices.Sorted(maps.Keys(types)) {
		f = f.Mutate(f.Col(name).convert(types[name]))
	}
	return f
}

// convert changes a column's type if that loses nothing.
func (s Series) convert(kind Type) Series {
	if s.err == nil && !slices.Contains([]Type{String, Int, Float, Bool}, kind) {
		return Series{err: errorf("column %q: no type %q; the types are string, int, float and bool", s.name, kind)}
	}
	cells := slices.Clone(s.cells)
	for row, cell := range cells {
		switch x := number(cell); {
		case cell == nil || s.kind == kind:
		case kind == String:
			cells[row] = exact(cell, "")
		case kind == Float && s.kind == Int && !tooLongForFloat(cell):
			cells[row] = x
		case kind == Int && s.kind == Float && x == math.Trunc(x) && math.Abs(x) < math.MaxInt:
			cells[row] = int(x)
		default:
			return Series{err: errorf("column %q cannot be of type %s: it holds %#v", s.name, kind, cell)}
		}
	}
	s.cells, s.kind = cells, kind
	return s
}

// Load reads a file in the format of its extension: ReadCSV for .csv, .tsv and
// .txt, and ReadJSON for .json. It gives back what Save wrote. Where a file may
// mean something else than what was read, the frame has Warnings.
func Load(path string, options ...LoadOption) *Frame {
	path = text.WithExtension(path, ".csv")
	read, known := map[string]func(io.Reader, ...LoadOption) *Frame{
		".csv": ReadCSV, ".tsv": ReadCSV, ".txt": ReadCSV, ".json": ReadJSON,
	}[text.Extension(path)]
	if !known {
		return Fail(errorf("%s: a table is loaded from .csv, .tsv, .txt or .json", path))
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return Fail(errorf("%w", err))
	}
	f := read(bytes.NewReader(data), options...)
	if f.err != nil {
		return Fail(fmt.Errorf("%s: %w", path, f.err))
	}
	f.warnings = text.Each(f.warnings, func(warning string) string { return filepath.Base(path) + ": " + warning })
	return f
}

// LoadRecords returns the frame of a row of names and then rows of values, such
// as Records gives. Each column has the type that all its values spell: 1 is an
// int, 1.0 a float, and 007 text. NaN is a missing value.
func LoadRecords(records [][]string, options ...LoadOption) *Frame {
	if len(records) == 0 {
		return Fail(errorf("there is no row of names"))
	}
	columns := make([]wordColumn, len(records[0]))
	for j, name := range records[0] {
		columns[j].name = name
	}
	for i, record := range records[1:] {
		if len(record) != len(columns) {
			return Fail(errorf("row %d has %d values, but there are %d names", i+1, len(record), len(columns)))
		}
		for j, value := range record {
			columns[j].words = append(columns[j].words, word{value, value == "", i + 1})
		}
	}
	return parseDoubting(columns, '.', combined(options))
}

// LoadMaps returns a frame with a row for each map and a column for each key, in
// alphabetical order and typed as by Values. A key that a map lacks is missing.
func LoadMaps(rows []map[string]any, options ...LoadOption) *Frame {
	names := map[string]any{}
	for _, row := range rows {
		maps.Copy(names, row)
	}
	return fromMaps(slices.Sorted(maps.Keys(names)), rows, combined(options).types)
}

func fromMaps(names []string, rows []map[string]any, types map[string]Type) *Frame {
	columns := make([]Series, len(names))
	for j, name := range names {
		columns[j] = fromValues(name, text.Each(rows, func(row map[string]any) any { return row[name] }), types[name])
	}
	return New(columns...).withTypes(types)
}

// fromValues is Values, but makes text of a column whose digits floats would lose.
func fromValues(name string, values []any, stated Type) Series {
	cells := text.Each(values, func(value any) any {
		if n, ok := value.(jsonNumber); ok {
			return n.value
		}
		return value
	})
	s := Values(name, cells...)
	long := slices.IndexFunc(values, func(value any) bool {
		n, ok := value.(jsonNumber)
		return s.kind == Float && (ok && losesDigits(n.written) || tooLongForFloat(Values(name, value).Val(0)))
	})
	if stated != String && long < 0 {
		return s
	}
	for i, value := range values {
		if n, ok := value.(jsonNumber); ok {
			value = n.written
		}
		one := Values(name, value).convert(String)
		if one.err != nil {
			return one
		}
		cells[i] = one.Val(0)
	}
	s = Values(name, cells...).convert(String)
	if stated == "" {
		s.warnings = []string{doubtAt(name, word{text: fmt.Sprint(cells[long]), row: long + 1}, tooManyDigits)}
	}
	return s
}

// Maps returns each row by its columns' names, with values as Series.Val has them.
func (f *Frame) Maps() []map[string]any {
	rows := make([]map[string]any, f.Nrow())
	for i := range rows {
		rows[i] = make(map[string]any, len(f.columns))
		for _, s := range f.columns {
			rows[i][s.name] = s.cells[i]
		}
	}
	return rows
}
