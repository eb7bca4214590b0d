package milp

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// units says how much of the user's time, money, weight, pallets and goods is 1 in a model. A
// solver's tolerances are absolute, so it needs numbers of a moderate size.
// Powers of two change no digit.
type units struct {
	time, money, weight float64
	pallets             float64                    // of those on board an arc
	goods               []float64                  // by product
	limit               func(most float64) float64 // of a limit on work or range
}

// ownUnits leaves every number as the user gave it.
func ownUnits(p *model.Problem) units {
	return units{time: 1, money: 1, weight: 1, pallets: 1, goods: slices.Repeat([]float64{1}, p.Products), limit: func(float64) float64 { return 1 }}
}

// The sizes that solverUnits aims at, to within a factor of two.
const (
	usualTime  = 32
	usualCost  = 512
	usualGoods = 64
)

// solverUnits suits a problem to HiGHS. known is the cost of a plan, or +Inf.
func solverUnits(p *model.Problem, known float64) units {
	times := slices.Concat(p.Unloading, p.Arrival, p.Service, p.Earliest, p.Time[0], []float64{p.Changeover, p.LoadingTime * float64(p.Capacity)})
	time := cmp.Or(median(times), 1)
	if known == 0 || math.IsInf(known, 1) {
		penalty := median(mapped(p.EarlyPrice, func(i int, early float64) float64 { return min(early, p.LatePrice[i]) }))
		known = float64(p.N) * cmp.Or(median([]float64{median(p.Cost[0]), p.OperatingCost * time, penalty * time}), 1)
	}
	u := units{
		time: powerOfTwo(time / usualTime), money: powerOfTwo(known / usualCost), weight: 1,
		pallets: powerOfTwo(float64(min(p.Capacity, p.Instance.Pallets())) / usualGoods),
		limit:   func(most float64) float64 { return powerOfTwo(most / usualGoods) },
	}
	if heaviest := slices.Max(weightLimits(p)); !math.IsInf(heaviest, 1) {
		u.weight = powerOfTwo(heaviest / usualGoods)
	}
	for product := range p.Products {
		u.goods = append(u.goods, powerOfTwo(columnSum(p.Demand, product)/usualGoods))
	}
	return u
}

// median returns the lower median of the positive values, or 0.
func median(values []float64) float64 {
	positive := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return x <= 0 })
	if len(positive) == 0 {
		return 0
	}
	slices.Sort(positive)
	return positive[(len(positive)-1)/2]
}

// powerOfTwo returns the least power of two above x, or 1 for 0.
func powerOfTwo(x float64) float64 {
	const leastExponent = -400 // so that a quotient of two units cannot overflow
	_, exponent := math.Frexp(x)
	return math.Ldexp(1, max(exponent, leastExponent))
}

func columnSum(m [][]float64, column int) float64 {
	sum := 0.0
	for _, row := range m {
		sum += row[column]
	}
	return sum
}

// data is a problem in some units. Its Instance and its Distance are still in the user's.
// Of several types, its own Capacity, Cost and FixedCost are the best of any, so what follows
// from them holds for every type.
type data struct {
	model.Problem
	given       *model.Problem
	units       units
	spare       []bool           // by product: it is in surplus, so no load has to be emptied of it
	vehicles    []*route.Vehicle // of the given problem, by type
	routeLimits []routeLimit
}

func convert(p *model.Problem, u units) data {
	d := data{Problem: *p, given: p, units: u, spare: make([]bool, p.Products), vehicles: route.Fleet(p)}
	for product, left := range model.Surplus(p.Instance) {
		d.spare[product] = left > 0
	}
	for _, times := range []*[]float64{&d.Service, &d.Earliest, &d.Latest, &d.Unloading, &d.Arrival} {
		*times = divided(*times, u.time)
	}
	d.LoadingTime, d.Changeover, d.Horizon = p.LoadingTime/u.time, p.Changeover/u.time, p.Horizon/u.time
	price := u.money / u.time
	d.OperatingCost, d.EarlyPrice, d.LatePrice = p.OperatingCost/price, divided(p.EarlyPrice, price), divided(p.LatePrice, price)
	d.Weight = divided(p.Weight, u.weight)
	d.Time = mappedRows(p.Time, func(_ int, t float64) float64 { return t / u.time })
	d.convertVehicles()
	d.Demand = mappedRows(p.Demand, func(product int, q float64) float64 { return q / u.goods[product] })
	// Supply that is not in surplus may differ from demand by rounding, but (9) and (14) allow no difference.
	balance := slices.Repeat([]float64{1}, p.Products)
	for product, spare := range d.spare {
		if supply := columnSum(p.Supply, product); supply > 0 && !spare {
			balance[product] = columnSum(p.Demand, product) / supply
		}
	}
	d.Supply = mappedRows(p.Supply, func(product int, q float64) float64 { return q * balance[product] / u.goods[product] })
	return d
}

func (d *data) convertVehicles() {
	p, u, weights := d.given, d.units, weightLimits(d.given)
	inUnits := func(t model.Type, weightCapacity float64) model.Type {
		t.Cost = mappedRows(t.Cost, func(_ int, c float64) float64 { return c / u.money })
		t.FixedCost, t.PalletCost, t.WeightCapacity = t.FixedCost/u.money, t.PalletCost*u.pallets/u.money, weightCapacity/u.weight
		return t
	}
	d.Type = inUnits(p.Type, slices.Max(weights))
	d.Types = mapped(p.Types, func(k int, t model.Type) model.Type { return inUnits(t, weights[k]) })
	d.routeLimits = mapped(routeLimits(p), func(_ int, limit routeLimit) routeLimit {
		unit := u.limit(limit.most)
		limit.most, limit.legs = limit.most/unit, mappedRows(limit.legs, func(_ int, leg float64) float64 { return leg / unit })
		return limit
	})
}

// limitStep is about a millionth of a limit on weight, work or range, in the solver's units.
const limitStep = 1.0 / (1 << 14)

// coarsenLimits rounds the limits on weight, work and range, and all that counts towards
// them, down to whole steps, which rules out no plan. A vehicle is then never over a limit
// by about the solver's tolerance, at which HiGHS has been seen to cut off the optimum.
func (d *data) coarsenLimits() {
	down := func(_ int, x float64) float64 { return math.Floor(x/limitStep) * limitStep }
	d.Weight = mapped(d.Weight, down)
	for k, t := range d.Types {
		d.Types[k].WeightCapacity = down(0, model.Allow(t.WeightCapacity))
	}
	for i := range d.routeLimits {
		limit := &d.routeLimits[i]
		limit.most, limit.legs = down(0, model.Allow(limit.most)), mappedRows(limit.legs, down)
	}
}

func mapped[T any](values []T, change func(place int, x T) T) []T {
	out := make([]T, len(values))
	for place, x := range values {
		out[place] = change(place, x)
	}
	return out
}

func mappedRows(m [][]float64, change func(column int, x float64) float64) [][]float64 {
	return mapped(m, func(_ int, row []float64) []float64 { return mapped(row, change) })
}

func divided(values []float64, unit float64) []float64 {
	return mapped(values, func(_ int, x float64) float64 { return x / unit })
}

// UnitTime is the paper's TR.
func (d *data) UnitTime(product, from, to int) float64 {
	return d.given.UnitTime(product, from, to) * d.units.goods[product] / d.units.time
}

// unitTimes returns the range of TR over the docks.
func (d *data) unitTimes(product int) span {
	s := span{low: math.Inf(1)}
	for f := range d.InDocks {
		for h := range d.OutDocks {
			time := d.UnitTime(product, f, h)
			s = span{min(s.low, time), max(s.high, time)}
		}
	}
	return s
}

// customers yields 1 to N.
func (d *data) customers(yield func(int) bool) {
	for i := 1; i <= d.N && yield(i); i++ {
	}
}

// pairs yields every two different customers, in both orders.
func (d *data) pairs(yield func(int, int) bool) {
	for i := range d.customers {
		for j := range d.customers {
			if i != j && !yield(i, j) {
				return
			}
		}
	}
}

// place returns a node's row in the travel tables: N+1 is the cross-dock again.
func (d *data) place(node int) int { return node % (d.N + 1) }

// leg returns the time from arriving at i to arriving at j.
func (d *data) leg(i, j int) float64 { return d.Service[i] + d.Time[i][d.place(j)] }

// travelCost returns the least cost of an arc, less the least fixed cost of a vehicle.
func (d *data) travelCost(i, j int) float64 {
	if i == 0 {
		return d.Cost[0][j] - d.FixedCost
	}
	return d.Cost[i][d.place(j)]
}

// loading returns the time to load a customer's pallets.
func (d *data) loading(i int) float64 { return d.LoadingTime * float64(d.Pallets[i]) }

// soonestEnd returns when a load is unloaded if it waits for no dock.
func (d *data) soonestEnd(l int) float64 { return d.Arrival[l] + d.Unloading[l] }

// fit reports whether some customers fit in one vehicle, of any type.
func (d *data) fit(customers ...int) bool {
	for k := range d.vehicles {
		if d.fitIn(k, customers...) {
			return true
		}
	}
	return false
}

// fitIn reports whether there is a vehicle of a type, and some customers take it and fit in it.
func (d *data) fitIn(kind int, customers ...int) bool {
	v := d.vehicles[kind]
	refuses := func(i int) bool { return !v.Serves(i) }
	return v.Count() > 0 && v.Fits(route.FillOf(d.given, customers...)) && !slices.ContainsFunc(customers, refuses)
}

func table[T any](rows, columns int) [][]T {
	return mapped(make([][]T, rows), func(int, []T) []T { return make([]T, columns) })
}
