package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// This file turns the master's duals into prices, finds the trips that are
// cheapest at those prices, and works out the bound that they prove.

// readPrices takes the duals, and gives each the sign that validity needs.
func (m *master) readPrices() {
	dual := m.lp.Dual
	total := 0.0
	for c := 1; c <= m.N; c++ {
		m.worth[c], m.hurry[c] = dual[c-1], max(0, -dual[m.leaveRow+c-1]/m.timeUnit)
		total += m.hurry[c]
	}
	if total > m.OperatingCost {
		for c := range m.hurry {
			m.hurry[c] *= m.OperatingCost / total
		}
	}
	for period := range m.dock.periods {
		if m.dock.price[period] = -dual[m.dockRow+period]; m.dock.price[period] < smallDual*m.costUnit {
			m.dock.price[period] = 0
		}
	}
	m.dock.update()
	m.hire = max(0, -dual[m.fleetRow])
}

// vehicle returns when a group can leave in the region, and at what prices. If
// the region has no such vehicle, it can never leave.
func (m *master) vehicle(g int) vehicle {
	members, release := m.Members(g), m.groups[g].release
	for _, end := range m.region.ends {
		if transfer := m.transfer(members, end.load); transfer != unused && end.time+transfer > release {
			release = end.time + transfer
		}
	}
	v := vehicle{
		last: lenient(m.region.lastFinish), late: m.region.firstFinish,
		loading: m.loading(m.Cargoes[g].Pallets), changeover: m.Changeover,
	}
	v.first = (release + v.loading) * (1 - rounding)
	for _, p := range m.region.pairs {
		if !p.allows(members) {
			v.first = inf
		}
	}
	for _, c := range members {
		v.rate += m.hurry[c]
	}
	return v
}

// priceGroup offers a group's best trip if its reduced cost is below the cutoff.
func (m *master) priceGroup(g int, worth, cutoff float64) {
	v := m.vehicle(g)
	worth += m.groups[g].rebate
	limit := worth - m.hire + cutoff
	best := offer{trip{group: int32(g), order: -1}, limit}
	orders := m.ordersOf(g)
	for i := range orders {
		if departure, cost := m.dock.bestDeparture(&orders[i].Curve, &v, best.reduced); cost < best.reduced {
			best.order, best.departure, best.reduced = int32(i), departure, cost
		}
	}
	if best.order >= 0 {
		best.reduced += m.hire - worth
		m.offers = append(m.offers, best)
	}
}

func (m *master) priceCore(cutoff float64) {
	m.offers = m.offers[:0]
	for _, g := range m.core {
		worth := 0.0
		for _, c := range m.Members(int(g)) {
			worth += m.worth[c]
		}
		if m.groups[g].floor+m.hire-worth < cutoff {
			m.priceGroup(int(g), worth, cutoff)
		}
	}
}

// priceAll returns a reduced cost that no trip is below, unless the context ends.
func (m *master) priceAll(ctx context.Context) (least float64, complete bool) {
	m.offers = m.offers[:0]
	cutoff := -10 * smallDual * m.costUnit
	for g := 1; g < len(m.groups); g++ {
		gr := &m.groups[g]
		worth := m.groupWorth[m.Cargoes[g].Parent] + m.worth[m.Last(g)]
		if m.groupWorth[g] = worth; gr.floor+m.hire-worth < cutoff {
			m.priceGroup(g, worth, cutoff)
			if len(m.offers) >= 4*m.mostOffers() {
				m.keepBestOffers()
				cutoff = m.offers[len(m.offers)-1].reduced
			}
		}
		if g%4096 == 0 && ctx.Err() != nil {
			return 0, false
		}
	}
	least = cutoff
	for _, o := range m.offers {
		least = min(least, o.reduced)
	}
	return least, true
}

func (m *master) mostOffers() int { return 20 + m.N }

func (m *master) keepBestOffers() {
	if most := m.mostOffers(); len(m.offers) > most {
		slices.SortFunc(m.offers, func(a, b offer) int { return cmp.Compare(a.reduced, b.reduced) })
		m.offers = m.offers[:most]
	}
}

// prove returns the Lagrangian bound of the prices, given the least reduced
// cost of a trip. It holds whatever the prices are.
func (m *master) prove(least float64) line {
	first := m.region.firstFinish
	_, finish := m.dock.bestFinish(m.limits, first, max(first, m.region.lastFinish), max(0, m.OperatingCost-floats.Sum(m.hurry)))
	ln := line{base: m.OperatingCost*first + finish, slope: m.hire - least}
	ln.size = m.OperatingCost*first + float64(m.docks+m.N)*m.dock.until(inf)
	for _, worth := range m.worth {
		ln.base, ln.size = ln.base+worth, ln.size+math.Abs(worth)
	}
	if total := ln.base + ln.size + ln.slope + floats.Sum(m.hurry); math.IsNaN(total) || math.IsInf(total, 0) {
		return line{}
	}
	return ln
}
