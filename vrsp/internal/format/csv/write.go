package csv

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// looksLikeFormula reports whether a spreadsheet would evaluate a CSV field,
// once any apostrophes before it are gone.
func looksLikeFormula(content string) bool {
	content = strings.TrimLeftFunc(content, func(r rune) bool { return r == '\'' || text.IsSpace(r) })
	return content != "" && strings.IndexByte("=+-@", content[0]) >= 0
}

// Guard keeps a text from being evaluated, by an apostrophe that unguard removes.
func Guard(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

func unguard(content string) string {
	if content[0] == '\'' && looksLikeFormula(content) {
		return strings.TrimLeftFunc(content[1:], text.IsSpace)
	}
	return content
}

// Path returns the file of a table in a folder.
func Path(dir, table string) string {
	return filepath.Join(dir, strings.ReplaceAll(table, " ", "_")+".csv")
}

// WriteAll writes each table to a file in a folder. None is replaced until all
// are complete.
func WriteAll(dir string, tables []grid.Table) error {
	return atomicfile.WriteAll(text.Each(tables, func(t grid.Table) atomicfile.File {
		return atomicfile.File{Path: Path(dir, t.Name), Fill: func(w io.Writer) error { return Encode(w, t) }}
	})...)
}

// Encode writes one table.
func Encode(w io.Writer, t grid.Table) error {
	var content bytes.Buffer
	records := csv.NewWriter(&content)
	_ = records.Write(text.Each(t.Header, Guard)) // a buffer cannot fail
	for row := range t.Rows {
		_ = records.Write(text.Each(row, func(value any) string { return field(value, t.Exact) }))
	}
	records.Flush()
	// Excel takes a file for UTF-8 only with a byte-order mark.
	if utf8.RuneCount(content.Bytes()) < content.Len() {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	_, err := content.WriteTo(w)
	return err
}

// field gives the clock times of a plan one form, as pandas needs. Those of an instance stay short.
func field(value any, ofInstance bool) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return Guard(v)
	case float64:
		return text.Spell(v)
	case text.Clock:
		if !ofInstance {
			return v.WithSeconds()
		}
	}
	return fmt.Sprint(value)
}
