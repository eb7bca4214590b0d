package figure

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp"
)

// titles names a panel for each instance, with its scenario. Instances of one name, as in a study
// over a grid, also get the settings in which they differ.
func titles(set vrsp.Set) []phrase {
	namesakes := map[string]vrsp.Set{}
	for _, in := range set {
		namesakes[in.Name] = append(namesakes[in.Name], in)
	}
	out, t := make([]phrase, len(set)), plainTheme()
	for i, in := range set {
		parts := []phrase{named(in.Name)}
		if in.Scenario != nil {
			parts = append(parts, scenarioName(in.Scenario.Name))
		}
		for s, own := range settingsOf(in) {
			differs := func(other *vrsp.Instance) bool { return t.text(settingsOf(other)[s]) != t.text(own) }
			if slices.ContainsFunc(namesakes[in.Name], differs) {
				parts = append(parts, own)
			}
		}
		out[i] = joined(", ", parts...)
	}
	return out
}

func settingsOf(in *vrsp.Instance) []phrase {
	s, horizon := in.Settings, say("no horizon")
	if finite(s.Horizon) {
		horizon = say("horizon {1}", number(s.Horizon))
	}
	return []phrase{
		horizon, say("operating {1}", number(s.OperatingCost)), say("earliness {1}", number(s.EarlinessCost)),
		say("lateness {1}", number(s.LatenessCost)), say("travel {1}", number(s.TravelCost)), say("rate {1}", number(s.TransferRate)),
		alternatives(string(s.DockDistance)), say("vehicle {1}", number(s.VehicleCost)), say("CO₂ {1}", number(s.CO2Cost)),
	}
}

// noPlan says why a panel is empty.
func noPlan(status vrsp.Status) phrase {
	if status == vrsp.Infeasible {
		return say("No plan exists (proven)")
	}
	return say("No plan was found (not proven infeasible)")
}
