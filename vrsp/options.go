package vrsp

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

// Option changes what is solved or how. Of two that set the same thing, the
// later holds; objectives add up.
type Option func(*config) error

// config is what the options have said. Only the exported function that was given
// them sees it whole, and hands each part to the code that needs it.
type config struct {
	edits    edits    // what to solve
	runner   runner   // how
	question question // what to look up on the front
}

func configure(options []Option) (*config, error) {
	c := &config{
		runner:   runner{Solver: Solver{Engine: "auto", Formulation: "tight", TimeLimit: 60, Seed: 1, Version: version.String()}, threads: runtime.GOMAXPROCS(0)},
		question: question{eta: shareOfLeastCost(paperShare)},
	}
	var errs []error
	for _, option := range options {
		if option != nil {
			errs = append(errs, option(c))
		}
	}
	return c, errors.Join(errs...)
}

// pose reads the options, and lays out the instance under their settings.
func pose(in *Instance, options []Option) (*config, *model.Problem, error) {
	c, err := configure(options)
	if err != nil {
		return nil, nil, err
	}
	p, err := c.edits.compile(in)
	return c, p, err
}

// named puts the instance's name before an error.
func named(in *Instance, err error) error {
	if err == nil || in.Name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", in.Name, err)
}

func oneOf(what, name string, names ...string) error {
	if slices.Contains(names, name) {
		return nil
	}
	return model.Invalid("the %s is %q: it must be one of %s", what, name, strings.Join(names, ", "))
}

// Engine chooses "auto" (the default), "exact", "milp" or "search".
func Engine(name string) Option {
	return func(c *config) error {
		c.runner.Engine = name
		return oneOf("engine", name, "auto", "exact", "milp", "search")
	}
}

// Formulation chooses the MILP: "tight" (the default), or "published", which
// is (1)-(29) as printed.
func Formulation(name string) Option {
	return func(c *config) error {
		c.runner.Formulation = name
		return oneOf("formulation", name, "tight", "published")
	}
}

// TimeLimit bounds the time spent on each instance. The default is a minute.
func TimeLimit(limit time.Duration) Option {
	return func(c *config) error {
		c.runner.TimeLimit = limit.Seconds()
		if limit <= 0 {
			return model.Invalid("the time limit is %v: it must be positive", limit)
		}
		return nil
	}
}

// Threads bounds the cores in use. The default, and 0, is all of them.
func Threads(n int) Option {
	return func(c *config) error {
		if n < 0 {
			return model.Invalid("the number of threads is %d: it cannot be negative", n)
		}
		c.runner.threads = runtime.GOMAXPROCS(0)
		if n > 0 {
			c.runner.threads = min(n, max(c.runner.threads, 64))
		}
		return nil
	}
}

// Seed seeds the search. The default is 1.
func Seed(seed uint64) Option {
	return func(c *config) error {
		c.runner.Seed = seed
		return nil
	}
}

// Iterations stops the search after n iterations; 0 is no limit. With the
// "search" engine, a run that ends this way repeats exactly for one seed.
func Iterations(n int64) Option {
	return func(c *config) error {
		c.runner.Iterations = n
		if n < 0 {
			return model.Invalid("the number of iterations is %d: it cannot be negative", n)
		}
		return nil
	}
}
