package columns

import "slices"

func meanOf(name, unit, what string) []Column {
	return withEnds(Column{name, Number, unit, "The mean " + what + ", against the least-cost plan."}, "the 95% bootstrap interval of "+name)
}

// Summaries has the means over runs.
var Summaries = &Table{"Summaries", "`Runs.Summary`: a row for each objective and group. Means are over the runs that have a plan.", slices.Concat(
	[]Column{{"runs", Integer, count, "The runs in the group."}, {"planned", Number, count, "Those of them that have a plan."}},
	meanOf("vehicles_saved", vehicles, "number of vehicles saved"), meanOf("room_saved", pallets, "room saved"),
	meanOf("occupancy_gain", points, "gain in occupancy"), meanOf("cost_rise", percent, "rise in cost"), meanOf("co2_rise", percent, "rise in CO₂"),
	[]Column{
		{"worst_rise", Number, percent, "The largest rise in cost."},
		{"penalties_rose", Number, share, "The runs in which earliness and lateness together cost more."},
		{"travel_rose", Number, share, "The runs in which driving costs more."},
		{"travel_fell", Number, share, "The runs in which driving costs less."},
	},
)}

// Intervals has the parameters that choose a point.
var Intervals = &Table{"Intervals", "`Fronts.Intervals`: a row for each point. The ends of an empty interval are missing.", slices.Concat(
	ends("price", perVehicle, "the prices of a vehicle that choose the row's fleet, or that explain its days"),
	[]Column{{"at_eta", Number, perVehicle, "The η for which the interval of α holds."}}, ends("alpha", share, "the α that choose the point"),
	[]Column{{"at_alpha", Number, share, "The α for which the interval of η holds."}}, ends("eta", perVehicle, "the η that choose the point"),
	ends("epsilon", share, "the ε that choose the point"),
)}

const shareOrEta = "share, or cost per vehicle"

// Calibrations has a calibrated η.
var Calibrations = &Table{"Calibrations", "`Calibration.Frame`, `Folds` and `Steps`.", []Column{
	{"target", String, "", "The limit on the mean or the worst rise in cost."},
	{"rule", String, "", "What is calibrated: share for η as a share of the least cost, or fixed for η itself."},
	{"value", Number, shareOrEta, "The calibrated share, or the fixed η. In a fold, it is calibrated without that layout."},
	{"low", Number, shareOrEta, "The low end of the values that give the same plans."},
	{"high", Number, shareOrEta, "The high end of the values that give the same plans."},
	{"worst_rise", Number, percent, "The largest rise in cost over the least-cost plan."},
	{"held_out_gain", Number, points, "The mean gain in occupancy, with each layout calibrated on the others."},
	{"held_out_rise", Number, percent, "The mean rise in cost, with each layout calibrated on the others."},
	{"held_out_worst", Number, percent, "The largest rise in cost, with each layout calibrated on the others."},
	{"confidence_low", Number, shareOrEta, "The low end of the value's 95% interval, from resampled layouts."},
	{"confidence_high", Number, shareOrEta, "The high end of that interval."},
	{"within_limit", Boolean, "", "Whether the layout that was left out stays within the target."},
}}

// Prices has the prices that explain a planner's choices.
var Prices = &Table{"A planner's price", "`PriceFit.Frame`, `Steps` and `Days`, with `price_low` and `price_high`.", []Column{
	{"explained", Integer, count, "The days on which these prices give the planner's fleet."},
	{"days", Integer, count, "All the days."},
	{"reason", String, "", "Why no price explains the day."},
}}

// Paper has the paper's numbers beside ours.
var Paper = &Table{"Beside the paper", "`Fronts.BesidePaper`: a row for each number that the paper states.", []Column{
	{"topic", String, "", "The part of the paper: headline, components or methods."},
	{"figure", String, "", "What the number is."},
	{"paper", Number, "as figure says", "The number in the paper."},
	{"ours", Number, "as figure says", "The same number on these fronts."},
}}

// Indices has Sobol indices.
var Indices = &Table{"Sobol indices", "`Sample.Indices`: a row for each column of results and each setting.", slices.Concat(
	[]Column{{"column", String, "", "The column whose variance is explained."}, {"setting", String, "", "The setting that was varied."}},
	withEnds(Column{"first", Number, share, "The variance that the setting causes by itself."}, "the 95% bootstrap interval of first"),
	withEnds(Column{"total", Number, share, "The variance that it causes with its interactions."}, "the 95% bootstrap interval of total"),
	[]Column{
		{"mean", Number, ofColumn, "The column's mean over the independent draws."},
		{"std_dev", Number, ofColumn, "Its standard deviation over them."},
		{"samples", Integer, count, "The blocks of the design."},
		{"used", Integer, count, "The blocks in which every setting has a value."},
		{"tried", Integer, count, "The combinations of settings in the sample."},
		{"no_value", Integer, count, "Those at which the column has no value."},
		{"no_plan", Integer, count, "Those at which some result has no plan."},
		{"unproven", Integer, count, "Those at which some result has no proof."},
	},
)}

var pairs = []Column{
	{"against", String, "", "The scenario or the group that the row's is compared with."},
	{"pairs", Integer, count, "The pairs that have a value on both sides."},
	{"unpaired", Integer, count, "The pairs that lack one, and are left out."},
	{"layouts", Integer, count, "The layouts of the pairs. Each counts as one observation."},
}

const ofDifference = "that of the column, or % for NAME_percent"

// Comparisons has paired tests.
var Comparisons = &Table{"Comparisons", "`Runs.Compare`: a row for each objective, scenario or group, and column.", slices.Concat(pairs, []Column{
	{"column", String, "", "The column of the runs that is compared."},
	{"base_mean", Number, ofColumn, "Its mean over the layouts, in the scenario or the group that is compared with."},
	{"mean", Number, ofColumn, "Its mean over the layouts, in the row's scenario or group."},
	{"difference", Number, ofDifference, "The mean of the paired differences."},
	{"low", Number, ofDifference, "The low end of the 95% interval of the difference."},
	{"high", Number, ofDifference, "The high end of the 95% interval of the difference."},
	{"t", Number, "standard errors", "The statistic of Student's paired test."},
	{"p", Number, "probability", "The p-value of that test."},
})}

// Gains has what scenarios gain and cost.
var Gains = &Table{"Gains by scenario", "`Runs.Gains`: a row for each objective and scenario.", slices.Concat(pairs,
	withEnds(Column{"occupancy_gain", Number, points, "The mean gain in occupancy over the least-cost plan of the base scenario."}, "the 95% interval of occupancy_gain"),
	withEnds(Column{"cost_rise", Number, percent, "The mean rise in cost over that plan."}, "the 95% interval of cost_rise"),
)}

const (
	ofColumn  = "that of the column"
	amount    = "time, or kg of CO₂"
	perAmount = "cost per time, or per kg of CO₂"
)

// Curves has the corners of a trade-off.
var Curves = &Table{"Trade-offs", "`Curves.Frame` and `Summary`, and `vrsp tradeoff --table`. A corner also has the columns of a front's point.", slices.Concat(
	[]Column{
		{"term", String, "", "The term of the cost whose price varies."},
		{"status", String, "", "How much is proven of the whole curve: optimal, feasible, infeasible or unknown."},
	},
	ends("price", perAmount, "the term's prices at which the plan is the cheapest; in a summary, the plan for the own price"),
	[]Column{
		{"amount", Number, amount, "What the term's price multiplies."},
		{"other_cost", Number, cost, "The cost without that term."},
		{"amount_fall", Number, percent, "The fall in the amount, against the plan for a price of 0; in a summary, the largest."},
		{"other_cost_rise", Number, percent, "The rise in the other cost, against the plan for a price of 0; in a summary, the largest."},
		{"abatement_cost", Number, "cost per tonne", "What the CO₂ that this corner saves over the one before it costs."},
		{"at_own_price", Boolean, "", "Whether the instance's own price chooses the plan."},
		{"curve_gap", Number, percent, "The most by which the curve may lie above the best one, at the row's prices."},
		{"points", Integer, count, "The corners of the curve."},
		{"own_price", Number, perAmount, "The term's price in the instance's settings."},
		{"most_amount", Number, amount, "The amount in the plan for a price of 0."},
		{"least_amount", Number, amount, "The least amount of any corner."},
	},
)}

// Simulations has what plans cost under delays.
var Simulations = &Table{"Simulations", "`Simulations.Frame`, with a row for each plan; and `Simulation.Frame`, `CustomerFrame` and `LoadFrame`, " +
	"with one for each draw, customer and load.", slices.Concat(
	[]Column{{"plan", Integer, ordinal, "The plan, in the order given."}, {"planned_cost", Number, cost, "Its cost without delays."}},
	withEnds(Column{"mean_cost", Number, cost, "Its mean cost over the draws."}, "the 95% interval of mean_cost"),
	[]Column{
		{"p95_cost", Number, cost, "The cost that 95% of the draws do not exceed."},
		{"delay_cost", Number, cost, "The mean cost less the planned cost."},
		{"delay_rise", Number, percent, "That difference, over the planned cost."},
	},
	withEnds(Column{"difference", Number, cost, "The mean cost less that of the plan which is cheapest as planned."}, "the 95% interval of difference, from paired draws"),
	[]Column{
		{"missed_windows", Number, count, "The hard windows that are missed in the draw; for a plan, their mean."},
		{"missed_window_share", Number, share, "The draws in which a hard window is missed."},
		{"late_returns", Number, count, "The vehicles that are back after the horizon in the draw; for a plan, their mean."},
		{"late_return_share", Number, share, "The draws in which a vehicle is back after the horizon."},
		{"costliest_load", String, "", "The load whose delays cost the most."},
		{"draw", Integer, ordinal, "The draw."},
		{"cost", Number, cost, "What the plan costs in the draw."},
		{"travel_cost", Number, cost, "What driving costs in the draw."},
		{"earliness_cost", Number, cost, "What early arrivals cost in the draw."},
		{"lateness_cost", Number, cost, "What late arrivals cost in the draw."},
		{"operating_cost", Number, cost, "What operating the docks costs in the draw."},
		{"customer", Integer, ordinal, "The customer."},
		{"load", Integer, ordinal, "The inbound load."},
		{"name", String, "", "The name of the customer or the load."},
		{"vehicle", Integer, ordinal, "The vehicle that serves the customer."},
		{"stop", Integer, ordinal, "The customer's place on that route."},
		{"hard", Boolean, "", "Whether the customer's window is hard."},
		{"planned_arrival", Number, time, "When the delivery is planned to start."},
		{"mean_delay", Number, time, "The mean delay of the delivery or the load."},
		{"max_delay", Number, time, "The longest delay of the delivery."},
		{"late_share", Number, share, "The draws in which the customer's window had closed."},
		{"mean_lateness", Number, time, "The mean time by which the delivery is after its window."},
		{"mean_lateness_cost", Number, cost, "What that lateness costs, on average."},
		{"saved_if_on_time", Number, cost, "The mean fall in cost if this load is on time, and all else is as drawn."},
		{"cost_alone", Number, cost, "The mean rise in cost if this load alone is late."},
	},
)}
