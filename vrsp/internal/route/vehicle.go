// Package route holds the rules about one vehicle, once for all engines. The
// checker and the MILP state them again on purpose.
//
//   - vehicle.go, usage.go: what fits in a vehicle, what a leg costs, and its limits on work and range.
//   - violation.go: how far a route is from keeping those rules.
//   - curve.go, timing.go: what a route costs against its departure, with its windows.
//   - pool.go, labelling.go, dominance.go: every set of customers that fits a vehicle, with its best routes.
//   - packing.go, packing_fleet.go: bin-packing bounds on the number of vehicles, and on the room of a mixed fleet.
//   - shortest.go: shortest paths to and from the cross-dock.
package route

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Vehicle is all that the engines know of a type of vehicle: what fits in it, whom it
// may serve, how far it may go, and what a leg costs. They read none of that from the problem.
type Vehicle struct {
	p           *model.Problem
	given       *model.Type
	index       int
	capacity    int
	weightLimit float64 // +Inf for none
	limit       Usage
	legs        [][]float64
	palletCost  float64
}

func newVehicle(p *model.Problem, t *model.Type, index int) *Vehicle {
	return &Vehicle{
		p: p, given: t, index: index, capacity: t.Capacity, weightLimit: model.Allow(t.WeightCapacity),
		limit: Usage{model.Allow(t.MaxWork), model.Allow(t.MaxDistance)}, legs: t.Cost, palletCost: t.PalletCost,
	}
}

// VehicleOf returns the vehicle of a problem with one type. Of several types it returns
// a relaxation, which can do all that any can and costs no more: it serves for
// bounds and estimates, but not for plans.
func VehicleOf(p *model.Problem) *Vehicle { return newVehicle(p, &p.Type, 0) }

// Fleet returns a vehicle of each type of a problem, in order.
func Fleet(p *model.Problem) []*Vehicle {
	fleet := make([]*Vehicle, len(p.Types))
	for i := range fleet {
		fleet[i] = newVehicle(p, &p.Types[i], i)
	}
	return fleet
}

// Type returns the vehicle's position in the fleet, from 0.
func (v *Vehicle) Type() int { return v.index }

// Count returns how many there are of this type. N, the number of customers, is no limit.
func (v *Vehicle) Count() int { return v.given.Count }

// Serves reports whether a customer takes this type.
func (v *Vehicle) Serves(customer int) bool { return v.given.Serves[customer] }

// Capacity returns the pallets that the vehicle holds.
func (v *Vehicle) Capacity() int { return v.capacity }

// Fits reports whether the vehicle holds some orders.
func (v *Vehicle) Fits(f Fill) bool { return f.Pallets <= v.capacity && f.Weight <= v.weightLimit }

// FitsIn reports whether so many vehicles hold the orders, if they may be cut up.
func (v *Vehicle) FitsIn(f Fill, vehicles int) bool {
	return f.Pallets <= vehicles*v.capacity && f.Weight <= float64(vehicles)*v.weightLimit
}

// Excess says by how much the vehicle is overloaded, in pallets; its weight
// limit counts as all its pallets. It is 0 if the orders fit.
func (v *Vehicle) Excess(f Fill) float64 {
	excess := float64(max(0, f.Pallets-v.capacity))
	if f.Weight > v.weightLimit {
		excess += (f.Weight/v.given.WeightCapacity - 1) * float64(v.capacity)
	}
	return excess
}

// Shares returns the parts of the vehicle's pallets and of its weight limit that
// some orders take. The second is 0 if there is no such limit.
func (v *Vehicle) Shares(f Fill) (pallets, weight float64) {
	return float64(f.Pallets) / float64(v.capacity), f.Weight / v.weightLimit
}

// NoFuller reports whether all that fits beside b also fits beside a.
func (v *Vehicle) NoFuller(a, b Fill) bool {
	return a.Pallets <= b.Pallets && (a.Weight <= b.Weight || v.weightLimit > math.MaxFloat64)
}

// Leg returns the cost of driving from one node to another with so many pallets
// on board, its CO₂ included. A leg from the cross-dock includes the fixed cost of the vehicle.
func (v *Vehicle) Leg(from, to, onBoard int) float64 {
	if v.palletCost == 0 {
		return v.legs[from][to]
	}
	return v.legs[from][to] + v.palletCost*float64(onBoard)*v.p.Distance[from][to]
}

// Haul returns what so many pallets on board add to the cost of driving a distance.
func (v *Vehicle) Haul(pallets int, distance float64) float64 {
	return v.palletCost * float64(pallets) * distance
}

// Slowed returns the time of a leg that takes factor times as long, and what that adds to its cost.
func (v *Vehicle) Slowed(from, to int, factor float64) (time, addedCost float64) {
	usual := v.p.Time[from][to]
	return usual * factor, v.given.TimeCost * usual * (factor - 1)
}

// LoadMatters reports whether a leg costs more with pallets on board.
func (v *Vehicle) LoadMatters() bool { return v.palletCost > 0 }

// EmptyLegs returns Leg with nothing on board, by both nodes. No leg costs less,
// so it serves for lower bounds and for estimates. The caller must not change it.
func (v *Vehicle) EmptyLegs() [][]float64 { return v.legs }

// Travel returns the cost of driving from the cross-dock to the stops and back.
func (v *Vehicle) Travel(stops []int) float64 {
	travel, from, onBoard := 0.0, 0, FillOf(v.p, stops...).Pallets
	for _, c := range stops {
		travel += v.Leg(from, c, onBoard)
		from, onBoard = c, onBoard-v.p.Pallets[c]
	}
	return travel + v.Leg(from, 0, 0)
}
