package figure

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var (
	orderMark = mark{fill: sky, edge: navy}
	emptyMark = mark{fill: mist, edge: silver}
)

// Occupancy draws how full each vehicle is, order by order, a panel for each plan.
func Occupancy(points ...*vrsp.Point) *Figure {
	planned := slices.ContainsFunc(points, hasRoutes)
	return ofPlans(points, 200, occupancyPanel).key(planned, "A customer's order", orderMark).key(planned, "Idle room", emptyMark)
}

func occupancyPanel(point *vrsp.Point, title string) panel {
	in, routes := point.Instance, point.Plan.Routes
	p := newPlot(title, fmt.Sprintf("Pallets (%.1f%% of the fleet's room in use)", point.Occupancy), "Vehicle")
	vehicles := make([]string, len(routes))
	for r := range vehicles {
		vehicles[r] = strconv.Itoa(r + 1)
	}
	lanes(&p.Y, vehicles)
	downwards(&p.Y)
	capacity := float64(in.Capacity)
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, 1.14*capacity, namedTicks(roundTicks{whole: true}.about(8, 0, capacity))
	p.Add(layer(func(pen *pen) {
		for r, route := range routes {
			y, loaded := float64(r), 0.0
			pen.box(emptyMark, 0, y-0.38, capacity, y+0.38)
			for _, stop := range route.Stops {
				pallets := float64(in.Customers[stop.Customer-1].Pallets)
				pen.labelledBox(orderMark, loaded, y-0.38, loaded+pallets, y+0.38, in.CustomerName(stop.Customer))
				loaded += pallets
			}
			pen.label(noteText.in(ink), pen.at(capacity, y), fmt.Sprintf("%.0f%%", 100*loaded/capacity), toRight)
		}
	}))
	return panel{{Plot: p, height: vg.Length(min(600, max(36, 12*len(routes))))}}
}
