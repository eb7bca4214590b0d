package vrsp

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Delta is how a plan differs from another, usually the one of least cost.
// Each change is this plan's value less the other's, and 0 within a tie.
type Delta struct {
	VehiclesSaved int
	OccupancyGain float64 // in percentage points
	CostRise      float64 // in percent of the other's cost; +Inf over a cost of 0

	// The changes in the four terms of the cost.
	TravelChange, EarlinessChange, LatenessChange, OperatingChange float64
	// The changes in the times behind them, whatever their prices.
	TravelTimeChange, EarlinessTimeChange, LatenessTimeChange, OperatingTimeChange float64

	PenaltiesRose bool // earliness and lateness together cost more
	TravelRose    bool // travel costs more
	TravelFell    bool // travel costs less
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
	return d
}

func termChanges(from, to Costs) Costs {
	change := func(from, to, total float64) float64 {
		if math.Abs(to-from) <= pareto.Tie*total {
			return 0
		}
		return to - from
	}
	total := from.Total()
	return Costs{
		Travel: change(from.Travel, to.Travel, total), Earliness: change(from.Earliness, to.Earliness, total),
		Lateness: change(from.Lateness, to.Lateness, total), Operating: change(from.Operating, to.Operating, total),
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

// legTime returns one travel time, without building the whole matrix.
func legTime(in *Instance, from, to int) float64 {
	if in.TravelTimes != nil {
		return in.TravelTimes[from][to]
	}
	place := func(node int) *Place {
		if node == 0 {
			return in.Place
		}
		return in.Customers[node-1].Place
	}
	a, b := place(from), place(to)
	return math.Hypot(a.X-b.X, a.Y-b.Y)
}
