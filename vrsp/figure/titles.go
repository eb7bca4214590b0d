package figure

import (
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
)

// titles names a panel for each instance. Instances of one name, as in a study
// over a grid, also get the settings in which they differ.
func titles(set vrsp.Set) []string {
	namesakes := map[string]vrsp.Set{}
	for _, in := range set {
		namesakes[in.Name] = append(namesakes[in.Name], in)
	}
	out := make([]string, len(set))
	for i, in := range set {
		out[i] = in.Name
		for s, own := range settingsOf(in) {
			if slices.ContainsFunc(namesakes[in.Name], func(other *vrsp.Instance) bool { return settingsOf(other)[s] != own }) {
				out[i] += ", " + own
			}
		}
		out[i] = strings.TrimPrefix(out[i], ", ")
	}
	return out
}

func settingsOf(in *vrsp.Instance) []string {
	s, horizon := in.Settings, "no horizon"
	if finite(s.Horizon) {
		horizon = "horizon " + number(s.Horizon)
	}
	return []string{
		horizon, "operating " + number(s.OperatingCost), "earliness " + number(s.EarlinessCost), "lateness " + number(s.LatenessCost),
		"travel " + number(s.TravelCost), "rate " + number(s.TransferRate), string(s.DockDistance), "vehicle " + number(s.VehicleCost),
	}
}

// noPlan says why a panel is empty.
func noPlan(status vrsp.Status) string {
	if status == vrsp.Infeasible {
		return "No plan exists (proven)"
	}
	return "No plan was found (not proven infeasible)"
}
