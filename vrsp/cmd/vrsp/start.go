package main

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/stored"
)

var withWorkbooks = format.Options{Workbook: xlsx.Unpack}

type startFlag struct {
	Start string `placeholder:"FILE" help:"Begin from the plans of an earlier result, or from routes as 'vrsp evaluate' reads them."`
}

// options reads the file for each instance. It must have something for one of them.
func (f startFlag) options(e *env, strict strictFlag, set ...*vrsp.Instance) (options []vrsp.Option, err error) {
	if f.Start == "" {
		return nil, nil
	}
	file, err := format.OpenCompanion(f.Start, withWorkbooks)
	if err != nil {
		return nil, err
	}
	for _, in := range set {
		plans, plansErr := stored.Unchecked(file, in)
		for _, p := range plans {
			options = append(options, vrsp.StartFrom(vrsp.Point{Instance: p.Instance, Plan: p.Plan}))
		}
		if plansErr == nil || file.HoldsResults() {
			err = cmp.Or(err, plansErr)
			continue
		}
		// Route sheets that have been edited no longer make a plan.
		routes, routesErr := file.Routes(in)
		if routesErr == nil {
			options = append(options, vrsp.StartFromRoutes(routes))
			if err := strict.warnOf(e, f.Start, routes.Warnings); err != nil {
				return nil, err
			}
		}
		err = cmp.Or(err, routesErr)
	}
	if options != nil {
		return options, nil
	}
	return nil, err
}

// withFlagged adds to a command's inputs the files of those flags that are given, so that no output replaces them.
func withFlagged(inputs []string, flagged ...string) []string {
	return slices.Concat(inputs, slices.DeleteFunc(flagged, func(path string) bool { return path == "" }))
}
