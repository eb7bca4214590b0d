package search

import (
	"math"
	"slices"
)

// trade lets two vehicles swap units of one product that come from different
// loads. A part of a lot can pay, since transfers from two loads run side by side.
// A vehicle may also swap with the surplus.
func (w *dockWalk) trade(limit float64) bool {
	a := w.pick()
	if len(w.lots[a]) == 0 {
		return false
	}
	given := w.lots[a][w.dice.below(len(w.lots[a]))]
	for range 2 { // Late loads are those worth giving away.
		if l := w.lots[a][w.dice.below(len(w.lots[a]))]; w.dice.oneIn(2) && w.floor[l.Load].End > w.floor[given.Load].End {
			given = l
		}
	}
	buyers := w.buyers[given.Product]
	b := buyers[w.dice.below(len(buyers))]
	if w.spare[given.Product] && w.dice.oneIn(2) {
		b = leftover
	}
	taken, found := w.otherLot(b, given)
	if !found || w.routeOf[a] == w.routeOf[b] {
		return false
	}
	units := min(given.Units, taken.Units)
	if w.dice.oneIn(2) {
		units *= math.Exp(-2 * w.dice.exponential())
	}
	if units == 0 {
		return false
	}
	w.shiftUnits(a, given, taken.Load, units)
	w.shiftUnits(b, taken, given.Load, units)
	w.renew(a)
	w.edit(w.routeOf[a])
	if b != leftover {
		w.renew(b)
		w.edit(w.routeOf[b])
	}
	return w.tryEdits(limit)
}

// otherLot draws a customer's lot of the same product from another load.
func (w *dockWalk) otherLot(c int, like lot) (other lot, found bool) {
	seen := 0
	for _, l := range w.lots[c] {
		if l.Product == like.Product && l.Load != like.Load {
			if seen++; w.dice.oneIn(seen) {
				other = l
			}
		}
	}
	return other, seen > 0
}

// shiftUnits makes a customer take some units of a lot from another load.
func (w *dockWalk) shiftUnits(c int, from lot, load int, units float64) {
	w.release(c)
	lots := append(w.lots[c], w.oldLots[c]...)
	at := slices.Index(lots, from)
	lots[at].Units -= units
	if i := slices.IndexFunc(lots, func(l lot) bool { return l.Product == from.Product && l.Load == load }); i >= 0 {
		lots[i].Units += units
	} else {
		lots = slices.Insert(lots, at+1, lot{Load: load, Product: from.Product, Units: units})
	}
	if lots[at].Units == 0 {
		lots = slices.Delete(lots, at, at+1)
	}
	w.lots[c] = lots
}
