package search

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// lot is the units of a product that one customer gets from one load. A
// customer's lots are in the order of their products.
type lot = dock.Draw

// isDust reports whether a lot is only rounding error. Dust stays on the books,
// so that errors do not add up, but no vehicle waits for it or takes it.
func (t *tables) isDust(c int, l lot) bool {
	return l.Units < 1e-11*min(t.Demand[c][l.Product], t.Supply[l.Load][l.Product])
}

// leftover stands for a customer who holds the surplus: the lots that stay on the floor.
const leftover = 0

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
// customer gets the units that are unloaded first, and the last units stay over.
func (w *dockWalk) redeal(customers []int) {
	for _, c := range customers {
		for _, l := range w.lots[c] {
			w.pool(l)
		}
	}
	if w.Surplus {
		w.release(leftover)
		for _, l := range w.oldLots[leftover] {
			if len(w.pools[l.Product]) > 0 {
				w.pool(l)
			} else {
				w.lots[leftover] = append(w.lots[leftover], l)
			}
		}
	}
	w.deal(customers)
}

// dealSupply deals all supply to all customers, in the order given.
func (w *dockWalk) dealSupply(customers []int) {
	w.release(leftover)
	for product, loads := range w.Sources {
		if len(loads) == 1 {
			continue
		}
		for _, load := range loads {
			w.pool(lot{Load: load, Product: product, Units: w.Supply[load][product]})
		}
	}
	w.deal(customers)
}

func (w *dockWalk) pool(l lot) {
	pool := w.pools[l.Product]
	if len(pool) == 0 {
		w.pooled = append(w.pooled, l.Product)
	}
	for i := range pool {
		if pool[i].Load == l.Load {
			pool[i].Units += l.Units
			return
		}
	}
	w.pools[l.Product] = append(pool, l)
}

// deal empties the pools.
func (w *dockWalk) deal(customers []int) {
	for _, product := range w.pooled {
		slices.SortFunc(w.pools[product], func(a, b lot) int { return cmp.Compare(w.floor[b.Load].End, w.floor[a.Load].End) })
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
	for _, product := range w.pooled {
		w.lots[leftover], w.pools[product] = append(w.lots[leftover], w.pools[product]...), w.pools[product][:0]
	}
	w.pooled = w.pooled[:0]
}

// fill gives a customer its order of one product. Where there is no surplus, the
// last one takes all that is left, which differs from its order by rounding at most.
func (w *dockWalk) fill(c, product int) {
	pool, wanted := w.pools[product], w.Demand[c][product]
	w.waiting[product]--
	if len(pool) == 0 {
		// The whole order is smaller than the rounding in the others.
		w.lots[c] = append(w.lots[c], lot{Load: w.Sources[product][0], Product: product, Units: wanted})
	}
	for last := w.waiting[product] == 0 && !w.spare[product]; len(pool) > 0 && (wanted > 0 || last); {
		next := &pool[len(pool)-1]
		taken := *next
		if taken.Units > wanted && !last {
			taken.Units = wanted
			next.Units -= wanted
		} else {
			pool = pool[:len(pool)-1]
		}
		wanted -= taken.Units
		w.lots[c] = append(w.lots[c], taken)
	}
	w.pools[product] = pool
}
