package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// node stands for the plans with one fleet size that agree with a partial
// inbound schedule, use a partition of its diagram, and have a makespan within
// its range. Nodes share their slices, so none is ever written in place.
type node struct {
	vehicles    int
	placed      []placement     // from the last to end
	floor       []dock.Unloaded // by needed load: its dock, if placed, and its soonest end
	left        uint32          // needed loads not yet placed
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
	child.placed, child.floor = append(slices.Clip(n.placed), b.placement), slices.Clone(n.floor)
	child.ready = append(buffer[:0], n.ready...)
	w.delay(&child, b.load, dock.Unloaded{Dock: b.dock, End: b.end})
	if w.arrivals {
		free := b.end
		for _, later := range slices.Backward(n.placed) {
			if later.dock != b.dock {
				continue
			}
			if free = dock.End(w.Problem, w.needed[later.load], free); free <= n.floor[later.load].End {
				break
			}
			w.delay(&child, later.load, dock.Unloaded{Dock: b.dock, End: free})
		}
	}
	child.soonest = max(child.soonest, w.soonestMakespan(&child))
	return child
}

// delay notes in a new node where a load is, and that it ends no sooner than then.
func (w *worker) delay(n *node, load int, at dock.Unloaded) {
	if n.floor[load] = at; w.vital&(1<<load) != 0 {
		n.soonest = max(n.soonest, at.End)
	}
	docks, way := w.OutDocks, w.way(load, at.Dock)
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
