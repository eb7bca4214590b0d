package testkit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// fleet keeps the instance's vehicle as one type, which every order fits, and adds up to two.
func (d dice) fleet(in *model.Instance, _ Shape) {
	for i := range 1 + d.IntN(3) {
		t := model.VehicleType{Name: fmt.Sprint("type ", i+1), Capacity: in.Capacity}
		if i > 0 && !d.oneIn(6) {
			t.Capacity = 1 + d.IntN(in.Capacity+3)
		}
		if i > 0 && d.oneIn(4) {
			t.WeightCapacity = 4 + d.upTo(8)
		}
		d.limitsAndCosts(&t, len(in.Customers))
		in.Fleet = append(in.Fleet, t)
	}
	in.Capacity = 0
	types := model.TypesOf(in)
	for i := range in.Customers {
		c, t := &in.Customers[i], types[d.IntN(len(types))]
		if d.oneIn(3) && c.Pallets <= t.Capacity && keeps(c.Weight, t.WeightCapacity) {
			c.VehicleTypes = slices.Compact([]string{t.Name, types[d.IntN(len(types))].Name})
		}
	}
	d.Shuffle(len(in.Fleet), func(i, j int) { in.Fleet[i], in.Fleet[j] = in.Fleet[j], in.Fleet[i] })
}

func (d dice) limitsAndCosts(t *model.VehicleType, customers int) {
	if d.oneIn(3) {
		t.Count = new(d.IntN(customers + 1))
	}
	if d.oneIn(2) {
		t.FixedCost = d.upTo(30)
	}
	if d.oneIn(2) {
		t.TravelFactor = new(d.upTo(2))
	}
	if d.oneIn(4) {
		t.MaxWork = 35 + d.upTo(40)
	}
	if d.oneIn(4) {
		t.MaxDistance = 30 + d.upTo(35)
	}
}

func (d dice) co2Price(in *model.Instance, _ Shape) {
	factors := func() *model.Emissions {
		empty := d.upTo(2)
		return &model.Emissions{Empty: empty, Full: empty + d.upTo(4)}
	}
	in.Settings.CO2Cost, in.Emissions = 0.25+d.upTo(2), cmp.Or(in.Emissions, factors())
	for i := range in.Fleet {
		if !d.oneIn(3) {
			in.Fleet[i].Emissions = factors()
		}
	}
}
