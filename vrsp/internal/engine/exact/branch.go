package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// branch is a set of inbound schedules: those of some assignments in which given loads
// end last, in a given order. The late loads decide when vehicles are ready, so a few
// of them give a good bound.
type branch struct {
	placed      []int  // loads, from the last to end
	left        uint32 // the others
	assignments []int32
	// floor says by load when it ends at the soonest, and where: one more than
	// the last dock if the assignments disagree or it is not placed.
	floor []dock.Unloaded
}

func (in *inbound) allSchedules() branch {
	b := branch{left: 1<<len(in.loads) - 1, assignments: make([]int32, len(in.lasts)), floor: in.unplaced}
	for i := range b.assignments {
		b.assignments[i] = int32(i)
	}
	return b
}

// complete reports whether the branch is one schedule.
func (b *branch) complete() bool { return b.left == 0 && len(b.assignments) == 1 }

// unload notes where the placed loads are in an assignment, and when they end if the
// loads before them come in their best order.
func (in *inbound) unload(b *branch, assignment int32, floor *[maxLoads]dock.Unloaded) {
	for f, set := range in.docks(assignment) {
		free := in.soonestEnd[set&b.left]
		for i := len(b.placed) - 1; i >= 0 && set&^b.left != 0; i-- {
			if l := b.placed[i]; set&(1<<l) != 0 {
				free = dock.End(in.Problem, in.loads[l], free)
				floor[l] = dock.Unloaded{Dock: f, End: free}
			}
		}
	}
}

// setFloor gives a new branch its floor. It drops the assignments in which an essential load
// ends after the limit, and reports whether any is left.
func (in *inbound) setFloor(b *branch, limit float64) bool {
	var one [maxLoads]dock.Unloaded
	kept := b.assignments[:0]
	b.floor = slices.Clone(in.unplaced)
	for _, a := range b.assignments {
		in.unload(b, a, &one)
		if slices.ContainsFunc(b.placed, func(l int) bool { return one[l].End > limit && in.essential&(1<<l) != 0 }) {
			continue
		}
		for _, l := range b.placed {
			at := &b.floor[l]
			if len(kept) == 0 {
				*at = one[l]
			}
			at.End = smaller(at.End, one[l].End)
			if at.Dock != one[l].Dock {
				at.Dock = in.InDocks
			}
		}
		kept = append(kept, a)
	}
	b.assignments = kept
	return len(kept) > 0
}

// split parts a branch that is not complete, and leaves out the schedules in which an essential
// load ends after the limit. Usually it settles the next load, its dock and its end at
// once. Coarse branching, for nodes that are slow to bound, first asks only which loads
// end last, and then where.
func (in *inbound) split(b *branch, limit float64) []branch {
	var children []branch
	undocked := slices.IndexFunc(b.placed, func(l int) bool { return b.floor[l].Dock == in.InDocks })
	switch {
	case !in.coarse:
		children = in.byNext(b, func(l, f int, end float64) key { return key{l, f, end} })
	case b.left != 0 && len(b.placed) < in.InDocks:
		children = in.byNext(b, func(l, _ int, _ float64) key { return key{load: l} })
	case undocked != none:
		children = in.byDock(b, b.placed[undocked])
	default:
		children = in.byNext(b, func(l, f int, _ float64) key { return key{load: l, dock: f} })
	}
	kept := children[:0]
	for _, child := range children {
		if in.setFloor(&child, limit) {
			kept = append(kept, child)
		}
	}
	return kept
}

// key is what the assignments of a child agree on about its new load.
type key struct {
	load, dock int
	end        float64
}

// byNext parts a branch by the load that comes last at the dock with the most work left.
func (in *inbound) byNext(b *branch, keyOf func(load, dock int, end float64) key) (children []branch) {
	index := map[key]int{}
	for _, a := range b.assignments {
		last, end := 0, math.Inf(-1)
		for f, set := range in.docks(a) {
			if set&b.left != 0 && in.soonestEnd[set&b.left] > end {
				last, end = f, in.soonestEnd[set&b.left]
			}
		}
		candidates := in.docks(a)[last]
		if candidates&b.left == candidates {
			candidates &= in.lasts[a]
		}
		for candidates &= b.left; candidates != 0; candidates &= candidates - 1 {
			l := bits.TrailingZeros32(candidates)
			k := keyOf(l, last, end)
			i, known := index[k]
			if !known {
				i, index[k] = len(children), len(children)
				children = append(children, branch{placed: append(slices.Clip(b.placed), l), left: b.left &^ (1 << l)})
			}
			children[i].assignments = append(children[i].assignments, a)
		}
	}
	return children
}

// byDock parts a branch by where a load is unloaded.
func (in *inbound) byDock(b *branch, load int) []branch {
	children := slices.Repeat([]branch{{placed: b.placed, left: b.left}}, in.InDocks)
	for _, a := range b.assignments {
		child := &children[slices.IndexFunc(in.docks(a), func(set uint32) bool { return set&(1<<load) != 0 })]
		child.assignments = append(child.assignments, a)
	}
	return children
}

// queues turns a complete branch into each dock's loads in order. Loads that carry
// nothing go last.
func (in *inbound) queues(b *branch) [][]int {
	queues := make([][]int, in.InDocks)
	for _, l := range slices.Backward(b.placed) {
		queues[b.floor[l].Dock] = append(queues[b.floor[l].Dock], in.loads[l])
	}
	for l := range in.Loads {
		if !slices.Contains(in.loads, l) {
			queues[0] = append(queues[0], l)
		}
	}
	return queues
}
