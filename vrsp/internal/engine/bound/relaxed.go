package bound

import (
	"context"
	"slices"
)

// relaxation bounds the roads and the docks apart, which works at any size.
type relaxation struct {
	*run
	variants []variant
	paid     []float64 // by node: its part of the cost of the queue
}

// variant is one way to bound the roads.
type variant struct {
	byTime, clashes bool      // as for newRoads
	rest            float64   // a bound on the costs that it leaves out
	worth           []float64 // where its last climb ended
}

// newRelaxation bounds the docks, and adds that to the given bounds on travel.
func (r *run) newRelaxation(ctx context.Context, travel []float64) relaxation {
	const queueRounds = 600
	if r.RoutingOnly {
		return relaxation{r, []variant{{byTime: true}, {}}, make([]float64, r.N+1)}
	}
	alone := r.OperatingCost*r.firstFinish + r.windowFloor()
	queueing, paid := r.queueFloor(ctx, r.atMost(queueRounds))
	queueing = max(queueing, alone)
	r.raiseSum(travel, queueing)
	// Clashing windows and queues may cause the same lateness, so a bound counts
	// only one of them.
	variants := []variant{{clashes: true, rest: alone}}
	if queueing > alone*1.001 {
		variants = append(variants, variant{rest: queueing})
	}
	return relaxation{r, variants, paid}
}

// climb raises the bound on fleets up to the largest, by each variant in turn.
func (x relaxation) climb(ctx context.Context, largest, rounds int) {
	for i := range x.variants {
		v := &x.variants[i]
		if !x.open(ctx) {
			return
		}
		if roads := newRoads(ctx, x.limits, v.byTime, v.clashes); roads != nil {
			w := newWalker(x.limits, roads)
			copy(w.worth, v.worth)
			w.climb(ctx, x.smallest(), largest, x.atMost(rounds), func(floors []float64) bool {
				x.raiseSum(floors, v.rest)
				return x.open(ctx)
			})
			v.worth = w.worth
		}
	}
}

// finish climbs to the top for the largest fleet, and then for the smallest
// that has a plan. The fleets between get bounds from both.
func (x relaxation) finish(ctx context.Context) {
	const rounds = 3000
	largest := x.view.Goal.MaxVehicles
	x.climb(ctx, largest, rounds)
	if targets := x.targets(); len(targets) > 0 {
		planned := slices.IndexFunc(targets, func(t target) bool { return t.upper < inf })
		if tight := targets[max(0, planned)].fleet; tight < largest {
			x.climb(ctx, tight, rounds)
		}
	}
}

// guess returns, by node, a worth for the master to start from: that on the
// roads, and in the queue.
func (x relaxation) guess() []float64 {
	worth := slices.Clone(x.paid)
	for c, onRoads := range x.variants[len(x.variants)-1].worth {
		worth[c] += onRoads
	}
	return worth
}

// raiseSum bounds each exact fleet size by its floor and the rest of the cost.
func (r *run) raiseSum(floors []float64, rest float64) {
	for k := 1; k <= r.N; k++ {
		r.view.RaiseExactly(k, r.safe(floors[k]+rest, max(0, floors[k])+rest))
	}
}
