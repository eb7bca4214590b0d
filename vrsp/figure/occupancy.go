package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var (
	orderMark = mark{fill: sky, edge: navy}
	emptyMark = mark{fill: mist, edge: silver}
)

// Occupancy draws how full each vehicle is, order by order, a panel for each plan.
// A bar is as long as its vehicle's capacity, and names its type.
func Occupancy(points ...*vrsp.Point) *Figure {
	planned := slices.ContainsFunc(points, hasRoutes)
	return ofPlans(points, 200, occupancyPanel).key(planned, say("A customer's order"), orderMark).key(planned, say("Idle capacity"), emptyMark).explainNumbers(points)
}

func occupancyPanel(point *vrsp.Point, title phrase) panel {
	in, routes := point.Instance, point.Plan.Routes
	p := newPlot(title, say("Pallets (the fleet's occupancy is {1})", numeral("%.1f%%", point.Occupancy)), say("Vehicle"))
	vehicles := make([]phrase, len(routes))
	for r := range vehicles {
		vehicles[r] = vehicleName(point, r)
	}
	lanes(&p.Y, vehicles)
	downwards(&p.Y)
	largest := float64(model.LargestCapacity(in))
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, 1.17*largest, namedTicks(roundTicks{whole: true}.about(8, 0, largest))
	p.Add(layer(func(pen *pen) {
		for r, route := range routes {
			y, loaded, capacity := float64(r), 0.0, float64(model.TypeOf(in, route).Capacity)
			pen.box(emptyMark, 0, y-0.38, capacity, y+0.38)
			for _, stop := range route.Stops {
				pallets := float64(in.Customers[stop.Customer-1].Pallets)
				pen.labelledBox(orderMark, loaded, y-0.38, loaded+pallets, y+0.38, nameOrNumber(in.Customers[stop.Customer-1].Name, stop.Customer)...)
				loaded += pallets
			}
			pen.label(pen.note.in(ink), pen.at(capacity, y), numeral("%.0f%%", 100*loaded/capacity), toRight)
		}
	}))
	return panel{p.high(vg.Length(min(600, max(36, 12*len(routes)))))}
}
