package vrsp

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Delta is how a plan differs from another, usually the one of least cost.
// Each change is this plan's value less the other's, and 0 within a tie.
type Delta struct {
	VehiclesSaved int
	OccupancyGain float64 // in percentage points
	CostRise      float64 // in percent of the other's cost; +Inf over a cost of 0

	// The changes in the terms of the cost; the last is the vehicles' fixed cost.
	TravelChange, EarlinessChange, LatenessChange, OperatingChange, FleetCostChange float64
	// The changes in the times behind the first four, whatever their prices.
	TravelTimeChange, EarlinessTimeChange, LatenessTimeChange, OperatingTimeChange float64

	PenaltiesRose bool // earliness and lateness together cost more
	TravelRose    bool // travel costs more
	TravelFell    bool // travel costs less

	DistanceChange float64
	// The change in CO₂, in kg and in percent of the other's; nil without Emissions.
	CO2Change, CO2Rise *float64
}

// Delta compares the solution with its Baseline. It is nil without either plan.
func (s *Solution) Delta() *Delta { return s.Against(s.Baseline) }

// Against compares the point with another. It is nil without either plan.
func (p Point) Against(base *Point) *Delta {
	if base == nil || base.Plan == nil || p.Plan == nil {
		return nil
	}
	d := &Delta{
		VehiclesSaved: base.Vehicles - p.Vehicles,
		OccupancyGain: p.Occupancy - base.Occupancy,
		CostRise:      pareto.Rise(base.Cost, p.Cost),
	}
	costs, times := termChanges(base.Costs, p.Costs), termChanges(base.times(), p.times())
	d.TravelChange, d.EarlinessChange, d.LatenessChange, d.OperatingChange = costs.Travel, costs.Earliness, costs.Lateness, costs.Operating
	d.TravelTimeChange, d.EarlinessTimeChange, d.LatenessTimeChange, d.OperatingTimeChange = times.Travel, times.Earliness, times.Lateness, times.Operating
	d.PenaltiesRose = costs.Earliness+costs.Lateness > pareto.Tie*base.Cost
	d.TravelRose, d.TravelFell = costs.Travel > 0, costs.Travel < 0
	d.FleetCostChange, d.DistanceChange = costs.Vehicles, change(base.Distance, p.Distance, base.Distance)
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
		Vehicles: change(from.Vehicles, to.Vehicles, total),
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
