package format

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// tableFiles lists the files of a folder that may be tables, each with its path
// as the Place. A spreadsheet exports its sheets as day-settings.csv and so on:
// what stands before the name of the settings is left off every name.
func tableFiles(dir string) ([]Sheet, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, unreadable(dir, err)
	}
	var sheets []Sheet
	for _, entry := range entries {
		name := entry.Name()
		hidden := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~")
		if !hidden && slices.Contains([]string{".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(name))) {
			sheets = append(sheets, Sheet{Name: stem(name), Place: filepath.Join(dir, name), delimiter: ','})
		}
	}
	settings, prefix := glossaryOf(settingsTable), ""
	for _, s := range sheets {
		if settings.find(s.Name) != "" {
			return sheets, nil
		}
		if cut := strings.LastIndexAny(s.Name, "-_") + 1; settings.find(s.Name[cut:]) != "" {
			if prefix != "" {
				return nil, model.Invalid("%s: the folder holds the tables of several instances, %s and %s", dir, quote(prefix), quote(s.Name[:cut]))
			}
			prefix = s.Name[:cut]
		}
	}
	for i := range sheets {
		sheets[i].Name = strings.TrimPrefix(sheets[i].Name, prefix)
	}
	return sheets, nil
}

// TablePaths lists the files that reading a folder would read: none, if it is
// not a folder.
func TablePaths(dir string) []string {
	sheets, _ := tableFiles(dir)
	known := glossaryOf(allTables...)
	sheets = slices.DeleteFunc(sheets, func(s Sheet) bool { return known.find(s.Name) == "" })
	return each(sheets, func(s Sheet) string { return s.Place })
}

// readFolder loads the tables of an instance. Other files are only named.
func readFolder(dir string) ([]Sheet, error) {
	sheets, err := tableFiles(dir)
	if err != nil {
		return nil, err
	}
	tables, size := glossaryOf(allTables...), int64(0)
	for _, s := range sheets {
		if info, err := os.Stat(s.Place); err == nil && tables.find(s.Name) != "" {
			size += info.Size()
		}
	}
	if size > MaxBytes {
		return nil, TooLarge(dir)
	}
	for i, s := range sheets {
		if tables.find(s.Name) == "" {
			continue
		}
		data, err := slurp(s.Place, MaxBytes)
		if err == nil {
			sheets[i], err = csvSheet(s.Name, s.Place, data)
		}
		if err != nil {
			return nil, err
		}
	}
	return sheets, nil
}

// headerWords are enough to tell every table's header from a title.
var headerWords = glossaryOf(settingColumn, valueColumn, customerName, palletsColumn, productName, volumeColumn,
	unitsColumn, loadColumn, fromColumn, toColumn, inDockColumn, crossDock)

// csvSheet takes as the delimiter the one that best brings out a header. Counting
// delimiters would not do: titles, names and decimal commas hold them too.
func csvSheet(name, path string, data []byte) (Sheet, error) {
	text, err := decode(path, data)
	if err != nil {
		return Sheet{}, err
	}
	delimiter, best := byte(','), 0
	for _, candidate := range []byte(",;\t|") {
		if score := headerScore(text[:min(len(text), 1<<20)], candidate); score > best {
			delimiter, best = candidate, score
		}
	}
	rows := func(visit func(Row) bool) error { return scanCSV(text, delimiter, visit) }
	return Sheet{Name: name, Place: path, Rows: rows, delimiter: delimiter}, nil
}

// headerScore rates the best of the first rows by the header words in it, times
// the rows of its width from there on.
func headerScore(text string, delimiter byte) (score int) {
	var known, widths []int
	_ = scanCSV(text, delimiter, func(row Row) bool {
		found := 0
		for _, c := range row.Cells {
			if len(row.Cells) > 1 && c.Text[0] > '9' && headerWords.find(c.Text) != "" {
				found++
			}
		}
		known, widths = append(known, found), append(widths, row.width)
		return len(widths) < headerSearch
	})
	alike := map[int]int{}
	for i, width := range slices.Backward(widths) {
		alike[width]++
		score = max(score, known[i]*alike[width])
	}
	return score
}

// scanCSV visits the rows of a text. Unlike encoding/csv it takes spaces around
// quotes, counts blank lines as a spreadsheet does, and stores no blank cells.
func scanCSV(text string, delimiter byte, visit func(Row) bool) error {
	var row Row
	for text != "" {
		row = Row{Number: row.Number + 1, Cells: row.Cells[:0]}
		for more := true; more; row.width++ {
			field, rest, closed := cutField(text, delimiter)
			switch {
			case !closed:
				return fmt.Errorf("row %d: a quotation mark is never closed", row.Number)
			case row.width == MaxColumns:
				return fmt.Errorf("row %d: there are more columns than the limit of %d", row.Number, MaxColumns)
			}
			if c := TextCell(row.width, field); c.Kind != Blank {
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
			if end += at; !strings.HasPrefix(inner[end:], `""`) {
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
