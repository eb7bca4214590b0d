package bound

import (
	"context"
	"slices"
)

// relax writes the bounds that treat the roads and the docks apart. They work at
// any size.
func (r *run) relax(ctx context.Context, travel []float64) {
	const mostRounds = 3000
	rounds := mostRounds
	if r.rounds > 0 {
		rounds = min(rounds, r.rounds)
	}
	alone := r.OperatingCost*r.firstFinish + r.windowFloor()
	queueing := max(alone, r.queueFloor(ctx, min(rounds, 600)))
	r.raiseSum(travel, queueing)

	// Clashing windows and queues may cause the same lateness, so a bound counts
	// only one of them.
	type variant struct {
		byTime, clashes bool
		rest            float64
	}
	variants := []variant{{clashes: true, rest: alone}, {rest: queueing}}
	switch {
	case r.HardWindows:
		variants = []variant{{byTime: true}, {}}
	case queueing <= alone*1.001:
		variants = variants[:1]
	case queueing-alone > 0.2*travel[r.smallest()]:
		slices.Reverse(variants)
	}
	// The first pass is short, so that no variant waits long for another.
	worths := make([][]float64, len(variants))
	for pass := range 3 {
		for i, v := range variants {
			if !r.open(ctx) {
				return
			}
			roads := newRoads(ctx, r.limits, v.byTime, v.clashes)
			if roads == nil {
				continue
			}
			w := newWalker(r.limits, roads)
			copy(w.worth, worths[i])
			largest, limit := r.view.Goal.MaxVehicles, rounds
			switch pass {
			case 0:
				limit = min(rounds, 200)
			case 2:
				largest = r.tightFleet()
			}
			if largest > 0 {
				w.climb(ctx, r.smallest(), largest, limit, func(floors []float64) bool {
					r.raiseSum(floors, v.rest)
					return r.open(ctx)
				})
			}
			worths[i] = w.worth
		}
	}
}

// raiseSum bounds each exact fleet size by its floor and the rest of the cost.
func (r *run) raiseSum(floors []float64, rest float64) {
	for k := 1; k <= r.N; k++ {
		r.view.RaiseExactly(k, r.safe(floors[k]+rest, max(0, floors[k])+rest))
	}
	r.publish()
}

// tightFleet returns the smallest target that has a plan, or else the smallest,
// or 0 if only the largest fleet is a target.
func (r *run) tightFleet() int {
	targets := r.targets()
	if len(targets) < 2 {
		return 0
	}
	return targets[max(0, slices.IndexFunc(targets, func(t target) bool { return t.upper < inf }))].fleet
}
