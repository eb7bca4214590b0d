package main

import (
	"errors"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

type sweepCmd struct {
	Files []string `arg:"" name:"file" help:"Instances."`
	JSON  bool     `help:"Print one JSON object a line, one for each file and value."`

	Values   sweepFlags   `embed:"" group:"Values"`
	Engine   engineFlags  `embed:"" group:"Solving"`
	Start    startFlag    `embed:"" group:"Solving"`
	Settings settingFlags `embed:"" group:"Settings"`
	Output   figureFlags  `embed:"" group:"Output"`
}

type sweepFlags struct {
	Alpha   []float64 `placeholder:"A" help:"Weights of idleness (default: the paper's 0,0.25,0.5,0.75,1, unless --epsilon is given)."`
	Eta     *float64  `placeholder:"X" help:"A fixed η for the weighted sum (default: a tenth of the least cost, rounded down)."`
	Epsilon []float64 `placeholder:"E" help:"Rises in cost allowed; the paper's are 0.05,0.1,0.15,0.2,0.25."`
}

func (f sweepFlags) options() ([]vrsp.Option, error) {
	if len(f.Alpha)+len(f.Epsilon) == 0 {
		f.Alpha = []float64{0, 0.25, 0.5, 0.75, 1}
	}
	options := []vrsp.Option{vrsp.Alphas(f.Alpha...), vrsp.Epsilons(f.Epsilon...)}
	if f.Eta == nil {
		return options, nil
	}
	if len(f.Alpha) == 0 {
		return nil, model.Invalid("--eta needs --alpha")
	}
	return append(options, vrsp.Eta(*f.Eta)), nil
}

func (c *sweepCmd) Run(e *env) error {
	options, err := optionsOf(c.Values, c.Engine, c.Settings)
	if err != nil {
		return err
	}
	set, starts, err := readInputs(e, c.Files, c.Settings, c.Start, c.Output)
	if err != nil {
		return err
	}
	options = append(options, starts...)
	runs, err := vrsp.Sweep(e.ctx, set, options...)
	if len(runs) == 0 {
		return err
	}
	e.warn(runs...)
	return errors.Join(err, c.print(e, runs), c.Output.writeRuns(runs), e.interrupted())
}

func (c *sweepCmd) print(e *env, runs vrsp.Runs) error {
	if !c.JSON {
		return printRuns(e.stdout, runs)
	}
	for _, run := range runs {
		if err := printJSON(e.stdout, run); err != nil {
			return err
		}
	}
	return nil
}
