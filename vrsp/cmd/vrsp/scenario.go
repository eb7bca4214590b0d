package main

import (
	"errors"
	"strconv"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
)

// scenarioFlags change the instance. Those not given are nil.
type scenarioFlags struct {
	Fleet         *string  `placeholder:"FILE" help:"Scenario: the vehicle types in a JSON, CSV or xlsx file, in place of the instance's vehicles."`
	InboundDocks  *int     `placeholder:"N" help:"Scenario: the number of inbound docks."`
	OutboundDocks *int     `placeholder:"N" help:"Scenario: the number of outbound docks."`
	Capacity      *int     `placeholder:"PALLETS" help:"Scenario: what every vehicle holds. An order that outgrows it is split."`
	DemandFactor  *float64 `placeholder:"X" help:"Scenario: a factor on all orders and loads; 1.2 is a fifth more."`
	WindowFactor  *float64 `placeholder:"X" help:"Scenario: a factor on the width of each window, about its middle."`
}

func (f scenarioFlags) options() ([]vrsp.Option, error) {
	var options []vrsp.Option
	if f.Fleet != nil {
		fleet, err := fleetOption(*f.Fleet)
		if err != nil {
			return nil, err
		}
		options = append(options, fleet)
	}
	options = withOption(options, f.InboundDocks, vrsp.InboundDocks)
	options = withOption(options, f.OutboundDocks, vrsp.OutboundDocks)
	options = withOption(options, f.Capacity, vrsp.Capacity)
	options = withOption(options, f.DemandFactor, vrsp.DemandFactor)
	return withOption(options, f.WindowFactor, vrsp.WindowFactor), nil
}

func withOption[T any](options []vrsp.Option, value *T, option func(T) vrsp.Option) []vrsp.Option {
	if value == nil {
		return options
	}
	return append(options, option(*value))
}

// take returns what the flags say, or nil, and clears them. It is for a command that must change
// the instance before it reads plans or routes, so that no option may change it again.
func (f *scenarioFlags) take() (*vrsp.Changes, error) {
	given := *f
	*f = scenarioFlags{}
	if given == *f {
		return nil, nil
	}
	c := &vrsp.Changes{DemandFactor: given.DemandFactor, WindowFactor: given.WindowFactor}
	var errs []error
	if n := given.InboundDocks; n != nil {
		c.InboundDocks, errs = *n, append(errs, scenario.CheckDocks("inbound", *n))
	}
	if n := given.OutboundDocks; n != nil {
		c.OutboundDocks, errs = *n, append(errs, scenario.CheckDocks("outbound", *n))
	}
	if n := given.Capacity; n != nil {
		c.Capacity, errs = *n, append(errs, scenario.CheckCapacity(*n))
	}
	if path := given.Fleet; path != nil {
		types, err := format.ReadFleet(*path, withWorkbooks)
		c.FleetName, c.Fleet, errs = text.Stem(*path), types, append(errs, err)
	}
	return c, errors.Join(errs...)
}

// applied returns a copy of an instance under the scenario, or with no flag the instance itself.
// Routes are read for it, since they name its deliveries and its vehicle types.
func (f scenarioFlags) applied(in *vrsp.Instance) (*vrsp.Instance, error) {
	changes, err := f.take()
	if changes == nil || err != nil {
		return in, err
	}
	changed := in.Clone()
	return changed, scenario.Repeat(changed, changes)
}

// fleetOption reads a fleet, and names it after its file.
func fleetOption(path string) (vrsp.Option, error) {
	types, err := format.ReadFleet(path, withWorkbooks)
	if err != nil {
		return nil, err
	}
	return vrsp.Fleet(text.Stem(path), types...), nil
}

// asInFile is the value of a grid's flag that leaves the instance as it is.
const asInFile = "file"

// scenarioGridFlags are scenarioFlags that may be repeated.
type scenarioGridFlags struct {
	Fleet         []string `sep:"none" placeholder:"file|FILE" help:"The vehicle types in a JSON, CSV or xlsx file. The word file keeps the instance's own."`
	InboundDocks  []string `sep:"none" placeholder:"file|N" help:"The number of inbound docks."`
	OutboundDocks []string `sep:"none" placeholder:"file|N" help:"The number of outbound docks."`
	Capacity      []string `sep:"none" placeholder:"file|PALLETS" help:"What every vehicle holds. An order that outgrows it is split."`
	DemandFactor  []string `sep:"none" placeholder:"file|X" help:"A factor on all orders and loads; 1.2 is a fifth more."`
	WindowFactor  []string `sep:"none" placeholder:"file|X" help:"A factor on the width of each window, about its middle."`
}

// addTo puts the flags that were given after the axes of a grid.
func (f scenarioGridFlags) addTo(axes []axis) ([]axis, error) {
	var errs []error
	add := func(flag string, values []string, option func(string) (vrsp.Option, error)) {
		a, err := newAxis(flag, values, func(value string) (vrsp.Option, error) {
			if value == asInFile {
				return nil, nil
			}
			return option(value)
		})
		if err != nil {
			errs = append(errs, model.Invalid("--%s: %w", flag, err))
		} else if len(values) > 0 {
			axes = append(axes, a)
		}
	}
	fleets := map[string]string{} // files, by the name that results give them
	add("fleet", f.Fleet, func(path string) (vrsp.Option, error) {
		if other, taken := fleets[text.Stem(path)]; taken && other != path {
			return nil, model.Invalid("%s and %s would have one name in the results: rename one", other, path)
		}
		fleets[text.Stem(path)] = path
		return fleetOption(path)
	})
	add("inbound-docks", f.InboundDocks, parsed(strconv.Atoi, "whole number", vrsp.InboundDocks))
	add("outbound-docks", f.OutboundDocks, parsed(strconv.Atoi, "whole number", vrsp.OutboundDocks))
	add("capacity", f.Capacity, parsed(strconv.Atoi, "whole number", vrsp.Capacity))
	add("demand-factor", f.DemandFactor, parsed(parseFloat, "number", vrsp.DemandFactor))
	add("window-factor", f.WindowFactor, parsed(parseFloat, "number", vrsp.WindowFactor))
	return axes, errors.Join(errs...)
}

func parseFloat(text string) (float64, error) { return strconv.ParseFloat(text, 64) }

// parsed makes an option of a flag's text. A study refuses a value out of range before it begins.
func parsed[T any](parse func(string) (T, error), kind string, option func(T) vrsp.Option) func(string) (vrsp.Option, error) {
	return func(text string) (vrsp.Option, error) {
		value, err := parse(text)
		if err != nil {
			return nil, model.Invalid("%q is neither a %s nor the word %s", text, kind, asInFile)
		}
		return option(value), nil
	}
}
