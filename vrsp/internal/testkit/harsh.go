package testkit

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Harsh returns a random instance with the coincidences on which proofs fail: whole
// kinds of times or prices that are zero, loads that are equal, and transfers so
// slow that the vehicles compete for early goods. Tighten adds deadlines that are
// met exactly.
func Harsh(seed uint64, shape Shape) *model.Instance {
	in := Random(seed, shape)
	d := dice{Rand: rand.New(rand.NewPCG(seed, 2))}
	d.whole = d.oneIn(3)
	for _, change := range []func(*model.Instance){d.slowTransfers, d.zeroTimes, d.zeroPrices, d.openWindows} {
		if !d.oneIn(3) {
			change(in)
		}
	}
	if shape.Split && d.oneIn(3) {
		d.equalLoads(in)
	}
	return in
}

func (d dice) slowTransfers(in *model.Instance) {
	in.TransferTimes, in.Settings.Horizon = nil, 3*in.Settings.Horizon
	for range in.Products {
		in.TransferTimes = append(in.TransferTimes, d.matrix(in.InboundDocks, in.OutboundDocks, 4))
	}
}

func (d dice) zeroTimes(in *model.Instance) {
	d.zero(&in.LoadingTime, &in.Changeover)
	for l := range in.Loads {
		d.zero(&in.Loads[l].Unloading)
	}
	for i := range in.Customers {
		d.zero(&in.Customers[i].Service)
	}
	for _, m := range append([][][]float64{in.TravelTimes}, in.TransferTimes...) {
		for _, row := range m {
			if d.oneIn(3) {
				clear(row)
			}
		}
	}
}

func (d dice) zeroPrices(in *model.Instance) {
	s := &in.Settings
	d.zero(&s.TravelCost, &s.EarlinessCost, &s.LatenessCost)
	if d.oneIn(6) {
		s.OperatingCost = 0
	}
}

// zero clears each number with even odds.
func (d dice) zero(numbers ...*float64) {
	for _, x := range numbers {
		if d.oneIn(2) {
			*x = 0
		}
	}
}

func (d dice) openWindows(in *model.Instance) {
	for i := range in.Customers {
		if c := &in.Customers[i]; d.oneIn(2) {
			c.Earliest, c.Latest = 0, math.Inf(1)
		}
	}
}

// equalLoads makes the first two loads alike, and keeps what they carry together.
func (d dice) equalLoads(in *model.Instance) {
	a, b := &in.Loads[0], &in.Loads[1]
	for p := range a.Units {
		a.Units[p] = (a.Units[p] + b.Units[p]) / 2
	}
	b.Units, b.Unloading, b.Arrival = slices.Clone(a.Units), a.Unloading, a.Arrival
}

// Tighten returns the instance with some hard windows, and at times the horizon and the
// limits of vehicle types, set to exactly those of a plan. The plan stays feasible, and no dearer.
func Tighten(given *model.Instance, plan *model.Plan, seed uint64) *model.Instance {
	in, d := given.Clone(), dice{Rand: rand.New(rand.NewPCG(seed, 3))}
	in.Settings = model.SettingsOf(in)
	lastReturn := 0.0
	for _, route := range plan.Routes {
		for _, stop := range route.Stops {
			c := &in.Customers[stop.Customer-1]
			if !d.oneIn(3) {
				c.Hard, c.Latest = true, stop.Arrival
				c.Earliest = []float64{0, max(0, stop.Arrival-10), stop.Arrival}[d.IntN(3)]
			}
			if stop == route.Stops[len(route.Stops)-1] {
				home, _ := model.Leg(in, stop.Customer, 0)
				lastReturn = max(lastReturn, stop.Arrival+c.Service+home)
			}
		}
	}
	if d.oneIn(2) && lastReturn > 0 {
		in.Settings.Horizon = lastReturn
	}
	for i := range in.Fleet {
		if d.oneIn(2) {
			fitLimits(in, plan, i)
		}
	}
	return in
}

// fitLimits gives a vehicle type exactly the count, the work and the range that a plan needs.
func fitLimits(in *model.Instance, plan *model.Plan, kind int) {
	t := &in.Fleet[kind]
	t.Count, t.MaxWork, t.MaxDistance = new(0), 0, 0
	for _, route := range plan.Routes {
		if route.Type != kind+1 {
			continue
		}
		work, at := 0.0, 0
		for _, stop := range route.Stops {
			time, _ := model.Leg(in, at, stop.Customer)
			work, at = work+time+in.Customers[stop.Customer-1].Service, stop.Customer
		}
		home, _ := model.Leg(in, at, 0)
		*t.Count, t.MaxWork, t.MaxDistance = *t.Count+1, max(t.MaxWork, work+home), max(t.MaxDistance, model.FootprintOf(in, route).Distance)
	}
}

// Permuted returns the same problem with its customers, loads and products in
// another order. Its front is the same.
func Permuted(given *model.Instance, seed uint64) *model.Instance {
	in, r := given.Clone(), rand.New(rand.NewPCG(seed, 4))
	customers, products := r.Perm(len(in.Customers)), r.Perm(len(in.Products))
	in.Customers, in.Loads = pick(in.Customers, customers), pick(in.Loads, r.Perm(len(in.Loads)))
	in.Products, in.TransferTimes = pick(in.Products, products), pick(in.TransferTimes, products)
	for i := range in.Customers {
		in.Customers[i].Units = pick(in.Customers[i].Units, products)
	}
	for l := range in.Loads {
		in.Loads[l].Units = pick(in.Loads[l].Units, products)
	}
	nodes := []int{0}
	for _, c := range customers {
		nodes = append(nodes, c+1)
	}
	for _, m := range []*[][]float64{&in.TravelTimes, &in.TravelCosts, &in.Distances} {
		*m = pick(*m, nodes)
		for i, row := range *m {
			(*m)[i] = pick(row, nodes)
		}
	}
	return in
}

// pick returns the items at some positions, or nil for nil.
func pick[T any](items []T, positions []int) []T {
	if items == nil {
		return nil
	}
	picked := make([]T, len(positions))
	for i, at := range positions {
		picked[i] = items[at]
	}
	return picked
}

// Relaxed returns the instance with one rule eased. No fleet size costs more there.
func Relaxed(given *model.Instance, seed uint64) *model.Instance {
	in, d := given.Clone(), dice{Rand: rand.New(rand.NewPCG(seed, 5))}
	in.Settings = model.SettingsOf(in)
	// The tiny amount finds a deadline that is lost to rounding.
	by := []float64{1e-12, 1e-7, 1, 20}[d.IntN(4)]
	switch c := &in.Customers[d.IntN(len(in.Customers))]; d.IntN(5) {
	case 0:
		in.Settings.Horizon += by
	case 1:
		c.Latest += by
	case 2:
		in.Changeover = max(0, in.Changeover-by)
	case 3:
		if len(in.Fleet) == 0 {
			in.Capacity++
		} else {
			in.Fleet[d.IntN(len(in.Fleet))].Count, c.VehicleTypes = nil, nil
		}
	case 4:
		if len(in.Loads) > 0 && len(in.Products) > 0 {
			in.Loads[d.IntN(len(in.Loads))].Units[d.IntN(len(in.Products))] += max(by, 1e-3)
		}
	}
	return in
}
