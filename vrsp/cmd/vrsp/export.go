package main

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

type exportCmd struct {
	File   string `arg:"" help:"The instance."`
	Format string `placeholder:"lp|mps" help:"The format (default: mps if the output ends in .mps, else lp)."`
	Output string `short:"o" placeholder:"FILE" help:"Where to write (default: standard output)."`

	Objective objectiveFlags `embed:"" group:"Objective"`
	Engine    engineFlags    `embed:"" group:"The formulation, and solving for the least cost where --alpha or --epsilon needs it"`
	Settings  settingFlags   `embed:"" group:"Settings"`
}

func (c *exportCmd) Run(e *env) error {
	options, err := optionsOf(c.Objective, c.Engine, c.Settings)
	if err != nil {
		return err
	}
	in, err := c.Settings.read(e, c.File)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return vrsp.Export(e.ctx, w, in, c.format(), options...) }
	switch {
	case c.Output == "" || c.Output == "-":
		return write(e.stdout)
	case atomicfile.Same(c.File, c.Output):
		return model.Invalid("%s is the instance itself: write the model to another file", c.Output)
	case c.Settings.Scenario.Fleet != nil && atomicfile.Same(*c.Settings.Scenario.Fleet, c.Output):
		return model.Invalid("%s is the fleet, an input: write the model to another file", c.Output)
	}
	return atomicfile.Write(c.Output, write)
}

func (c *exportCmd) format() string {
	switch {
	case c.Format != "":
		return c.Format
	case strings.EqualFold(filepath.Ext(c.Output), ".mps"):
		return "mps"
	}
	return "lp"
}
