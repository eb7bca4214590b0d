package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
)

type evaluateCmd struct {
	File   string `arg:"" help:"The instance."`
	Routes string `arg:"" help:"A CSV file or a workbook with the columns vehicle and customer, and type where there is a fleet. Rows are in the order of the stops."`
	JSON   bool   `help:"Print the result as JSON, as 'vrsp solve' does."`

	Engine   engineFlags  `embed:"" group:"Solving"`
	Settings settingFlags `embed:"" group:"Settings"`
	Plans    planFlags    `embed:"" group:"Output"`
}

func (c *evaluateCmd) Run(e *env) error {
	inputs := c.Settings.inputs([]string{c.File, c.Routes})
	changes, err := c.Settings.Scenario.take()
	if err != nil {
		return err
	}
	options, err := optionsOf(c.Engine, c.Settings)
	if err != nil {
		return err
	}
	if err := c.Plans.check(inputs...); err != nil {
		return err
	}
	in, err := c.Settings.read(e, c.File)
	if err != nil {
		return err
	}
	if err := scenario.Repeat(in, changes); err != nil {
		return err
	}
	routes, err := c.Settings.readRoutes(e, c.Routes, in)
	if err != nil {
		return err
	}
	solution, err := vrsp.Evaluate(e.ctx, in, routes, options...)
	if err != nil {
		return err
	}
	said := map[string]bool{}
	for _, warning := range routes.Warnings {
		said[plain.Line(in.Name+": "+warning)] = true
	}
	e.warnOnce(said, solution.Instance, solution.Warnings)
	if c.JSON {
		err = printJSON(e.stdout, solution)
	} else {
		err = printSolution(e.stdout, solution)
	}
	return errors.Join(err, c.Plans.writeSolution(solution), e.interrupted())
}

// readRoutes reads routes in any format, and prints their warnings.
func (f strictFlag) readRoutes(e *env, path string, in *vrsp.Instance) (vrsp.Routes, error) {
	routes, err := format.ReadRoutes(path, in, withWorkbooks)
	if err != nil {
		return routes, err
	}
	return routes, f.warnOf(e, path, routes.Warnings)
}

// warnOf prints the warnings of a file that is no instance, or refuses it for them.
func (f strictFlag) warnOf(e *env, path string, warnings []string) error {
	if err := format.RefuseWarnings(&vrsp.Instance{Warnings: warnings}); err != nil && f.Strict {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, warning := range warnings {
		// The place in a CSV file begins with its path.
		warning = strings.TrimPrefix(warning, plain.Line(path)+": ")
		fmt.Fprintf(e.stderr, "vrsp: warning: %s: %s\n", plain.Line(path), warning)
	}
	return nil
}
