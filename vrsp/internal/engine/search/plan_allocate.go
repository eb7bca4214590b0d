package search

import (
	"cmp"
	"slices"
)

// allocator gives out the products that come on several loads, first in, first
// out: the first customer of a list gets the units that are unloaded first.
type allocator struct {
	*goods
	pools   [][]lot // by product: units to give out, by load, the next one last
	waiting []int   // by product: customers yet to be served
	pooled  []int   // the products whose pools are in use
	buffer  []int   // the last list of customers, whose memory the next may use
}

// reset takes over a solution's lots, or else allocates all supply in the order of its tours.
func (a *allocator) reset(from *solution) {
	if from.lots != nil {
		a.lots = copyRows(a.lots, from.lots)
		for c := 1; c <= a.N; c++ {
			a.updateNeeds(c)
		}
		return
	}
	a.takeBack(surplus)
	for _, l := range a.splitSupply {
		a.pool(l)
	}
	customers := a.buffer[:0]
	for _, tour := range from.tours {
		customers = append(customers, tour.stops...)
	}
	a.allocate(customers)
}

// reallocate pools the lots of some customers, and the surplus of the same
// products, and gives them out again.
func (a *allocator) reallocate(customers []int) {
	for _, c := range customers {
		for _, l := range a.lots[c] {
			a.pool(l)
		}
	}
	if a.Surplus {
		a.takeBack(surplus)
		for _, l := range a.oldLots[surplus] {
			if len(a.pools[l.Product]) > 0 {
				a.pool(l)
			} else {
				a.lots[surplus] = append(a.lots[surplus], l)
			}
		}
	}
	a.allocate(customers)
}

func (a *allocator) pool(l lot) {
	pool := &a.pools[l.Product]
	if len(*pool) == 0 {
		a.pooled = append(a.pooled, l.Product)
	}
	*pool = addLot(*pool, l)
}

// addLot adds units to the lot of the same load and product, or else appends them.
func addLot(lots []lot, l lot) []lot {
	for i := range lots {
		if lots[i].Load == l.Load && lots[i].Product == l.Product {
			lots[i].Units += l.Units
			return lots
		}
	}
	return append(lots, l)
}

// allocate empties the pools. What the customers do not take is surplus.
func (a *allocator) allocate(customers []int) {
	floor, orders, waiting := a.floor, a.splitOrders, a.waiting
	for _, product := range a.pooled {
		slices.SortFunc(a.pools[product], func(x, y lot) int { return cmp.Compare(floor[y.Load].End, floor[x.Load].End) })
	}
	for _, c := range customers {
		for _, product := range orders[c] {
			waiting[product]++
		}
	}
	for _, c := range customers {
		a.takeBack(c)
		lots, demand := a.lots[c], a.Demand[c]
		for _, product := range orders[c] {
			lots = a.take(lots, product, demand[product])
		}
		a.lots[c] = lots
		a.updateNeeds(c)
	}
	for _, product := range a.pooled {
		if left := a.pools[product]; len(left) > 0 {
			a.lots[surplus], a.pools[product] = append(a.lots[surplus], left...), left[:0]
		}
	}
	a.pooled, a.buffer = a.pooled[:0], customers
}

// take appends one customer's order of a product to its lots. Where there is no surplus,
// the last one takes all that is left, which differs from its order by rounding at most.
func (a *allocator) take(lots []lot, product int, wanted float64) []lot {
	pool := a.pools[product]
	a.waiting[product]--
	if len(pool) == 0 {
		// The whole order is smaller than the rounding in the others.
		return append(lots, lot{Load: a.Sources[product][0], Product: product, Units: wanted})
	}
	for last := a.waiting[product] == 0 && !a.hasSurplus[product]; len(pool) > 0 && (wanted > 0 || last); {
		next := &pool[len(pool)-1]
		taken := *next
		if taken.Units > wanted && !last {
			taken.Units = wanted
			next.Units -= wanted
		} else {
			pool = pool[:len(pool)-1]
		}
		wanted -= taken.Units
		lots = append(lots, taken)
	}
	a.pools[product] = pool
	return lots
}
