package frame

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// cutTitle takes off the rows above the header. A row that fills only the first
// of several columns is a title; any other comes with a warning. So does one that may
// be a header whose other names are blank.
func cutTitle(records []csv.Record) (title string, rest []csv.Record, warnings []string) {
	header := slices.IndexFunc(records, func(r csv.Record) bool { return !onlyFirst(r) })
	if header < 0 || !slices.ContainsFunc(records[header].Fields, func(f csv.Field) bool { return spelledType(f.Text) == String }) {
		header = 0 // a row of numbers is data
	}
	if header > 0 && len(records[header-1].Fields) >= len(records[header].Fields) && !headsNumbers(records[header], records[header+1:]) {
		warnings = []string{headerWarning(records[header])}
	}
	for i := header + 1; i < min(len(records), grid.HeaderSearch); i++ {
		if headsNumbers(records[i], records[i+1:]) && !slices.ContainsFunc(records[:i], func(r csv.Record) bool { return !looksLikeTitle(r, records[i]) }) {
			header = i
			warnings = []string{headerWarning(records[i])}
			break
		}
	}
	lines := text.Each(records[:header], func(r csv.Record) string {
		if onlyFirst(r) {
			return r.Fields[0].Text
		}
		return strings.Trim(r.Line, ",;|\t ")
	})
	return strings.Join(lines, " "), records[header:], warnings
}

func headerWarning(header csv.Record) string {
	return fmt.Sprintf("row %d is read as the header, and what stands above it as the title", header.Number)
}

func onlyFirst(r csv.Record) bool { return !slices.ContainsFunc(r.Fields[1:], filled) }

func countFilled(r csv.Record) int {
	return len(slices.DeleteFunc(slices.Clone(r.Fields), func(f csv.Field) bool { return !filled(f) }))
}

// headsNumbers reports whether a row holds only names, one of them above a number.
func headsNumbers(r csv.Record, below []csv.Record) bool {
	names, aboveNumber := false, false
	for j, f := range r.Fields {
		if !filled(f) {
			continue
		}
		if spelledType(f.Text) != String || isPlaceholder(f.Text) {
			return false
		}
		names = names || !tables.IsUnit(f.Text)
		if len(below) > 0 {
			under := fieldAt(below[0], j)
			aboveNumber = aboveNumber || !under.Quoted && spelledType(under.Text) == Float
		}
	}
	return names && aboveNumber && countFilled(r) >= max(2, countFilled(below[0]))
}

// looksLikeTitle reports whether a row is shaped unlike a header below it.
func looksLikeTitle(r, header csv.Record) bool {
	unnamed := 0
	if !filled(r.Fields[0]) && len(r.Fields) > 2 {
		unnamed = 1 // as the column of row labels often is
	}
	return len(r.Fields) != len(header.Fields) && countFilled(r) != countFilled(header) ||
		countFilled(r)+unnamed < countFilled(header) || isProse(r, header) || header.Number > r.Number+1 && countFilled(r) <= countFilled(header)
}

// isProse reports whether a row's commas have a space after them, unlike another's.
func isProse(r, other csv.Record) bool {
	return strings.Contains(r.Line, ", ") && !strings.Contains(other.Line, ", ") && !slices.ContainsFunc(r.Fields, func(f csv.Field) bool {
		return strings.Contains(f.Text, ", ")
	})
}

// layoutDoubts names the rows that may not be rows of the table.
func layoutDoubts(records []csv.Record) (warnings []string) {
	header, rows := records[0], records[1:]
	if len(rows) == 0 {
		return nil
	}
	if isProse(header, rows[0]) {
		warnings = append(warnings, fmt.Sprintf("row %d is read as the header, but is written unlike the next: remove it if it is a title", header.Number))
	}
	doubt := func(message string, test func(r, before csv.Record) bool) {
		var numbers []int
		for i, r := range rows {
			if test(r, records[i]) {
				numbers = append(numbers, r.Number)
			}
		}
		if numbers != nil {
			warnings = append(warnings, text.Rows(numbers)+": "+message)
		}
	}
	width := len(header.Fields)
	if !slices.ContainsFunc(rows, func(r csv.Record) bool { return len(r.Fields) <= width }) {
		width = len(rows[0].Fields) // each row ends in a delimiter
	}
	doubt("there are more or fewer values than in the header, so some may be missing or in the wrong column", func(r, _ csv.Record) bool {
		return len(r.Fields) > width || len(r.Fields) < countFilled(header)
	})
	doubt("only the first column is filled: remove the row if it is a heading or a remark", func(r, before csv.Record) bool {
		apart := countFilled(header) > 2 || countFilled(header) == 2 && r.Number > before.Number+1
		return apart && len(r.Fields) >= countFilled(header) && onlyFirst(r) && spelledType(r.Fields[0].Text) == String
	})
	doubt("the header comes again, and is read as data", func(r, _ csv.Record) bool { return slices.Equal(r.Fields, header.Fields) })
	doubt(`text follows a closing quotation mark, so marks may be lost or rows joined: write a mark within a value as ""`, func(r, _ csv.Record) bool {
		return slices.ContainsFunc(r.Fields, func(f csv.Field) bool { return f.Stray })
	})
	doubt("the blank row above is left out: write NaN for a missing value", func(r, before csv.Record) bool {
		return width == 1 && r.Number > before.Number+1
	})
	if names := strings.Fields(header.Line); width == 1 && len(names) > 1 && !slices.ContainsFunc(rows, func(r csv.Record) bool {
		words := strings.Fields(r.Line)
		return len(words) != len(names) || !slices.ContainsFunc(words, func(w string) bool { return spelledType(w) == Float })
	}) {
		warnings = append(warnings, "the table is read as one column: part its values by commas, semicolons or tabs, not by spaces")
	}
	return warnings
}
