package frame

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// ReadCSV reads CSV as people save it: in any usual encoding, with commas,
// semicolons, tabs or bars, and with decimal points or commas. Columns are typed
// as by LoadRecords, but a value in quotes is text unless all values are quoted.
// Lines of title above the names become the note title. What may have been meant
// otherwise is in the frame's Warnings. It gives back what WriteCSV wrote.
func ReadCSV(r io.Reader, options ...LoadOption) *Frame {
	data, err := io.ReadAll(r)
	if err != nil {
		return Fail(errorf("%w", err))
	}
	if f := readStrictCSV(string(data), combined(options)); f != nil {
		return f
	}
	return readAnyCSV(data, combined(options))
}

// readStrictCSV returns nil unless the content is just what strictCSV writes.
func readStrictCSV(content string, stated LoadOption) *Frame {
	if !strings.Contains(content, "\r\n") || !utf8.ValidString(content) {
		return nil
	}
	records, err := csv.Split("CSV", content, ',')
	if err != nil || len(records) == 0 {
		return nil
	}
	columns, err := wordColumns(records, ',', func(_, f csv.Field) bool { return f.Quoted })
	if err != nil {
		return nil
	}
	first := firstQuotedName(records[0].Fields, func(csv.Field) bool { return true })
	if f := parseColumns(columns, '.', LoadOption{}).notesFrom(first); f.err != nil || f.strictCSV() != content {
		return nil
	}
	return parseColumns(columns, '.', stated).notesFrom(first)
}

func readAnyCSV(data []byte, stated LoadOption) *Frame {
	records, delimiter, err := csv.Records("CSV", data)
	if err != nil {
		return Fail(errorf("%w", err))
	}
	if len(records) == 0 {
		return Fail(errorf("the CSV is empty: it needs a row of names"))
	}
	title, records, warnings := cutTitle(records)
	allQuoted := !anyField(records, unquoted) && anyField(records[1:], marked)
	columns, err := wordColumns(records, delimiter, func(head, f csv.Field) bool {
		return f.Quoted && !allQuoted && (marked(head) || strings.IndexByte(f.Text, delimiter) < 0)
	})
	if err != nil {
		return Fail(err)
	}
	f := parseDoubting(columns, text.UsualMark(delimiter), stated)
	if f.err != nil {
		return f
	}
	f.warnings = slices.Concat(warnings, layoutDoubts(records), f.warnings)
	if title != "" {
		return f.WithNote("title", title)
	}
	return f.withSavedNotes(data, records[0].Fields, columns, stated)
}

// ownNotes are the notes that this library writes, and that few columns are called.
var ownNotes = []string{"source", "settings", "scenarios", "eta_rule", "estimates", "title"}

// withSavedNotes takes last columns with quoted names for notes, if the whole
// file is spelled as plainCSV would spell it then. Other programs quote names
// too, so unless one of ownNotes is among them, that draws a warning; and a name
// with a space, which many programs quote, stays a column.
func (f *Frame) withSavedNotes(data []byte, heads []csv.Field, columns []wordColumn, stated LoadOption) *Frame {
	first := firstQuotedName(heads, func(head csv.Field) bool { return stated.types[head.Text] == "" && !f.Col(head.Text).readsAsNumbers() })
	if first >= f.Ncol() || !slices.ContainsFunc(heads, unquoted) {
		return f
	}
	content, _ := text.Decode("CSV", data) // as it was once already
	saved := parseColumns(columns, '.', LoadOption{})
	if saved.err != nil {
		return f
	}
	saved = saved.notesFrom(firstQuotedName(heads, func(head csv.Field) bool { return !saved.Col(head.Text).readsAsNumbers() }))
	header, _, _ := strings.Cut(content, "\n")
	if f.Nrow() == 0 && header+"\n" != content || f.Nrow() > 0 && strings.TrimRight(saved.plainCSV(), "\n") != strings.TrimRight(content, "\n") {
		return f
	}
	names := f.Names()[first:]
	switch {
	case slices.ContainsFunc(names, func(name string) bool { return slices.Contains(ownNotes, strings.TrimSuffix(name, noteSuffix)) }):
		return f.notesFrom(first)
	case slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, " ") }):
		return f
	case !bytes.HasPrefix(data, []byte(header+"\n")): // another encoding, or CR LF
		return f
	}
	out := f.notesFrom(first)
	out.warnings = append(slices.Clip(out.warnings), fmt.Sprintf(
		"%s: read as a note, since the name is quoted and all rows agree; to keep a column, state its type WithTypes", text.Some("column", text.Each(names, text.Quote))))
	return out
}

// firstQuotedName returns where the last names begin that have needless quotes
// and pass a test. The first name is always a column's.
func firstQuotedName(heads []csv.Field, test func(csv.Field) bool) int {
	first := len(heads)
	for first > 1 && marked(heads[first-1]) && test(heads[first-1]) {
		first--
	}
	return first
}

func unquoted(f csv.Field) bool { return !f.Quoted && f.Text != "" }

// marked reports whether a field has quotes that it does not need.
func marked(f csv.Field) bool { return f.Quoted && !csv.NeedsQuotes(f.Text) }

func filled(f csv.Field) bool { return f != csv.Field{} }

// anyField reports whether a test holds for a field of some record.
func anyField(records []csv.Record, test func(csv.Field) bool) bool {
	return slices.ContainsFunc(records, func(r csv.Record) bool { return slices.ContainsFunc(r.Fields, test) })
}

// fieldAt is blank past the end of a record.
func fieldAt(r csv.Record, column int) csv.Field {
	if column < len(r.Fields) {
		return r.Fields[column]
	}
	return csv.Field{}
}

// wordColumns fills short rows with missing values, and leaves out a column with
// neither a name nor a value. One with only values is named X0, X1 and so on.
func wordColumns(records []csv.Record, delimiter byte, quotedAsText func(head, f csv.Field) bool) (columns []wordColumn, err error) {
	heads := records[0].Fields
	for _, r := range records[1:] {
		if slices.ContainsFunc(r.Fields[min(len(heads), len(r.Fields)):], func(f csv.Field) bool { return f.Text != "" }) {
			return nil, errorf("row %d has %d values, but there are %d names: quote any value that holds %q", r.Number, len(r.Fields), len(heads), delimiter)
		}
	}
	for j, head := range heads {
		c, used := wordColumn{name: head.Text}, false
		for _, r := range records[1:] {
			f := fieldAt(r, j)
			c.words, used = append(c.words, word{f.Text, f.Guarded || quotedAsText(head, f), r.Number}), used || f.Text != ""
		}
		if !filled(head) {
			c.name = "X" + strconv.Itoa(j)
		}
		if used || filled(head) {
			columns = append(columns, c)
		}
	}
	return columns, nil
}
