package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

type checkCmd struct {
	File string `arg:"" help:"The instance."`
	Plan string `arg:"" name:"result" optional:"" help:"What solve, frontier, sweep, study, tradeoff or evaluate printed with --json. The settings that it records hold, unless a flag replaces them. With no result, check describes the instance."`
	JSON bool   `help:"Print the verdict as JSON, on a line for each result."`

	Settings settingFlags `embed:"" group:"Settings"`
}

func (c *checkCmd) Run(e *env) error {
	changes, err := c.Settings.Scenario.take()
	if err != nil {
		return err
	}
	options, err := c.Settings.options()
	if err != nil {
		return err
	}
	if c.Plan == "" {
		return c.describe(e, len(options) > 0 || changes != nil)
	}
	claims, err := readClaims(c.Plan)
	if err != nil {
		return err
	}
	c.Settings.RoutingOnly = c.Settings.RoutingOnly || slices.ContainsFunc(claims, func(r *claim) bool { return r.RoutingOnly })
	in, err := c.Settings.read(e, c.File)
	if err != nil {
		return err
	}
	own := claimsOn(in, claims)
	if others := len(claims) - len(own); others > 0 {
		fmt.Fprintf(e.stderr, "vrsp: warning: not checked: %s of other instances in %s\n", text.Plural(others, "result"), plain.Line(c.Plan))
	}
	var rejections []error
	warned := map[string]bool{}
	for _, claimed := range own {
		v, err := c.judge(in, claimed, changes, options)
		if err != nil {
			return err
		}
		place := c.Plan
		if len(claims) > 1 {
			place = text.AtLine(c.Plan, claimed.line)
		}
		if v.breach != nil {
			rejections = append(rejections, fmt.Errorf("%s is rejected:\n%w", place, v.breach))
		}
		e.warnOnce(warned, v.in, v.warnings())
		if err := c.report(e, claimed, v); err != nil {
			return err
		}
	}
	return errors.Join(rejections...)
}

// claimsOn leaves out the results of other files, as a command prints them for several: those
// whose name is neither the instance's, nor that of a result with its hash. If that is all
// of them, it leaves out none, so that they are rejected.
func claimsOn(in *vrsp.Instance, claims []*claim) []*claim {
	names := map[string]bool{in.Name: true, "": true}
	for _, r := range claims {
		if !names[r.Instance] {
			solved, err := r.solved(in, nil)
			names[r.Instance] = err == nil && r.InstanceHash == vrsp.InstanceHash(solved)
		}
	}
	own := slices.DeleteFunc(slices.Clone(claims), func(r *claim) bool { return !names[r.Instance] })
	if len(own) == 0 {
		return claims
	}
	return own
}

// verdict is what check finds of one result.
type verdict struct {
	in     *vrsp.Instance // under the result's settings
	points []vrsp.Point   // with the checker's numbers
	breach error
}

// judge checks one result. Its error is about the input, and no verdict.
func (c *checkCmd) judge(file *vrsp.Instance, r *claim, changes *vrsp.Changes, options []vrsp.Option) (verdict, error) {
	in, err := r.solved(file, changes)
	v := verdict{in: in}
	if err != nil {
		v.breach = fmt.Errorf("its scenario does not suit %s: %w", c.File, err)
		return v, nil
	}
	hash := vrsp.InstanceHash(in)
	whatIf := changes != nil && r.InstanceHash != hash && r.Settings != nil
	if whatIf {
		// The flags ask whether the plans hold on another instance, of which the result's numbers do not speak.
		recorded, _ := r.solved(file, nil) // if that fails, the hash is not the result's
		hash, r = vrsp.InstanceHash(recorded), r.withPlansAlone()
	}
	if r.InstanceHash != "" && r.InstanceHash != hash {
		v.breach = fmt.Errorf("it is the result of another instance: its instance_hash is %s, but under its settings %s has %s", text.Quote(r.InstanceHash), c.File, hash)
		if r.Scenario != nil && r.Scenario.Functions != nil {
			v.breach = fmt.Errorf("%w; its scenario is a function in Go, so save the result's Instance with vrsp.Write, and check against that file", v.breach)
		}
		return v, nil
	}
	if err := c.Settings.prevail(v.in, model.SettingsOf(file).Horizon); err != nil {
		return v, err
	}
	priced := !c.Settings.reprices() || r.Settings == nil
	var breaches []error
	for i, claimed := range r.plans() {
		costs, err := vrsp.Check(v.in, claimed.Plan, options...)
		if errors.Is(err, vrsp.ErrInput) {
			return v, err
		}
		if err == nil {
			routes := claimed.Plan.Routes
			p := vrsp.Point{Instance: v.in, Plan: claimed.Plan, Vehicles: len(routes), Room: model.Room(v.in, routes...), Cost: costs.Total(), Costs: costs}
			v.points, err = append(v.points, p), claimed.agrees(p, r.Of, priced)
		}
		if err != nil && r.Points != nil {
			err = fmt.Errorf("point %d: %w", i+1, err)
		}
		breaches = append(breaches, err)
	}
	v.breach = errors.Join(breaches...)
	if v.breach == nil && !whatIf {
		v.breach = r.consistent(v.points, priced)
	}
	return v, nil
}

func (v verdict) warnings() []string {
	most := 0
	for _, p := range v.points {
		most = max(most, p.Vehicles)
	}
	return slices.Concat(v.in.Warnings, model.FleetWarnings(v.in, most))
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

func (c *checkCmd) report(e *env, r *claim, v verdict) error {
	if c.JSON {
		return json.NewEncoder(e.stdout).Encode(v.asJSON(r))
	}
	if v.breach != nil {
		return nil //nolint:nilerr // the caller reports each breach
	}
	var p page
	for _, point := range v.points {
		p.line("valid: %s, cost %s", describeVehicles(point), describeCosts(point.Costs))
	}
	if len(v.points) == 0 {
		p.line("no plan to check: the status is %s", plain.Line(string(cmp.Or(r.Status, vrsp.Unknown))))
	}
	return p.writeTo(e.stdout)
}

func (v verdict) asJSON(r *claim) map[string]any {
	out := map[string]any{"format": 1, "valid": v.breach == nil, "line": r.line}
	switch {
	case v.breach != nil:
		out["error"] = v.breach.Error()
	case r.Plan != nil:
		maps.Copy(out, figuresOf(v.points[0]))
	default:
		out["points"] = append([]map[string]any{}, text.Each(v.points, figuresOf)...)
	}
	if warnings := v.warnings(); warnings != nil {
		out["warnings"] = warnings
	}
	if rounding := parts.RoundingOf(v.in).String(); rounding != "" {
		out["rounding"] = rounding
	}
	return out
}

func figuresOf(p vrsp.Point) map[string]any {
	figures := map[string]any{"vehicles": p.Vehicles, "room": p.Room, "cost": p.Cost, "costs": p.Costs}
	if fleet := p.Fleet(); fleet != nil {
		figures["fleet"] = fleet
	}
	return figures
}
