package tables

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/datapackage"
	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The endings of files that we read as tables, and of others that hold data.
var (
	textFiles = setOf(".csv .tsv .txt")
	dataFiles = setOf(".xlsx .xlsm .xlsb .xls .ods .numbers .json .xml .tab .dat .parquet .vrp .zip")
)

// tableFiles lists the files of a folder that hold data, each with its path as
// the Place, and with a Name if it may be a table. A spreadsheet exports its sheets
// as day-settings.csv and so on: what stands before the name of the settings is
// left off every name.
func tableFiles(dir string) ([]grid.Sheet, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, text.Unreadable(dir, err)
	}
	var sheets []grid.Sheet
	for _, entry := range entries {
		name, ext := entry.Name(), strings.ToLower(filepath.Ext(entry.Name()))
		s := grid.Sheet{Place: filepath.Join(dir, name), Delimiter: ','}
		switch {
		case name[0] == '.' || name[0] == '~' || entry.IsDir() || datapackage.IsDescriptor(name):
		case textFiles[ext]:
			s.Name = text.Stem(name)
			sheets = append(sheets, s)
		case dataFiles[ext] || tableNames.match(text.Stem(name)).term != "":
			sheets = append(sheets, s)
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
	sheets = slices.DeleteFunc(sheets, func(s grid.Sheet) bool { return tableNames.match(s.Name).term == "" })
	return text.Each(sheets, func(s grid.Sheet) string { return s.Place })
}

// ReadFolder is Read for a folder of CSV files.
func ReadFolder(dir string, named func(string)) (*model.Instance, error) {
	size := int64(0)
	for _, path := range Paths(dir) {
		if info, err := os.Stat(path); err == nil {
			size += info.Size()
		}
	}
	if size > text.MaxBytes {
		return nil, text.TooLarge(dir)
	}
	return Read(dir, folderName(dir), func(limit int64) (sheets []grid.Sheet, cut bool, err error) {
		sheets, err = tableFiles(dir)
		for i, s := range sheets {
			if tableNames.match(s.Name).term == "" {
				sheets[i].Rows = unread(s.Place)
				continue
			}
			data, more, err := text.ReadStart(s.Place, limit)
			cut = cut || more
			if err == nil {
				sheets[i], err = csv.Sheet(s.Name, s.Place, data, IsHeading)
			}
			if err != nil {
				return nil, cut, err
			}
		}
		return sheets, cut, err
	}, named)
}

// unread stands for the rows of a file that is not a table: one, unless it is empty.
func unread(path string) func(func(grid.Row) bool) error {
	return func(visit func(grid.Row) bool) error {
		info, err := os.Stat(path)
		if err == nil && info.Size() > 0 {
			visit(grid.Row{})
		}
		return err
	}
}

// headerWords are enough to tell every table's header from a title.
var headerWords = glossaryOf(settingColumn, valueColumn, customerName, palletsColumn, productName, volumeColumn,
	unitsColumn, loadColumn, fromColumn, toColumn, inDockColumn, crossDock, typeName, capacityColumn)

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
