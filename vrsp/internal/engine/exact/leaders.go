package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// leaders bounds the partitions of a node whose diagram is not built, by relaxing
// "one vehicle visits the customer". A column's reduced cost is its Lagrangian cost less
// its customers' duals, and its leader is its first customer. No two columns of a
// partition have the same leader. So no partition costs less than all the duals and
// the cheapest columns of K different leaders.
type leaders struct {
	reduced []float64 // by column
	best    []lead    // one for each customer, the cheapest first
	total   float64   // of the duals
}

// lead is a leader's column of least reduced cost.
type lead struct {
	bit     int
	column  int32
	reduced float64
}

// firstVisitDuals shares each column's cost by pallets, and gives a customer its least share.
func (pl *pool) firstVisitDuals(n *node, costs []float64, cutoff float64) []float64 {
	visit := slices.Repeat([]float64{cutoff}, pl.N)
	for i, c := range n.columns {
		for rest := c.customers; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			share := float64(1+pl.Pallets[pl.order[bit]]) / float64(c.Pallets+bits.OnesCount64(c.customers))
			visit[bit] = smaller(visit[bit], costs[i]*share)
		}
	}
	return visit
}

// solve returns the bound.
func (ls *leaders) solve(n *node, costs, visit []float64) float64 {
	ls.reduced, ls.best, ls.total = resize(ls.reduced, len(n.columns)), resize(ls.best, len(visit)), 0
	for bit, dual := range visit {
		ls.best[bit] = lead{bit, none, math.Inf(1)}
		ls.total += tolerance.Down(dual)
	}
	for i, c := range n.columns {
		reduced := costs[i]
		for rest := c.customers; rest != 0; rest &= rest - 1 {
			reduced -= visit[bits.TrailingZeros64(rest)]
		}
		if l := &ls.best[c.leader()]; reduced < l.reduced {
			l.column, l.reduced = int32(i), reduced
		}
		ls.reduced[i] = reduced
	}
	slices.SortStableFunc(ls.best, func(a, b lead) int { return cmp.Compare(a.reduced, b.reduced) })
	bound := ls.total
	for _, l := range ls.best[:n.vehicles] {
		bound += l.reduced
	}
	return bound
}

// filter returns the columns that may be part of a partition cheaper than the
// limit, or nil, and the index of each in n. It must follow solve.
func (ls *leaders) filter(n *node, limit float64) (*diagram, []int32) {
	var replaces [maxCustomers]float64 // by leader: the reduced cost that a column of it would push out of the bound
	slack, out, origin, covered := limit-ls.total, &diagram{}, []int32(nil), uint64(0)
	for i, l := range ls.best {
		replaces[l.bit] = ls.best[min(i, n.vehicles-1)].reduced
		if i < n.vehicles {
			slack -= l.reduced
		}
	}
	for i, c := range n.columns {
		if ls.reduced[i]-replaces[c.leader()] < slack {
			out.columns, origin, covered = append(out.columns, c), append(origin, int32(i)), covered|c.customers
		}
	}
	if bits.OnesCount64(covered) < len(ls.best) {
		return nil, nil
	}
	return out, origin
}

// shift counts the reduced costs from that of the last leader in the bound, which brings
// most of them above 0. It returns what a partition costs beyond its reduced costs.
func (ls *leaders) shift(vehicles int) float64 {
	last := ls.best[vehicles-1].reduced
	for i := range ls.reduced {
		ls.reduced[i] -= last
	}
	return ls.total + float64(vehicles)*last
}

// core adds to some columns each leader's best, and so many of least reduced cost.
func (ls *leaders) core(members []int32, count int) []int32 {
	for _, l := range ls.best {
		if l.column != none {
			members = append(members, l.column)
		}
	}
	limit := slices.Sorted(slices.Values(ls.reduced))[count]
	for i, reduced := range ls.reduced {
		if reduced < limit {
			members = append(members, int32(i))
		}
	}
	slices.Sort(members)
	return slices.Compact(members)
}
