package search

import "slices"

// reschedule changes the order of the loads at one or two inbound docks. The
// vehicles keep their docks, but may change turns to follow their goods.
func (w *dockWalk) reschedule(limit float64) bool {
	load := w.dice.below(w.Loads)
	docks := [2]int{w.floor[load].dock, w.dice.below(w.InDocks)}
	for i, dock := range docks {
		w.oldInbound[i] = append(w.oldInbound[i][:0], w.inbound[dock]...)
	}
	w.shiftLoads(load, docks[0], docks[1])
	if slices.Equal(w.inbound[docks[0]], w.oldInbound[0]) {
		return false
	}
	w.unload(docks[0])
	w.unload(docks[1])
	redeal := w.Split && w.dice.oneIn(4+w.splitLines/32)
	if redeal {
		w.redeal(w.byDeparture())
		w.gatherAll()
	}
	w.retimeAll()
	if cost, _ := w.totals(); cost < limit || w.followGoods() < limit {
		w.goodsVersion++
		return w.keep()
	}
	for i, dock := range docks {
		w.inbound[dock] = append(w.inbound[dock][:0], w.oldInbound[i]...)
		w.unload(dock)
	}
	w.undo()
	if redeal {
		w.gatherAll()
	}
	return false
}

// shiftLoads swaps a stretch of loads at one dock for a stretch, which may be
// empty, at another. Within one dock, it swaps two loads or moves one.
func (w *dockWalk) shiftLoads(load, from, to int) {
	one, other := w.oldInbound[0], w.oldInbound[1]
	i, j := slices.Index(one, load), w.dice.below(len(other)+1)
	if from == to {
		loads := w.inbound[from]
		if j = w.dice.below(len(loads)); w.dice.oneIn(2) {
			loads[i], loads[j] = loads[j], loads[i]
		} else {
			w.inbound[from] = slices.Insert(slices.Delete(loads, i, i+1), j, load)
		}
		return
	}
	iEnd, jEnd := i+1, j
	switch w.dice.below(8) {
	case 0: // all loads
		i, j, iEnd, jEnd = 0, 0, len(one), len(other)
	case 1: // all later loads
		iEnd, jEnd = len(one), len(other)
	case 2, 3: // up to two for up to two
		iEnd, jEnd = min(len(one), i+1+w.dice.below(2)), min(len(other), j+1+w.dice.below(2))
	case 4, 5, 6: // one for one
		j = w.dice.below(max(1, len(other)))
		jEnd = min(len(other), j+1)
	}
	w.inbound[from] = append(append(w.inbound[from][:i], other[j:jEnd]...), one[iEnd:]...)
	w.inbound[to] = append(append(w.inbound[to][:j], one[i:iEnd]...), other[jEnd:]...)
}

// followGoods lets each vehicle whose goods are there pass those that still
// wait for theirs, in the queues where that pays. It returns the plan's cost.
func (w *dockWalk) followGoods() float64 {
	for dock := range w.queues {
		q := &w.queues[dock]
		sorted := queue{slots: append(w.spareSlots[:0], q.slots...)}
		if first := w.dispatch(sorted.slots); first < len(q.slots) {
			w.retime(&sorted, first)
			if sorted.cost+w.OperatingCost*sorted.end < q.cost+w.OperatingCost*q.end {
				*q, sorted = sorted, *q
			}
		}
		w.spareSlots = sorted.slots
	}
	cost, _ := w.totals()
	return cost
}

// dispatch reorders slots so that the dock is never idle while goods are there,
// and returns the first turn that has changed.
func (w *dockWalk) dispatch(slots []slot) int {
	first, free := len(slots), 0.0
	for turn := range slots {
		next := turn
		for i := turn + 1; i < len(slots) && slots[next].ready > free; i++ {
			if slots[i].ready < slots[next].ready {
				next = i
			}
		}
		s := slots[next]
		if next != turn {
			copy(slots[turn+1:next+1], slots[turn:next])
			slots[turn], first = s, min(first, turn)
		}
		free = max(free, s.ready) + s.route.loading + w.Changeover
	}
	return first
}
