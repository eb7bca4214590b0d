package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var (
	dockMark     = mark{shape: square, fill: ink, edge: white, radius: 3.6}
	customerMark = mark{shape: circle, fill: white, edge: ink, radius: 2}
)

// Routes draws a map of the routes, a panel for each plan. Places in degrees
// are drawn in km from the cross-dock, with north up. An instance without
// coordinates is laid out from its travel times by classical scaling, and its
// axes say so.
func Routes(points ...*vrsp.Point) *Figure {
	planned := slices.ContainsFunc(points, hasRoutes)
	f := ofPlans(points, 200, routesPanel).key(planned, "Cross-dock", dockMark).key(planned, "Customer", customerMark).
		key(planned, "Route", mark{line: stroke(navy, 1)}).key(planned, "Way back", mark{line: stroke(navy, 0.6, 2, 2)})
	if slices.ContainsFunc(points, func(p *vrsp.Point) bool { return hasRoutes(p) && coordinates(p.Instance) == nil }) {
		f.explain("Not a true map: places are scaled from the travel times.")
	}
	if slices.ContainsFunc(points, crowded) {
		f.Width, f.minWidth = Page, Page
	}
	return f
}

// crowded reports whether a map needs the whole page.
func crowded(p *vrsp.Point) bool { return hasRoutes(p) && len(p.Instance.Customers) > 40 }

func routesPanel(point *vrsp.Point, title string) panel {
	in := point.Instance
	places, p := coordinates(in), newPlot(title, "x (units of travel time)", "y (units of travel time)")
	switch {
	case places == nil:
		places, p.X.Label.Text, p.Y.Label.Text = scaled(model.TravelTimes(in)), "x (scaled from travel times)", "y (scaled from travel times)"
	case in.LatLon != nil:
		p.X.Label.Text, p.Y.Label.Text = "East of the cross-dock (km)", "North of the cross-dock (km)"
	case in.TravelTimes != nil || in.Speed > 0:
		p.X.Label.Text, p.Y.Label.Text = "x (coordinates)", "y (coordinates)"
	}
	var xs, ys []float64
	for _, place := range places {
		xs, ys = append(xs, place.x), append(ys, place.y)
	}
	cover(&p.X, 0.1, 0.1, xs...)
	cover(&p.Y, 0.08, 0.08, ys...)
	p.Add(layer(func(pen *pen) {
		for r, route := range point.Plan.Routes {
			drawRoute(pen, route, places, seriesMark(r))
		}
		for _, place := range places[1:] {
			pen.marker(customerMark, place.x, place.y)
		}
		pen.marker(dockMark, places[0].x, places[0].y)
		for i, place := range places[1:] {
			// Routes come from the middle, so the far side is the likeliest to be clear.
			outwards := side{vg.Length(math.Copysign(1, place.x-places[0].x)), vg.Length(math.Copysign(1, place.y-places[0].y))}
			pen.label(noteText.in(ink), pen.at(place.x, place.y), noteText.shorten(in.CustomerName(i+1), 60), append([]side{outwards}, anySide...)...)
		}
	}))
	height := vg.Length(195)
	if crowded(point) {
		height *= 2
	}
	return panel{{Plot: p, height: height, square: true}}
}

func drawRoute(p *pen, route vrsp.Route, places []xy, m mark) {
	from := places[0]
	for _, stop := range route.Stops {
		to := places[stop.Customer]
		p.trace(stroke(m.fill, 1), from, to)
		p.arrowhead(m.fill, p.at(from.x, from.y), p.at(to.x, to.y), 0.65)
		from = to
	}
	p.trace(stroke(m.fill, 0.6, 2, 2), from, places[0])
}
