package bound

import (
	"cmp"
	"context"
	"slices"
)

// split gives a node children in the way that promises most. It reports false
// if no way promises anything.
func (t *tree) split(ctx context.Context, n *node, fleet int, enough float64) bool {
	const (
		finishWeight, pairWeight = 0.7, 0.15 // make the estimates comparable
		smallGain, firstPairGain = 1e-3, 0.3 // in the master's unit of cost
	)
	small := smallGain * t.master.costUnit
	if n.cutGain > 3*small && t.tighten(ctx, n, fleet, enough) {
		return true
	}
	deadlines, endsGain := t.conflict(ctx, n)
	cut, finishGain := t.finishCut(n)
	doubt, found := t.doubtfulPair(n)
	pairGain, tried := t.pairGain[fleet]
	if finishGain *= finishWeight; !tried {
		pairGain = firstPairGain * t.master.costUnit
	}
	switch {
	case found && max(pairWeight*pairGain, small) > max(endsGain, finishGain):
		var gain float64
		n.children, gain = t.splitPair(ctx, n, doubt, fleet, enough)
		t.pairGain[fleet] = (2*pairGain + gain) / 3
	case finishGain > max(small, endsGain):
		early, late := n.child(), n.child()
		early.lastFinish, late.firstFinish = cut, cut
		n.children = []*node{early, late}
	case deadlines != nil:
		n.children = t.splitEnds(ctx, n, deadlines, fleet, enough)
	default:
		return n.cutGain > small/10 && t.tighten(ctx, n, fleet, enough)
	}
	n.split, t.nodes = true, t.nodes+len(n.children)
	return true
}

// tighten gives a node one child, which has more cuts, if it finds any.
func (t *tree) tighten(ctx context.Context, n *node, fleet int, enough float64) bool {
	s, i := *n.solution, fleet-t.smallest
	room := mostTriples - len(s.cuts)
	s.fresh = slices.Concat(t.master.capacityCuts(s.trips), worstCuts(t.master.tripleCuts(s.trips), max(0, room)))
	if len(s.fresh) == 0 {
		n.cutGain = min(n.cutGain, 1e-3*t.master.costUnit)
		return false
	}
	child := n.child()
	child.solution = &s
	t.solve(ctx, child, fleet, enough)
	child.cutGain = (n.cutGain + 2*min(child.bounds[i]-n.bounds[i], t.master.costUnit)) / 3
	n.split, n.children, t.nodes = true, []*node{child}, t.nodes+1
	return true
}

// splitPair puts two customers in one vehicle, and in two. It also returns how
// much that raised the bounds, the lower mostly.
func (t *tree) splitPair(ctx context.Context, n *node, p pair, fleet int, enough float64) (children []*node, gain float64) {
	var gains []float64
	for _, together := range [...]bool{true, false} {
		child := n.child()
		child.pairs = append(slices.Clip(n.pairs), pair{p.a, p.b, together})
		t.solve(ctx, child, fleet, enough)
		children = append(children, child)
		gains = append(gains, min(child.bounds[fleet-t.smallest]-n.bounds[fleet-t.smallest], 2*t.master.costUnit))
	}
	return children, 0.8*slices.Min(gains) + 0.2*slices.Max(gains)
}

func (n *node) child() *node {
	const regrowth = 1.3 // cuts that have stopped gaining are tried again further down
	return &node{
		first: slices.Clone(n.first), last: slices.Clone(n.last), firstFinish: n.firstFinish, lastFinish: n.lastFinish,
		pairs: n.pairs, bounds: slices.Clone(n.bounds), solved: make([]bool, len(n.solved)), solution: n.solution, cutGain: regrowth * n.cutGain,
	}
}

// splitEnds gives a node a child for each load that can miss its deadline. In
// each child, the loads of the children before it meet theirs.
func (t *tree) splitEnds(ctx context.Context, n *node, deadlines []uint8, fleet int, enough float64) []*node {
	type miss struct {
		*node
		load int
	}
	var misses []miss
	for l, deadline := range deadlines {
		if deadline < n.last[l] {
			child := n.child()
			child.first[l] = deadline + 1
			t.solve(ctx, child, fleet, enough)
			misses = append(misses, miss{child, l})
		}
	}
	slices.SortStableFunc(misses, func(a, b miss) int { return cmp.Compare(b.bounds[fleet-t.smallest], a.bounds[fleet-t.smallest]) })
	var children []*node
	last := slices.Clone(n.last)
	for _, child := range misses {
		copy(child.last, last)
		last[child.load] = deadlines[child.load]
		children = append(children, child.node)
	}
	return children
}
