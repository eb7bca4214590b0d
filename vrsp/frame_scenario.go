package vrsp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
)

// This file says what tables and notes show of a scenario.

// scenarioColumns hold the values in force, whether a scenario set them or not.
type scenarioColumns struct {
	Scenario                              string
	InboundDocks, OutboundDocks, Capacity int
	DemandFactor, WindowFactor            float64
}

func newScenarioColumns(in *Instance) scenarioColumns {
	demand, window := scenario.Factors(in)
	return scenarioColumns{model.ScenarioOf(in), in.InboundDocks, in.OutboundDocks, model.LargestCapacity(in), demand, window}
}

// compareScenarios puts the base first, and the others in the order of their names.
func compareScenarios(a, b *Instance) int {
	return cmp.Compare(cmp.Or(a.Scenario, &Changes{}).Name, cmp.Or(b.Scenario, &Changes{}).Name)
}

// editedSources are for the labels that a scenario takes away.
var editedSources = map[string]string{originals.Original: "edited from the paper's", originals.StandIn: "edited stand-in"}

// shownSource is the Source for a table's note.
func shownSource(in *Instance) string {
	if in.Source == "" && in.Scenario != nil {
		return editedSources[in.Scenario.From]
	}
	return in.Source
}

// maxNamed is the number of scenarios, or of split orders, that a note names.
const maxNamed = 6

// describeScenarios is empty for a set that has only the base.
func describeScenarios(set Set) string {
	names := map[string]bool{}
	for _, in := range set {
		names[model.ScenarioOf(in)] = true
	}
	switch {
	case len(names) == 1 && names[Base]:
		return ""
	case len(names) > maxNamed:
		return fmt.Sprintf("%d different ones", len(names))
	}
	return anyOf(slices.Collect(maps.Keys(names)))
}

const (
	splitNote       = "orders that outgrow the vehicles are split into deliveries at the same place"
	copiedDocksNote = "added docks have the transfer times of the last one"
)

// scenarioNotesOn says what the scenarios of a set did beyond what their names say.
func scenarioNotesOn(set Set) (notes []string) {
	if slices.ContainsFunc(set, func(in *Instance) bool { return in.Scenario != nil && len(in.Scenario.Split) > 0 }) {
		notes = append(notes, splitNote)
	}
	if slices.ContainsFunc(set, func(in *Instance) bool { return in.Scenario != nil && in.Scenario.CopiedDocks }) {
		notes = append(notes, copiedDocksNote)
	}
	return notes
}

// scenarioNotes is scenarioNotesOn for one instance, and lists the orders that are split.
func scenarioNotes(in *Instance) []string {
	notes := scenarioNotesOn(Set{in})
	if !slices.Contains(notes, splitNote) {
		return notes
	}
	var orders []string
	for _, customer := range slices.Sorted(maps.Keys(in.Scenario.Split)) {
		orders = append(orders, fmt.Sprintf("customer %d gets %d", customer, in.Scenario.Split[customer]))
	}
	if more := len(orders) - maxNamed; more > 0 {
		orders = append(orders[:maxNamed], fmt.Sprintf("and %d more get several", more))
	}
	notes[0] += ": " + strings.Join(orders, ", ")
	return notes
}
