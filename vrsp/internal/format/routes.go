package format

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// A Companion is a file that speaks of an instance: routes, or results with their plans.
// It is either tables or JSON.
type Companion struct {
	path    string
	sheets  []grid.Sheet
	results []Result
}

// OpenCompanion opens a CSV file, a folder of them, a workbook, or results in JSON.
// Of the options it needs only Workbook.
func OpenCompanion(path string, opts Options) (*Companion, error) {
	if isFolder(path) {
		sheets, err := sheetsIn(path)
		return &Companion{path: path, sheets: sheets}, err
	}
	data, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return companionOf(path, data, opts)
}

func companionOf(path, data string, opts Options) (*Companion, error) {
	c := &Companion{path: path}
	if what := foreign(data); what != "" {
		return nil, model.Invalid("%s: this is %s", path, what)
	}
	if strings.HasPrefix(data, zipSign) {
		if opts.Workbook == nil {
			return nil, model.Invalid("%s: read an xlsx workbook with package github.com/crossdock/crossdock/vrsp/workbook", path)
		}
		sheets, _, err := opts.Workbook(path, data)(text.MaxBytes)
		c.sheets = sheets
		return c, err
	}
	content, err := text.Decode(path, data)
	if err != nil {
		return nil, err
	}
	if strings.TrimFunc(content, text.IsSpace) == "" {
		return nil, model.Invalid("%s: the file is empty", path)
	}
	if startsResults.MatchString(content) {
		c.results, err = parseResults(path, content)
		return c, err
	}
	sheet, err := csv.Sheet(text.Stem(path), path, data, tables.IsRouteHeading)
	c.sheets = []grid.Sheet{sheet}
	return c, err
}

func sheetsIn(dir string) (sheets []grid.Sheet, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, text.Unreadable(dir, err)
	}
	size := 0
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		if entry.IsDir() || name[0] == '.' || name[0] == '~' || !slices.Contains([]string{".csv", ".tsv"}, text.Extension(name)) {
			continue
		}
		data, err := text.ReadFile(path)
		if err != nil {
			return nil, err
		}
		size += len(data)
		if size > text.MaxBytes {
			return nil, text.TooLarge(dir)
		}
		sheet, err := csv.Sheet(text.Stem(name), path, data, tables.IsRouteHeading)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// Routes returns the routes that the file has for an instance: a table of them, or
// those of a result's one plan.
func (c *Companion) Routes(in *model.Instance) (model.Routes, error) {
	if err := in.Validate(); err != nil {
		return model.Routes{}, err
	}
	if c.results == nil {
		routes, err := tables.ReadRoutes(c.path, c.sheets, in)
		routes.Warnings = text.Each(routes.Warnings, plain.Line)
		return routes, err
	}
	plans, err := c.Plans(in)
	if err != nil {
		return model.Routes{}, err
	}
	if len(plans) > 1 {
		return model.Routes{}, model.Invalid("%s holds %d plans: give the routes of one, such as 'vrsp solve --json' prints", c.path, len(plans))
	}
	return model.RoutesOf(plans[0].Plan), nil
}

// ReadRoutes opens a file, and returns its Routes.
func ReadRoutes(path string, in *model.Instance, opts Options) (model.Routes, error) {
	c, err := OpenCompanion(path, opts)
	if err != nil {
		return model.Routes{}, err
	}
	return c.Routes(in)
}
