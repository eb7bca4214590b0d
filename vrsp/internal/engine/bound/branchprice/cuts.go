package branchprice

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// cut is a limit on a count over all routes, which every plan keeps and shares of
// columns need not. There are two kinds.
//
// A rounded capacity cut counts the legs between customers inside a set. They are at
// most its size less the vehicles that its orders need.
//
// A subset-row cut (Jepsen and others, 2008) counts the routes that serve two of three
// customers, of which there is at most one. Its set is its limited memory (Pecin and
// others, 2017): it overlooks a route that leaves the set between the two.
type cut struct {
	members   []int  // of the set
	inside    []bool // the same, by node
	subset    []int  // the three customers; nil in a capacity cut
	limit     float64
	violation float64 // when it was found
}

// include adds customers to the cut's set.
func (ct *cut) include(customers []int) {
	for _, c := range customers {
		if !ct.inside[c] {
			ct.inside[c], ct.members = true, append(ct.members, c)
		}
	}
}

func (ct *cut) count(stops []int) (count float64) {
	open := false
	for _, c := range stops {
		switch {
		case !ct.inside[c]:
			open = false
		case ct.subset == nil || slices.Contains(ct.subset, c):
			if open {
				count++
			}
			open = !open || ct.subset == nil
		}
	}
	return count
}

// smallViolation does not call for a row.
const smallViolation = 0.05

// mostViolated keeps at most so many cuts.
func mostViolated(cuts []*cut, most int) []*cut {
	slices.SortStableFunc(cuts, func(a, b *cut) int { return cmp.Compare(b.violation, a.violation) })
	return cuts[:min(most, len(cuts))]
}

// capacityCuts grows a set from each customer, always by the customer with the
// most flow to it, and takes the most violated set on the way.
func capacityCuts(p *relax.Relaxation, columns []column) (cuts []*cut) {
	const tie = 1e-6 // within which the smaller set is kept
	type link struct {
		to    int
		share float64
	}
	links := make([][]link, p.N+1)
	for _, col := range columns {
		for i := 1; i < len(col.stops) && col.share > 0; i++ {
			a, b := col.stops[i-1], col.stops[i]
			links[a], links[b] = append(links[a], link{b, col.share}), append(links[b], link{a, col.share})
		}
	}
	for seed := 1; seed <= p.N; seed++ {
		var set []int
		best, size := cut{inside: make([]bool, p.N+1), violation: smallViolation}, 0
		fill, vehicles, legs, flow := route.Fill{}, 1, 0.0, make([]float64, p.N+1)
		for near := []int{seed}; len(near) > 0; {
			c := slices.MaxFunc(near, func(a, b int) int { return cmp.Compare(flow[a], flow[b]) })
			near = slices.DeleteFunc(near, func(other int) bool { return other == c })
			set, fill, legs, flow[c] = append(set, c), fill.With(p.Problem, c), legs+flow[c], -inf
			if !p.AnyType.FitsIn(fill, vehicles) {
				vehicles++
			}
			if limit := float64(len(set) - vehicles); legs-limit > best.violation+tie {
				best.limit, best.violation, size = limit, legs-limit, len(set)
			}
			for _, l := range links[c] {
				if flow[l.to] == 0 {
					near = append(near, l.to)
				}
				flow[l.to] += l.share
			}
		}
		best.include(set[:size])
		if size > 0 && !slices.ContainsFunc(cuts, func(ct *cut) bool { return slices.Equal(ct.inside, best.inside) }) {
			cuts = append(cuts, &best)
		}
	}
	return mostViolated(cuts, 10+p.N/10)
}

// subsetRowCuts tries each of n customers with any two that share a column with it.
// A cut's memory is as small as its violation allows.
func subsetRowCuts(n int, columns []column) (cuts []*cut) {
	const mostPerCustomer = 2
	serving, partners := make([][]*column, n+1), make([][]int, n+1)
	for i := range columns {
		if col := &columns[i]; col.share > smallShare && col.share < 1-smallShare {
			for _, c := range slices.Compact(slices.Sorted(slices.Values(col.stops))) {
				serving[c], partners[c] = append(serving[c], col), append(partners[c], col.stops...)
			}
		}
	}
	// pairings calls visit for each stretch of a column from one of a subset to the next.
	pairings := func(subset []int, visit func(share float64, stretch []int)) {
		for _, c := range subset[:2] {
			for _, col := range serving[c] {
				if c != subset[0] && slices.Contains(col.stops, subset[0]) {
					continue
				}
				from := -1
				for i, stop := range col.stops {
					if member := slices.Contains(subset, stop); member && from < 0 {
						from = i
					} else if member {
						visit(col.share, col.stops[from:i])
						from = -1
					}
				}
			}
		}
	}
	var found []*cut
	for a, others := range partners {
		slices.Sort(others)
		others = slices.DeleteFunc(slices.Compact(others), func(c int) bool { return c <= a })
		for i, b := range others {
			for _, c := range others[:i] {
				total := 0.0
				pairings([]int{a, b, c}, func(share float64, _ []int) { total += share })
				if total > 1+smallViolation {
					found = append(found, &cut{subset: []int{a, b, c}, limit: 1, violation: total - 1})
				}
			}
		}
	}
	uses := make([]int, n+1)
	for _, ct := range mostViolated(found, len(found)) {
		if !slices.ContainsFunc(ct.subset, func(c int) bool { return uses[c] >= mostPerCustomer }) {
			for _, c := range ct.subset {
				uses[c]++
			}
			ct.inside = make([]bool, n+1)
			ct.include(ct.subset)
			pairings(ct.subset, func(_ float64, stretch []int) { ct.include(stretch) })
			cuts = append(cuts, ct)
		}
	}
	return mostViolated(cuts, 10+n/4)
}

// cutSet has a bit for each subset-row cut whose dual is not 0.
type cutSet [4]uint64

// mostSubsetRows is the number of subset-row cuts that a master may have.
const mostSubsetRows = 64 * len(cutSet{})

// subsetRows holds those cuts in the form that labelling needs.
type subsetRows struct {
	duals          []float64 // by bit
	member, memory []cutSet  // by customer: the cuts that have it in their subset, and in their set
}

func (s *subsetRows) add(ct *cut, dual float64) {
	word, bit := len(s.duals)/64, uint64(1)<<(len(s.duals)%64)
	for _, c := range ct.members {
		s.memory[c][word] |= bit
	}
	for _, c := range ct.subset {
		s.member[c][word] |= bit
	}
	s.duals = append(s.duals, dual)
}

// pass sets the cuts that are open after one more customer, and returns the duals
// of those that it closes.
func (s *subsetRows) pass(after, before *cutSet, c int) (sum float64) {
	for word := range (len(s.duals) + 63) / 64 {
		after[word] = before[word]&s.memory[c][word] ^ s.member[c][word]
		for closed := before[word] & s.member[c][word]; closed != 0; closed &= closed - 1 {
			sum += s.duals[64*word+bits.TrailingZeros64(closed)]
		}
	}
	return sum
}

// penalty returns the duals of the cuts that are open in a and not in b. It may stop
// adding once that exceeds enough.
func (s *subsetRows) penalty(a, b *cutSet, enough float64) (sum float64) {
	for word := range (len(s.duals) + 63) / 64 {
		for only := a[word] &^ b[word]; only != 0 && sum <= enough; only &= only - 1 {
			sum += s.duals[64*word+bits.TrailingZeros64(only)]
		}
	}
	return sum
}
