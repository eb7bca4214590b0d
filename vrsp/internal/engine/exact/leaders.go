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
// its customers' duals, and its leader is its largest order. No two columns of a
// partition have the same leader. So no partition costs less than all the duals and the
// cheapest choice of at most one column for each leader that has the node's room. That is
// a multiple-choice knapsack problem, whose linear relaxation is solved greedily (Sinha and
// Zoltners, 1979). With K vehicles that are alike, it takes the K cheapest leaders.
type leaders struct {
	reduced  []float64 // by column
	best     []lead    // by leader and type
	upgrades []upgrade
	chosen   []int32   // by leader: its column in the relaxed plan, or none
	roomDual float64   // the dual of the node's room
	gains    []float64 // by leader: its part of the bound, which is at most 0
	base     float64   // the rest of the bound
}

// lead is the column of least reduced cost with some leader and type.
type lead struct {
	column  int32
	room    int
	reduced float64
}

// upgrade gives a leader a column with more room, along the lower convex hull of its leads.
type upgrade struct {
	leader int
	column int32
	room   int     // that it adds
	slope  float64 // the reduced cost that it adds, for each pallet of that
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

// solve returns the bound, for a pool's types and rooms.
func (ls *leaders) solve(pl *pool, n *node, costs, visit []float64) float64 {
	types := len(pl.types)
	ls.reduced, ls.best = resize(ls.reduced, len(n.columns)), resize(ls.best, pl.N*types)
	for i := range ls.best {
		ls.best[i] = lead{none, 0, math.Inf(1)}
	}
	for i, c := range n.columns {
		reduced := costs[i]
		for rest := c.customers; rest != 0; rest &= rest - 1 {
			reduced -= visit[bits.TrailingZeros64(rest)]
		}
		if l := &ls.best[c.leader()*types+c.rank]; reduced < l.reduced {
			*l = lead{int32(i), c.room, reduced}
		}
		ls.reduced[i] = reduced
	}
	ls.chosen, ls.gains, ls.upgrades = resize(ls.chosen, pl.N), resize(ls.gains, pl.N), ls.upgrades[:0]
	for leader := range pl.N {
		ls.chosen[leader] = none
		ls.addUpgrades(leader, ls.best[leader*types:][:types])
	}
	if !ls.fill(pl.Rooms[n.size]) {
		return math.Inf(1)
	}
	ls.base = tolerance.Down(ls.roomDual * float64(pl.Rooms[n.size]))
	gains := 0.0
	for leader, dual := range visit {
		ls.gains[leader] = 0
		for _, l := range ls.best[leader*types:][:types] {
			ls.gains[leader] = smaller(ls.gains[leader], l.reduced-ls.roomDual*float64(l.room))
		}
		ls.base, gains = ls.base+tolerance.Down(dual), gains+ls.gains[leader]
	}
	return ls.base + gains
}

func (ls *leaders) addUpgrades(leader int, leads []lead) {
	for at := (lead{}); ; {
		next, slope := at, math.Inf(1)
		for _, l := range leads {
			if rise := (l.reduced - at.reduced) / float64(l.room-at.room); l.room > at.room && rise <= slope {
				next, slope = l, rise
			}
		}
		if next == at {
			return
		}
		ls.upgrades, at = append(ls.upgrades, upgrade{leader, next.column, next.room - at.room, slope}), next
	}
}

// fill takes the cheapest upgrades until they have some room, and reports whether they can.
func (ls *leaders) fill(room int) bool {
	slices.SortStableFunc(ls.upgrades, func(a, b upgrade) int { return cmp.Compare(a.slope, b.slope) })
	for _, u := range ls.upgrades {
		ls.chosen[u.leader], ls.roomDual, room = u.column, u.slope, room-u.room
		if room <= 0 {
			return true
		}
	}
	return false
}

// net takes the dual of the room off the reduced costs, which brings most of them above 0.
// A partition then costs the base and its reduced costs. It must follow solve, once.
func (ls *leaders) net(n *node) []float64 {
	for i, c := range n.columns {
		ls.reduced[i] -= ls.roomDual * float64(c.room)
	}
	return ls.reduced
}

// filter returns the columns that may be part of a partition cheaper than the
// limit, or nil, and the index of each in n. It must follow solve.
func (ls *leaders) filter(n *node, limit float64) (*diagram, []int32) {
	slack, out, origin, covered := limit-ls.base, &diagram{}, []int32(nil), uint64(0)
	for _, gain := range ls.gains {
		slack -= gain
	}
	for i, reduced := range ls.net(n) {
		if c := n.columns[i]; reduced-ls.gains[c.leader()] < slack {
			out.columns, origin, covered = append(out.columns, c), append(origin, int32(i)), covered|c.customers
		}
	}
	if bits.OnesCount64(covered) < len(ls.gains) {
		return nil, nil
	}
	return out, origin
}

// core adds to some columns every lead, and so many of least reduced cost. It must follow solve.
func (ls *leaders) core(n *node, members []int32, count int) []int32 {
	for _, l := range ls.best {
		if l.column != none {
			members = append(members, l.column)
		}
	}
	limit := slices.Sorted(slices.Values(ls.net(n)))[count]
	for i, reduced := range ls.reduced {
		if reduced < limit {
			members = append(members, int32(i))
		}
	}
	slices.Sort(members)
	return slices.Compact(members)
}
