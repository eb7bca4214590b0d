package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
)

var (
	windowMark     = mark{fill: sand, edge: amber}
	hardWindowMark = mark{fill: amber, edge: ink, hatch: rising}
	waitingLine    = stroke(plum, 0.9, 1, 1.2)
	serviceMark    = mark{fill: ink}
	drivingLine    = stroke(blue, 0.8)
	lateLine       = stroke(rust, 2.2)
	earlyLine      = stroke(mint, 2.2, 1.2, 0.8)
	horizonLine    = stroke(grey, 0.7, 3, 2)
)

// Gantt draws a plan over time, a panel for each: the loads at the inbound docks,
// the vehicles at the outbound docks, and the routes, with a lane for each
// delivery that shows its window and by how much it is missed. Where loads have
// arrival times, each has a lane that shows how long it waits for its dock. In a
// mixed fleet, each vehicle's number comes with its type.
func Gantt(points ...*vrsp.Point) *Figure {
	var charts []ganttChart
	end := 0.0
	f := ofPlans(points, 230, func(p *vrsp.Point, title phrase) panel {
		c := newGanttChart(p)
		charts, end = append(charts, c), max(end, c.end())
		return c.panel(title)
	})
	if f.err != nil || len(charts) == 0 {
		return f
	}
	// Plans of one day share a time axis, so that they can be compared.
	if !slices.ContainsFunc(charts, func(c ganttChart) bool { return c.Instance != charts[0].Instance }) && len(charts) == len(points) {
		for _, p := range f.Plots() {
			cover(&p.X, 0, 0.03, 0, end)
		}
	}
	some := func(test func(ganttChart) bool) bool { return slices.ContainsFunc(charts, test) }
	docks := some(func(c ganttChart) bool { return !c.Instance.RoutingOnly })
	deliveries := func(column string) bool {
		return some(func(c ganttChart) bool { return c.deliveries.Col(column).Max() > 0 })
	}
	f.Width = Page
	return f.key(some(ganttChart.hasArrivals), say("Arrival, and wait for a dock"), queueMark).
		key(docks, say("Unloading a load"), unloadingMark).key(docks, say("Loading a vehicle"), loadingMark).key(docks, say("Changeover"), changeoverMark).
		key(true, say("On the road"), mark{line: drivingLine}).key(deliveries("wait"), say("Waiting"), mark{line: waitingLine}).
		key(true, say("Window"), windowMark).key(some(ganttChart.hasHardWindows), say("Hard window"), hardWindowMark).key(true, say("Service"), serviceMark).
		key(deliveries("lateness"), say("Late"), mark{line: lateLine}).
		key(deliveries("earliness"), say("Early"), mark{line: earlyLine}).
		key(some(ganttChart.showsHorizon), say("Horizon"), mark{line: horizonLine}).explainNumbers(points)
}

// ganttChart is a plan with, by vehicle, when it starts loading and is back.
type ganttChart struct {
	*vrsp.Point
	loading, back []float64
	deliveries    *frame.Frame
	reached       []float64 // by delivery
}

func newGanttChart(p *vrsp.Point) ganttChart {
	routes, deliveries := p.RouteFrame(), p.Frame()
	return ganttChart{p, routes.Col("loading").Float(), routes.Col("return").Float(), deliveries, deliveries.Col("reached").Float()}
}

func (c ganttChart) hasHardWindows() bool {
	return slices.ContainsFunc(c.Instance.Customers, func(c vrsp.Customer) bool { return c.Hard })
}

// showsHorizon is false for one so far off that it would squeeze the plan.
func (c ganttChart) showsHorizon() bool { return c.Instance.Settings.Horizon <= 1.5*slices.Max(c.back) }

func (c ganttChart) end() float64 {
	end := slices.Max(c.back)
	for _, u := range c.Plan.Inbound {
		end = max(end, u.End)
	}
	if c.showsHorizon() {
		return max(end, c.Instance.Settings.Horizon)
	}
	return end
}

func (c ganttChart) panel(title phrase) panel {
	strips := panel{c.routes()}
	if !c.Instance.RoutingOnly {
		strips = panel{c.inbound(), c.outbound(), c.routes()}
	}
	ticks, label := roundTicks{}, say("Time")
	if c.Instance.Clock {
		ticks.opening, label = &c.Instance.Opening, say("Time of day")
	}
	for _, s := range strips {
		cover(&s.X, 0, 0.03, 0, c.end())
		s.X.Tick.Marker = ticks
		downwards(&s.Y)
	}
	strips[0].title, strips[len(strips)-1].xLabel = title, label
	return strips
}

// groupLanes makes a y axis of lanes at 0, 1, 2 and so on, in named groups of
// which every second is shaded.
func groupLanes(p strip, names []phrase, sizes []float64) {
	var ticks laneTicks
	top := -0.5
	for i, size := range sizes {
		ticks = append(ticks, lane{top + size/2, names[i]})
		if from := top; i%2 == 0 {
			p.Add(layer(func(pen *pen) { pen.box(mark{fill: haze}, pen.plot.X.Min, from, pen.plot.X.Max, from+size) }))
		}
		top += size
	}
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = -0.5, top, ticks
}

func (c ganttChart) routes() strip {
	p := newPlot(nil, nil, say("Vehicle"))
	var names []phrase
	var stops []float64
	for r, route := range c.Plan.Routes {
		names, stops = append(names, vehicleName(c.Point, r)), append(stops, float64(len(route.Stops)))
	}
	groupLanes(p, names, stops)
	p.Add(layer(func(pen *pen) {
		lane := 0
		for r, route := range c.Plan.Routes {
			c.drawRoute(pen, r, lane)
			lane += len(route.Stops)
		}
		if c.showsHorizon() {
			pen.upright(horizonLine, c.Instance.Settings.Horizon)
		}
	}))
	return p.high(vg.Length(min(500, max(40, 10*c.deliveries.Nrow()))))
}

// drawRoute goes down one lane for each delivery.
func (c ganttChart) drawRoute(p *pen, r, firstLane int) {
	route, in, reached := c.Plan.Routes[r], c.Instance, c.reached[firstLane:]
	for i, stop := range route.Stops {
		customer, lane, m := in.Customers[stop.Customer-1], float64(firstLane+i), windowMark
		if customer.Hard {
			m = hardWindowMark
		}
		p.box(m, customer.Earliest, lane-0.36, min(customer.Latest, 2*p.plot.X.Max), lane+0.36)
	}
	from := xy{route.Departure, float64(firstLane)}
	for i, stop := range route.Stops {
		customer, lane := in.Customers[stop.Customer-1], float64(firstLane+i)
		p.line(drivingLine, from, xy{reached[i], lane})
		p.line(waitingLine, xy{reached[i], lane}, xy{stop.Arrival, lane})
		if stop.Arrival > customer.Latest {
			p.line(lateLine, xy{customer.Latest, lane}, xy{stop.Arrival, lane})
		}
		// A service that takes no time still has to show.
		least := (p.plot.X.Max - p.plot.X.Min) / float64(p.Size().X)
		p.box(serviceMark, stop.Arrival, lane-0.24, stop.Arrival+max(least, customer.Service), lane+0.24)
		if stop.Arrival < customer.Earliest {
			p.line(earlyLine, xy{stop.Arrival, lane}, xy{customer.Earliest, lane})
		}
		nameLane(p, lane, min(from.x, customer.Latest), c.back[r], customer.Name, stop.Customer)
		from = xy{stop.Arrival + customer.Service, lane}
	}
	p.line(drivingLine, from, xy{c.back[r], from.y})
}

// nameLane writes a lane's customer at an end that its route leaves clear.
func nameLane(p *pen, lane, from, to float64, name string, number int) {
	if p.at(0, 0).Y-p.at(0, 1).Y < p.note.Size {
		return
	}
	texts := nameOrNumber(name, number)
	if name == "" {
		texts = slices.Insert(texts, 0, say("customer {1}", whole(number)))
	}
	start, end := p.at(p.plot.X.Min, lane), p.at(p.plot.X.Max, lane)
	for _, text := range texts {
		switch width := p.note.width(p.text(text)) + 6; {
		case width <= p.at(from, lane).X-start.X:
			p.label(p.note, start, text, toRight)
			return
		case width <= end.X-p.at(to, lane).X:
			p.label(p.note, end, text, toLeft)
			return
		}
	}
}
