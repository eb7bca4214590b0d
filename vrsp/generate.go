package vrsp

import "github.com/crossdock/crossdock/vrsp/internal/generate"

// Recipe says what Generate makes. A field left at zero takes its default, and
// the zero Recipe gives an instance of the paper's size. The fields are Name and
// Seed; Customers, Loads, Products, InboundDocks and OutboundDocks; Capacity,
// MinPallets and MaxPallets; ProductShare and SplitShare; Layout, or else
// WindowWidth and WindowShare; and NoHorizon. docs/formats.md describes each.
type Recipe = generate.Recipe

// Generate makes an instance by the recipe of the paper's. It always has a
// plan, and the same recipe always gives the same instance.
func Generate(recipe Recipe) (*Instance, error) { return generate.Instance(recipe) }
