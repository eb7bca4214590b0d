package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// unlimited is more work than any search takes.
const unlimited = math.MaxInt / 2

// sequencer searches the active outbound schedules of one partition, depth first.
//
// Let some job have the soonest possible end of all, at dock h. No cost falls
// with time, so a best schedule exists whose next job at h starts before that
// end: else the first job could move there. Only those are tried.
type sequencer struct {
	completion // has the node, the jobs and the state of the docks
	memo       memo
	order      []placement // the schedule so far
	moves      []move      // a stack of the moves to try, for all depths
	workLeft   int         // about in nanoseconds, but the same on every run
	stopped    func() bool
}

// job is one column of the partition.
type job struct {
	*column
	ready      []float64 // by dock
	everywhere float64   // the latest of those
	least      float64   // its part of the Lagrangian bound that was last found
	due        float64   // it leaves no later
	before     float64   // it starts loading before this
	later      []float64 // by dock and cell: the least Lagrangian cost of starting in a later cell
}

// placement is a job's place in a schedule.
type placement struct {
	*job
	dock      int
	departure float64
}

// move puts a job next at a dock.
type move struct {
	job                    int
	departure, cost, guess float64
}

// onSchedule receives the cost and the makespan of a schedule below the cutoff, which
// stands in sequencer.order. It reports whether to search on.
type onSchedule func(cost, makespan float64) (more bool)

// load makes some of a node's columns the jobs.
func (s *sequencer) load(n *node, partition []int32, cutoff float64) {
	s.setNode(n)
	s.jobs, s.cutoff = s.jobs[:0], cutoff
	for _, i := range partition {
		c := n.columns[i]
		due := smaller(c.due, n.latest)
		s.jobs = append(s.jobs, job{column: c, ready: n.ready[int(i)*s.OutDocks:][:s.OutDocks], due: due, before: dock.LoadingStart(due, c.loading) + 2*s.instant()})
	}
}

// searchAll searches the schedules of all jobs, from empty docks.
func (s *sequencer) searchAll(found onSchedule) (done bool) {
	slices.SortStableFunc(s.jobs, func(a, b job) int { return cmp.Compare(a.due, b.due) })
	s.workLeft -= s.reset()
	s.memo.reset()
	return s.search(firstBits(len(s.jobs)), 0, s.node.soonest, found)
}

// search goes on from a partial schedule with the set of jobs that are left. It is not
// done if found, the limit on work or the goal has stopped it.
func (s *sequencer) search(left uint64, cost, makespan float64, found onSchedule) (done bool) {
	if left == 0 {
		cost += s.OperatingCost * makespan
		return cost >= s.cutoff || found(cost, makespan)
	}
	const nodeWork, startWork, compareWork = 150, 10, 4
	s.workLeft -= nodeWork + startWork*s.OutDocks*bits.OnesCount64(left)
	if s.workLeft < 0 || s.stopped() {
		return false
	}
	first, h, makespan, open := s.bound(left, cost, makespan)
	if !open {
		return true
	}
	credited := min(s.usable[h], dock.FreeAfter(s.Problem, makespan))
	if least(s.usable) >= s.lastReady(left) {
		slices.Sort(s.usable) // all goods are at every dock, so the docks are alike from now on
	}
	dominated, compared := s.memo.dominates(left, cost, makespan, s.OperatingCost, s.usable)
	s.workLeft -= compareWork * compared
	if dominated && s.uses(stateDominance) {
		return true
	}
	entry, mark, free := s.memo.add(left, cost, makespan, s.usable), len(s.moves), s.free[h]
	s.listMoves(left, first, h, credited)
	s.depths[h]++
	done = true
	for m, end := mark, len(s.moves); m < end && done; m++ {
		move := s.moves[m]
		s.free[h] = dock.FreeAfter(s.Problem, move.departure)
		s.order = append(s.order, placement{&s.jobs[move.job], h, move.departure})
		done = s.search(left&^(1<<move.job), cost+move.cost, larger(makespan, move.departure), found)
		s.order = s.order[:len(s.order)-1]
	}
	s.depths[h]--
	s.free[h], s.moves = free, s.moves[:mark]
	if !done {
		s.memo.remove(left, entry) // it was not searched to its end, so it dominates no other
	}
	return done
}

// lastReady returns when the goods of some jobs are at all docks.
func (s *sequencer) lastReady(jobs uint64) (last float64) {
	for ; jobs != 0; jobs &= jobs - 1 {
		last = larger(last, s.jobs[bits.TrailingZeros64(jobs)].everywhere)
	}
	return last
}

// listMoves pushes the jobs that may go next at a dock, the best guess first. The last
// bound has credited the dock's duals from a given time on. A move that would raise that
// bound to the cutoff, even if it delayed no other job, is left out.
func (s *sequencer) listMoves(left uint64, first, h int, credited float64) {
	mark, sums, starts := len(s.moves), s.node.duals.dock[h], s.byDock[h]
	end := dock.FreeAfter(s.Problem, dock.LoadingEnd(starts[first].time, s.jobs[first].loading))
	allowance := s.slack + s.grid.moment(credited).in(sums)
	for rest := left; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		start, job := &starts[j], &s.jobs[j]
		if start.time >= end && j != first {
			continue
		}
		departure := dock.LoadingEnd(start.time, job.loading)
		if start.cost-job.least+s.grid.moment(dock.FreeAfter(s.Problem, departure)).in(sums) < allowance {
			guess := start.lagrangian - start.least + s.grid.moment(start.time).in(sums)
			s.moves = append(s.moves, move{j, departure, start.cost, guess})
		}
	}
	slices.SortStableFunc(s.moves[mark:], func(a, b move) int { return cmp.Compare(a.guess, b.guess) })
}
