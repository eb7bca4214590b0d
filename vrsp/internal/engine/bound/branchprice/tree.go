// Package branchprice bounds the roads and the docks together, by branch, cut and price.
// Costa, Contardo and Desaulniers (2019), "Exact branch-price-and-cut algorithms for
// vehicle routing", survey the method. A column is a path in a type of vehicle, with a departure.
// The master only suggests duals; the bound is the Lagrangian one, which holds for any duals.
//
//   - tree.go: the search, least bound first, and how fleet sizes share it.
//   - branch.go: the ways to split a node, and the choice among them.
//   - master.go, program.go: column generation, and the restricted master program.
//   - pricing.go: duals, reduced costs and the bound.
//   - pool.go: pricing from a pool of all customer sets, or of given routes.
//   - labeller.go, labelling.go: pricing by labelling, on ng-routes.
//   - fleet.go: the limits on the numbers of vehicles, and branching on them.
//   - cuts.go: rounded capacity cuts and subset-row cuts.
package branchprice

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/deadline"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

// The parts that can be switched off.
const (
	PoolPricing, LabelPricing            relax.Part = "pool", "labelling"
	CapacityCuts, SubsetRowCuts          relax.Part = "capacity-cuts", "subset-row-cuts"
	LoadBranch, FinishBranch, PairBranch relax.Part = "load-ends", "last-departure", "pairs"
	CountBranch, TypeBranch              relax.Part = "counts", "types"
)

var inf = math.Inf(1)

// Raise grows trees, and shares their solves among the open fleet sizes by their gaps.
// With a pool all fleets share one tree. With labelling a solve is too slow to repeat
// for fleets that differ, so each fleet that is a limit gets its own; and the master
// starts from the given duals of the customers, by node.
func Raise(ctx context.Context, task *relax.Task, pricer Pricer, customerDuals []float64) {
	const memory, nodeOverhead = 4_000_000, 30 // in units of about 40 bytes, of which a node's solutions take about one for each customer
	m := newMaster(task, pricer)
	first := newTree(task, m, task.SmallestSize(), &solution{customerDuals: customerDuals})
	trees, effort, stuck := map[int]*tree{}, map[int]int{}, map[int]bool{}
	for nodes := 0; task.Open(ctx) && m.rounds < task.AtMost(memory) && nodes*(task.N+nodeOverhead) < memory; {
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
			if !m.pooled && first.root.solution.room > task.Room(next.Size)+smallShare {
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

	lines    []line // its bound for a fleet size is the highest of these; they are shared, and never change
	optima   []optimum
	solution *solution // the latest of its own, or else its parent's
	cutGain  float64   // what a round of cuts is expected to gain
	split    bool      // its children hold all its plans; it may have none
	children []*node
}

// optimum is a solution that the master cannot improve for a range of fleet sizes.
type optimum struct {
	*solution
	from, to int
}

// solvedFor returns the node's latest solution that is optimal for a fleet size, or nil.
func (n *node) solvedFor(size int) *solution {
	for _, o := range slices.Backward(n.optima) {
		if o.from <= size && size <= o.to {
			return o.solution
		}
	}
	return nil
}

// tree is a branch and bound on the inbound schedule, the last departure, the numbers of
// vehicles and who shares one. The fleet sizes share its nodes, but each goes only as deep as it needs.
type tree struct {
	*relax.Task
	master              *master
	refuter             *deadline.Refuter // nil if it does not branch on the ends of loads
	root                *node
	smallest            int               // the smallest fleet size that may have a plan
	open                map[int]*nodeHeap // by fleet size
	pairGain            map[int]float64   // by fleet size: what a branch on a pair has lately gained
	typeGain, countGain float64           // the same for a customer's type, and for a number of vehicles

	nodes, solves int
	reported      int // solves when the bounds of all fleets were last written
}

func newTree(task *relax.Task, m *master, smallest int, from *solution) *tree {
	root := &node{
		region:   region{firstFinish: task.FirstFinish, lastFinish: task.LastFinish, counts: firstCounts(task.Relaxation)},
		solution: from, cutGain: m.costUnit,
	}
	t := &tree{Task: task, master: m, root: root, smallest: smallest, open: map[int]*nodeHeap{}, pairGain: map[int]float64{}}
	t.countGain, t.typeGain = firstGain*m.costUnit, firstGain*m.costUnit
	if loads := len(task.Inbound.Loads); loads > 0 && loads <= deadline.MostLoads && task.Uses(LoadBranch) {
		t.refuter = deadline.New(task.Inbound)
		root.firstEnd, root.lastEnd = make([]uint8, loads), make([]uint8, loads)
		for l := range loads {
			root.firstEnd[l], root.lastEnd[l] = t.refuter.Range(task.Inbound.End(l, 0))
		}
	}
	return t
}

// bound returns a node's own bound for a fleet size.
func (t *tree) bound(n *node, size int) (bound float64) {
	for _, ln := range n.lines {
		bound = max(bound, ln.at(t.Relaxation, size))
	}
	return bound
}

// addLine raises a node's bounds, and forgets the lines that lie below the new one.
func (t *tree) addLine(n *node, ln line) {
	lines := []line{ln}
	for _, old := range n.lines {
		above := func(size int) bool { return old.base-ln.base > (old.slope-ln.slope)*t.Room(size) }
		if above(t.smallest) || above(t.MaxSize()) {
			lines = append(lines, old)
		}
	}
	n.lines = lines
}

// weakest returns the open node with the least bound for a fleet size, which is the fleet size's bound.
func (t *tree) weakest(size int) (*node, float64) {
	if t.open[size] == nil {
		t.open[size] = &nodeHeap{{t.root, 0}}
	}
	for h := t.open[size]; h.Len() > 0; {
		switch top := (*h)[0]; {
		case top.bound < t.bound(top.node, size):
			(*h)[0].bound = t.bound(top.node, size)
			heap.Fix(h, 0)
		case top.split && top.solvedFor(size) != nil:
			heap.Pop(h)
			for _, child := range top.children {
				heap.Push(h, openNode{child, max(top.bound, t.bound(child, size))})
			}
		default:
			return top.node, top.bound
		}
	}
	return nil, inf
}

// report writes a fleet size's bound to the ledger. Each solve says something of the other
// fleets too; that takes a pass through the whole tree, and so is written less often.
func (t *tree) report(size int) {
	const stepShare = 16
	_, bound := t.weakest(size)
	t.Ledger.Raise(size, bound)
	if t.solves > t.reported+t.reported/4 {
		t.reported = t.solves
		// Beyond N sizes, each step is longer. A bound holds for all smaller sizes too.
		for k := t.smallest; k < t.MaxSize(); k += 1 + max(0, k-t.smallest-t.N)/stepShare {
			t.Ledger.Raise(k, t.proven(t.root, k))
		}
		t.Ledger.Raise(t.MaxSize(), t.proven(t.root, t.MaxSize()))
	}
}

// proven returns all that a node and those below it prove for a fleet size.
func (t *tree) proven(n *node, size int) float64 {
	if !n.split {
		return t.bound(n, size)
	}
	least := inf
	for _, child := range n.children {
		least = min(least, t.proven(child, size))
	}
	return max(least, t.bound(n, size))
}

// improve works on a target's weakest node. It reports false if its bound can rise no further.
func (t *tree) improve(ctx context.Context, target relax.Target) bool {
	n, bound := t.weakest(target.Size)
	if bound >= target.Upper {
		return false
	}
	s := n.solvedFor(target.Size)
	if s == nil {
		return t.solve(ctx, n, target)
	}
	if len(t.Fleet) > 1 {
		n.solution = s // that of another room may be whole where this one is not
	}
	return t.branch(ctx, n, target)
}

// solve raises a node's bounds by the master's for one fleet size. It reports false if that led nowhere.
func (t *tree) solve(ctx context.Context, n *node, target relax.Target) bool {
	t.solves++
	ln, s := line{base: inf}, (*solution)(nil)
	if r := t.region(n); r.firstFinish <= relax.High(r.lastFinish) {
		ln, s = t.master.solve(ctx, r, target, n.solution)
	}
	t.addLine(n, ln)
	if s == nil {
		return t.bound(n, target.Size) >= target.Upper
	}
	solved := optimum{s, target.Size, target.Size}
	if s.room < t.Room(target.Size)-smallShare {
		// The room was no limit, nor is any other that holds this solution.
		solved.from, solved.to = sort.Search(target.Size, func(size int) bool { return t.Room(size) > s.room-smallShare }), t.MaxSize()
	}
	n.solution, n.optima = s, append(n.optima, solved)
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

// nodeHeap orders nodes by their bounds for one fleet size, which may have risen since.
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
