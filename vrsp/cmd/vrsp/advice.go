package main

import "github.com/crossdock/crossdock/vrsp"

// withAdvice adds to some notes how to get a run that repeats, if any result is not proven.
func withAdvice(notes []string, solver vrsp.Solver, statuses ...vrsp.Status) []string {
	for _, status := range statuses {
		if advice := solver.RepeatAdvice(status); advice != "" {
			return append(notes, advice)
		}
	}
	return notes
}

// statusesOf returns those of one instance's runs.
func statusesOf(runs vrsp.Runs, in *vrsp.Instance) (statuses []vrsp.Status) {
	for _, s := range runs {
		if s.Instance == in {
			statuses = append(statuses, s.Status)
		}
	}
	return statuses
}
