package bound

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// cut is a limit on a count over all routes, which every plan keeps and shares of
// trips need not. There are two kinds.
//
// A capacity cut counts the legs between customers inside a set. They are at most
// its size less the vehicles that its orders need.
//
// A triple cut counts the routes that serve two of three customers, of which there
// is at most one. It overlooks those that leave the set between the two.
type cut struct {
	inside []bool // by node
	triple []int  // nil in a capacity cut
	limit  float64

	violation float64 // when it was found
}

func (ct *cut) count(stops []int) (count float64) {
	open := false
	for _, c := range stops {
		switch {
		case !ct.inside[c]:
			open = false
		case ct.triple == nil || slices.Contains(ct.triple, c):
			if open {
				count++
			}
			open = !open || ct.triple == nil
		}
	}
	return count
}

// smallViolation is not worth a row.
const smallViolation = 0.05

// worstCuts keeps at most so many of the most violated cuts.
func worstCuts(cuts []*cut, most int) []*cut {
	slices.SortStableFunc(cuts, func(a, b *cut) int { return cmp.Compare(b.violation, a.violation) })
	return cuts[:min(most, len(cuts))]
}

// capacityCuts grows a set from each customer, always by the customer with the
// most traffic to it, and takes the most violated set on the way.
func (lim *limits) capacityCuts(trips []trip) []*cut {
	type link struct {
		to    int
		share float64
	}
	links := make([][]link, lim.N+1)
	for _, t := range trips {
		for i := 1; i < len(t.stops) && t.share > 0; i++ {
			a, b := t.stops[i-1], t.stops[i]
			links[a], links[b] = append(links[a], link{b, t.share}), append(links[b], link{a, t.share})
		}
	}
	var cuts []*cut
	covered, traffic := make([]int, lim.N+1), make([]float64, lim.N+1)
	for seed := 1; seed <= lim.N; seed++ {
		if covered[seed] >= 2 {
			continue
		}
		var set []int
		best, size := cut{violation: smallViolation}, 0
		fill, vehicles, legs := route.Fill{}, 1, 0.0
		clear(traffic)
		for near := []int{seed}; len(near) > 0; {
			c := slices.MaxFunc(near, func(a, b int) int { return cmp.Compare(traffic[a], traffic[b]) })
			near = slices.DeleteFunc(near, func(other int) bool { return other == c })
			if fill = fill.With(lim.Problem, c); !fill.FitsIn(lim.Problem, vehicles) {
				vehicles++
			}
			set, legs, traffic[c] = append(set, c), legs+traffic[c], -inf
			if limit := float64(len(set) - vehicles); legs-limit > best.violation+1e-6 {
				best.limit, best.violation, size = limit, legs-limit, len(set)
			}
			for _, l := range links[c] {
				if traffic[l.to] == 0 {
					near = append(near, l.to)
				}
				traffic[l.to] += l.share
			}
		}
		if size == 0 {
			continue
		}
		best.inside = make([]bool, lim.N+1)
		for _, c := range set[:size] {
			best.inside[c] = true
		}
		if covered[seed]++; !slices.ContainsFunc(cuts, func(ct *cut) bool { return slices.Equal(ct.inside, best.inside) }) {
			cuts = append(cuts, &best)
		}
	}
	return worstCuts(cuts, 10+lim.N/10)
}

// tripleCuts tries each customer with any two that share a trip with it. A cut's
// set is as small as its violation allows.
func (lim *limits) tripleCuts(trips []trip) []*cut {
	const mostPerCustomer = 2
	serving, partners := make([][]*trip, lim.N+1), make([][]int, lim.N+1)
	for i := range trips {
		if t := &trips[i]; t.share > smallShare && t.share < 1-smallShare {
			for _, c := range slices.Compact(slices.Sorted(slices.Values(t.stops))) {
				serving[c], partners[c] = append(serving[c], t), append(partners[c], t.stops...)
			}
		}
	}
	// pairings calls visit for each stretch of a trip from one of a triple to the next.
	pairings := func(triple []int, visit func(t *trip, stretch []int)) {
		for n, c := range triple[:2] {
			for _, t := range serving[c] {
				if n > 0 && slices.Contains(t.stops, triple[0]) {
					continue
				}
				from := -1
				for i, stop := range t.stops {
					if !slices.Contains(triple, stop) {
						continue
					}
					if from < 0 {
						from = i
					} else {
						visit(t, t.stops[from:i])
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
				triple, total := [...]int{a, b, c}, 0.0
				if pairings(triple[:], func(t *trip, _ []int) { total += t.share }); total > 1+smallViolation {
					found = append(found, &cut{triple: []int{a, b, c}, limit: 1, violation: total - 1})
				}
			}
		}
	}
	var cuts []*cut
	uses := make([]int, lim.N+1)
	for _, ct := range worstCuts(found, len(found)) {
		if slices.ContainsFunc(ct.triple, func(c int) bool { return uses[c] >= mostPerCustomer }) {
			continue
		}
		ct.inside = make([]bool, lim.N+1)
		for _, c := range ct.triple {
			ct.inside[c], uses[c] = true, uses[c]+1
		}
		pairings(ct.triple, func(_ *trip, stretch []int) {
			for _, c := range stretch {
				ct.inside[c] = true
			}
		})
		cuts = append(cuts, ct)
	}
	return worstCuts(cuts, 10+lim.N/4)
}
