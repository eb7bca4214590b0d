// Package format reads and writes instance files. It recognises a format by
// content, takes text as people really save it, and reports every error that
// it can at once, each with its place.
//
// Below it is one package for each format. They share text (encodings, numbers
// and messages), grid (cells) and parts (pieces of an instance).
package format

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/bernardes"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/solomon"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/format/vrplib"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// Format names a way to store an instance.
type Format string

// The formats. XLSX is left to package xlsx, which only some programs link.
const (
	Bernardes Format = "bernardes"
	Solomon   Format = "solomon"
	VRPLIB    Format = "vrplib"
	JSON      Format = "json"
	CSV       Format = "csv" // a folder of tables
	XLSX      Format = "xlsx"
)

// A codec reads and writes a format that is one text.
type codec struct {
	title     string
	read      func(path, content string) (*model.Instance, error)
	obstacles func(*model.Instance) []string // nil if the format holds everything
	// write may ignore the errors of single writes: its buffer keeps the first.
	write func(io.Writer, *model.Instance) error
}

var codecs = map[Format]codec{
	Bernardes: {"the Bernardes format", bernardes.Read, bernardes.Obstacles, bernardes.Write},
	Solomon:   {"Solomon's format", solomon.Read, solomon.Obstacles, solomon.Write},
	JSON:      {"JSON", json.Read, nil, json.Write},
	VRPLIB:    {"VRPLIB", vrplib.Read, vrplib.Obstacles, vrplib.Write},
}

// Options say how to read a file.
type Options struct {
	// RoutingOnly asks for a plain routing problem, such as a Solomon or VRPLIB
	// file holds. Without it those two are refused.
	RoutingOnly bool
	// AnyProblem takes whichever kind of problem the file holds.
	AnyProblem bool
	// Workbook unpacks an xlsx file. If it is nil, such a file is refused.
	Workbook func(path, data string) grid.Source
	// Named, unless it is nil, hears of each unusual unit that tables name.
	Named func(string)
}

// ReadFile reads and validates the instance in a file, or in a folder of tables.
func ReadFile(path string, opts Options) (*model.Instance, error) {
	if isFolder(path) {
		in, err := tables.ReadFolder(path, opts.Named)
		if err != nil {
			return nil, err
		}
		return admit(path, CSV, in, opts)
	}
	data, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return read(path, data, opts)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Read is ReadFile for content in hand. The path only labels it.
func Read(path string, data []byte, opts Options) (*model.Instance, error) {
	return read(path, string(data), opts)
}

func read(path, data string, opts Options) (*model.Instance, error) {
	f, in, err := parse(path, data, opts)
	if err != nil {
		return nil, err
	}
	return admit(path, f, in, opts)
}

func parse(path, data string, opts Options) (Format, *model.Instance, error) {
	if what := foreign(data); what != "" {
		return "", nil, model.Invalid("%s: this is %s", path, what)
	}
	if strings.HasPrefix(data, zipSign) {
		in, err := readWorkbook(path, data, opts)
		return XLSX, in, err
	}
	content, err := text.Decode(path, data)
	if err != nil {
		return "", nil, err
	}
	f := detect(content)
	if f == "" {
		return "", nil, unrecognised(path, content)
	}
	in, err := codecs[f].read(path, content)
	return f, in, err
}

func readWorkbook(path, data string, opts Options) (*model.Instance, error) {
	if opts.Workbook == nil {
		return nil, model.Invalid("%s: read an xlsx workbook with workbook.Read, from package github.com/crossdock/crossdock/vrsp/workbook", path)
	}
	return tables.Read(path, text.Stem(path), opts.Workbook(path, data), opts.Named)
}

// detect recognises a text format by its first lines, or returns "".
func detect(content string) Format {
	content = strings.TrimLeftFunc(content, text.IsSpace)
	if strings.HasPrefix(content, "{") {
		return JSON
	}
	// A keyword such as "Name:" may also be a title above another format.
	var likely Format
	for _, line := range text.All(content[:min(len(content), 1<<15)]).Lines() {
		switch {
		case bernardes.Shows(line):
			return Bernardes
		case solomon.Shows(line):
			return Solomon
		case vrplib.Shows(line):
			likely = VRPLIB
		}
	}
	return likely
}

func unrecognised(path, content string) error {
	for number, line := range text.All(content).Lines() {
		if ext := strings.ToLower(filepath.Ext(path)); ext == ".csv" || ext == ".tsv" {
			return model.Invalid("%s: one table is not an instance: give the folder that holds all the tables", path)
		}
		return model.Invalid("%s: %s does not start an instance in any known format: Bernardes, Solomon, VRPLIB, JSON, xlsx or a folder of CSV tables", text.AtLine(path, number), text.Quote(line))
	}
	return model.Invalid("%s: the file is empty", text.AtLine(path, 1))
}

// admit checks that an instance is the kind of problem asked for, and labels it.
func admit(path string, f Format, in *model.Instance, opts Options) (*model.Instance, error) {
	switch {
	case opts.AnyProblem:
	case opts.RoutingOnly && !in.RoutingOnly:
		return nil, model.Invalid("%s: this is a cross-dock instance, and routing-only is for Solomon and VRPLIB files", path)
	case !opts.RoutingOnly && (f == Solomon || f == VRPLIB):
		return nil, model.Invalid("%s: this routing benchmark has no loads or products: solve it as it is with --routing-only (in Go, vrsp.ReadRouting), "+
			"or build a cross-dock instance on it with vrsp generate --layout", path)
	}
	label(in, f)
	if f == JSON || f == CSV || f == XLSX {
		in.Warnings = append(in.Warnings, doubts(in)...)
	}
	capacity := model.LargestCapacity(in)
	if needed := (in.Pallets() + capacity - 1) / capacity; model.ExceedsStatedVehicles(in, needed) {
		in.Warnings = append(in.Warnings, fmt.Sprintf("the file states %s, but the orders need at least %d", text.Plural(in.StatedVehicles, "vehicle"), needed))
	}
	for i, warning := range in.Warnings {
		in.Warnings[i] = plain.Line(warning)
	}
	return in, nil
}

// RefuseWarnings returns an error that lists an instance's warnings, if it has any.
func RefuseWarnings(in *model.Instance) error {
	if len(in.Warnings) == 0 {
		return nil
	}
	return model.Invalid("--strict (in Go, vrsp.Strict) refuses it for its warnings:\n  %s", strings.Join(in.Warnings, "\n  "))
}

// Round gives a valid routing problem the straight lines between its places, rounded
// in another way than its file's.
func Round(in *model.Instance, r parts.Rounding) error {
	switch {
	case parts.RoundingOf(in) == parts.Rounding{}:
		return model.Invalid("--unrounded and --one-decimal (in Go, vrsp.Unrounded and vrsp.OneDecimal) " +
			"are for a routing problem whose distances are the straight lines between its coordinates")
	case r == parts.Unrounded:
		in.TravelTimes = nil
	default:
		in.TravelTimes = parts.Distances(in, r)
	}
	return nil
}
