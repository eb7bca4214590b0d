package model

import (
	"cmp"
	"slices"
)

// This file is the checker's part on vehicle types. It calls nothing in fleet.go.

// vehicle returns the type of a route, with every default filled in but the limits, which are 0 for none.
func (c *checker) vehicle(route Route) VehicleType {
	t := VehicleType{Capacity: c.in.Capacity}
	if len(c.in.Fleet) > 0 {
		t = c.in.Fleet[route.Type-1]
	}
	t.WeightCapacity, t.TravelFactor = cmp.Or(t.WeightCapacity, c.in.WeightCapacity), cmp.Or(t.TravelFactor, new(1.0))
	t.Emissions = cmp.Or(t.Emissions, c.in.Emissions, &Emissions{})
	return t
}

// called returns a vehicle of a type in words.
func called(t VehicleType) string {
	if t.Name == "" {
		return "a vehicle"
	}
	return "a vehicle of type " + t.Name
}

func (c *checker) typeReference(r int, route Route) {
	types := len(c.in.Fleet)
	if types == 0 && route.Type != 0 && route.Type != 1 || types > 0 && !within(route.Type, types) {
		c.breach("fleet", "route %d has the vehicle type %d: no such type", r, route.Type)
	} else if types > 0 && route.TypeName != "" && route.TypeName != c.in.Fleet[route.Type-1].Name {
		c.breach("fleet", "route %d calls its vehicle type %s, but type %d is %s", r, route.TypeName, route.Type, c.in.Fleet[route.Type-1].Name)
	}
}

// fleet requires each vehicle to exist and to be let in, and pays for it.
func (c *checker) fleet() {
	c.costs.Vehicles = c.settings.VehicleCost * float64(len(c.plan.Routes))
	for number, t := range c.in.Fleet {
		used := 0
		for r, route := range c.plan.Routes {
			if route.Type != number+1 {
				continue
			}
			used++
			for _, stop := range route.Stops {
				if allowed := c.in.Customers[stop.Customer-1].VehicleTypes; len(allowed) > 0 && !slices.Contains(allowed, t.Name) {
					c.breach("fleet", "route %d sends %s to customer %s, who does not take that type", r+1, called(t), c.in.CustomerName(stop.Customer))
				}
			}
		}
		if t.Count != nil && used > *t.Count {
			c.breach("fleet", "%d routes have %s, but there are only %d", used, called(t), *t.Count)
		}
		c.costs.Vehicles += t.FixedCost * float64(used)
	}
}

// odometer follows one vehicle along its route.
type odometer struct {
	VehicleType
	onBoard        int
	work, distance float64
}

// limits requires a vehicle that is back to have kept to its work and its range.
func (c *checker) limits(r int, o odometer) {
	if o.MaxWork > 0 && before(o.MaxWork, o.work) {
		c.breach("fleet", "route %d drives and serves for %v, but %s may work only %v", r, o.work, called(o.VehicleType), o.MaxWork)
	}
	if o.MaxDistance > 0 && before(o.MaxDistance, o.distance) {
		c.breach("fleet", "route %d is %v long, but the range of %s is %v", r, o.distance, called(o.VehicleType), o.MaxDistance)
	}
}
