package vrsp

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
)

// The options in this file are scenarios: they change the instance, and not only its
// prices. Fleet and Scenario apply in the order given. The other five follow them, in
// any order alike, and last an order that fits no vehicle is split. See docs/scenarios.md.

// The comment of the alias is written by go generate, from the internal type.

// Changes records the scenario that made an instance out of another. A field that
// the scenario left alone is zero. No engine reads it.
//
// Fields:
//
//	Name string
//	    Name says all of the scenario in a few words, such as "capacity 12, window factor 2".
//	InboundDocks int
//	    their new number
//	OutboundDocks int
//	    their new number
//	Capacity int
//	    of every vehicle, in pallets
//	DemandFactor *float64
//	    on every order, and on the supply
//	WindowFactor *float64
//	    on the width of every window
//	FleetName string
//	    labels the Fleet
//	Fleet []VehicleType
//	    in place of the instance's own vehicles
//	Functions []string
//	    the names of the user's own changes, in order
//	Split map[int]int
//	    Split has the number of deliveries for each customer, counted from 1, whose order
//	    outgrew the vehicles.
//	CopiedDocks bool
//	    CopiedDocks says that added docks took the transfer times of the last one.
//	From string
//	    From is the Source, "original" or "stand-in", that the scenario took away.
type Changes = model.Changes

// Base is the scenario of a result whose instance is as it was given.
const Base = model.BaseScenario

// changing returns an option that is part of a scenario, unless its value was refused.
func changing(refusal error, change func(*Instance)) Option {
	if refusal != nil {
		return func(*config) error { return refusal }
	}
	return editing(func(in *Instance) error {
		in.Scenario = cmp.Or(in.Scenario, &Changes{})
		change(in)
		return nil
	})
}

// InboundDocks sets their number. Where the instance has its own transfer times,
// the last docks are dropped, or new ones take the times of the last.
func InboundDocks(n int) Option {
	return changing(scenario.CheckDocks("inbound", n), func(in *Instance) { in.Scenario.InboundDocks = n })
}

// OutboundDocks is InboundDocks for the docks at which vehicles are loaded.
func OutboundDocks(n int) Option {
	return changing(scenario.CheckDocks("outbound", n), func(in *Instance) { in.Scenario.OutboundDocks = n })
}

// Capacity sets the pallets that every vehicle holds. An order that outgrows them is split
// into deliveries at the same place. It is refused where the vehicle types differ in
// capacity: there, use Fleet.
func Capacity(pallets int) Option {
	return changing(scenario.CheckCapacity(pallets), func(in *Instance) { in.Scenario.Capacity = pallets })
}

// DemandFactor multiplies the units ordered and carried, the weights and the unloading times.
// It multiplies each order's pallets too, to the nearest whole one and at least 1, and a service
// time grows as its pallets do. An order that outgrows the vehicles is split.
func DemandFactor(x float64) Option {
	return changing(scenario.CheckDemandFactor(x), func(in *Instance) { in.Scenario.DemandFactor = new(x) })
}

// WindowFactor multiplies the width of each window, about its middle. A window starts
// no sooner than 0, and one without an end stays as it is.
func WindowFactor(x float64) Option {
	return changing(scenario.CheckWindowFactor(x), func(in *Instance) { in.Scenario.WindowFactor = new(x) })
}

// Fleet replaces the instance's vehicles. Results call the scenario "fleet" and the name.
// A customer who takes only some types must find one of them here. An order that
// outgrows the vehicles is split.
func Fleet(name string, types ...VehicleType) Option {
	types = model.CloneFleet(types)
	refusal := model.ValidateFleet(types)
	if strings.TrimSpace(name) == "" {
		refusal = model.Invalid("a fleet needs a name, by which results tell it from others")
	}
	return changing(refusal, func(in *Instance) { scenario.SetFleet(in, name, types) })
}

// ReadFleet reads vehicle types for Fleet: a JSON list of them, a CSV table with the columns
// of the table fleet, or an instance that has a fleet.
func ReadFleet(path string) ([]VehicleType, error) { return format.ReadFleet(path, format.Options{}) }

// Scenario makes a scenario of your own function, under a name that results record. The function
// edits a copy of the instance, which keeps its name, layout and group. It may be called more than
// once, and must do the same each time. An order that outgrows the vehicles is then split.
func Scenario(name string, change func(*Instance)) Option {
	var refusal error
	switch {
	case strings.TrimSpace(name) == "" || name == Base:
		refusal = model.Invalid("a scenario is called %q: it needs a name, and another than %q", name, Base)
	case change == nil:
		refusal = model.Invalid("the function of the scenario %q is nil", name)
	}
	var oneAtATime sync.Mutex // instances are solved side by side
	return changing(refusal, func(in *Instance) {
		oneAtATime.Lock()
		defer oneAtATime.Unlock()
		before := *in
		change(in)
		*in = *in.Clone() // the function may have put in what it shares with others
		in.Name, in.Layout, in.Group, in.Scenario = before.Name, before.Layout, before.Group, before.Scenario
		in.Settings, in.Scenario.Functions = model.SettingsOf(in), append(in.Scenario.Functions, name)
	})
}

// WhatIf returns the fronts of a set as it is, and then under each scenario in turn. The
// options hold for all of them. Errors are as for Frontiers, but a scenario that does not suit an
// instance is refused before anything is solved. To keep the fronts, or to cross scenarios, use a Study.
func WhatIf(ctx context.Context, set Set, scenarios []Option, options ...Option) (Fronts, error) {
	all, names := [][]Option{options}, map[string]bool{}
	for _, option := range scenarios {
		if option != nil {
			all = append(all, append(slices.Clip(options), option))
		}
	}
	for i, options := range all {
		for j, in := range set {
			_, p, err := pose(in, options)
			if err != nil {
				return nil, err
			}
			name := model.ScenarioOf(p.Instance)
			if j == 0 && names[name] {
				return nil, model.Invalid("scenario %d is %q, as is another: each needs its own name, and a setting is varied in a Study", i, name)
			}
			names[name] = true
		}
	}
	bar := progress.Split(ctx, len(all))
	defer bar.Close()
	var fronts Fronts
	var errs []error
	for i, options := range all {
		more, err := Frontiers(bar.Context(i), set, options...)
		bar.Finish(i)
		fronts, errs = append(fronts, more...), append(errs, err)
		if err != nil && !errors.Is(err, ErrInternal) {
			break
		}
	}
	return fronts, errors.Join(errs...)
}

// Under keeps the fronts of the named scenarios, of which one may be Base.
func (fronts Fronts) Under(scenarios ...string) Fronts {
	return slices.DeleteFunc(slices.Clone(fronts), func(f *Front) bool { return f == nil || !isUnder(f.Instance, scenarios) })
}

// Under keeps the runs of the named scenarios, of which one may be Base.
func (runs Runs) Under(scenarios ...string) Runs {
	return slices.DeleteFunc(slices.Clone(runs), func(s *Solution) bool { return s == nil || !isUnder(s.Instance, scenarios) })
}

func isUnder(in *Instance, scenarios []string) bool {
	return in != nil && slices.Contains(scenarios, model.ScenarioOf(in))
}

// ofOneScenario refuses fronts that an analysis would pool across scenarios.
func (fronts Fronts) ofOneScenario() error {
	if err := fronts.validate(); err != nil {
		return err
	}
	for _, f := range fronts {
		if first, other := model.ScenarioOf(fronts[0].Instance), model.ScenarioOf(f.Instance); other != first {
			return model.Invalid("the fronts are of several scenarios, such as %q and %q, which are not pooled: choose one with Under", first, other)
		}
	}
	return nil
}
