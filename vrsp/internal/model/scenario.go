package model

import (
	"maps"
	"slices"
)

// Changes records the scenario that made an instance out of another. A field that
// the scenario left alone is zero. No engine reads it.
type Changes struct {
	// Name says all of the scenario in a few words, such as "capacity 12, window factor 2".
	Name string `json:"name"`

	InboundDocks  int      `json:"inbound_docks,omitempty"`  // their new number
	OutboundDocks int      `json:"outbound_docks,omitempty"` // their new number
	Capacity      int      `json:"capacity,omitempty"`       // of every vehicle, in pallets
	DemandFactor  *float64 `json:"demand_factor,omitempty"`  // on every order, and on the supply
	WindowFactor  *float64 `json:"window_factor,omitempty"`  // on the width of every window

	FleetName string        `json:"fleet_name,omitempty"` // labels the Fleet
	Fleet     []VehicleType `json:"fleet,omitempty"`      // in place of the instance's own vehicles
	Functions []string      `json:"functions,omitempty"`  // the names of the user's own changes, in order

	// Split has the number of deliveries for each customer, counted from 1, whose order
	// outgrew the vehicles.
	Split map[int]int `json:"split,omitempty"`
	// CopiedDocks says that added docks took the transfer times of the last one.
	CopiedDocks bool `json:"copied_docks,omitempty"`
	// From is the Source, "original" or "stand-in", that the scenario took away.
	From string `json:"-"`
}

// BaseScenario is what tables call an instance that no scenario has changed.
const BaseScenario = "base"

// ScenarioOf returns the name of an instance's scenario, or BaseScenario.
func ScenarioOf(in *Instance) string {
	if in.Scenario == nil {
		return BaseScenario
	}
	return in.Scenario.Name
}

// NameWithScenario is what plan tables of several scenarios call an instance, such as
// "R101-A (capacity 12)". The base keeps its name.
func NameWithScenario(in *Instance) string {
	if in.Scenario == nil {
		return in.Name
	}
	return in.Name + " (" + in.Scenario.Name + ")"
}

func cloneChanges(c *Changes) *Changes {
	if c == nil {
		return nil
	}
	out := *c
	out.DemandFactor, out.WindowFactor = clonePointer(c.DemandFactor), clonePointer(c.WindowFactor)
	out.Fleet, out.Functions, out.Split = CloneFleet(c.Fleet), slices.Clone(c.Functions), maps.Clone(c.Split)
	return &out
}

// ValidateSplittable is Validate, but takes orders that fit no vehicle.
func ValidateSplittable(in *Instance) error { return validate(in, true) }

// ValidateFleet is Validate for vehicle types without their instance.
func ValidateFleet(fleet []VehicleType) error {
	if len(fleet) == 0 {
		return Faults{{Field: "Fleet", Cause: "the fleet has no vehicle type"}}
	}
	v := validator{in: &Instance{Fleet: fleet}}
	v.vehicles()
	if len(v.faults) > 0 {
		return v.faults
	}
	return nil
}
