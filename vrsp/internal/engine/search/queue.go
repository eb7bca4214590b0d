package search

import (
	"math"
	"slices"
)

// queue is the vehicles of one outbound dock, in order.
type queue struct {
	slots []slot
	cost  float64 // of its routes, with their fines
	end   float64 // its last departure
	// The vehicles that are overloaded, and that miss a deadline, as of the
	// last move that was kept.
	overloaded, overdue int
	pressure            float64 // the fines on its late departures, as of then too
}

// slot is one vehicle's turn at a dock.
type slot struct {
	route  *vehicle
	ready  float64 // when its goods are there
	leaves float64
	cost   float64 // of the route if it leaves then, with its fines
}

// turnAt returns the first turn that leaves after a time.
func (q *queue) turnAt(time float64) int {
	low, high := 0, len(q.slots)
	for low < high {
		if middle := (low + high) / 2; q.slots[middle].leaves > time {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// freeAt returns when the dock can start on a turn.
func (w *dockWalk) freeAt(q *queue, turn int) float64 {
	if turn == 0 {
		return 0
	}
	return q.slots[turn-1].leaves + w.Changeover
}

// retime works out the departures and costs from a turn on.
func (w *dockWalk) retime(q *queue, turn int) {
	cost, end, free := 0.0, 0.0, w.freeAt(q, turn)
	for i := range q.slots[:turn] {
		cost, end = cost+q.slots[i].cost, q.slots[i].leaves
	}
	for i, changeover := turn, w.Changeover; i < len(q.slots); i++ {
		s := &q.slots[i]
		end = later(free, s.ready) + s.route.loading
		s.leaves, s.cost = end, s.route.curve.Cost(end)+s.route.fined(end, &w.fines)
		cost, free = cost+s.cost, end+changeover
	}
	q.cost, q.end = cost, end
}

// later is max for times, of which at most one is negative. Their bits are then
// in the same order, and the maximum of whole numbers is several times faster.
func later(a, b float64) float64 {
	return math.Float64frombits(uint64(max(int64(math.Float64bits(a)), int64(math.Float64bits(b)))))
}

// touch returns a queue for the move to change, and keeps a copy for undo.
func (w *dockWalk) touch(dock int) *queue {
	q := &w.queues[dock]
	if !w.isTouched[dock] {
		w.isTouched[dock], w.touched = true, append(w.touched, dock)
		slots := append(w.oldQueues[dock].slots[:0], q.slots...)
		w.oldQueues[dock] = *q
		w.oldQueues[dock].slots = slots
	}
	return q
}

// dequeue takes a route out of the queue in which the move found it.
func (w *dockWalk) dequeue(r *vehicle) {
	q := w.touch(r.dock)
	turn := min(r.turn, len(q.slots)-1)
	for q.slots[turn].route != r {
		turn--
	}
	q.slots = q.slots[:turn+copy(q.slots[turn:], q.slots[turn+1:])]
	w.retime(q, turn)
}

func (w *dockWalk) enqueue(r *vehicle, dock, turn int) {
	q := w.touch(dock)
	q.slots = slices.Insert(q.slots, turn, slot{route: r, ready: w.ready(r.needs, dock)})
	w.retime(q, turn)
}

// seat puts a route in the place of another.
func (w *dockWalk) seat(r *vehicle, dock, turn int) {
	q := w.touch(dock)
	q.slots[turn] = slot{route: r, ready: w.ready(r.needs, dock)}
	w.retime(q, turn)
}

// totals returns the cost of the plan with its fines, and its last departure.
func (w *dockWalk) totals() (cost, makespan float64) {
	for i := range w.queues {
		cost += w.queues[i].cost
		makespan = later(makespan, w.queues[i].end)
	}
	return cost + w.OperatingCost*makespan, makespan
}

// How much of the queues place looks at.
const (
	docksTried = 8
	turnsTried = 6
)

// place queues a route where it adds least, near a dock and a time. It reports
// false, and does nothing, if the plan would cost more than limit.
func (w *dockWalk) place(r *vehicle, nearDock int, nearTime, limit float64) bool {
	cost, makespan := w.totals()
	least, bestDock, bestTurn := limit-cost, -1, 0
	docks := min(docksTried, w.OutDocks)
	lowest := max(0, min(nearDock-docks/2, w.OutDocks-docks))
	for i, offset := 0, w.dice.below(docks); i < docks; i, offset = i+1, offset+1 {
		if offset == docks {
			offset = 0
		}
		dock := lowest + offset
		q, ready := &w.queues[dock], w.ready(r.needs, dock)
		if r.cost(ready+r.loading, &w.fines) >= least {
			continue
		}
		// It gains nothing by going before a vehicle that is gone when its goods come.
		first := q.turnAt(ready - w.Changeover)
		if len(q.slots)-first >= turnsTried {
			first = max(first, q.turnAt(nearTime)-turnsTried/2)
		}
		for turn := first; turn <= len(q.slots) && turn < first+turnsTried; turn++ {
			leaves := later(ready, w.freeAt(q, turn)) + r.loading
			own := r.curve.Cost(leaves) + r.fined(leaves, &w.fines)
			if own >= least {
				break
			}
			if added := own + w.delay(q.slots[turn:], leaves, makespan, least-own); added < least {
				least, bestDock, bestTurn = added, dock, turn
			}
		}
	}
	if bestDock >= 0 {
		w.enqueue(r, bestDock, bestTurn)
	}
	return bestDock >= 0
}

// delay returns what it costs the slots, and the makespan, to follow a vehicle
// that leaves at a time. It gives up once that is enough.
func (w *dockWalk) delay(slots []slot, leaves, makespan, enough float64) float64 {
	added := 0.0
	for i := range slots {
		s := &slots[i]
		leaves += w.Changeover + s.route.loading
		if leaves <= s.leaves || added > enough {
			return added
		}
		added += s.route.curve.Cost(leaves) + s.route.fined(leaves, &w.fines) - s.cost
	}
	return added + w.OperatingCost*max(0, leaves-makespan)
}

// reliefOf estimates what the plan would save without a route: its own cost,
// and most of what it costs the vehicles behind it and the makespan. The rest
// is taken to be lost again wherever its customers go.
func (w *dockWalk) reliefOf(r *vehicle) float64 {
	if r.reliefAt == w.version {
		return r.relief
	}
	q := &w.queues[r.dock]
	r.relief, r.reliefAt = q.slots[r.turn].cost-0.75*w.knockOn(q, r.turn+1, w.freeAt(q, r.turn)), w.version
	return r.relief
}

// knockOn estimates the change in the cost of a queue's vehicles from a turn on,
// and of the makespan, if the dock were free for that turn at another time.
func (w *dockWalk) knockOn(q *queue, turn int, free float64) float64 {
	change := 0.0
	for i := turn; i < len(q.slots); i++ {
		s := &q.slots[i]
		leaves := later(free, s.ready) + s.route.loading
		if leaves == s.leaves {
			return change
		}
		change += s.route.curve.Cost(leaves) + s.route.fined(leaves, &w.fines) - s.cost
		free = leaves + w.Changeover
	}
	if end := free - w.Changeover; end > w.makespan || q.end == w.makespan {
		change += w.OperatingCost * (end - w.makespan)
	}
	return change
}
