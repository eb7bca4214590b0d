package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// worker explores nodes on one goroutine.
type worker struct {
	*inbound
	goal  goal
	spent int // work done, in units of about a nanosecond; the same on every run

	firstCell    int      // no cargo starts sooner, and no last changeover ends
	tariffs      []tariff // by length
	version      int      // of the prices that they hold for
	cover        cover
	paths        paths
	options      []option
	lastStarts   []moment
	times, terms []float64 // see makespans
	weights      []float64
	slots        []slot
	scratch      []float64
	sequencer    sequencer
	allocator    allocator
	// The subgradient method's buffers.
	common                        []float64
	trial, best, direction, usage prices
}

// goal is what a worker searches for.
type goal interface {
	// cutoff returns the cost below which plans of a fleet size are wanted.
	cutoff(vehicles int) float64
	// take receives a wanted plan, or the error of making it.
	take(*model.Plan, error)
	// doubt receives the bound of a schedule that rounding has kept from being closed.
	doubt(vehicles int, bound float64)
	// share may take over a node, and reports whether it has.
	share(n *node) bool
	stopped() bool
}

func newWorker(in *inbound, g goal) *worker {
	w := &worker{inbound: in, goal: g, tariffs: make([]tariff, in.grid.lengths)}
	w.sequencer.worker, w.allocator.worker = w, w
	return w
}

func (w *worker) stopped() bool { return w.goal.stopped() }

// indifference is the share of a node's gap within which its children's bounds
// count as no better than its own.
const indifference = 0.01

// root returns the node of all plans with one fleet size, or nil if none is wanted.
func (w *worker) root(all *diagram, root int32, vehicles int) *node {
	n := &node{
		vehicles: vehicles, branch: w.trunk(), diagram: all,
		latest: w.latest, prices: newPrices(w.OutDocks, w.grid.cells+2),
	}
	for _, g := range all.cargoes {
		n.ready = append(n.ready, g.soonest...)
	}
	n.soonest = w.soonestMakespan(n)
	if w.vital == n.left {
		n.soonest = max(n.soonest, w.firstEnd)
	}
	if !w.trim(n, root) {
		return nil
	}
	return n
}

// trim narrows n's makespan and diagram by the bound without queues.
func (w *worker) trim(n *node, root int32) bool {
	if n.soonest > n.latest {
		return false
	}
	cutoff := w.goal.cutoff(n.vehicles)
	w.prepare(n)
	for i := range n.cargoes {
		w.weights[i] = math.Inf(1)
		for _, o := range w.options[i*w.OutDocks:][:w.OutDocks] {
			w.weights[i] = smaller(w.weights[i], o.cost)
		}
	}
	if n.loose() && n.worths == nil {
		n.worths, n.tryAt = w.firstWorths(n), tryCargoes
	}
	routes, makespan := w.lightest(n, root, n.worths), w.OperatingCost*n.soonest
	if n.bound = max(n.bound, routes+makespan); n.bound >= cutoff {
		return false
	}
	if w.OperatingCost > 0 {
		n.latest = min(n.latest, (cutoff-routes)/w.OperatingCost)
	}
	return w.narrow(n, root, cutoff-makespan) && n.soonest <= n.latest
}

// tighten raises n's bound, and drops the partitions and makespans that the
// bound rules out. It reports whether anything is left.
func (w *worker) tighten(n *node) bool {
	cutoff := w.goal.cutoff(n.vehicles)
	if n.bound >= cutoff || n.soonest > n.latest {
		return false
	}
	if n.loose() && len(n.cargoes) > 3*coreCargoes {
		w.ascendByCore(n, cutoff)
	} else {
		w.prepare(n)
		w.ascend(n, cutoff)
	}
	if n.bound >= cutoff {
		return false
	}
	routes, makespan, _ := w.relax(n, n.prices, n.worths)
	return w.narrowMakespan(n, cutoff-routes) && w.narrow(n, n.root(), cutoff-makespan) && w.trim(n, n.root())
}

// explore passes every wanted plan of a node to the goal, which wants fewer as
// it gets better ones.
func (w *worker) explore(n *node) {
	if w.stopped() || !w.tighten(n) {
		return
	}
	if n.loose() && len(n.cargoes) <= n.tryAt && !w.firm(n, tryWork) {
		return
	}
	if n.whole() {
		w.finish(n)
		return
	}
	children := w.children(n)
	// Where it hardly matters which load comes next, each child would repeat
	// the same outbound search. It is done once here, in the hope of no plan.
	if len(children) > 1 && children[1].bound-n.bound <= indifference*(w.goal.cutoff(n.vehicles)-n.bound) && len(n.placed) >= w.InDocks {
		if n.loose() && n.tryAt > 0 {
			if !w.firm(n, 10*tryWork) {
				return
			}
			if n.tryAt = 0; !n.loose() {
				w.explore(n)
				return
			}
		} else if !n.loose() && w.refute(n) {
			return
		}
	}
	for _, child := range children {
		if !w.goal.share(child) {
			w.explore(child)
		}
	}
}

// children returns the parts of n that its prices do not rule out, the most
// promising first.
func (w *worker) children(n *node) []*node {
	var children []*node
	cutoff := w.goal.cutoff(n.vehicles)
	for _, twig := range w.twigs(&n.branch, n.latest) {
		child := w.child(n, twig, w.scratch)
		if w.scratch = child.ready; child.soonest > child.latest || w.stopped() {
			continue
		}
		w.prepare(&child)
		routes, makespan, _ := w.relax(&child, n.prices, n.worths)
		if child.bound = max(n.bound, routes+makespan); child.bound < cutoff {
			kept := child
			kept.ready = slices.Clone(child.ready)
			children = append(children, &kept)
		}
	}
	slices.SortStableFunc(children, func(a, b *node) int { return cmp.Compare(a.bound, b.bound) })
	return children
}
