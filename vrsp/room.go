package vrsp

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// This file converts between vehicles and room, the pallets that they hold together.

// mixed reports whether an instance has vehicles of several capacities. The number
// of vehicles then does not tell the room.
func mixed(in *Instance) bool { return in != nil && !model.SameCapacity(in) }

// unitOfIdleness returns the room that counts as one vehicle: that of the largest type.
func unitOfIdleness(in *Instance) int {
	if in == nil {
		return 1 // a front made by hand, of points alone
	}
	return max(1, model.LargestCapacity(in))
}

func idleness(in *Instance, room int) float64 {
	if in == nil {
		return float64(room)
	}
	return float64(room-in.Pallets()) / float64(unitOfIdleness(in))
}

// largestFirst returns the vehicle types by falling capacity.
func largestFirst(in *Instance) []VehicleType {
	return slices.SortedStableFunc(slices.Values(in.Fleet), func(a, b VehicleType) int { return cmp.Compare(b.Capacity, a.Capacity) })
}

// mostRoom returns a room that no plan with so many vehicles exceeds.
func mostRoom(in *Instance, vehicles int) int {
	unit := unitOfIdleness(in)
	vehicles = max(0, min(vehicles, math.MaxInt/unit))
	if !mixed(in) {
		return vehicles * unit
	}
	room := 0
	for _, t := range largestFirst(in) {
		sent := min(vehicles, *cmp.Or(t.Count, &vehicles))
		room, vehicles = room+sent*t.Capacity, vehicles-sent
	}
	return room
}

// fewestVehicles returns a number of vehicles that every plan with so much room has.
func fewestVehicles(in *Instance, room int) int {
	vehicles := room / unitOfIdleness(in)
	for vehicles < len(in.Customers) && mostRoom(in, vehicles) < room {
		vehicles++
	}
	return vehicles
}

// room is Room, also for a point that was written by hand without it.
func (p Point) room() int { return p.roomIn(p.Instance) }

func (p Point) roomIn(in *Instance) int {
	var routes []Route
	if p.Plan != nil {
		routes = p.Plan.Routes
	}
	switch {
	case !mixed(in):
		return cmp.Or(p.Vehicles, len(routes)) * unitOfIdleness(in)
	case p.Room == 0 && knowsTypes(in, routes):
		return model.Room(in, routes...)
	}
	return p.Room
}

// knowsTypes reports whether the instance has the vehicle type of every route.
func knowsTypes(in *Instance, routes []Route) bool {
	return !slices.ContainsFunc(routes, func(r Route) bool {
		return r.Type < min(1, len(in.Fleet)) || r.Type > max(1, len(in.Fleet))
	})
}

// Fleet counts the plan's vehicles by the name of their type, and leaves out the
// types that it does not use. It is nil unless the instance has a Fleet.
func (p Point) Fleet() map[string]int {
	if p.Plan == nil || p.Instance == nil || len(p.Instance.Fleet) == 0 || !knowsTypes(p.Instance, p.Plan.Routes) {
		return nil
	}
	counts := map[string]int{}
	for _, r := range p.Plan.Routes {
		counts[p.Instance.Fleet[r.Type-1].Name]++
	}
	return counts
}

// sizeWithin returns the largest fleet size of a problem within a limit on room.
func sizeWithin(p *model.Problem, room int) int { return p.SizeOf(min(room, p.Rooms[p.MaxSize()])) }

func (p Point) describeMix() string {
	if p.Instance == nil {
		return ""
	}
	return model.DescribeMix(p.Instance, p.Fleet())
}
