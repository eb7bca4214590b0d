package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// completion bounds the cost of completing a partial outbound schedule.
type completion struct {
	*pool
	node   *node
	cutoff float64
	jobs   []job     // by due time
	free   []float64 // by dock: when its next vehicle can start loading
	depths []int     // by dock: how many vehicles the search has put there

	// What bound has last found, by dock.
	byDock [][]start // each job's start
	usable []float64 // the soonest of those
	slack  float64   // not by dock: from the Lagrangian bound to the cutoff

	completionCache
}

// completionCache is what bound keeps from one call to the next.
type completionCache struct {
	points    []breakpoint
	laterTerm []float64 // by cell: the least makespanTerm after that cell
	later     []float64 // backs job.later
	starts    []start   // by depth, dock and job; a move changes only those of its own dock
	valid     []valid   // by depth and dock
}

// start is the soonest start of a job at a dock.
type start struct {
	time       float64 // +Inf if it is too late
	cost       float64
	lagrangian float64
	least      float64 // the least Lagrangian cost of starting then or later
}

// valid says for which jobs, and which free time, a dock's starts hold.
type valid struct {
	free float64
	jobs uint64
}

func (c *completion) setNode(n *node) {
	c.node, c.points = n, c.breakpoints(c.points, n, n.duals.dock)
	c.laterTerm = resize(c.laterTerm, c.closing(n.latest)+2)
	for i, best := len(c.points)-1, math.Inf(1); i > 0; i-- {
		best = smaller(best, c.points[i].term)
		c.laterTerm[c.closing(n.soonest)+i-1] = best
	}
}

// reset empties the docks, tabulates the jobs' Lagrangian costs, and returns its work.
func (c *completion) reset() int {
	cells, docks := len(c.laterTerm), c.OutDocks
	c.later = resize(c.later, len(c.jobs)*docks*cells)
	for j := range c.jobs {
		job := &c.jobs[j]
		job.later, job.everywhere = c.later[j*docks*cells:][:docks*cells], slices.Max(job.ready)
		last := c.grid.moment(larger(0, dock.LoadingStart(job.due, job.loading)))
		for h, sums := range c.node.duals.dock {
			best := job.lagrangian(sums, last)
			job.later[h*cells+int(last.cell)+1] = best // for a start that rounds up
			for s, first := int(last.cell), c.grid.cell(job.ready[h]); s >= first; s-- {
				job.later[h*cells+s] = best
				best = smaller(best, job.costs[s]+(sums[s+job.cells]-sums[s]))
			}
		}
	}
	c.free, c.usable = resize(c.free, docks), resize(c.usable, docks)
	c.depths, c.byDock = resize(c.depths, docks), resize(c.byDock, docks)
	c.valid, c.starts = resize(c.valid, (len(c.jobs)+1)*docks), resize(c.starts, (len(c.jobs)+1)*docks*len(c.jobs))
	clear(c.free)
	clear(c.valid)
	return len(c.later)
}

// startsAt returns, by job, the starts at a dock of the jobs that are left.
func (c *completion) startsAt(left uint64, h int) []start {
	free, at := c.free[h], c.depths[h]*c.OutDocks+h
	starts, valid := c.starts[at*len(c.jobs):][:len(c.jobs)], &c.valid[at]
	if valid.free != free {
		valid.free, valid.jobs = free, 0
	}
	sums, cells := c.node.duals.dock[h], len(c.laterTerm)
	for rest := left &^ valid.jobs; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		job := &c.jobs[j]
		time := dock.Later(free, job.ready[h])
		leaves := dock.LoadingEnd(time, job.loading)
		if leaves > job.due {
			starts[j] = start{time: math.Inf(1), cost: math.Inf(1), least: math.Inf(1)}
			continue
		}
		at, cost := c.grid.moment(time), job.cost(leaves)
		now := job.lagrangian(sums, at)
		starts[j] = start{time, cost, now, larger(cost, smaller(now, job.later[h*cells+int(at.cell)]))}
	}
	valid.jobs |= left
	return starts
}

// bound reports whether the jobs that are left may complete a schedule below the cutoff,
// by three bounds: without queues, by the docks' workload, and with the duals. If so, it
// returns the job and the dock with the soonest end, and a bound on the makespan.
func (c *completion) bound(left uint64, cost, makespan float64) (first, firstDock int, atLeast float64, open bool) {
	n, p := c.node, c.Problem
	plain, lagrangian, work, soonest := cost, cost, 0.0, math.Inf(1)
	for h := range c.usable {
		c.usable[h], c.byDock[h] = math.Inf(1), c.startsAt(left, h)
	}
	for rest := left; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		job := &c.jobs[j]
		time, cheapest, least, at := math.Inf(1), math.Inf(1), math.Inf(1), 0
		for h, starts := range c.byDock {
			s := &starts[j]
			c.usable[h], least = smaller(c.usable[h], s.time), smaller(least, s.least)
			if s.time < time {
				time, cheapest, at = s.time, s.cost, h
			}
		}
		job.least = least
		leaves := dock.LoadingEnd(time, job.loading)
		if leaves < soonest {
			soonest, first, firstDock = leaves, j, at
		}
		plain, lagrangian, work = plain+cheapest, lagrangian+least, work+dock.Headway(p, job.loading)
		makespan = larger(makespan, leaves)
		if plain >= c.cutoff || job.due < n.latest && !c.fits(work, dock.FreeAfter(p, job.due)) {
			return 0, 0, 0, false
		}
	}
	makespan = larger(makespan, dock.DepartureBefore(p, c.sharedEnd(work)))
	if makespan > n.latest || plain+c.OperatingCost*makespan >= c.cutoff {
		return 0, 0, 0, false
	}
	// No job can use the time before a dock is usable, so its duals are not credited.
	for h, from := range c.usable {
		lagrangian += c.grid.moment(smaller(from, dock.FreeAfter(p, makespan))).in(n.duals.dock[h])
	}
	lagrangian += smaller(c.laterTerm[c.closing(makespan)], c.makespanTerm(n.duals.dock, makespan))
	c.slack = c.cutoff - lagrangian
	return first, firstDock, makespan, lagrangian < c.cutoff
}

// fits reports whether the docks have time for some work by then.
func (c *completion) fits(work, by float64) bool {
	for _, from := range c.usable {
		work -= larger(0, by-from)
	}
	return work <= tolerance.Rounding*by
}

// sharedEnd returns when the docks end some work if they share it freely.
func (c *completion) sharedEnd(work float64) float64 {
	end := math.Inf(1)
	for {
		sum, used := work, 0.0
		for _, from := range c.usable {
			if from < end {
				sum, used = sum+from, used+1
			}
		}
		if used == 0 || sum/used >= end {
			return end * (1 - tolerance.Rounding)
		}
		end = sum / used
	}
}
