package search

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// reschedule changes the order of the loads at one or two inbound docks. The
// vehicles keep their docks, but may change turns to follow their goods.
func (w *dockWalk) reschedule(limit float64) bool {
	// A load can delay many vehicles. In a large plan the loads would freeze
	// long before the routes, unless they are kept hotter.
	limit = w.cost + (limit-w.cost)*max(1, math.Sqrt(float64(w.N)/25))
	docks, changed := w.drawInbound()
	if !changed {
		return false
	}
	moved := w.unloadAgain(docks)
	redeal := w.Split && w.dice.oneIn(4+w.splitLines/32)
	if redeal {
		w.redeal(w.byDeparture())
		w.gatherAll()
		moved = allLoads
	}
	if w.followGoods(&moved, limit) {
		w.goodsVersion++
		return w.keep()
	}
	w.restoreInbound(docks)
	w.unload(docks[:]...)
	w.undo()
	if redeal {
		w.gatherAll()
	}
	return false
}

// unloadAgain times the loads of two inbound docks, and returns those that have moved.
func (w *dockWalk) unloadAgain(docks [2]int) (moved loadSet) {
	w.unload(docks[:]...)
	for i, at := range docks {
		kept, old := 0, w.oldInbound[i]
		for kept < min(len(old), len(w.inbound[at])) && old[kept] == w.inbound[at][kept] {
			kept++
		}
		for _, load := range w.inbound[at][kept:] {
			moved.add(load)
		}
	}
	return moved
}

// drawInbound changes the loads of two docks, which may be the same. It tries
// a few times for a change that does not make the unloading end much later,
// as most do, because drawing costs little beside timing all vehicles.
func (w *dockWalk) drawInbound() (docks [2]int, changed bool) {
	allowed := 0.0
	for _, loads := range w.inbound {
		if len(loads) > 0 {
			allowed = later(allowed, w.floor[loads[len(loads)-1]].End)
		}
	}
	allowed += 0.3 * w.time * w.dice.exponential()
	for tries := 1 + w.dice.below(12); ; tries-- {
		load := w.dice.below(w.Loads)
		docks = [2]int{w.floor[load].Dock, w.dice.below(w.InDocks)}
		for i, dock := range docks {
			w.oldInbound[i] = append(w.oldInbound[i][:0], w.inbound[dock]...)
		}
		w.shiftLoads(load, docks[0], docks[1])
		changed = !slices.Equal(w.inbound[docks[0]], w.oldInbound[0])
		if tries == 1 || changed && max(w.endAt(docks[0]), w.endAt(docks[1])) <= allowed {
			return docks, changed
		}
		w.restoreInbound(docks)
	}
}

func (w *dockWalk) endAt(at int) float64 {
	end := 0.0
	for _, l := range w.inbound[at] {
		end = dock.End(w.Problem, l, end)
	}
	return end
}

func (w *dockWalk) restoreInbound(docks [2]int) {
	for i, dock := range docks {
		w.inbound[dock] = append(w.inbound[dock][:0], w.oldInbound[i]...)
	}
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

// followGoods retimes the outbound docks for new inbound times, and reports
// whether the plan then costs less than limit. It gives up where the docks
// seen so far have lost more than the others are likely to gain.
func (w *dockWalk) followGoods(moved *loadSet, limit float64) bool {
	cost, makespan, first := w.cost, w.makespan, w.dice.below(w.OutDocks)
	for i := range w.OutDocks {
		dock := first + i
		if dock >= w.OutDocks {
			dock -= w.OutDocks
		}
		q, old := &w.queues[dock], &w.oldQueues[dock]
		if !w.refresh(dock, moved) {
			continue
		}
		if q.cost > old.cost || q.end > old.end {
			w.letPass(q)
		}
		cost, makespan = cost+q.cost-old.cost, later(makespan, q.end)
		if cost+w.OperatingCost*(makespan-w.makespan) > limit+1.5*w.coarse {
			return false
		}
	}
	cost, _ = w.totals()
	return cost < limit
}

// letPass lets each vehicle whose goods are there pass those that still wait
// for theirs, if that pays.
func (w *dockWalk) letPass(q *queue) {
	sorted := queue{slots: append(w.spareSlots[:0], q.slots...)}
	if first := w.dispatch(sorted.slots); first < len(q.slots) {
		w.retime(&sorted, first)
		if sorted.cost+w.OperatingCost*sorted.end < q.cost+w.OperatingCost*q.end {
			q.cost, q.end = sorted.cost, sorted.end
			copy(q.slots, sorted.slots)
		}
	}
	w.spareSlots = sorted.slots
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
		free = later(free, s.ready) + s.route.loading + w.Changeover
	}
	return first
}
