package milp

import "github.com/crossdock/crossdock/vrsp/internal/lp"

// This file has the price on CO₂, which is not in the paper. What an empty vehicle
// emits is in the cost of its arcs. What its pallets add needs their flow along the
// arcs, as in Xiao, Zhao, Kaku and Xu, "Development of a fuel consumption optimization
// model for the capacitated vehicle routing problem", 2012.

// onBoardVariables adds that flow for each type that emits more when it is full. A
// vehicle comes back empty, so the arcs to the cross-dock have none.
func (b *builder) onBoardVariables() {
	b.onBoard = make([][][]lp.Var, len(b.Types))
	for k, t := range b.Types {
		if t.PalletCost == 0 {
			continue
		}
		b.onBoard[k] = table[lp.Var](b.N+1, b.N+2)
		for i, j := range arcsOf(b.xk[k]) {
			if j <= b.N {
				b.onBoard[k][i][j] = b.Continuous(label("q", i, j, k+1), unlimited.low, unlimited.high)
			}
		}
	}
}

// palletsAreDelivered says that a vehicle leaves a customer lighter by its order.
func (b *builder) palletsAreDelivered() {
	for k, q := range b.onBoard {
		if q == nil {
			continue
		}
		for i := range b.customers {
			left := into(q, i).PlusSum(-1, lp.Of(q[i]...))
			b.Equal(label("delivered", i, k+1), left.PlusSum(-b.inPalletUnits(b.Pallets[i]), into(b.xk[k], i)), 0)
		}
	}
}

// palletsNeedArc allows pallets only on an arc that the type drives, and no more
// than can be left after the customer that it comes from.
func (b *builder) palletsNeedArc() {
	pallets := b.Instance.Pallets()
	for k, q := range b.onBoard {
		for i, j := range arcsOf(q) {
			most := max(0, min(b.Types[k].Capacity, pallets)-b.Pallets[i])
			b.AtMost(label("q_most", i, j, k+1), lp.Of(q[i][j]).Plus(-b.inPalletUnits(most), b.xk[k][i][j]), 0)
		}
	}
}

// nextOrderIsOnBoard is a valid inequality: an arc carries the order that it leads to.
func (b *builder) nextOrderIsOnBoard() {
	for k, q := range b.onBoard {
		for i, j := range arcsOf(q) {
			b.AtLeast(label("q_least", i, j, k+1), lp.Of(q[i][j]).Plus(-b.inPalletUnits(b.Pallets[j]), b.xk[k][i][j]), 0)
		}
	}
}

// palletsEmit is the term of (25) for the CO₂ that the pallets on board add.
func (b *builder) palletsEmit() lp.Sum {
	var sum lp.Sum
	for k, q := range b.onBoard {
		for i, j := range arcsOf(q) {
			sum = sum.Plus(b.Types[k].PalletCost*b.Distance[i][j], q[i][j])
		}
	}
	return sum
}

func (d *data) inPalletUnits(pallets int) float64 { return float64(pallets) / d.units.pallets }
