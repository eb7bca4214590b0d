package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// node stands for the plans with one fleet size that agree with a partial
// inbound schedule, use a partition of its diagram, and have a makespan within
// its range. The makespan is the last departure. Nodes share their slices, so
// none is ever written in place.
type node struct {
	size int // of the fleet
	branch
	depth int // in the tree

	*diagram
	buildAt int       // the number of columns at which it tries to build its diagram
	ready   []float64 // by column and outbound dock: when the goods are there, at the soonest

	soonest, latest float64 // the range of the makespan
	duals           duals
	hard            bool    // sequencing has been slow, so better duals repay their time
	bound           float64 // no plan of the node costs less
}

// child returns the part of n in a part of its branch. Its ready times lie in the given buffer.
func (pl *pool) child(n *node, part branch, buffer []float64) node {
	child := *n
	child.branch, child.depth, child.ready = part, n.depth+1, append(buffer[:0], n.ready...)
	for _, l := range part.placed {
		if part.floor[l] != n.floor[l] {
			pl.waitFor(&child, l)
		}
	}
	child.soonest = max(child.soonest, pl.soonestMakespan(&child))
	return child
}

// waitFor makes a new node's columns wait for a load.
func (pl *pool) waitFor(n *node, load int) {
	at, docks := n.floor[load], pl.OutDocks
	if pl.essential&(1<<load) != 0 {
		n.soonest = max(n.soonest, at.End)
	}
	way := pl.way(load, at.Dock)
	for i, c := range n.columns {
		ready := n.ready[i*docks:][:docks]
		for h, t := range c.transfer[way : way+docks] {
			ready[h] = larger(ready[h], at.Delivers(t))
			if c.sources&(1<<load) != 0 {
				ready[h] = pl.splitReady(c, n.floor, h, ready[h])
			}
		}
	}
}

// soonestMakespan returns when the last customer's vehicle can leave.
func (pl *pool) soonestMakespan(n *node) float64 {
	var leaves [maxCustomers]float64
	for i := range len(pl.order) {
		leaves[i] = math.Inf(1)
	}
	for i, c := range n.columns {
		t := dock.LoadingEnd(least(n.ready[i*pl.OutDocks:][:pl.OutDocks]), c.loading)
		for rest := c.customers; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			leaves[bit] = smaller(leaves[bit], t)
		}
	}
	return slices.Max(leaves[:len(pl.order)])
}

// keepReady gives n copies of the ready times of some of its columns.
func (n *node) keepReady(columns []int32, docks int) {
	ready := make([]float64, 0, len(columns)*docks)
	for _, i := range columns {
		ready = append(ready, n.ready[int(i)*docks:][:docks]...)
	}
	n.ready = ready
}
