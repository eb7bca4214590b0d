package milp

import "github.com/crossdock/crossdock/vrsp/internal/lp"

// In the paper, rt_i and dt_i mean something only if i is the first on its
// route, so an M switches their constraints off. Here they belong to the vehicle
// that i is on, wherever in the route, and most of those Ms go.

// withFirst is the sum of an amount over i and the first customer of its route,
// if that is another, and 0 if it is i.
func (b *builder) withFirst(i int, amount func(customer int) float64) lp.Sum {
	var sum lp.Sum
	for j := range b.customers {
		if j != i {
			sum = sum.Plus(amount(i)+amount(j), b.v[i][j])
		}
	}
	return sum
}

// everyoneWaitsForGoods is (12). It needs no M if the customer needs the load.
func (b *builder) everyoneWaitsForGoods() {
	for l := range b.Loads {
		for i := range b.customers {
			moving := b.withFirst(i, func(n int) float64 { return b.facts.moving[n][l] }).PlusSum(1, b.transfer[l][i])
			if b.facts.needs[i][l] {
				b.AtLeast(label("eq12", l+1, i), lp.Of(b.rt[i]).Plus(-1, b.ut[l]).PlusSum(-1, moving), 0)
				continue
			}
			draws := lp.Of(b.y[l][i])
			for j := range b.customers {
				if b.facts.needs[j][l] {
					draws = draws.Plus(1, b.v[i][j])
				}
			}
			if len(draws) == 0 {
				continue
			}
			soonest := b.lim.ready[i].low
			m := max(0, b.lim.unloaded[l]-soonest)
			b.AtLeast(label("eq12", l+1, i), lp.Of(b.rt[i]).Plus(-1, b.ut[l]).PlusSum(-1, moving).PlusSum(-m, draws), -m)
			b.AtLeast(label("soonest", l+1, i), lp.Of(b.rt[i]).PlusSum(-1, moving).PlusSum(soonest-b.soonestEnd(l), draws), soonest)
		}
	}
}

// everyoneIsDrivenTo is (13): each arc into a customer has a least time since
// the departure.
func (b *builder) everyoneIsDrivenTo() {
	for j := range b.customers {
		sum := lp.Of(b.t[j]).Plus(-1, b.dt[j])
		for i, arcs := range b.x {
			sum = sum.Plus(-(b.facts.out[i] + b.leg(i, j)), arcs[j])
		}
		b.AtLeast(label("eq13", j), sum, 0)
	}
}

// everyoneIsLoaded is (15).
func (b *builder) everyoneIsLoaded() {
	for i := range b.customers {
		loading := b.withFirst(i, b.loading).PlusSum(b.LoadingTime, b.pallets(i))
		b.AtLeast(label("eq15", i), lp.Of(b.dt[i]).Plus(-1, b.rt[i]).PlusSum(-1, loading), 0)
	}
}

// everyoneIsBackInTime is (24): each arc out of a customer has a least time
// until the return.
func (b *builder) everyoneIsBackInTime() {
	for i := range b.customers {
		sum := lp.Of(b.t[i])
		for j, x := range b.x[i] {
			sum = sum.Plus(b.leg(i, j)+b.facts.back[j], x)
		}
		b.AtMost(label("eq24", i), sum, b.Horizon)
	}
}
