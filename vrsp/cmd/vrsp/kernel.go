package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/kernel"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

type kernelCmd struct {
	Connection string   `arg:"" optional:"" name:"connection-file" help:"The connection file that Jupyter passes."`
	Ignored    []string `arg:"" optional:"" hidden:"" passthrough:"" help:"What Jupyter adds, such as the files of \"jupyter run\"."`
	File       string   `short:"f" placeholder:"FILE" help:"The connection file, as a flag."`
	Install    bool     `help:"Register this binary with Jupyter as the kernel vrsp."`
	Prefix     string   `placeholder:"DIR" help:"With --install: write under DIR/share/jupyter, not in your Jupyter data folder."`
	Warm       bool     `help:"Fetch the modules and warm the build cache, so that cells start fast and need no network."`
}

// Validate is called by kong.
func (c *kernelCmd) Validate() error {
	serves, setsUp := c.Connection != "" || c.File != "", c.Install || c.Warm
	switch {
	case serves == setsUp:
		return errors.New("give either a connection file, or --install or --warm")
	case c.Prefix != "" && !c.Install:
		return errors.New("--prefix needs --install")
	}
	return nil
}

func (c *kernelCmd) Run(e *env) error {
	// After -f, the first argument is one that Jupyter has added.
	if file := cmp.Or(c.File, c.Connection); file != "" {
		connection, err := kernel.ReadConnection(file)
		if err != nil {
			return fmt.Errorf("%w: %w", vrsp.ErrInput, err)
		}
		// To a kernel, Ctrl-C means only "stop this cell".
		return kernel.Run(context.WithoutCancel(e.ctx), connection, version.String())
	}
	if c.Install {
		dir, err := kernel.Install(c.Prefix)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(e.stdout, "Installed the kernel in %s\n", dir); err != nil {
			return err
		}
	}
	if c.Warm {
		return kernel.Warm(e.ctx)
	}
	return nil
}
