package model

import (
	"fmt"
	"strings"
)

// Plan decides everything about one day. Loads, docks, products and customers
// count from 1, here as in JSON.
type Plan struct {
	Inbound []Unloading `json:"inbound"` // by load
	Routes  []Route     `json:"routes"`  // by departure
}

// String lists the loads and the routes, one a line.
func (p *Plan) String() string {
	var lines []string
	for _, u := range p.Inbound {
		lines = append(lines, fmt.Sprintf("load %s: inbound dock %d until %.6g", nameOr(u.Name, u.Load), u.Dock, u.End))
	}
	for r, route := range p.Routes {
		line := fmt.Sprintf("vehicle %d: leaves outbound dock %d at %.6g", r+1, route.Dock, route.Departure)
		for _, stop := range route.Stops {
			line += fmt.Sprintf(", customer %s at %.6g", nameOr(stop.Name, stop.Customer), stop.Arrival)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// Unloading places one load at an inbound dock.
type Unloading struct {
	Load int     `json:"load"`
	Name string  `json:"name,omitempty"` // of the load, if it has one
	Dock int     `json:"dock"`
	End  float64 `json:"end"` // when it is unloaded
}

// Route is the work of one vehicle.
type Route struct {
	Dock      int        `json:"dock"`      // the outbound dock
	Departure float64    `json:"departure"` // when it is loaded and leaves
	Stops     []Stop     `json:"stops"`
	Transfers []Transfer `json:"transfers"`
}

// Stop is one delivery.
type Stop struct {
	Customer int     `json:"customer"`
	Name     string  `json:"name,omitempty"` // of the customer, if it has one
	Arrival  float64 `json:"arrival"`        // when service starts, after any waiting
}

// Transfer moves units of one product from a load to a vehicle.
type Transfer struct {
	Load        int     `json:"load"`
	LoadName    string  `json:"load_name,omitempty"`
	Product     int     `json:"product"`
	ProductName string  `json:"product_name,omitempty"`
	Units       float64 `json:"units"`
}

// Costs are the four terms of the objective (25), each already priced, and the
// fixed cost of the vehicles.
type Costs struct {
	Travel    float64 `json:"travel"`
	Earliness float64 `json:"earliness"`
	Lateness  float64 `json:"lateness"`
	Operating float64 `json:"operating"`
	Vehicles  float64 `json:"vehicles,omitempty"`
}

// Total returns the cost of the plan.
func (c Costs) Total() float64 {
	return c.Travel + c.Earliness + c.Lateness + c.Operating + c.Vehicles
}
