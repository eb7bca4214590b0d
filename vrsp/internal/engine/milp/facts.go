package milp

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// facts are what the data imply for every plan that costs at most a ceiling,
// and has at least some number of vehicles.
type facts struct {
	d     *data
	slack float64 // the ceiling less the least cost of travel and of vehicles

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

// rounding is the relative margin by which something must be impossible before
// it is left out of the model.
const rounding = 1e-9

func deduce(d *data, ceiling float64, fewest int) *facts {
	f := &facts{d: d, slack: ceiling*(1+rounding) - float64(fewest)*d.vehicleCost(), entry: make([]float64, d.N+2)}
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
				elsewhere += 1000 * rounding * supply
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

// fit reports whether some customers fit in one vehicle.
func (f *facts) fit(customers ...int) bool {
	return route.FillOf(f.d.given, customers...).Fits(f.d.given)
}

// possible reports whether a vehicle can go straight from node i to node j.
func (f *facts) possible(i, j int) bool {
	d := f.d
	if !f.fit(i, d.place(j)) || d.travelCost(i, j)-f.entry[j] > f.slack {
		return false
	}
	from := f.window[i].low
	if i == 0 {
		from = f.ready[j] + d.loading(j)
	}
	return from+d.leg(i, j) <= f.window[j].high+rounding*(from+d.leg(i, j)+f.back[j])
}
