package search

import (
	"cmp"
	"slices"
)

// lot is the units of a product that one customer gets from one load. A
// customer's lots are in the order of their products.
type lot struct {
	product, load int
	units         float64
}

// isDust reports whether a lot is only rounding error. Dust stays on the books,
// so that errors do not add up, but no vehicle waits for it or takes it.
func (t *tables) isDust(c int, l lot) bool {
	return l.units < 1e-11*min(t.Demand[c][l.product], t.Supply[l.load][l.product])
}

// joinLots adds up, in place, each run of lots of one product and load.
func joinLots(lots []lot) []lot {
	joined := lots[:0]
	for _, l := range lots {
		if last := len(joined) - 1; last >= 0 && joined[last].product == l.product && joined[last].load == l.load {
			joined[last].units += l.units
		} else {
			joined = append(joined, l)
		}
	}
	return joined
}

// allocation is who gets which units of the products that come on several loads.
type allocation struct {
	lots     [][]lot // by customer
	oldLots  [][]lot // by customer in redealt: as before the move
	oldNeeds [][]need
	redealt  []int   // the customers whose lots the move has changed
	pools    [][]lot // by product: units to deal, by load, the next one last
	waiting  []int   // by product: customers yet to be dealt to
	pooled   []int   // the products whose pools are in use
	takers   []int   // buffer for the customers of a deal
}

func newAllocation(t *tables) allocation {
	return allocation{
		lots: make([][]lot, t.N+1), oldLots: make([][]lot, t.N+1), oldNeeds: make([][]need, t.N+1),
		pools: make([][]lot, t.Products), waiting: make([]int, t.Products),
	}
}

// release puts a customer's lots and needs aside, once in a move, for undoLots.
func (w *dockWalk) release(c int) {
	w.redealt = append(w.redealt, c)
	w.lots[c], w.oldLots[c] = w.oldLots[c][:0], w.lots[c]
	w.needs[c], w.oldNeeds[c] = w.oldNeeds[c][:0], w.needs[c]
}

// renew derives a customer's needs from its lots.
func (w *dockWalk) renew(c int) {
	w.spareNeeds = w.appendNeeds(w.spareNeeds[:0], c, w.lots[c])
	w.needs[c] = mergeNeeds(w.needs[c][:0], w.fixed[c], w.spareNeeds)
	w.soonests[c].version = 0
}

func (w *dockWalk) undoLots() {
	for _, c := range w.redealt {
		w.lots[c], w.oldLots[c] = w.oldLots[c], w.lots[c]
		w.needs[c], w.oldNeeds[c] = w.oldNeeds[c], w.needs[c]
		w.soonests[c].version = 0
	}
	w.redealt = w.redealt[:0]
}

// redeal pools the lots of some customers and deals them out again: the first
// customer gets the units that are unloaded first.
func (w *dockWalk) redeal(customers []int) {
	for _, c := range customers {
		for _, l := range w.lots[c] {
			w.pool(l)
		}
	}
	w.deal(customers)
}

// dealSupply deals all supply to all customers, in the order given.
func (w *dockWalk) dealSupply(customers []int) {
	for product, loads := range w.Sources {
		if len(loads) == 1 {
			continue
		}
		for _, load := range loads {
			w.pool(lot{product, load, w.Supply[load][product]})
		}
	}
	w.deal(customers)
}

func (w *dockWalk) pool(l lot) {
	pool := w.pools[l.product]
	if len(pool) == 0 {
		w.pooled = append(w.pooled, l.product)
	}
	for i := range pool {
		if pool[i].load == l.load {
			pool[i].units += l.units
			return
		}
	}
	w.pools[l.product] = append(pool, l)
}

// deal empties the pools.
func (w *dockWalk) deal(customers []int) {
	for _, product := range w.pooled {
		slices.SortFunc(w.pools[product], func(a, b lot) int { return cmp.Compare(w.floor[b.load].end, w.floor[a.load].end) })
	}
	for _, c := range customers {
		for _, product := range w.orders[c] {
			w.waiting[product]++
		}
	}
	for _, c := range customers {
		w.release(c)
		for _, product := range w.orders[c] {
			w.fill(c, product)
		}
		w.renew(c)
	}
	w.pooled = w.pooled[:0]
}

// fill gives a customer its order of one product. The last one to be dealt to
// takes all that is left, which differs from its order by rounding at most.
func (w *dockWalk) fill(c, product int) {
	pool, wanted := w.pools[product], w.Demand[c][product]
	w.waiting[product]--
	if len(pool) == 0 {
		// The whole order is smaller than the rounding in the others.
		w.lots[c] = append(w.lots[c], lot{product, w.Sources[product][0], wanted})
	}
	for last := w.waiting[product] == 0; len(pool) > 0 && (wanted > 0 || last); {
		next := &pool[len(pool)-1]
		taken := *next
		if taken.units > wanted && !last {
			taken.units = wanted
			next.units -= wanted
		} else {
			pool = pool[:len(pool)-1]
		}
		wanted -= taken.units
		w.lots[c] = append(w.lots[c], taken)
	}
	w.pools[product] = pool
}
