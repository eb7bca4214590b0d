package relax

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// setFleet notes the types of vehicle, the distances that their ranges and their CO₂
// depend on, and how much room a number of them can have.
func (p *Relaxation) setFleet() {
	p.Fleet = route.Fleet(p.Problem)
	p.distanceOut, p.distanceBack = route.Nearest(p.Problem)
	var capacities []int
	for _, v := range p.Fleet {
		capacities = append(capacities, slices.Repeat([]int{v.Capacity()}, v.Count())...)
	}
	slices.Sort(capacities)
	p.leastRoom, p.mostRoom = []int{0}, []int{0}
	for n := range min(len(capacities), p.N) {
		p.leastRoom = append(p.leastRoom, p.leastRoom[n]+capacities[n])
		p.mostRoom = append(p.mostRoom, p.mostRoom[n]+capacities[len(capacities)-1-n])
	}
}

// Vehicles returns the range of the number of vehicles in a plan of exactly one fleet
// size. The range is empty if the fleet has no such vehicles.
func (p *Relaxation) Vehicles(size int) (fewest, most int) {
	fewest, _ = slices.BinarySearch(p.mostRoom, p.Rooms[size])
	tooMany, _ := slices.BinarySearch(p.leastRoom, p.Rooms[size]+1)
	return fewest, tooMany - 1
}

// Room returns the room of a fleet size, counted in vehicles of the largest type.
func (p *Relaxation) Room(size int) float64 { return p.InLargest(p.Rooms[size]) }

// InLargest counts pallets in vehicles of the largest type.
func (p *Relaxation) InLargest(pallets int) float64 {
	return float64(pallets) / float64(p.AnyType.Capacity())
}

// Haul returns the least that some pallets add to the cost of the legs from the
// cross-dock to a customer, by being on board.
func (p *Relaxation) Haul(v *route.Vehicle, customer, pallets int) float64 {
	return v.Haul(pallets, p.distanceOut[customer])
}

// CanReach reports whether a vehicle can get to a customer, and then still use so
// much of its limits on work and range.
func (p *Relaxation) CanReach(v *route.Vehicle, customer int, rest route.Usage) bool {
	least := rest.Plus(route.Usage{Work: p.TimeOut[customer], Distance: p.distanceOut[customer]})
	return LowUsage(least).Within(v.Limit())
}

// LowUsage is Low for both parts of a usage.
func LowUsage(u route.Usage) route.Usage {
	return route.Usage{Work: Low(u.Work), Distance: Low(u.Distance)}
}

// Takes reports whether nothing plain keeps a type of vehicle from serving a customer:
// the customer allows it, the order fits, and it can get there and back.
func (p *Relaxation) Takes(v *route.Vehicle, c int) bool {
	back := route.Usage{Work: p.Service[c] + p.TimeBack[c], Distance: p.distanceBack[c]}
	return v.Count() > 0 && v.Serves(c) && v.Fits(route.FillOf(p.Problem, c)) && p.CanReach(v, c, back)
}
