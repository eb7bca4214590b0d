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
	Settings  settingFlags   `embed:"" group:"Settings"`
	Plans     planFlags      `embed:"" group:"Output"`
}

func (c *solveCmd) Run(e *env) error {
	options, err := optionsOf(c.Objective, c.Engine, c.Settings)
	if err != nil {
		return err
	}
	if err := c.Plans.check(c.File); err != nil {
		return err
	}
	in, err := c.Settings.read(e, c.File)
	if err != nil {
		return err
	}
	solution, err := vrsp.Solve(e.ctx, in, options...)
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

// warn prints the solutions' warnings, each once. Those of their files have been printed.
func (e *env) warn(solutions ...*vrsp.Solution) {
	said := map[string]bool{}
	for _, s := range solutions {
		for _, warning := range s.Warnings {
			if line := plain.Line(s.Instance.Name) + ": " + warning; !said[line] && !slices.Contains(s.Instance.Warnings, warning) {
				said[line] = true
				fmt.Fprintln(e.stderr, "vrsp: warning:", line)
			}
		}
	}
}
