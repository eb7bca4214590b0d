package frame

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
)

// WriteCSV writes every row, unrounded. A missing value is empty, and a whole
// float is 1.0. Text that a spreadsheet would take for a formula gets an
// apostrophe in front.
//
// Quotes, which other readers drop, tell ReadCSV the rest: they stand around
// text that spells a number, and around the names of the notes.
func (f *Frame) WriteCSV(w io.Writer) error {
	all := f.withNoteColumns()
	if all.err != nil {
		return all.err
	}
	records := all.records(csvField)
	for j, s := range all.columns {
		records[0][j] = csv.Spell(s.name, j >= f.Ncol() || s.readsAsNumbers())
	}
	lines := make([]string, len(records))
	for i, record := range records {
		if lines[i] = strings.Join(record, ","); i > 0 && strings.Trim(lines[i], ",") == "" {
			lines[i] = "NaN" + lines[i] // readers skip a blank row
		}
	}
	return writeLines(w, lines)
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

// ReadCSV reads CSV as people save it: in any usual encoding, with commas,
// semicolons, tabs or bars, and with decimal points or commas. Columns are typed
// as by LoadRecords, but a value in quotes is text unless all values are quoted.
// Lines of title above the names become the note title. It gives back what
// WriteCSV wrote.
func ReadCSV(r io.Reader, options ...LoadOption) *Frame {
	data, err := io.ReadAll(r)
	if err != nil {
		return Fail(errorf("%w", err))
	}
	records, delimiter, err := csv.Records("CSV", data)
	if err != nil {
		return Fail(errorf("%w", err))
	}
	if len(records) == 0 {
		return Fail(errorf("the CSV is empty: it needs a row of names"))
	}
	title, records := cutTitle(records)
	columns, err := wordColumns(records, delimiter)
	if err != nil {
		return Fail(err)
	}
	usual := byte('.')
	if delimiter == ';' {
		usual = 0
	}
	f, heads := parseColumns(columns, usual, options), records[0].Fields
	firstNote := f.Ncol()
	for _, head := range slices.Backward(heads[1:]) {
		if !marked(head) || !slices.ContainsFunc(heads, unquoted) || f.err != nil || f.Col(head.Text).readsAsNumbers() {
			break
		}
		firstNote--
	}
	f = f.notesFrom(firstNote)
	if title != "" {
		return f.WithNote("title", title)
	}
	return f
}

func unquoted(f csv.Field) bool { return !f.Quoted && f.Text != "" }

// marked reports whether a field has quotes that it does not need.
func marked(f csv.Field) bool { return f.Quoted && !csv.NeedsQuotes(f.Text) }

// anyField reports whether a test holds for a field of some record.
func anyField(records []csv.Record, test func(csv.Field) bool) bool {
	return slices.ContainsFunc(records, func(r csv.Record) bool { return slices.ContainsFunc(r.Fields, test) })
}

// cutTitle takes off the first rows, if they fill only the first of several columns.
func cutTitle(records []csv.Record) (title string, rest []csv.Record) {
	var lines []string
	for i, r := range records {
		if slices.ContainsFunc(r.Fields[1:], func(f csv.Field) bool { return f != csv.Field{} }) {
			if slices.ContainsFunc(r.Fields, func(f csv.Field) bool { return spelledType(f.Text) == String }) {
				return strings.Join(lines, " "), records[i:]
			}
			break // a row of numbers is data
		}
		lines = append(lines, r.Fields[0].Text)
	}
	return "", records
}

// wordColumns fills short rows with missing values, and leaves out a column with
// neither a name nor a value. One with only values is named X0, X1 and so on.
func wordColumns(records []csv.Record, delimiter byte) (columns []wordColumn, err error) {
	heads := records[0].Fields
	allQuoted := !anyField(records, unquoted) && anyField(records[1:], marked)
	for _, r := range records[1:] {
		if slices.ContainsFunc(r.Fields[min(len(heads), len(r.Fields)):], func(f csv.Field) bool { return f.Text != "" }) {
			return nil, errorf("row %d has %d values, but there are %d names: quote any value that holds %q", r.Number, len(r.Fields), len(heads), delimiter)
		}
	}
	for j, head := range heads {
		c, used := wordColumn{name: head.Text}, false
		for _, r := range records[1:] {
			var f csv.Field
			if j < len(r.Fields) {
				f = r.Fields[j]
			}
			onPurpose := !allQuoted && (marked(head) || strings.IndexByte(f.Text, delimiter) < 0)
			c.words, used = append(c.words, word{f.Text, f.Guarded || f.Quoted && onPurpose, r.Number}), used || f.Text != ""
		}
		if head == (csv.Field{}) {
			c.name = "X" + strconv.Itoa(j)
		}
		if used || head != (csv.Field{}) {
			columns = append(columns, c)
		}
	}
	return columns, nil
}
