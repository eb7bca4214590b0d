package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// column is a set of customers that fits one type of vehicle, with its routes and what
// it asks of the docks.
type column struct {
	customers uint64 // bits by pool.order
	route.Fill
	*vehicleType
	paths []route.Path // the visiting orders that are best for some departure
	given []int        // the stops, if they are given; it then has only that path
	due   float64      // the latest departure of any of them

	loading float64 // time at the dock, without the changeover
	// transfer is the time to move its goods that come on one load, by load, inbound
	// dock and outbound dock; -Inf for a load that has none of them. See pool.way.
	transfer []float64
	soonest  []float64 // by outbound dock: it is not ready earlier in any plan

	splitOrder

	cells int       // of the grid, that its loading and changeover cover
	table int       // which slot table serves so many cells
	costs []float64 // by grid line: at most the cost if loading starts there; see tabulate
}

// leader returns the bit of its customer with the largest order, who need not be its first stop.
func (c *column) leader() int { return bits.TrailingZeros64(c.customers) }

// cost returns the least cost of travel and windows for a departure.
func (c *column) cost(departure float64) float64 {
	least := math.Inf(1)
	for i := range c.paths {
		if path := &c.paths[i]; departure <= path.Last {
			least = smaller(least, path.Cost(departure))
		}
	}
	return least
}

// bestPath returns the visiting order that achieves cost.
func (c *column) bestPath(departure float64) *route.Path {
	least := c.cost(departure)
	return &c.paths[slices.IndexFunc(c.paths, func(p route.Path) bool { return p.Allows(departure) && p.Cost(departure) == least })]
}

// stops returns the customers of one of its paths, in order.
func (c *column) stops(path *route.Path) []int {
	if c.given != nil {
		return c.given
	}
	return c.routes.Stops(path)
}

// join returns the column of the customers of two, without its routes and times.
func join(a, b *column) *column {
	c := &column{customers: a.customers | b.customers, Fill: a.Plus(b.Fill), vehicleType: a.vehicleType, transfer: slices.Clone(a.transfer)}
	for i, units := range b.split {
		c.split = append(c.split, a.split[i]+units)
	}
	for i, t := range b.transfer {
		if t >= 0 {
			c.transfer[i] = max(c.transfer[i], 0) + t
		}
	}
	return c
}
