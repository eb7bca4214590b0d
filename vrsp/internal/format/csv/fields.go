package csv

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// Field is one value of a CSV file, for a reader to whom its spelling matters.
type Field struct {
	Text    string // trimmed only if it was not quoted
	Quoted  bool
	Guarded bool // it had the apostrophe that keeps a spreadsheet from running it
	Stray   bool // text follows its closing quotation mark, so the marks may be part of it
}

// Record is a row that is not blank.
type Record struct {
	Number int    // from 1
	Line   string // as it is written
	Fields []Field
}

// Records reads a CSV file whose header may hold any words. It takes the
// delimiter that makes all rows equally wide, and else the one that Sheet does.
func Records(path string, data []byte) (records []Record, delimiter byte, err error) {
	content, err := text.Decode(path, data)
	if err != nil {
		return nil, 0, err
	}
	if first, rest, _ := strings.Cut(content, "\n"); len(first) == len("sep=;") && strings.HasPrefix(first, "sep=") {
		records, err = Split(path, "\n"+rest, first[4]) // Excel's way to state the delimiter
		return records, first[4], err
	}
	width := 0
	for _, candidate := range []byte(",;\t|") {
		found, _ := Split(path, content, candidate)
		// In "Peso, kg;Custo, €" over "1,5;2,5" the commas make more columns, and wrong ones.
		outranks := delimiter == ',' && candidate != '|' && evenWidth(found) > 1 && slices.ContainsFunc(records[0].Fields, func(f Field) bool {
			return !f.Quoted && strings.IndexByte(f.Text, candidate) >= 0
		})
		if evenWidth(found) > width || outranks {
			records, delimiter, width = found, candidate, evenWidth(found)
		}
	}
	if width > 1 || width == 1 && !slices.ContainsFunc(records, holdsDelimiter) {
		return records, delimiter, nil
	}
	sheet, err := Sheet(path, path, string(data), nil)
	if err != nil {
		return nil, 0, err
	}
	records, err = Split(path, content, sheet.Delimiter)
	return records, sheet.Delimiter, err
}

// evenWidth returns the width of all records, or 0 if they differ.
func evenWidth(records []Record) int {
	if len(records) == 0 || slices.ContainsFunc(records, func(r Record) bool { return len(r.Fields) != len(records[0].Fields) }) {
		return 0
	}
	return len(records[0].Fields)
}

// holdsDelimiter is for a record of one field, whose comma may be a decimal mark.
func holdsDelimiter(r Record) bool {
	_, number := text.Plain(r.Fields[0].Text)
	return !number && !r.Fields[0].Quoted && strings.ContainsAny(r.Fields[0].Text, ",;\t|")
}

// Split reads a decoded text whose delimiter is known.
func Split(path, content string, delimiter byte) (records []Record, err error) {
	for number := 1; content != ""; number++ {
		record, blank, start := Record{Number: number}, true, content
		for more := true; more; {
			value, rest, closed := cutField(content, delimiter)
			if !closed {
				return nil, fmt.Errorf("%s: row %d: a quotation mark is never closed", path, number)
			}
			field := Field{Text: value, Quoted: strings.HasPrefix(strings.TrimLeft(content, " \u00a0"), `"`)}
			if written := content[:len(content)-len(rest)]; field.Quoted {
				after := written[strings.LastIndexByte(written, '"')+1:]
				field.Stray = strings.TrimFunc(after, text.IsSpace) != "" || strings.Count(written, `"`)%2 == 1
				if !field.Stray {
					field.Text = strings.TrimSuffix(value, after)
				}
			} else {
				field.Text = strings.TrimFunc(value, text.IsSpace)
			}
			field.Guarded = strings.HasPrefix(field.Text, "'") && looksLikeFormula(field.Text)
			if field.Guarded {
				field.Text = field.Text[1:]
			}
			record.Fields, blank = append(record.Fields, field), blank && field == Field{}
			more, content = rest != "" && rest[0] == delimiter, rest[min(1, len(rest)):]
		}
		if !blank {
			record.Line = strings.TrimSuffix(start[:len(start)-len(content)], "\n")
			records = append(records, record)
		}
	}
	return records, nil
}

// NeedsQuotes reports whether a text would not read back whole without them.
func NeedsQuotes(content string) bool {
	return content == "" || strings.ContainsAny(content, ",;|\"\t\r\n") || strings.TrimFunc(content, text.IsSpace) != content
}

// Spell writes a text as a field that Records reads back, in quotes if it needs
// them or if quoted is set.
func Spell(content string, quoted bool) string {
	if quoted || NeedsQuotes(content) {
		return `"` + strings.ReplaceAll(Guard(content), `"`, `""`) + `"`
	}
	return Guard(content)
}
