package exact

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// enumerate goes through all schedules of the jobs, active or not: where vehicles compete
// for supply, an earlier start is not always better. It fills the dock that is free first,
// or closes it. A branch ends when the cost of the delays of its vehicles so far and the
// relaxation's best completion together reach the cutoff.
func (p *planner) enumerate(left uint64, cost, makespan, delays float64) {
	h := slices.Index(p.free, least(p.free))
	free := p.free[h]
	for rest := left; rest != 0 && !p.stopped(); rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		job, others := &p.jobs[j], left&^(1<<j)
		departure := dock.Departure(free, job.ready[h], job.loading)
		with, last := cost+job.cost(departure), larger(makespan, departure)
		total := with + p.OperatingCost*last
		if departure > job.due || total+delays >= p.cutoff {
			continue
		}
		p.free[h], p.order = dock.FreeAfter(p.Problem, departure), append(p.order, placement{job, h, departure})
		if others == 0 {
			p.makePlan(total, last)
		} else if more, open := p.boundDelays(others, with, last, delays); open {
			p.enumerate(others, with, last, more)
		}
		p.order = p.order[:len(p.order)-1]
	}
	p.free[h] = math.Inf(1)
	if !math.IsInf(least(p.free), 1) && p.completes(left, cost+delays, makespan) {
		p.enumerate(left, cost, makespan, delays)
	}
	p.free[h] = free
}

// boundDelays returns a bound on the cost of the delays in a partial schedule, given
// that without its last vehicle, and whether the schedule is still to be completed.
func (p *planner) boundDelays(left uint64, cost, makespan, before float64) (delays float64, open bool) {
	if !p.completes(left, cost+before, makespan) {
		return 0, false
	}
	a := &p.allocator
	a.set(p.node.floor, p.order, math.Inf(1))
	if p.uses(scheduleDominance) && p.seen.dominates(left, cost, makespan, p.free, a.vehicles) {
		return 0, false
	}
	if v := &a.vehicles[len(p.order)-1]; !v.delayable() && !v.constrained() {
		return before, true
	}
	p.reserve()
	delays = max(before, a.solve(p.cutoff-(cost+p.OperatingCost*makespan), func() {}))
	return delays, delays == before || p.completes(left, cost+delays, makespan)
}

// reserve has the allocator keep, for the jobs outside its program, what they must take
// of the scarce stocks.
func (p *planner) reserve() {
	a := &p.allocator
	for _, st := range p.scarce {
		spare := st.amount
		for j := range p.jobs {
			if job := &p.jobs[j]; !slices.ContainsFunc(a.vehicles, func(v vehicle) bool { return v.job == job && v.constrained() }) {
				spare -= p.takes(job, st, job.before)
			}
		}
		if spare < st.amount && p.uses(reservations) {
			a.reserved = append(a.reserved, reservation{st, spare})
		}
	}
}

// completes reports whether the relaxation can schedule the jobs left below the cutoff.
func (p *planner) completes(left uint64, cost, makespan float64) bool {
	return !p.search(left, cost, makespan, func(_, _ float64) bool { return false }) && !p.stopped()
}

// maxSchedules caps the keys of a scheduleMemo.
const maxSchedules = 200_000

// scheduleMemo remembers the partial schedules that enumerate has met. Two are comparable
// if they have the same jobs left, and the vehicles that an allocation can delay stand
// alike in both: their linear programs are then the same.
type scheduleMemo struct {
	entries map[string][]float64 // each is a cost, a makespan, and when each dock is free
	key     []byte
}

// dominates reports whether it has a schedule that is no worse, and adds this one if not.
func (m *scheduleMemo) dominates(left uint64, cost, makespan float64, free []float64, vehicles []vehicle) bool {
	m.key = binary.AppendUvarint(m.key[:0], left)
	for h := range free {
		for _, v := range vehicles {
			if v.dock == h && v.delayable() {
				m.key = binary.LittleEndian.AppendUint64(binary.AppendUvarint(m.key, v.customers), math.Float64bits(v.departure))
			}
		}
		m.key = append(m.key, 0)
	}
	entries := m.entries[string(m.key)]
	for entry := range slices.Chunk(entries, 2+len(free)) {
		if entry[0] <= tolerance.Up(cost) && entry[1] <= makespan && noLater(entry[2:], free) {
			return true
		}
	}
	if len(m.entries) < maxSchedules {
		m.entries[string(m.key)] = append(append(entries, cost, makespan), free...)
	}
	return false
}
