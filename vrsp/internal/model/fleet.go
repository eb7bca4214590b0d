package model

import (
	"cmp"
	"slices"
)

// VehicleType is one kind of vehicle in a mixed fleet. Each vehicle makes one trip.
type VehicleType struct {
	Name     string `json:"name"`            // required, and unlike that of any other type
	Capacity int    `json:"capacity"`        // pallets that it holds
	Count    *int   `json:"count,omitempty"` // how many there are; nil for no limit

	// FixedCost is paid for each one that is used, on top of Settings.VehicleCost.
	FixedCost float64 `json:"fixed_cost,omitempty"`
	// TravelFactor multiplies its travel cost, but not its travel time; nil for 1.
	TravelFactor *float64 `json:"travel_factor,omitempty"`
	// WeightCapacity is the most that its orders may weigh; 0 for that of the instance.
	WeightCapacity float64 `json:"weight_capacity,omitempty"`
	// Emissions are its CO₂ factors; nil for those of the instance. It is full when
	// its own capacity is on board.
	Emissions *Emissions `json:"emissions,omitempty"`
	// MaxWork limits its driving plus its service times; 0 for no limit. Waiting does not count.
	MaxWork float64 `json:"max_work,omitempty"`
	// MaxDistance is its range, in km; 0 for no limit. Where the instance has no
	// distances, travel time stands in.
	MaxDistance float64 `json:"max_distance,omitempty"`
}

// TypesOf returns the vehicle types of an instance, with its own weight capacity and
// emissions where a type has none. Without a Fleet there is one type, which has no name.
func TypesOf(in *Instance) []VehicleType {
	types := slices.Clone(in.Fleet)
	if len(types) == 0 {
		types = []VehicleType{{Capacity: in.Capacity}}
	}
	for i := range types {
		t := &types[i]
		t.WeightCapacity, t.Emissions = cmp.Or(t.WeightCapacity, in.WeightCapacity), cmp.Or(t.Emissions, in.Emissions)
	}
	return types
}

// TypeOf returns the type, as in TypesOf, of a route of a checked plan.
func TypeOf(in *Instance, r Route) VehicleType { return TypesOf(in)[max(r.Type, 1)-1] }

// LargestCapacity returns the pallets that the largest vehicle type holds.
func LargestCapacity(in *Instance) int {
	largest := in.Capacity
	for _, t := range in.Fleet {
		largest = max(largest, t.Capacity)
	}
	return largest
}

// SameCapacity reports whether all vehicles hold as many pallets. The room of a plan
// is then its number of vehicles times that capacity.
func SameCapacity(in *Instance) bool {
	return !slices.ContainsFunc(in.Fleet, func(t VehicleType) bool { return t.Capacity != in.Fleet[0].Capacity })
}

// HasEmissions reports whether every vehicle type has CO₂ factors.
func HasEmissions(in *Instance) bool {
	return !slices.ContainsFunc(TypesOf(in), func(t VehicleType) bool { return t.Emissions == nil })
}

// Room returns the pallets that the vehicles of some routes of a checked plan hold together.
func Room(in *Instance, routes ...Route) int {
	if len(in.Fleet) == 0 {
		return len(routes) * in.Capacity
	}
	room := 0
	for _, r := range routes {
		room += in.Fleet[r.Type-1].Capacity
	}
	return room
}

// Admits reports whether a vehicle type may serve a customer.
func Admits(c Customer, t VehicleType) bool {
	return len(c.VehicleTypes) == 0 || slices.Contains(c.VehicleTypes, t.Name)
}

// CloneFleet returns a copy that shares no memory with the fleet.
func CloneFleet(fleet []VehicleType) []VehicleType {
	out := slices.Clone(fleet)
	for i := range out {
		t := &out[i]
		t.Count, t.TravelFactor, t.Emissions = clonePointer(t.Count), clonePointer(t.TravelFactor), clonePointer(t.Emissions)
	}
	return out
}
