package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
	"github.com/crossdock/crossdock/vrsp/internal/stored"
)

type simulateCmd struct {
	File string `arg:"" help:"The instance."`
	Plan string `arg:"" help:"What a command printed with --json, or wrote with --plan. The settings that it records hold, unless a flag replaces them."`
	JSON bool   `help:"Print one JSON object a line, one for each plan."`

	Delays   delayFlags   `embed:"" group:"Delays"`
	Settings settingFlags `embed:"" group:"Settings"`
	Output   figureFlags  `embed:"" group:"Output"`
}

type delayFlags struct {
	ArrivalDelay *string `placeholder:"LOW:HIGH" help:"Time that is added to each load's arrival, such as 0:30 (default: none)."`
	Slowdown     *string `placeholder:"LOW:HIGH" help:"Factor on each leg's travel time: 1:1.3 is up to 30% longer (default: none)."`
	Draws        int     `default:"1000" help:"Days to draw."`
	Seed         uint64  `default:"1" help:"Seed of the draws."`
}

func (f delayFlags) options() ([]vrsp.Option, error) { return []vrsp.Option{vrsp.Seed(f.Seed)}, nil }

func (f delayFlags) delays() (vrsp.Delays, error) {
	arrival, arrivalErr := uniformIn("--arrival-delay", f.ArrivalDelay, "0:30")
	slowdown, slowdownErr := uniformIn("--slowdown", f.Slowdown, "1:1.3")
	var drawsErr error
	if f.Draws < 1 {
		drawsErr = model.Invalid("--draws is %d: it must be at least 1", f.Draws)
	}
	return vrsp.Delays{Arrival: arrival, Slowdown: slowdown, Draws: f.Draws}, errors.Join(arrivalErr, slowdownErr, drawsErr)
}

// uniformIn reads LOW:HIGH, or one number for both. It is nil for a flag that is not given.
func uniformIn(flag string, text *string, example string) (vrsp.Distribution, error) {
	if text == nil {
		return nil, nil
	}
	first, second, isRange := strings.Cut(*text, ":")
	if !isRange {
		second = first
	}
	low, lowErr := strconv.ParseFloat(strings.TrimSpace(first), 64)
	high, highErr := strconv.ParseFloat(strings.TrimSpace(second), 64)
	if lowErr != nil || highErr != nil || !(low <= high) {
		return nil, model.Invalid("%s is %q: it must be LOW:HIGH, two numbers with the lower first, such as %s", flag, *text, example)
	}
	return vrsp.Uniform(low, high), nil
}

func (c *simulateCmd) Run(e *env) error {
	inputs := c.Settings.inputs([]string{c.File, c.Plan})
	changes, err := c.Settings.Scenario.take()
	if err != nil {
		return err
	}
	options, err := optionsOf(c.Delays, c.Settings)
	delays, delaysErr := c.Delays.delays()
	if err := errors.Join(err, delaysErr, c.Output.refuse(inputs)); err != nil {
		return err
	}
	plans, err := c.readPlans(e, changes)
	if err != nil {
		return err
	}
	all, err := vrsp.SimulateAll(e.ctx, plans, delays, options...)
	if err != nil {
		return err
	}
	e.warnOnce(map[string]bool{}, all[0].Planned.Instance, all[0].Warnings)
	if c.JSON {
		err = printEachJSON(e.stdout, all)
	} else {
		err = printSimulations(e.stdout, all)
	}
	return errors.Join(err, c.Output.write(func() *figure.Figure { return figure.Spread(all...) }, all.Frame,
		"vehicles", "occupancy", "planned_cost", "mean_cost", "mean_cost_low", "mean_cost_high", "p95_cost", "missed_windows", "late_returns"))
}

func (c *simulateCmd) readPlans(e *env, changes *vrsp.Changes) ([]vrsp.Point, error) {
	file, err := format.OpenCompanion(c.Plan, withWorkbooks)
	if err != nil {
		return nil, err
	}
	c.Settings.RoutingOnly = c.Settings.RoutingOnly || file.RoutingOnly()
	in, err := c.Settings.read(e, c.File)
	if err != nil {
		return nil, err
	}
	if file.HoldsResults() {
		file.ReplaceInScenarios(changes)
	} else if err := scenario.Repeat(in, changes); err != nil {
		return nil, err
	}
	plans, err := stored.Unchecked(file, in)
	if err != nil {
		return nil, err
	}
	points := make([]vrsp.Point, len(plans))
	for i, p := range plans {
		if err := c.Settings.prevail(p.Instance, model.SettingsOf(in).Horizon); err != nil {
			return nil, err
		}
		points[i] = vrsp.Point{Instance: p.Instance, Plan: p.Plan}
	}
	return points, nil
}

// prevail undoes what a result has imposed on an instance, where a flag asks for the
// file's own horizon or for a rounding. The other flags are options, which come later.
func (f settingFlags) prevail(in *vrsp.Instance, horizonOfFile float64) error {
	if f.Horizon != nil {
		in.Settings = model.SettingsOf(in)
		in.Settings.Horizon = horizonOfFile
	}
	return f.apply(in)
}

// printEachJSON prints each item of a list on a line of its own.
func printEachJSON(w io.Writer, list json.Marshaler) error {
	text, err := list.MarshalJSON()
	var items []json.RawMessage
	if err == nil {
		err = json.Unmarshal(text, &items)
	}
	for i := 0; i < len(items) && err == nil; i++ {
		err = printJSON(w, items[i])
	}
	return err
}

func printSimulations(w io.Writer, all vrsp.Simulations) error {
	var p page
	first := all[0]
	p.heading(first.Planned.Instance, fmt.Sprintf("%v; seed %d", first.Delays, first.Seed), "", nil)
	if len(all) > 1 {
		p.table(simulationRows(all))
		p.line("A difference is in mean cost, against the plan that is cheapest as planned. ± is half of a 95%% interval.")
		if slices.ContainsFunc(all, func(s *vrsp.Simulation) bool { return s.Planned.Instance.Settings != first.Planned.Instance.Settings }) {
			p.line("The settings above are those of plan 1. Others differ, and a plan is compared only with those at its own prices: see --json.")
		}
		return p.writeTo(w)
	}
	p.line("%s, %.2f%% full", describeVehicles(first.Planned), first.Planned.Occupancy)
	p.line("cost as planned %s", describeCosts(first.Planned.Costs))
	p.line("mean as driven  %s", describeCosts(first.MeanCosts))
	if first.Delays.Draws > 1 {
		p.line("95%% interval of that mean: %s to %s", number(first.Cost.Low), number(first.Cost.High))
	}
	p.line("95th percentile of the cost: %s", number(first.P95Cost))
	p.line("missed hard windows: %s a day, in %.1f%% of the draws", number(first.MissedWindows), 100*first.MissedWindowShare)
	p.line("late returns: %s a day, in %.1f%% of the draws", number(first.LateReturns), 100*first.LateReturnShare)
	if first.CostliestLoad > 0 {
		loads := first.LoadFrame()
		p.line("the delay of load %s costs most: %s would be saved if it were on time, and it costs %s as the only late load",
			costliestLoad(first), number(loads.Col("saved_if_on_time").Float()[0]), number(loads.Col("cost_alone").Float()[0]))
	}
	return p.writeTo(w)
}

func costliestLoad(s *vrsp.Simulation) string {
	if s.CostliestLoad == 0 {
		return "-"
	}
	return plain.Line(s.Planned.Instance.LoadName(s.CostliestLoad))
}

func simulationRows(all vrsp.Simulations) []string {
	table, fleet := all.Frame(), len(all[0].Planned.Instance.Fleet) > 0
	differences, highs := table.Col("difference").Float(), table.Col("difference_high").Float()
	within := func(mean, high float64) string {
		if all[0].Delays.Draws == 1 {
			return number(mean)
		}
		return number(mean) + " ± " + number(high-mean)
	}
	rows := []string{"plan\t" + cells(fleet, "room") + "vehicles\tas planned\tmean\t95th percentile\tdifference\tmissed windows\tlate returns\t  costliest load"}
	for i, s := range all {
		rows = append(rows, fmt.Sprintf("%d\t%s%d\t%s\t%s\t%s\t%s\t%s\t%s\t  %s", i+1, cells(fleet, strconv.Itoa(s.Planned.Room)), s.Planned.Vehicles,
			number(s.Planned.Cost), within(s.Cost.Mean, s.Cost.High), number(s.P95Cost), within(differences[i], highs[i]),
			number(s.MissedWindows), number(s.LateReturns), costliestLoad(s)))
	}
	return rows
}
