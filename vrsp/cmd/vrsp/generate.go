package main

import (
	"github.com/crossdock/crossdock/instances"
	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

type generateCmd struct {
	Output  string     `arg:"" optional:"" help:"A .json, .xlsx or .txt file, or a folder for CSV tables (default: JSON on stdout)."`
	Format  formatFlag `embed:""`
	Example bool       `help:"Write a small example of a day, with clock times and places in degrees, to fill in with your own data."`

	Recipe recipeFlags `embed:"" group:"Recipe"`
}

// recipeFlags are nil where they are not given.
type recipeFlags struct {
	Seed          uint64   `placeholder:"N" help:"The same seed and flags give the same instance (default: 0)."`
	Name          string   `help:"The name of the instance."`
	Day           string   `placeholder:"plain|real|fleet" help:"Make a day at a grocery cross-dock, with its own defaults, and not an instance like the paper's. A real one has degrees, arrivals, hard windows and CO2 factors; fleet adds three types of vehicle."`
	Customers     *int     `placeholder:"N" help:"Default: 15, or all of the layout's, or 40 for a day."`
	Loads         *int     `placeholder:"N" help:"Default: a third of the customers."`
	Products      *int     `placeholder:"N" help:"Default: twice the loads."`
	InboundDocks  *int     `placeholder:"N" help:"Default: two fifths of the loads, and at least 3."`
	OutboundDocks *int     `placeholder:"N" help:"Default: the same."`
	Capacity      *int     `placeholder:"N" help:"Pallets in a vehicle (default: 16)."`
	MinPallets    *int     `placeholder:"N" help:"The smallest order (default: a quarter of the largest)."`
	MaxPallets    *int     `placeholder:"N" help:"The largest order (default: the capacity)."`
	ProductShare  *float64 `placeholder:"X" help:"The largest share of the products in one order, up to 1 (default: 0.4)."`
	SplitShare    float64  `placeholder:"X" help:"The share of the products that come on several loads (default: 0)."`
	Layout        string   `placeholder:"FILE" help:"Take the places and windows of the first customers of a Solomon, VRPLIB or other file."`
	WindowWidth   *float64 `placeholder:"X" help:"Without a layout: the width of a window (default: 10)."`
	WindowShare   *float64 `placeholder:"X" help:"Without a layout: the share of the customers with such a window (default: 1)."`
	NoHorizon     bool     `help:"Let vehicles return at any time."`

	strictFlag
}

func (c *generateCmd) Run(e *env) error {
	if err := spareInputs(c.Output, c.Recipe.Layout); err != nil {
		return err
	}
	in, err := c.instance(e)
	if err != nil {
		return err
	}
	return c.Format.write(e, c.Output, in)
}

func (c *generateCmd) instance(e *env) (*vrsp.Instance, error) {
	if c.Example {
		if c.Recipe != (recipeFlags{}) {
			return nil, model.Invalid("--example is one fixed instance: it takes no flag of the recipe")
		}
		return format.Read("example.xlsx", instances.Example(), format.Options{Workbook: xlsx.Unpack})
	}
	recipe, err := c.Recipe.recipe(e)
	if err != nil {
		return nil, err
	}
	return vrsp.Generate(recipe)
}

func (f recipeFlags) recipe(e *env) (r vrsp.Recipe, err error) {
	r = vrsp.Recipe{
		Name: f.Name, Day: vrsp.Day(f.Day), Seed: f.Seed, SplitShare: f.SplitShare, NoHorizon: f.NoHorizon,
		Customers:     positive(f.Customers, "--customers", &err),
		Loads:         positive(f.Loads, "--loads", &err),
		Products:      positive(f.Products, "--products", &err),
		InboundDocks:  positive(f.InboundDocks, "--inbound-docks", &err),
		OutboundDocks: positive(f.OutboundDocks, "--outbound-docks", &err),
		Capacity:      positive(f.Capacity, "--capacity", &err),
		MinPallets:    positive(f.MinPallets, "--min-pallets", &err),
		MaxPallets:    positive(f.MaxPallets, "--max-pallets", &err),
		ProductShare:  positive(f.ProductShare, "--product-share", &err),
		WindowWidth:   positive(f.WindowWidth, "--window-width", &err),
		WindowShare:   positive(f.WindowShare, "--window-share", &err),
	}
	if err == nil && f.Layout != "" {
		r.Layout, err = readFlags{strictFlag: f.strictFlag}.readWith(e.stderr, f.Layout, anyProblem)
	}
	return r, err
}

// positive returns a flag's value, or 0 if it is not given. A given 0 is an
// error, because a recipe would take it for the default.
func positive[T int | float64](value *T, flag string, err *error) T {
	if value == nil {
		return 0
	}
	if *value <= 0 {
		*err = model.Invalid("%s is %v: it must be more than 0", flag, *value)
	}
	return *value
}
