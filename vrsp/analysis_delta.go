package vrsp

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Delta is how a plan differs from another, usually the one of least cost.
// Each change is this plan's value less the other's, and 0 within a tie.
type Delta struct {
	VehiclesSaved int     // in a mixed fleet it may be 0 or less although room is saved
	RoomSaved     int     // in pallets
	OccupancyGain float64 // in percentage points
	CostRise      float64 // in percent of the other's cost; +Inf over a cost of 0

	// The changes in the terms of the cost; the last is the vehicles' fixed cost.
	TravelChange, EarlinessChange, LatenessChange, OperatingChange, FleetCostChange float64
	// The change in the term that CO2Cost adds.
	EmissionsCostChange float64
	// The changes in the times behind the first four, whatever their prices.
	TravelTimeChange, EarlinessTimeChange, LatenessTimeChange, OperatingTimeChange float64

	PenaltiesRose bool // earliness and lateness together cost more
	TravelRose    bool // travel costs more
	TravelFell    bool // travel costs less

	DistanceChange float64
	// The change in CO₂, in kg and in percent of the other's; nil without Emissions.
	CO2Change, CO2Rise *float64

	// Repriced is empty if both plans were solved under the same prices. Otherwise
	// it says at which prices they were compared: always those of the other plan.
	Repriced string `frame:"-"`
}

// Delta compares the solution with its Baseline. It is nil without either plan.
func (s *Solution) Delta() *Delta { return s.Against(s.Baseline) }

// Against compares the point with another, at the other's prices: a plan that was
// solved under different ones is priced again, with its times as they are, and the
// Delta says so. It is nil without either plan, or if one fails the check; Checked
// then says why.
func (p Point) Against(base *Point) *Delta {
	if base == nil || base.Plan == nil || p.Plan == nil || base.Instance == nil || p.Instance == nil {
		return nil
	}
	repriced := ""
	if in, changed := withPricesOf(base.Instance, p.Instance); changed {
		p, repriced = Point{Instance: in, Plan: p.Plan}, describePrices(in)
	}
	own, err := p.Checked()
	other, otherErr := base.Checked()
	if err != nil || otherErr != nil {
		return nil
	}
	d := own.changeFrom(other)
	d.Repriced = repriced
	return d
}

// withPricesOf returns an instance with the prices and CO₂ factors of another, and
// whether that changes any. The prices of single customers and roads carry over
// only if both instances have the same customers, and those of a vehicle type only to
// one of the same name and capacity.
func withPricesOf(priced, given *Instance) (in *Instance, changed bool) {
	if priced == given {
		return given, false
	}
	own := *given
	own.Settings = model.SettingsOf(given)
	in, from := new(own), model.SettingsOf(priced)
	to := &in.Settings
	to.OperatingCost, to.EarlinessCost, to.LatenessCost = from.OperatingCost, from.EarlinessCost, from.LatenessCost
	to.TravelCost, to.VehicleCost, to.CO2Cost = from.TravelCost, from.VehicleCost, from.CO2Cost
	if priced.Emissions != nil && (in.Emissions != nil || to.CO2Cost > 0) {
		in.Emissions = priced.Emissions
	}
	in.Fleet = fleetWithPricesOf(priced, in)
	if slices.EqualFunc(in.Customers, priced.Customers, sameCustomer) {
		in.TravelCosts, in.Customers = priced.TravelCosts, slices.Clone(in.Customers)
		for i, c := range priced.Customers {
			in.Customers[i].EarlinessCost, in.Customers[i].LatenessCost = c.EarlinessCost, c.LatenessCost
		}
	}
	return in, !reflect.DeepEqual(*in, own)
}

// fleetWithPricesOf returns an instance's fleet with the costs and CO₂ factors that
// the same types have in another.
func fleetWithPricesOf(priced, in *Instance) []VehicleType {
	fleet, own := slices.Clone(in.Fleet), model.TypesOf(in)
	for _, other := range model.TypesOf(priced) {
		i := slices.IndexFunc(fleet, func(t VehicleType) bool { return t.Name == other.Name && t.Capacity == other.Capacity })
		if i < 0 {
			continue
		}
		fleet[i].FixedCost, fleet[i].TravelFactor = other.FixedCost, other.TravelFactor
		needed := own[i].Emissions != nil || in.Settings.CO2Cost > 0
		if needed && other.Emissions != nil && !reflect.DeepEqual(own[i].Emissions, other.Emissions) {
			fleet[i].Emissions = other.Emissions
		}
	}
	return fleet
}

// sameCustomer reports whether two customers have one name and one place.
func sameCustomer(a, b Customer) bool {
	return a.Name == b.Name && reflect.DeepEqual(a.Place, b.Place) && reflect.DeepEqual(a.LatLon, b.LatLon)
}

func describePrices(in *Instance) string {
	s := in.Settings
	text := fmt.Sprintf("compared at the other plan's prices: operating %g, earliness %g, lateness %g, travel %g, vehicle %g",
		s.OperatingCost, s.EarlinessCost, s.LatenessCost, s.TravelCost, s.VehicleCost)
	if s.CO2Cost != 0 {
		text += fmt.Sprintf(", CO₂ %g", s.CO2Cost)
	}
	if len(in.Fleet) > 0 {
		text += ", those of the vehicle types that both have"
	}
	if in.TravelCosts != nil || slices.ContainsFunc(in.Customers, func(c Customer) bool { return c.EarlinessCost != nil || c.LatenessCost != nil }) {
		text += ", and those of single customers or roads"
	}
	if e := in.Emissions; e != nil {
		text += fmt.Sprintf("; CO₂ of %g to %g kg in a km", e.Empty, e.Full)
	}
	return text
}

// changeFrom compares two points as their numbers stand. It is nil without either plan.
func (p Point) changeFrom(base Point) *Delta {
	if base.Plan == nil || p.Plan == nil {
		return nil
	}
	d := &Delta{
		VehiclesSaved: base.Vehicles - p.Vehicles,
		RoomSaved:     base.room() - p.room(),
		OccupancyGain: p.Occupancy - base.Occupancy,
		CostRise:      pareto.Rise(base.Cost, p.Cost),
	}
	costs, times := termChanges(base.Costs, p.Costs), termChanges(base.times(), p.times())
	d.TravelChange, d.EarlinessChange, d.LatenessChange, d.OperatingChange = costs.Travel, costs.Earliness, costs.Lateness, costs.Operating
	d.TravelTimeChange, d.EarlinessTimeChange, d.LatenessTimeChange, d.OperatingTimeChange = times.Travel, times.Earliness, times.Lateness, times.Operating
	d.PenaltiesRose = costs.Earliness+costs.Lateness > pareto.Tie*base.Cost
	d.TravelRose, d.TravelFell = costs.Travel > 0, costs.Travel < 0
	d.FleetCostChange, d.DistanceChange = costs.Vehicles, change(base.Distance, p.Distance, base.Distance)
	d.EmissionsCostChange = costs.CO2
	if base.CO2 != nil && p.CO2 != nil {
		more := change(*base.CO2, *p.CO2, *base.CO2)
		d.CO2Change, d.CO2Rise = &more, new(pareto.Rise(*base.CO2, *base.CO2+more))
	}
	return d
}

// change returns to − from, or 0 if that is within a tie on the scale of total.
func change(from, to, total float64) float64 {
	if math.Abs(to-from) <= pareto.Tie*total {
		return 0
	}
	return to - from
}

func termChanges(from, to Costs) Costs {
	total := from.Total()
	return Costs{
		Travel: change(from.Travel, to.Travel, total), Earliness: change(from.Earliness, to.Earliness, total),
		Lateness: change(from.Lateness, to.Lateness, total), Operating: change(from.Operating, to.Operating, total),
		Vehicles: change(from.Vehicles, to.Vehicles, total), CO2: change(from.CO2, to.CO2, total),
	}
}

// times returns the terms of the plan's cost before they are priced.
func (p Point) times() Costs {
	var t Costs
	for _, route := range p.Plan.Routes {
		t.Operating = max(t.Operating, route.Departure)
		t.Travel += drivingTime(p.Instance, route)
		for _, stop := range route.Stops {
			early, late := offWindow(p.Instance, stop)
			t.Earliness, t.Lateness = t.Earliness+early, t.Lateness+late
		}
	}
	return t
}

func offWindow(in *Instance, stop Stop) (early, late float64) {
	c := in.Customers[stop.Customer-1]
	return max(0, c.Earliest-stop.Arrival), max(0, stop.Arrival-c.Latest)
}

func drivingTime(in *Instance, route Route) float64 {
	total, at := 0.0, 0
	for _, stop := range route.Stops {
		total, at = total+legTime(in, at, stop.Customer), stop.Customer
	}
	return total + legTime(in, at, 0)
}

func legTime(in *Instance, from, to int) float64 {
	time, _ := model.Leg(in, from, to)
	return time
}
