package tables

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// tableFiles lists the files of a folder that may be tables, each with its path
// as the Place. A spreadsheet exports its sheets as day-settings.csv and so on:
// what stands before the name of the settings is left off every name.
func tableFiles(dir string) ([]grid.Sheet, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, text.Unreadable(dir, err)
	}
	var sheets []grid.Sheet
	for _, entry := range entries {
		name := entry.Name()
		hidden := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~")
		if !hidden && slices.Contains([]string{".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(name))) {
			sheets = append(sheets, grid.Sheet{Name: text.Stem(name), Place: filepath.Join(dir, name), Delimiter: ','})
		}
	}
	settings, prefix := glossaryOf(settingsTable), ""
	for _, s := range sheets {
		if settings.find(s.Name) != "" {
			return sheets, nil
		}
		if cut := strings.LastIndexAny(s.Name, "-_") + 1; settings.find(s.Name[cut:]) != "" {
			if prefix != "" {
				return nil, model.Invalid("%s: the folder holds the tables of several instances, %s and %s", dir, text.Quote(prefix), text.Quote(s.Name[:cut]))
			}
			prefix = s.Name[:cut]
		}
	}
	for i := range sheets {
		sheets[i].Name = strings.TrimPrefix(sheets[i].Name, prefix)
	}
	return sheets, nil
}

// Paths lists the files that reading a folder would read: none, if it is
// not a folder.
func Paths(dir string) []string {
	sheets, _ := tableFiles(dir)
	known := glossaryOf(allTables...)
	sheets = slices.DeleteFunc(sheets, func(s grid.Sheet) bool { return known.find(s.Name) == "" })
	return text.Each(sheets, func(s grid.Sheet) string { return s.Place })
}

// ReadFolder reads the instance in a folder of CSV files.
func ReadFolder(dir string) (*model.Instance, error) {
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
	if size > text.MaxBytes {
		return nil, text.TooLarge(dir)
	}
	for i, s := range sheets {
		if tables.find(s.Name) == "" {
			continue
		}
		data, err := text.ReadFile(s.Place, text.MaxBytes)
		if err == nil {
			sheets[i], err = csv.Sheet(s.Name, s.Place, data, IsHeading)
		}
		if err != nil {
			return nil, err
		}
	}
	return Read(dir, folderName(dir), sheets)
}

// headerWords are enough to tell every table's header from a title.
var headerWords = glossaryOf(settingColumn, valueColumn, customerName, palletsColumn, productName, volumeColumn,
	unitsColumn, loadColumn, fromColumn, toColumn, inDockColumn, crossDock)

// folderName also names the folder ".".
func folderName(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return filepath.Base(path)
}

// WriteFolder stores an instance as CSV files. A table that is already there,
// and that it would not replace, would be read as part of the instance.
func WriteFolder(dir string, in *model.Instance) error {
	tables, err := Of(in)
	if err != nil {
		return fmt.Errorf("%s: %w", dir, err)
	}
	for _, path := range Paths(dir) {
		if !slices.ContainsFunc(tables, func(t grid.Table) bool { return csv.Path(dir, t.Name) == path }) {
			return model.Invalid("%s would be read as part of the new instance: remove it, or choose another folder", path)
		}
	}
	return csv.WriteAll(dir, tables)
}

// IsHeading reports whether a word is one that shows a table's header.
func IsHeading(word string) bool { return word[0] > '9' && headerWords.find(word) != "" }
