package milp

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Objective is what one solve minimises, with the limits that go with it.
type Objective struct {
	cost, idleness float64 // the weights of (25) and of (28)
	budget         float64 // the most that (25) may be
	size           int     // the largest fleet size, a position in Problem.Rooms
}

// Cost is (25), with at most that fleet size.
func Cost(size int) Objective {
	return Objective{cost: 1, budget: math.Inf(1), size: size}
}

// Weighted is (26).
func Weighted(alpha, eta float64) Objective {
	return Objective{cost: 1 - alpha, idleness: alpha * eta, budget: math.Inf(1), size: math.MaxInt}
}

// Within is (28) under (29), whose right-hand side is the budget.
func Within(budget float64) Objective {
	return Objective{idleness: 1, budget: budget, size: math.MaxInt}
}

// objective sets (25), (26) or (28), and adds (29) and the limit on the fleet.
func (b *builder) objective(o Objective) {
	cost := b.cost()
	b.Minimise(lp.Of().PlusSum(o.cost, cost))
	if o.idleness > 0 {
		b.Minimise(lp.Of().PlusSum(o.idleness, b.idleness()))
	}
	b.AtMost(label("eq29"), cost, o.budget)
	switch {
	case o.size >= b.MaxSize():
	case model.SameCapacity(b.Instance):
		b.AtMost(label("fleet_limit"), b.fleet(), float64(o.size))
	default:
		b.AtMost(label("room_limit"), b.room(1), float64(b.Rooms[o.size]))
	}
}

// cost is (25), and so (27). The fixed cost of a vehicle is part of its first leg's.
func (b *builder) cost() lp.Sum {
	sum := lp.Of().Plus(b.OperatingCost, b.dtMax)
	for k, xk := range b.xk {
		for i, j := range arcsOf(xk) {
			sum = sum.Plus(b.Types[k].Cost[i][b.place(j)], xk[i][j])
		}
	}
	for i := range b.customers {
		sum = sum.Plus(b.EarlyPrice[i], b.et[i]).Plus(b.LatePrice[i], b.lt[i])
	}
	return sum.PlusSum(1, b.palletsEmit())
}

// idleness is (28): the room less the pallets, over the largest capacity.
func (b *builder) idleness() lp.Sum {
	capacity := float64(b.Capacity)
	if b.has(fleetBound) {
		// Every pallet is on some vehicle. Formats differ on constants in an
		// objective, so a fixed variable carries this one.
		return b.room(b.Capacity).Plus(-float64(b.Instance.Pallets())/capacity, b.Continuous(label("one"), 1, 1))
	}
	sum := b.room(b.Capacity)
	for j := range b.customers {
		sum = sum.PlusSum(-1/capacity, b.pallets(j))
	}
	return sum
}

// fleet is the number of vehicles.
func (b *builder) fleet() lp.Sum { return lp.Of(b.x[0]...) }
