package bound

import (
	"context"
	"math"
	"slices"
)

// The rounds of the queue's prices, and of the first climb on the roads.
const queueRounds, firstRounds = 600, 200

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
	floors          []float64 // by exact fleet size: the best bounds on the roads
}

// newRelaxation bounds the docks, and adds that to the given bounds on travel.
func (r *run) newRelaxation(ctx context.Context, travel []float64) *relaxation {
	if r.RoutingOnly {
		return &relaxation{r, []variant{{byTime: true}, {}}, make([]float64, r.N+1)}
	}
	alone := r.OperatingCost*r.firstFinish + r.windowFloor()
	queue := newQueueing(r.limits)
	queueing := max(alone, queue.climb(ctx, r.atMost(queueRounds)))
	r.raiseSum(travel, queueing)
	// Clashing windows and queues may cause the same lateness, so a bound counts
	// only one of them.
	variants := []variant{{clashes: true, rest: alone}}
	if queueing > alone*1.001 {
		variants = append(variants, variant{rest: queueing})
	}
	return &relaxation{r, variants, queue.paid}
}

// climb raises the bound on fleets up to the largest, by each variant in turn.
func (x *relaxation) climb(ctx context.Context, largest, rounds int) {
	for i := range x.variants {
		x.climbBy(ctx, &x.variants[i], largest, rounds)
	}
}

func (x *relaxation) climbBy(ctx context.Context, v *variant, largest, rounds int) {
	if v.floors == nil {
		v.floors = make([]float64, x.N+1)
	}
	if !x.open(ctx) {
		return
	}
	if roads := newRoads(ctx, x.limits, v.byTime, v.clashes); roads != nil {
		w := newWalker(x.limits, roads)
		copy(w.worth, v.worth)
		w.climb(ctx, x.smallest(), largest, x.atMost(rounds), func(floors []float64) bool {
			for k, floor := range floors {
				if floor > v.floors[k] {
					v.floors[k] = floor
				}
			}
			x.raiseSum(v.floors, v.rest)
			return x.open(ctx)
		})
		v.worth = w.worth
	}
}

// awaitLoads adds the wait for the last loads to the queue, if that promises a
// share of the bound so far, and works on it by that share.
func (x *relaxation) awaitLoads(ctx context.Context, leastShare float64) {
	const fullWork, roundWork = 4e9, 2e6
	ll := newLastLoads(x.limits)
	if ll == nil || !x.open(ctx) {
		return
	}
	_, promise := ll.fit(ctx, ll.balanced(), x.inbound.docks, fitRounds)
	lower, _ := x.view.Bounds()
	v := &x.variants[len(x.variants)-1]
	share := min(1, (promise-v.rest)/lower[x.N])
	if !(share > leastShare) {
		return
	}
	if v.clashes {
		x.variants = append(x.variants, variant{rest: v.rest, worth: v.worth})
		v = &x.variants[len(x.variants)-1]
		x.climbBy(ctx, v, x.view.Goal.MaxVehicles, firstRounds)
	}
	ll.climb(ctx, roundWork*x.atMost(1+int(math.Abs(share)*fullWork/roundWork)), func(bound float64) bool {
		v.rest = max(v.rest, bound)
		x.raiseSum(v.floors, v.rest)
		return x.open(ctx)
	})
}

// finish climbs to the top for the largest fleet, and then for the smallest
// that has a plan. The fleets between get bounds from both.
func (x *relaxation) finish(ctx context.Context) {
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
func (x *relaxation) guess() []float64 {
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
