package partition

import (
	"context"
	"math"
	"slices"
)

// tree branches on whether two items share a set, after Ryan and Foster.
type tree struct {
	*relaxation
	nodes     int     // left to solve
	cutoff    float64 // falls with each partition found
	best      []int
	banned    []bool    // by place in sets
	trail     []int     // the places banned, in order
	shared    []float64 // by pair of items: how much they are together
	truncated bool      // a branch was left out for want of discrepancies
}

func newTree(r *relaxation, nodes int) *tree {
	return &tree{relaxation: r, nodes: nodes, cutoff: 1 - costTolerance, banned: make([]bool, len(r.sets)), shared: make([]float64, r.rows*r.rows)}
}

// search goes over the tree again and again, each time with more discrepancies:
// branches that go against the relaxation. So no early mistake takes all the work.
func (t *tree) search(ctx context.Context) {
	t.truncated = true
	for discrepancies := 1; t.truncated && t.nodes > 0; discrepancies++ {
		t.truncated = false
		t.branch(ctx, discrepancies)
	}
}

func (t *tree) branch(ctx context.Context, discrepancies int) {
	if t.nodes == 0 {
		return
	}
	t.nodes--
	if !t.Solve(ctx) {
		t.nodes = 0
		return
	}
	gap := t.cutoff - t.Objective()
	if gap <= 0 {
		return
	}
	a, b, together := t.pair()
	kind := 0
	if a == 0 && len(t.Limits) > 0 {
		a, kind = t.splitKind()
		together = true
	}
	if a == 0 {
		t.accept()
		return
	}
	defer t.allow(len(t.trail))
	t.ban(func(set int) bool { return t.reducedCost(set) > gap })
	mark := len(t.trail)
	for discrepancy, joined := range [...]bool{together, !together} {
		if discrepancy > discrepancies {
			t.truncated = true
			return
		}
		t.ban(func(set int) bool {
			hasA, hasB := slices.Contains(t.Sets[set].Items, a), slices.Contains(t.Sets[set].Items, b)
			if b == 0 {
				hasB = hasA && t.Sets[set].Kind == kind
			}
			return joined && hasA != hasB || !joined && hasA && hasB
		})
		t.branch(ctx, discrepancies-discrepancy)
		t.allow(mark)
	}
}

// pair returns two items that are partly together, or zeros, and
// whether to try them together first.
func (t *tree) pair() (a, b int, together bool) {
	const targetShare = 0.7 // such a pair is likely to stay together, and still tightens both branches
	t.eachPair(func(i, j int, value float64) { t.shared[i*t.rows+j] += value })
	least := math.Inf(1)
	t.eachPair(func(i, j int, _ float64) {
		share := t.shared[i*t.rows+j]
		if off := math.Abs(share - targetShare); share > integrality && share < 1-integrality && off < least {
			a, b, together, least = i, j, share >= half, off
		}
	})
	t.eachPair(func(i, j int, _ float64) { t.shared[i*t.rows+j] = 0 })
	return a, b, together
}

// splitKind returns an item that is only partly in sets of some kind, and that kind, or zeros.
// It is for a solution in which no pair is partly together.
func (t *tree) splitKind() (item, kind int) {
	most := integrality
	for position, column := range t.Basis {
		if value := t.Value[position]; column >= t.rows && value > most && value < 1-integrality {
			set := t.Sets[t.sets[column-t.rows]]
			item, kind, most = set.Items[0], set.Kind, value
		}
	}
	return item, kind
}

func (t *tree) eachPair(visit func(i, j int, value float64)) {
	for position, column := range t.Basis {
		if value := t.Value[position]; column >= t.rows && value > integrality {
			items := t.Sets[t.sets[column-t.rows]].Items
			for n, i := range items {
				for _, j := range items[:n] {
					visit(min(i, j), max(i, j), value)
				}
			}
		}
	}
}

// accept keeps the rounded solution, if that is a partition under the cutoff.
func (t *tree) accept() {
	var items []int
	chosen, cost := t.taken(half), 0.0
	for _, set := range chosen {
		items, cost = append(items, t.Sets[set].Items...), cost+t.Sets[set].Cost/t.Cutoff
	}
	for _, limit := range t.Limits {
		used := 0
		for _, set := range chosen {
			used += limit.Uses[t.Sets[set].Kind]
		}
		if used > limit.Most {
			return
		}
	}
	slices.Sort(items)
	if len(chosen) == t.Count && cost < t.cutoff && len(items) == t.Items && len(slices.Compact(items)) == t.Items {
		t.best, t.cutoff = chosen, cost-costTolerance
	}
}

func (t *tree) ban(unwanted func(set int) bool) {
	for place, set := range t.sets {
		if !t.banned[place] && unwanted(set) {
			t.banned[place], t.trail = true, append(t.trail, place)
			t.Ban(t.rows+place, true)
		}
	}
}

// allow lifts the bans after the first so many.
func (t *tree) allow(kept int) {
	for _, place := range t.trail[kept:] {
		t.banned[place] = false
		t.Ban(t.rows+place, false)
	}
	t.trail = t.trail[:kept]
}
