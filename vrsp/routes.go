package vrsp

import (
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/given"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/stored"
)

// The comments of the aliases are written by go generate, from the internal types.

// Routes say which vehicle serves which customers in which order, as a planner
// writes them down. They leave the docks, the transfers and all times open.
//
// Fields:
//
//	Vehicles []Itinerary
//	    every customer is in exactly one
//	Warnings []string
//	    what a reader found doubtful in their file, or did not use
type Routes = model.Routes

// Itinerary is the route of one vehicle, without times.
//
// Fields:
//
//	Name string
//	    labels the vehicle; its place in the list, from 1, if empty
//	Type int
//	    its place in Instance.Fleet, from 1; may be 0 where there is one type
//	Customers []int
//	    their numbers, from 1, in driving order
type Itinerary = model.Itinerary

// Violation is one way in which given routes break a rule.
//
// Fields:
//
//	Rule string
//	    Rule is "capacity", "weight", "vehicle type", "count", "work", "range", "hard window" or "horizon".
//	Vehicle string
//	    its name or number in the routes; empty for a count
//	Customer int
//	    its number, from 1; 0 if the rule is about no one customer
//	Excess float64
//	    Excess is by how much: in pallets, weight, vehicles, time or distance. It is 0 for a vehicle type.
//	Reason string
//	    all of that in a sentence
//
// Methods:
//
//	String() string
//	    String returns the Reason.
type Violation = given.Violation

// Routes returns the routes of the point's plan, without its docks and times.
func (p Point) Routes() Routes { return model.RoutesOf(p.Plan) }

// ReadRoutes reads routes for an instance from a CSV file with the columns vehicle and
// customer, and type where the fleet has several. Customers and types go by name or by
// number, and the rows are in the order of the stops. It also takes a folder with the route
// sheets of one plan, or the JSON of a solution. The error lists each customer who is
// missing, doubled or unknown, with its cell. For an xlsx file use workbook.ReadRoutes.
func ReadRoutes(path string, in *Instance) (Routes, error) {
	return format.ReadRoutes(path, in, format.Options{})
}

// ReadPlans reads the plans for an instance from the JSON of any result, or from a folder of
// the tables of plans. Each point has a copy of the instance, with the settings that the file
// records. Its plan has passed the check, but nothing is proven of it. For an xlsx file use
// workbook.ReadPlans.
func ReadPlans(path string, in *Instance) ([]Point, error) {
	plans, err := stored.Read(path, in, format.Options{})
	if err != nil {
		return nil, err
	}
	return text.Each(plans, func(p stored.Plan) Point { return newPoint(p.Instance, origin{}, p.Plan, p.Costs) }), nil
}
