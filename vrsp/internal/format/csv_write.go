package format

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// looksLikeFormula reports whether a spreadsheet would evaluate a CSV field,
// once any apostrophes before it are gone.
func looksLikeFormula(text string) bool {
	text = strings.TrimLeftFunc(text, func(r rune) bool { return r == '\'' || isSpace(r) })
	return text != "" && strings.IndexByte("=+-@", text[0]) >= 0
}

// guard keeps a text from being evaluated, by an apostrophe that unguard removes.
func guard(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

func unguard(text string) string {
	if text[0] == '\'' && looksLikeFormula(text) {
		return strings.TrimLeftFunc(text[1:], isSpace)
	}
	return text
}

// CSVPath returns the file of a table in a folder.
func CSVPath(dir, table string) string {
	return filepath.Join(dir, strings.ReplaceAll(table, " ", "_")+".csv")
}

// WriteCSV writes each table to a file in a folder. None is replaced until all
// are complete.
func WriteCSV(dir string, tables []Table) error {
	return atomicfile.WriteAll(each(tables, func(t Table) atomicfile.File {
		return atomicfile.File{Path: CSVPath(dir, t.Name), Fill: func(w io.Writer) error { return encodeCSV(w, t) }}
	})...)
}

func encodeCSV(w io.Writer, t Table) error {
	var text bytes.Buffer
	records := csv.NewWriter(&text)
	_ = records.Write(each(t.Header, guard)) // a buffer cannot fail
	for row := range t.Rows {
		_ = records.Write(each(row, csvField))
	}
	records.Flush()
	// Excel takes a file for UTF-8 only with a byte-order mark.
	if utf8.RuneCount(text.Bytes()) < text.Len() {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	_, err := text.WriteTo(w)
	return err
}

func csvField(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return guard(v)
	case float64:
		return spell(v)
	}
	return fmt.Sprint(value)
}

// writeFolder stores an instance as CSV files. A table that is already there,
// and that it would not replace, would be read as part of the instance.
func writeFolder(dir string, in *model.Instance) error {
	tables, err := Tables(in)
	if err != nil {
		return fmt.Errorf("%s: %w", dir, err)
	}
	for _, path := range TablePaths(dir) {
		if !slices.ContainsFunc(tables, func(t Table) bool { return CSVPath(dir, t.Name) == path }) {
			return model.Invalid("%s would be read as part of the new instance: remove it, or choose another folder", path)
		}
	}
	return WriteCSV(dir, tables)
}
