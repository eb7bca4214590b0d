package bound

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// tariff is one set of dock prices, with bounds on what the customers pay at
// them for waiting from one edge to the next.
type tariff struct {
	*lastLoads
	base    float64                   // the queueing bound, if no load is late
	size    float64                   // of the terms in any bound
	weights [len(edges)][]float64     // by edge and node: what it pays for the wait up to that edge
	floors  [len(edges)][]floor       // by edge and rank
	extra   [][len(edges) + 1]float64 // by rank and edges reached: what it adds to the floors of the rank before
}

// floor bounds the least weight of the customers of a number of loads.
type floor struct {
	value float64
	hope  float64 // a cover that there is
	work  int     // that its last rise took
}

func (ll *lastLoads) newTariff(prices dockPrices) *tariff {
	q, ranks := newQueueing(ll.limits), len(ll.ranks)-1
	q.dock = prices
	t := &tariff{lastLoads: ll, base: q.value(nil), extra: make([][len(edges) + 1]float64, ranks)}
	t.size = max(0, t.base) + float64(ll.docks)*prices.before[prices.periods]
	for edge := range edges {
		weight := make([]float64, ll.N+1)
		for c, loads := range ll.cover.needs {
			if len(loads) > 0 {
				weight[c] = max(0, q.pays(c, ll.time(edge)+ll.lead[c])-q.paid[c])
				q.paid[c] += weight[c]
			}
		}
		t.weights[edge], t.floors[edge] = weight, make([]floor, ranks)
		order, covered, left := ll.cover.greedy(weight, ll.ranks[ranks-1]), 0.0, slices.Clone(weight)
		for n, l := range order {
			for _, c := range ll.cover.needed[l] {
				covered, left[c] = covered+left[c], 0
			}
			if i := slices.Index(ll.ranks, n+1); i >= 0 {
				t.floors[edge][i].hope = covered
			}
		}
	}
	return t
}

// at returns the floor that a profile pays for the wait up to an edge, or nil.
func (t *tariff) at(p profile, edge int) (f *floor, rank int) {
	for i, reached := range slices.Backward(p) {
		if reached > edge {
			return &t.floors[edge][i], i
		}
	}
	return nil, 0
}

// hope returns a cost that no refining takes a profile above.
func (t *tariff) hope(p profile) float64 {
	hope := t.base
	for edge := range p[0] {
		f, _ := t.at(p, edge)
		hope += f.hope
	}
	return hope
}

// refine raises those floors of a profile that gain most for their work. It reports
// false if there are none.
func (t *tariff) refine(ctx context.Context, p profile) bool {
	const stride, quick = 0.12, 300_000 // a share of the weight not covered; work
	aim := func(edge int, f *floor) float64 {
		return min(f.hope, f.value+stride*(floats.Sum(t.weights[edge])-f.value))
	}
	rates := make([]float64, p[0]+1)
	for edge := range p[0] {
		if f, _ := t.at(p, edge); f.hope-f.value > 1e-6*t.size {
			rates[edge] = (aim(edge, f) - f.value) / float64(f.work+quick)
		}
	}
	best := slices.Max(rates)
	for edge, rate := range rates {
		if rate <= best*0.67 {
			continue
		}
		f, rank := t.at(p, edge)
		for first := true; first || f.work < quick && f.hope-f.value > 1e-6*t.size; first = false {
			limit, before := aim(edge, f), t.cover.work
			least, proven := t.cover.least(ctx, t.weights[edge], t.ranks[rank], limit)
			if !proven {
				return false
			}
			if f.work = before - t.cover.work; least < limit {
				f.hope = least
			}
			for i := rank; i < len(t.extra); i++ {
				t.floors[edge][i].value = max(t.floors[edge][i].value, least)
			}
		}
	}
	for edge, floors := range t.floors {
		below := 0.0
		for i, f := range floors {
			t.extra[i][edge+1], below = t.extra[i][edge]+f.value-below, f.value
		}
	}
	return best > 0
}
