package milp

import "github.com/crossdock/crossdock/vrsp/internal/lp"

// loadHasDock is (1).
func (b *builder) loadHasDock() {
	for l := range b.Loads {
		b.Equal(label("eq1", l+1), lp.Of(b.zIn[l]...), 1)
	}
}

// loadsAreOrdered is (2).
func (b *builder) loadsAreOrdered() {
	for m := range b.Loads {
		for l := range m {
			for f := range b.InDocks {
				sum := lp.Of(b.wIn[l][m], b.wIn[m][l]).Plus(-1, b.zIn[l][f]).Plus(-1, b.zIn[m][f])
				b.AtLeast(label("eq2", l+1, m+1, f+1), sum, -1)
			}
		}
	}
}

// unloadingTakesTime is (3), counted from the load's arrival.
func (b *builder) unloadingTakesTime() {
	for l := range b.Loads {
		b.AtLeast(label("eq3", l+1), lp.Of(b.ut[l]), b.soonestEnd(l))
	}
}

// loadWaitsForLoad is (4).
func (b *builder) loadWaitsForLoad() {
	for l := range b.Loads {
		for m, before := range b.wIn[l] {
			b.when(before, label("eq4", l+1, m+1), lp.Of(b.ut[m]).Plus(-1, b.ut[l]), b.Unloading[m], b.lim.unloaded[l]-b.Arrival[m])
		}
	}
}

// vehicleHasDock is (5).
func (b *builder) vehicleHasDock() {
	for i := range b.customers {
		b.Equal(label("eq5", i), lp.Of(b.zOut[i]...).Plus(-1, b.x[0][i]), 0)
	}
}

// vehiclesAreOrdered is (6).
func (b *builder) vehiclesAreOrdered() {
	for j := range b.customers {
		for i := 1; i < j; i++ {
			for h := range b.OutDocks {
				sum := lp.Of(b.wOut[i][j], b.wOut[j][i]).Plus(-1, b.zOut[i][h]).Plus(-1, b.zOut[j][h])
				b.AtLeast(label("eq6", i, j, h+1), sum, -1)
			}
		}
	}
}

// lastDeparture is (7).
func (b *builder) lastDeparture() {
	for i := range b.customers {
		b.AtLeast(label("eq7", i), lp.Of(b.dtMax).Plus(-1, b.dt[i]), 0)
	}
}

// vehicleWaitsForVehicle is (8), with the sum over n ≠ j.
func (b *builder) vehicleWaitsForVehicle() {
	for i, j := range b.pairs {
		sum := lp.Of(b.dt[j]).Plus(-1, b.dt[i]).PlusSum(-b.LoadingTime, b.pallets(j))
		m := b.lim.departure[i].high + b.Changeover - b.lim.ready[j].low
		b.when(b.wOut[i][j], label("eq8", i, j), sum, b.Changeover, m)
	}
}
