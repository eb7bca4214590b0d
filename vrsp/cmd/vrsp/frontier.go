package main

import (
	"errors"
	"iter"

	"github.com/crossdock/crossdock/vrsp"
)

type frontierCmd struct {
	Files []string `arg:"" name:"file" help:"Instances."`
	JSON  bool     `help:"Print one JSON object a line, one for each file."`

	Engine   engineFlags  `embed:"" group:"Solving"`
	Start    startFlag    `embed:"" group:"Solving"`
	Settings settingFlags `embed:"" group:"Settings"`
	Plans    planFlags    `embed:"" group:"Output"`
	Output   figureFlags  `embed:"" group:"Output"`
	Mark     markFlag     `embed:"" group:"Output"`
}

func (c *frontierCmd) Run(e *env) error {
	options, err := optionsOf(c.Engine, c.Settings)
	if err != nil {
		return err
	}
	inputs := c.Settings.inputs(c.Files, c.Start.Start, c.Mark.Mark)
	if err := errors.Join(c.Plans.check(inputs...), c.Output.refuse(inputs)); err != nil {
		return err
	}
	set, err := c.Settings.readAll(e, c.Files)
	if err != nil {
		return err
	}
	starts, err := c.Start.options(e, c.Settings, set...)
	if err != nil {
		return err
	}
	marked, err := c.Mark.evaluate(e, c, set, options)
	if err != nil {
		return err
	}
	options = append(options, starts...)
	fronts, whole, err := printEach(e, c.Files, c.JSON, vrsp.FrontierSeq(e.ctx, set, options...), func(front *vrsp.Front, afterAnother bool) error {
		e.warnOfFront(front)
		if c.JSON {
			return printJSON(e.stdout, front)
		}
		return printFront(e.stdout, front, afterAnother)
	})
	if !whole {
		return err
	}
	if marked != nil && !c.JSON {
		err = errors.Join(err, printSaving(e.stdout, marked, fronts[0]))
	}
	return errors.Join(err, c.Plans.writeFronts(fronts), c.Output.writeFronts(fronts, marked), e.interrupted())
}

// printEach prints the result of each file as it comes. An instance that fails alone
// gets a line of JSON too, to keep the lines in step with the files. The results are
// whole if there are some, and no error has ended them early.
func printEach[T any](e *env, files []string, asJSON bool, results iter.Seq2[T, error], show func(result T, afterAnother bool) error) (printed []T, whole bool, err error) {
	var faults []error // of instances that failed alone
	for result, err := range results {
		switch file := files[len(printed)+len(faults)]; {
		case errors.Is(err, vrsp.ErrInternal):
			faults, err = append(faults, err), nil
			if asJSON {
				err = printFailureJSON(e.stdout, file, map[string]string{}, faults[len(faults)-1])
			}
		case err == nil:
			err = show(result, len(printed) > 0)
			printed = append(printed, result)
		}
		if err != nil {
			return printed, false, errors.Join(append(faults, err)...)
		}
	}
	return printed, len(printed) > 0, errors.Join(faults...)
}
