package vrsp

import "github.com/crossdock/crossdock/vrsp/internal/model"

// The comments of the aliases are written by go generate, from the internal types.

// Instance is one day at a cross-dock. All times are in one unit of the user's
// choice, which is minutes if there is a Speed, and count from the opening.
// Read one, generate one, or fill one in and call its Validate method.
//
// Fields:
//
//	Name string
//	    Name labels the instance in results, tables and figures.
//	Source string
//	    Source says where a set of instances comes from, such as "original" or
//	    "stand-in". Tables and figures show it. It is empty for a user's data.
//	    Those two labels hold only for the numbers that earned them: results,
//	    tables and files of an edited copy do not have them.
//	Layout, Group string
//	    Layout is shared by instances with the same customers, which statistics do not take
//	    for independent. Group names the variant of that layout. Left empty, each comes from
//	    a Name such as R101-B; any other name is a layout of its own, with no group.
//	Scenario *Changes
//	    Scenario records how the instance of a result differs from the one given; nil if not at all.
//	InboundDocks int
//	    docks at which loads are unloaded
//	OutboundDocks int
//	    docks at which vehicles are loaded
//	Capacity int
//	    pallets that one vehicle holds; 0 if there is a Fleet
//	LoadingTime float64
//	    time to load one pallet
//	Changeover float64
//	    time between two vehicles at an outbound dock
//	WeightCapacity float64
//	    WeightCapacity is the most that one vehicle's orders may weigh, in the
//	    unit of Customer.Weight; 0 for no limit.
//	Products []Product
//	    the kinds of goods; every Units follows their order
//	Loads []Load
//	    the inbound vehicles
//	Customers []Customer
//	    the deliveries, one to each customer
//	Fleet []VehicleType
//	    Fleet lists the types of vehicle where they are not all alike, or are limited in
//	    number, work or range. An instance has a Capacity or a Fleet, never both.
//	Place *Place
//	    Place locates the cross-dock. It may be nil if the travel times come from
//	    elsewhere.
//	LatLon *LatLon
//	    LatLon locates it in degrees instead. An instance has places of one kind.
//	TravelTimes [][]float64
//	    TravelTimes[i][j] is the time from i to j, where 0 is the cross-dock and
//	    customers count from 1. Nil means the distances over Speed or, with no
//	    Speed, the straight lines between places.
//	Distances [][]float64
//	    Distances has the shape of TravelTimes, in km. Nil means the great circles
//	    between places in degrees, times Detour.
//	Detour float64
//	    Detour is the length of a road over that of the great circle; 0 for 1.3.
//	Speed float64
//	    Speed, in km/h, turns distances into minutes of travel; 0 for none.
//	Emissions *Emissions
//	    Emissions lets results report CO₂, and Settings.CO2Cost price it; nil for none.
//	TravelCosts [][]float64
//	    TravelCosts has the shape of TravelTimes. Nil means the travel times.
//	    Settings.TravelCost multiplies either.
//	TransferTimes [][][]float64
//	    TransferTimes[p][f][h] is the time to move one unit of Products[p] from
//	    inbound dock f+1 to outbound dock h+1. Nil means the rule in Settings.
//	Settings Settings
//	    Settings holds the costs and the horizon. Left out, it is DefaultSettings.
//	RoutingOnly bool
//	    RoutingOnly makes this a plain routing problem: windows are hard, and
//	    there are no loads, products or dock times.
//	StatedVehicles int
//	    StatedVehicles is the number of vehicles that a Solomon or VRPLIB file
//	    states; 0 for none. It is no limit: a plan with more draws a warning.
//	Clock bool
//	    Clock says that times are minutes after midnight less Opening, so that
//	    plans can be written in clock times. It changes no result.
//	Opening float64
//	    Opening is the clock time of time 0, in minutes after midnight.
//	Warnings []string
//	    Warnings says what a reader found doubtful in the file, or did not use.
//
// Methods:
//
//	Clone() *Instance
//	    Clone returns a copy that shares no memory with the instance.
//	CustomerName(number int) string
//	    CustomerName returns the name of a customer, counted from 1, or else its number.
//	LoadName(number int) string
//	    LoadName returns the name of a load, counted from 1, or else its number.
//	Pallets() int
//	    Pallets returns the pallets of all orders together.
//	ProductName(number int) string
//	    ProductName returns the name of a product, counted from 1, or else its number.
//	String() string
//	    String describes the instance on one line, with its warnings.
//	Validate() error
//	    Validate returns nil for an instance that can be solved, or else an error
//	    that lists what is wrong with it.
type Instance = model.Instance

// Product is one kind of goods.
//
// Fields:
//
//	Name string
//	    labels it in plans; optional
//	Volume float64
//	    of one unit, in m³; only the transfer rule uses it
type Product = model.Product

// Load is one inbound vehicle.
//
// Fields:
//
//	Name string
//	    labels it in plans; optional
//	Unloading float64
//	    time that it takes at an inbound dock
//	Units []float64
//	    units that it carries, by product; what nobody orders stays on the floor
//	Arrival float64
//	    time before which it is not unloaded; one that came before time 0 is there at 0
//	Extra []Field
//	    the user's own columns
type Load = model.Load

// Customer is one delivery.
//
// Fields:
//
//	Name string
//	    labels it in plans; optional
//	Place *Place
//	    where it is; may be nil if the travel times come from elsewhere
//	Pallets int
//	    room that the order takes in a vehicle
//	Units []float64
//	    units that it orders, by product
//	Service float64
//	    time that the whole delivery takes
//	Earliest float64
//	    time at which the window for the arrival starts
//	Latest float64
//	    time at which that window ends; +Inf for none
//	LatLon *LatLon
//	    the place in degrees, instead of Place
//	Weight float64
//	    of the whole order, in the unit of Instance.WeightCapacity
//	Hard bool
//	    the delivery must start inside the window; waiting for it is free
//	EarlinessCost, LatenessCost *float64
//	    EarlinessCost and LatenessCost replace the prices in Settings for this
//	    customer, for each unit of time, unless they are nil. A hard window has no
//	    use for them.
//	VehicleTypes []string
//	    VehicleTypes names the types of the Fleet that may serve this customer; nil for all.
//	Extra []Field
//	    the user's own columns, such as an address
type Customer = model.Customer

// Place is a point on a plane whose unit of length is one unit of travel time.
//
// Fields:
//
//	X float64
//	    to the east, in units of travel time
//	Y float64
//	    to the north, in units of travel time
type Place = model.Place

// LatLon is a point on the Earth, in degrees north and east.
//
// Fields:
//
//	Lat float64
//	    latitude in degrees; south is negative
//	Lon float64
//	    longitude in degrees; west is negative
type LatLon = model.LatLon

// Emissions are the kg of CO₂ that a vehicle emits in a km. Between empty and
// full they rise in proportion to the pallets on board.
//
// Fields:
//
//	Empty float64
//	    kg of CO₂ in a km, with no pallet on board
//	Full float64
//	    kg of CO₂ in a km, with the vehicle full
type Emissions = model.Emissions

// VehicleType is one kind of vehicle in a mixed fleet. Each vehicle makes one trip.
//
// Fields:
//
//	Name string
//	    required, and unlike that of any other type
//	Capacity int
//	    pallets that it holds
//	Count *int
//	    how many there are; nil for no limit
//	FixedCost float64
//	    FixedCost is paid for each one that is used, on top of Settings.VehicleCost.
//	TravelFactor *float64
//	    TravelFactor multiplies its travel cost, but not its travel time; nil for 1.
//	WeightCapacity float64
//	    WeightCapacity is the most that its orders may weigh; 0 for that of the instance.
//	Emissions *Emissions
//	    Emissions are its CO₂ factors; nil for those of the instance. It is full when
//	    its own capacity is on board.
//	MaxWork float64
//	    MaxWork limits its driving plus its service times; 0 for no limit. Waiting does not count.
//	MaxDistance float64
//	    MaxDistance is its range, in km; 0 for no limit. Where the instance has no
//	    distances, travel time stands in.
type VehicleType = model.VehicleType

// Field is text that is carried through to a plan's sheets. It changes no result.
//
// Fields:
//
//	Name string
//	    of the column
//	Text string
//	    in this row of it
type Field = model.Field

// Settings are the parameters that neither the paper nor its instance files
// give. Start from DefaultSettings and change what differs.
//
// Fields:
//
//	Horizon float64
//	    Horizon is the time by which every vehicle is back; +Inf for none.
//	OperatingCost float64
//	    OperatingCost prices each unit of time until the last vehicle is loaded.
//	EarlinessCost float64
//	    EarlinessCost prices each unit of time by which an arrival is early.
//	LatenessCost float64
//	    LatenessCost prices each unit of time by which an arrival is late.
//	TravelCost float64
//	    TravelCost prices each unit of travel time, or of Instance.TravelCosts.
//	TransferRate float64
//	    TransferRate × a unit's volume in m³ × the dock distance is the time to move
//	    that unit, unless the instance has TransferTimes.
//	DockDistance DockDistance
//	    DockDistance is the distance in that rule.
//	VehicleCost float64
//	    VehicleCost is paid once for each vehicle that is used.
//	CO2Cost float64
//	    CO2Cost prices each kg of CO₂. It needs CO₂ factors for every vehicle type.
//
// Methods:
//
//	MarshalJSON() ([]byte, error)
//	    MarshalJSON writes no horizon as null.
//	String() string
//	    String lists the settings on one line.
//	UnmarshalJSON(data []byte) error
//	    UnmarshalJSON gives each missing key its default.
type Settings = model.Settings

// DockDistance says how the transfer rule measures the way between two docks.
//
// Values:
//
//	Absolute
//	    10 + 2·|f − h| from inbound dock f to outbound dock h
//	Signed
//	    10 + 2·(f − h) from inbound dock f to outbound dock h
type DockDistance = model.DockDistance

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
