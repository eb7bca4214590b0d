package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// walker bounds the cost of routes by that of walks, which may visit a customer
// again, though not straight after the next one, and earn its worth each time.
// No two vehicles have the same last customer, so k vehicles cost no less than
// the worth of all customers and the k cheapest walks with different ends.
type walker struct {
	*limits
	*roads
	labels []labels  // by level and customer
	best   []labels  // by customer, over the levels so far
	ends   []int     // customers, by the cost of their best walk
	cost   []float64 // by customer: that cost
	worth  []float64 // by node
}

// label is a walk to a customer.
type label struct {
	cost     float64
	customer int32
	from     int32  // the node before it
	before   *label // nil if that is the cross-dock
}

// labels holds the cheapest walk, and the cheapest that comes from elsewhere.
type labels [2]label

var noLabels = labels{{cost: inf, from: -1}, {cost: inf, from: -1}}

// offer reports whether the walk is kept.
func (ls *labels) offer(l label) bool {
	switch {
	case l.cost < ls[0].cost && l.from != ls[0].from:
		ls[0], ls[1] = l, ls[0]
	case l.cost < ls[0].cost:
		ls[0] = l
	case l.cost < ls[1].cost && l.from != ls[0].from:
		ls[1] = l
	default:
		return false
	}
	return true
}

// newWalker starts each customer at its share of a round trip.
func newWalker(lim *limits, r *roads) *walker {
	nodes := lim.N + 1
	w := &walker{
		limits: lim, roads: r, labels: make([]labels, (r.levels+1)*nodes), best: make([]labels, nodes),
		ends: lim.customers(cmp.Compare), cost: make([]float64, nodes), worth: make([]float64, nodes),
	}
	for c := 1; c <= lim.N; c++ {
		w.worth[c] = (lim.Cost[0][c] + lim.Cost[c][0]) * float64(lim.Pallets[c]) / float64(lim.Capacity)
	}
	return w
}

// search finds the cheapest walk to each last customer, unless the context ends.
func (w *walker) search(ctx context.Context, legs [][]leg, worth []float64) bool {
	nodes := w.N + 1
	for _, all := range [...][]labels{w.labels, w.best} {
		for i := range all {
			all[i] = noLabels
		}
	}
	for _, l := range legs[0] {
		if level := max(l.uses, w.open[l.to]); level <= w.close[l.to] {
			w.labels[int(level)*nodes+int(l.to)][0] = label{cost: l.cost - worth[l.to], customer: l.to}
		}
	}
	for level := range w.levels + 1 {
		for c := 1; c < nodes; c++ {
			here := &w.labels[level*nodes+c]
			// A walk that a lower level beats need not go on.
			if first, second := w.best[c].offer(here[0]), w.best[c].offer(here[1]); first || second {
				w.extend(here, int32(level), legs[c], worth)
			}
			if c%256 == 1 && ctx.Err() != nil {
				return false
			}
		}
	}
	for c := 1; c < nodes; c++ {
		w.cost[c] = w.best[c][0].cost + w.Cost[c][0]
	}
	slices.SortFunc(w.ends, func(a, b int) int { return cmp.Compare(w.cost[a], w.cost[b]) })
	return true
}

func (w *walker) extend(here *labels, level int32, legs []leg, worth []float64) {
	nodes := w.N + 1
	for _, l := range legs {
		reached := max(level+l.uses, w.open[l.to])
		if reached > w.close[l.to] {
			continue
		}
		walk := &here[0]
		if walk.from == l.to {
			walk = &here[1]
		}
		there, cost := &w.labels[int(reached)*nodes+int(l.to)], walk.cost+l.cost-worth[l.to]
		if cost < there[1].cost {
			there.offer(label{cost, l.to, walk.customer, walk})
		}
	}
}

// choose returns the cheapest of the fleets in a range after a search, and its
// value.
func (w *walker) choose(worth []float64, smallest, largest int) (fleet int, value float64) {
	value = floats.Sum(worth)
	for ; fleet < largest && (fleet < smallest || w.cost[w.ends[fleet]] < 0); fleet++ {
		value += w.cost[w.ends[fleet]]
	}
	return fleet, value
}

// prove searches all legs, and returns a bound for each exact fleet size, or nil
// if the context ends. It makes the legs of the walks likely.
func (w *walker) prove(ctx context.Context) []float64 {
	if !w.search(ctx, w.all, w.worth) {
		return nil
	}
	floors, size := make([]float64, w.N+1), 0.0
	for _, worth := range w.worth {
		size += math.Abs(worth)
	}
	floors[0] = floats.Sum(w.worth) - rounding*size*float64(w.levels)
	for k, c := range w.ends {
		floors[k+1] = floors[k] + w.cost[c]
		for l := &w.best[c][0]; l != nil && l.cost < inf; l = l.before {
			w.favour(l.from, l.customer)
		}
	}
	return floors
}

// climb improves the worths for a range of fleets, on the likely legs alone,
// and now and then hands raise what they prove.
func (w *walker) climb(ctx context.Context, smallest, largest, rounds int, raise func(floors []float64) (more bool)) {
	const between = 40 // rounds between proofs
	climb := newAscent(w.worth, floats.Sum(w.Cost[0])/float64(w.N), false)
	unserved := make([]float64, w.N+1)
	for round, last := 0, false; ; round++ {
		if round%between == 0 || last {
			copy(w.worth, climb.best)
			floors := w.prove(ctx)
			if floors == nil || !raise(floors) || last {
				return
			}
			_, climb.value = w.choose(w.worth, smallest, largest)
		}
		if !w.search(ctx, w.likely, climb.trial) {
			return
		}
		fleet, value := w.choose(climb.trial, smallest, largest)
		if value == inf {
			return
		}
		for c := 1; c <= w.N; c++ {
			unserved[c] = 1
		}
		for _, c := range w.ends[:fleet] {
			for l := &w.best[c][0]; l != nil; l = l.before {
				unserved[l.customer]--
			}
		}
		last = !climb.step(value, unserved) || round+1 >= rounds
	}
}
