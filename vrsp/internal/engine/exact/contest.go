package exact

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// This file finishes a partition whose vehicles compete for split supply. The
// sequencer's schedules are then a relaxation, in which each vehicle has its best
// sources to itself.

// realise makes the best plan of a whole relaxed schedule of the given cost, and
// reports whether that costs no more than the relaxation, or is not wanted anyway.
func (w *worker) realise(n *node, order []visit, cost, makespan float64) (settled bool) {
	a, s := &w.allocator, &w.sequencer
	extra, tours := 0.0, []dock.Tour(nil)
	if a.set(n, order, makespan) {
		extra = a.least(s.cutoff-cost, func() { tours = a.tours(true) })
	} else {
		tours = a.tours(false)
	}
	if tours != nil {
		draft := dock.Draft{Inbound: w.queues(&n.branch), Outbound: make([][]dock.Tour, w.OutDocks)}
		for i, v := range order {
			draft.Outbound[v.dock] = append(draft.Outbound[v.dock], tours[i])
		}
		w.offer(draft)
	}
	if s.cutoff = w.goal.cutoff(n.vehicles); cost+extra < s.cutoff {
		w.goal.doubt(n.vehicles, cost+extra)
	}
	return cost >= s.cutoff
}

// offer passes a draft to the goal. One that rounding in the allocation has spoilt
// is dropped, which leaves its bound in doubt.
func (w *worker) offer(draft dock.Draft) {
	plan, err := dock.Schedule(w.Problem, draft)
	if w.Split {
		if err == nil {
			_, err = model.CheckValid(w.Instance, plan)
		}
		if err != nil {
			return
		}
	}
	w.goal.take(plan, err)
}

// contest goes through all schedules of the sequencer's partition, since with
// competition an earlier start is not always better. It fills the dock that is free
// first, or closes it. A branch ends when the cost of allocating to its vehicles so
// far, extra, and the relaxation's best way to go on together reach the cutoff.
func (s *sequencer) contest(left uint64, cost, makespan, extra float64) {
	dock := slices.Index(s.free, least(s.free))
	free, a := s.free[dock], &s.allocator
	for rest := left; rest != 0 && !s.halted; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		job, others := &s.jobs[j], left&^(1<<j)
		departure := larger(free, job.ready[dock]) + job.loading
		with, last := cost+job.cost(departure), larger(makespan, departure)
		total := with + s.OperatingCost*last
		if departure > job.due || total+extra >= s.cutoff {
			continue
		}
		s.free[dock], s.order = departure+s.Changeover, append(s.order, visit{job, dock, departure})
		if others == 0 {
			s.realise(s.node, s.order, total, last)
		} else if s.completes(others, with+extra, last) {
			more := extra
			if a.set(s.node, s.order, math.NaN()); !s.outdone(others, with, last) {
				if v := &a.vehicles[len(s.order)-1]; v.delayable() || v.choosy() {
					more = max(extra, a.least(s.cutoff-total, func() {}))
				}
				if more == extra || s.completes(others, with+more, last) {
					s.contest(others, with, last, more)
				}
			}
		}
		s.order = s.order[:len(s.order)-1]
	}
	if s.free[dock] = math.Inf(1); !math.IsInf(least(s.free), 1) && s.completes(left, cost+extra, makespan) {
		s.contest(left, cost, makespan, extra)
	}
	s.free[dock] = free
}

// outdone reports whether a partial schedule that was no worse has been contested, and
// remembers this one if not. Two are comparable if they have the same jobs left, and
// the vehicles that an allocation can delay stand alike in both: their programs are
// then the same. The allocator must hold the schedule.
func (s *sequencer) outdone(left uint64, cost, makespan float64) bool {
	key := binary.AppendUvarint(s.key[:0], left)
	for h := range s.OutDocks {
		for _, v := range s.allocator.vehicles {
			if v.dock == h && v.delayable() {
				key = binary.LittleEndian.AppendUint64(binary.AppendUvarint(key, v.customers), math.Float64bits(v.departure))
			}
		}
		key = append(key, 0)
	}
	s.key = key
	rivals := s.rivals[string(key)]
	for rival := range slices.Chunk(rivals, 2+len(s.free)) {
		if rival[0] <= cost*(1+1e-14) && rival[1] <= makespan && slices.EqualFunc(rival[2:], s.free, func(a, b float64) bool { return a <= b }) {
			return true
		}
	}
	if len(s.rivals) < maxRivals {
		s.rivals[string(key)] = append(append(rivals, cost, makespan), s.free...)
	}
	return false
}

// maxRivals caps what outdone remembers.
const maxRivals = 200_000

// completes reports whether the relaxation can schedule the jobs left below the cutoff.
func (s *sequencer) completes(left uint64, cost, makespan float64) bool {
	if s.halted {
		return false
	}
	s.probing = true
	s.search(left, cost, makespan)
	found := !s.probing
	s.probing, s.halted = false, s.halted && !found
	return found
}
