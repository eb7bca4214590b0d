package vrsp

import "github.com/crossdock/crossdock/vrsp/internal/generate"

// Recipe says what Generate makes. A field left at zero takes its default, and
// the zero Recipe gives an instance of the paper's size. The fields are Name and
// Seed; Customers, Loads, Products, InboundDocks and OutboundDocks; Capacity,
// MinPallets and MaxPallets; ProductShare and SplitShare; Layout, or else
// WindowWidth and WindowShare; NoHorizon; and Day. docs/formats.md describes each.
type Recipe = generate.Recipe

// Day is a kind of day at a grocery cross-dock, for a Recipe.
type Day = generate.Day

// The kinds of day. One seed gives both the same stores and the same goods.
const (
	PlainDay = generate.PlainDay // with only the paper's rules
	RealDay  = generate.RealDay  // with degrees, arrivals, hard windows and CO₂ factors
)

// Generate makes an instance like the paper's, or a Day. It always has a
// plan, and the same recipe always gives the same instance.
func Generate(recipe Recipe) (*Instance, error) { return generate.Instance(recipe) }
