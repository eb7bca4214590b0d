package vrsp

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// ownSource stands for an empty Source among others.
const ownSource = "own"

// withNotes makes a table say where a set's instances come from, how much of its
// results is proven, and under which settings. The warnings are the results' own.
// If each row is of one instance, rows holds those, and a file then gives each row
// its own source and settings; otherwise rows is nil.
func withNotes(f *frame.Frame, rows, set Set, statuses []Status, warnings ...string) *frame.Frame {
	state := func(name string, describe func(Set) string) {
		if rows == nil {
			f = f.WithNote(name, describe(set))
			return
		}
		f = f.WithNoteByRow(name, describe(set), text.Each(rows, func(in *Instance) string { return cmp.Or(describe(Set{in}), ownSource) }))
	}
	f = withRecord(f, rows, set)
	state("source", describeSources)
	f = f.WithNote("status", describeStatuses(statuses))
	state("settings", describeSettings)
	f = f.WithNote("scenarios", describeScenarios(set))
	f = f.WithNote("warning", describeWarnings(set, warnings))
	if len(statuses) == 0 {
		return f
	}
	return f.WithNote("note", describeNotes(set))
}

// describeWarnings gives the warnings of a set's files, by instance if there are
// several, then of names that different instances share, and then the others.
func describeWarnings(set Set, others []string) string {
	var warnings []string
	several := severalNames(set)
	for _, in := range set {
		warnings = append(warnings, attributed(in, in.Warnings, several)...)
	}
	var distinct []string
	for _, warning := range slices.Concat(warnings, sharedNames(set), others) {
		if !slices.Contains(distinct, warning) {
			distinct = append(distinct, warning)
		}
	}
	return strings.Join(distinct, "; ")
}

func severalNames(set Set) bool {
	return slices.ContainsFunc(set, func(in *Instance) bool { return in.Name != set[0].Name })
}

// attributed puts an instance's name before its warnings, if it is one of several.
func attributed(in *Instance, warnings []string, several bool) []string {
	if !several {
		return warnings
	}
	return text.Each(warnings, func(warning string) string { return in.Name + ": " + warning })
}

// sharedNames warns of each name that instances have which differ in more than
// their settings and scenarios, as an edited copy does. A table cannot tell their rows apart.
func sharedNames(set Set) (warnings []string) {
	data := func(in *Instance) Instance {
		bare := *in
		bare.Settings, bare.Warnings = Settings{}, nil
		return bare
	}
	first, warned := map[[2]string]*Instance{}, map[string]bool{"": true}
	for _, in := range set {
		key := [2]string{in.Name, model.ScenarioOf(in)}
		switch other := first[key]; {
		case other == nil:
			first[key] = in
		case other != in && !warned[in.Name] && !reflect.DeepEqual(data(in), data(other)):
			warned[in.Name] = true
			warnings = append(warnings, "different instances are called "+in.Name+": give each its own Name")
		}
	}
	return warnings
}

// describeNotes is Front.Notes for a set, on one line.
func describeNotes(set Set) string {
	if !slices.ContainsFunc(set, func(in *Instance) bool { return in != set[0] }) {
		return strings.Join(notesOn(set[0]), "; ")
	}
	notes := scenarioNotesOn(set)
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

func (fronts Fronts) instances() Set {
	return text.Each(fronts, func(f *Front) *Instance { return f.Instance })
}

// noted is withNotes for a table of fronts.
func (fronts Fronts) noted(f *frame.Frame, rows Set) *frame.Frame {
	set, statuses := fronts.instances(), make([]Status, len(fronts))
	var warnings []string
	several := severalNames(set)
	for i, front := range fronts {
		statuses[i] = front.Status
		warnings = append(warnings, attributed(front.Instance, front.Warnings, several)...)
	}
	solvers := text.Each(fronts, func(f *Front) Solver { return f.Solver })
	return withSolvers(withNotes(f, rows, set, statuses, warnings...), solvers, statuses)
}

// estimated is noted, for a table of something that rests on whole fronts.
func (fronts Fronts) estimated(f *frame.Frame, rows Set, what string) *frame.Frame {
	f = fronts.noted(f, rows)
	if !fronts.open() {
		return f
	}
	return f.WithNote("estimates", what+", as better plans may exist where a front is not proven")
}

// noted is withNotes for a table with a row for each run.
func (runs Runs) noted(f *frame.Frame) *frame.Frame {
	set, statuses := make(Set, len(runs)), make([]Status, len(runs))
	var rules, warnings []string
	for i, s := range runs {
		set[i], statuses[i] = s.Instance, s.notedStatus()
		if s.EtaRule != "" {
			rules = append(rules, s.EtaRule)
		}
		warnings = append(warnings, s.ownWarnings()...)
	}
	f = withNotes(f, set, set, statuses, warnings...)
	f = withSolvers(f, text.Each(runs, func(s *Solution) Solver { return s.Solver }), statuses)
	return f.WithNote("eta_rule", anyOf(rules)).WithNote("warning", f.Note("warning"))
}

// anyOf lists the different texts.
func anyOf(texts []string) string {
	slices.Sort(texts)
	return strings.Join(slices.Compact(texts), " or ")
}

func describeSources(set Set) string {
	if !slices.ContainsFunc(set, func(in *Instance) bool { return shownSource(in) != "" }) {
		return ""
	}
	sources := make([]string, len(set))
	for i, in := range set {
		sources[i] = cmp.Or(shownSource(in), ownSource)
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
		{optimalForRoutes, "proven optimal for the given routes"},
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
	others := ""
	if vehicle := span(func(s Settings) float64 { return s.VehicleCost }); vehicle != "0" {
		others += ", vehicle " + vehicle
	}
	if co2 := span(func(s Settings) float64 { return s.CO2Cost }); co2 != "0" {
		others += ", CO₂ " + co2
	}
	return fmt.Sprintf("horizon %s; costs: operating %s, earliness %s, lateness %s, travel %s%s; %s",
		span(func(s Settings) float64 { return s.Horizon }), span(func(s Settings) float64 { return s.OperatingCost }),
		span(func(s Settings) float64 { return s.EarlinessCost }), span(func(s Settings) float64 { return s.LatenessCost }),
		span(func(s Settings) float64 { return s.TravelCost }), others, transfers)
}

func describeSetting(x float64) string {
	if math.IsInf(x, 1) {
		return "none"
	}
	return fmt.Sprintf("%.6g", x)
}
