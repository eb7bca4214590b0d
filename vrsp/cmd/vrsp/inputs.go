package main

import "github.com/crossdock/crossdock/vrsp"

// readInputs reads a command's instances, and the options that start from known plans.
// It first refuses an output that would overwrite one of those files.
func readInputs(e *env, files []string, settings settingFlags, start startFlag, output figureFlags) (vrsp.Set, []vrsp.Option, error) {
	if err := output.refuse(settings.inputs(files, start.Start)); err != nil {
		return nil, nil, err
	}
	set, err := settings.readAll(e, files)
	if err != nil {
		return nil, nil, err
	}
	starts, err := start.options(e, settings, set...)
	return set, starts, err
}
