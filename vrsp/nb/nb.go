// Package nb keeps notebooks and short scripts free of error handling. Its
// functions panic where the library returns an error, which fails the cell with
// that error and stops the notebook. A program should not use them.
package nb

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/datapackage"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

// Must returns a value, or panics with its error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Keep saves a figure or a table in a folder, which is made if there is none,
// and returns it to be shown.
func Keep[T interface{ Save(path string) error }](folder, name string, value T) T {
	return Must(value, value.Save(filepath.Join(folder, name)))
}

// Instances returns the instances that a notebook's parameter names: a file, a
// pattern such as "days/*.xlsx", a folder of .txt, .json and .xlsx files, or else
// a folder of CSV tables. "" names vrsp.Paper. Each is read by read, which is
// vrsp.Read or, to take workbooks too, workbook.Read.
//
// The paper's originals get the names that vrsp.Paper gives them, such as R101-B,
// and the set comes in the order of its names.
func Instances(data string, read func(path string) (*vrsp.Instance, error)) vrsp.Set {
	if data == "" {
		return Must(vrsp.Paper())
	}
	var set vrsp.Set
	for _, path := range Must(pathsOf(data)) {
		in := Must(read(path))
		if file, ok := originals.Identify(model.Fingerprint(in)); ok {
			in.Name = file.Name
		}
		set = append(set, in)
	}
	slices.SortStableFunc(set, func(a, b *vrsp.Instance) int { return cmp.Compare(a.Name, b.Name) })
	return set
}

func pathsOf(data string) ([]string, error) {
	if _, err := os.Stat(data); err != nil {
		if paths, _ := filepath.Glob(data); len(paths) > 0 {
			return paths, nil
		}
		return nil, fmt.Errorf("no file or folder is named %q, and none matches it", data)
	}
	entries, _ := os.ReadDir(data) // a file has none
	var paths []string
	for _, entry := range entries {
		// Hidden files and a spreadsheet program's lock files are no instances.
		if name := entry.Name(); name[0] != '.' && name[0] != '~' && !datapackage.IsDescriptor(name) && slices.Contains([]string{".txt", ".json", ".xlsx"}, filepath.Ext(name)) {
			paths = append(paths, filepath.Join(data, name))
		}
	}
	if paths == nil {
		return []string{data}, nil
	}
	return paths, nil
}
