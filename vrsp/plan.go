package vrsp

import "github.com/crossdock/crossdock/vrsp/internal/model"

type (
	// Plan decides everything about one day: its Inbound schedule and its
	// Routes. Loads, docks, products and customers count from 1.
	Plan = model.Plan
	// Unloading places one Load at an inbound Dock until its End.
	Unloading = model.Unloading
	// Route is one vehicle: its outbound Dock, Departure, Stops and Transfers.
	Route = model.Route
	// Stop is one delivery: the Customer and the Arrival.
	Stop = model.Stop
	// Transfer moves Units of a Product from a Load to a vehicle.
	Transfer = model.Transfer
	// Costs are the terms of (25), Travel, Earliness, Lateness and Operating, and
	// the fixed cost of the Vehicles.
	Costs = model.Costs
)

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
