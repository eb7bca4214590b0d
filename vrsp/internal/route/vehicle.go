// Package route holds the rules about one vehicle, once for all engines. The
// checker and the MILP state them again on purpose.
//
//   - vehicle.go: what fits in a vehicle, and what a leg costs.
//   - curve.go, timing.go: what a route costs against its departure, with its windows.
//   - pool.go, labelling.go, dominance.go: every set of customers that fits a vehicle, with its best routes.
//   - packing.go: bin-packing bounds on the number of vehicles.
//   - shortest.go: shortest paths to and from the cross-dock.
package route

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Vehicle is all that the engines know of a vehicle: what fits in it, and what a
// leg costs. They read neither a capacity nor a travel cost from the problem.
type Vehicle struct {
	p           *model.Problem
	capacity    int
	weightLimit float64 // +Inf for none
	legs        [][]float64
}

// VehicleOf returns the vehicle of a problem.
func VehicleOf(p *model.Problem) *Vehicle {
	return &Vehicle{p: p, capacity: p.Capacity, weightLimit: model.Allow(p.WeightCapacity), legs: p.Cost}
}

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
		excess += (f.Weight/v.p.WeightCapacity - 1) * float64(v.capacity)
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
// on board. A leg from the cross-dock includes the fixed cost of the vehicle.
func (v *Vehicle) Leg(from, to, onBoard int) float64 { return v.legs[from][to] }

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
