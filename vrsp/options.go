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

// config is what the options have said.
type config struct {
	Solver
	threads    int
	edits      []func(*Settings)
	objectives []objective
	eta        etaRule
}

func configure(options []Option) (*config, error) {
	c := &config{
		Solver:  Solver{Engine: "auto", Formulation: "tight", TimeLimit: 60, Seed: 1, Version: version.String()},
		threads: runtime.GOMAXPROCS(0),
		eta:     shareOfLeastCost(paperShare),
	}
	var errs []error
	for _, option := range options {
		if option != nil {
			errs = append(errs, option(c))
		}
	}
	return c, errors.Join(errs...)
}

// compile lays out a private copy of the instance with the options' settings.
func (c *config) compile(given *Instance) (*model.Problem, error) {
	if given == nil {
		return nil, model.Invalid("there is no instance")
	}
	in := given.Clone()
	in.Settings = model.SettingsOf(in)
	own := in.Settings
	for _, edit := range c.edits {
		edit(&in.Settings)
	}
	changed := own.TransferRate != in.Settings.TransferRate || own.DockDistance != in.Settings.DockDistance
	if changed && in.TransferTimes != nil {
		return nil, named(in, model.Invalid("the instance has its own transfer times, so a transfer rate or dock distance would change nothing"))
	}
	p, err := model.Compile(in)
	return p, named(in, err)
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
		c.Engine = name
		return oneOf("engine", name, "auto", "exact", "milp", "search")
	}
}

// Formulation chooses the MILP: "tight" (the default), or "published", which
// is (1)-(29) as printed.
func Formulation(name string) Option {
	return func(c *config) error {
		c.Formulation = name
		return oneOf("formulation", name, "tight", "published")
	}
}

// TimeLimit bounds the time spent on each instance. The default is a minute.
func TimeLimit(limit time.Duration) Option {
	return func(c *config) error {
		if c.TimeLimit = limit.Seconds(); limit <= 0 {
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
		if c.threads = runtime.GOMAXPROCS(0); n > 0 {
			c.threads = min(n, max(c.threads, 64))
		}
		return nil
	}
}

// Seed seeds the search. The default is 1.
func Seed(seed uint64) Option {
	return func(c *config) error {
		c.Seed = seed
		return nil
	}
}

// Iterations stops the search after n iterations; 0 is no limit. With the
// "search" engine, a run that ends this way repeats exactly for one seed.
func Iterations(n int64) Option {
	return func(c *config) error {
		if c.Iterations = n; n < 0 {
			return model.Invalid("the number of iterations is %d: it cannot be negative", n)
		}
		return nil
	}
}

func setting(edit func(*Settings)) Option {
	return func(c *config) error {
		c.edits = append(c.edits, edit)
		return nil
	}
}

// Horizon sets the time by which every vehicle is back, in place of the
// instance's own. math.Inf(1) is no horizon.
func Horizon(t float64) Option { return setting(func(s *Settings) { s.Horizon = t }) }

// OperatingCost prices each unit of time until the last vehicle is loaded.
func OperatingCost(x float64) Option { return setting(func(s *Settings) { s.OperatingCost = x }) }

// EarlinessCost prices each unit of time by which an arrival is early.
func EarlinessCost(x float64) Option { return setting(func(s *Settings) { s.EarlinessCost = x }) }

// LatenessCost prices each unit of time by which an arrival is late.
func LatenessCost(x float64) Option { return setting(func(s *Settings) { s.LatenessCost = x }) }

// TravelCost prices each unit of travel time, or of the instance's own travel costs.
func TravelCost(x float64) Option { return setting(func(s *Settings) { s.TravelCost = x }) }

// TransferRate sets the time to move one m³ over one unit of dock distance.
func TransferRate(x float64) Option { return setting(func(s *Settings) { s.TransferRate = x }) }

// TransferDistance chooses the dock distance in the transfer rule.
func TransferDistance(d DockDistance) Option {
	return setting(func(s *Settings) { s.DockDistance = d })
}
