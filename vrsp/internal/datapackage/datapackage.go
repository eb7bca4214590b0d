// Package datapackage describes saved tables in a Frictionless Data Package
// (https://specs.frictionlessdata.io/data-package/), which it may share with the user.
package datapackage

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
)

const (
	descriptor = "datapackage.json"
	// aside takes our entries where the descriptor cannot, without a loss to the user.
	aside = "crossdock.datapackage.json"
	// formatKey marks the entries that we wrote, and holds their version.
	formatKey = "crossdock_format"
	format    = json.Number("1")
)

// IsDescriptor reports whether a path is one that a package is written to.
func IsDescriptor(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	return name == descriptor || name == aside
}

// Table is a CSV or JSON file that has been saved. With no columns, it gets no entry.
type Table struct {
	Path    string
	Columns []columns.Column
}

// object is any JSON object, so that keys which we do not know are kept.
type object = map[string]any

// errForeign marks a descriptor that we must leave as it is.
var errForeign = errors.New("it is no data package, or has an entry of its own for that table")

// Add enters tables of one folder in its package, in place of any earlier entries of ours.
func Add(tables ...Table) error {
	if info, err := os.Stat(tables[0].Path); err == nil && !info.Mode().IsRegular() {
		return nil // a pipe keeps nothing to describe
	}
	dir := filepath.Dir(tables[0].Path)
	defer lockFolder(dir)()
	err := addTo(filepath.Join(dir, descriptor), tables)
	if errors.Is(err, errForeign) {
		err = addTo(filepath.Join(dir, aside), tables)
	}
	if err != nil {
		return fmt.Errorf("%s is saved, but not its description: %w", tables[0].Path, err)
	}
	return nil
}

func addTo(path string, tables []Table) error {
	pack, resources, err := read(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	before := len(resources)
	for _, t := range tables {
		file := filepath.Base(t.Path)
		entry := object{}
		if i := slices.IndexFunc(resources, func(r object) bool { return filepath.Clean(pathOf(r)) == file }); i >= 0 {
			entry = resources[i]
			if !ours(entry) {
				return fmt.Errorf("%s: %w", path, errForeign)
			}
			resources = slices.Delete(resources, i, i+1)
		}
		if len(t.Columns) > 0 {
			resources = append(resources, describe(entry, file, t.Columns, resources))
		}
	}
	if before == 0 && len(resources) == 0 {
		return nil
	}
	pack["resources"] = tidy(filepath.Dir(path), resources)
	return atomicfile.Write(path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(pack)
	})
}

func read(path string) (pack object, resources []object, err error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return object{}, nil, nil
	} else if err != nil {
		return nil, nil, errors.Join(errForeign, err)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if !json.Valid(data) || !bytes.Equal(data, bytes.ToValidUTF8(data, nil)) || decoder.Decode(&pack) != nil || pack == nil {
		return nil, nil, errForeign
	}
	list, isList := pack["resources"].([]any)
	resources = objects(list)
	if !isList && pack["resources"] != nil || len(resources) < len(list) {
		return nil, nil, errForeign
	}
	return pack, resources, nil
}

func objects(value any) (found []object) {
	list, _ := value.([]any)
	for _, item := range list {
		if o, ok := item.(object); ok {
			found = append(found, o)
		}
	}
	return found
}

func ours(resource object) bool { return resource[formatKey] == format }

func pathOf(resource object) string {
	path, _ := resource["path"].(string)
	return path
}

// tidy drops our entries of files that are gone, and sorts the rest after the user's, so
// that the order of saving does not show.
func tidy(dir string, resources []object) []object {
	resources = slices.DeleteFunc(resources, func(r object) bool {
		_, err := os.Stat(filepath.Join(dir, pathOf(r)))
		return ours(r) && errors.Is(err, fs.ErrNotExist)
	})
	key := func(r object) string {
		if ours(r) {
			return pathOf(r)
		}
		return ""
	}
	slices.SortStableFunc(resources, func(a, b object) int { return cmp.Compare(key(a), key(b)) })
	return resources
}

// describe fills in a table's entry. Keys that the user has added to it stay.
func describe(entry object, file string, cols []columns.Column, others []object) object {
	schema, _ := entry["schema"].(object)
	if schema == nil {
		schema = object{}
	}
	schema["fields"], schema["missingValues"] = fields(cols, objects(schema["fields"])), []string{"", "NaN"}
	kind := strings.ToLower(strings.TrimPrefix(filepath.Ext(file), "."))
	maps.Copy(entry, object{formatKey: format, "path": file, "format": kind, "encoding": "utf-8", "schema": schema})
	if kind == "csv" {
		entry["profile"], entry["mediatype"] = "tabular-data-resource", "text/csv"
		entry["dialect"] = object{"delimiter": ",", "doubleQuote": true, "skipInitialSpace": false}
	} else {
		entry["type"], entry["mediatype"] = "table", "application/json"
	}
	if entry["name"] == nil {
		entry["name"] = freeName(file, others)
	}
	return entry
}

// definedKey marks a field whose unit and description came with its column, and so go with it.
const definedKey = "crossdock_defined"

func fields(cols []columns.Column, earlier []object) []object {
	out := make([]object, len(cols))
	for j, c := range cols {
		field := object{}
		if i := slices.IndexFunc(earlier, func(f object) bool { return f["name"] == c.Name }); i >= 0 {
			field = maps.Clone(earlier[i])
		}
		if field[definedKey] == true {
			delete(field, "unit")
			delete(field, "description")
			delete(field, definedKey)
		}
		field["name"], field["type"] = c.Name, c.Type
		for key, text := range map[string]string{"unit": c.Unit, "description": c.Meaning} {
			if text != "" {
				field[key], field[definedKey] = text, true
			}
		}
		out[j] = field
	}
	return out
}

var notInName = regexp.MustCompile(`[^a-z0-9._-]+`)

// freeName returns a name for a file's entry, in the letters that a package allows.
func freeName(file string, others []object) string {
	stem := cmp.Or(notInName.ReplaceAllString(strings.TrimSuffix(strings.ToLower(file), ".csv"), "-"), "table")
	name := stem
	for n := 2; slices.ContainsFunc(others, func(r object) bool { return r["name"] == name }); n++ {
		name = fmt.Sprint(stem, "-", n)
	}
	return name
}
