package vrsp

import "github.com/crossdock/crossdock/vrsp/internal/model"

type (
	// Instance is one day at a cross-dock: docks, loads, customers, travel
	// times and settings. Read one, generate one, or fill one in and call its
	// Validate method. docs/model.md lists its fields.
	Instance = model.Instance
	// Product is one kind of goods: Name and Volume.
	Product = model.Product
	// Load is one inbound vehicle: Name, Arrival, Unloading time and Units by
	// product.
	Load = model.Load
	// Customer is one delivery: Name, Place or LatLon, Pallets, Weight, Units by
	// product, Service time, and the window from Earliest to Latest, which may be
	// Hard or have its own EarlinessCost and LatenessCost.
	Customer = model.Customer
	// Place is a point X, Y whose unit of length is one unit of travel time.
	Place = model.Place
	// LatLon is a point Lat, Lon on the Earth, in degrees north and east.
	LatLon = model.LatLon
	// Emissions are the kg of CO₂ that a vehicle emits in a km, Empty and Full.
	Emissions = model.Emissions
	// Field is one of the user's own columns for a customer or a load: its Name
	// and its Text.
	Field = model.Field
	// Settings holds the horizon, the costs and the transfer rule.
	Settings = model.Settings
	// DockDistance says how the transfer rule measures the way between docks.
	DockDistance = model.DockDistance
)

// The ways from inbound dock f to outbound dock h.
const (
	Absolute = model.Absolute // 10 + 2·|f − h|
	Signed   = model.Signed   // 10 + 2·(f − h)
)

// Set is a list of instances that are studied together.
type Set []*Instance

// ErrInput is matched, with errors.Is, by every error that a bad file, instance
// or option causes.
var ErrInput = model.ErrInput

// DefaultSettings returns costs of 1, no horizon, and a transfer rate of 0.4
// for each pallet of 1.2 m³ over the absolute dock distance.
func DefaultSettings() Settings { return model.DefaultSettings() }
