package milp

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// facts are what our own presolve deduces for every plan that costs at most a cutoff,
// and has at least some number of vehicles. They rest only on times, which are the same for
// every type, and on the largest capacity and the least costs of any type.
type facts struct {
	d     *data
	slack float64 // the cutoff less the least cost of travel and of vehicles

	quickest []float64   // by product: the least TR
	drawn    []bool      // by load: some vehicle must draw from it
	needs    [][]bool    // by customer and load: other loads cannot fill the order
	moving   [][]float64 // by customer and load: the least transfer time that this takes
	ready    []float64   // by customer: the soonest that its goods are ready
	tail     []float64   // by load: the least time from its end to the last departure

	out    []float64 // by node: the least time from a departure to arriving there
	back   []float64 // by node: the least time from arriving there to the return; 0 for N+1
	window []span    // by node: when a vehicle can arrive
	entry  []float64 // by node: the cheapest arc into it
}

const (
	// margin is the share by which something must be impossible before it is left
	// out of the model. It is what the checker forgives in a time.
	margin = 1e-9
	// supplyMargin is the same for an order that the other loads cannot fill. It is
	// well above the solver's tolerance, within which they might.
	supplyMargin = 1000 * margin
)

func deduce(d *data, cutoff float64, fewest int) *facts {
	f := &facts{d: d, slack: cutoff*(1+margin) - float64(fewest)*d.FixedCost, entry: make([]float64, d.N+2)}
	for j := 1; j <= d.N+1; j++ {
		f.entry[j] = math.Inf(1)
		for i := range d.N + 1 {
			if i != d.place(j) {
				f.entry[j] = min(f.entry[j], d.travelCost(i, j))
			}
		}
		f.slack -= f.entry[j]
	}
	f.deduceGoods()
	f.deduceTails()
	f.out, f.back = route.Quickest(&d.Problem)
	f.back = append(mapped(f.back, func(i int, time float64) float64 { return d.Service[i] + time }), 0)
	f.deduceWindows()
	return f
}

// affordable returns how much time can be paid for at a price.
func (f *facts) affordable(price float64) float64 {
	if price == 0 {
		return math.Inf(1)
	}
	return max(0, f.slack) / price
}

func (f *facts) deduceGoods() {
	d := f.d
	f.needs, f.moving = table[bool](d.N+1, d.Loads), table[float64](d.N+1, d.Loads)
	f.quickest, f.ready, f.drawn = make([]float64, d.Products), make([]float64, d.N+1), make([]bool, d.Loads)
	for product, sources := range d.Sources {
		if len(sources) > 0 {
			f.quickest[product] = d.unitTimes(product).low
		}
		supply, demand := columnSum(d.Supply, product), columnSum(d.Demand, product)
		for _, l := range sources {
			elsewhere := supply - d.Supply[l][product]
			if len(sources) > 1 {
				elsewhere += supplyMargin * supply
			}
			f.drawn[l] = f.drawn[l] || !d.spare[product] || demand > elsewhere
			for i := range d.customers {
				if short := d.Demand[i][product] - elsewhere; short > 0 {
					f.needs[i][l] = true
					f.moving[i][l] += short * f.quickest[product]
					f.ready[i] = max(f.ready[i], d.soonestEnd(l)+f.moving[i][l])
				}
			}
		}
	}
}

// deduceTails counts, after a load's end, the work for any one customer that
// needs it, and the loading of them all, shared among the outbound docks.
func (f *facts) deduceTails() {
	d := f.d
	f.tail = make([]float64, d.Loads)
	for l := range d.Loads {
		loading, first := 0.0, math.Inf(1)
		for i := range d.customers {
			if f.needs[i][l] {
				f.tail[l] = max(f.tail[l], f.moving[i][l]+d.loading(i))
				loading, first = loading+d.loading(i), min(first, f.moving[i][l])
			}
		}
		if loading > 0 {
			f.tail[l] = max(f.tail[l], first+loading/float64(d.OutDocks))
		}
	}
}

func (f *facts) deduceWindows() {
	d := f.d
	f.window = make([]span, d.N+2)
	for i := range d.customers {
		early, late := f.affordable(d.EarlyPrice[i]), f.affordable(d.LatePrice[i])
		if d.Hard[i] {
			early, late = 0, 0
		}
		f.window[i] = span{
			low:  max(f.ready[i]+d.loading(i)+f.out[i], d.Earliest[i]-early),
			high: min(d.Horizon-f.back[i], d.Latest[i]+late),
		}
	}
	f.window[d.N+1] = span{0, d.Horizon}
}

// possible reports whether a vehicle can go straight from node i to node j.
func (f *facts) possible(i, j int) bool {
	d := f.d
	if !d.fit(i, d.place(j)) || d.travelCost(i, j)-f.entry[j] > f.slack {
		return false
	}
	from := f.window[i].low
	if i == 0 {
		from = f.ready[j] + d.loading(j)
	}
	return from+d.leg(i, j) <= f.window[j].high+margin*(from+d.leg(i, j)+f.back[j])
}

// span is a range of times.
type span struct{ low, high float64 }

// limits holds the ranges that every M comes from. Take any plan, do its dock
// work as early as it can be, and give it the earliest of its best arrivals:
// it costs no more, and its times lie in these ranges.
type limits struct {
	unloaded      []float64 // by load: the latest end
	lastDeparture float64
	// By customer. The first two are those of the vehicle that it is on.
	ready, departure, arrival []span
}

// wideLimits gives every load, and every customer, the same ranges.
func wideLimits(d *data) limits {
	// No dock stands idle once the last load has arrived.
	unloading, moving := slices.Max(append([]float64{0}, d.Arrival...))+total(d.Unloading), 0.0
	for _, supply := range d.Supply {
		whole := 0.0
		for product, units := range supply {
			if units > 0 {
				whole += units * d.unitTimes(product).high
			}
		}
		moving = max(moving, whole)
	}
	ready := min(unloading+moving, d.Horizon)
	departure := min(ready+d.LoadingTime*float64(d.Instance.Pallets())+d.Changeover*float64(d.N-1), d.Horizon)
	arrival := min(max(departure, slices.Max(d.Earliest))+longestDrive(d, func(int, int) bool { return true }), d.Horizon)
	everyone := func(high float64) []span { return slices.Repeat([]span{{0, high}}, d.N+1) }
	return limits{
		unloaded: slices.Repeat([]float64{unloading}, d.Loads), lastDeparture: departure,
		ready: everyone(ready), departure: everyone(departure), arrival: everyone(arrival),
	}
}

// longestDrive bounds the time from a departure to the last arrival of a route
// that never waits and keeps to the usable arcs.
func longestDrive(d *data, usable func(i, j int) bool) float64 {
	var legs []float64
	for j := range d.customers {
		longest := 0.0
		for i := range d.N + 1 {
			if i != j && usable(i, j) {
				longest = max(longest, d.leg(i, j))
			}
		}
		legs = append(legs, longest)
	}
	slices.Sort(legs)
	drive, room := 0.0, d.Capacity
	for k, pallets := range slices.Sorted(slices.Values(d.Pallets[1:])) {
		room -= pallets
		if room < 0 {
			break
		}
		drive += legs[d.N-1-k]
	}
	return drive
}

// narrowLimits gives each load and each customer its own ranges, for plans that
// cost at most the cutoff. Where a range would be empty there is no such plan,
// and the constraints say so.
func narrowLimits(d *data, f *facts) limits {
	lim := wideLimits(d)
	lim.lastDeparture = min(lim.lastDeparture, f.affordable(d.OperatingCost))
	last := max(lim.lastDeparture, slices.Max(d.Earliest)) + longestDrive(d, f.possible)
	for i := range d.customers {
		soonest := f.ready[i] + d.loading(i)
		lim.arrival[i] = ordered(f.window[i].low, min(f.window[i].high, last))
		lim.departure[i] = ordered(soonest, min(lim.lastDeparture, lim.arrival[i].high-f.out[i]))
		lim.ready[i] = ordered(f.ready[i], min(lim.ready[i].high, lim.departure[i].high-d.loading(i)))
	}
	for l := range d.Loads {
		if f.drawn[l] {
			lim.unloaded[l] = max(d.soonestEnd(l), min(lim.unloaded[l], lim.lastDeparture-f.tail[l]))
		}
	}
	return lim
}

func ordered(low, high float64) span { return span{low, max(low, high)} }

// latest returns the largest time in the model.
func (lim limits) latest() float64 {
	latest := slices.Max(append([]float64{lim.lastDeparture}, lim.unloaded...))
	for _, s := range lim.arrival[1:] {
		latest = max(latest, s.high)
	}
	return latest
}

// unlimited is the range of a time in the published model.
var unlimited = span{0, math.Inf(1)}
