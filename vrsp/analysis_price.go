package vrsp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// PriceFit says what a planner acts as if a vehicle were worth. A price explains
// a day if, with that price on each vehicle, the planner's fleet is the cheapest.
// The price comes on top of any VehicleCost in the settings. At α = 0.5 it is η,
// and at any other α, η is the price × (1−α)/α. In a mixed fleet, a vehicle is as
// much room as the largest type has.
type PriceFit struct {
	// Prices holds all the prices that explain the most days, in rising order. It
	// is empty if no price explains any.
	Prices []Interval
	// Explained is the number of days that each of those explains.
	Explained int

	fronts Fronts
	days   []priceRow
	steps  []pareto.Overlap
}

type priceRow struct {
	Instance            string
	Status              Status
	Vehicles            *int // missing in a mixed fleet
	Room                int
	PriceLow, PriceHigh float64
	Reason              *string
}

// FitPrice takes the fleet size that a planner chose on each front's day, and
// finds the prices of a vehicle, and so the η, that explain the most of them. It
// is exact on the fronts given. It is refused where the vehicles differ in
// capacity: there, use FitPriceByRoom.
func (fronts Fronts) FitPrice(fleets ...int) (*PriceFit, error) {
	return fronts.fitPrice("fleet size", fleets, func(f *Front, vehicles int) (int, error) {
		if mixed(f.Instance) {
			return 0, model.Invalid("the vehicles differ in capacity, so their number does not tell the planner's choice: give its room to FitPriceByRoom")
		}
		return mostRoom(f.Instance, vehicles), nil
	})
}

// FitPriceByRoom is FitPrice for the room that a planner chose on each day: the
// pallets that the vehicles sent hold together.
func (fronts Fronts) FitPriceByRoom(rooms ...int) (*PriceFit, error) {
	return fronts.fitPrice("room", rooms, func(f *Front, room int) (int, error) {
		if capacity := unitOfIdleness(f.Instance); !mixed(f.Instance) && room%capacity != 0 {
			return 0, model.Invalid("the room is %d, but every vehicle holds %d pallets", room, capacity)
		}
		return room, nil
	})
}

// fitPrice takes a choice for each front, which errors call what, and the way to its room.
func (fronts Fronts) fitPrice(what string, choices []int, roomOf func(*Front, int) (int, error)) (*PriceFit, error) {
	if err := fronts.ofOneScenario(); err != nil {
		return nil, err
	}
	if len(choices) != len(fronts) || len(fronts) == 0 {
		return nil, model.Invalid("there are %d %ss for %d fronts: give one for each, and at least one", len(choices), what, len(fronts))
	}
	fit, intervals := &PriceFit{fronts: slices.Clone(fronts)}, make([]Interval, len(fronts))
	for i, f := range fronts {
		if choices[i] < 1 {
			return nil, named(f.Instance, model.Invalid("the %s is %d: it must be at least 1", what, choices[i]))
		}
		room, err := roomOf(f, choices[i])
		if err != nil {
			return nil, named(f.Instance, err)
		}
		var reason string
		intervals[i], reason = f.pricesOf(room)
		low, high := ends(intervals[i])
		vehicles := only(!mixed(f.Instance), room/unitOfIdleness(f.Instance))
		fit.days = append(fit.days, priceRow{f.Instance.Name, f.Status, vehicles, room, low, high, only(reason != "", reason)})
	}
	fit.steps = pareto.Overlaps(intervals)
	fit.Explained = slices.MaxFunc(fit.steps, func(a, b pareto.Overlap) int { return cmp.Compare(a.Count, b.Count) }).Count
	for _, step := range fit.steps {
		if step.Count == fit.Explained && step.Count > 0 {
			fit.Prices = append(fit.Prices, step.Interval)
		}
	}
	fit.Prices = fronts.marked(fit.Prices)
	return fit, nil
}

// pricesOf returns the prices that choose a room, or why there are none.
func (f *Front) pricesOf(room int) (prices Interval, reason string) {
	i := slices.IndexFunc(f.Points, func(p Point) bool { return p.roomIn(f.Instance) == room })
	little := "so few vehicles"
	if mixed(f.Instance) {
		little = "so little room"
	}
	switch {
	case f.Status == Infeasible || room < f.leastRoom():
		return Interval{}, "no plan has " + little
	case len(f.Points) == 0 || room < f.Points[0].roomIn(f.Instance):
		return Interval{}, "no plan with " + little + " was found"
	case i < 0:
		return Interval{}, "a smaller fleet costs no more"
	case f.PriceIntervals()[i].Empty():
		return Interval{}, "it is no corner of the hull"
	}
	return f.PriceIntervals()[i], ""
}

// Frame has a row for each interval of Prices, with the days that it explains.
func (p *PriceFit) Frame() *frame.Frame {
	return p.Steps().Filter("explained", frame.GreaterEq, max(1, p.Explained))
}

// Steps has a row for each interval of prices that explain the same number of days.
func (p *PriceFit) Steps() *frame.Frame {
	type row struct {
		PriceLow, PriceHigh float64
		Explained, Days     int
	}
	rows := make([]row, len(p.steps))
	for i, step := range p.steps {
		rows[i] = row{step.Low, step.High, step.Count, len(p.days)}
	}
	return p.fronts.estimated(frame.LoadStructs(rows), nil, "the prices")
}

// Days has a row for each day, with the prices that explain its fleet, or the
// reason why none does.
func (p *PriceFit) Days() *frame.Frame {
	return p.fronts.estimated(frame.LoadStructs(p.days), p.fronts.instances(), "the prices")
}

func (p *PriceFit) card() card {
	line := fmt.Sprintf("The best prices of a vehicle explain %d of %d days. At α = 0.5, η is the price.", p.Explained, len(p.days))
	return card{[]string{line}, p.Frame()}
}

// String returns Frame as text.
func (p *PriceFit) String() string { return p.card().String() }

// HTML returns Frame as a table, for notebooks.
func (p *PriceFit) HTML() string { return p.card().HTML() }
