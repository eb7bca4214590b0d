package exact

import (
	"cmp"
	"math"
	"slices"
)

// narrowest is the range of makespans, in cells, that is not halved again.
const narrowest = 1.5

// hopeless is how many times the cost of its whole range of makespans a node's
// gap may be, for halving that range to be worth a try.
const hopeless = 100

// sequenceBudget is the work after which a range of makespans is halved. Tests
// lower it, so that small instances take that path too.
var sequenceBudget = 15_000_000

// finish closes a node whose inbound schedule is whole.
func (w *worker) finish(n *node) {
	if n.loose() && !w.firm(n, maxWork) {
		return
	}
	if n.loose() {
		w.goal.doubt(n.vehicles, n.bound)
		return
	}
	for _, half := range w.sequenceOrHalve(n) {
		if !w.goal.share(half) {
			w.explore(half)
		}
	}
}

// refute reports whether n has no wanted plan even if the loads left to place
// delay no vehicle.
func (w *worker) refute(n *node) bool {
	w.sequencer.witnessed = false
	for _, half := range w.sequenceOrHalve(n) {
		if w.sequencer.witnessed || w.stopped() || w.tighten(half) && !w.refute(half) {
			return false
		}
	}
	return !w.sequencer.witnessed && !w.stopped()
}

// sequenceOrHalve sequences n or, where that is slow, returns its two halves by
// makespan: prices bound a narrow range better.
func (w *worker) sequenceOrHalve(n *node) []*node {
	span := n.latest - n.soonest
	if span <= narrowest*w.grid.step || w.goal.cutoff(n.vehicles)-n.bound > hopeless*w.OperatingCost*span {
		w.sequence(n, math.MaxInt/2)
		return nil
	}
	if w.sequence(n, sequenceBudget) {
		return nil
	}
	early, late := *n, *n
	early.hard, late.hard = true, true
	early.latest = (n.soonest + n.latest) / 2
	late.soonest = early.latest
	return []*node{&early, &late}
}

// sequence tries every wanted partition of n, within a budget of work. It
// reports whether that has closed the node.
func (w *worker) sequence(n *node, budget int) bool {
	s := &w.sequencer
	s.limit, s.cutoff = w.spent+budget, w.goal.cutoff(n.vehicles)
	w.prepare(n)
	_, makespan, _ := w.relax(n, n.prices, nil)
	var partition []int32
	var walk func(v int32, weight float64) bool
	walk = func(v int32, weight float64) bool {
		if v == 0 {
			s.cutoff = w.goal.cutoff(n.vehicles)
			return s.run(n, partition)
		}
		arcs := slices.Clone(n.from(v))
		through := func(a arc) float64 { return w.weights[a.cargo] + w.paths.below[a.to] }
		slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(through(a), through(b)) })
		for _, a := range arcs {
			if weight+through(a) >= s.cutoff {
				break
			}
			partition = append(partition, a.cargo)
			if !walk(a.to, weight+w.weights[a.cargo]) {
				return false
			}
			partition = partition[:len(partition)-1]
		}
		return true
	}
	return walk(n.root(), makespan)
}
