package vrsp

import (
	"encoding/json"
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

// loadsShown is the number of loads that a simulation displays.
const loadsShown = 5

func (s *Simulation) card() card {
	if err := s.validate(); err != nil {
		return card{table: frame.Fail(err)}
	}
	c := card{table: mainColumns(s.LoadFrame().Head(loadsShown), "load", "name", "mean_delay", "saved_if_on_time", "cost_alone").WithNote("instance", "")}
	c.lines = []string{
		fmt.Sprintf("%s: a plan with %d vehicles, under delays", s.Planned.Instance.Name, s.Planned.Vehicles),
		fmt.Sprintf("cost as planned %.7g; as driven, mean %v, 95th percentile %.7g", s.Planned.Cost, s.Cost, s.P95Cost),
		fmt.Sprintf("missed hard windows: %.3g a day, in %.1f%% of the draws", s.MissedWindows, 100*s.MissedWindowShare),
		fmt.Sprintf("late returns: %.3g a day, in %.1f%% of the draws", s.LateReturns, 100*s.LateReturnShare),
	}
	if name := s.costliestLoadName(); name != nil {
		c.lines = append(c.lines, "the delay of load "+*name+" costs most")
	}
	return c
}

// String returns the cost as planned and as driven, what was missed, and the costliest loads.
func (s *Simulation) String() string { return s.card().String() }

// HTML is String for notebooks.
func (s *Simulation) HTML() string { return s.card().HTML() }

func (all Simulations) card() card {
	table := all.Frame()
	if table.Err() != nil {
		return card{table: table}
	}
	return card{
		[]string{"A difference is in mean cost, against the plan that is cheapest as planned. Low and high are its 95% interval."},
		mainColumns(table, relevant(all.instances(), "instance", "room", "vehicles", "planned_cost", "mean_cost", "p95_cost",
			"difference", "difference_low", "difference_high", "missed_windows", "late_returns", "costliest_load")...),
	}
}

// String returns the main columns of Frame.
func (all Simulations) String() string { return all.card().String() }

// HTML returns the main columns of Frame, for notebooks.
func (all Simulations) HTML() string { return all.card().HTML() }

type simulationJSON struct {
	Format       int        `json:"format"`
	Instance     string     `json:"instance"`
	InstanceHash string     `json:"instance_hash"`
	Scenario     *Changes   `json:"scenario,omitempty"`
	Source       string     `json:"source,omitempty"`
	Settings     Settings   `json:"settings"`
	Emissions    *Emissions `json:"emissions,omitempty"`
	Version      string     `json:"version"`
	Warnings     []string   `json:"warnings,omitempty"`
	ArrivalDelay string     `json:"arrival_delay"`
	Slowdown     string     `json:"slowdown"`
	Draws        int        `json:"draws"`
	Seed         uint64     `json:"seed"`

	Vehicles    int     `json:"vehicles"`
	Room        int     `json:"room"`
	Occupancy   float64 `json:"occupancy"`
	PlannedCost float64 `json:"planned_cost"`

	MeanCost       float64  `json:"mean_cost"`
	MeanCostLow    *float64 `json:"mean_cost_low,omitempty"`
	MeanCostHigh   *float64 `json:"mean_cost_high,omitempty"`
	P95Cost        float64  `json:"p95_cost"`
	MeanCosts      Costs    `json:"mean_costs"`
	Difference     *float64 `json:"difference,omitempty"`
	DifferenceLow  *float64 `json:"difference_low,omitempty"`
	DifferenceHigh *float64 `json:"difference_high,omitempty"`

	MissedWindows     float64 `json:"missed_windows"`
	MissedWindowShare float64 `json:"missed_window_share"`
	LateReturns       float64 `json:"late_returns"`
	LateReturnShare   float64 `json:"late_return_share"`

	CostliestLoad     int              `json:"costliest_load,omitempty"`
	CostliestLoadName *string          `json:"costliest_load_name,omitempty"`
	LoadDraws         int              `json:"load_draws"`
	Loads             []loadDelays     `json:"loads"`
	Customers         []customerDelays `json:"customers"`
}

// unlessNaN is for a number that JSON omits where it is unknown.
func unlessNaN(x float64) *float64 { return only(!math.IsNaN(x), x) }

// asJSON has a difference unless base is nil.
func (s *Simulation) asJSON(base *Simulation) simulationJSON {
	p, in := s.Planned, s.Planned.Instance
	out := simulationJSON{
		Format: resultFormat, Instance: in.Name, InstanceHash: InstanceHash(in), Scenario: in.Scenario, Source: in.Source, Settings: in.Settings, Emissions: in.Emissions, Version: version.String(), Warnings: s.Warnings,
		ArrivalDelay: describeDistribution(s.Delays.Arrival), Slowdown: describeDistribution(s.Delays.Slowdown), Draws: len(s.sample.Outcomes), Seed: s.Seed,
		Vehicles: p.Vehicles, Room: p.Room, Occupancy: p.Occupancy, PlannedCost: p.Cost,
		MeanCost: s.Cost.Mean, MeanCostLow: unlessNaN(s.Cost.Low), MeanCostHigh: unlessNaN(s.Cost.High), P95Cost: s.P95Cost, MeanCosts: s.MeanCosts,
		MissedWindows: s.MissedWindows, MissedWindowShare: s.MissedWindowShare, LateReturns: s.LateReturns, LateReturnShare: s.LateReturnShare,
		CostliestLoad: s.CostliestLoad, CostliestLoadName: s.costliestLoadName(), LoadDraws: s.sample.LoadDraws, Loads: s.loads(), Customers: s.customers(),
	}
	if len(s.Delays.Days) > 0 {
		out.ArrivalDelay, out.Slowdown = s.Delays.String(), s.Delays.String()
	}
	if d := s.Against(base); d != nil {
		out.Difference, out.DifferenceLow, out.DifferenceHigh = &d.Mean, unlessNaN(d.Low), unlessNaN(d.High)
	}
	return out
}

// MarshalJSON writes the simulation as `vrsp simulate --json` does.
func (s *Simulation) MarshalJSON() ([]byte, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	return json.Marshal(s.asJSON(nil))
}

// MarshalJSON writes a list of the simulations. Where there are several, each also has
// the difference of Frame.
func (all Simulations) MarshalJSON() ([]byte, error) {
	list := make([]simulationJSON, len(all))
	for _, s := range all {
		if err := s.validate(); err != nil {
			return nil, err
		}
	}
	for i, s := range all {
		var base *Simulation
		if len(all) > 1 {
			base = all.base(s)
		}
		list[i] = s.asJSON(base)
	}
	return json.Marshal(list)
}
