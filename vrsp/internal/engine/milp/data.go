package milp

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// units says how much of the user's time, money and goods is 1 in a model. A
// solver's tolerances are absolute, so it needs numbers of a moderate size.
// Powers of two change no digit.
type units struct {
	time, money float64
	goods       []float64 // by product
}

// ownUnits leaves every number as the user gave it.
func ownUnits(p *model.Problem) units {
	return units{time: 1, money: 1, goods: slices.Repeat([]float64{1}, p.Products)}
}

// The sizes that solverUnits aims at, to within a factor of two.
const (
	usualTime  = 32
	usualCost  = 512
	usualGoods = 64
)

// solverUnits suits a problem to HiGHS. known is the cost of a plan, or +Inf.
func solverUnits(p *model.Problem, known float64) units {
	times := slices.Concat(p.Unloading, p.Service, p.Earliest, p.Time[0], []float64{p.Changeover, p.LoadingTime * float64(p.Capacity)})
	time := cmp.Or(median(times), 1)
	if known == 0 || math.IsInf(known, 1) {
		known = float64(p.N) * cmp.Or(median([]float64{median(p.Cost[0]), p.OperatingCost * time, min(p.EarlinessCost, p.LatenessCost) * time}), 1)
	}
	u := units{time: powerOfTwo(time / usualTime), money: powerOfTwo(known / usualCost)}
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
	_, exponent := math.Frexp(x)
	return math.Ldexp(1, max(exponent, -400))
}

func columnSum(m [][]float64, column int) float64 {
	sum := 0.0
	for _, row := range m {
		sum += row[column]
	}
	return sum
}

// data is a problem in some units. Its Instance is still in the user's.
type data struct {
	model.Problem
	given *model.Problem
	units units
}

func convert(p *model.Problem, u units) data {
	d := data{Problem: *p, given: p, units: u}
	for _, times := range []*[]float64{&d.Service, &d.Earliest, &d.Latest, &d.Unloading} {
		*times = mapped(*times, func(_ int, t float64) float64 { return t / u.time })
	}
	for _, time := range []*float64{&d.LoadingTime, &d.Changeover, &d.Horizon} {
		*time /= u.time
	}
	for _, price := range []*float64{&d.OperatingCost, &d.EarlinessCost, &d.LatenessCost} {
		*price *= u.time / u.money
	}
	d.Time = mappedRows(p.Time, func(_ int, t float64) float64 { return t / u.time })
	d.Cost = mappedRows(p.Cost, func(_ int, c float64) float64 { return c / u.money })
	d.Demand = mappedRows(p.Demand, func(product int, q float64) float64 { return q / u.goods[product] })
	d.Supply = mappedRows(balancedSupply(p), func(product int, q float64) float64 { return q / u.goods[product] })
	return d
}

// balancedSupply takes out the rounding by which a valid instance's supply may
// differ from its demand: (9) and (14) together allow none.
func balancedSupply(p *model.Problem) [][]float64 {
	ratios := make([]float64, p.Products)
	for product := range ratios {
		if supply := columnSum(p.Supply, product); supply > 0 {
			ratios[product] = columnSum(p.Demand, product) / supply
		}
	}
	return mappedRows(p.Supply, func(product int, q float64) float64 { return q * ratios[product] })
}

func mapped(values []float64, change func(column int, x float64) float64) []float64 {
	out := make([]float64, len(values))
	for column, x := range values {
		out[column] = change(column, x)
	}
	return out
}

func mappedRows(m [][]float64, change func(column int, x float64) float64) [][]float64 {
	out := make([][]float64, len(m))
	for r, row := range m {
		out[r] = mapped(row, change)
	}
	return out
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

// loading returns the time to load a customer's pallets.
func (d *data) loading(i int) float64 { return d.LoadingTime * float64(d.Pallets[i]) }

// carries reports whether a load has anything on it.
func (d *data) carries(l int) bool {
	return slices.ContainsFunc(d.Supply[l], func(q float64) bool { return q > 0 })
}

func table[T any](rows, columns int) [][]T {
	t := make([][]T, rows)
	for r := range t {
		t[r] = make([]T, columns)
	}
	return t
}
