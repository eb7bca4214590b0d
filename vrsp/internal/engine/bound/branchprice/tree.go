// Package branchprice bounds the roads and the docks together, by branch, cut and price.
// Costa, Contardo and Desaulniers (2019), "Exact branch-price-and-cut algorithms for
// vehicle routing", survey the method. A column is a path with a departure. The master
// only suggests duals; the bound is the Lagrangian one, which holds for any duals.
//
//   - tree.go: the search, least bound first, and how fleet sizes share it.
//   - branch.go: the ways to split a node, and the choice among them.
//   - master.go: the restricted master program, and column generation.
//   - pricing.go: duals, reduced costs and the bound; pricing from a pool of all customer sets.
//   - labelling.go: pricing by labelling, on ng-routes.
//   - cuts.go: rounded capacity cuts and subset-row cuts.
package branchprice

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/deadline"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

// The parts that can be switched off.
const (
	PoolPricing, LabelPricing            relax.Part = "pool", "labelling"
	CapacityCuts, SubsetRowCuts          relax.Part = "capacity-cuts", "subset-row-cuts"
	LoadBranch, FinishBranch, PairBranch relax.Part = "load-ends", "last-departure", "pairs"
)

var inf = math.Inf(1)

// Raise grows trees, and shares their solves among the open fleet sizes by their gaps.
// With a pool all fleets share one tree. With labelling a solve is too slow to repeat
// for fleets that differ, so each fleet that is a limit gets its own; and the master
// starts from the given duals of the customers, by node.
func Raise(ctx context.Context, task *relax.Task, pricer Pricer, customerDuals []float64) {
	const room, nodeOverhead = 4_000_000, 30 // in units of about 40 bytes, of which a node takes one for each fleet
	m := newMaster(task, pricer)
	first := newTree(task, m, task.SmallestSize(), &solution{customerDuals: customerDuals})
	trees, effort, stuck := map[int]*tree{}, make([]int, task.N+1), make([]bool, task.N+1)
	for nodes := 0; task.Open(ctx) && m.rounds < task.AtMost(room) && nodes*(task.N+nodeOverhead) < room; {
		targets := slices.DeleteFunc(task.Targets(), func(t relax.Target) bool { return stuck[t.Size] })
		if len(targets) == 0 {
			break
		}
		slices.Reverse(targets)
		next := slices.MinFunc(targets, func(a, b relax.Target) int {
			return cmp.Compare(float64(effort[a.Size])/claim(a), float64(effort[b.Size])/claim(b))
		})
		if trees[next.Size] == nil {
			trees[next.Size] = first
			if !m.pooled && first.root.solution.fleet > float64(next.Size)+smallShare {
				trees[next.Size] = newTree(task, m, first.smallest, first.root.solution)
			}
		}
		t := trees[next.Size]
		rounds, grown := m.rounds, t.nodes
		stuck[next.Size] = !t.improve(ctx, next)
		effort[next.Size] += m.rounds - rounds
		nodes += t.nodes - grown
		t.report(next.Size)
	}
}

// claim is a target's claim to work: its gap, or a modest one while it has no plan.
func claim(t relax.Target) float64 {
	const least, unplanned = 0.005, 0.02
	if t.Upper == inf {
		return unplanned
	}
	return max(least, 1-t.Lower/t.Upper)
}

// node is a part of the set of plans.
type node struct {
	region                    // without what follows from the ends of loads
	firstEnd, lastEnd []uint8 // by load: the range of breakpoints of its end

	bounds   []float64 // by fleet, less the tree's smallest
	solved   []bool    // by the same: the master can add nothing to the bound
	solution *solution // the latest of its own, or else its parent's
	cutGain  float64   // what a round of cuts is expected to gain
	split    bool      // its children hold all its plans; it may have none
	children []*node
}

// tree is a branch and bound on the inbound schedule, the last departure and who
// shares a vehicle. The fleets share its nodes, but each goes only as deep as it needs.
type tree struct {
	*relax.Task
	master   *master
	refuter  *deadline.Refuter // nil if it does not branch on the ends of loads
	root     *node
	smallest int               // fleet
	open     map[int]*nodeHeap // by fleet
	pairGain map[int]float64   // by fleet: what a branch on a pair has lately gained

	nodes, solves int
	reported      int // solves when the bounds of all fleets were last written
}

func newTree(task *relax.Task, m *master, smallest int, from *solution) *tree {
	fleets := task.N + 1 - smallest
	root := &node{
		region: region{firstFinish: task.FirstFinish, lastFinish: task.LastFinish},
		bounds: make([]float64, fleets), solved: make([]bool, fleets), solution: from, cutGain: m.costUnit,
	}
	t := &tree{Task: task, master: m, root: root, smallest: smallest, open: map[int]*nodeHeap{}, pairGain: map[int]float64{}}
	if loads := len(task.Inbound.Loads); loads > 0 && loads <= deadline.MostLoads && task.Uses(LoadBranch) {
		t.refuter = deadline.New(task.Inbound)
		root.firstEnd, root.lastEnd = make([]uint8, loads), make([]uint8, loads)
		for l := range loads {
			root.firstEnd[l], root.lastEnd[l] = t.refuter.Range(task.Inbound.End(l, 0))
		}
	}
	return t
}

// bound returns a node's own bound for a fleet.
func (t *tree) bound(n *node, fleet int) float64 { return n.bounds[fleet-t.smallest] }

// weakest returns the open node with the least bound for a fleet, which is the fleet's bound.
func (t *tree) weakest(fleet int) (*node, float64) {
	if t.open[fleet] == nil {
		t.open[fleet] = &nodeHeap{{t.root, 0}}
	}
	for h := t.open[fleet]; h.Len() > 0; {
		switch top := (*h)[0]; {
		case top.bound < t.bound(top.node, fleet):
			(*h)[0].bound = t.bound(top.node, fleet)
			heap.Fix(h, 0)
		case top.split && top.solved[fleet-t.smallest]:
			heap.Pop(h)
			for _, child := range top.children {
				heap.Push(h, openNode{child, max(top.bound, t.bound(child, fleet))})
			}
		default:
			return top.node, top.bound
		}
	}
	return nil, inf
}

// report writes a fleet's bound to the ledger. Each solve says something of the other
// fleets too; that takes a pass through the whole tree, and so is written less often.
func (t *tree) report(fleet int) {
	_, bound := t.weakest(fleet)
	t.Ledger.Raise(fleet, bound)
	if t.solves > t.reported+t.reported/4 {
		t.reported = t.solves
		for i := range t.root.bounds {
			t.Ledger.Raise(t.smallest+i, t.root.proven(i))
		}
	}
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

// improve works on a target's weakest node. It reports false if its bound can rise no further.
func (t *tree) improve(ctx context.Context, target relax.Target) bool {
	n, bound := t.weakest(target.Size)
	switch {
	case bound >= target.Upper:
		return false
	case !n.solved[target.Size-t.smallest]:
		return t.solve(ctx, n, target)
	}
	return t.branch(ctx, n, target)
}

// solve raises a node's bounds by the master's for one fleet. It reports false if that led nowhere.
func (t *tree) solve(ctx context.Context, n *node, target relax.Target) bool {
	t.solves++
	ln, s := line{base: inf}, (*solution)(nil)
	if r := t.region(n); r.firstFinish <= relax.High(r.lastFinish) {
		ln, s = t.master.solve(ctx, r, target, n.solution)
	}
	for i, bound := range n.bounds {
		n.bounds[i] = max(bound, ln.at(t.Relaxation, t.smallest+i))
	}
	if s == nil {
		return t.bound(n, target.Size) >= target.Upper
	}
	n.solution, n.solved[target.Size-t.smallest] = s, true
	if s.fleet < float64(target.Size)-smallShare {
		// The fleet was no limit, nor is any other that holds this solution.
		for k := t.N; k >= t.smallest && float64(k) > s.fleet-smallShare; k-- {
			n.solved[k-t.smallest] = true
		}
	}
	return true
}

// region returns what a node means for the outbound side.
func (t *tree) region(n *node) region {
	r := n.region
	for l, breakpoint := range n.firstEnd {
		end := t.refuter.Earliest[breakpoint]
		if end <= t.Inbound.End(l, 0) {
			continue
		}
		r.ends, r.firstFinish = append(r.ends, loadEnd{l, end}), max(r.firstFinish, end)
		for c := 1; c <= t.N; c++ {
			if transfer := t.Transfers[c][l]; transfer != relax.None {
				r.firstFinish = max(r.firstFinish, t.Departure(end+transfer, t.Pallets[c]))
			}
		}
	}
	return r
}

// nodeHeap orders nodes by their bounds for one fleet, which may have risen since.
type nodeHeap []openNode

type openNode struct {
	*node
	bound float64
}

func (h *nodeHeap) Len() int           { return len(*h) }
func (h *nodeHeap) Less(i, j int) bool { return (*h)[i].bound < (*h)[j].bound }
func (h *nodeHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *nodeHeap) Push(item any)      { *h = append(*h, item.(openNode)) }

func (h *nodeHeap) Pop() (last any) {
	*h, last = (*h)[:len(*h)-1], (*h)[len(*h)-1]
	return last
}
