package main

import (
	"errors"

	"github.com/crossdock/crossdock/vrsp"
)

type frontierCmd struct {
	Files []string `arg:"" name:"file" help:"Instances."`
	JSON  bool     `help:"Print one JSON object a line, one for each file."`

	Engine   engineFlags  `embed:"" group:"Solving"`
	Settings settingFlags `embed:"" group:"Settings"`
	Plans    planFlags    `embed:"" group:"Output"`
	Output   figureFlags  `embed:"" group:"Output"`
}

func (c *frontierCmd) Run(e *env) error {
	options, err := optionsOf(c.Engine, c.Settings)
	if err != nil {
		return err
	}
	if err := errors.Join(c.Plans.check(c.Files...), c.Output.refuse(c.Files)); err != nil {
		return err
	}
	set, err := c.Settings.readAll(e, c.Files)
	if err != nil {
		return err
	}
	var fronts vrsp.Fronts
	var faults []error // of instances that failed alone
	for front, err := range vrsp.FrontierSeq(e.ctx, set, options...) {
		switch file := c.Files[len(fronts)+len(faults)]; {
		case errors.Is(err, vrsp.ErrInternal):
			faults = append(faults, err)
			err = c.printFailure(e, file, err)
		case err == nil:
			err = c.print(e, front, len(fronts) > 0)
			fronts = append(fronts, front)
		}
		if err != nil {
			return errors.Join(append(faults, err)...)
		}
	}
	if len(fronts) == 0 {
		return errors.Join(faults...)
	}
	return errors.Join(errors.Join(faults...), c.Plans.writeFronts(fronts), c.Output.writeFronts(fronts), e.interrupted())
}

func (c *frontierCmd) print(e *env, front *vrsp.Front, afterAnother bool) error {
	e.warnOfFront(front)
	if c.JSON {
		return printJSON(e.stdout, front)
	}
	return printFront(e.stdout, front, afterAnother)
}

// printFailure keeps the lines of JSON in step with the files.
func (c *frontierCmd) printFailure(e *env, file string, cause error) error {
	if !c.JSON {
		return nil
	}
	return printFailureJSON(e.stdout, file, map[string]string{}, cause)
}
