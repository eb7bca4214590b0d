package exact

import (
	"math"
	"math/bits"
)

// outlook is what a job can expect at one dock, as that dock stands.
type outlook struct {
	start  float64 // +Inf if it is too late
	cost   float64 // of starting then
	weight float64 // the least of starting then or later
	now    float64 // the weight of starting then
}

// known says for which jobs, and which free time, a dock's outlooks hold.
type known struct {
	free float64
	jobs uint64
}

// look returns the jobs' outlooks at a dock. They are kept for each depth of the
// search, since a move changes only its own dock.
func (s *sequencer) look(left uint64, h int) []outlook {
	free, at := s.free[h], s.depths[h]*s.OutDocks+h
	column, known := s.outlooks[at*len(s.jobs):][:len(s.jobs)], &s.known[at]
	if known.free != free {
		known.free, known.jobs = free, 0
	}
	total, cells := s.node.prices[h], len(s.later)
	for rest := left &^ known.jobs; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		job := &s.jobs[j]
		start := larger(job.ready[h], free)
		if start+job.loading > job.due {
			column[j] = outlook{math.Inf(1), math.Inf(1), math.Inf(1), 0}
			continue
		}
		at, cost := s.grid.moment(start), job.cost(start+job.loading)
		now := job.weight(total, at)
		column[j] = outlook{start, cost, larger(cost, smaller(now, job.weights[h*cells+int(at.cell)])), now}
	}
	known.jobs |= left
	return column
}

// survey bounds what is left to schedule, with and without prices. It returns
// the job and dock with the soonest end, and a bound on the makespan. It leaves
// in s.lifted when each dock can next be used.
func (s *sequencer) survey(left uint64, cost, makespan float64) (first, dock int, atLeast float64, open bool) {
	n := s.node
	plain, priced, work, soonest := cost, cost, 0.0, math.Inf(1)
	for h := range s.lifted {
		s.lifted[h], s.columns[h] = math.Inf(1), s.look(left, h)
	}
	for rest := left; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		job := &s.jobs[j]
		start, cheapest, weight, at := math.Inf(1), math.Inf(1), math.Inf(1), 0
		for h, column := range s.columns {
			o := &column[j]
			if s.lifted[h], weight = smaller(s.lifted[h], o.start), smaller(weight, o.weight); o.start < start {
				start, cheapest, at = o.start, o.cost, h
			}
		}
		leaves := start + job.loading
		if leaves < soonest {
			soonest, first, dock = leaves, j, at
		}
		plain, priced, work = plain+cheapest, priced+weight, work+job.loading+s.Changeover
		makespan = larger(makespan, leaves)
		if plain >= s.cutoff || job.due < n.latest && !s.fits(work, job.due+s.Changeover) {
			return 0, 0, 0, false
		}
	}
	makespan = larger(makespan, s.level(work)-s.Changeover)
	if makespan > n.latest || plain+s.OperatingCost*makespan >= s.cutoff {
		return 0, 0, 0, false
	}
	for h, from := range s.lifted {
		priced += s.grid.moment(smaller(from, makespan+s.Changeover)).in(n.prices[h])
	}
	priced += smaller(s.later[s.grid.cell(makespan+s.Changeover)], s.makespanTerm(n.prices, makespan))
	return first, dock, makespan, priced < s.cutoff
}

// fits reports whether the docks have time for the work by then.
func (s *sequencer) fits(work, by float64) bool {
	for _, from := range s.lifted {
		work -= larger(0, by-from)
	}
	return work <= 1e-13*by
}

// level returns when the docks end the work if they share it freely.
func (s *sequencer) level(work float64) float64 {
	level := math.Inf(1)
	for {
		sum, used := work, 0.0
		for _, from := range s.lifted {
			if from < level {
				sum, used = sum+from, used+1
			}
		}
		if used == 0 || sum/used >= level {
			return level * (1 - 1e-14)
		}
		level = sum / used
	}
}
