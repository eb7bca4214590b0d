package model

import (
	"cmp"
	"math"
)

// This file is the checker's part on the road. It works out travel by itself,
// and calls nothing in roads.go.

// leg pays for the travel between two nodes and returns its duration.
func (c *checker) leg(o *odometer, from, to int) float64 {
	var duration float64
	switch {
	case c.in.TravelTimes != nil:
		duration = c.in.TravelTimes[from][to]
	case c.in.Speed > 0:
		duration = c.km(from, to) / (c.in.Speed / 60)
	default:
		a, b := c.place(from), c.place(to)
		duration = math.Sqrt((a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y))
	}
	cost := duration
	if c.in.TravelCosts != nil {
		cost = c.in.TravelCosts[from][to]
	}
	length := duration
	if c.inKm {
		length = c.km(from, to)
	}
	filled := float64(o.onBoard) / float64(o.Capacity)
	c.costs.Travel += c.settings.TravelCost * *o.TravelFactor * cost
	c.costs.CO2 += c.settings.CO2Cost * length * ((1-filled)*o.Emissions.Empty + filled*o.Emissions.Full)
	o.work, o.distance = o.work+duration, o.distance+length
	return duration
}

func (c *checker) km(from, to int) float64 {
	if c.in.Distances != nil {
		return c.in.Distances[from][to]
	}
	return EarthRadius * angle(c.degrees(from), c.degrees(to)) * cmp.Or(c.in.Detour, DefaultDetour)
}

func (c *checker) place(node int) *Place {
	if node == 0 {
		return c.in.Place
	}
	return c.in.Customers[node-1].Place
}

func (c *checker) degrees(node int) *LatLon {
	if node == 0 {
		return c.in.LatLon
	}
	return c.in.Customers[node-1].LatLon
}

// angle returns the radians between two points, from the cross and the dot
// product of their directions. Both are written in the differences of the
// coordinates, which keeps neighbours' digits.
func angle(a, b *LatLon) float64 {
	const degree = math.Pi / 180
	north, east := (b.Lat-a.Lat)*degree, math.Remainder(b.Lon-a.Lon, 360)*degree
	sinA, cosA := math.Sincos(a.Lat * degree)
	cosB, versine := math.Cos(b.Lat*degree), 2*math.Pow(math.Sin(east/2), 2)
	cross := math.Hypot(cosB*math.Sin(east), math.Sin(north)+sinA*cosB*versine)
	return math.Atan2(cross, math.Cos(north)-cosA*cosB*versine)
}

// drive follows a vehicle from its departure to its return.
func (c *checker) drive(r int, route Route) {
	now, at, equation := route.Departure, 0, "(13)"
	o := odometer{VehicleType: c.vehicle(route), onBoard: c.pallets(route)}
	for _, stop := range route.Stops {
		customer := c.in.Customers[stop.Customer-1]
		if soonest := now + c.leg(&o, at, stop.Customer); before(stop.Arrival, soonest) {
			c.breach(equation, "route %d reaches customer %s at %v, but cannot be there before %v", r, c.in.CustomerName(stop.Customer), stop.Arrival, soonest)
		}
		if !c.in.RoutingOnly && !customer.Hard {
			c.costs.Earliness += *cmp.Or(customer.EarlinessCost, &c.settings.EarlinessCost) * max(0, customer.Earliest-stop.Arrival)
			c.costs.Lateness += *cmp.Or(customer.LatenessCost, &c.settings.LatenessCost) * max(0, stop.Arrival-customer.Latest)
		} else if before(stop.Arrival, customer.Earliest) || before(customer.Latest, stop.Arrival) {
			c.breach("(23)", "route %d serves customer %s at %v, outside its hard window", r, c.in.CustomerName(stop.Customer), stop.Arrival)
		}
		now, at, equation = stop.Arrival+customer.Service, stop.Customer, "(22)"
		o.onBoard, o.work = o.onBoard-customer.Pallets, o.work+customer.Service
	}
	if back := now + c.leg(&o, at, 0); before(c.settings.Horizon, back) {
		c.breach("(24)", "route %d is back at %v, after the horizon of %v", r, back, c.settings.Horizon)
	}
	c.limits(r, o)
}
