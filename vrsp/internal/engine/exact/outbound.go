package exact

import (
	"cmp"
	"slices"
)

const (
	// leafWork limits the diagram of a leaf, which cannot be closed without one.
	leafWork = 12_000_000
	// narrowest is the range of makespans, in cells, that is not halved again.
	narrowest = 1.5
	// widestGap is how many times the cost of its whole range of makespans a node's
	// gap may be, for halving that range to be tried.
	widestGap = 100
)

// exploreLeaf closes a node whose inbound schedule is complete.
func (w *worker) exploreLeaf(n *node) {
	if !n.built() && !w.buildDiagram(n, leafWork) {
		return
	}
	if !n.built() {
		w.goal.leaveOpen(n.size, n.bound)
		return
	}
	for _, half := range w.sequenceOrHalve(n, w.planner.solve) {
		if !w.goal.share(half) {
			w.explore(half)
		}
	}
}

// refute reports whether n has no wanted plan even if the loads left to place
// delay no vehicle.
func (w *worker) refute(n *node) bool {
	exists := false
	halves := w.sequenceOrHalve(n, func() bool {
		return w.planner.searchAll(func(_, _ float64) bool {
			exists = true
			return false
		})
	})
	for _, half := range halves {
		if exists || w.goal.stopped() || w.tighten(half) && !w.refute(half) {
			return false
		}
	}
	return !exists && !w.goal.stopped()
}

// sequenceOrHalve searches the schedules of each wanted partition of n. Where that is
// slow, it gives up and returns n's two halves by makespan: duals bound a narrow range
// better. Halving ends, since no range of about one cell is halved.
func (w *worker) sequenceOrHalve(n *node, search func() (done bool)) []*node {
	s, span := &w.planner.sequencer, n.latest-n.soonest
	halvable := span > narrowest*w.grid.step && w.goal.cutoff(n.size)-n.bound <= widestGap*w.OperatingCost*span
	s.workLeft = unlimited
	if halvable {
		s.workLeft = w.sequenceWork
	}
	done := w.eachPartition(n, func(partition []int32) bool {
		s.load(n, partition, w.goal.cutoff(n.size))
		return search()
	})
	if done || !halvable {
		return nil
	}
	early, late := *n, *n
	early.hard, late.hard = true, true
	early.latest = (n.soonest + n.latest) / 2
	late.soonest = early.latest
	return []*node{&early, &late}
}

// eachPartition yields the partitions of n whose bound is below the cutoff, the
// cheapest first, for as long as yield returns true. It reports whether it came to the end.
func (w *worker) eachPartition(n *node, yield func(partition []int32) bool) bool {
	r := w.relaxation
	r.prepare(n)
	_, end := r.solve(n, n.duals)
	through := func(a arc) float64 { return r.costs[a.column] + r.paths.below[a.to] }
	var walk func(v int32, partition []int32, bound float64) bool
	walk = func(v int32, partition []int32, bound float64) bool {
		if v == 0 {
			return yield(partition)
		}
		arcs := slices.Clone(n.from(v))
		slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(through(a), through(b)) })
		for _, a := range arcs {
			if bound+through(a) >= w.goal.cutoff(n.size) {
				break
			}
			if !walk(a.to, append(partition, a.column), bound+r.costs[a.column]) {
				return false
			}
		}
		return true
	}
	return walk(n.root(), make([]int32, 0, w.N), end.term)
}
