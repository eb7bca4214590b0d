package bound

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// roads is the graph on which walks are found. Each leg uses up some levels of
// one resource, room or time, and at least one.
type roads struct {
	levels      int
	open, close []int32 // by customer: a walk waits for the first, and must not pass the second
	all, likely [][]leg // by node, the legs to customers; likely is a few of all
}

type leg struct {
	to, uses int32
	cost     float64
}

// newRoads measures walks by the orders, or with byTime in time. With clashes, a
// leg also costs what its two windows force beyond windowFloor. It returns nil
// if the resource does not limit walks, or the context ends.
func newRoads(ctx context.Context, lim *limits, byTime, clashes bool) *roads {
	const work = 3e8 // legs tried in one search of all
	r := &roads{open: make([]int32, lim.N+1), close: make([]int32, lim.N+1)}
	measure, most := r.measureOrders, 200
	if byTime {
		measure, most = r.measureTime, 600
	}
	uses := measure(lim, min(most, work/(lim.N*lim.N)))
	if uses == nil {
		return nil
	}
	soonest, latest := make([]float64, lim.N+1), make([]float64, lim.N+1)
	for c := 1; c <= lim.N; c++ {
		soonest[c], latest[c] = lim.freeWindow(c)
	}
	for from := range lim.N + 1 {
		legs := make([]leg, 0, lim.N)
		for to := 1; to <= lim.N; to++ {
			if to == from || !lim.canFollow(from, to) {
				continue
			}
			cost := lim.Cost[from][to]
			if miss := soonest[from] + lim.Service[from] + lim.Time[from][to] - latest[to]; clashes && from > 0 && miss > 0 {
				cost += miss * lim.clashPrice(from, to)
			}
			levels := uses(from, to)
			if levels < 1 && from > 0 {
				return nil
			}
			legs = append(legs, leg{int32(to), levels, cost})
		}
		if r.all, r.likely = append(r.all, legs), append(r.likely, cheapestLegs(legs)); ctx.Err() != nil {
			return nil
		}
	}
	r.likely[0] = r.all[0]
	return r
}

// canFollow reports whether what fits a vehicle and the hard rules allow a leg.
func (lim *limits) canFollow(from, to int) bool {
	leaves := lim.departure(to)
	if from > 0 {
		leaves = lim.firstVisit(from) + lim.Service[from]
	}
	return route.FillOf(lim.Problem, from, to).Fits(lim.Problem) && leaves+lim.Time[from][to] <= lim.lastVisit(to)
}

// clashPrice is that of being early before a leg or late after it, whichever is
// cheaper and allowed.
func (lim *limits) clashPrice(from, to int) float64 {
	switch {
	case lim.Hard[from]:
		return lim.LatePrice[to]
	case lim.Hard[to]:
		return lim.EarlyPrice[from]
	}
	return min(lim.EarlyPrice[from], lim.LatePrice[to])
}

// freeWindow returns the starts of a delivery that cost no more than windowFloor
// charges it and, if its window is hard, are allowed.
func (lim *limits) freeWindow(c int) (soonest, latest float64) {
	if lim.Hard[c] {
		return lim.firstVisit(c), lim.lastVisit(c)
	}
	return min(lim.Earliest[c], lim.lastVisit(c)), max(lim.Latest[c], lim.reached(c))
}

// measureOrders rounds orders down to about so many levels, by pallets or by
// weight, whichever fills more vehicles. An order that comes to nothing counts
// as one level, and the vehicle grows to match.
func (r *roads) measureOrders(lim *limits, levels int) (uses func(from, to int) int32) {
	shares := make([]float64, lim.N+1)
	sizes, capacity := route.ByPallets(lim.Problem, levels)
	for c, pallets := range lim.Pallets {
		shares[c] = float64(pallets) / float64(lim.Capacity)
	}
	if floats.Sum(lim.Weight)/lim.WeightCapacity > floats.Sum(shares) {
		sizes, capacity = route.ByWeight(lim.Problem, levels)
		floats.ScaleTo(shares, 1/model.Allow(lim.WeightCapacity), lim.Weight)
	}
	var tiny []float64
	for c := 1; c <= lim.N; c++ {
		if r.open[c] = int32(sizes[c]); sizes[c] == 0 {
			r.open[c], tiny = 1, append(tiny, shares[c])
		}
	}
	slices.Sort(tiny)
	full := 0.0
	for _, share := range tiny {
		if full += share; full <= lenient(1) {
			r.levels++
		}
	}
	if r.levels > 2*capacity+50 {
		return nil
	}
	r.levels += capacity
	for c := range r.close {
		r.close[c] = int32(r.levels)
	}
	return func(_, to int) int32 { return r.open[to] }
}

// measureTime rounds times down to so many levels. Every window must be hard.
func (r *roads) measureTime(lim *limits, levels int) (uses func(from, to int) int32) {
	day := 0.0
	for c := 1; c <= lim.N; c++ {
		_, latest := lim.freeWindow(c)
		day = max(day, latest)
	}
	if day == 0 || day == inf {
		return nil
	}
	r.levels = levels
	level := func(time float64) int32 { return int32(math.Floor(min(time/day*float64(levels), float64(levels+1)))) }
	for c := 1; c <= lim.N; c++ {
		soonest, latest := lim.freeWindow(c)
		r.open[c], r.close[c] = level(soonest*(1-rounding)), min(level(latest), int32(levels))
	}
	return func(from, to int) int32 { return level((lim.Service[from] + lim.Time[from][to]) * (1 - rounding)) }
}

func cheapestLegs(legs []leg) []leg {
	const most = 16
	var kept []leg
	for _, l := range legs {
		if len(kept) == most {
			if l.cost >= kept[most-1].cost {
				continue
			}
			kept = kept[:most-1]
		}
		i := len(kept)
		for i > 0 && kept[i-1].cost > l.cost {
			i--
		}
		kept = slices.Insert(kept, i, l)
	}
	return kept
}

// favour makes a leg likely.
func (r *roads) favour(from, to int32) {
	goesThere := func(l leg) bool { return l.to == to }
	if from > 0 && !slices.ContainsFunc(r.likely[from], goesThere) {
		r.likely[from] = append(r.likely[from], r.all[from][slices.IndexFunc(r.all[from], goesThere)])
	}
}
