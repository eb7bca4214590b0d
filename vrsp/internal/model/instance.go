// Package model defines the cross-dock problem, equations (1)-(25) of the
// paper: instances and their validation, plans, the timing of a plan, and a
// checker that shares no arithmetic with the rest. Of our packages it imports
// only originals, for its checksums.
package model

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Instance is one day at a cross-dock. All times are in one unit of the user's
// choice, which is minutes if there is a Speed, and count from the opening.
// Read one, generate one, or fill one in and call its Validate method.
type Instance struct {
	// Name labels the instance in results, tables and figures.
	Name string
	// Source says where a set of instances comes from, such as "original" or
	// "stand-in". Tables and figures show it. It is empty for a user's data.
	// Those two labels hold only for the numbers that earned them: results,
	// tables and files of an edited copy do not have them.
	Source string
	// Layout is shared by instances with the same customers, which statistics do not take
	// for independent. Group names the variant of that layout. Left empty, each comes from
	// a Name such as R101-B; any other name is a layout of its own, with no group.
	Layout, Group string
	// Scenario records how the instance of a result differs from the one given; nil if not at all.
	Scenario *Changes

	InboundDocks  int     // docks at which loads are unloaded
	OutboundDocks int     // docks at which vehicles are loaded
	Capacity      int     // pallets that one vehicle holds; 0 if there is a Fleet
	LoadingTime   float64 // time to load one pallet
	Changeover    float64 // time between two vehicles at an outbound dock

	// WeightCapacity is the most that one vehicle's orders may weigh, in the
	// unit of Customer.Weight; 0 for no limit.
	WeightCapacity float64

	Products  []Product  // the kinds of goods; every Units follows their order
	Loads     []Load     // the inbound vehicles
	Customers []Customer // the deliveries, one to each customer

	// Fleet lists the types of vehicle where they are not all alike, or are limited in
	// number, work or range. An instance has a Capacity or a Fleet, never both.
	Fleet []VehicleType

	// Place locates the cross-dock. It may be nil if the travel times come from
	// elsewhere.
	Place *Place
	// LatLon locates it in degrees instead. An instance has places of one kind.
	LatLon *LatLon
	// TravelTimes[i][j] is the time from i to j, where 0 is the cross-dock and
	// customers count from 1. Nil means the distances over Speed or, with no
	// Speed, the straight lines between places.
	TravelTimes [][]float64
	// Distances has the shape of TravelTimes, in km. Nil means the great circles
	// between places in degrees, times Detour.
	Distances [][]float64
	// Detour is the length of a road over that of the great circle; 0 for 1.3.
	Detour float64
	// Speed, in km/h, turns distances into minutes of travel; 0 for none.
	Speed float64
	// Emissions lets results report CO₂, and Settings.CO2Cost price it; nil for none.
	Emissions *Emissions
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

	// StatedVehicles is the number of vehicles that a Solomon or VRPLIB file
	// states; 0 for none. It is no limit: a plan with more draws a warning.
	StatedVehicles int

	// Clock says that times are minutes after midnight less Opening, so that
	// plans can be written in clock times. It changes no result.
	Clock bool
	// Opening is the clock time of time 0, in minutes after midnight.
	Opening float64

	// Warnings says what a reader found doubtful in the file, or did not use.
	Warnings []string
}

// Product is one kind of goods.
type Product struct {
	Name   string  // labels it in plans; optional
	Volume float64 // of one unit, in m³; only the transfer rule uses it
}

// Load is one inbound vehicle.
type Load struct {
	Name      string    // labels it in plans; optional
	Unloading float64   // time that it takes at an inbound dock
	Units     []float64 // units that it carries, by product; what nobody orders stays on the floor
	Arrival   float64   // time before which it is not unloaded; one that came before time 0 is there at 0
	Extra     []Field   // the user's own columns
}

// Customer is one delivery.
type Customer struct {
	Name     string    // labels it in plans; optional
	Place    *Place    // where it is; may be nil if the travel times come from elsewhere
	Pallets  int       // room that the order takes in a vehicle
	Units    []float64 // units that it orders, by product
	Service  float64   // time that the whole delivery takes
	Earliest float64   // time at which the window for the arrival starts
	Latest   float64   // time at which that window ends; +Inf for none

	LatLon *LatLon // the place in degrees, instead of Place
	Weight float64 // of the whole order, in the unit of Instance.WeightCapacity
	Hard   bool    // the delivery must start inside the window; waiting for it is free
	// EarlinessCost and LatenessCost replace the prices in Settings for this
	// customer, for each unit of time, unless they are nil. A hard window has no
	// use for them.
	EarlinessCost, LatenessCost *float64
	// VehicleTypes names the types of the Fleet that may serve this customer; nil for all.
	VehicleTypes []string

	Extra []Field // the user's own columns, such as an address
}

// Field is text that is carried through to a plan's sheets. It changes no result.
type Field struct {
	Name string // of the column
	Text string // in this row of it
}

// Place is a point on a plane whose unit of length is one unit of travel time.
type Place struct {
	X float64 `json:"x"` // to the east, in units of travel time
	Y float64 `json:"y"` // to the north, in units of travel time
}

// LatLon is a point on the Earth, in degrees north and east.
type LatLon struct {
	Lat float64 `json:"lat"` // latitude in degrees; south is negative
	Lon float64 `json:"lon"` // longitude in degrees; west is negative
}

// Emissions are the kg of CO₂ that a vehicle emits in a km. Between empty and
// full they rise in proportion to the pallets on board.
type Emissions struct {
	Empty float64 `json:"empty"` // kg of CO₂ in a km, with no pallet on board
	Full  float64 `json:"full"`  // kg of CO₂ in a km, with the vehicle full
}

// String describes the instance on one line, with its warnings.
func (in *Instance) String() string {
	name := cmp.Or(in.Name, "instance")
	if source := SourceOf(in); source != "" {
		name += " (" + source + ")"
	}
	line := fmt.Sprintf("%s: %d customers, %d pallets, vehicles of %s; %d loads, %d products; %d inbound and %d outbound docks",
		name, len(in.Customers), in.Pallets(), in.capacities(), len(in.Loads), len(in.Products), in.InboundDocks, in.OutboundDocks)
	for _, warning := range in.Warnings {
		line += "; warning: " + warning
	}
	return line
}

// capacities lists what the vehicles hold, such as "22 (heavy), 8 (van)".
func (in *Instance) capacities() string {
	if len(in.Fleet) == 0 {
		return strconv.Itoa(in.Capacity)
	}
	var types []string
	for _, t := range in.Fleet {
		types = append(types, fmt.Sprintf("%d (%s)", t.Capacity, t.Name))
	}
	return strings.Join(types, ", ")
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
	out.Scenario = cloneChanges(in.Scenario)
	out.Place, out.LatLon, out.Emissions = clonePointer(in.Place), clonePointer(in.LatLon), clonePointer(in.Emissions)
	out.Products, out.Warnings = slices.Clone(in.Products), slices.Clone(in.Warnings)
	out.Fleet, out.Loads = CloneFleet(in.Fleet), slices.Clone(in.Loads)
	for l := range out.Loads {
		out.Loads[l].Units, out.Loads[l].Extra = slices.Clone(in.Loads[l].Units), slices.Clone(in.Loads[l].Extra)
	}
	out.Customers = slices.Clone(in.Customers)
	for i := range out.Customers {
		c := &out.Customers[i]
		c.Units, c.Extra, c.VehicleTypes = slices.Clone(c.Units), slices.Clone(c.Extra), slices.Clone(c.VehicleTypes)
		c.Place, c.LatLon = clonePointer(c.Place), clonePointer(c.LatLon)
		c.EarlinessCost, c.LatenessCost = clonePointer(c.EarlinessCost), clonePointer(c.LatenessCost)
	}
	out.TravelTimes = cloneMatrix(in.TravelTimes)
	out.Distances = cloneMatrix(in.Distances)
	out.TravelCosts = cloneMatrix(in.TravelCosts)
	out.TransferTimes = slices.Clone(in.TransferTimes)
	for p := range out.TransferTimes {
		out.TransferTimes[p] = cloneMatrix(in.TransferTimes[p])
	}
	return &out
}

func clonePointer[T any](p *T) *T {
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
