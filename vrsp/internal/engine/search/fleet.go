package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// vehicleTypes is the problem's fleet. A kind is a position in its types; "type" is a word of Go.
type vehicleTypes struct {
	types   []route.Vehicle
	anyType route.Vehicle // can do all that any type can; for estimates
	// mixed says that there is more to a vehicle than what it holds: there are several
	// types, or the one type has a count, a limit, or customers that do not take it.
	mixed bool
}

func newVehicleTypes(p *model.Problem) vehicleTypes {
	f := vehicleTypes{anyType: *route.VehicleOf(p), mixed: len(p.Types) > 1}
	for _, v := range route.Fleet(p) {
		f.types = append(f.types, *v)
		f.mixed = f.mixed || v.Count() < p.N || v.HasLimit()
		for c := 1; c <= p.N; c++ {
			f.mixed = f.mixed || !v.Serves(c)
		}
	}
	return f
}

// excess returns a route's violation of the rules of its type, in pallets.
func (t *tables) excess(kind int, stops []int, fill route.Fill) float64 {
	if t.mixed {
		return t.types[kind].Violation(stops, fill)
	}
	return t.anyType.Excess(fill)
}

// meanLegs returns the cost of each leg with nothing on board. Of several types it
// takes the mean, weighted by how much of the orders each could carry.
func (t *tables) meanLegs() [][]float64 {
	if len(t.types) == 1 {
		return t.anyType.EmptyLegs()
	}
	weights, total := make([]float64, len(t.types)), 0.0
	for kind, v := range t.types {
		weights[kind] = float64(1 + min(v.Count()*v.Capacity(), t.Instance.Pallets()))
		total += weights[kind]
	}
	legs := make([][]float64, t.N+1)
	for from := range legs {
		legs[from] = make([]float64, t.N+1)
		for kind, v := range t.types {
			for to, cost := range v.EmptyLegs()[from] {
				legs[from][to] += cost * (weights[kind] / total)
			}
		}
	}
	return legs
}

// smallestSize returns a lower bound on the fleet size of a plan. It is more than
// any fleet size if there are too few vehicles.
func (t *tables) smallestSize() int {
	if !t.mixed {
		return t.fewest
	}
	count, room, capacity := 0, 0, t.anyType.Capacity()
	for _, v := range t.types {
		if v.Count() > 0 {
			count, room, capacity = count+v.Count(), room+v.Count()*v.Capacity(), min(capacity, v.Capacity())
		}
	}
	if count < t.fewest || room < t.Instance.Pallets() {
		return len(t.Rooms)
	}
	return t.SizeOf(max(t.fewest*capacity, t.Instance.Pallets())-1) + 1
}

// sizeOf returns the fleet size of some tours.
func (t *tables) sizeOf(tours []tour) int {
	room := 0
	for _, tour := range tours {
		room += t.types[tour.kind].Capacity()
	}
	return t.SizeOf(room)
}

// mostVehicles returns a limit on the vehicles of a fleet size. A mixed fleet is limited by its yard instead.
func (t *tables) mostVehicles(size int) int {
	if t.mixed {
		return t.N
	}
	return size
}

// yard is what a solution leaves unused of a mixed fleet. The counts and the limit
// on room are hard constraints: no move takes a vehicle that the yard does not have.
type yard struct {
	types []route.Vehicle
	left  []int // by kind: vehicles
	room  int   // pallets that further vehicles may hold together
}

// reset leaves what some tours do not use of a fleet size.
func (y *yard) reset(t *tables, size int, tours []tour) {
	y.types, y.left, y.room = t.types, y.left[:0], t.Rooms[size]
	for kind := range t.types {
		y.left = append(y.left, t.types[kind].Count())
	}
	for _, tour := range tours {
		y.take(tour.kind)
	}
}

func (y *yard) copy(from *yard) {
	y.types, y.left, y.room = from.types, append(y.left[:0], from.left...), from.room
}

func (y *yard) has(kind int) bool { return y.left[kind] > 0 && y.types[kind].Capacity() <= y.room }

// hasInstead reports whether the yard has one kind in exchange for another.
func (y *yard) hasInstead(kind, old int) bool {
	return y.left[kind] > 0 && y.types[kind].Capacity() <= y.room+y.types[old].Capacity()
}

func (y *yard) take(kind int) {
	y.left[kind]--
	y.room -= y.types[kind].Capacity()
}

func (y *yard) putBack(kind int) {
	y.left[kind]++
	y.room += y.types[kind].Capacity()
}

// overdrawn reports whether more has been taken than there was.
func (y *yard) overdrawn() bool { return y.room < 0 || slices.Min(y.left) < 0 }

// draw returns a random kind that the yard has, or noKind.
func (y *yard) draw(r *rng) int {
	drawn, seen := noKind, 0
	for kind := range y.left {
		if y.has(kind) {
			seen++
			if r.oneIn(seen) {
				drawn = kind
			}
		}
	}
	return drawn
}

// noKind stands for no vehicle.
const noKind = -1
