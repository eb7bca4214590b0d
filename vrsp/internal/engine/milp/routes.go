package milp

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// customerIsReached is (16).
func (b *builder) customerIsReached() {
	for j := range b.customers {
		b.Equal(label("eq16", j), into(b.x, j), 1)
	}
}

// customerIsLeft is (17).
func (b *builder) customerIsLeft() {
	for i := range b.customers {
		b.Equal(label("eq17", i), lp.Of(b.x[i]...), 1)
	}
}

// secondCustomerJoins is (18).
func (b *builder) secondCustomerJoins() {
	for i, j := range b.pairs {
		b.when(b.x[j][i], label("eq18", i, j), lp.Of(b.v[i][j]).Plus(-1, b.x[0][j]), 0, 1)
	}
}

// customerJoinsSuccessor is (19).
func (b *builder) customerJoinsSuccessor() {
	for i, j := range b.pairs {
		for n := range b.customers {
			if n != i && n != j {
				b.when(b.x[i][n], label("eq19", i, j, n), lp.Of(b.v[i][j]).Plus(-1, b.v[n][j]), 0, 1)
			}
		}
	}
}

// customerHasVehicle is (20).
func (b *builder) customerHasVehicle() {
	for i := range b.customers {
		b.Equal(label("eq20", i), lp.Of(b.v[i]...), 1)
	}
}

// vehicleHoldsPallets is (21), with the capacity of the vehicle's type.
func (b *builder) vehicleHoldsPallets() {
	for j := range b.customers {
		capacity := b.ofVehicle(j, func(t model.Type) float64 { return float64(t.Capacity) })
		b.AtMost(label("eq21", j), b.pallets(j).PlusSum(-1, capacity), 0)
	}
}

// vehicleBearsWeight is not in the paper. It is (21) for the weight.
func (b *builder) vehicleBearsWeight() {
	if math.IsInf(b.WeightCapacity, 1) {
		return
	}
	for j := range b.customers {
		weight := b.carried(j, func(i int) float64 { return b.Weight[i] })
		capacity := b.ofVehicle(j, func(t model.Type) float64 { return t.WeightCapacity })
		b.AtMost(label("weight", j), weight.PlusSum(-1, capacity), 0)
	}
}

// drivingTakesTime is (22) between customers.
func (b *builder) drivingTakesTime() {
	for i, j := range b.pairs {
		m := b.lim.arrival[i].high + b.leg(i, j) - b.lim.arrival[j].low
		b.when(b.x[i][j], label("eq22", i, j), lp.Of(b.t[j]).Plus(-1, b.t[i]), b.leg(i, j), m)
	}
}

// shortLeg is the share of the latest arrival below which a leg is too short
// for (22) to rule a cycle out, given a solver's tolerances.
const shortLeg = 1e-4

// noTimelessCycles is not in the paper. Only (22) forbids a cycle of customers
// without the cross-dock, and it cannot if the cycle takes no time. So along
// legs that take none, each customer has a higher rank than the one before.
func (b *builder) noTimelessCycles() {
	n, ranks := float64(b.N), make([]lp.Var, b.N+1)
	rank := func(i int) lp.Var {
		if ranks[i] == 0 {
			ranks[i] = b.Continuous(label("rank", i), 1, n)
		}
		return ranks[i]
	}
	for i, j := range b.pairs {
		if b.x[i][j] != 0 && b.leg(i, j) <= shortLeg*max(b.lim.arrival[i].high, 1) {
			b.when(b.x[i][j], label("order", i, j), lp.Of(rank(j)).Plus(-1, rank(i)), 1, n)
		}
	}
}

// windows is (23). Hard windows have no et or lt.
func (b *builder) windows() {
	for i := range b.customers {
		b.AtLeast(label("eq23a", i), lp.Of(b.t[i], b.et[i]), b.Earliest[i])
		b.AtMost(label("eq23b", i), lp.Of(b.t[i]).Plus(-1, b.lt[i]), b.Latest[i])
	}
}

// horizon is (22) for the way back, and (24).
func (b *builder) horizon() {
	end := b.N + 1
	back := b.time(label("t", end), unlimited)
	for i := range b.customers {
		m := b.lim.arrival[i].high + b.leg(i, end)
		b.when(b.x[i][end], label("eq22", i, end), lp.Of(back).Plus(-1, b.t[i]), b.leg(i, end), m)
	}
	b.AtMost(label("eq24"), lp.Of(back), b.Horizon)
}
