package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"regexp"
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

// RefuseNewer returns an error for the format of a result from a later release.
func RefuseNewer(version int) error {
	if version > resultVersion {
		return errors.New(text.TooNew(version, resultVersion))
	}
	return nil
}

// startsResults matches an object, or a list of them.
var startsResults = regexp.MustCompile(`^[\s\[]*\{`)

// EachResult decodes one result after another, as a sweep prints them, or a list of them, as
// package json writes one. It hands each to take with its line, which it adds to take's error.
func EachResult[R any](path, content string, take func(result *R, line int) error) error {
	const between = " \t\r\n[,]"
	for line, first := 1, true; ; first = false {
		rest := strings.TrimLeft(content, between)
		if rest == "" && !first {
			return nil
		}
		line += strings.Count(content[:len(content)-len(rest)], "\n")
		result, decoder := new(R), json.NewDecoder(strings.NewReader(rest))
		if err := decoder.Decode(result); err != nil {
			return model.Invalid("%s:%d: this is not a result as vrsp prints it with --json: %w", path, line-1+errorLine(rest, err), err)
		}
		if err := take(result, line); err != nil {
			return model.Invalid("%s:%d: %w", path, line, err)
		}
		end := decoder.InputOffset()
		line, content = line+strings.Count(rest[:end], "\n"), rest[end:]
	}
}

// errorLine returns the line of some JSON at which its decoding failed.
func errorLine(content string, err error) int {
	offset := int64(0)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	}
	return text.LineAt(content, int(offset)-1)
}

func parseResults(path, content string) (results []Result, err error) {
	err = EachResult(path, content, func(r *Result, _ int) error {
		results = append(results, *r)
		if r.Plan == nil && r.Points == nil {
			return nil // it may be an instance, whose formats are counted apart
		}
		return RefuseNewer(r.Format)
	})
	return results, err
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
		err = model.Invalid("%s has no plan: give what solve, frontier, sweep, tradeoff or evaluate print with --json, or write with --plan, when they find one", c.path)
	}
	return plans, err
}

// HoldsResults reports whether the file is JSON, and not tables.
func (c *Companion) HoldsResults() bool { return c.results != nil }
