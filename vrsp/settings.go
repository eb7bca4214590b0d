package vrsp

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
)

// numberNames are the settings that are numbers, as their flags spell them.
var numberNames = []string{"horizon", "operating-cost", "earliness-cost", "lateness-cost", "travel-cost", "vehicle-cost", "transfer-rate", "co2-cost"}

// numbers returns those settings, in the same order.
func numbers(s *Settings) []*float64 {
	return []*float64{&s.Horizon, &s.OperatingCost, &s.EarlinessCost, &s.LatenessCost, &s.TravelCost, &s.VehicleCost, &s.TransferRate, &s.CO2Cost}
}

// edits are what the options do to a copy of an instance, in order: each changes
// it, or refuses it.
type edits []func(*Instance) error

// compile lays out a private copy of the instance with the options' settings.
func (e edits) compile(given *Instance) (*model.Problem, error) {
	if given == nil {
		return nil, model.Invalid("there is no instance")
	}
	in := given.Clone()
	in.Settings, in.Source = model.SettingsOf(in), model.SourceOf(in)
	own, earlier := in.Settings, in.Scenario
	in.Scenario = nil // the options record theirs here
	for _, edit := range e {
		if err := edit(in); err != nil {
			return nil, named(in, err)
		}
	}
	if in.Scenario == nil {
		in.Scenario = earlier
	} else if err := scenario.Finish(in, earlier); err != nil {
		return nil, named(in, err)
	}
	changed := own.TransferRate != in.Settings.TransferRate || own.DockDistance != in.Settings.DockDistance
	if changed && in.TransferTimes != nil {
		return nil, named(in, model.Invalid("the instance has its own transfer times, so a transfer rate or dock distance would change nothing"))
	}
	p, err := model.Compile(in)
	return p, named(in, err)
}

func setting(change func(*Settings)) Option {
	return editing(func(in *Instance) error {
		change(&in.Settings)
		return nil
	})
}

func editing(edit func(*Instance) error) Option {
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

// VehicleCost sets a fixed cost for each vehicle that is used. It is part of the
// cost, and so of the least cost on which η and the budget rest.
func VehicleCost(x float64) Option { return setting(func(s *Settings) { s.VehicleCost = x }) }

// CO2Cost prices each kg of CO₂, which then is part of the cost. Every vehicle type
// needs CO₂ factors: the instance's, or those of CO2Factors.
func CO2Cost(x float64) Option { return setting(func(s *Settings) { s.CO2Cost = x }) }

// CO2Factors sets the kg of CO₂ that an empty and a full vehicle emit in a km, in place
// of the instance's Emissions, if it has any. A vehicle type keeps factors of its own.
func CO2Factors(empty, full float64) Option {
	return editing(func(in *Instance) error {
		if len(in.Fleet) > 0 && !slices.ContainsFunc(in.Fleet, func(t VehicleType) bool { return t.Emissions == nil }) {
			return model.Invalid("every vehicle type has its own CO₂ factors, so factors for all would change nothing")
		}
		in.Emissions = &Emissions{Empty: empty, Full: full}
		return nil
	})
}

// TransferRate sets the time to move one m³ over one unit of dock distance.
func TransferRate(x float64) Option { return setting(func(s *Settings) { s.TransferRate = x }) }

// TransferDistance chooses the dock distance in the transfer rule.
func TransferDistance(d DockDistance) Option {
	return setting(func(s *Settings) { s.DockDistance = d })
}
