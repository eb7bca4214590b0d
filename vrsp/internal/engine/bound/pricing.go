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

// pricer searches all trips. It offers the master some of the cheapest, and
// returns a reduced cost that none is below, unless it has to give up.
type pricer interface {
	price(ctx context.Context, m *master) (least float64, complete bool)
}

// readPrices takes the duals, and gives each the sign that validity needs.
func (m *master) readPrices() {
	dual := m.lp.Dual
	price := func(row int) float64 {
		if -dual[row] < smallDual*m.costUnit {
			return 0
		}
		return -dual[row]
	}
	copy(m.worth[1:], dual)
	for row := m.leaveRow; row < m.dockRow; row++ {
		m.hurry[1+row-m.leaveRow] = price(row) / m.timeUnit
	}
	if total := floats.Sum(m.hurry); total > m.OperatingCost {
		floats.Scale(m.OperatingCost/total, m.hurry)
	}
	for period := range m.dock.price {
		m.dock.price[period] = price(m.dockRow + period)
	}
	m.dock.update()
	m.hire, m.cutPrice = price(m.fleetRow), m.cutPrice[:0]
	for i := range m.cuts {
		m.cutPrice = append(m.cutPrice, price(m.cutRow+i))
	}
}

// negligible returns the reduced cost from which on no trip is looked for.
func (m *master) negligible() float64 { return -10 * smallDual * m.costUnit }

// closeEnough reports whether trips at a reduced cost would gain too little.
func (m *master) closeEnough(reduced float64) bool {
	return -reduced*m.vehicles() <= closeBound*m.costUnit
}

// released returns when the goods of some customers are ready in the region, but
// no sooner than a time.
func (m *master) released(stops []int, release float64) float64 {
	for _, end := range m.region.ends {
		if transfer := m.lead(stops, end.load); transfer != unused && end.time+transfer > release {
			release = end.time + transfer
		}
	}
	return release
}

// lead returns the time from the end of a load to the loading of a vehicle, or
// unused. The labeller counts only the longest of its customers' transfers.
func (m *master) lead(stops []int, load int) float64 {
	if m.listed {
		return m.transfer(stops, load)
	}
	longest := float64(unused)
	for _, c := range stops {
		if t := m.transfers[c][load]; t > longest {
			longest = t
		}
	}
	return longest
}

// vehicleFrom returns a vehicle that is in no hurry.
func (m *master) vehicleFrom(release float64, pallets int) vehicle {
	return vehicle{
		first: m.leaves(release, pallets), last: lenient(m.region.lastFinish), late: m.region.firstFinish,
		loading: m.loading(pallets), changeover: m.Changeover,
	}
}

// vehicle returns when a tour can leave in the region, and at what prices. If
// the region has no such vehicle, it can never leave.
func (m *master) vehicle(t *tour) vehicle {
	v := m.vehicleFrom(m.released(t.stops, t.release), t.pallets)
	for _, p := range m.region.pairs {
		if !p.allows(t.stops) {
			v.first = inf
		}
	}
	for _, c := range t.stops {
		v.rate += m.hurry[c]
	}
	return v
}

// priceTour offers a tour's best trip if its reduced cost is below the cutoff.
func (m *master) priceTour(t *tour, cutoff float64) {
	worth := -m.hire
	for _, c := range t.stops {
		worth += m.worth[c]
	}
	for i, price := range m.cutPrice {
		if t.Base-worth >= cutoff {
			break
		}
		if price > 0 {
			worth -= price * m.cuts[i].count(t.stops)
		}
	}
	if t.Base-worth >= cutoff || t.MinTimeWarp > 0 {
		return
	}
	v := m.vehicle(t)
	if departure, cost := m.dock.bestDeparture(&t.Curve, &v, worth+cutoff); cost < worth+cutoff {
		m.offers = append(m.offers, offer{trip{tour: t, departure: departure}, cost - worth})
	}
}

func (m *master) priceCore(cutoff float64) {
	m.offers = m.offers[:0]
	for _, t := range m.core {
		m.priceTour(t, cutoff)
	}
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
	last := max(first, m.region.lastFinish)
	_, finish := m.dock.bestFinish(m.limits, first, last, max(0, m.OperatingCost-floats.Sum(m.hurry)))
	ln := line{base: m.OperatingCost*first + finish, slope: m.hire - least}
	ln.size = m.OperatingCost*first + float64(m.docks+m.N)*m.dock.until(last+m.Changeover)
	for _, worth := range m.worth {
		ln.base, ln.size = ln.base+worth, ln.size+math.Abs(worth)
	}
	for i, price := range m.cutPrice {
		ln.base, ln.size = ln.base-price*m.cuts[i].limit, ln.size+price*m.cuts[i].limit
	}
	if total := ln.base + ln.size + ln.slope + floats.Sum(m.hurry); math.IsNaN(total) || math.IsInf(total, 0) {
		return line{}
	}
	return ln
}
