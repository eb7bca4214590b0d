package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// doubts returns a warning, with the likely cause, for each thing in a valid
// instance that can hardly be meant.
func doubts(in *model.Instance) []string {
	var found []string
	for _, doubt := range []func(*model.Instance) string{
		coordinatesInDegrees, farAway, travelInAnotherUnit, workInAnotherUnit,
		noOrder, noPallets, lateLoads, roomToSpare, shortShifts, bulkyGoods, idleRules,
	} {
		if warning := doubt(in); warning != "" {
			found = append(found, warning)
		}
	}
	return found
}

// which names the items that pass a test, as in `customers "A", "B"`, or returns "".
func which[T any](noun string, items []T, name func(int) string, test func(T) bool) string {
	var names []string
	for i, item := range items {
		if test(item) {
			names = append(names, text.Quote(name(i+1)))
		}
	}
	if names == nil {
		return ""
	}
	return text.Some(noun, names)
}

// about makes a warning about some items, if there are any.
func about(items, format string) string {
	if items == "" {
		return ""
	}
	return fmt.Sprintf(format, items)
}

func something(units []float64) bool {
	return slices.ContainsFunc(units, func(x float64) bool { return x > 0 })
}

// coordinatesInDegrees looks for a small cluster of fractions, far from the origin.
func coordinatesInDegrees(in *model.Instance) string {
	places := parts.PlacesOf(in)
	if in.TravelTimes != nil || in.Speed > 0 || places == nil {
		return ""
	}
	if places[0] == (model.Place{}) {
		places = places[1:] // the cross-dock may have been left as it was
	}
	var spread, x, y float64
	fractions, fine := 0, 0
	for _, p := range places {
		spread = max(spread, math.Hypot(p.X-places[0].X, p.Y-places[0].Y))
		x, y = max(x, math.Abs(p.X)), max(y, math.Abs(p.Y))
		if p.X != math.Trunc(p.X) && p.Y != math.Trunc(p.Y) {
			fractions++
		}
		if hundredths := text.Significant(100 * p.X); hundredths != math.Trunc(hundredths) {
			fine++
		}
	}
	small := spread < 3 && 2*fractions > len(places) || spread < 12 && 2*fine > len(places)
	if !small || len(places) < 2 || max(x, y) > 180 || min(x, y) > 90 || max(x, y) < 3*spread {
		return ""
	}
	return `the coordinates look like degrees, but x and y are read as units of travel time: if they are degrees, name the columns "latitude" and "longitude", ` +
		`and give the settings "cross-dock latitude", "cross-dock longitude" and "speed" (in JSON: lat, lon and speed)`
}

func farAway(in *model.Instance) string {
	return about(which("customer", in.Customers, in.CustomerName, func(c model.Customer) bool {
		return c.LatLon != nil && in.LatLon != nil && model.GreatCircle(*c.LatLon, *in.LatLon) > 1000
	}), "it is over 1,000 km to %s: is a minus sign missing, or are latitude and longitude swapped?")
}

// travelInAnotherUnit is for an instance whose times are known to be minutes.
func travelInAnotherUnit(in *model.Instance) string {
	if !in.Clock || in.TravelTimes == nil {
		return ""
	}
	switch longest := slices.Max(in.TravelTimes[0]); {
	case longest > 0 && longest < 3:
		return fmt.Sprintf(`the farthest customer is %.3g minutes away: if the travel times are in hours, name the table "travel times (h)"`, longest)
	case longest > 900 && longest < 1e5:
		return fmt.Sprintf(`the farthest customer is %.0f minutes away: if the travel times are in seconds, name the table "travel times (s)"`, longest)
	}
	return ""
}

// workInAnotherUnit is the same for unloading and deliveries.
func workInAnotherUnit(in *model.Instance) string {
	var service, unloading float64
	for _, c := range in.Customers {
		service = max(service, c.Service)
	}
	for _, l := range in.Loads {
		unloading = max(unloading, l.Unloading)
	}
	switch {
	case !in.Clock:
	case service >= 300:
		return fmt.Sprintf(`a service time is %.0f minutes: if they are in seconds, or 10:00 means ten minutes, name the column "service time (s)" or "service time (mm:ss)"`, service)
	case service > 0 && service < 1:
		return `every service time is under a minute: if they are in hours, name the column "service time (h)"`
	case unloading > 0 && unloading < 2:
		return `every unloading time is under two minutes: if they are in hours, name the column "unloading time (h)"`
	}
	return ""
}

func noOrder(in *model.Instance) string {
	return about(which("customer", in.Customers, in.CustomerName, func(c model.Customer) bool { return len(in.Products) > 0 && !something(c.Units) }),
		"there is no order for %s, but a vehicle goes there all the same: add the order, or remove the customer")
}

func noPallets(in *model.Instance) string {
	return about(which("customer", in.Customers, in.CustomerName, func(c model.Customer) bool { return c.Pallets == 0 && something(c.Units) }),
		"the order of %s has 0 pallets, and so takes no room in a vehicle: give its pallets")
}

func lateLoads(in *model.Instance) string {
	lastEnd := slices.MaxFunc(in.Customers, func(a, b model.Customer) int { return cmp.Compare(a.Latest, b.Latest) }).Latest
	return about(which("load", in.Loads, in.LoadName, func(l model.Load) bool {
		return in.Clock && l.Arrival > max(text.MinutesPerDay/2, min(lastEnd, model.SettingsOf(in).Horizon))
	}), "the arrival of %s is after the day's deliveries: for one that came the evening before, leave it empty")
}

func roomToSpare(in *model.Instance) string {
	largest := slices.MaxFunc(in.Customers, func(a, b model.Customer) int { return cmp.Compare(a.Pallets, b.Pallets) }).Pallets
	capacity := slices.MinFunc(model.TypesOf(in), func(a, b model.VehicleType) int { return cmp.Compare(a.Capacity, b.Capacity) }).Capacity
	if in.RoutingOnly || 10*in.Pallets() >= capacity && 200*largest >= capacity {
		return ""
	}
	return fmt.Sprintf("all orders together are %d pallets, an occupancy of %.2g%% in one vehicle of %d: is the vehicle capacity in kg or in units, and not in pallets?",
		in.Pallets(), 100*float64(in.Pallets())/float64(capacity), capacity)
}

// shortShifts is for an instance whose times are known to be minutes.
func shortShifts(in *model.Instance) string {
	const hoursInADay = 24
	name := func(number int) string { return in.Fleet[number-1].Name }
	return about(which("vehicle type", in.Fleet, name, func(t model.VehicleType) bool {
		return (in.Clock || in.Speed > 0) && t.MaxWork > 0 && t.MaxWork <= hoursInADay
	}), `the limit on the work of %s is only minutes long: if it is in hours, name the column "max work (h)" (in JSON, give minutes)`)
}

func bulkyGoods(in *model.Instance) string {
	volume := 0.0
	for _, c := range in.Customers {
		for p, units := range c.Units {
			volume += units * in.Products[p].Volume
		}
	}
	const tooMuch = 50 // m³ on a pallet, which holds about 1.2
	if each := volume / float64(max(in.Pallets(), 1)); each > tooMuch && in.TransferTimes == nil {
		return fmt.Sprintf(`the orders come to %.0f m³ a pallet: if the volumes are in litres, name the column "volume (L)"`, each)
	}
	return ""
}

// idleRules finds what is given, and has no effect for want of something else.
func idleRules(in *model.Instance) string {
	var idle []string
	note := func(applies bool, what string) {
		if applies {
			idle = append(idle, what)
		}
	}
	if slices.ContainsFunc(model.TypesOf(in), func(t model.VehicleType) bool { return t.WeightCapacity > 0 }) {
		unweighed := which("customer", in.Customers, in.CustomerName, func(c model.Customer) bool { return c.Weight == 0 && c.Pallets > 0 })
		note(unweighed != "", "the weight capacity does not count "+unweighed+", with no weight")
	}
	note(in.Speed > 0 && in.TravelTimes != nil, "the speed is not used, as there are travel times")
	note(in.Detour > 0 && (in.Distances != nil || in.LatLon == nil), "the detour is not used: it is for the straight lines between places in degrees")
	note(in.Distances != nil && in.Speed == 0 && in.TravelTimes == nil, "travel times come from x and y, and not from the distances, as there is no speed")
	return strings.Join(idle, "; ")
}
