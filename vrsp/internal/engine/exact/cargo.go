package exact

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// cargo is a set of customers that fits one vehicle.
type cargo struct {
	customers uint64 // bits by catalogue.order
	route.Fill
	loading float64 // time at the dock, without the changeover
	// transfer is the time to move its goods that come on one load, by needed load,
	// inbound dock and outbound dock; -Inf for a load that has none of them. One
	// more inbound dock stands for the quickest.
	transfer []float64
	soonest  []float64    // by outbound dock: it is not ready earlier in any plan
	due      float64      // the latest departure of any route
	orders   []route.Path // the orders that are best for some departure

	split    []float64 // its order, by split product
	tapped   uint32    // the loads that have any of that
	bundles  []bundle  // by group
	distinct []*bundle // those that differ

	cells  int       // cells of the grid that loading and changeover cover
	length int       // numbers the cargoes' different cells
	costs  []float64 // by grid line: at most the cost if loading starts there; see tabulate
}

// cost returns the least cost of travel and windows for a departure.
func (c *cargo) cost(departure float64) float64 {
	least := math.Inf(1)
	for i := range c.orders {
		if o := &c.orders[i]; departure <= o.Last {
			least = smaller(least, o.Cost(departure))
		}
	}
	return least
}

// best returns the visiting order that achieves cost.
func (c *cargo) best(departure float64) *route.Path {
	least := c.cost(departure)
	return &c.orders[slices.IndexFunc(c.orders, func(o route.Path) bool { return o.Allows(departure) && o.Cost(departure) == least })]
}
