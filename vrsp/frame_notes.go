package vrsp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// withNotes makes a table say where its instances come from, how much of its
// results is proven, and under which settings.
func withNotes(f *frame.Frame, set Set, statuses []Status) *frame.Frame {
	f = f.WithNote("source", describeSources(set)).WithNote("status", describeStatuses(statuses)).WithNote("settings", describeSettings(set))
	f = f.WithNote("warning", describeWarnings(set))
	if len(statuses) == 0 {
		return f
	}
	return f.WithNote("note", describeNotes(set))
}

// describeWarnings gives the warnings of a set's files, by instance if there are several.
func describeWarnings(set Set) string {
	var warnings []string
	several := slices.ContainsFunc(set, func(in *Instance) bool { return in.Name != set[0].Name })
	for _, in := range set {
		for _, warning := range in.Warnings {
			if several {
				warning = in.Name + ": " + warning
			}
			if !slices.Contains(warnings, warning) {
				warnings = append(warnings, warning)
			}
		}
	}
	return strings.Join(warnings, "; ")
}

// describeNotes is Front.Notes for a set, on one line.
func describeNotes(set Set) string {
	if !slices.ContainsFunc(set, func(in *Instance) bool { return in != set[0] }) {
		return strings.Join(notesOn(set[0]), "; ")
	}
	var notes []string
	if slices.ContainsFunc(set, func(in *Instance) bool { return model.Surplus(in) != nil }) {
		notes = append(notes, "some loads carry a surplus, which stays on the floor")
	}
	if slices.ContainsFunc(set, timeStandsIn) {
		notes = append(notes, timeStandsInNote)
	}
	var roundings []string
	for _, in := range set {
		if note := parts.RoundingOf(in).Note(); note != "" {
			roundings = append(roundings, note)
		}
	}
	if roundings != nil {
		notes = append(notes, anyOf(roundings))
	}
	return strings.Join(notes, "; ")
}

func (fronts Fronts) noted(f *frame.Frame) *frame.Frame {
	set, statuses := make(Set, len(fronts)), make([]Status, len(fronts))
	for i, front := range fronts {
		set[i], statuses[i] = front.Instance, front.Status
	}
	return withNotes(f, set, statuses)
}

// estimated is noted, for a table of something that rests on whole fronts.
func (fronts Fronts) estimated(f *frame.Frame, what string) *frame.Frame {
	f = fronts.noted(f)
	if !fronts.open() {
		return f
	}
	return f.WithNote("estimates", what+", as better plans may exist where a front is not proven")
}

func (runs Runs) noted(f *frame.Frame) *frame.Frame {
	set, statuses := make(Set, len(runs)), make([]Status, len(runs))
	var rules, warnings []string
	for i, s := range runs {
		set[i], statuses[i] = s.Instance, s.Status
		if s.EtaRule != "" {
			rules = append(rules, s.EtaRule)
		}
		warnings = append(warnings, s.ownWarnings()...)
	}
	warning := strings.Trim(describeWarnings(set)+"; "+anyOf(warnings), "; ")
	return withNotes(f, set, statuses).WithNote("eta_rule", anyOf(rules)).WithNote("warning", warning)
}

// anyOf lists the different texts.
func anyOf(texts []string) string {
	slices.Sort(texts)
	return strings.Join(slices.Compact(texts), " or ")
}

func describeSources(set Set) string {
	if !slices.ContainsFunc(set, func(in *Instance) bool { return in.Source != "" }) {
		return ""
	}
	sources := make([]string, len(set))
	for i, in := range set {
		sources[i] = cmp.Or(in.Source, "own")
	}
	return anyOf(sources)
}

func describeStatuses(statuses []Status) string {
	count := map[Status]int{}
	for _, s := range statuses {
		count[s]++
	}
	var parts []string
	for _, kind := range []struct {
		status Status
		words  string
	}{
		{Feasible, "NOT PROVEN optimal"}, {Unknown, "UNKNOWN (no plan, no proof)"},
		{Infeasible, "proven infeasible"}, {Optimal, "proven optimal"},
	} {
		switch n := count[kind.status]; n {
		case 0:
		case len(statuses):
			return kind.words
		default:
			parts = append(parts, fmt.Sprintf("%d of %d %s", n, len(statuses), kind.words))
		}
	}
	return strings.Join(parts, ", ")
}

// describeSettings is Settings.String for a set, with a range where they differ.
func describeSettings(set Set) string {
	if len(set) == 0 {
		return ""
	}
	span := func(of func(Settings) float64) string {
		low, high := math.Inf(1), math.Inf(-1)
		for _, in := range set {
			x := of(model.SettingsOf(in))
			low, high = min(low, x), max(high, x)
		}
		if low == high {
			return describeSetting(low)
		}
		return describeSetting(low) + " to " + describeSetting(high)
	}
	distances := make([]string, len(set))
	for i, in := range set {
		distances[i] = string(model.SettingsOf(in).DockDistance)
	}
	transfers := fmt.Sprintf("transfer rate %s, %s dock distance", span(func(s Settings) float64 { return s.TransferRate }), anyOf(distances))
	if !slices.ContainsFunc(set, func(in *Instance) bool { return in.TransferTimes == nil }) {
		transfers = "own transfer times"
	}
	if !slices.ContainsFunc(set, func(in *Instance) bool { return !in.RoutingOnly }) {
		transfers = "routing only, hard windows"
	}
	vehicle := ", vehicle " + span(func(s Settings) float64 { return s.VehicleCost })
	if vehicle == ", vehicle 0" {
		vehicle = ""
	}
	return fmt.Sprintf("horizon %s; costs: operating %s, earliness %s, lateness %s, travel %s%s; %s",
		span(func(s Settings) float64 { return s.Horizon }), span(func(s Settings) float64 { return s.OperatingCost }),
		span(func(s Settings) float64 { return s.EarlinessCost }), span(func(s Settings) float64 { return s.LatenessCost }),
		span(func(s Settings) float64 { return s.TravelCost }), vehicle, transfers)
}

func describeSetting(x float64) string {
	if math.IsInf(x, 1) {
		return "none"
	}
	return fmt.Sprintf("%.6g", x)
}
