package figure

import "github.com/crossdock/crossdock/vrsp"

// parameters names the x axis of each method that has one.
var parameters = map[vrsp.Method]phrase{
	vrsp.ByWeight: say("Weight of idleness, α"), vrsp.ByEpsilon: say("Rise in cost allowed, ε"),
	vrsp.ByVehicles: say("Vehicles allowed"), vrsp.ByRoom: say("Fleet capacity allowed (pallets)"),
}

// columnLabels gives the columns of our frames their words and units.
var columnLabels = map[string]phrase{
	"alpha": parameters[vrsp.ByWeight], "epsilon": parameters[vrsp.ByEpsilon],
	"max_vehicles": parameters[vrsp.ByVehicles], "max_room": parameters[vrsp.ByRoom], "eta": say("η (cost per vehicle)"),
	"instance": say("Instance"), "layout": say("Layout"), "group": say("Group"), "budget": say("Budget"),

	"scenario": say("Scenario"), "inbound_docks": say("Inbound docks"), "outbound_docks": say("Outbound docks"),
	"capacity": say("Vehicle capacity (pallets)"), "demand_factor": say("Factor on demand"), "window_factor": say("Factor on window width"),

	"vehicles": say("Vehicles"), "room": say("Fleet capacity (pallets)"), "occupancy": say("Occupancy (%)"), "idle": say("Idle (%)"),
	"cost": say("Cost"), "least_cost": say("Least cost"), "bound": say("Lower bound"), "gap": say("Gap to the lower bound (%)"),
	"travel": say("Travel cost"), "earliness": say("Earliness cost"), "lateness": say("Lateness cost"), "operating": say("Operating cost"),
	"fleet_cost": say("Cost of the vehicles"), "emissions_cost": say("Cost of CO₂"), "co2": say("CO₂"), "distance": say("Distance"),
	"marginal_cost": say("Marginal cost"),

	"vehicles_saved": say("Vehicles saved"), "room_saved": say("Capacity saved (pallets)"),
	"occupancy_gain": say("Gain in occupancy (points)"), "cost_rise": say("Rise in cost (%)"),
	"travel_change": say("Change in travel cost"), "earliness_change": say("Change in earliness cost"),
	"lateness_change": say("Change in lateness cost"), "operating_change": say("Change in operating cost"),
	"fleet_cost_change": say("Change in the cost of the vehicles"), "emissions_cost_change": say("Change in the cost of CO₂"),
	"co2_change": say("Change in CO₂"), "co2_rise": say("Change in CO₂ (%)"), "distance_change": say("Change in distance"),

	"horizon": say("Horizon"), "operating_cost": say("Price of operating time"), "earliness_cost": say("Price of earliness"),
	"lateness_cost": say("Price of lateness"), "travel_cost": say("Price of travel"), "vehicle_cost": say("Cost of a vehicle"),
	"co2_cost": say("Price of CO₂"), "transfer_rate": say("Transfer rate (time per m³ and distance)"), "dock_distance": say("Dock distance"),
}

// columnLabel is the label of a column of ours, or else the user's name for it.
func columnLabel(column string) phrase {
	if label, ours := columnLabels[column]; ours {
		return label
	}
	return named(column)
}
