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
	vehicles    int
	placed      []placement // from the last to end
	left        uint32      // needed loads not yet placed
	assignments []int32

	*diagram
	ready []float64 // by cargo and outbound dock: when the goods are there, at the soonest

	soonest, latest float64 // the range of the makespan
	prices          prices
	hard            bool    // sequencing has been slow, so better prices are worth their time
	bound           float64 // no plan of the node costs less
}

// place returns the child of n with one more load placed. Its ready times lie
// in the given buffer.
func (w *worker) place(n *node, b branch, buffer []float64) node {
	child := *n
	child.left &^= 1 << b.load
	child.assignments = b.assignments
	child.ready = resize(buffer, len(n.ready))
	docks, way := w.OutDocks, w.way(b.load, b.dock)
	for i, g := range n.cargoes {
		for h, t := range g.transfer[way : way+docks] {
			child.ready[i*docks+h] = larger(n.ready[i*docks+h], b.end+t)
		}
	}
	child.soonest = max(n.soonest, w.soonestMakespan(&child))
	return child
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

// narrow keeps of n's diagram the paths from root that are lighter than limit,
// by the weights and the shortest paths in hand. It reports whether any is left.
func (w *worker) narrow(n *node, root int32, limit float64) bool {
	d, origin := w.paths.within(n.diagram, root, w.weights, limit)
	if d == nil {
		return false
	}
	ready := make([]float64, 0, len(origin)*w.OutDocks)
	for _, i := range origin {
		ready = append(ready, n.ready[int(i)*w.OutDocks:][:w.OutDocks]...)
	}
	n.diagram, n.ready = d, ready
	n.soonest = max(n.soonest, w.soonestMakespan(n))
	return true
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
