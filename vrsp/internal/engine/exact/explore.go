package exact

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// worker explores nodes depth first, on one goroutine.
type worker struct {
	*inbound
	goal        goal
	relaxation  *relaxation
	subgradient subgradient
	planner     planner
	scratch     []float64 // for the ready times of a child that may not be kept
}

// goal is what a worker searches for.
type goal interface {
	// cutoff returns the cost below which plans of a fleet size are wanted.
	cutoff(size int) float64
	// accept receives a wanted plan, or the error of making it.
	accept(*model.Plan, error)
	// leaveOpen receives the bound of some plans that could be neither made nor ruled out.
	leaveOpen(size int, bound float64)
	// share may take over a node, and reports whether it has.
	share(n *node) bool
	stopped() bool
}

func newWorker(in *inbound, g goal) *worker {
	r := &relaxation{pricer: pricer{pool: in.pool, tables: make([]slotTable, in.grid.tables)}}
	return &worker{inbound: in, goal: g, relaxation: r, subgradient: newSubgradient(r, g.stopped), planner: newPlanner(in, g)}
}

// exploreRoot explores all plans with one fleet size.
func (w *worker) exploreRoot(all partitions, size int) {
	n := &node{
		size: size, branch: w.allSchedules(), diagram: all.diagram, buildAt: w.trialColumns,
		latest: w.latest, duals: duals{dock: newDockDuals(w.OutDocks, w.grid.cells+2)},
	}
	for _, c := range n.columns {
		n.ready = append(n.ready, c.soonest...)
	}
	n.soonest = w.soonestMakespan(n)
	if w.essential == n.left {
		n.soonest = max(n.soonest, w.firstEnd)
	}
	if w.boundWithoutQueues(n, all.roots[size]) {
		w.explore(n)
	}
}

// explore passes every wanted plan of a node to the goal, which wants fewer as
// it gets better ones.
func (w *worker) explore(n *node) {
	if w.goal.stopped() || !w.tighten(n) {
		return
	}
	if !n.built() && len(n.columns) <= n.buildAt && !w.buildDiagram(n, w.trialWork) {
		return
	}
	if n.complete() {
		w.exploreLeaf(n)
		return
	}
	children := w.children(n)
	// Where it hardly matters which load comes next, each child would repeat the same
	// outbound search. It is done once here, and often shows that no child has a plan.
	if w.alike(n, children) {
		if n.built() && w.refute(n) {
			return
		}
		if !n.built() && n.buildAt > 0 {
			if !w.buildDiagram(n, 10*w.trialWork) {
				return
			}
			n.buildAt = 0
			if n.built() {
				children = []*node{n} // again, now that refute can work on it
			}
		}
	}
	for _, child := range children {
		if child == n || !w.goal.share(child) {
			w.explore(child)
		}
	}
}

// alike reports whether two children raise a node's bound by next to nothing.
func (w *worker) alike(n *node, children []*node) bool {
	const shareOfGap = 0.01
	return w.uses(earlyRefutation) && len(children) > 1 && len(n.placed) >= w.InDocks &&
		children[1].bound-n.bound <= shareOfGap*(w.goal.cutoff(n.size)-n.bound)
}

// children returns the parts of n that its duals do not rule out, by rising bound.
func (w *worker) children(n *node) []*node {
	var children []*node
	cutoff := w.goal.cutoff(n.size)
	for _, part := range w.split(&n.branch, n.latest) {
		child := w.child(n, part, w.scratch)
		w.scratch = child.ready
		if child.soonest > child.latest || w.goal.stopped() {
			continue
		}
		w.relaxation.prepare(&child)
		routes, end := w.relaxation.solve(&child, n.duals)
		child.bound = max(n.bound, routes+end.term)
		if child.bound < cutoff {
			kept := child
			kept.ready = slices.Clone(child.ready)
			children = append(children, &kept)
		}
	}
	slices.SortStableFunc(children, func(a, b *node) int { return cmp.Compare(a.bound, b.bound) })
	return children
}

// tighten raises n's bound, and drops the partitions and makespans that the
// bound rules out. It reports whether anything is left.
func (w *worker) tighten(n *node) bool {
	r, cutoff := w.relaxation, w.goal.cutoff(n.size)
	if n.bound >= cutoff || n.soonest > n.latest {
		return false
	}
	w.subgradient.improve(n, cutoff)
	if n.bound >= cutoff {
		return false
	}
	routes, end := r.solve(n, n.duals)
	return routes+end.term < cutoff && r.fixMakespans(n, cutoff-routes) && r.fixColumns(n, n.root(), cutoff-end.term) && w.boundWithoutQueues(n, n.root())
}

// boundWithoutQueues is tighten by the bound in which no vehicle waits for a dock.
func (w *worker) boundWithoutQueues(n *node, root int32) bool {
	if n.soonest > n.latest {
		return false
	}
	r, cutoff := w.relaxation, w.goal.cutoff(n.size)
	r.prepare(n)
	r.priceWithoutQueues()
	if !n.built() && n.duals.visit == nil {
		n.duals.visit = w.firstVisitDuals(n, r.costs, cutoff)
	}
	routes, operating := r.cheapest(n, root, n.duals.visit), w.OperatingCost*n.soonest
	n.bound = max(n.bound, routes+operating)
	if n.bound >= cutoff {
		return false
	}
	if w.OperatingCost > 0 {
		n.latest = min(n.latest, (cutoff-routes)/w.OperatingCost)
	}
	return r.fixColumns(n, root, cutoff-operating) && n.soonest <= n.latest
}

// buildDiagram builds the diagram of a node's wanted partitions, unless that takes too
// much work. It reports whether there may be any.
func (w *worker) buildDiagram(n *node, maxWork int) bool {
	r := w.relaxation
	r.prepare(n)
	routes, end := r.solve(n, n.duals)
	limit := w.goal.cutoff(n.size) - end.term
	if routes >= limit {
		return false
	}
	b := newBuilder(w.pool, n.columns, maxWork, w.goal.stopped)
	root := b.cheaper(n.size, r.leaders.net(n), limit-r.leaders.base)
	if b.failed {
		n.buildAt = len(n.columns) * 2 / 3
		return true
	}
	if root == none {
		return false
	}
	n.diagram, n.duals.visit = &b.out, nil
	n.bound = max(n.bound, r.cheapest(n, root, nil)+end.term)
	return r.fixColumns(n, root, limit) && w.tighten(n)
}
