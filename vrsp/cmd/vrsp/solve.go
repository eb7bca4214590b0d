package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

type solveCmd struct {
	File string `arg:"" help:"The instance."`
	JSON bool   `help:"Print the result as JSON, which 'vrsp check' reads."`

	Objective objectiveFlags `embed:"" group:"Objective"`
	Engine    engineFlags    `embed:"" group:"Solving"`
	Start     startFlag      `embed:"" group:"Solving"`
	Settings  settingFlags   `embed:"" group:"Settings"`
	Plans     planFlags      `embed:"" group:"Output"`
}

func (c *solveCmd) Run(e *env) error {
	options, err := optionsOf(c.Objective, c.Engine, c.Settings)
	if err != nil {
		return err
	}
	if err := c.Plans.check(c.Settings.inputs([]string{c.File}, c.Start.Start)...); err != nil {
		return err
	}
	in, err := c.Settings.read(e, c.File)
	if err != nil {
		return err
	}
	starts, err := c.Start.options(e, c.Settings, in)
	if err != nil {
		return err
	}
	solution, err := vrsp.Solve(e.ctx, in, append(options, starts...)...)
	if err != nil {
		return err
	}
	e.warn(solution)
	if c.JSON {
		err = printJSON(e.stdout, solution)
	} else {
		err = printSolution(e.stdout, solution)
	}
	return errors.Join(err, c.Plans.writeSolution(solution), e.interrupted())
}

// warn prints the solutions' warnings, each once.
func (e *env) warn(solutions ...*vrsp.Solution) {
	said := map[string]bool{}
	for _, s := range solutions {
		e.warnOnce(said, s.Instance, s.Warnings)
	}
}

func (e *env) warnOfFront(f *vrsp.Front) { e.warnOnce(map[string]bool{}, f.Instance, f.Warnings) }

// warnOnce prints a result's warnings. Those of its file have been printed.
func (e *env) warnOnce(said map[string]bool, in *vrsp.Instance, warnings []string) {
	for _, warning := range warnings {
		if line := plain.Line(in.Name + ": " + warning); !said[line] && !slices.Contains(in.Warnings, warning) {
			said[line] = true
			fmt.Fprintln(e.stderr, "vrsp: warning:", line)
		}
	}
}
