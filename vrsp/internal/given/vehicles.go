package given

import (
	"fmt"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// called names a vehicle, with its type where there is a fleet.
func (g *Routes) called(i int) string {
	if fleet := g.p.Instance.Fleet; len(fleet) > 0 {
		return fmt.Sprintf("vehicle %s (%s)", g.names[i], fleet[g.Tours[i].Type].Name)
	}
	return "vehicle " + g.names[i]
}

// ofVehicle holds one route against the limits of its type.
func (g *Routes) ofVehicle(i int) (all []Violation) {
	p, tour := g.p, g.Tours[i]
	v, limits := route.Fleet(p)[tour.Type], p.Types[tour.Type]
	fill, usage := route.FillOf(p, tour.Stops...), v.UsageOf(tour.Stops)
	km := ""
	if model.HasDistances(p.Instance) {
		km = " km"
	}
	for _, rule := range []struct {
		name, words string
		broken      bool
		used, limit float64
	}{
		{"capacity", "carries %.7g pallets, %.7g more than its capacity of %.7g", !v.Fits(route.Fill{Pallets: fill.Pallets}), float64(fill.Pallets), float64(v.Capacity())},
		{"weight", "carries a weight of %.7g, %.7g more than its limit of %.7g", !v.Fits(route.Fill{Weight: fill.Weight}), fill.Weight, limits.WeightCapacity},
		{"work", "drives and serves for %.7g, %.7g more than its limit on work of %.7g", usage.Work > v.Limit().Work, usage.Work, limits.MaxWork},
		{"range", "drives %.7g" + km + ", %.7g more than its range of %.7g", usage.Distance > v.Limit().Distance, usage.Distance, limits.MaxDistance},
	} {
		if excess := rule.used - rule.limit; rule.broken {
			all = append(all, Violation{rule.name, g.names[i], 0, excess, g.called(i) + " " + fmt.Sprintf(rule.words, rule.used, excess, rule.limit)})
		}
	}
	for _, c := range tour.Stops {
		if !v.Serves(c) {
			takes := strings.Join(p.Instance.Customers[c-1].VehicleTypes, " or ")
			all = append(all, Violation{"vehicle type", g.names[i], c, 0, fmt.Sprintf("%s goes to customer %s, who takes only %s", g.called(i), p.Instance.CustomerName(c), takes)})
		}
	}
	return all
}

// counts holds the vehicles of each type against the number that there are.
func (g *Routes) counts() (all []Violation) {
	for t, v := range route.Fleet(g.p) {
		var sent []string
		for i, tour := range g.Tours {
			if tour.Type == t {
				sent = append(sent, g.names[i])
			}
		}
		if excess := len(sent) - v.Count(); excess > 0 {
			reason := fmt.Sprintf("the routes take %s of type %s (%s), %d more than the fleet's %d",
				text.Plural(len(sent), "vehicle"), g.p.Instance.Fleet[t].Name, text.List(sent), excess, v.Count())
			all = append(all, Violation{Rule: "count", Excess: float64(excess), Reason: reason})
		}
	}
	return all
}
