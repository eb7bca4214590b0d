package model

import (
	"fmt"
	"strconv"
	"strings"
)

// Plan decides everything about one day. Loads, docks, products and customers
// count from 1, here as in JSON.
type Plan struct {
	Inbound []Unloading `json:"inbound"` // where and when each load is unloaded, by load
	Routes  []Route     `json:"routes"`  // one for each vehicle, by departure
}

// String lists the loads and the routes, one a line.
func (p *Plan) String() string {
	var lines []string
	for _, u := range p.Inbound {
		lines = append(lines, fmt.Sprintf("load %s: inbound dock %d until %.6g", nameOr(u.Name, u.Load), u.Dock, u.End))
	}
	for r, route := range p.Routes {
		vehicle := strconv.Itoa(r + 1)
		if route.TypeName != "" {
			vehicle += " (" + route.TypeName + ")"
		}
		line := fmt.Sprintf("vehicle %s: leaves outbound dock %d at %.6g", vehicle, route.Dock, route.Departure)
		for _, stop := range route.Stops {
			line += fmt.Sprintf(", customer %s at %.6g", nameOr(stop.Name, stop.Customer), stop.Arrival)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// Unloading places one load at an inbound dock.
type Unloading struct {
	Load int     `json:"load"`           // its number, from 1
	Name string  `json:"name,omitempty"` // of the load, if it has one
	Dock int     `json:"dock"`           // the inbound dock, from 1
	End  float64 `json:"end"`            // time at which its unloading ends
}

// Route is the work of one vehicle.
type Route struct {
	Dock      int        `json:"dock"`      // the outbound dock, from 1
	Departure float64    `json:"departure"` // time at which it is loaded and leaves
	Stops     []Stop     `json:"stops"`     // its deliveries, in driving order
	Transfers []Transfer `json:"transfers"` // the goods that it takes from each load

	Type     int    `json:"type,omitempty"`      // the vehicle's place in Instance.Fleet, from 1; 0 if there is no fleet
	TypeName string `json:"type_name,omitempty"` // the name of that type

	Name string `json:"name,omitempty"` // of the vehicle, if the routes were given and it has one there
}

// Stop is one delivery.
type Stop struct {
	Customer int     `json:"customer"`       // its number, from 1
	Name     string  `json:"name,omitempty"` // of the customer, if it has one
	Arrival  float64 `json:"arrival"`        // time at which service starts, after any waiting
}

// Transfer moves units of one product from a load to a vehicle.
type Transfer struct {
	Load        int     `json:"load"`                   // the load's number, from 1
	LoadName    string  `json:"load_name,omitempty"`    // its name, if it has one
	Product     int     `json:"product"`                // the product's number, from 1
	ProductName string  `json:"product_name,omitempty"` // its name, if it has one
	Units       float64 `json:"units"`                  // units of the product that are moved
}

// Costs are the four terms of the objective (25), each already priced, the
// fixed cost of the vehicles, and the price of their CO₂.
type Costs struct {
	Travel    float64 `json:"travel"`             // cost of all driving, the ways back included
	Earliness float64 `json:"earliness"`          // cost of the time by which arrivals are early
	Lateness  float64 `json:"lateness"`           // cost of the time by which arrivals are late
	Operating float64 `json:"operating"`          // cost of the time until the last vehicle is loaded
	Vehicles  float64 `json:"vehicles,omitempty"` // Settings.VehicleCost and its type's FixedCost, for each vehicle that is used
	CO2       float64 `json:"co2,omitempty"`      // Settings.CO2Cost for each kg that is emitted
}

// Total returns the cost of the plan.
func (c Costs) Total() float64 {
	return c.Travel + c.Earliness + c.Lateness + c.Operating + c.Vehicles + c.CO2
}
