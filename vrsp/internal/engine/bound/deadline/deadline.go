// Package deadline proves that the inbound docks cannot meet a deadline for each load.
// That is feasibility on parallel machines. The method is column generation on the
// schedules of one dock, after van den Akker, Hoogeveen and van Kempen (2012), "Using
// column generation to solve parallel machine scheduling problems with minmax objective
// functions". breakpoints.go has the times that a deadline can have, and this file the proof.
package deadline

import (
	"cmp"
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
)

// MostLoads is the number of loads that a Refuter can take.
const MostLoads = 64

// Refuter tests deadlines for one inbound side, which has from 1 to MostLoads loads.
type Refuter struct {
	Breakpoints
	in  *relax.Inbound
	due []job // by deadline

	lp             *simplex.Solver
	columns        []uint64  // the loads of each, as bits
	proof          []float64 // by load: the duals that last proved something
	labels, merged []schedule
}

type job struct {
	load                int
	unloading, deadline float64
}

// schedule is a set of loads that one dock can unload on time if all are there from
// the start, which only makes deadlines easier. It takes them by their deadlines.
type schedule struct {
	loads      uint64
	busy, dual float64 // their sums of unloading times and of duals
}

// New returns a refuter for an inbound side.
func New(in *relax.Inbound) *Refuter {
	const lpTolerance = 1e-9
	return &Refuter{Breakpoints: newBreakpoints(in), in: in, lp: simplex.New(lpTolerance), proof: make([]float64, len(in.Loads))}
}

// Refutes reports whether it is proven that some load ends after its breakpoint.
func (r *Refuter) Refutes(ctx context.Context, deadlines []uint8) bool {
	r.due = r.due[:0]
	for l, at := range deadlines {
		r.due = append(r.due, job{l, r.in.Unloading[l], r.times[at] + 2*r.slack})
	}
	slices.SortFunc(r.due, func(a, b job) int {
		return cmp.Or(cmp.Compare(a.deadline, b.deadline), cmp.Compare(b.unloading, a.unloading))
	})
	_, proven := r.bestSchedule(r.proof)
	return proven || r.generateColumns(ctx)
}

// dualMargin is the share by which a sum of duals must exceed another to count as larger.
const dualMargin = 1e-8

// generateColumns covers the loads with shares of schedules, in search of duals that
// prove the docks too few. It starts from the columns of its last call.
func (r *Refuter) generateColumns(ctx context.Context) bool {
	const columnsPerLoad, roundsPerLoad = 12, 20
	const leastExcess = 1e-6 // of docks, below which the program promises no proof
	loads := len(r.due)
	if len(r.columns) == 0 || len(r.columns) > columnsPerLoad*loads {
		ones := slices.Repeat([]float64{1}, loads)
		r.lp.Reset(ones, ones)
		r.columns = make([]uint64, loads)
	}
	for j := loads; j < len(r.columns); j++ {
		r.lp.Ban(j, !r.onTime(r.columns[j]))
	}
	for range roundsPerLoad * loads {
		if !r.lp.Solve(ctx) || r.lp.Objective() < float64(r.in.Docks)+leastExcess {
			break
		}
		best, proven := r.bestSchedule(r.lp.Dual)
		if proven {
			copy(r.proof, r.lp.Dual)
			return true
		}
		if best.dual < 1+dualMargin {
			break
		}
		for l := range loads {
			r.lp.Put(l, float64(best.loads>>l&1))
		}
		r.lp.Add(1)
		r.columns = append(r.columns, best.loads)
	}
	return false
}

func (r *Refuter) onTime(loads uint64) bool {
	busy := 0.0
	for _, j := range r.due {
		if loads>>j.load&1 == 1 {
			busy += j.unloading
			if busy > j.deadline {
				return false
			}
		}
	}
	return true
}

// bestSchedule returns the schedule with the largest sum of duals, and whether those of
// all loads are more than the docks can then take. It returns nothing if that is too hard.
func (r *Refuter) bestSchedule(duals []float64) (best schedule, proven bool) {
	const mostLabels = 1000
	total := 0.0
	r.labels = append(r.labels[:0], schedule{})
	for _, j := range r.due {
		if duals[j.load] > 0 {
			total += duals[j.load]
			r.extend(j, duals[j.load])
		}
		if len(r.labels) > mostLabels {
			return schedule{}, false
		}
	}
	best = r.labels[len(r.labels)-1]
	return best, total > float64(r.in.Docks)*best.dual*(1+dualMargin)
}

// extend lets each schedule take one more load. It keeps, by rising length, those that
// no shorter one dominates. Of two that are about as long, it keeps the best of each.
func (r *Refuter) extend(j job, dual float64) {
	r.merged = r.merged[:0]
	keep := func(s schedule) {
		switch last := len(r.merged) - 1; {
		case last >= 0 && s.dual <= r.merged[last].dual:
		case last >= 0 && s.busy <= r.merged[last].busy+r.slack/MostLoads:
			r.merged[last].loads, r.merged[last].dual = s.loads, s.dual
		default:
			r.merged = append(r.merged, s)
		}
	}
	without := r.labels
	for _, s := range r.labels {
		with := schedule{s.loads | 1<<j.load, s.busy + j.unloading, s.dual + dual}
		if with.busy > j.deadline {
			break
		}
		for ; len(without) > 0 && without[0].busy <= with.busy; without = without[1:] {
			keep(without[0])
		}
		keep(with)
	}
	for _, s := range without {
		keep(s)
	}
	r.labels, r.merged = r.merged, r.labels
}
