package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
)

// Conditions are what a result records of how its instance was read, changed and priced.
type Conditions struct {
	RoutingOnly bool `json:"routing_only"`
	Rounding    string
	Settings    *model.Settings
	Emissions   *model.Emissions
	Scenario    *model.Changes
}

// Impose puts a valid instance under the conditions.
func (c Conditions) Impose(in *model.Instance) error {
	for _, r := range []parts.Rounding{parts.Unrounded, parts.Tenths} {
		if c.Rounding == r.String() {
			_ = Round(in, r) // a file with other distances keeps them, and the check says if they fit
		}
	}
	in.Settings, in.Emissions = *cmp.Or(c.Settings, &in.Settings), cmp.Or(c.Emissions, in.Emissions)
	return scenario.Repeat(in, c.Scenario)
}

// Result is what is read of the JSON of a solution, a front, or any other list of plans.
type Result struct {
	Conditions
	Format   int
	Instance string
	Plan     *model.Plan
	Points   []Result
}

// resultVersion is the latest format of results that we know.
const resultVersion = 1

// parseResults reads one result after another, as a sweep prints them.
func parseResults(path, content string) (results []Result, err error) {
	decoder := json.NewDecoder(strings.NewReader(content))
	for {
		var r Result
		start := int(decoder.InputOffset())
		start += len(content[start:]) - len(strings.TrimLeft(content[start:], " \t\r\n"))
		err := decoder.Decode(&r)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			start = max(start, min(int(syntax.Offset)-1, len(content)))
		}
		switch place := text.AtLine(path, text.LineAt(content, start)); {
		case errors.Is(err, io.EOF):
			return results, nil
		case err != nil:
			return nil, model.Invalid("%s: this is not a result as vrsp prints it with --json: %w", place, err)
		case r.Plan == nil && r.Points == nil:
		case r.Format > resultVersion:
			return nil, model.Invalid("%s: %s", place, text.TooNew(r.Format, resultVersion))
		}
		results = append(results, r)
	}
}

// RoutingOnly reports whether the file holds the results of a plain routing problem.
func (c *Companion) RoutingOnly() bool {
	return slices.ContainsFunc(c.results, func(r Result) bool { return r.RoutingOnly })
}

// ReplaceInScenarios puts some changes in the place of those that the results record.
func (c *Companion) ReplaceInScenarios(changes *model.Changes) {
	for i, r := range c.results {
		c.results[i].Scenario = scenario.Overlay(r.Scenario, changes)
	}
}

// A StoredPlan is a plan from a file. It has yet to be checked.
type StoredPlan struct {
	Conditions
	Plan    *model.Plan
	Rounded bool // its times are from tables, which round them
}

// Plans returns the plans that the file has for a valid instance, and at least one. If some
// results bear the instance's name, the others are left out.
func (c *Companion) Plans(in *model.Instance) (plans []StoredPlan, err error) {
	if c.results == nil {
		plans, err = c.writtenPlans(in)
	}
	named := slices.ContainsFunc(c.results, func(r Result) bool { return r.Instance == in.Name })
	for _, r := range c.results {
		for _, point := range append([]Result{r}, r.Points...) {
			if point.Plan != nil && (!named || r.Instance == in.Name) {
				plans = append(plans, StoredPlan{Conditions: r.Conditions, Plan: point.Plan})
			}
		}
	}
	if err == nil && plans == nil {
		err = model.Invalid("%s has no plan: give what solve, frontier, sweep or evaluate print with --json, or write with --plan, when they find one", c.path)
	}
	return plans, err
}

// HoldsResults reports whether the file is JSON, and not tables.
func (c *Companion) HoldsResults() bool { return c.results != nil }
