package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Where the partitions are too many for a diagram, a node starts loose: it has only a
// list of cargoes, and a worth for each customer, which is a Lagrange multiplier on
// "one vehicle visits it". A cargo's reduced weight is its weight less its customers'
// worths, and its leader is its first customer. No two cargoes of a partition have one
// leader, so none is lighter than all worths and the lightest cargoes of K leaders.
// That bound drops cargoes until a diagram of those left is small.

// Tests lower these, so that small instances take every path.
var (
	tryCargoes  = 1500    // a diagram is tried for no more
	tryWork     = 200_000 // and given up after so much work
	coreCargoes = 200     // that one pass adds to a core
)

// cover is the working memory of a loose node's bound.
type cover struct {
	trial, direction []float64 // worths, by bit
	reduced          []float64 // by cargo
	leads            []lead    // the lightest first
	total            float64   // of the worths
}

// lead is a leader's cargo of least reduced weight.
type lead struct {
	bit     int
	cargo   int32
	reduced float64
}

func (d *diagram) loose() bool { return d.first == nil }

// firstWorths shares each cargo's weight by pallets, and gives a customer its least share.
func (w *worker) firstWorths(n *node) []float64 {
	worths := slices.Repeat([]float64{w.goal.cutoff(n.vehicles)}, w.N)
	for i, g := range n.cargoes {
		for rest := g.customers; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			share := float64(1+w.Pallets[w.order[bit]]) / float64(g.Pallets+bits.OnesCount64(g.customers))
			worths[bit] = smaller(worths[bit], w.weights[i]*share)
		}
	}
	return worths
}

// lightestCover returns the bound of a loose node on the weight of a partition.
func (w *worker) lightestCover(n *node, worths []float64) float64 {
	c := &w.cover
	c.reduced, c.leads, c.total = resize(c.reduced, len(n.cargoes)), resize(c.leads, w.N), 0
	size := 0.0
	for bit, worth := range worths {
		c.leads[bit], c.total, size = lead{bit, none, math.Inf(1)}, c.total+worth, size+math.Abs(worth)
	}
	c.total -= 1e-14 * size
	for i, g := range n.cargoes {
		reduced := w.weights[i]
		for rest := g.customers; rest != 0; rest &= rest - 1 {
			reduced -= worths[bits.TrailingZeros64(rest)]
		}
		if l := &c.leads[bits.TrailingZeros64(g.customers)]; reduced < l.reduced {
			l.cargo, l.reduced = int32(i), reduced
		}
		c.reduced[i] = reduced
	}
	slices.SortStableFunc(c.leads, func(a, b lead) int { return cmp.Compare(a.reduced, b.reduced) })
	bound := c.total
	for _, l := range c.leads[:n.vehicles] {
		bound += l.reduced
	}
	return bound
}

// ascendByCore is ascend for a loose node of many cargoes, which it leaves prepared. It
// steps on the lightest cargoes alone. Only a pass over all gives a bound, and that
// adds those that have become light.
func (w *worker) ascendByCore(n *node, cutoff float64) {
	passes := 3
	if n.depth == 0 {
		passes *= 4
	}
	core, best := *n, math.Inf(-1)
	var members []int32
	for pass := 0; ; pass++ {
		w.prepare(n)
		routes, makespan, _ := w.relax(n, core.prices, core.worths)
		if bound := routes + makespan; bound > best {
			best, n.bound, n.prices, n.worths = bound, max(n.bound, bound), core.prices, core.worths
		}
		if best >= cutoff || pass == passes || w.stopped() || pass > 0 && n.depth > 0 && core.bound-best < (cutoff-best)/8 {
			return
		}
		for _, l := range w.cover.leads {
			if l.cargo != none {
				members = append(members, l.cargo)
			}
		}
		limit := slices.Sorted(slices.Values(w.cover.reduced))[coreCargoes]
		for i, reduced := range w.cover.reduced {
			if reduced < limit {
				members = append(members, int32(i))
			}
		}
		slices.Sort(members)
		members = slices.Compact(members)
		core = *n
		core.diagram, core.bound, core.hard = &diagram{}, 0, n.depth == 0
		for _, i := range members {
			core.cargoes = append(core.cargoes, n.cargoes[i])
		}
		core.keepReady(members, w.OutDocks)
		w.prepare(&core)
		w.ascend(&core, cutoff)
	}
}

// aimWorths turns the worths' direction towards the customers that the relaxed plan
// misses, and returns its part of the squared length. It must follow lightestCover.
func (w *worker) aimWorths(n *node, keep float64) (norm float64) {
	direction := w.cover.direction
	for bit := range direction {
		direction[bit] = keep*direction[bit] + 1 - keep
	}
	w.follow(n, func(i int32) {
		for rest := n.cargoes[i].customers; rest != 0; rest &= rest - 1 {
			direction[bits.TrailingZeros64(rest)] -= 1 - keep
		}
	})
	for _, d := range direction {
		norm += worthPace * d * d
	}
	return norm
}

// coverWithin returns the cargoes that may be part of a partition lighter than the
// limit. It must follow lightestCover.
func (w *worker) coverWithin(n *node, limit float64) (*diagram, []int32) {
	c := &w.cover
	var replaces [maxCustomers]float64
	slack, out, origin, covered := limit-c.total, &diagram{}, []int32(nil), uint64(0)
	for i, l := range c.leads {
		if replaces[l.bit] = c.leads[min(i, n.vehicles-1)].reduced; i < n.vehicles {
			slack -= l.reduced
		}
	}
	for i, g := range n.cargoes {
		if c.reduced[i]-replaces[bits.TrailingZeros64(g.customers)] < slack {
			out.cargoes, origin, covered = append(out.cargoes, g), append(origin, int32(i)), covered|g.customers
		}
	}
	if bits.OnesCount64(covered) < w.N {
		return nil, nil
	}
	return out, origin
}

// firm gives a loose node the diagram of its wanted partitions, unless that takes too
// much work. It reports whether there may be any.
func (w *worker) firm(n *node, work int) bool {
	w.prepare(n)
	_, makespan, _ := w.relax(n, n.prices, n.worths)
	b := newBuilder(w.catalogue, n.cargoes, work, w.stopped)
	// Counting from the last lead brings most reduced weights above 0.
	last := w.cover.leads[n.vehicles-1].reduced
	for i := range w.cover.reduced {
		w.cover.reduced[i] -= last
	}
	root := b.lighter(n.vehicles, w.cover.reduced, w.goal.cutoff(n.vehicles)-makespan-w.cover.total-float64(n.vehicles)*last)
	if w.spent += 50 * b.visited; b.failed {
		n.tryAt = len(n.cargoes) * 2 / 3
		return true
	}
	if root == none {
		return false
	}
	n.diagram, n.worths = &b.diagram, nil
	routes := w.paths.shortest(n.diagram, root, w.weights)
	n.bound = max(n.bound, routes+makespan)
	return w.narrow(n, root, w.goal.cutoff(n.vehicles)-makespan) && w.tighten(n)
}
