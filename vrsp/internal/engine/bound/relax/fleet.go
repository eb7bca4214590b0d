package relax

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// setFleet notes the types of vehicle, and how much room a number of them can have.
func (p *Relaxation) setFleet() {
	p.Fleet = route.Fleet(p.Problem)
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
