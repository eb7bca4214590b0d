package model

// Routes say which vehicle serves which customers in which order, as a planner
// writes them down. They leave the docks, the transfers and all times open.
type Routes struct {
	Vehicles []Itinerary // every customer is in exactly one
	Warnings []string    // what a reader found doubtful in their file, or did not use
}

// Itinerary is the route of one vehicle, without times.
type Itinerary struct {
	Name      string `json:"name,omitempty"` // labels the vehicle; its place in the list, from 1, if empty
	Type      int    `json:"type,omitempty"` // its place in Instance.Fleet, from 1; may be 0 where there is one type
	Customers []int  `json:"customers"`      // their numbers, from 1, in driving order
}

// CustomersOf returns the customers of a route, in driving order.
func CustomersOf(r Route) []int {
	customers := make([]int, len(r.Stops))
	for i, stop := range r.Stops {
		customers[i] = stop.Customer
	}
	return customers
}

// RoutesOf returns the routes of a plan; none of a nil plan.
func RoutesOf(plan *Plan) (routes Routes) {
	if plan == nil {
		return routes
	}
	for _, r := range plan.Routes {
		routes.Vehicles = append(routes.Vehicles, Itinerary{r.Name, r.Type, CustomersOf(r)})
	}
	return routes
}

// VehicleName returns the name of a vehicle, counted from 1, or else its number.
func VehicleName(routes Routes, number int) string {
	return nameOr(routes.Vehicles[number-1].Name, number)
}
