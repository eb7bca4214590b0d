package exact

import (
	"math"
	"math/bits"
	"slices"
)

// node stands for the plans with one fleet size that agree with a partial
// inbound schedule, use a partition of its diagram, and have a makespan within
// its range. Nodes share their slices, so none is ever written in place.
type node struct {
	vehicles int
	branch
	depth int // in the tree

	*diagram
	worths []float64 // by bit, while it is loose
	tryAt  int       // the number of cargoes from which it tries for a diagram
	ready  []float64 // by cargo and outbound dock: when the goods are there, at the soonest

	soonest, latest float64 // the range of the makespan
	prices          prices
	hard            bool    // sequencing has been slow, so better prices are worth their time
	bound           float64 // no plan of the node costs less
}

// child returns the part of n in a twig of its branch. Its ready times lie in the given buffer.
func (w *worker) child(n *node, twig branch, buffer []float64) node {
	child := *n
	child.branch, child.depth, child.ready = twig, n.depth+1, append(buffer[:0], n.ready...)
	for _, l := range twig.placed {
		if twig.floor[l] != n.floor[l] {
			w.delay(&child, l)
		}
	}
	child.soonest = max(child.soonest, w.soonestMakespan(&child))
	return child
}

// delay makes a new node's cargoes wait for a load.
func (w *worker) delay(n *node, load int) {
	at, docks := n.floor[load], w.OutDocks
	if w.vital&(1<<load) != 0 {
		n.soonest = max(n.soonest, at.End)
	}
	way := w.way(load, at.Dock)
	for i, g := range n.cargoes {
		ready := n.ready[i*docks:][:docks]
		for h, t := range g.transfer[way : way+docks] {
			if ready[h] = larger(ready[h], at.End+t); g.tapped&(1<<load) != 0 {
				ready[h] = w.splitReady(g, n.floor, h, ready[h])
			}
		}
	}
}

// soonestMakespan returns when the last customer's vehicle can leave.
func (w *worker) soonestMakespan(n *node) float64 {
	var leaves [64]float64
	for i := range w.N {
		leaves[i] = math.Inf(1)
	}
	for i, g := range n.cargoes {
		t := least(n.ready[i*w.OutDocks:][:w.OutDocks]) + g.loading
		for rest := g.customers; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			leaves[bit] = smaller(leaves[bit], t)
		}
	}
	return slices.Max(leaves[:w.N])
}

// lightest bounds the weight of n's partitions from root, by the weights in hand.
func (w *worker) lightest(n *node, root int32, worths []float64) float64 {
	if n.loose() {
		return w.lightestCover(n, worths)
	}
	return w.paths.shortest(n.diagram, root, w.weights)
}

// follow calls visit for each cargo of the relaxed plan that lightest has just found.
func (w *worker) follow(n *node, visit func(cargo int32)) {
	if !n.loose() {
		w.paths.follow(n.diagram, w.weights, visit)
		return
	}
	for _, l := range w.cover.leads[:n.vehicles] {
		visit(l.cargo)
	}
}

// narrow keeps of n's diagram the paths from root that are lighter than limit,
// by the weights and the shortest paths in hand. It reports whether any is left.
func (w *worker) narrow(n *node, root int32, limit float64) bool {
	var d *diagram
	var origin []int32
	if n.loose() {
		d, origin = w.coverWithin(n, limit)
	} else {
		d, origin = w.paths.within(n.diagram, root, w.weights, limit)
	}
	if d == nil {
		return false
	}
	n.diagram = d
	n.keepReady(origin, w.OutDocks)
	n.soonest = max(n.soonest, w.soonestMakespan(n))
	return true
}

// keepReady gives n copies of the ready times of some of its cargoes.
func (n *node) keepReady(cargoes []int32, docks int) {
	ready := make([]float64, 0, len(cargoes)*docks)
	for _, i := range cargoes {
		ready = append(ready, n.ready[int(i)*docks:][:docks]...)
	}
	n.ready = ready
}

// larger, smaller and least skip what max and min do for NaN and signed zeros,
// which costs time in the inner loops.
func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func smaller(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func least(xs []float64) float64 {
	m := xs[0]
	for _, x := range xs[1:] {
		m = smaller(m, x)
	}
	return m
}
