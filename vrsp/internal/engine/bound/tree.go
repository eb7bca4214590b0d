package bound

import (
	"container/heap"
	"context"
	"slices"
)

// node is a part of the set of plans.
type node struct {
	first, last             []uint8 // by load: the range of marks of its end
	pairs                   []pair
	firstFinish, lastFinish float64 // the range of the last departure

	bounds   []float64 // by fleet, less the tree's smallest
	solved   []bool    // by the same: the master can add nothing to the bound
	solution *solution // the latest of its own, or else its parent's
	cutGain  float64   // what a round of cuts is expected to gain
	split    bool      // its children cover it; it may have none
	children []*node
}

// tree is a branch and bound on the inbound schedule, the last departure and who
// shares a vehicle. The fleets share its nodes, but each goes only as deep as it
// needs.
type tree struct {
	master   *master
	unloader *unloader
	root     *node
	smallest int             // fleet
	queues   map[int]*queue  // by fleet: its open nodes
	pairGain map[int]float64 // by fleet: what a split on a pair has lately gained
	nodes    int
	solves   int
	surveyed int // solves when the bounds of all fleets were last collected
}

func newTree(m *master, smallest int, from *solution) *tree {
	t := &tree{master: m, smallest: smallest, queues: map[int]*queue{}, pairGain: map[int]float64{}}
	fleets := m.N + 1 - smallest
	root := &node{firstFinish: m.firstFinish, lastFinish: m.lastFinish, bounds: make([]float64, fleets), solved: make([]bool, fleets), solution: from, cutGain: m.costUnit}
	if len(m.inbound.unloading) <= mostLoads {
		t.unloader = newUnloader(m.inbound)
		for l := range m.inbound.loads {
			first, _ := slices.BinarySearch(t.unloader.time, m.inbound.soonestEnd(l)-t.unloader.slack)
			root.first, root.last = append(root.first, uint8(first)), append(root.last, uint8(len(t.unloader.time)-1))
		}
	}
	t.root = root
	return t
}

// weakest returns the open node with the least bound for a fleet. That is the
// fleet's bound.
func (t *tree) weakest(fleet int) (*node, float64) {
	q, i := t.queues[fleet], fleet-t.smallest
	if q == nil {
		q = &queue{{t.root, 0}}
		t.queues[fleet] = q
	}
	for q.Len() > 0 {
		switch top := (*q)[0]; {
		case top.bound < top.bounds[i]:
			(*q)[0].bound = top.bounds[i]
			heap.Fix(q, 0)
		case top.split && top.solved[i]:
			heap.Pop(q)
			for _, child := range top.children {
				heap.Push(q, queued{child, max(top.bound, child.bounds[i])})
			}
		default:
			return top.node, top.bound
		}
	}
	return nil, inf
}

// proven returns all that a node and those below it prove for the i-th fleet.
func (n *node) proven(i int) float64 {
	if !n.split {
		return n.bounds[i]
	}
	least := inf
	for _, child := range n.children {
		least = min(least, child.proven(i))
	}
	return max(least, n.bounds[i])
}

// improve works on the weakest node of a fleet, whose bound need not exceed
// enough. It reports false if that bound can rise no further.
func (t *tree) improve(ctx context.Context, fleet int, enough float64) bool {
	n, bound := t.weakest(fleet)
	switch {
	case bound >= enough:
		return false
	case !n.solved[fleet-t.smallest]:
		return t.solve(ctx, n, fleet, enough)
	}
	return t.split(ctx, n, fleet, enough)
}

// solve raises a node's bounds by the master's for one fleet. It reports false
// if that led nowhere.
func (t *tree) solve(ctx context.Context, n *node, fleet int, enough float64) bool {
	t.solves++
	r := t.region(n)
	ln, s := line{base: inf}, (*solution)(nil)
	if r.firstFinish <= lenient(r.lastFinish) {
		ln, s = t.master.solve(ctx, r, fleet, n.solution, enough)
	}
	for i, bound := range n.bounds {
		n.bounds[i] = max(bound, ln.at(t.master.limits, t.smallest+i))
	}
	if s == nil {
		return n.bounds[fleet-t.smallest] >= enough
	}
	n.solution, n.solved[fleet-t.smallest] = s, true
	if s.fleet < float64(fleet)-smallShare {
		// The fleet was no limit, nor is any other that holds this solution.
		for k := t.master.N; k >= t.smallest && float64(k) > s.fleet-smallShare; k-- {
			n.solved[k-t.smallest] = true
		}
	}
	return true
}

// region returns what a node means for the outbound side.
func (t *tree) region(n *node) region {
	m := t.master
	r := region{pairs: n.pairs, firstFinish: n.firstFinish, lastFinish: n.lastFinish}
	for l, mark := range n.first {
		end := t.unloader.earliest[mark]
		if end <= m.inbound.soonestEnd(l) {
			continue
		}
		r.ends = append(r.ends, loadEnd{l, end})
		r.firstFinish = max(r.firstFinish, end)
		for c := 1; c <= m.N; c++ {
			if transfer := m.transfers[c][l]; transfer != unused {
				r.firstFinish = max(r.firstFinish, end+transfer+m.loading(m.Pallets[c]))
			}
		}
	}
	return r
}

// queue is a heap of nodes by their bounds for one fleet, which may have risen
// since.
type queue []queued

type queued struct {
	*node
	bound float64
}

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].bound < (*q)[j].bound }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(item any)      { *q = append(*q, item.(queued)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
