package format

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// An obstacle is a clause that says why a format cannot hold an instance. In
// it, "it" is the format.

// routingObstacles are those that Solomon's format and VRPLIB share.
func routingObstacles(in *model.Instance) []string {
	if !in.RoutingOnly {
		return []string{"it holds plain routing problems, with no loads, products, docks or soft windows"}
	}
	// The other settings have no effect without dock work or soft windows.
	implied := model.SettingsOf(in)
	implied.TravelCost = 1
	return settingsObstacles(in, implied)
}

// settingsObstacles is for a format that stores only the horizon, and whose
// reader implies the other settings.
func settingsObstacles(in *model.Instance, implied model.Settings) []string {
	var found []string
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
	if in.TravelCosts != nil && !sameMatrix(in.TravelCosts, model.TravelTimes(in)) {
		found = append(found, "it has no travel costs apart from the travel times")
	}
	return found
}

// openEnds is for a format in which every window has an end.
func openEnds(in *model.Instance) []string {
	var found []string
	if math.IsInf(model.SettingsOf(in).Horizon, 1) {
		found = append(found, "it needs a horizon")
	}
	if i := slices.IndexFunc(in.Customers, func(c model.Customer) bool { return math.IsInf(c.Latest, 1) }); i >= 0 {
		found = append(found, "it needs an end to every window, and that of customer "+in.CustomerName(i+1)+" has none")
	}
	return found
}

// LeftOut lists the labels of an instance that a format does not store. They
// change no result.
func LeftOut(f Format, in *model.Instance) []string {
	if f != Bernardes && f != Solomon && f != VRPLIB {
		return nil
	}
	var labels []string
	if slices.ContainsFunc(in.Customers, func(c model.Customer) bool { return c.Name != "" }) ||
		slices.ContainsFunc(in.Loads, func(l model.Load) bool { return l.Name != "" }) ||
		slices.ContainsFunc(in.Products, func(p model.Product) bool { return p.Name != "" }) {
		labels = append(labels, "names")
	}
	placed := slices.ContainsFunc(depotAndCustomers(in), func(c model.Customer) bool { return c.Place != nil })
	if placed && (f == Bernardes || placesOf(in) == nil) {
		labels = append(labels, "coordinates")
	}
	if in.Clock {
		labels = append(labels, "clock times")
	}
	return labels
}

func sameMatrix(a, b [][]float64) bool {
	return slices.EqualFunc(a, b, slices.Equal)
}

// oneLine makes a name fit on a line of a plain-text format, where # marks
// comments and titles.
func oneLine(name string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(name, "#", " ")), " ")
}

func spellAll(values []float64, gap string) string {
	return strings.Join(each(values, spell), gap)
}

// Significant rounds to the 15 digits that a spreadsheet keeps, which also drops
// the rounding error of a division.
func Significant(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	return x
}

func each[T, V any](list []T, value func(T) V) []V {
	values := make([]V, len(list))
	for i, item := range list {
		values[i] = value(item)
	}
	return values
}
