// Package parts holds the pieces of an instance that several formats build, or
// refuse, alike.
package parts

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// RoutingSettings make distance the whole cost.
func RoutingSettings() model.Settings {
	s := model.DefaultSettings()
	s.OperatingCost = 0
	return s
}

// RoutingInstance starts the instance of a Solomon or VRPLIB file.
func RoutingInstance(path string) *model.Instance {
	return &model.Instance{Name: text.Stem(path), RoutingOnly: true, InboundDocks: 1, OutboundDocks: 1, Settings: RoutingSettings()}
}

// SetStatedVehicles takes the fleet that a routing file states. That changes no
// result, so a word that is no count draws only a warning.
func SetStatedVehicles(in *model.Instance, word string) {
	count, ok := text.Plain(word)
	if !ok || !(count >= 0 && count <= model.MaxCapacity) || count != math.Trunc(count) {
		in.Warnings = append(in.Warnings, "not used: the number of vehicles, as "+text.Quote(word)+" is no count")
		return
	}
	in.StatedVehicles = int(count)
}

// SetDepot takes the cross-dock's place and the horizon from a file's depot.
// It reports what the model cannot express at the place of that field.
func SetDepot(in *model.Instance, depot model.Customer, r *text.Report, at func(field string) string) {
	in.Place, in.Settings.Horizon = depot.Place, depot.Latest
	if depot.Pallets > 0 {
		r.Add(at("Customers.Pallets"), "the depot has a demand of %d: it must be 0", depot.Pallets)
	}
	if depot.Earliest > 0 {
		r.Add(at("Customers.Earliest"), "the depot opens at %v: times count from its opening, so that must be 0", depot.Earliest)
	}
	if depot.Service > 0 {
		r.Add(at("Customers.Service"), "the depot has a service time of %v: it must be 0", depot.Service)
	}
}

// PlacesOf lists the places of the cross-dock and the customers, or returns nil
// if one has none.
func PlacesOf(in *model.Instance) []model.Place {
	if in.Place == nil {
		return nil
	}
	places := []model.Place{*in.Place}
	for _, c := range in.Customers {
		if c.Place == nil {
			return nil
		}
		places = append(places, *c.Place)
	}
	return places
}

// NewMatrix returns zeros, in one block of memory.
func NewMatrix(rows, columns int) [][]float64 {
	flat, m := make([]float64, rows*columns), make([][]float64, rows)
	for i := range m {
		m[i] = flat[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return m
}

// DepotAndCustomers lists the nodes of a routing file.
func DepotAndCustomers(in *model.Instance) []model.Customer {
	return append([]model.Customer{{Place: in.Place, Latest: model.SettingsOf(in).Horizon}}, in.Customers...)
}

// SameMatrix compares to the last bit.
func SameMatrix(a, b [][]float64) bool {
	return slices.EqualFunc(a, b, slices.Equal)
}

// NoUnits returns a quantity of zero for each product.
func NoUnits(in *model.Instance) []float64 {
	if len(in.Products) == 0 {
		return nil
	}
	return make([]float64, len(in.Products))
}

// Newest is the latest version of JSON, of the tables and of a store's entries.
const Newest = 3

// FleetVersion is the first that holds a fleet, or a price on CO₂.
const FleetVersion = 3

// ScenarioVersion is the first that holds a layout or a group or, in a store, a scenario.
const ScenarioVersion = 3

// Version returns the oldest version that holds a valid instance, so that
// earlier releases read all that they can solve, and nothing else.
func Version(in *model.Instance) int {
	switch {
	case len(in.Fleet) > 0 || in.Settings.CO2Cost != 0:
		return FleetVersion
	case in.Layout != "" || in.Group != "":
		return ScenarioVersion
	case len(model.Extensions(in)) > 0:
		return 2
	}
	return 1
}
