package bound

import (
	"cmp"
	"context"
	"slices"
	"sort"
)

// This file finds places at which to split a node, and estimates the gains. The
// choices are heuristic, but the parts always cover the node.

// smallShare is the share up to which a trip counts as unused.
const smallShare = 1e-3

// step lets a load end one mark later.
type step struct {
	load  int
	mark  uint8
	delay float64 // the estimated cost of an end at that mark
}

// conflict looks for deadlines that the inbound docks cannot all meet, such that
// missing any of them costs as much as possible. It returns nil if the docks can
// have each load as soon as the node allows.
func (t *tree) conflict(ctx context.Context, n *node) (deadlines []uint8, gain float64) {
	if len(n.first) == 0 || !t.unloader.impossible(ctx, n.first) {
		return nil, 0
	}
	steps := t.steps(n)
	deadlines = make([]uint8, len(n.first))
	take := func(count int) {
		copy(deadlines, n.first)
		for _, s := range steps[:count] {
			deadlines[s.load] = s.mark
		}
	}
	taken := sort.Search(len(steps), func(i int) bool {
		take(i + 1)
		return !t.unloader.impossible(ctx, deadlines)
	})
	if take(taken); taken == len(steps) {
		return deadlines, inf
	}
	// Some loads may have still later deadlines, with the conflict intact.
	stuck := make([]bool, len(deadlines))
	for _, s := range steps[taken:] {
		if proven := deadlines[s.load]; !stuck[s.load] && ctx.Err() == nil {
			if deadlines[s.load] = s.mark; !t.unloader.impossible(ctx, deadlines) {
				deadlines[s.load], stuck[s.load] = proven, true
			}
		}
	}
	return deadlines, steps[taken].delay
}

// steps lists all later marks of all loads, the cheapest first.
func (t *tree) steps(n *node) []step {
	var steps []step
	for l := range n.first {
		waits := t.waitsFor(l, n.solution)
		for mark := n.first[l] + 1; mark <= n.last[l]; mark++ {
			steps = append(steps, step{l, mark, t.delay(waits, t.unloader.earliest[mark], n.solution.finish)})
		}
	}
	slices.SortFunc(steps, func(a, b step) int {
		if a.delay != b.delay {
			return cmp.Compare(a.delay, b.delay)
		}
		return cmp.Compare(a.mark, b.mark)
	})
	return steps
}

// wait is a trip that needs a load.
type wait struct {
	trip
	cost     float64
	lead     float64 // from the end of the load to the departure
	dockTime float64
}

func (t *tree) waitsFor(load int, s *solution) []wait {
	var waits []wait
	m := t.master
	for _, tr := range s.trips {
		if transfer := m.lead(tr.stops, load); transfer != unused && tr.share > smallShare {
			loading := m.loading(tr.pallets)
			waits = append(waits, wait{tr, tr.Cost(tr.departure), transfer + loading, loading + m.Changeover})
		}
	}
	return waits
}

// delay estimates what it costs if the load of the waiting trips ends at a time.
// It never falls with that time.
func (t *tree) delay(waits []wait, end, finish float64) float64 {
	const queueing = 0.5 // the weight of the dock time that moves to a busier hour
	m := t.master
	cost, over, work, moved := 0.0, 0.0, 0.0, 0.0
	for i := range waits {
		w := &waits[i]
		work += w.share * w.dockTime
		if departure := end + w.lead; departure > w.departure {
			cost += w.share * (w.Cost(departure) - w.cost)
			moved += w.share * (departure - w.departure)
			over = max(over, departure-max(finish, w.departure))
		}
	}
	over = max(over, end+work/float64(m.docks)-finish)
	return cost + m.OperatingCost*(over+queueing*moved*float64(m.docks)/float64(m.N))
}

// finishCut returns a time between the mean last departure and the last
// departure of any trip, and the estimated gain of cutting there.
func (t *tree) finishCut(n *node) (cut, gain float64) {
	const share = 0.3 // of the way from the first to the second
	last := n.solution.finish
	for _, tr := range n.solution.trips {
		if tr.share > smallShare {
			last = max(last, tr.departure)
		}
	}
	cut = n.solution.finish + (last-n.solution.finish)*share
	if cut <= n.firstFinish || cut >= n.lastFinish {
		return 0, 0
	}
	return cut, t.master.OperatingCost * (cut - n.solution.finish)
}

// doubtfulPair returns two customers who share a vehicle in part of a node's
// solution: about half of it, and with many pallets, if it can.
func (t *tree) doubtfulPair(n *node) (doubt pair, found bool) {
	m := t.master
	if !m.listed {
		return pair{}, false
	}
	shares := map[pair]float64{}
	var pairs []pair
	for _, tr := range n.solution.trips {
		for i, a := range tr.stops {
			for _, b := range tr.stops[:i] {
				p := pair{a: max(a, b), b: min(a, b)}
				shares[p], pairs = shares[p]+tr.share, append(pairs, p)
			}
		}
	}
	best := 0.0
	for _, p := range pairs {
		share := min(shares[p], 1-shares[p])
		decided := slices.ContainsFunc(n.pairs, func(q pair) bool { return q.a == p.a && q.b == p.b })
		if score := share * float64(1+m.Pallets[p.a]+m.Pallets[p.b]); share > 10*smallShare && score > best && !decided {
			doubt, best = p, score
		}
	}
	return doubt, best > 0
}
