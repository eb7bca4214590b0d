package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

type convertCmd struct {
	Input  string `arg:"" help:"The instance, in any format."`
	Output string `arg:"" optional:"" help:"A .json, .xlsx, .txt or .vrp file, or a folder for CSV tables (default: JSON on stdout)."`

	Format formatFlag `embed:""`
	readFlags
}

func (c *convertCmd) Run(e *env) error {
	if err := spareInputs(c.Output, c.Input); err != nil {
		return err
	}
	in, err := c.readWith(e.stderr, c.Input, anyProblem)
	if err != nil {
		return err
	}
	return c.Format.write(e, c.Output, in)
}

// formatFlag chooses the format of an instance that is written.
type formatFlag struct {
	Format string `enum:",json,xlsx,csv,bernardes,solomon,vrplib" default:"" placeholder:"NAME" help:"json, xlsx, csv, bernardes, solomon or vrplib (default: by the name of the output)."`
}

// write stores an instance, or prints it if there is no path.
func (flag formatFlag) write(e *env, path string, in *vrsp.Instance) (err error) {
	f, printed := format.Format(flag.Format), path == "" || path == "-"
	if printed {
		f = cmp.Or(f, format.JSON)
	} else if f == "" {
		f, err = format.ByName(path, in.RoutingOnly)
		if err != nil {
			return err
		}
	}
	switch {
	case printed && (f == format.XLSX || f == format.CSV):
		err = model.Invalid("%s cannot be printed: name an output", f)
	case printed:
		err = format.Encode(e.stdout, f, in)
	case f == format.XLSX:
		err = xlsx.WriteInstance(path, in)
	default:
		err = format.WriteFile(path, f, in)
	}
	if labels := format.LeftOut(f, in); err == nil && labels != nil {
		fmt.Fprintf(e.stderr, "vrsp: note: the %s format leaves out the %s; no result changes\n", f, strings.Join(labels, " and the "))
	}
	return err
}
