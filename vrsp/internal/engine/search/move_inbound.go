package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// rescheduleInbound changes the order of the loads at one or two inbound docks.
// The vehicles keep their docks, but may change turns to follow their goods.
func (s *planState) rescheduleInbound(limit float64) bool {
	// A load can delay many vehicles. In a large plan the loads would freeze
	// long before the routes, unless they are kept hotter.
	const largePlan = 25 // customers
	limit = s.objective + (limit-s.objective)*max(1, math.Sqrt(float64(s.N)/largePlan))
	changed := s.in.change(&s.rng, s.time)
	if !changed {
		return false
	}
	moved, reallocate := s.in.moved(), s.Split && s.rng.oneIn(4+s.splitLines/32)
	if reallocate {
		s.allocator.reallocate(s.out.customersByStart(s.allocator.buffer[:0]))
		s.out.gatherAll()
		moved = allLoads
	}
	below := s.followGoods(&moved, limit)
	if below {
		s.goods.version++
		return s.accept()
	}
	s.in.undo()
	s.reject()
	if reallocate {
		s.out.gatherAll()
	}
	return false
}

// followGoods retimes the outbound docks for new inbound times, and reports
// whether the objective is then less than limit. It gives up where the docks
// seen so far have lost more than the others are likely to gain.
func (s *planState) followGoods(moved *loadSet, limit float64) bool {
	const likelyGain = 1.5 // times maxDelta
	out, objective, makespan := &s.out, s.objective, s.out.makespan
	for d := range s.rng.cycle(s.OutDocks) {
		q, old := &out.queues[d], &out.old[d]
		out.refresh(d, moved)
		if !q.touched {
			continue
		}
		if q.cost > old.cost || q.end > old.end {
			out.tryNonDelay(q)
		}
		objective, makespan = objective+q.cost-old.cost, dock.Later(makespan, q.end)
		if objective+s.OperatingCost*(makespan-out.makespan) > limit+likelyGain*s.maxDelta {
			return false
		}
	}
	objective, _ = out.totals()
	return objective < limit
}

// refresh times the vehicles of a dock that draw from loads that have moved.
func (o *outbound) refresh(d int, moved *loadSet) {
	q, first := &o.queues[d], -1
	for i := range q.slots {
		if v := q.slots[i].route; v.drawsFrom(moved) {
			if first < 0 {
				first = i
				o.touch(d)
			}
			q.slots[i].ready = o.goods.ready(v, d)
		}
	}
	if first >= 0 {
		o.retime(q, first)
	}
}

// tryNonDelay reorders a queue, if that pays, into a non-delay schedule: one in
// which the dock is never idle while some vehicle's goods are there.
func (o *outbound) tryNonDelay(q *queue) {
	o.buffer = append(o.buffer[:0], q.slots...)
	slots, firstChange, free := o.buffer, len(q.slots), 0.0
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
			slots[turn], firstChange = s, min(firstChange, turn)
		}
		free = dock.FreeAfter(o.p, dock.Departure(free, s.ready, s.route.loading))
	}
	if firstChange == len(slots) {
		return
	}
	sorted := queue{slots: slots}
	o.retime(&sorted, firstChange)
	if sorted.cost+o.p.OperatingCost*sorted.end < q.cost+o.p.OperatingCost*q.end {
		q.cost, q.end = sorted.cost, sorted.end
		copy(q.slots, slots)
	}
}

// customersByStart appends the customers in the order in which their loading starts.
func (o *outbound) customersByStart(dst []int) []int {
	o.buffer = o.buffer[:0]
	for _, q := range o.queues {
		o.buffer = append(o.buffer, q.slots...)
	}
	slices.SortFunc(o.buffer, func(a, b slot) int {
		return cmp.Compare(dock.LoadingStart(a.leaves, a.route.loading), dock.LoadingStart(b.leaves, b.route.loading))
	})
	for _, s := range o.buffer {
		dst = append(dst, s.route.stops...)
	}
	return dst
}

func (o *outbound) gatherAll() {
	for _, q := range o.queues {
		for _, s := range q.slots {
			o.goods.gather(s.route)
		}
	}
}
