package vrsp

import "github.com/crossdock/crossdock/vrsp/internal/generate"

// The comments of the aliases are written by go generate, from the internal types.

// Recipe says what to generate. A field left at zero takes its default, and the
// zero Recipe gives an instance of the paper's size.
//
// Fields:
//
//	Name string
//	    of the instance; default: made from the sizes and the seed
//	Seed uint64
//	    the same recipe gives the same instance on every machine
//	Customers int
//	    how many; default: 15, or all of a Layout's
//	Loads int
//	    how many; default: a third of the customers
//	Products int
//	    how many; default: twice the loads
//	InboundDocks int
//	    how many; default: two fifths of the loads, and at least 3
//	OutboundDocks int
//	    how many; default: two fifths of the loads, and at least 3
//	Capacity int
//	    pallets in a vehicle; default: 16
//	MinPallets int
//	    fewest in an order; default: a quarter of MaxPallets
//	MaxPallets int
//	    most in an order; default: the capacity
//	ProductShare float64
//	    ProductShare is the largest share of the products that one customer
//	    orders: 0.2, 0.4 and 1 in the paper's groups A, B and C. Default: 0.4, or
//	    as much more as it takes for every product to be ordered.
//	SplitShare float64
//	    SplitShare is the share of the products that come on two or three loads.
//	Layout *Instance
//	    Layout gives the places, the windows and the horizon, from its first
//	    customers. Default: random places on a square of 70 × 70.
//	WindowWidth float64
//	    WindowWidth is the time for which a window is open. Default: 10. Not with
//	    a Layout.
//	WindowShare float64
//	    WindowShare is the share of the customers that have such a window; the
//	    others' is the whole day. Default: 1. Not with a Layout.
//	NoHorizon bool
//	    NoHorizon lets vehicles return at any time.
//	Day Day
//	    Day makes a day at a grocery cross-dock, and not an instance like the
//	    paper's. Its defaults are 40 customers with 2 to 8 pallets, vehicles of 22,
//	    and a dock on each side for 3.5 loads. It takes no Loads, ProductShare,
//	    Layout or windows. Its SplitShare of the products fill trucks to the brim.
//	    A FleetDay takes no Capacity either, and orders of at most 14 pallets.
type Recipe = generate.Recipe

// Day is a kind of day at a grocery cross-dock, in minutes and whole pallets.
//
// Values:
//
//	PlainDay
//	    PlainDay keeps to the paper's rules: x and y, and all trucks there at 0.
//	RealDay
//	    RealDay has degrees, trucks that arrive, some hard windows, and CO₂ factors.
//	FleetDay
//	    FleetDay is a RealDay with three types of vehicle, and stores that take only the smaller two.
type Day = generate.Day

// The kinds of day. One seed gives all the same stores and the same goods.
const (
	PlainDay = generate.PlainDay // with only the paper's rules
	RealDay  = generate.RealDay  // with degrees, arrivals, hard windows and CO₂ factors
	FleetDay = generate.FleetDay // a real day with three types of vehicle
)

// Generate makes an instance like the paper's, or a Day. It always has a
// plan, and the same recipe always gives the same instance.
func Generate(recipe Recipe) (*Instance, error) { return generate.Instance(recipe) }
