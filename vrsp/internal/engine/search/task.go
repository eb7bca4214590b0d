package search

import (
	"math"
	"time"
)

// task is one job for an annealer. Unless it is cut short, its outcome depends
// on nothing else.
type task struct {
	number   int // in the order of planning
	rng      rng
	method   method
	from     *solution
	size     int  // the largest fleet size allowed
	cheapest bool // of a mixed fleet, only the cheapest solution is wanted, not one for each size
	cooling
	cutoffs []float64 // by fleet size: the cost that a solution must beat to be saved

	// For the methods that decompose the problem:
	routes *solution // where they start; from gives the inbound schedule
	known  [][]int   // routes that earlier tasks have met
}

// method is how a task goes about its solution.
type method int

const (
	jointly method = iota // anneal all decisions together
	reroute               // anneal and recombine the routes alone, then dock them briefly
	redock                // anneal the docks for given routes
)

// outcome is what a task has found.
type outcome struct {
	*task
	incumbents  []*solution // for some fleet sizes, the best feasible solution under the cutoff
	routings    []*solution // the same, of routes without docks
	last        *solution   // where the annealing ended
	solved      bool        // it has met a feasible solution
	met, useful [][]int     // the routes that SISR has met, and that set partitioning has had a use for; the last first
	took        time.Duration
	done        int64 // steps
	err         error // of a panic
}

// cooling is the schedule of one run of simulated annealing.
type cooling struct {
	steps     int64
	hot, cold float64   // the first temperature, and the last before the quench
	due       time.Time // when it must have cooled, if not zero
	guided    bool      // departures close to the makespan are penalised
	strict    bool      // the penalties stay so high that a constraint is hardly violated
}

// cool sets the temperatures, which fall to a third at least.
func (c *cooling) cool(hot, cold float64) { c.hot, c.cold = hot, min(cold, hot/3) }

// temperature falls geometrically from hot to cold, and then to almost nothing.
func (c *cooling) temperature(progress float64) float64 {
	const quenchFrom, quenchTo = 0.9, 0.05 // shares of the run, and of cold
	if progress < quenchFrom {
		return c.hot * math.Pow(c.cold/c.hot, progress/quenchFrom)
	}
	return c.cold * math.Pow(quenchTo, (progress-quenchFrom)/(1-quenchFrom))
}

// cut takes a share of the steps and the time that are left, for a part of the run.
func (c *cooling) cut(share float64) cooling {
	part := *c
	part.steps = int64(share * float64(c.steps))
	c.steps -= part.steps
	if !c.due.IsZero() {
		part.due = time.Now().Add(time.Duration(share * float64(time.Until(c.due))))
	}
	return part
}
