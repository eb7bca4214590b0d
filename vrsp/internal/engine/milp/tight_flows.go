package milp

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
)

// This file has the tight model's (9)-(11) and (14). What a vehicle draws of a
// product that comes on one load follows from its customers, so only split
// products have flows. No flow has dock indices: the docks only change the time
// of a transfer, which is the new variable tr.

func (b *builder) compactFlows() {
	for l := range b.Loads {
		for i := range b.customers {
			b.link(l, i)
		}
	}
	rho := table[[]flow](b.Loads, b.N+1)
	for p, sources := range b.Sources {
		if len(sources) > 1 {
			b.splitProduct(p)
		}
	}
	for _, f := range b.flows {
		rho[f.load][f.vehicle] = append(rho[f.load][f.vehicle], f)
	}
	for l := range b.Loads {
		b.transferTimes(l, rho[l])
	}
}

// link adds y for a load and a vehicle that may draw from it. If the first
// customer needs the load, y is x_0i itself.
func (b *builder) link(l, i int) {
	if b.facts.needs[i][l] {
		b.y[l][i] = b.x[0][i]
		return
	}
	wanted := false
	for p, units := range b.Supply[l] {
		wanted = wanted || (units > 0 && len(b.ordered(i, p)) > 0)
	}
	if !wanted {
		return
	}
	b.y[l][i] = b.Binary(label("y", l+1, i))
	b.AtMost(label("link", l+1, i), lp.Of(b.y[l][i]).Plus(-1, b.x[0][i]), 0)
	for n := range b.customers {
		if b.facts.needs[n][l] && b.v[n][i] != 0 {
			b.AtLeast(label("needs", l+1, i, n), lp.Of(b.y[l][i]).Plus(-1, b.v[n][i]), 0)
		}
	}
}

// splitProduct adds the flows of a product, with (9), (11) and (14).
func (b *builder) splitProduct(p int) {
	given := make([]lp.Sum, b.Loads)
	for i := range b.customers {
		ordered := b.ordered(i, p)
		if len(ordered) == 0 {
			continue
		}
		most := b.mostCarried(i, func(n int) float64 { return b.Demand[n][p] })
		var received, links lp.Sum
		for _, l := range b.Sources[p] {
			rho := b.Continuous(label("rho", p+1, l+1, i), 0, math.Inf(1))
			b.flows = append(b.flows, flow{p, l, i, rho})
			given[l], received, links = given[l].Plus(1, rho), received.Plus(1, rho), links.Plus(1, b.y[l][i])
			b.AtMost(label("eq11", p+1, l+1, i), lp.Of(rho).Plus(-min(most, b.Supply[l][p]), b.y[l][i]), 0)
		}
		b.Equal(label("eq14", p+1, i), received.PlusSum(-1, ordered), 0)
		for n := range b.customers {
			if b.Demand[n][p] > 0 && b.v[n][i] != 0 {
				b.AtLeast(label("source", p+1, i, n), slices.Clone(links).Plus(-1, b.v[n][i]), 0)
			}
		}
	}
	for _, l := range b.Sources[p] {
		b.gives(p, label("eq9", p+1, l+1), given[l], b.Supply[l][p])
	}
}

// transferTimes bounds each tr of a load by the time at the quickest docks, and
// by the time at each two docks if those are chosen. The M is the difference.
// rho holds the load's flows by vehicle.
func (b *builder) transferTimes(l int, rho [][]flow) {
	tr := make([]lp.Var, b.N+1)
	quickest := b.transferRates(l, func(p int) float64 { return b.facts.quickest[p] })
	for i := range b.customers {
		if b.y[l][i] != 0 {
			tr[i] = b.time(label("tr", l+1, i), unlimited)
			b.transfer[l][i] = lp.Of(tr[i])
			b.AtLeast(label("transfer", l+1, i), lp.Of(tr[i]).PlusSum(-1, b.timeAt(quickest, i, rho[i])), 0)
		}
	}
	for f := range b.InDocks {
		for h := range b.OutDocks {
			here, docks := b.transferRates(l, func(p int) float64 { return b.UnitTime(p, f, h) }), b.noQuicker(l, f, h)
			for i := range b.customers {
				m := b.mostCarried(i, func(n int) float64 { return here.most[n] - quickest.most[n] })
				if tr[i] != 0 && m > 0 && docks != nil {
					sum := lp.Of(tr[i]).PlusSum(-1, b.timeAt(here, i, rho[i])).Plus(m, b.x[0][i]).Plus(-m, b.zOut[i][h])
					b.AtLeast(label("transfer", l+1, i, f+1, h+1), sum.PlusSum(-m, docks), -m)
				}
			}
		}
	}
}

// noQuicker is 1 if load l is at an inbound dock from which nothing on it gets
// to h sooner than from f. It is nil if a dock before f has the same times.
func (b *builder) noQuicker(l, f, h int) lp.Sum {
	var docks lp.Sum
	for g := range b.InDocks {
		quicker, slower := false, false
		for p, units := range b.Supply[l] {
			if units > 0 {
				there, here := b.UnitTime(p, g, h), b.UnitTime(p, f, h)
				quicker, slower = quicker || there < here, slower || there > here
			}
		}
		if g < f && !quicker && !slower {
			return nil
		}
		if !quicker {
			docks = docks.Plus(1, b.zIn[l][g])
		}
	}
	return docks
}

// transferRates holds the transfer times of one load at some docks.
type transferRates struct {
	unit func(product int) float64
	sole []float64 // by customer: for the products that only this load carries
	most []float64 // by customer: if it drew all that it could from this load
}

func (b *builder) transferRates(l int, unit func(product int) float64) transferRates {
	at := transferRates{unit: unit, sole: make([]float64, b.N+1), most: make([]float64, b.N+1)}
	for p, supply := range b.Supply[l] {
		if supply == 0 {
			continue
		}
		for n := range b.customers {
			time := unit(p) * min(b.Demand[n][p], supply)
			at.most[n] += time
			if len(b.Sources[p]) == 1 {
				at.sole[n] += time
			}
		}
	}
	return at
}

// timeAt is the transfer time to vehicle i at some rates.
func (b *builder) timeAt(at transferRates, i int, rho []flow) lp.Sum {
	sum := b.carried(i, func(n int) float64 { return at.sole[n] })
	for _, f := range rho {
		sum = sum.Plus(at.unit(f.product), f.units)
	}
	return sum
}

// mostCarried bounds carried(j, amount) by a fractional knapsack.
func (b *builder) mostCarried(j int, amount func(customer int) float64) float64 {
	var others []int
	for n := range b.customers {
		if n != j && b.v[n][j] != 0 && amount(n) > 0 {
			others = append(others, n)
		}
	}
	slices.SortStableFunc(others, func(m, n int) int {
		return cmp.Compare(amount(n)/float64(b.Pallets[n]), amount(m)/float64(b.Pallets[m]))
	})
	most, room := amount(j), b.Capacity-b.Pallets[j]
	for _, n := range others {
		if b.Pallets[n] > room {
			return most + amount(n)*float64(room)/float64(b.Pallets[n])
		}
		most, room = most+amount(n), room-b.Pallets[n]
	}
	return most
}
