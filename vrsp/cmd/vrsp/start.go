package main

import (
	"cmp"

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
func (f startFlag) options(e *env, settings settingFlags, set ...*vrsp.Instance) (options []vrsp.Option, err error) {
	if f.Start == "" {
		return nil, nil
	}
	file, err := format.OpenCompanion(f.Start, withWorkbooks)
	if err != nil {
		return nil, err
	}
	for _, in := range set {
		starts, warnings, startsErr := startsUnder(settings.Scenario, file, in)
		if err := settings.warnOf(e, f.Start, warnings); err != nil {
			return nil, err
		}
		options, err = append(options, starts...), cmp.Or(err, startsErr)
	}
	if options != nil {
		return options, nil
	}
	return nil, err
}

// startsUnder reads tables for the instance as a scenario changes it, with its deliveries and
// its vehicle types, or else for the instance as it is. Results record their own scenario.
func startsUnder(flags scenarioFlags, file *format.Companion, in *vrsp.Instance) (starts []vrsp.Option, warnings []string, err error) {
	changed, err := flags.applied(in)
	if err != nil || changed == in || file.HoldsResults() {
		return startsIn(file, in) // the solve reports a scenario that does not suit
	}
	starts, warnings, err = startsIn(file, changed)
	if err == nil {
		return starts, warnings, nil
	}
	starts, warnings, _ = startsIn(file, in)
	return starts, warnings, err
}

func startsIn(file *format.Companion, in *vrsp.Instance) (starts []vrsp.Option, warnings []string, err error) {
	plans, err := stored.Unchecked(file, in)
	for _, p := range plans {
		starts = append(starts, vrsp.StartFrom(vrsp.Point{Instance: p.Instance, Plan: p.Plan}))
	}
	if err == nil || file.HoldsResults() {
		return starts, nil, err
	}
	// Route sheets that have been edited no longer make a plan.
	routes, err := file.Routes(in)
	if err != nil {
		return nil, nil, err
	}
	return []vrsp.Option{vrsp.StartFromRoutes(routes)}, routes.Warnings, nil
}
