package vrsp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// noted makes a table say of which plans and delays it is. Rows has the instance of each row.
func (all Simulations) noted(f *frame.Frame, rows Set) *frame.Frame {
	var delays, warnings []string
	for _, s := range all {
		delays, warnings = append(delays, s.describeDraws()), append(warnings, without(s.Warnings, s.Planned.Instance.Warnings)...)
	}
	// There is no status: a proof is of the cost as planned, and says nothing of the cost as driven.
	return defined(withNotes(f, rows, all.instances(), nil, warnings...), columns.Simulations).WithNote("delays", anyOf(delays))
}

func (all Simulations) instances() Set {
	return text.Each(all, func(s *Simulation) *Instance { return s.Planned.Instance })
}

func (s *Simulation) describeDraws() string {
	if len(s.Delays.Days) > 0 {
		return s.Delays.String()
	}
	return fmt.Sprintf("%v; seed %d", s.Delays, s.Seed)
}

func simulationFrame[Row any](s *Simulation, rows func() []Row) *frame.Frame {
	if err := s.validate(); err != nil {
		return frame.Fail(err)
	}
	f := frame.LoadStructs(rows()).WithNote("instance", s.Planned.Instance.Name)
	return Simulations{s}.noted(f, slices.Repeat(Set{s.Planned.Instance}, f.Nrow()))
}

// Frame has a row for each draw: its cost, the terms of it that delays change, and the
// numbers of missed hard windows and late returns.
func (s *Simulation) Frame() *frame.Frame {
	type row struct {
		Draw                                                         int
		Cost, TravelCost, EarlinessCost, LatenessCost, OperatingCost float64
		MissedWindows, LateReturns                                   int
	}
	return simulationFrame(s, func() (rows []row) {
		for i, cost := range s.costs() {
			o := s.sample.Outcomes[i]
			rows = append(rows, row{i + 1, cost, o.Costs.Travel, o.Costs.Earliness, o.Costs.Lateness, o.Costs.Operating, o.MissedWindows, o.LateReturns})
		}
		return rows
	})
}

type customerDelays struct {
	Customer         int     `json:"customer"`
	Name             *string `json:"name,omitempty"`
	Vehicle          int     `json:"vehicle"`
	Stop             int     `json:"stop"`
	Hard             bool    `json:"hard"`
	PlannedArrival   float64 `json:"planned_arrival"`
	MeanDelay        float64 `json:"mean_delay"`
	MaxDelay         float64 `json:"max_delay"`
	LateShare        float64 `json:"late_share"`
	MeanLateness     float64 `json:"mean_lateness"`
	MeanLatenessCost float64 `json:"mean_lateness_cost"`
}

func (s *Simulation) customers() []customerDelays {
	in := s.Planned.Instance
	rows := make([]customerDelays, len(in.Customers))
	for v, route := range s.Planned.Plan.Routes {
		for i, stop := range route.Stops {
			c, d := in.Customers[stop.Customer-1], s.sample.Customers[stop.Customer]
			rows[stop.Customer-1] = customerDelays{
				stop.Customer, only(c.Name != "", c.Name), v + 1, i + 1, c.Hard || in.RoutingOnly, stop.Arrival,
				d.MeanDelay, d.MaxDelay, d.LateShare, d.MeanLateness, d.MeanLatenessCost,
			}
		}
	}
	return rows
}

// CustomerFrame has a row for each customer. A delay counts from the planned start of the
// delivery, and lateness from the end of the window. The column late_share is the share of
// the draws, from 0 to 1, in which the window had closed.
func (s *Simulation) CustomerFrame() *frame.Frame { return simulationFrame(s, s.customers) }

type loadDelays struct {
	Load          int     `json:"load"`
	Name          *string `json:"name,omitempty"`
	MeanDelay     float64 `json:"mean_delay"`
	SavedIfOnTime float64 `json:"saved_if_on_time"`
	CostAlone     float64 `json:"cost_alone"`
}

// loads come costliest first.
func (s *Simulation) loads() []loadDelays {
	rows := make([]loadDelays, len(s.sample.Loads))
	for l, c := range s.sample.Loads {
		name := s.Planned.Instance.Loads[l].Name
		rows[l] = loadDelays{l + 1, only(name != "", name), c.Delay, change(0, c.Saved, s.Planned.Cost), change(0, c.Alone, s.Planned.Cost)}
	}
	slices.SortStableFunc(rows, func(a, b loadDelays) int {
		return cmp.Or(cmp.Compare(b.SavedIfOnTime, a.SavedIfOnTime), cmp.Compare(b.CostAlone, a.CostAlone))
	})
	return rows
}

// LoadFrame has a row for each load, the costliest first. The column saved_if_on_time is the
// mean fall in cost if that load is on time and all else is as drawn. One late load can hide
// another, so cost_alone has the mean rise in cost if it is the only late load; it breaks
// ties. Neither adds up to the cost of all delays. Both rest on the first 1,000 draws.
func (s *Simulation) LoadFrame() *frame.Frame { return simulationFrame(s, s.loads) }

// base returns the plan of least planned cost among those that one can be compared with.
func (all Simulations) base(s *Simulation) *Simulation {
	var base *Simulation
	for _, other := range all {
		if (base == nil || other.Planned.Cost < base.Planned.Cost) && s.comparable(other) {
			base = other
		}
	}
	return base
}

// Frame has a row for each plan. The column delay_cost is its mean cost less its planned
// cost, and delay_rise is that in percent. The column difference is its mean cost less that
// of its instance's cheapest plan as planned, with the interval of the paired draws.
func (all Simulations) Frame() *frame.Frame {
	type row struct {
		Instance, Scenario                                             string
		Plan, Vehicles, Room                                           int
		Occupancy, PlannedCost                                         float64
		MeanCost, MeanCostLow, MeanCostHigh, P95Cost                   float64
		DelayCost, DelayRise                                           float64
		Difference, DifferenceLow, DifferenceHigh                      float64
		MissedWindows, MissedWindowShare, LateReturns, LateReturnShare float64
		CostliestLoad                                                  *string
	}
	for _, s := range all {
		if err := s.validate(); err != nil {
			return frame.Fail(err)
		}
	}
	rows := make([]row, len(all))
	for i, s := range all {
		p, difference := s.Planned, cmp.Or(s.Against(all.base(s)), &Estimate{math.NaN(), math.NaN(), math.NaN()})
		rows[i] = row{
			p.Instance.Name, model.ScenarioOf(p.Instance), i + 1, p.Vehicles, p.Room, p.Occupancy, p.Cost, s.Cost.Mean, s.Cost.Low, s.Cost.High, s.P95Cost,
			s.Cost.Mean - p.Cost, pareto.Rise(p.Cost, s.Cost.Mean), difference.Mean, difference.Low, difference.High,
			s.MissedWindows, s.MissedWindowShare, s.LateReturns, s.LateReturnShare, s.costliestLoadName(),
		}
	}
	return all.noted(frame.LoadStructs(rows), all.instances())
}

func (s *Simulation) costliestLoadName() *string {
	if s.CostliestLoad == 0 {
		return nil
	}
	return new(s.Planned.Instance.LoadName(s.CostliestLoad))
}
