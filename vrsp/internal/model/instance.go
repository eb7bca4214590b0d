// Package model defines the cross-dock problem, equations (1)-(25) of the
// paper: instances and their validation, plans, the timing of a plan, and a
// checker that shares no arithmetic with the rest. It imports nothing of ours.
package model

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// Instance is one day at a cross-dock. All times are in one unit of the user's
// choice and count from the moment at which the inbound loads are there.
type Instance struct {
	// Name labels the instance in results, tables and figures.
	Name string
	// Source says where a set of instances comes from, such as "original" or
	// "stand-in". Tables and figures show it. It is empty for a user's data.
	Source string

	InboundDocks  int     // docks at which loads are unloaded
	OutboundDocks int     // docks at which vehicles are loaded
	Capacity      int     // pallets that one vehicle holds
	LoadingTime   float64 // time to load one pallet
	Changeover    float64 // time between two vehicles at an outbound dock

	Products  []Product
	Loads     []Load
	Customers []Customer

	// Place locates the cross-dock. It may be nil if TravelTimes is given.
	Place *Place
	// TravelTimes[i][j] is the time from i to j, where 0 is the cross-dock and
	// customers count from 1. Nil means the straight lines between places.
	TravelTimes [][]float64
	// TravelCosts has the shape of TravelTimes. Nil means the travel times.
	// Settings.TravelCost multiplies either.
	TravelCosts [][]float64
	// TransferTimes[p][f][h] is the time to move one unit of Products[p] from
	// inbound dock f+1 to outbound dock h+1. Nil means the rule in Settings.
	TransferTimes [][][]float64

	// Settings holds the costs and the horizon. Left out, it is DefaultSettings.
	Settings Settings

	// RoutingOnly makes this a plain routing problem: windows are hard, and
	// there are no loads, products or dock times.
	RoutingOnly bool

	// Clock says that times are minutes after midnight less Opening, so that
	// plans can be written in clock times. It changes no result.
	Clock bool
	// Opening is the clock time of time 0, in minutes after midnight.
	Opening float64
}

// Product is one kind of goods.
type Product struct {
	Name   string  // optional
	Volume float64 // of one unit, in m³; only the transfer rule uses it
}

// Load is one inbound vehicle.
type Load struct {
	Name      string    // optional
	Unloading float64   // time that it takes at an inbound dock
	Units     []float64 // what it carries, by product
}

// Customer is one delivery.
type Customer struct {
	Name     string    // optional
	Place    *Place    // may be nil if the instance has TravelTimes
	Pallets  int       // room that the order takes in a vehicle
	Units    []float64 // the order, by product
	Service  float64   // time that the whole delivery takes
	Earliest float64   // start of the window for the arrival
	Latest   float64   // end of that window; +Inf for none
}

// Place is a point on a plane whose unit of length is one unit of travel time.
type Place struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// String describes the instance on one line.
func (in *Instance) String() string {
	name := cmp.Or(in.Name, "instance")
	if in.Source != "" {
		name += " (" + in.Source + ")"
	}
	return fmt.Sprintf("%s: %d customers, %d pallets, vehicles of %d; %d loads, %d products; %d inbound and %d outbound docks",
		name, len(in.Customers), in.Pallets(), in.Capacity, len(in.Loads), len(in.Products), in.InboundDocks, in.OutboundDocks)
}

// Pallets returns the pallets of all orders together.
func (in *Instance) Pallets() int {
	total := 0
	for _, c := range in.Customers {
		total += c.Pallets
	}
	return total
}

// CustomerName returns the name of a customer, counted from 1, or else its number.
func (in *Instance) CustomerName(number int) string {
	return nameOr(in.Customers[number-1].Name, number)
}

// LoadName returns the name of a load, counted from 1, or else its number.
func (in *Instance) LoadName(number int) string {
	return nameOr(in.Loads[number-1].Name, number)
}

// ProductName returns the name of a product, counted from 1, or else its number.
func (in *Instance) ProductName(number int) string {
	return nameOr(in.Products[number-1].Name, number)
}

func nameOr(name string, number int) string {
	if name != "" {
		return name
	}
	return strconv.Itoa(number)
}

// Clone returns a copy that shares no memory with the instance.
func (in *Instance) Clone() *Instance {
	out := *in
	out.Place = clonePlace(in.Place)
	out.Products = slices.Clone(in.Products)
	out.Loads = slices.Clone(in.Loads)
	for l := range out.Loads {
		out.Loads[l].Units = slices.Clone(in.Loads[l].Units)
	}
	out.Customers = slices.Clone(in.Customers)
	for i := range out.Customers {
		out.Customers[i].Units = slices.Clone(in.Customers[i].Units)
		out.Customers[i].Place = clonePlace(in.Customers[i].Place)
	}
	out.TravelTimes = cloneMatrix(in.TravelTimes)
	out.TravelCosts = cloneMatrix(in.TravelCosts)
	out.TransferTimes = slices.Clone(in.TransferTimes)
	for p := range out.TransferTimes {
		out.TransferTimes[p] = cloneMatrix(in.TransferTimes[p])
	}
	return &out
}

func clonePlace(p *Place) *Place {
	if p == nil {
		return nil
	}
	return new(*p)
}

func cloneMatrix(m [][]float64) [][]float64 {
	out := slices.Clone(m)
	for i := range out {
		out[i] = slices.Clone(m[i])
	}
	return out
}
