package main

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// engineFlags say how to solve.
type engineFlags struct {
	Engine      string `default:"auto" enum:"auto,exact,milp,search" help:"auto, exact, milp or search."`
	Formulation string `default:"tight" enum:"tight,published" help:"The MILP: tight, or published as in the paper."`
	TimeLimit   string `default:"60s" help:"For each instance: 10s, 5m, or a number of seconds."`
	Threads     int    `placeholder:"N" help:"Cores to use (default: all)."`
	Seed        uint64 `default:"1" help:"Seed of the search."`
	Iterations  int64  `placeholder:"N" help:"Stop the search after N iterations, so that it repeats exactly."`
}

func (f engineFlags) options() ([]vrsp.Option, error) {
	limit, err := time.ParseDuration(f.TimeLimit)
	if err != nil {
		limit, err = time.ParseDuration(f.TimeLimit + "s")
	}
	if err != nil {
		return nil, model.Invalid("--time-limit is %q: it must be a duration such as 10s or 5m", f.TimeLimit)
	}
	return []vrsp.Option{
		vrsp.Engine(f.Engine), vrsp.Formulation(f.Formulation), vrsp.TimeLimit(limit),
		vrsp.Threads(f.Threads), vrsp.Seed(f.Seed), vrsp.Iterations(f.Iterations),
	}, nil
}

// settingFlags replace the instance's own settings. Those not given are nil.
type settingFlags struct {
	Horizon       *string  `placeholder:"file|none|NUMBER" help:"When all vehicles are back (default: the file's)."`
	OperatingCost *float64 `placeholder:"X" help:"Cost of a unit of time until the last vehicle is loaded (default: the file's, or 1)."`
	EarlinessCost *float64 `placeholder:"X" help:"Cost of a unit of earliness (default: the file's, or 1)."`
	LatenessCost  *float64 `placeholder:"X" help:"Cost of a unit of lateness (default: the file's, or 1)."`
	TravelCost    *float64 `placeholder:"X" help:"Cost of a unit of travel time (default: the file's, or 1)."`
	VehicleCost   *float64 `placeholder:"X" help:"Fixed cost of each vehicle that is used (default: the file's, or 0)."`
	CO2Cost       *float64 `name:"co2-cost" placeholder:"X" help:"Cost of a kg of CO₂ (default: the file's, or 0)."`
	TransferRate  *float64 `placeholder:"X" help:"Time to move 1 m³ over a unit of dock distance (default: the file's, or 0.4/1.2)."`
	DockDistance  *string  `placeholder:"absolute|signed" help:"Dock distance in the transfer rule (default: the file's, or absolute)."`

	Factors  factorFlags   `embed:""`
	Scenario scenarioFlags `embed:""`
	readFlags
}

// inputs adds to a command's files those of the flags that are given, so that no output replaces them.
func (f settingFlags) inputs(files []string, flagged ...string) []string {
	if f.Scenario.Fleet != nil {
		flagged = append(flagged, *f.Scenario.Fleet)
	}
	return slices.Concat(files, slices.DeleteFunc(flagged, func(path string) bool { return path == "" }))
}

// factorFlags give CO₂ factors to every vehicle type that has none of its own.
type factorFlags struct {
	Empty *float64 `name:"co2-empty" placeholder:"KG" help:"CO₂ that an empty vehicle emits in a km, such as 0.774 (default: the file's)."`
	Full  *float64 `name:"co2-full" placeholder:"KG" help:"CO₂ that a full vehicle emits in a km, such as 1.109 (default: the file's)."`
}

func (f factorFlags) options() ([]vrsp.Option, error) {
	switch {
	case f.Empty == nil && f.Full == nil:
		return nil, nil
	case f.Empty == nil || f.Full == nil:
		return nil, model.Invalid("--co2-empty and --co2-full go together: give both")
	}
	return []vrsp.Option{vrsp.CO2Factors(*f.Empty, *f.Full)}, nil
}

func (f settingFlags) options() ([]vrsp.Option, error) {
	options, err := optionsOf(f.Scenario, f.Factors) // the factors are for the scenario's fleet
	if err != nil {
		return nil, err
	}
	if f.Horizon != nil {
		horizon, err := horizonOption(*f.Horizon)
		if err != nil {
			return nil, err
		}
		options = append(options, horizon)
	}
	for _, number := range []struct {
		value  *float64
		option func(float64) vrsp.Option
	}{
		{f.OperatingCost, vrsp.OperatingCost}, {f.EarlinessCost, vrsp.EarlinessCost}, {f.LatenessCost, vrsp.LatenessCost},
		{f.TravelCost, vrsp.TravelCost}, {f.VehicleCost, vrsp.VehicleCost}, {f.CO2Cost, vrsp.CO2Cost}, {f.TransferRate, vrsp.TransferRate},
	} {
		if number.value != nil {
			options = append(options, number.option(*number.value))
		}
	}
	if f.DockDistance != nil {
		options = append(options, vrsp.TransferDistance(vrsp.DockDistance(*f.DockDistance)))
	}
	return options, nil
}

// horizonOption reads the value of --horizon. For "file" the option is nil,
// which changes nothing.
func horizonOption(text string) (vrsp.Option, error) {
	switch text {
	case "file":
		return nil, nil
	case "none":
		return vrsp.Horizon(math.Inf(1)), nil
	}
	horizon, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(horizon, 0) {
		return nil, model.Invalid("--horizon is %q: it must be file, none or a finite number", text)
	}
	return vrsp.Horizon(horizon), nil
}

// objectiveFlags choose one plan. With none, it is the cheapest.
type objectiveFlags struct {
	Alpha    *float64 `xor:"objective" placeholder:"A" help:"Weighted sum: the weight of idleness, from 0 to 1."`
	Eta      *float64 `placeholder:"X" help:"With --alpha: the cost of a vehicle's worth of idle room (default: a tenth of the least cost, rounded down)."`
	Epsilon  *float64 `xor:"objective" placeholder:"E" help:"ε-constraint: the fewest vehicles, or the least room, within (1+E) times the least cost."`
	Vehicles *int     `xor:"objective" placeholder:"K" help:"The least cost with at most K vehicles, which must all have one capacity."`
	Room     *int     `xor:"objective" placeholder:"PALLETS" help:"The least cost with vehicles that together hold at most that many pallets."`
}

func (f objectiveFlags) options() ([]vrsp.Option, error) {
	switch {
	case f.Eta != nil && f.Alpha == nil:
		return nil, model.Invalid("--eta needs --alpha")
	case f.Eta != nil:
		return []vrsp.Option{vrsp.Weighted(*f.Alpha), vrsp.Eta(*f.Eta)}, nil
	case f.Alpha != nil:
		return []vrsp.Option{vrsp.Weighted(*f.Alpha)}, nil
	case f.Epsilon != nil:
		return []vrsp.Option{vrsp.Epsilon(*f.Epsilon)}, nil
	case f.Vehicles != nil:
		return []vrsp.Option{vrsp.AtMost(*f.Vehicles)}, nil
	case f.Room != nil:
		return []vrsp.Option{vrsp.AtMostRoom(*f.Room)}, nil
	}
	return nil, nil
}

// flagGroup is a group of flags that stands for options of the library.
type flagGroup interface {
	options() ([]vrsp.Option, error)
}

func optionsOf(groups ...flagGroup) ([]vrsp.Option, error) {
	var all []vrsp.Option
	for _, group := range groups {
		options, err := group.options()
		if err != nil {
			return nil, err
		}
		all = append(all, options...)
	}
	return all, nil
}
