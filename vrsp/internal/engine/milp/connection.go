package milp

import "github.com/crossdock/crossdock/vrsp/internal/lp"

// flowSums holds the sums of ρ that the constraints use.
type flowSums struct {
	leaving  [][][]lp.Sum // by product, load and inbound dock
	atDock   [][]lp.Sum   // by vehicle and outbound dock
	between  [][]lp.Sum   // by load and vehicle
	received [][]lp.Sum   // by product and vehicle
}

// flowVariables adds y, and ρ for every product, load, vehicle and two docks.
func (b *builder) flowVariables() *flowSums {
	s := &flowSums{
		atDock:   table[lp.Sum](b.N+1, b.OutDocks),
		between:  table[lp.Sum](b.Loads, b.N+1),
		received: table[lp.Sum](b.Products, b.N+1),
	}
	for range b.Products {
		s.leaving = append(s.leaving, table[lp.Sum](b.Loads, b.InDocks))
	}
	for l := range b.Loads {
		for i := range b.customers {
			b.y[l][i] = b.Binary(label("y", l+1, i))
			for p := range b.Products {
				b.flowsByDock(s, p, l, i)
			}
		}
	}
	return s
}

func (b *builder) flowsByDock(s *flowSums, p, l, i int) {
	for f := range b.InDocks {
		for h := range b.OutDocks {
			rho := b.Continuous(label("rho", p+1, l+1, f+1, i, h+1), unlimited.low, unlimited.high)
			b.flows = append(b.flows, flow{p, l, i, rho})
			b.transfer[l][i] = b.transfer[l][i].Plus(b.UnitTime(p, f, h), rho)
			for _, sum := range []*lp.Sum{&s.leaving[p][l][f], &s.atDock[i][h], &s.between[l][i], &s.received[p][i]} {
				*sum = sum.Plus(1, rho)
			}
		}
	}
}

// loadIsEmptied is (9).
func (b *builder) loadIsEmptied(s *flowSums) {
	for p := range b.Products {
		for l := range b.Loads {
			for f := range b.InDocks {
				b.gives(p, label("eq9", p+1, l+1, f+1), s.leaving[p][l][f].Plus(-b.Supply[l][p], b.zIn[l][f]), 0)
			}
		}
	}
}

// gives adds a row of (9), which for a product in surplus is only a limit.
func (b *builder) gives(product int, name lp.Name, sum lp.Sum, supply float64) {
	if b.spare[product] {
		b.AtMost(name, sum, supply)
	} else {
		b.Equal(name, sum, supply)
	}
}

// goodsGoToVehiclesDock is (10).
func (b *builder) goodsGoToVehiclesDock(s *flowSums) {
	goods := total(b.Supply...)
	for i := range b.customers {
		for h := range b.OutDocks {
			b.AtMost(label("eq10", i, h+1), s.atDock[i][h].Plus(-goods, b.zOut[i][h]), 0)
		}
	}
}

// flowNeedsLink is (11).
func (b *builder) flowNeedsLink(s *flowSums) {
	for l := range b.Loads {
		for i := range b.customers {
			b.AtMost(label("eq11", l+1, i), s.between[l][i].Plus(-total(b.Supply[l]), b.y[l][i]), 0)
		}
	}
}

// vehicleWaitsForGoods is (12).
func (b *builder) vehicleWaitsForGoods() {
	for l := range b.Loads {
		for i := range b.customers {
			sum := lp.Of(b.rt[i]).Plus(-1, b.ut[l]).PlusSum(-1, b.transfer[l][i])
			b.when(b.y[l][i], label("eq12", l+1, i), sum, 0, b.lim.unloaded[l]-b.lim.ready[i].low)
		}
	}
}

// firstArrival is (13).
func (b *builder) firstArrival() {
	for i := range b.customers {
		m := b.lim.departure[i].high + b.Time[0][i] - b.lim.arrival[i].low
		b.when(b.x[0][i], label("eq13", i), lp.Of(b.t[i]).Plus(-1, b.dt[i]), b.Time[0][i], m)
	}
}

// vehicleGetsOrders is (14).
func (b *builder) vehicleGetsOrders(s *flowSums) {
	for p := range b.Products {
		for i := range b.customers {
			b.Equal(label("eq14", p+1, i), s.received[p][i].PlusSum(-1, b.ordered(i, p)), 0)
		}
	}
}

// loadingTakesTime is (15).
func (b *builder) loadingTakesTime() {
	for i := range b.customers {
		sum := lp.Of(b.dt[i]).Plus(-1, b.rt[i]).PlusSum(-b.LoadingTime, b.pallets(i))
		b.when(b.x[0][i], label("eq15", i), sum, 0, b.lim.ready[i].high-b.lim.departure[i].low)
	}
}

func total(rows ...[]float64) float64 {
	sum := 0.0
	for _, row := range rows {
		for _, x := range row {
			sum += x
		}
	}
	return sum
}
