package columns

import "slices"

// Instances has what tells instances apart, and their sizes.
var Instances = &Table{"Instances", "`Set.Frame`. The first columns also begin the tables of results.", []Column{
	{"instance", String, "", "The instance's name."},
	{"source", String, "", "Where the instance comes from, such as original or stand-in. Missing for your own data."},
	{"layout", String, "", "What the instance shares with its variants: R101 for R101-B. Intervals resample whole layouts."},
	{"group", String, "", "Which variant of its layout the instance is: B for R101-B."},
	{"scenario", String, "", "How the instance was changed before it was solved; base for not at all."},
	{"demand_factor", Number, factor, "By how much the scenario multiplied the orders and the loads."},
	{"window_factor", Number, factor, "By how much the scenario multiplied the width of each window."},
	{InstanceHash, String, "", "The hash of the instance's numbers and settings, as solved."},
	{"customers", Integer, count, "The customers."},
	{"pallets", Integer, pallets, "The pallets of all orders."},
	{"capacity", Integer, pallets, "What a vehicle holds; in a mixed fleet, the largest type."},
	{"loads", Integer, count, "The inbound loads."},
	{"products", Integer, count, "The products."},
	{"inbound_docks", Integer, count, "The docks at which loads are unloaded."},
	{"outbound_docks", Integer, count, "The docks at which vehicles are loaded."},
	{"vehicle_types", String, "", "The types of the fleet, each with its capacity. Missing without a fleet."},
}}

// Settings has the prices and the horizon.
var Settings = &Table{"Settings", "The last columns of instances, fronts, runs and trade-offs. A name that ends in `_cost` is a price here, not an amount paid.", []Column{
	{"horizon", Number, time, "The time by which every vehicle is back; +Inf for none."},
	{"operating_cost", Number, perTime, "The price of the time until the last vehicle is loaded."},
	{"earliness_cost", Number, perTime, "The price of the time by which an arrival is early."},
	{"lateness_cost", Number, perTime, "The price of the time by which an arrival is late."},
	{"travel_cost", Number, perTime, "The price of travel time, or the factor on the instance's own travel costs."},
	{"transfer_rate", Number, "time per m³ and dock distance", "The time to move one m³ over one unit of dock distance."},
	{"dock_distance", String, "", "How the transfer rule measures the way between two docks: absolute or signed."},
	{"vehicle_cost", Number, perVehicle, "The price of each vehicle that is used."},
	{"co2_cost", Number, "cost per kg", "The price of CO₂."},
}}

// Notes has the facts about a whole frame, which a file has as its last columns.
var Notes = &Table{"Notes", "The last columns of a saved frame. A note is called `NAME_note` where a column has its name. " +
	"Where rows differ in it, `NAME_overall` has its text for the whole table.", []Column{
	{"instance", String, "", "The name of the instance that every row is of."},
	{InstanceHash, String, "", "The hash of the instance as solved. Of several, their number and the hash of their hashes."},
	{Version, String, "", "The release and the commit of the build that found the results."},
	{"source", String, "", "Where the instances come from; own stands for your data."},
	{"status", String, "", "How many of the results behind the table are proven."},
	{"settings", String, "", "The settings in words, with a range where they differ."},
	{"scenarios", String, "", "The scenarios behind the table."},
	{"warning", String, "", "The warnings of the instances and the results."},
	{"note", String, "", "What a reader should know of the instances, such as how distances were rounded."},
	{"repeat", String, "", "How to get a run that repeats exactly, where a result is not proven."},
	{"estimates", String, "", "Which numbers are estimates, since a result is not proven."},
	{"eta_rule", String, "", "The rules that gave η."},
	{"target", String, "", "The limit on the rise in cost that was calibrated for."},
	{"delays", String, "", "The delays that were drawn, and their seed."},
}}

// Fronts has the numbers of a plan, and its place on a front.
var Fronts = &Table{"Fronts", "`Front.Frame`, `Fronts.Frame`, the fronts of a study, and `vrsp frontier --table`: a row for each point.", slices.Concat([]Column{
	{"status", String, "", "How much is proven of the row's result: optimal, feasible, infeasible or unknown."},
	{"front_status", String, "", "The status of the whole front."},
	{"vehicles", Integer, vehicles, "The vehicles that the plan uses."},
	{"room", Integer, pallets, "What those vehicles hold together."},
	{"fleet", String, "", "Their types, as in 2 × truck, 1 × van. Missing unless the instance has a fleet."},
	{"occupancy", Number, percent, "The part of the room that is used."},
	{"idle", Number, percent, "The part of the room that is not used."},
	{"cost", Number, cost, "The plan's whole cost, as the checker computed it."},
	{"bound", Number, cost, "A proven lower bound: no plan with at most that room costs less."},
	{"gap", Number, percent, "The cost less the bound, over the cost."},
	{"travel", Number, cost, "What all driving costs, the ways back included."},
	{"earliness", Number, cost, "What early arrivals cost."},
	{"lateness", Number, cost, "What late arrivals cost."},
	{"operating", Number, cost, "What the time until the last vehicle is loaded costs."},
	{"fleet_cost", Number, cost, "The fixed costs of the vehicles that are used."},
	{"emissions_cost", Number, cost, "What the CO₂ costs."},
	{"distance", Number, distance, "What all vehicles drive, in the distance_unit."},
	{"distance_unit", String, "", "km, or travel time where the instance has no distances."},
	{"co2", Number, kg, "The CO₂ emitted. Missing without CO₂ factors. Without a price it is not minimised, so plans that tie may differ in it."},
}, withEnds(Column{"marginal_cost", Number, perVehicle, "The cost of each vehicle that the point saves over the next. In a mixed fleet, a vehicle is the room of the largest type."},
	"the marginal costs that the bounds allow"), []Column{
	{"on_hull", Boolean, "", "Whether some weight α chooses the point."},
	{"knee", Boolean, "", "Whether the point is the farthest below the line between the front's ends."},
})}

// Runs has the objective that chose a plan.
var Runs = &Table{"Runs", "`Runs.Frame` and `vrsp sweep --table`: a row for each run, with these columns and those of its point.", []Column{
	{"method", String, "", "How the plan was chosen, such as least-cost, weighted or epsilon."},
	{"alpha", Number, share, "α, the weight of idleness in the weighted sum."},
	{"eta", Number, perVehicle, "η, the cost of one vehicle's worth of idle room."},
	{"eta_rule", String, "", "The rule that gave η."},
	{"epsilon", Number, share, "ε, the rise over the least cost that is allowed: 0.05 is 5%."},
	{"budget", Number, cost, "(1 + ε) times the least cost."},
	{"max_vehicles", Integer, vehicles, "The limit on the number of vehicles."},
	{"max_room", Integer, pallets, "The limit on the room."},
	{"least_cost", Number, cost, "The cost of the cheapest plan found for the instance."},
}}

// Deltas has the changes against the plan of least cost.
var Deltas = &Table{"Deltas", "In fronts and runs. A change is the row's value less that of the instance's least-cost plan.", []Column{
	{"vehicles_saved", Integer, vehicles, "How many fewer vehicles than the least-cost plan. In a mixed fleet it may be negative."},
	{"room_saved", Integer, pallets, "How much less room than the least-cost plan."},
	{"occupancy_gain", Number, points, "The gain in occupancy over the least-cost plan; in a row for several instances, its mean."},
	{"cost_rise", Number, percent, "The rise in cost over the least-cost plan; in a row for several instances, its mean."},
	{"travel_change", Number, cost, "The change in what driving costs."},
	{"earliness_change", Number, cost, "The change in what early arrivals cost."},
	{"lateness_change", Number, cost, "The change in what late arrivals cost."},
	{"operating_change", Number, cost, "The change in what operating the docks costs."},
	{"fleet_cost_change", Number, cost, "The change in the vehicles' fixed costs."},
	{"emissions_cost_change", Number, cost, "The change in what the CO₂ costs."},
	{"travel_time_change", Number, time, "The change in driving time."},
	{"earliness_time_change", Number, time, "The change in the time by which arrivals are early."},
	{"lateness_time_change", Number, time, "The change in the time by which arrivals are late."},
	{"operating_time_change", Number, time, "The change in the time until the last vehicle is loaded."},
	{"penalties_rose", Boolean, "", "Whether earliness and lateness together cost more."},
	{"travel_rose", Boolean, "", "Whether driving costs more."},
	{"travel_fell", Boolean, "", "Whether driving costs less."},
	{"distance_change", Number, distance, "The change in the distance driven."},
	{"co2_change", Number, kg, "The change in CO₂."},
	{"co2_rise", Number, percent, "The rise in CO₂ over the least-cost plan."},
}}
