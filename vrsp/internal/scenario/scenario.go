// Package scenario makes one instance out of another: with other docks, vehicles,
// demand or windows. No engine knows of it. docs/scenarios.md states its rules.
//
// This file has the order of the steps, change.go the steps, and split.go the
// splitting of orders that outgrow the vehicles.
package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

// maxFactor is far beyond any question, and keeps every product finite.
const maxFactor = 1e6

// CheckDocks refuses a number of docks that suits no instance.
// The side is "inbound" or "outbound".
func CheckDocks(side string, n int) error {
	return within("the number of "+side+" docks", n, model.MaxDocks)
}

// CheckCapacity is CheckDocks for a capacity.
func CheckCapacity(pallets int) error { return within("the capacity", pallets, model.MaxCapacity) }

// CheckDemandFactor is CheckDocks for a factor on demand.
func CheckDemandFactor(x float64) error {
	if x > 0 && x <= maxFactor {
		return nil
	}
	return model.Invalid("the demand factor is %v: it must be above 0 and at most %g, such as 1.2 for a fifth more", x, maxFactor)
}

// CheckWindowFactor is CheckDocks for a factor on the width of windows.
func CheckWindowFactor(x float64) error {
	if x >= 0 && x <= maxFactor {
		return nil
	}
	return model.Invalid("the window factor is %v: it must be from 0 to %g, such as 2 for twice as wide", x, maxFactor)
}

func within(what string, n, most int) error {
	if n < 1 || n > most {
		return model.Invalid("%s is %d: it must be from 1 to %d", what, n, most)
	}
	return nil
}

// SetFleet gives an instance a copy of other vehicles, and records that in its Scenario.
func SetFleet(in *model.Instance, name string, fleet []model.VehicleType) {
	in.Capacity, in.Fleet = 0, model.CloneFleet(fleet)
	in.Scenario.FleetName, in.Scenario.Fleet = name, model.CloneFleet(fleet)
}

// Finish changes an instance by the numbers in its Scenario, splits the orders that
// then fit no vehicle, and completes that record. The fleet and the functions have had
// their turn. If the instance came from an earlier scenario, that is given too.
func Finish(in *model.Instance, earlier *model.Changes) error {
	c := in.Scenario
	c.Name = nameOf(c)
	if err := change(in, c); err != nil {
		return fmt.Errorf("under the scenario %q: %w", c.Name, err)
	}
	if in.Source == originals.Original || in.Source == originals.StandIn {
		c.From, in.Source = in.Source, ""
	}
	if earlier != nil {
		follow(c, earlier)
	}
	return nil
}

func change(in *model.Instance, c *model.Changes) error {
	if c.Fleet != nil {
		forgetAbsentTypes(in)
	}
	if err := setCapacity(in, c.Capacity); err != nil {
		return err
	}
	in.InboundDocks, in.OutboundDocks = cmp.Or(c.InboundDocks, in.InboundDocks), cmp.Or(c.OutboundDocks, in.OutboundDocks)
	c.CopiedDocks = fitTransferTimes(in)
	if err := model.ValidateSplittable(in); err != nil {
		return err
	}
	if err := scaleDemand(in, factor(c.DemandFactor)); err != nil {
		return err
	}
	scaleWindows(in, factor(c.WindowFactor))
	if c.Capacity != 0 || c.DemandFactor != nil || c.Fleet != nil || c.Functions != nil {
		var err error
		c.Split, err = splitOrders(in)
		if err != nil {
			return err
		}
	}
	return in.Validate()
}

func factor(x *float64) float64 { return *cmp.Or(x, new(1.0)) }

// Factors returns those on an instance's demand and windows, which are 1 without a scenario.
func Factors(in *model.Instance) (demand, window float64) {
	c := cmp.Or(in.Scenario, &model.Changes{})
	return factor(c.DemandFactor), factor(c.WindowFactor)
}

// nameOf words a scenario. A store's keys rest on these words, so they cannot change.
func nameOf(c *model.Changes) string {
	words := slices.Clone(c.Functions)
	add := func(given bool, what string, value any) {
		if given {
			words = append(words, fmt.Sprint(what, " ", value))
		}
	}
	add(c.Fleet != nil, "fleet", c.FleetName)
	add(c.InboundDocks != 0, "inbound docks", c.InboundDocks)
	add(c.OutboundDocks != 0, "outbound docks", c.OutboundDocks)
	add(c.Capacity != 0, "capacity", c.Capacity)
	add(c.DemandFactor != nil, "demand factor", factor(c.DemandFactor))
	add(c.WindowFactor != nil, "window factor", factor(c.WindowFactor))
	return strings.Join(words, ", ")
}

// follow makes a record cover the scenario before it, which counts as a function.
func follow(c, earlier *model.Changes) {
	c.Name = earlier.Name + ", then " + c.Name
	c.Functions = slices.Insert(c.Functions, 0, earlier.Name)
	c.From, c.CopiedDocks = earlier.From, c.CopiedDocks || earlier.CopiedDocks
	if earlier.DemandFactor != nil {
		c.DemandFactor = new(*earlier.DemandFactor * factor(c.DemandFactor))
	}
	if earlier.WindowFactor != nil {
		c.WindowFactor = new(*earlier.WindowFactor * factor(c.WindowFactor))
	}
	if c.Split == nil {
		c.Split = earlier.Split
	}
}
