package branchprice

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

// The choices in this file are heuristic, but a node's children always hold all its plans.

const (
	smallShare = 1e-3 // up to which a column counts as unused
	smallGain  = 1e-3 // in the master's unit of cost
	firstGain  = 0.3  // in the same: what a way to split is expected to gain before it is tried
)

// branch gives a node children in the way that promises most. It reports false if
// no way promises anything.
func (t *tree) branch(ctx context.Context, n *node, target relax.Target) bool {
	const finishWeight, pairWeight, typeWeight = 0.7, 0.15, 0.7 // make the estimates comparable
	const cutsFirst, cutsLast = 3, 10                           // cuts go first from so many small gains on, and last down to this fraction of one
	small := smallGain * t.master.costUnit
	group, vehicles, hasCount := t.fractionalCount(n)
	countFirst := hasCount && t.countGain > n.cutGain
	if !countFirst && n.cutGain > cutsFirst*small && t.addCuts(ctx, n, target) {
		return true
	}
	deadlines, endsGain := t.conflict(ctx, n)
	finish, finishGain := t.finishToSplit(n)
	beatsDocks := func(gain float64) bool { return max(gain, small) > max(endsGain, finishWeight*finishGain) }
	assigned, hasType := t.fractionalAssignment(n)
	fractional, hasPair := t.fractionalPair(n)
	pairGain, tried := t.pairGain[target.Size]
	if !tried {
		pairGain = firstGain * t.master.costUnit
	}
	switch {
	case hasCount && beatsDocks(t.countGain):
		t.countGain = lately(t.countGain, t.branchOnCount(ctx, n, group, vehicles, target))
	case hasType && beatsDocks(typeWeight*t.typeGain) && (!hasPair || t.typeGain > pairGain):
		t.typeGain = lately(t.typeGain, t.branchOnAssignment(ctx, n, assigned, target))
	case hasPair && beatsDocks(pairWeight*pairGain):
		t.pairGain[target.Size] = lately(pairGain, t.branchOnPair(ctx, n, fractional, target))
	case finishWeight*finishGain > max(small, endsGain):
		early, late := t.addChild(n), t.addChild(n)
		early.lastFinish, late.firstFinish = finish, finish
	case deadlines != nil:
		t.branchOnEnds(ctx, n, deadlines, target)
	default:
		return n.cutGain > small/cutsLast && t.addCuts(ctx, n, target)
	}
	return true
}

// lately returns a running mean of gains, after one more.
func lately(mean, gain float64) float64 { return (2*mean + gain) / 3 }

// addChild gives a node a child that is like it.
func (t *tree) addChild(n *node) *node {
	const regrowth = 1.3 // cuts that have stopped gaining are tried again further down
	child := &node{
		region: n.region, firstEnd: slices.Clone(n.firstEnd), lastEnd: slices.Clone(n.lastEnd),
		lines: n.lines, solution: n.solution, cutGain: regrowth * n.cutGain,
	}
	n.split, n.children, t.nodes = true, append(n.children, child), t.nodes+1
	return child
}

// solveChild solves a node's child, and returns by how much its bound is higher.
func (t *tree) solveChild(ctx context.Context, n, child *node, target relax.Target) (gain float64) {
	t.solve(ctx, child, target)
	return t.bound(child, target.Size) - t.bound(n, target.Size)
}

// addCuts gives a node one child, which has more cuts, if it finds any.
func (t *tree) addCuts(ctx context.Context, n *node, target relax.Target) bool {
	s := *n.solution
	if t.Uses(CapacityCuts) {
		s.newCuts = capacityCuts(t.Relaxation, s.columns)
	}
	if t.Uses(SubsetRowCuts) {
		s.newCuts = append(s.newCuts, mostViolated(subsetRowCuts(t.N, s.columns), max(0, mostSubsetRows-len(s.cuts)))...)
	}
	if len(s.newCuts) == 0 {
		n.cutGain = min(n.cutGain, smallGain*t.master.costUnit)
		return false
	}
	child := t.addChild(n)
	child.solution = &s
	child.cutGain = (n.cutGain + 2*min(t.solveChild(ctx, n, child, target), t.master.costUnit)) / 3
	return true
}

// fractionalPair returns two customers who share a vehicle in part of a node's
// solution: about half of it, and with many pallets, if it can.
func (t *tree) fractionalPair(n *node) (chosen pair, found bool) {
	const leastShare = 10 * smallShare
	if !t.master.pooled || !t.Uses(PairBranch) {
		return pair{}, false
	}
	shares := map[pair]float64{}
	var pairs []pair
	for _, col := range n.solution.columns {
		for i, a := range col.stops {
			for _, b := range col.stops[:i] {
				p := pair{a: max(a, b), b: min(a, b)}
				shares[p], pairs = shares[p]+col.share, append(pairs, p)
			}
		}
	}
	best := 0.0
	for _, p := range pairs {
		share := min(shares[p], 1-shares[p])
		decided := slices.ContainsFunc(n.pairs, func(q pair) bool { return q.a == p.a && q.b == p.b })
		if score := share * float64(1+t.Pallets[p.a]+t.Pallets[p.b]); share > leastShare && score > best && !decided {
			chosen, best = p, score
		}
	}
	return chosen, best > 0
}

// branchOnPair puts two customers in one vehicle, and in two, after Ryan and Foster (1981).
func (t *tree) branchOnPair(ctx context.Context, n *node, p pair, target relax.Target) (gain float64) {
	for _, together := range [...]bool{true, false} {
		t.addChild(n).pairs = append(slices.Clip(n.pairs), pair{p.a, p.b, together})
	}
	return t.solveChildren(ctx, n, target)
}

// solveChildren solves a node's two children, and returns a weighted mean of their gains.
func (t *tree) solveChildren(ctx context.Context, n *node, target relax.Target) float64 {
	const lesser, greater, mostGain = 0.8, 0.2, 2 // weights, and a limit in the master's unit of cost
	var gains []float64
	for _, child := range n.children {
		gains = append(gains, min(t.solveChild(ctx, n, child, target), mostGain*t.master.costUnit))
	}
	return lesser*slices.Min(gains) + greater*slices.Max(gains)
}

// finishToSplit returns a time between the mean last departure and the last
// departure of any column, and the estimated gain of splitting there.
func (t *tree) finishToSplit(n *node) (at, gain float64) {
	const share = 0.3 // of the way from the first to the second
	mean, last := n.solution.finish, n.solution.finish
	for _, col := range n.solution.columns {
		if col.share > smallShare {
			last = max(last, col.departure)
		}
	}
	at = mean + (last-mean)*share
	if at <= n.firstFinish || at >= n.lastFinish || !t.Uses(FinishBranch) {
		return 0, 0
	}
	return at, t.OperatingCost * (at - mean)
}

// branchOnEnds gives a node a child for each load that can miss its deadline. In
// each child, the loads of the children before it meet theirs.
func (t *tree) branchOnEnds(ctx context.Context, n *node, deadlines []uint8, target relax.Target) {
	n.split = true // with no child, it has no plan
	late := map[*node]int{}
	for l, deadline := range deadlines {
		if deadline < n.lastEnd[l] {
			child := t.addChild(n)
			child.firstEnd[l], late[child] = deadline+1, l
			t.solve(ctx, child, target)
		}
	}
	slices.SortStableFunc(n.children, func(a, b *node) int { return cmp.Compare(t.bound(b, target.Size), t.bound(a, target.Size)) })
	lastEnd := slices.Clone(n.lastEnd)
	for _, child := range n.children {
		copy(child.lastEnd, lastEnd)
		lastEnd[late[child]] = deadlines[late[child]]
	}
}

// delay lets a load end at a later breakpoint.
type delay struct {
	load       int
	breakpoint uint8
	cost       float64 // an estimate
}

// conflict looks for deadlines that the inbound docks cannot all meet, such that
// missing any of them costs as much as possible. It returns nil if the docks can
// have each load as soon as the node allows.
func (t *tree) conflict(ctx context.Context, n *node) (deadlines []uint8, gain float64) {
	if t.refuter == nil || !t.refuter.Refutes(ctx, n.firstEnd) {
		return nil, 0
	}
	var delays []delay
	for l := range n.firstEnd {
		delays = t.appendDelays(delays, n, l)
	}
	slices.SortFunc(delays, func(a, b delay) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.breakpoint, b.breakpoint))
	})
	after := func(count int) []uint8 {
		deadlines := slices.Clone(n.firstEnd)
		for _, d := range delays[:count] {
			deadlines[d.load] = d.breakpoint
		}
		return deadlines
	}
	taken := sort.Search(len(delays), func(i int) bool { return !t.refuter.Refutes(ctx, after(i+1)) })
	deadlines = after(taken)
	if taken == len(delays) {
		return deadlines, inf
	}
	// Some loads may have still later deadlines, with the conflict intact.
	stuck := make([]bool, len(deadlines))
	for _, d := range delays[taken:] {
		if proven := deadlines[d.load]; !stuck[d.load] && ctx.Err() == nil {
			deadlines[d.load] = d.breakpoint
			if !t.refuter.Refutes(ctx, deadlines) {
				deadlines[d.load], stuck[d.load] = proven, true
			}
		}
	}
	return deadlines, delays[taken].cost
}

// appendDelays estimates what each later end of a load costs the columns of a node's
// solution that need it. The estimate never falls with the end.
func (t *tree) appendDelays(delays []delay, n *node, load int) []delay {
	const queueing = 0.5 // the weight of the dock time that moves to a busier hour
	type waiting struct {
		column
		cost, lead float64 // now; and the time from the end of the load to its departure
	}
	var waits []waiting
	work, finish, docks := 0.0, n.solution.finish, float64(t.Docks)
	for _, col := range n.solution.columns {
		if transfer := t.master.transfer(col.stops, load); transfer != relax.None && col.share > smallShare {
			waits = append(waits, waiting{col, col.Cost(col.departure), t.Departure(transfer, col.pallets)})
			work += col.share * t.Headway(col.pallets)
		}
	}
	for at := n.firstEnd[load] + 1; at <= n.lastEnd[load]; at++ {
		end := t.refuter.Earliest[at]
		cost, moved, overtime := 0.0, 0.0, max(0, end+work/docks-finish)
		for _, w := range waits {
			if departure := end + w.lead; departure > w.departure {
				cost += w.share * (w.Cost(departure) - w.cost)
				moved += w.share * (departure - w.departure)
				overtime = max(overtime, departure-max(finish, w.departure))
			}
		}
		delays = append(delays, delay{load, at, cost + t.OperatingCost*(overtime+queueing*moved*docks/float64(t.N))})
	}
	return delays
}
