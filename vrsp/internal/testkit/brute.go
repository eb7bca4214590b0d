package testkit

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// BruteForce returns, for each k from 0 to N, the least cost with at most k
// vehicles, or +Inf. It tries every inbound schedule, every set of routes and
// every outbound schedule, so it is for up to 5 customers and 3 loads or so.
// With split supply it also solves a linear program for each, and 4 customers
// are plenty. It knows every rule, and uses neither package route nor dock.
func BruteForce(p *model.Problem) []float64 {
	b := brute{p: p, end: make([]float64, p.Loads), dock: make([]int, p.Loads), costs: map[departure]float64{}}
	b.best = slices.Repeat([]float64{math.Inf(1)}, p.N+1)
	b.unload(0, 0, 1<<p.Loads-1)
	for k := 1; k <= p.N; k++ {
		b.best[k] = min(b.best[k], b.best[k-1])
	}
	return b.best
}

type brute struct {
	p     *model.Problem
	end   []float64 // by load
	dock  []int     // by load
	best  []float64 // by exact fleet size
	costs map[departure]float64
}

// departure is a set of customers, as bits from 0, that leaves at a time.
type departure struct {
	set  uint
	time float64
}

// unload gives the dock one more load, or moves on to the next dock.
func (b *brute) unload(dock int, now float64, left uint) {
	if left == 0 {
		if b.p.Split {
			b.share()
		} else {
			b.load(0, 0, 1<<b.p.N-1, 0, 0, 0)
		}
		return
	}
	for l := range b.p.Loads {
		if left>>l&1 == 1 {
			b.end[l], b.dock[l] = max(now, b.p.Instance.Loads[l].Arrival)+b.p.Unloading[l], dock
			b.unload(dock, b.end[l], left&^(1<<l))
		}
	}
	if dock+1 < b.p.InDocks {
		b.unload(dock+1, 0, left)
	}
}

// load gives the dock one more vehicle, or moves on to the next dock.
func (b *brute) load(dock int, free float64, left uint, vehicles int, makespan, cost float64) {
	p := b.p
	if left == 0 {
		b.best[vehicles] = min(b.best[vehicles], cost+p.OperatingCost*makespan)
		return
	}
	for set := left; set > 0; set = (set - 1) & left {
		stops, pallets, fits := cargo(p, set)
		if !fits {
			continue
		}
		leaves := max(free, b.ready(stops, dock)) + p.LoadingTime*float64(pallets)
		if route := b.drive(set, stops, leaves); !math.IsInf(route, 1) {
			b.load(dock, leaves+p.Changeover, left&^set, vehicles+1, max(makespan, leaves), cost+route)
		}
	}
	if dock+1 < p.OutDocks {
		b.load(dock+1, 0, left, vehicles, makespan, cost)
	}
}

// cargo returns the customers of a set, and whether one vehicle holds them.
func cargo(p *model.Problem, set uint) (stops []int, pallets int, fits bool) {
	weight := 0.0
	for c := 1; c <= p.N; c++ {
		if set>>(c-1)&1 == 1 {
			stops, pallets, weight = append(stops, c), pallets+p.Pallets[c], weight+p.Weight[c]
		}
	}
	return stops, pallets, pallets <= p.Capacity && weight <= model.Allow(p.WeightCapacity)
}

// ready is for a problem in which each product comes on one load.
func (b *brute) ready(stops []int, dock int) float64 {
	ready := 0.0
	for l, supply := range b.p.Supply {
		done, draws := b.end[l], false
		for product, carried := range supply {
			for _, c := range stops {
				if units := b.p.Demand[c][product]; carried > 0 && units > 0 {
					done, draws = done+units*b.p.UnitTime(product, b.dock[l], dock), true
				}
			}
		}
		if draws {
			ready = max(ready, done)
		}
	}
	return ready
}

// drive returns the cost of a set's best visiting order, or +Inf.
func (b *brute) drive(set uint, stops []int, leaves float64) float64 {
	best, known := b.costs[departure{set, leaves}]
	if !known {
		best = math.Inf(1)
		eachOrder(stops, 0, func() { best = min(best, RouteCost(b.p, stops, leaves)) })
		b.costs[departure{set, leaves}] = best
	}
	return best
}

// eachOrder puts the stops after the first fixed ones in every order in turn.
func eachOrder(stops []int, fixed int, visit func()) {
	if fixed == len(stops) {
		visit()
	}
	for i := fixed; i < len(stops); i++ {
		stops[fixed], stops[i] = stops[i], stops[fixed]
		eachOrder(stops, fixed+1, visit)
		stops[fixed], stops[i] = stops[i], stops[fixed]
	}
}

// RouteCost returns the least cost of one visiting order, or +Inf. The timing
// is a linear program, at whose vertices the total wait before each stop is
// none, all that the horizon allows, or what puts some stop on the edge of its
// window. This tries those waits.
func RouteCost(p *model.Problem, stops []int, leaves float64) float64 {
	var soonest []float64
	waits := []float64{0}
	now, at, travel := leaves, 0, 0.0
	for _, c := range stops {
		now += p.Time[at][c]
		soonest = append(soonest, now)
		waits = append(waits, p.Earliest[c]-now, p.Latest[c]-now)
		now, travel, at = now+p.Service[c], travel+p.Cost[at][c], c
	}
	back := now + p.Time[at][0]
	waits = slices.DeleteFunc(append(waits, p.Horizon-back), func(w float64) bool {
		return w < 0 || math.IsInf(w, 1) || back+w > model.Allow(p.Horizon)
	})
	if len(waits) == 0 {
		return math.Inf(1)
	}
	slices.Sort(waits)
	least := make([]float64, len(waits)) // so far, with at most that wait
	for i, c := range stops {
		for w, wait := range waits {
			arrival := soonest[i] + wait
			if !p.Hard[c] {
				least[w] += p.EarlyPrice[c]*max(0, p.Earliest[c]-arrival) + p.LatePrice[c]*max(0, arrival-p.Latest[c])
			} else if model.Allow(arrival) < p.Earliest[c] || arrival > model.Allow(p.Latest[c]) {
				least[w] = math.Inf(1)
			}
			least[w] = min(least[w], least[max(w-1, 0)])
		}
	}
	return travel + p.Cost[at][0] + least[len(least)-1]
}
