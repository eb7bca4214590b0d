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
	for front, err := range vrsp.FrontierSeq(e.ctx, set, options...) {
		if err != nil {
			return err
		}
		if c.JSON {
			err = printJSON(e.stdout, front)
		} else {
			err = printFront(e.stdout, front, len(fronts) > 0)
		}
		if err != nil {
			return err
		}
		fronts = append(fronts, front)
	}
	return errors.Join(c.Plans.writeFronts(fronts), c.Output.writeFronts(fronts), e.interrupted())
}
