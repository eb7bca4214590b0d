package search

import (
	"math"
	"slices"
)

// swapLots lets two vehicles swap units of one product that come from different
// loads. A part of a lot can pay, since transfers from two loads run side by side.
// A vehicle may also swap with the surplus.
func (s *planState) swapLots(limit float64) bool {
	a := s.pick()
	if len(s.goods.lots[a]) == 0 {
		return false
	}
	given := oneOf(&s.rng, s.goods.lots[a])
	for range 2 { // Late loads are those worth giving away.
		l := oneOf(&s.rng, s.goods.lots[a])
		if s.rng.oneIn(2) && s.in.floor[l.Load].End > s.in.floor[given.Load].End {
			given = l
		}
	}
	b := oneOf(&s.rng, s.buyers[given.Product])
	if s.hasSurplus[given.Product] && s.rng.oneIn(2) {
		b = surplus
	}
	taken, found := s.otherLot(b, given)
	if !found || s.routes.of[a] == s.routes.of[b] {
		return false
	}
	units := min(given.Units, taken.Units)
	if s.rng.oneIn(2) {
		units *= math.Exp(-2 * s.rng.exponential())
	}
	if units == 0 {
		return false
	}
	s.shiftUnits(a, given, taken.Load, units)
	s.shiftUnits(b, taken, given.Load, units)
	s.routes.edit(s.routes.of[a])
	if b != surplus {
		s.routes.edit(s.routes.of[b])
	}
	return s.tryEdits(limit)
}

// otherLot draws a customer's lot of the same product from another load.
func (s *planState) otherLot(c int, like lot) (other lot, found bool) {
	seen := 0
	for _, l := range s.goods.lots[c] {
		if l.Product == like.Product && l.Load != like.Load {
			seen++
			if s.rng.oneIn(seen) {
				other = l
			}
		}
	}
	return other, seen > 0
}

// shiftUnits makes a customer take some units of a lot from another load.
func (s *planState) shiftUnits(c int, from lot, load int, units float64) {
	s.goods.takeBack(c)
	lots := append(s.goods.lots[c], s.goods.oldLots[c]...)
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
	s.goods.lots[c] = lots
	if c != surplus {
		s.goods.updateNeeds(c)
	}
}
