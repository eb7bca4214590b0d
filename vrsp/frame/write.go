package frame

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
)

// withNoteColumns turns the notes into columns, for formats that have no footer.
func (f *Frame) withNoteColumns() *Frame {
	out := f
	for _, n := range f.notes {
		if f.index(n.name) < 0 {
			out = out.add(Strings(n.name, slices.Repeat([]string{n.text()}, f.Nrow())...))
		}
	}
	return out
}

// WriteCSV writes every row, unrounded. A missing value is empty. Text that a
// spreadsheet would take for a formula gets an apostrophe in front.
func (f *Frame) WriteCSV(w io.Writer) error {
	if f = f.withNoteColumns(); f.err != nil {
		return f.err
	}
	return csv.NewWriter(w).WriteAll(f.records(csvField))
}

func csvField(cell any) string {
	text, isText := cell.(string)
	if !isText {
		return exact(cell, "")
	}
	if strings.IndexAny(strings.TrimLeft(text, " \t\r\n"), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

// WriteJSON writes an array with an object for each row, unrounded. A missing
// value is null, and an infinite one is the string "+Inf" or "-Inf".
func (f *Frame) WriteJSON(w io.Writer) error {
	if f = f.withNoteColumns(); f.err != nil {
		return f.err
	}
	objects := make([]string, f.Nrow())
	for row := range objects {
		members := make([]string, len(f.columns))
		for i, s := range f.columns {
			members[i] = jsonValue(s.name) + ":" + jsonValue(s.cells[row])
		}
		objects[row] = "\n{" + strings.Join(members, ",") + "}"
	}
	_, err := io.WriteString(w, "["+strings.Join(objects, ",")+"\n]\n")
	return err
}

func jsonValue(cell any) string {
	if math.IsInf(number(cell), 0) {
		cell = exact(cell, "")
	}
	data, _ := json.Marshal(cell) // cannot fail: NaN is stored as nil
	return string(data)
}

// Save writes a file in the format of its extension: .csv, .json, .md or .tex.
// It makes the folder, and replaces a file whole or not at all.
func (f *Frame) Save(path string) error {
	write, known := map[string]func(io.Writer) error{
		".csv": f.WriteCSV, ".json": f.WriteJSON, ".md": f.WriteMarkdown, ".tex": f.WriteLaTeX,
	}[strings.ToLower(filepath.Ext(path))]
	if !known {
		return errorf("%s: a table is saved as .csv, .json, .md or .tex", path)
	}
	if f.err != nil {
		return f.err
	}
	return atomicfile.Write(path, write)
}
