package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

type checkCmd struct {
	File string `arg:"" help:"The instance."`
	Plan string `arg:"" optional:"" help:"What 'vrsp solve --json' printed. The settings that it records hold, unless a flag replaces them. With no plan, check describes the instance."`
	JSON bool   `help:"Print the verdict as JSON."`

	Settings settingFlags `embed:"" group:"Settings"`
}

// claim is what check reads of a solution. Only the plan is required.
type claim struct {
	Format int
	format.Conditions
	Vehicles *int
	Room     *int
	Fleet    map[string]int
	Cost     *float64
	Plan     *vrsp.Plan
}

func (c *checkCmd) Run(e *env) error {
	options, err := c.Settings.options()
	if err != nil {
		return err
	}
	if c.Plan == "" {
		return c.describe(e, len(options) > 0)
	}
	claimed, err := readClaim(c.Plan)
	if err != nil {
		return err
	}
	c.Settings.RoutingOnly = c.Settings.RoutingOnly || claimed.RoutingOnly
	in, err := c.Settings.read(e, c.File)
	if err != nil {
		return err
	}
	horizon := model.SettingsOf(in).Horizon
	claimed.Impose(in)
	if err := c.Settings.prevail(in, horizon); err != nil {
		return err
	}
	costs, err := vrsp.Check(in, claimed.Plan, options...)
	if errors.Is(err, vrsp.ErrInput) {
		return err
	}
	if err == nil {
		err = claimed.agrees(in, costs, c.Settings.reprices())
	}
	return c.report(e, in, claimed.Plan, costs, err)
}

// describe says what was understood of the instance.
func (c *checkCmd) describe(e *env, withSettings bool) error {
	if withSettings {
		return model.Invalid("with no plan, check describes the file as it is, and takes no flag that changes a setting")
	}
	var units []string
	in, err := c.Settings.readWith(e.stderr, c.File, format.Options{AnyProblem: true, Named: func(unit string) { units = append(units, unit) }})
	if err != nil {
		return err
	}
	s := summarise(in, units)
	if c.JSON {
		return json.NewEncoder(e.stdout).Encode(s)
	}
	return s.print(e.stdout, in)
}

// reprices reports whether a flag changes what a given plan costs.
func (f settingFlags) reprices() bool {
	return f.OperatingCost != nil || f.EarlinessCost != nil || f.LatenessCost != nil || f.TravelCost != nil || f.VehicleCost != nil ||
		f.CO2Cost != nil || f.Factors.Empty != nil
}

// agrees compares the figures that came with a valid plan with the checker's.
func (c *claim) agrees(in *vrsp.Instance, costs vrsp.Costs, repriced bool) error {
	if c.Vehicles != nil && *c.Vehicles != len(c.Plan.Routes) {
		return fmt.Errorf("it claims %d vehicles, but has %d routes", *c.Vehicles, len(c.Plan.Routes))
	}
	if room := model.Room(in, c.Plan.Routes...); c.Room != nil && *c.Room != room {
		return fmt.Errorf("it claims room for %d pallets, but its vehicles hold %d", *c.Room, room)
	}
	maps.DeleteFunc(c.Fleet, func(_ string, count int) bool { return count == 0 })
	if fleet := (vrsp.Point{Instance: in, Plan: c.Plan}).Fleet(); c.Fleet != nil && !maps.Equal(c.Fleet, fleet) {
		return fmt.Errorf("its \"fleet\" is not that of its routes, which have %s", cmp.Or(plain.Line(model.DescribeMix(in, fleet)), "no types"))
	}
	if repriced && c.Settings != nil || c.Cost == nil {
		return nil
	}
	if math.Abs(*c.Cost-costs.Total()) > ledger.Gap*max(1e-3, costs.Total()) {
		return fmt.Errorf("(25): it claims a cost of %v, but costs %v", *c.Cost, costs.Total())
	}
	return nil
}

func (c *checkCmd) report(e *env, in *vrsp.Instance, plan *vrsp.Plan, costs vrsp.Costs, breach error) error {
	point := vrsp.Point{Instance: in, Plan: plan, Vehicles: len(plan.Routes)}
	verdict := map[string]any{"format": 1, "valid": breach == nil}
	if breach != nil {
		verdict["error"] = breach.Error()
	} else {
		point.Room = model.Room(in, plan.Routes...)
		maps.Copy(verdict, map[string]any{"vehicles": point.Vehicles, "room": point.Room, "cost": costs.Total(), "costs": costs})
		if fleet := point.Fleet(); fleet != nil {
			verdict["fleet"] = fleet
		}
	}
	warnings := slices.Concat(in.Warnings, model.FleetWarnings(in, point.Vehicles))
	e.warnOnce(map[string]bool{}, in, warnings)
	if warnings != nil {
		verdict["warnings"] = warnings
	}
	if rounding := parts.RoundingOf(in).String(); rounding != "" {
		verdict["rounding"] = rounding
	}
	var err error
	switch {
	case c.JSON:
		err = json.NewEncoder(e.stdout).Encode(verdict)
	case breach == nil:
		_, err = fmt.Fprintf(e.stdout, "valid: %s, cost %s\n", describeVehicles(point), describeCosts(costs))
	}
	if breach != nil {
		return fmt.Errorf("%s is rejected:\n%w", c.Plan, breach)
	}
	return err
}

func readClaim(path string) (*claim, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, model.Invalid("%w", err)
	}
	// PowerShell's > writes UTF-16 with a byte-order mark.
	data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, model.Invalid("%s: %w", path, err)
	}
	var c claim
	if err := json.Unmarshal(data, &c); err != nil {
		return nil, model.Invalid("%s:%d: this is not what 'vrsp solve --json' prints: %w", path, errorLine(data, err), err)
	}
	switch {
	case c.Format > 1:
		return nil, model.Invalid("%s has format %d, which needs a newer vrsp", path, c.Format)
	case c.Plan == nil:
		return nil, model.Invalid("%s has no \"plan\": check takes what 'vrsp solve --json' prints when it finds one", path)
	}
	return &c, nil
}

// errorLine returns the line of data at which JSON decoding failed.
func errorLine(data []byte, err error) int {
	offset := int64(0)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	}
	return 1 + bytes.Count(data[:max(0, min(offset-1, int64(len(data))))], []byte("\n"))
}
