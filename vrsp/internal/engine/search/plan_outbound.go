package search

import (
	"slices"
	"sort"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// outbound is the schedule of the vehicles at the outbound docks, with its cost.
type outbound struct {
	p         *model.Problem
	goods     *goods
	penalties penalties
	queues    []queue // by dock
	makespan  float64 // the last departure, as of the last commit
	version   int64   // counts the commits

	touched []int   // the docks that the move under way has changed
	old     []queue // by dock in touched: as before the move
	buffer  []slot
}

// queue is the vehicles of one outbound dock, in order.
type queue struct {
	slots   []slot
	cost    float64 // of its routes, with their penalties
	end     float64 // its last departure
	touched bool
	// As of the last commit:
	overloaded, overdue bool
	guidance            float64
}

// slot is one vehicle's turn at a dock.
type slot struct {
	route  *vehicle
	ready  float64 // when its goods are there
	leaves float64
	cost   float64 // of the route if it leaves then, with its penalties
}

func (o *outbound) slotFor(v *vehicle, d int) slot { return slot{route: v, ready: o.goods.ready(v, d)} }

// departure returns when a vehicle leaves, before the move has touched its queue.
func (o *outbound) departure(v *vehicle) float64 { return o.queues[v.dock].slots[v.turn].leaves }

// turnAt returns the first turn that leaves after a time.
func (q *queue) turnAt(time float64) int {
	return sort.Search(len(q.slots), func(turn int) bool { return q.slots[turn].leaves > time })
}

// freeAt returns when the dock can start on a turn.
func (o *outbound) freeAt(q *queue, turn int) float64 {
	if turn == 0 {
		return 0
	}
	return dock.FreeAfter(o.p, q.slots[turn-1].leaves)
}

// retime works out the departures and costs from a turn on.
func (o *outbound) retime(q *queue, turn int) {
	p, slots, cost, end, free := o.p, q.slots, 0.0, 0.0, o.freeAt(q, turn)
	for i := range slots[:turn] {
		cost, end = cost+slots[i].cost, slots[i].leaves
	}
	for i := turn; i < len(slots); i++ {
		s := &slots[i]
		end = dock.Departure(free, s.ready, s.route.loading)
		s.leaves, s.cost = end, s.route.curve.Cost(end)+s.route.penalty(end, &o.penalties)
		cost, free = cost+s.cost, dock.FreeAfter(p, end)
	}
	q.cost, q.end = cost, end
}

// totals returns the objective and the last departure.
func (o *outbound) totals() (objective, makespan float64) {
	for i := range o.queues {
		objective += o.queues[i].cost
		makespan = dock.Later(makespan, o.queues[i].end)
	}
	return objective + o.p.OperatingCost*makespan, makespan
}

// touch returns a queue for the move to change, and keeps a copy for undo.
func (o *outbound) touch(d int) *queue {
	q, old := &o.queues[d], &o.old[d]
	if !q.touched {
		slots := append(old.slots[:0], q.slots...)
		*old = *q
		old.slots, q.touched, o.touched = slots, true, append(o.touched, d)
	}
	return q
}

func (o *outbound) undo() {
	for _, d := range o.touched {
		o.queues[d], o.old[d] = o.old[d], o.queues[d]
	}
	o.touched = o.touched[:0]
}

// commit keeps the move's changes, and evaluates the plan.
func (o *outbound) commit() (e evaluation) {
	for _, d := range o.touched {
		q := &o.queues[d]
		q.overloaded, q.overdue, q.guidance, q.touched = false, false, 0, false
		for turn, s := range q.slots {
			s.route.dock, s.route.turn = d, turn
			q.guidance += o.penalties.guidance(s.leaves)
			q.overloaded, q.overdue = q.overloaded || s.route.excess > 0, q.overdue || !s.route.curve.Allows(s.leaves)
		}
	}
	for i := range o.queues {
		q := &o.queues[i]
		e.vehicles += len(q.slots)
		e.guidance, e.overloaded, e.overdue = e.guidance+q.guidance, e.overloaded || q.overloaded, e.overdue || q.overdue
	}
	e.objective, o.makespan = o.totals()
	o.touched, o.version = o.touched[:0], o.version+1
	return e
}

// remove takes a vehicle out of the queue in which the move found it.
func (o *outbound) remove(v *vehicle) {
	q := o.touch(v.dock)
	turn := min(v.turn, len(q.slots)-1)
	for q.slots[turn].route != v {
		turn--
	}
	q.slots = q.slots[:turn+copy(q.slots[turn:], q.slots[turn+1:])]
	o.retime(q, turn)
}

func (o *outbound) insert(v *vehicle, d, turn int) {
	q := o.touch(d)
	q.slots = slices.Insert(q.slots, turn, o.slotFor(v, d))
	o.retime(q, turn)
}

func (o *outbound) replace(v *vehicle, d, turn int) {
	q := o.touch(d)
	q.slots[turn] = o.slotFor(v, d)
	o.retime(q, turn)
}

// insertCheapest queues a vehicle where it adds least, near a dock and a time. It
// reports false, and does nothing, if the objective would be more than limit.
func (o *outbound) insertCheapest(r *rng, v *vehicle, nearDock int, nearTime, limit float64) bool {
	const docksTried, turnsTried = 8, 6
	objective, makespan := o.totals()
	least, bestDock, bestTurn := limit-objective, -1, 0
	docks := min(docksTried, len(o.queues))
	lowest := max(0, min(nearDock-docks/2, len(o.queues)-docks))
	for offset := range r.cycle(docks) {
		d := lowest + offset
		q, ready := &o.queues[d], o.goods.ready(v, d)
		if v.cost(dock.Departure(0, ready, v.loading), &o.penalties) >= least {
			continue
		}
		// It gains nothing by going before a vehicle that is gone when its goods come.
		first := q.turnAt(dock.DepartureBefore(o.p, ready))
		if len(q.slots)-first >= turnsTried {
			first = max(first, q.turnAt(nearTime)-turnsTried/2)
		}
		for turn := first; turn <= len(q.slots) && turn < first+turnsTried; turn++ {
			leaves := dock.Departure(o.freeAt(q, turn), ready, v.loading)
			own := v.curve.Cost(leaves) + v.penalty(leaves, &o.penalties)
			if own >= least {
				break
			}
			if added := own + o.pushForward(q.slots[turn:], leaves, makespan, least-own); added < least {
				least, bestDock, bestTurn = added, d, turn
			}
		}
	}
	if bestDock >= 0 {
		o.insert(v, bestDock, bestTurn)
	}
	return bestDock >= 0
}

// pushForward returns what it costs the slots, and the makespan, to follow a
// vehicle that leaves at a time. It gives up once that is enough.
func (o *outbound) pushForward(slots []slot, leaves, makespan, enough float64) float64 {
	added := 0.0
	for i := range slots {
		s := &slots[i]
		leaves += dock.Headway(o.p, s.route.loading)
		if leaves <= s.leaves || added > enough {
			return added
		}
		added += s.route.curve.Cost(leaves) + s.route.penalty(leaves, &o.penalties) - s.cost
	}
	return added + o.p.OperatingCost*max(0, leaves-makespan)
}

// removalGain estimates what the plan would save without a vehicle: its own cost,
// and most of what it costs the vehicles behind it and the makespan.
func (o *outbound) removalGain(v *vehicle) float64 {
	const share = 0.75 // the rest is taken to be lost again wherever its customers go
	if v.gain.version != o.version {
		q := &o.queues[v.dock]
		v.gain = cached{q.slots[v.turn].cost - share*o.shiftCost(q, v.turn+1, o.freeAt(q, v.turn)), o.version}
	}
	return v.gain.value
}

// shiftCost estimates the change in the cost of a queue's vehicles from a turn on,
// and of the makespan, if the dock were free for that turn at another time.
func (o *outbound) shiftCost(q *queue, turn int, free float64) float64 {
	change := 0.0
	for i := turn; i < len(q.slots); i++ {
		s := &q.slots[i]
		leaves := dock.Departure(free, s.ready, s.route.loading)
		if leaves == s.leaves {
			return change
		}
		change += s.route.curve.Cost(leaves) + s.route.penalty(leaves, &o.penalties) - s.cost
		free = dock.FreeAfter(o.p, leaves)
	}
	if end := dock.DepartureBefore(o.p, free); end > o.makespan || q.end == o.makespan {
		change += o.p.OperatingCost * (end - o.makespan)
	}
	return change
}
