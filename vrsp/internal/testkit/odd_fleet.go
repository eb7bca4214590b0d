package testkit

import (
	"fmt"
	"math/rand/v2"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// OddFleet returns a valid instance whose types are in no order: a small one may bear more, a
// large one may drive for nothing or not exist. Orders may have no pallets, a detour is often
// quicker or shorter than the direct leg, and the pallets on board cost as much as the driving.
func OddFleet(seed uint64, customers int) *model.Instance {
	r := rand.New(rand.NewPCG(seed, 1))
	oneOf := func(values ...float64) float64 { return values[r.IntN(len(values))] }
	table := func() (legs [][]float64) {
		for from := range customers + 1 {
			legs = append(legs, make([]float64, customers+1))
			for to := range legs[from] {
				if to != from {
					legs[from][to] = oneOf(0, 1, 2, 3, 5, 8, 25)
				}
			}
		}
		return legs
	}
	for {
		in := Random(r.Uint64(), Shape{Customers: customers, MaxLoads: 2})
		in.Capacity, in.TravelTimes, in.Distances = 0, table(), table()
		in.Settings.CO2Cost = oneOf(0, 1, 1)
		for i := range 2 + r.IntN(3) {
			t := model.VehicleType{
				Name: fmt.Sprint("type ", i), Capacity: 1 + r.IntN(7), FixedCost: oneOf(0, 0, 4, 30), TravelFactor: new(oneOf(0, 1, 3)),
				WeightCapacity: oneOf(0, 3, 5, 9), MaxWork: oneOf(0, 0, 12, 24), MaxDistance: oneOf(0, 0, 8, 16),
				Emissions: &model.Emissions{Empty: oneOf(0, 1), Full: oneOf(1, 2, 9)},
			}
			if r.IntN(2) == 0 {
				t.Count = new(r.IntN(3))
			}
			in.Fleet = append(in.Fleet, t)
		}
		for i := range in.Customers {
			c := &in.Customers[i]
			c.Pallets, c.Weight, c.Service = r.IntN(4), oneOf(0, 1, 2, 4), oneOf(0, 1, 3)
			for _, t := range in.Fleet {
				if r.IntN(3) > 0 {
					c.VehicleTypes = append(c.VehicleTypes, t.Name)
				}
			}
		}
		if _, err := model.Compile(in); err == nil {
			return in
		}
	}
}
