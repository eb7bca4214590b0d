package frame

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/datapackage"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// meaning is what a data package says of a column, beyond its type.
type meaning struct{ unit, text string }

// overRows returns the meaning of a statistic of the column.
func (m meaning) overRows(statistic string) meaning {
	if m.text != "" {
		m.text = "The " + statistic + " over a group of rows, of this: " + m.text
	}
	return m
}

// WithMeaning gives a column a unit, which may be empty, and a description, for Save to
// write to datapackage.json. The columns of results have theirs. Both stay with the column's
// values, also under another name; a column that you compute has neither.
func (f *Frame) WithMeaning(column, unit, description string) *Frame {
	if err := f.Col(column).err; err != nil {
		return Fail(err)
	}
	out := *f
	out.columns = slices.Clone(f.columns)
	out.columns[f.index(column)].meaning = meaning{unit, description}
	return &out
}

// ofResults reports whether the frame was made from results, which have an instance's hash.
func (f *Frame) ofResults() bool {
	return f.Note(columns.InstanceHash) != "" || f.index(columns.InstanceHash) >= 0
}

// shownNotes leaves out the hash and the version of results, which are for files.
func (f *Frame) shownNotes() []note {
	return slices.DeleteFunc(slices.Clone(f.notes), func(n note) bool {
		return f.ofResults() && (n.name == columns.InstanceHash || n.name == columns.Version)
	})
}

var packageTypes = map[Type]columns.Type{String: columns.String, Int: columns.Integer, Float: columns.Number, Bool: columns.Boolean}

// addToPackage describes the file that the frame was saved to, if that holds data.
func (f *Frame) addToPackage(path string) error {
	var fields []columns.Column
	for j, s := range f.withNoteColumns().columns {
		c := columns.Column{Name: s.name, Type: packageTypes[s.kind], Unit: s.meaning.unit, Meaning: s.meaning.text}
		if j >= f.Ncol() && f.ofResults() {
			c.Meaning = noteMeaning(s.name)
		}
		fields = append(fields, c)
	}
	switch text.Extension(path) {
	case ".csv":
		fields = f.asInHeader(fields)
	case ".json":
		if f.Nrow() == 0 {
			fields = nil // the file has no names
		}
	default:
		return nil
	}
	return datapackage.Add(datapackage.Table{Path: path, Columns: fields})
}

// asInHeader names fields as a CSV file does, which guards against formulas, and has no
// notes where it has no rows.
func (f *Frame) asInHeader(fields []columns.Column) []columns.Column {
	var file bytes.Buffer
	_ = f.Head(1).WriteCSV(&file) // a buffer cannot fail
	header, _ := csv.NewReader(&file).Read()
	for j := range min(f.Ncol(), len(header)) {
		fields[j].Name = header[j]
	}
	if f.Nrow() == 0 {
		return fields[:min(len(fields), len(header))]
	}
	return fields
}

// noteMeaning returns that of the column which holds a note of results.
func noteMeaning(column string) string {
	name, overall := strings.CutSuffix(column, overallSuffix)
	c, known := columns.Notes.Find(strings.TrimSuffix(name, noteSuffix))
	if known && overall {
		return "For the whole table: " + c.Meaning
	}
	return c.Meaning
}
