package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Shape says what kind of random instance is wanted.
type Shape struct {
	Customers   int
	MaxLoads    int  // 3 if 0
	Split       bool // products may come on several loads
	RoutingOnly bool
	Rules       Rules // beyond the paper; the rest of the instance does not depend on them
}

// dice draws whole numbers, which make ties, or fractions.
type dice struct {
	*rand.Rand
	whole bool
}

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// upTo draws from 0 to most, and 0 itself fairly often.
func (d dice) upTo(most float64) float64 {
	x := d.Float64() * most
	switch {
	case d.oneIn(10):
		return 0
	case d.whole:
		return math.Round(x)
	}
	return x
}

func (d dice) matrix(rows, columns int, most float64) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		for range columns {
			m[i] = append(m[i], d.upTo(most))
		}
	}
	return m
}

// Random returns a small, valid and awkward instance: fractional times, zeros,
// ties, one-way travel, any costs, and horizons that are tight or impossible.
func Random(seed uint64, shape Shape) *model.Instance {
	d := dice{Rand: rand.New(rand.NewPCG(seed, 1))}
	d.whole = d.oneIn(3)
	in := &model.Instance{
		Name: fmt.Sprint("random-", seed), Settings: model.DefaultSettings(), RoutingOnly: shape.RoutingOnly,
		InboundDocks: 1 + d.IntN(3), OutboundDocks: 1 + d.IntN(3), Capacity: 4 + d.IntN(9),
		Place: &model.Place{X: 15, Y: 15},
	}
	for range shape.Customers {
		c := model.Customer{
			Place: &model.Place{X: d.upTo(30), Y: d.upTo(30)}, Pallets: 1 + d.IntN(in.Capacity*2/3+1),
			Service: d.upTo(8), Earliest: d.upTo(110),
		}
		c.Latest = c.Earliest + d.upTo(30)
		if d.oneIn(12) {
			c.Latest = math.Inf(1)
		}
		if d.oneIn(25) {
			c.Pallets = 0
		}
		in.Customers = append(in.Customers, c)
	}
	if size := shape.Customers + 1; d.oneIn(2) {
		in.TravelTimes = d.matrix(size, size, 30)
		if d.oneIn(2) {
			in.TravelCosts = d.matrix(size, size, 30)
		}
	}
	if !shape.RoutingOnly {
		d.dockWork(in, shape)
	}
	if s := &in.Settings; d.oneIn(2) {
		s.OperatingCost, s.EarlinessCost, s.LatenessCost, s.TravelCost = d.upTo(3), d.upTo(3), d.upTo(4), d.upTo(2)
	}
	if !d.oneIn(3) {
		in.Settings.Horizon = 90 + d.upTo(130)
	}
	addRules(in, seed, shape, d.whole)
	return in
}

func (d dice) dockWork(in *model.Instance, shape Shape) {
	in.LoadingTime, in.Changeover = d.upTo(3), d.upTo(6)
	if shape.MaxLoads == 0 {
		shape.MaxLoads = 3
	}
	loads := 1 + d.IntN(shape.MaxLoads)
	if shape.Split {
		loads = max(loads, 2)
	}
	products := loads + d.IntN(2)
	for range loads {
		in.Loads = append(in.Loads, model.Load{Unloading: d.upTo(35), Units: make([]float64, products)})
	}
	for p := range products {
		in.Products = append(in.Products, model.Product{Volume: 0.02 + d.Float64()/8})
		total := 0.0
		for i := range in.Customers {
			units := 0.0
			if d.oneIn(2) {
				units = d.upTo(25)
			}
			in.Customers[i].Units = append(in.Customers[i].Units, units)
			total += units
		}
		for shape.Split && !d.oneIn(3) {
			part := min(total, d.upTo(total))
			in.Loads[d.IntN(loads)].Units[p] += part
			total -= part
		}
		in.Loads[d.IntN(loads)].Units[p] += total
	}
	switch d.IntN(4) {
	case 0:
		in.Settings.DockDistance = model.Signed
	case 1:
		for range products {
			in.TransferTimes = append(in.TransferTimes, d.matrix(in.InboundDocks, in.OutboundDocks, 1))
		}
	}
}

// Scaled returns the instance in another unit of time: every time, and so
// every cost, is multiplied by factor.
func Scaled(given *model.Instance, factor float64) *model.Instance {
	in := given.Clone()
	in.Settings = model.SettingsOf(in)
	in.TravelTimes = model.TravelTimes(in)
	in.Settings.VehicleCost *= factor
	for i := range in.Fleet {
		t := &in.Fleet[i]
		t.FixedCost, t.MaxWork = t.FixedCost*factor, t.MaxWork*factor
		if !model.HasDistances(in) {
			t.MaxDistance *= factor
		}
	}
	if model.HasDistances(in) {
		in.Settings.CO2Cost *= factor
	}
	in.LoadingTime *= factor
	in.Changeover *= factor
	in.Settings.Horizon *= factor
	in.Settings.TransferRate *= factor
	for l := range in.Loads {
		in.Loads[l].Unloading *= factor
		in.Loads[l].Arrival *= factor
	}
	for i := range in.Customers {
		c := &in.Customers[i]
		c.Service, c.Earliest, c.Latest = c.Service*factor, c.Earliest*factor, c.Latest*factor
	}
	for _, m := range append([][][]float64{in.TravelTimes, in.TravelCosts}, in.TransferTimes...) {
		for _, row := range m {
			for j := range row {
				row[j] *= factor
			}
		}
	}
	return in
}

// InFinePallets counts in far smaller pallets, so that sizes must be rounded.
func InFinePallets(in *model.Instance, seed uint64) {
	const factor = 977
	r := rand.New(rand.NewPCG(seed, 2))
	in.Capacity, in.LoadingTime = in.Capacity*factor, in.LoadingTime/factor
	for i := range in.Customers {
		c := &in.Customers[i]
		c.Pallets = [...]int{c.Pallets * factor, c.Pallets * factor, r.IntN(c.Pallets*factor + 1), r.IntN(3)}[r.IntN(4)]
	}
}
