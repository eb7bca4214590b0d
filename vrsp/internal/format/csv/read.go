// Package csv reads CSV files as people save them, and writes them so that a
// spreadsheet opens them unchanged. It knows nothing of what they hold.
package csv

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// Sheet reads a CSV file. It takes as the delimiter the one that best brings
// out a header, of words that isHeading accepts, or of any if that is nil.
// Counting delimiters would not do: titles, names and decimal commas hold them too.
func Sheet(name, path, data string, isHeading func(string) bool) (grid.Sheet, error) {
	text, err := text.Decode(path, data)
	if err != nil {
		return grid.Sheet{}, err
	}
	delimiter, best := byte(','), 0
	for _, candidate := range []byte(",;\t|") {
		if score := headerScore(text[:min(len(text), 1<<20)], candidate, isHeading); score > best {
			delimiter, best = candidate, score
		}
	}
	rows := func(visit func(grid.Row) bool) error { return scan(text, delimiter, visit) }
	return grid.Sheet{Name: name, Place: path, Rows: rows, Delimiter: delimiter}, nil
}

// headerScore rates the best of the first rows by the header words in it, times
// the rows of its width from there on.
func headerScore(text string, delimiter byte, isHeading func(string) bool) (score int) {
	var known, widths []int
	_ = scan(text, delimiter, func(row grid.Row) bool {
		found := 0
		for _, c := range row.Cells {
			if len(row.Cells) > 1 && (isHeading == nil || isHeading(c.Text)) {
				found++
			}
		}
		known, widths = append(known, found), append(widths, row.Width)
		return len(widths) < grid.HeaderSearch
	})
	alike := map[int]int{}
	for i, width := range slices.Backward(widths) {
		alike[width]++
		score = max(score, known[i]*alike[width])
	}
	return score
}

// scan visits the rows of a text. Unlike encoding/csv it takes spaces around
// quotes, counts blank lines as a spreadsheet does, and stores no blank cells.
func scan(text string, delimiter byte, visit func(grid.Row) bool) error {
	var row grid.Row
	for text != "" {
		row = grid.Row{Number: row.Number + 1, Cells: row.Cells[:0]}
		for more := true; more; row.Width++ {
			field, rest, closed := cutField(text, delimiter)
			switch {
			case !closed:
				return fmt.Errorf("row %d: a quotation mark is never closed", row.Number)
			case row.Width == grid.MaxColumns:
				return fmt.Errorf("row %d: there are more columns than the limit of %d", row.Number, grid.MaxColumns)
			}
			if c := grid.TextCell(row.Width, field); c.Kind != grid.Blank {
				c.Text = unguard(c.Text)
				row.Cells = append(row.Cells, c)
			}
			more, text = rest != "" && rest[0] == delimiter, rest[min(1, len(rest)):]
		}
		if len(row.Cells) > 0 && !visit(row) {
			break
		}
	}
	return nil
}

// cutField returns the first field of a text, and the rest from the delimiter
// or the line end on.
func cutField(text string, delimiter byte) (field, rest string, closed bool) {
	quoted := ""
	if inner, ok := strings.CutPrefix(strings.TrimLeft(text, " \u00a0"), `"`); ok {
		end := 0
		for {
			at := strings.IndexByte(inner[end:], '"')
			if at < 0 {
				return "", "", false
			}
			end += at
			if !strings.HasPrefix(inner[end:], `""`) {
				break
			}
			end += 2
		}
		quoted, text = strings.ReplaceAll(inner[:end], `""`, `"`), inner[end+1:]
	}
	end := 0
	for end < len(text) && text[end] != delimiter && text[end] != '\n' {
		end++
	}
	return quoted + text[:end], text[end:], true
}
