package lastloads

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/queue"
)

// multipliers is one set of duals for the outbound docks, with bounds on what the
// customers pay at them for waiting from one edge to the next.
type multipliers struct {
	base    float64                   // the bound of the queue, if no load is late
	size    float64                   // of the terms in any bound
	weights [len(edges)][]float64     // by edge and node: what it pays for the slice up to that edge
	unions  [len(edges)][]bracket     // by edge and rank
	extra   [][len(edges) + 1]float64 // by rank and edges reached: what it adds to the lower bounds of the rank before
}

// bracket holds bounds on the least weight of the customers of a number of loads.
type bracket struct {
	lower, upper float64
	work         int // that the last rise of lower took
}

func (b *Bound) newMultipliers(duals *queue.Duals) *multipliers {
	q, ranks := queue.New(b.p), b.ranks[:len(b.ranks)-1]
	q.Duals = duals
	m := &multipliers{base: q.Value(nil), extra: make([][len(edges) + 1]float64, len(ranks))}
	m.size = max(0, m.base) + float64(b.p.Docks)*duals.Total()
	paid := q.Costs
	for edge := range edges {
		m.weights[edge] = make([]float64, b.p.N+1)
		for c, loads := range b.union.loadsOf {
			if len(loads) > 0 {
				m.weights[edge][c] = max(0, q.CostFrom(c, b.time(edge)+b.transfer[c])-paid[c])
				paid[c] += m.weights[edge][c]
			}
		}
		_, totals := b.union.greedy(m.weights[edge], slices.Max(ranks))
		for _, rank := range ranks {
			m.unions[edge] = append(m.unions[edge], bracket{upper: totals[rank-1]})
		}
	}
	return m
}

// lastRank returns the last rank whose load has reached an edge; the first must have.
func (pr profile) lastRank(edge int) int {
	rank := len(pr) - 1
	for pr[rank] <= edge {
		rank--
	}
	return rank
}

// upper returns a cost that no refining takes a profile above.
func (m *multipliers) upper(pr profile) float64 {
	upper := m.base
	for edge := range pr[0] {
		upper += m.unions[edge][pr.lastRank(edge)].upper
	}
	return upper
}

// refine raises those lower bounds of a profile that gain most for their work. It
// reports false if there are none.
func (b *Bound) refine(ctx context.Context, m *multipliers, pr profile) bool {
	const (
		stride     = 0.12    // the share of the remaining weight by which a bound aims to rise
		littleWork = 300_000 // a bound goes on rising while each rise takes less
		closed     = 1e-6    // the width of a bracket that is left alone, as a share of the size
		nearBest   = 0.67    // the share of the best gain for its work at which a bound is raised
	)
	open := func(u *bracket) bool { return u.upper-u.lower > closed*m.size }
	aim := func(edge int, u *bracket) float64 {
		return min(u.upper, u.lower+stride*(floats.Sum(m.weights[edge])-u.lower))
	}
	rates := make([]float64, pr[0]+1)
	for edge := range pr[0] {
		if u := &m.unions[edge][pr.lastRank(edge)]; open(u) {
			rates[edge] = (aim(edge, u) - u.lower) / float64(u.work+littleWork)
		}
	}
	best := slices.Max(rates)
	for edge, rate := range rates {
		if rate <= best*nearBest {
			continue
		}
		rank := pr.lastRank(edge)
		u := &m.unions[edge][rank]
		for more := true; more; more = u.work < littleWork && open(u) {
			limit, before := aim(edge, u), b.union.work
			least, proven := b.union.least(ctx, m.weights[edge], b.ranks[rank], limit)
			if !proven {
				return false
			}
			u.work = before - b.union.work
			if least < limit {
				u.upper = least
			}
			for i := rank; i < len(m.extra); i++ {
				m.unions[edge][i].lower = max(m.unions[edge][i].lower, least)
			}
		}
	}
	for edge, unions := range m.unions {
		below := 0.0
		for i, u := range unions {
			m.extra[i][edge+1], below = m.extra[i][edge]+u.lower-below, u.lower
		}
	}
	return best > 0
}
