package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// strictFlag is on every command that reads an instance.
type strictFlag struct {
	Strict bool `help:"Refuse a file that draws a warning."`
}

// readFlags say how to read an instance.
type readFlags struct {
	strictFlag
	RoutingOnly bool `help:"Read a Solomon or VRPLIB file as that plain routing problem."`
	Unrounded   bool `xor:"rounding" help:"With such a file: take the straight lines between its coordinates, without rounding."`
	OneDecimal  bool `xor:"rounding" help:"With such a file: take those lines cut to one decimal."`
}

// read reads an instance in any format, and prints its warnings.
func (f readFlags) read(e *env, path string) (*vrsp.Instance, error) {
	return f.readWith(e.stderr, path, format.Options{})
}

func (f readFlags) readWith(log io.Writer, path string, opts format.Options) (*vrsp.Instance, error) {
	opts.RoutingOnly, opts.AnyProblem, opts.Workbook = f.RoutingOnly, opts.AnyProblem && !f.RoutingOnly, xlsx.Unpack
	in, err := format.ReadFile(path, opts)
	if err != nil {
		return nil, err
	}
	if err := f.apply(in); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, warning := range in.Warnings {
		fmt.Fprintf(log, "vrsp: warning: %s: %s\n", plain.Line(path), warning)
	}
	return in, nil
}

// apply refuses or rounds an instance that has been read, as the flags ask.
func (f readFlags) apply(in *vrsp.Instance) error {
	switch {
	case f.Strict && len(in.Warnings) > 0:
		return format.RefuseWarnings(in)
	case f.Unrounded:
		return format.Round(in, parts.Unrounded)
	case f.OneDecimal:
		return format.Round(in, parts.Tenths)
	}
	return nil
}

// readAll reads every file, and reports on all that are bad.
func (f readFlags) readAll(e *env, files []string) (vrsp.Set, error) {
	set, errs := make(vrsp.Set, len(files)), make([]error, len(files))
	for i, file := range files {
		set[i], errs[i] = f.read(e, file)
	}
	return set, errors.Join(errs...)
}

// anyProblem also takes a routing benchmark without being asked to.
var anyProblem = format.Options{AnyProblem: true}

// spareInputs refuses an output, a file or a folder of CSV tables, that would
// replace an input or one of its tables, by whatever name or link.
func spareInputs(output string, inputs ...string) error {
	written := []string{output}
	entries, _ := os.ReadDir(output) // a file has none
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".csv") {
			written = append(written, filepath.Join(output, entry.Name()))
		}
	}
	for _, input := range inputs {
		for _, read := range append(tables.Paths(input), input) {
			for _, path := range written {
				if atomicfile.Same(path, read) {
					return model.Invalid("the output %s would go over the input %s: choose another name", output, input)
				}
			}
		}
	}
	return nil
}
