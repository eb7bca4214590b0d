// Package format reads and writes instance files. It recognises a format by
// content, takes text as people really save it, and reports every error that
// it can at once, each with its place.
package format

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Format names a way to store an instance.
type Format string

// The formats. Package workbook reads and writes XLSX, through Tables.
const (
	Bernardes Format = "bernardes"
	Solomon   Format = "solomon"
	VRPLIB    Format = "vrplib"
	JSON      Format = "json"
	CSV       Format = "csv" // a folder of tables
	XLSX      Format = "xlsx"
)

// Options say how to read a file.
type Options struct {
	// RoutingOnly asks for a plain routing problem, such as a Solomon or VRPLIB
	// file holds. Without it those two are refused.
	RoutingOnly bool
	// AnyProblem takes whichever kind of problem the file holds.
	AnyProblem bool
	// Workbook unpacks an xlsx file. If it is nil, such a file is refused.
	Workbook func(path string, data []byte) ([]Sheet, error)
}

// ReadFile reads and validates the instance in a file, or in a folder of tables.
func ReadFile(path string, opts Options) (*model.Instance, error) {
	if isFolder(path) {
		sheets, err := readFolder(path)
		if err != nil {
			return nil, err
		}
		in, err := readTables(path, folderName(path), sheets)
		if err != nil {
			return nil, err
		}
		return admit(path, CSV, in, opts)
	}
	data, err := slurp(path, MaxBytes)
	if err != nil {
		return nil, err
	}
	return Read(path, data, opts)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// folderName also names the folder ".".
func folderName(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return filepath.Base(path)
}

// Read is ReadFile for content in hand. The path only labels it.
func Read(path string, data []byte, opts Options) (*model.Instance, error) {
	f, in, err := parse(path, data, opts)
	if err != nil {
		return nil, err
	}
	return admit(path, f, in, opts)
}

func parse(path string, data []byte, opts Options) (Format, *model.Instance, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		in, err := readWorkbook(path, data, opts)
		return XLSX, in, err
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "", nil, model.Invalid("%s: this is an old xls workbook, or one with a password: save it as plain xlsx", path)
	}
	text, err := decode(path, data)
	if err != nil {
		return "", nil, err
	}
	var in *model.Instance
	f := detect(text)
	switch f {
	case JSON:
		in, err = readJSON(path, text)
	case Bernardes:
		in, err = readBernardes(path, text)
	case Solomon:
		in, err = readSolomon(path, text)
	case VRPLIB:
		in, err = readVRPLIB(path, text)
	default:
		err = unrecognised(path, text)
	}
	return f, in, err
}

func readWorkbook(path string, data []byte, opts Options) (*model.Instance, error) {
	if opts.Workbook == nil {
		return nil, model.Invalid("%s: read an xlsx workbook with workbook.Read, from package github.com/crossdock/crossdock/vrsp/workbook", path)
	}
	sheets, err := opts.Workbook(path, data)
	if err != nil {
		return nil, err
	}
	return readTables(path, stem(path), sheets)
}

var (
	vrplibSign  = regexp.MustCompile(`(?i)^(?:(?:NAME|TYPE|DIMENSION|EDGE_WEIGHT_TYPE)[\s;,]*:|\w+_SECTION$)`)
	solomonSign = regexp.MustCompile(`(?i)^NUMBER\W+CAPACITY$`)
)

// detect recognises a text format by its first lines, or returns "".
func detect(text string) Format {
	text = strings.TrimLeftFunc(text, isSpace)
	if strings.HasPrefix(text, "{") {
		return JSON
	}
	// A keyword such as "Name:" may also be a title above another format.
	var likely Format
	for _, line := range (passage{text[:min(len(text), 1<<15)], 1}).lines() {
		switch {
		case isBernardesTitle(line) && bernardesTitle(line) != "":
			return Bernardes
		case isSolomonHeader(line), solomonSign.MatchString(line):
			return Solomon
		case vrplibSign.MatchString(line):
			likely = VRPLIB
		}
	}
	return likely
}

func unrecognised(path, text string) error {
	for number, line := range (passage{text, 1}).lines() {
		if ext := strings.ToLower(filepath.Ext(path)); ext == ".csv" || ext == ".tsv" {
			return model.Invalid("%s: one table is not an instance: give the folder that holds all the tables", path)
		}
		return model.Invalid("%s: %s does not start an instance in any known format: Bernardes, Solomon, VRPLIB, JSON, xlsx or a folder of CSV tables", atLine(path, number), quote(line))
	}
	return model.Invalid("%s: the file is empty", atLine(path, 1))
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
	return in, nil
}

// stem returns the name of a file without its folder and extension.
func stem(path string) string {
	base := filepath.Base(path)
	return strings.TrimSuffix(base, filepath.Ext(base))
}
