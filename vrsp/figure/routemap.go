package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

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
// axes say so. In a mixed fleet, a customer's marker tells the type that serves it.
func Routes(points ...*vrsp.Point) *Figure {
	planned := slices.ContainsFunc(points, hasRoutes)
	var types vehicleKinds
	for _, p := range points {
		if hasRoutes(p) {
			types.add(p.Instance.Fleet...)
		}
	}
	f := ofPlans(points, 200, func(p *vrsp.Point, title phrase) panel { return routesPanel(p, title, types) }).
		key(planned, say("Cross-dock"), dockMark).
		key(slices.ContainsFunc(points, func(p *vrsp.Point) bool { return hasRoutes(p) && len(p.Instance.Fleet) == 0 }), say("Customer"), customerMark)
	for i, kind := range types {
		f.key(true, say("Customer served by {1}", kind.label()), servedMark(i))
	}
	f.key(planned, say("Route (each has its own line)"), mark{line: stroke(navy, 1)}).key(planned, say("Way back"), mark{line: wayBack(navy)}).explainNumbers(points)
	if slices.ContainsFunc(points, func(p *vrsp.Point) bool { return hasRoutes(p) && coordinates(p.Instance) == nil }) {
		f.explain(say("Not a true map: places are scaled from the travel times."))
	}
	if slices.ContainsFunc(points, crowded) {
		f.Width, f.minWidth = Page, Page
	}
	return f
}

// servedMark is a customer of one of a figure's vehicle types. Squares are cross-docks.
func servedMark(kind int) mark {
	shapes := []shape{triangle, diamond, wedge, star, cross, plus}
	m := customerMark
	m.shape = shapes[kind%len(shapes)]
	if (kind+kind/len(shapes))%2 == 1 {
		m.fill = grey
	}
	return m
}

func wayBack(c color.Color) draw.LineStyle { return stroke(c, 0.4, 2, 2) }

// crowded reports whether a map needs the whole page.
func crowded(p *vrsp.Point) bool { return hasRoutes(p) && len(p.Instance.Customers) > 40 }

func routesPanel(point *vrsp.Point, title phrase, types vehicleKinds) panel {
	in := point.Instance
	places, p := coordinates(in), newPlot(title, say("x (units of travel time)"), say("y (units of travel time)"))
	switch {
	case places == nil:
		places, p.xLabel, p.yLabel = scaled(model.TravelTimes(in)), say("x (scaled from travel times)"), say("y (scaled from travel times)")
	case in.LatLon != nil:
		p.xLabel, p.yLabel = say("East of the cross-dock (km)"), say("North of the cross-dock (km)")
	case in.TravelTimes != nil || in.Speed > 0:
		p.xLabel, p.yLabel = say("x (coordinates)"), say("y (coordinates)")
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
		for _, route := range point.Plan.Routes {
			m := customerMark
			if len(in.Fleet) > 0 {
				m = servedMark(types.index(model.TypeOf(in, route)))
			}
			for _, stop := range route.Stops {
				pen.marker(m, places[stop.Customer].x, places[stop.Customer].y)
			}
		}
		pen.marker(dockMark, places[0].x, places[0].y)
		for i, place := range places[1:] {
			// Routes come from the middle, so the far side is the likeliest to be clear.
			outwards := side{vg.Length(math.Copysign(1, place.x-places[0].x)), vg.Length(math.Copysign(1, place.y-places[0].y))}
			pen.labelAny(pen.note.in(ink), pen.at(place.x, place.y), nameOrNumber(in.Customers[i].Name, i+1), append([]side{outwards}, anySide...)...)
		}
	}))
	height := vg.Length(195)
	if crowded(point) {
		height *= 2
	}
	p.square = true
	return panel{p.high(height)}
}

func drawRoute(p *pen, route vrsp.Route, places []xy, m mark) {
	from := places[0]
	m.line.Width = 1
	for _, stop := range route.Stops {
		to := places[stop.Customer]
		p.line(p.lineOf(m), from, to)
		p.arrowhead(m.fill, p.at(from.x, from.y), p.at(to.x, to.y), 0.65)
		from = to
	}
	p.line(wayBack(m.fill), from, places[0])
}
