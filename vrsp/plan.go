package vrsp

import "github.com/crossdock/crossdock/vrsp/internal/model"

// The comments of the aliases are written by go generate, from the internal types.

// Plan decides everything about one day. Loads, docks, products and customers
// count from 1, here as in JSON.
//
// Fields:
//
//	Inbound []Unloading
//	    where and when each load is unloaded, by load
//	Routes []Route
//	    one for each vehicle, by departure
//
// Methods:
//
//	String() string
//	    String lists the loads and the routes, one a line.
type Plan = model.Plan

// Unloading places one load at an inbound dock.
//
// Fields:
//
//	Load int
//	    its number, from 1
//	Name string
//	    of the load, if it has one
//	Dock int
//	    the inbound dock, from 1
//	End float64
//	    time at which its unloading ends
type Unloading = model.Unloading

// Route is the work of one vehicle.
//
// Fields:
//
//	Dock int
//	    the outbound dock, from 1
//	Departure float64
//	    time at which it is loaded and leaves
//	Stops []Stop
//	    its deliveries, in driving order
//	Transfers []Transfer
//	    the goods that it takes from each load
//	Type int
//	    the vehicle's place in Instance.Fleet, from 1; 0 if there is no fleet
//	TypeName string
//	    the name of that type
//	Name string
//	    of the vehicle, if the routes were given and it has one there
type Route = model.Route

// Stop is one delivery.
//
// Fields:
//
//	Customer int
//	    its number, from 1
//	Name string
//	    of the customer, if it has one
//	Arrival float64
//	    time at which service starts, after any waiting
type Stop = model.Stop

// Transfer moves units of one product from a load to a vehicle.
//
// Fields:
//
//	Load int
//	    the load's number, from 1
//	LoadName string
//	    its name, if it has one
//	Product int
//	    the product's number, from 1
//	ProductName string
//	    its name, if it has one
//	Units float64
//	    units of the product that are moved
type Transfer = model.Transfer

// Costs are the four terms of the objective (25), each already priced, the
// fixed cost of the vehicles, and the price of their CO₂.
//
// Fields:
//
//	Travel float64
//	    cost of all driving, the ways back included
//	Earliness float64
//	    cost of the time by which arrivals are early
//	Lateness float64
//	    cost of the time by which arrivals are late
//	Operating float64
//	    cost of the time until the last vehicle is loaded
//	Vehicles float64
//	    Settings.VehicleCost and its type's FixedCost, for each vehicle that is used
//	CO2 float64
//	    Settings.CO2Cost for each kg that is emitted
//
// Methods:
//
//	Total() float64
//	    Total returns the cost of the plan.
type Costs = model.Costs

// Check verifies a plan against constraints (1)-(24) and recomputes its cost.
// The options may change settings. The error lists each breach with its
// equations; it matches ErrInput only if the instance or an option is bad.
func Check(in *Instance, plan *Plan, options ...Option) (Costs, error) {
	_, p, err := pose(in, options)
	if err != nil {
		return Costs{}, err
	}
	return model.CheckValid(p.Instance, plan)
}
