package parts

import (
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// An obstacle is a clause that says why a format cannot hold an instance. In
// it, "it" is the format.

// RoutingObstacles are those that Solomon's format and VRPLIB share.
func RoutingObstacles(in *model.Instance) []string {
	if !in.RoutingOnly {
		return []string{"it holds plain routing problems, with no loads, products, docks or soft windows"}
	}
	// The other settings have no effect without dock work or soft windows.
	implied := model.SettingsOf(in)
	implied.TravelCost = 1
	return SettingsObstacles(in, implied)
}

// SettingsObstacles is for a format that stores only the horizon, and whose
// reader implies the other settings.
func SettingsObstacles(in *model.Instance, implied model.Settings) []string {
	found := text.Each(model.Extensions(in), func(rule string) string { return "it cannot store " + rule })
	s := model.SettingsOf(in)
	differs := func(name string, have, want any) {
		if have != want {
			found = append(found, fmt.Sprintf("it cannot store a %s of %v", name, have))
		}
	}
	differs("cost of operating", s.OperatingCost, implied.OperatingCost)
	differs("cost of earliness", s.EarlinessCost, implied.EarlinessCost)
	differs("cost of lateness", s.LatenessCost, implied.LatenessCost)
	differs("cost of travel", s.TravelCost, implied.TravelCost)
	differs("transfer rate", s.TransferRate, implied.TransferRate)
	differs("dock distance", s.DockDistance, implied.DockDistance)
	if in.TravelCosts != nil && !SameMatrix(in.TravelCosts, model.TravelTimes(in)) {
		found = append(found, "it has no travel costs apart from the travel times")
	}
	return found
}

// OpenEnds is for a format in which every window has an end.
func OpenEnds(in *model.Instance) []string {
	var found []string
	if math.IsInf(model.SettingsOf(in).Horizon, 1) {
		found = append(found, "it needs a horizon")
	}
	if i := slices.IndexFunc(in.Customers, func(c model.Customer) bool { return math.IsInf(c.Latest, 1) }); i >= 0 {
		found = append(found, "it needs an end to every window, and that of customer "+in.CustomerName(i+1)+" has none")
	}
	return found
}
