package testkit

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// BruteForce returns, for each fleet size, the least cost with at most that
// size, or +Inf. It tries every inbound schedule, every set of routes and
// every outbound schedule, so it is for up to 5 customers and 3 loads or so.
// With split supply it also solves a linear program for each, and 4 customers
// are plenty. It knows every rule, and uses neither package route nor dock.
func BruteForce(p *model.Problem) []float64 {
	b := brute{p: p, types: model.TypesOf(p.Instance), used: make([]int, len(p.Types)), end: make([]float64, p.Loads), dock: make([]int, p.Loads), costs: map[departure]float64{}}
	b.best = slices.Repeat([]float64{math.Inf(1)}, len(p.Rooms))
	b.unload(0, 0, 1<<p.Loads-1)
	for k := 1; k < len(b.best); k++ {
		b.best[k] = min(b.best[k], b.best[k-1])
	}
	return b.best
}

type brute struct {
	p     *model.Problem
	types []model.VehicleType
	used  []int     // by type
	end   []float64 // by load
	dock  []int     // by load
	best  []float64 // by exact fleet size
	costs map[departure]float64
}

// departure is a set of customers, as bits from 0, that leaves at a time in a type of vehicle.
type departure struct {
	set  uint
	kind int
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
func (b *brute) load(dock int, free float64, left uint, room int, makespan, cost float64) {
	p := b.p
	if left == 0 {
		b.keep(room, cost+p.OperatingCost*makespan)
		return
	}
	for set := left; set > 0; set = (set - 1) & left {
		for kind, t := range b.types {
			stops, pallets, fits := b.column(set, kind)
			if !fits {
				continue
			}
			leaves := max(free, b.ready(stops, dock)) + p.LoadingTime*float64(pallets)
			if route := b.drive(departure{set, kind, leaves}, stops); !math.IsInf(route, 1) {
				b.used[kind]++
				b.load(dock, leaves+p.Changeover, left&^set, room+t.Capacity, max(makespan, leaves), cost+route)
				b.used[kind]--
			}
		}
	}
	if dock+1 < p.OutDocks {
		b.load(dock+1, 0, left, room, makespan, cost)
	}
}

// keep notes the cost of a plan.
func (b *brute) keep(room int, cost float64) {
	size := slices.Index(b.p.Rooms, room)
	b.best[size] = min(b.best[size], cost)
}

// column returns the customers of a set, and whether one more vehicle of a type can take them.
func (b *brute) column(set uint, kind int) (stops []int, pallets int, fits bool) {
	p, t, weight := b.p, b.types[kind], 0.0
	fits = t.Count == nil || b.used[kind] < *t.Count
	for c := 1; c <= p.N; c++ {
		if set>>(c-1)&1 == 1 {
			stops, pallets, weight = append(stops, c), pallets+p.Pallets[c], weight+p.Weight[c]
			fits = fits && model.Admits(p.Instance.Customers[c-1], t)
		}
	}
	return stops, pallets, fits && pallets <= t.Capacity && keeps(weight, t.WeightCapacity)
}

// keeps reports whether an amount keeps a limit, which is 0 for none.
func keeps(amount, limit float64) bool { return limit == 0 || amount <= model.Allow(limit) }

// travel returns all that a visiting order costs in a type of vehicle, but for its
// windows. It is +Inf if that is too much work, or too far.
func travel(p *model.Problem, t model.VehicleType, stops []int) float64 {
	in, s := p.Instance, p.Instance.Settings
	cost, work, driven, at := s.VehicleCost+t.FixedCost, 0.0, 0.0, 0
	for i, to := range append(slices.Clip(stops), 0) {
		time, distance := model.Leg(in, at, to)
		toll := time
		if in.TravelCosts != nil {
			toll = in.TravelCosts[at][to]
		}
		cost += s.TravelCost * toll * *cmp.Or(t.TravelFactor, new(1.0))
		if e := t.Emissions; s.CO2Cost > 0 {
			onBoard := 0
			for _, later := range stops[i:] {
				onBoard += p.Pallets[later]
			}
			cost += s.CO2Cost * distance * (e.Empty + (e.Full-e.Empty)*float64(onBoard)/float64(t.Capacity))
		}
		work, driven, at = work+time+p.Service[to], driven+distance, to
	}
	if !keeps(work, t.MaxWork) || !keeps(driven, t.MaxDistance) {
		return math.Inf(1)
	}
	return cost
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
func (b *brute) drive(d departure, stops []int) float64 {
	best, known := b.costs[d]
	if !known {
		best = math.Inf(1)
		eachOrder(stops, 0, func() { best = min(best, travel(b.p, b.types[d.kind], stops)+windowCost(b.p, stops, d.time)) })
		b.costs[d] = best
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

// RouteCost returns the least cost of one visiting order in the first type of vehicle,
// or +Inf. It does not ask whether the orders fit.
func RouteCost(p *model.Problem, stops []int, leaves float64) float64 {
	return travel(p, model.TypesOf(p.Instance)[0], stops) + windowCost(p, stops, leaves)
}

// windowCost returns the least cost of the windows of one visiting order, or +Inf. The timing
// is a linear program, at whose vertices the total wait before each stop is
// none, all that the horizon allows, or what puts some stop on the edge of its
// window. This tries those waits.
func windowCost(p *model.Problem, stops []int, leaves float64) float64 {
	var soonest []float64
	waits := []float64{0}
	now, at := leaves, 0
	for _, c := range stops {
		now += p.Time[at][c]
		soonest = append(soonest, now)
		waits = append(waits, p.Earliest[c]-now, p.Latest[c]-now)
		now, at = now+p.Service[c], c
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
	return least[len(least)-1]
}
