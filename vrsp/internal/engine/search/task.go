package search

import (
	"math"
	"time"
)

// task is one job for an annealer. Unless it is cut short, its outcome depends
// on nothing else.
type task struct {
	number int // in the order of planning
	dice   dice
	method method
	from   *sketch
	fleet  int // the most vehicles allowed
	cooling
	bars []float64 // by fleet size: the cost that a plan must beat to be saved

	// For the methods that take roads and docks in turn:
	routes *sketch // where they start; from gives the inbound schedule
	known  [][]int // routes that earlier tasks have met
}

// method is how a task goes about its plan.
type method int

const (
	jointly method = iota // anneal all decisions together
	reroute               // anneal and recombine the routes alone, then dock them briefly
	redock                // anneal the docks for given routes
	vary                  // the same, after some random changes to the routes
)

// outcome is what a task has found.
type outcome struct {
	*task
	finds  []*sketch // for some fleet sizes, the best feasible plan under the bar
	last   *sketch   // where the walk ended
	solved bool      // the walk has been feasible
	drafts []*sketch // like finds, but of routes without docks
	met    [][]int   // the routes that it has met, the last first
	useful [][]int   // the routes that recombining has had a use for, the last first
	took   time.Duration
	done   int64 // steps
}

// cooling is one run of simulated annealing.
type cooling struct {
	steps     int64
	hot, cold float64   // the first and the last temperature
	due       time.Time // when it must have cooled, if not zero
	press     bool      // late departures are fined
	strict    bool      // the fines stay so high that the walk hardly breaks a rule
}

// temperature falls geometrically from hot to cold, and then to almost nothing
// in the last tenth of the run.
func (c *cooling) temperature(progress float64) float64 {
	const slow = 0.9
	if progress < slow {
		return c.hot * math.Pow(c.cold/c.hot, progress/slow)
	}
	return c.cold * math.Pow(0.05, (progress-slow)/(1-slow))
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
