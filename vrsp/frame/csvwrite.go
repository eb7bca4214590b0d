package frame

import (
	"io"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
)

// WriteCSV writes every row, unrounded. A missing value is empty, and a whole
// float is 1.0. Text that a spreadsheet would take for a formula gets an
// apostrophe in front.
//
// Quotes, which other readers drop, tell ReadCSV the rest: they stand around
// text that spells a number, and around the names of the notes. If ReadCSV would
// still doubt the table, because a row is called Total for instance, the first
// line alone ends in CR LF. That tells it to read the file strictly as written.
func (f *Frame) WriteCSV(w io.Writer) error {
	if f.err != nil {
		return f.err
	}
	content := f.plainCSV()
	if f.Ncol() > 0 {
		back, strict := readAnyCSV([]byte(content), LoadOption{}), f.strictCSV()
		if back.err != nil || len(back.warnings) > 0 || back.strictCSV() != strict {
			content = strict
		}
	}
	_, err := io.WriteString(w, content)
	return err
}

func (f *Frame) plainCSV() string { return f.spellCSV("\n", Series.readsAsNumbers) }

func (f *Frame) strictCSV() string {
	if f.Nrow() == 0 {
		f = New(f.columns...) // no row holds the notes
	}
	return f.spellCSV("\r\n", func(Series) bool { return false })
}

func (f *Frame) spellCSV(afterHeader string, quotesName func(Series) bool) string {
	all := f.withNoteColumns()
	records := all.records(csvField)
	for j, s := range all.columns {
		records[0][j] = csv.Spell(s.name, j >= f.Ncol() || quotesName(s))
	}
	var out strings.Builder
	out.WriteString(strings.Join(records[0], ",") + afterHeader)
	for _, record := range records[1:] {
		line := strings.Join(record, ",")
		if strings.Trim(line, ",") == "" {
			line = "NaN" + line // readers skip a blank row
		}
		out.WriteString(line + "\n")
	}
	return out.String()
}

func csvField(cell any) string {
	if text, isText := cell.(string); isText {
		return csv.Spell(text, spelledType(text) != String)
	}
	return typedText(cell, "")
}

// readsAsNumbers reports whether a column is text such as 1,5, whose quotes say
// nothing because it needs them anyway. Its name is quoted instead.
func (s Series) readsAsNumbers() bool {
	var c wordColumn
	for _, cell := range s.cells {
		if text, isText := cell.(string); isText {
			c.words = append(c.words, word{text: text, literal: !strings.Contains(text, ",")})
		}
	}
	return c.guess() == Float
}
