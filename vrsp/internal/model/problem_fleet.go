package model

import (
	"cmp"
	"math"
	"slices"
)

// Type is a vehicle type laid out for the engines, which read it through route.Vehicle.
type Type struct {
	Capacity int
	Count    int // at most N, which is no limit
	// These are +Inf for none. Compare with Allow of each.
	WeightCapacity, MaxWork, MaxDistance float64
	Serves                               []bool // by node

	// Cost is that of each leg with nothing on board: its travel and its CO₂, priced.
	// Cost[0][j] includes FixedCost.
	Cost      [][]float64
	FixedCost float64 // its own and Settings.VehicleCost
	// PalletCost is the price of the CO₂ that a pallet on board adds in a unit of Problem.Distance.
	PalletCost float64
	// TimeCost is the part of Cost that a unit of travel time adds; 0 where travel has a table of costs.
	TimeCost float64
}

func orNoLimit(limit float64) float64 { return cmp.Or(limit, math.Inf(1)) }

func (p *Problem) addTypes() {
	in, s, types := p.Instance, p.Instance.Settings, TypesOf(p.Instance)
	if s.CO2Cost > 0 || slices.ContainsFunc(types, func(t VehicleType) bool { return t.MaxDistance > 0 }) {
		p.Distance = p.Time
		if HasDistances(in) {
			p.Distance = Distances(in)
		}
	}
	costs := in.TravelCosts
	if costs == nil {
		costs = p.Time
	}
	for _, given := range types {
		t := Type{
			Capacity: given.Capacity, Count: min(p.N, *cmp.Or(given.Count, &p.N)), FixedCost: s.VehicleCost + given.FixedCost, Serves: []bool{true},
			WeightCapacity: orNoLimit(given.WeightCapacity), MaxWork: orNoLimit(given.MaxWork), MaxDistance: orNoLimit(given.MaxDistance),
		}
		for _, c := range in.Customers {
			t.Serves = append(t.Serves, Admits(c, given))
		}
		price := s.TravelCost * *cmp.Or(given.TravelFactor, new(1.0))
		if in.TravelCosts == nil {
			t.TimeCost = price
		}
		leg := func(i, j int) float64 { return price * costs[i][j] }
		if e := given.Emissions; s.CO2Cost > 0 {
			leg = func(i, j int) float64 { return price*costs[i][j] + s.CO2Cost*e.Empty*p.Distance[i][j] }
			t.PalletCost = s.CO2Cost * (e.Full - e.Empty) / float64(t.Capacity)
		}
		t.Cost = square(p.N+1, leg)
		for j := 1; j <= p.N; j++ {
			t.Cost[0][j] += t.FixedCost
		}
		p.Types = append(p.Types, t)
	}
	p.Type = relaxed(p.Types)
}

// relaxed returns a type that can do all that any of some types can, and costs no more.
func relaxed(types []Type) Type {
	best, n := types[0], len(types[0].Serves)-1
	if len(types) == 1 {
		return best
	}
	for _, t := range types[1:] {
		best.Capacity, best.Count, best.WeightCapacity = max(best.Capacity, t.Capacity), min(n, best.Count+t.Count), max(best.WeightCapacity, t.WeightCapacity)
		best.MaxWork, best.MaxDistance = max(best.MaxWork, t.MaxWork), max(best.MaxDistance, t.MaxDistance)
		best.FixedCost, best.PalletCost = min(best.FixedCost, t.FixedCost), min(best.PalletCost, t.PalletCost)
	}
	best.Serves = slices.Repeat([]bool{true}, n+1)
	best.Cost = square(n+1, func(i, j int) float64 {
		least := math.Inf(1)
		for _, t := range types {
			least = min(least, t.Cost[i][j])
		}
		return least
	})
	return best
}

// maxRooms is the most fleet sizes that a problem may have.
const maxRooms = 2_000_000

// addRooms lists the rooms of up to N vehicles.
func (p *Problem) addRooms() error {
	if SameCapacity(p.Instance) {
		for k := range p.N + 1 {
			p.Rooms = append(p.Rooms, k*p.Capacity)
		}
		return nil
	}
	fleets := []fleetSum{{}}
	for _, t := range p.Types {
		// Batches of 1, 2, 4 and so on make up every count.
		for batch, left := 1, t.Count; left > 0; batch = min(2*batch, left) {
			fleets, left = withBatch(fleets, fleetSum{batch * t.Capacity, batch}, p.N), left-batch
			if len(fleets) > maxRooms {
				return Invalid("the capacities of the vehicle types add up in more than %d ways: round them to a coarser unit", maxRooms)
			}
		}
	}
	for _, f := range fleets {
		p.Rooms = append(p.Rooms, f.room)
	}
	if len(p.Rooms) == 1 {
		p.Rooms = append(p.Rooms, p.Capacity) // there is no vehicle, but a goal needs a size
	}
	return nil
}

// fleetSum is a room, and the fewest vehicles that have it.
type fleetSum struct{ room, vehicles int }

// withBatch merges sums, which rise by room, with those that a batch more makes of them.
func withBatch(sums []fleetSum, batch fleetSum, maxVehicles int) []fleetSum {
	merged, next := make([]fleetSum, 0, 2*len(sums)), 0
	for _, s := range sums {
		more := fleetSum{s.room + batch.room, s.vehicles + batch.vehicles}
		if more.vehicles > maxVehicles {
			continue
		}
		for ; next < len(sums) && sums[next].room <= more.room; next++ {
			merged = append(merged, sums[next])
		}
		if last := &merged[len(merged)-1]; last.room == more.room {
			last.vehicles = min(last.vehicles, more.vehicles)
		} else {
			merged = append(merged, more)
		}
	}
	return append(merged, sums[next:]...)
}

// MaxSize returns the largest fleet size.
func (p *Problem) MaxSize() int { return len(p.Rooms) - 1 }

// SizeOf returns the largest fleet size that has no more than a given room.
func (p *Problem) SizeOf(room int) int {
	above, _ := slices.BinarySearch(p.Rooms, room+1)
	return above - 1
}
