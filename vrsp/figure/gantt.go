package figure

import (
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var (
	unloadingMark  = mark{fill: sky, edge: navy}
	loadingMark    = mark{fill: navy, edge: white}
	changeoverMark = mark{fill: silver}
	windowMark     = mark{fill: sand, edge: amber}
	serviceMark    = mark{fill: ink}
	drivingLine    = stroke(blue, 0.8)
	lateLine       = stroke(rust, 2.2)
	earlyLine      = stroke(rgb(0x2fbf96), 2.2, 1.2, 0.8)
	horizonLine    = stroke(grey, 0.7, 3, 2)
)

// Gantt draws a plan over time, a panel for each: the loads at the inbound docks,
// the vehicles at the outbound docks, and the routes, with a lane for each
// delivery that shows its window and by how much it is missed.
func Gantt(points ...*vrsp.Point) *Figure {
	var charts []ganttChart
	end := 0.0
	f := ofPlans(points, 230, func(p *vrsp.Point, title string) panel {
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
	f.Width = Page
	return f.key(docks, "Unloading a load", unloadingMark).key(docks, "Loading a vehicle", loadingMark).key(docks, "Changeover", changeoverMark).
		key(true, "On the road", mark{line: drivingLine}).key(true, "Window", windowMark).key(true, "Service", serviceMark).
		key(some(func(c ganttChart) bool { return c.Frame().Col("lateness").Max() > 0 }), "Late", mark{line: lateLine}).
		key(some(func(c ganttChart) bool { return c.Frame().Col("earliness").Max() > 0 }), "Early", mark{line: earlyLine}).
		key(some(ganttChart.showsHorizon), "Horizon", mark{line: horizonLine})
}

// ganttChart is a plan with, by vehicle, when it starts loading and is back.
type ganttChart struct {
	*vrsp.Point
	loading, back []float64
}

func newGanttChart(p *vrsp.Point) ganttChart {
	routes := p.RouteFrame()
	return ganttChart{p, routes.Col("loading").Float(), routes.Col("return").Float()}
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

func (c ganttChart) panel(title string) panel {
	strips := panel{c.routes()}
	if !c.Instance.RoutingOnly {
		strips = panel{c.inbound(), c.outbound(), c.routes()}
	}
	ticks, label := roundTicks{}, "Time"
	if c.Instance.Clock {
		ticks.opening, label = &c.Instance.Opening, "Time of day"
	}
	for _, s := range strips {
		cover(&s.X, 0, 0.03, 0, c.end())
		s.X.Tick.Marker = ticks
		downwards(&s.Y)
	}
	strips[0].Title.Text, strips[len(strips)-1].X.Label.Text = title, label
	return strips
}

// dockStrip has a lane for each dock, but leaves out the unused end of a long row.
func dockStrip(label string, docks, lastUsed int, draw layer) strip {
	names := make([]string, min(docks, max(lastUsed, 8)))
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	p := newPlot("", "", label)
	lanes(&p.Y, names)
	p.Add(draw)
	return strip{Plot: p, height: vg.Length(min(240, max(42, 12*len(names))))}
}

func (c ganttChart) inbound() strip {
	in, lastUsed := c.Instance, 0
	for _, u := range c.Plan.Inbound {
		lastUsed = max(lastUsed, u.Dock)
	}
	return dockStrip("In dock", in.InboundDocks, lastUsed, func(p *pen) {
		for _, u := range c.Plan.Inbound {
			lane := float64(u.Dock - 1)
			p.labelledBox(unloadingMark, u.End-in.Loads[u.Load-1].Unloading, lane-0.36, u.End, lane+0.36, in.LoadName(u.Load))
		}
	})
}

func (c ganttChart) outbound() strip {
	routes, lastUsed := c.Plan.Routes, 0
	for _, route := range routes {
		lastUsed = max(lastUsed, route.Dock)
	}
	return dockStrip("Out dock", c.Instance.OutboundDocks, lastUsed, func(p *pen) {
		for r, route := range routes {
			lane := float64(route.Dock - 1)
			p.labelledBox(loadingMark, c.loading[r], lane-0.38, route.Departure, lane+0.38, strconv.Itoa(r+1))
			if slices.ContainsFunc(routes[r+1:], func(next vrsp.Route) bool { return next.Dock == route.Dock }) {
				p.box(changeoverMark, route.Departure, lane-0.36, route.Departure+c.Instance.Changeover, lane+0.36)
			}
		}
	})
}

func (c ganttChart) routes() strip {
	p, stops := newPlot("", "", "Vehicle"), len(c.Instance.Customers)
	var ticks namedTicks
	firstLanes, lane := make([]float64, len(c.Plan.Routes)), 0.0
	for r, route := range c.Plan.Routes {
		ticks = append(ticks, plot.Tick{Value: lane + float64(len(route.Stops)-1)/2, Label: strconv.Itoa(r + 1)})
		firstLanes[r], lane = lane, lane+float64(len(route.Stops))
	}
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = -0.5, float64(stops)-0.5, ticks
	p.Add(layer(func(pen *pen) {
		for r, route := range c.Plan.Routes {
			if top := firstLanes[r] - 0.5; r%2 == 0 {
				pen.box(mark{fill: rgb(0xf4f4f4)}, pen.plot.X.Min, top, pen.plot.X.Max, top+float64(len(route.Stops)))
			}
			c.drawRoute(pen, r, firstLanes[r])
		}
		if c.showsHorizon() {
			pen.upright(horizonLine, c.Instance.Settings.Horizon)
		}
	}))
	return strip{Plot: p, height: vg.Length(min(500, max(40, 10*stops)))}
}

// drawRoute goes down one lane for each delivery.
func (c ganttChart) drawRoute(p *pen, r int, firstLane float64) {
	route, in := c.Plan.Routes[r], c.Instance
	path := []xy{{route.Departure, firstLane}}
	for i, stop := range route.Stops {
		customer, lane := in.Customers[stop.Customer-1], firstLane+float64(i)
		p.box(windowMark, customer.Earliest, lane-0.36, min(customer.Latest, 2*p.plot.X.Max), lane+0.36)
		path = append(path, xy{stop.Arrival, lane}, xy{stop.Arrival + customer.Service, lane})
	}
	p.line(drivingLine, append(path, xy{c.back[r], path[len(path)-1].y})...)
	for i, stop := range route.Stops {
		customer, lane := in.Customers[stop.Customer-1], firstLane+float64(i)
		if stop.Arrival > customer.Latest {
			p.line(lateLine, xy{customer.Latest, lane}, xy{stop.Arrival, lane})
		}
		// A service that takes no time still has to show.
		least := (p.plot.X.Max - p.plot.X.Min) / float64(p.Size().X)
		p.box(serviceMark, stop.Arrival, lane-0.24, stop.Arrival+max(least, customer.Service), lane+0.24)
		if stop.Arrival < customer.Earliest {
			p.line(earlyLine, xy{stop.Arrival, lane}, xy{customer.Earliest, lane})
		}
		nameLane(p, lane, min(path[2*i].x, customer.Latest), max(path[2*i+2].x, c.back[r]), customer.Name, stop.Customer)
	}
}

// nameLane writes a lane's customer at an end that its route leaves clear.
func nameLane(p *pen, lane, from, to float64, name string, number int) {
	if p.at(0, 0).Y-p.at(0, 1).Y < noteText.Size {
		return
	}
	if name == "" {
		name = "customer " + strconv.Itoa(number)
	}
	start, end := p.at(p.plot.X.Min, lane), p.at(p.plot.X.Max, lane)
	before, after := p.at(from, lane).X-start.X-6, end.X-p.at(to, lane).X-6
	room := max(before, after)
	if room < min(24, noteText.width(name)) {
		return
	}
	if before >= min(room, noteText.width(name)) {
		p.label(noteText, start, noteText.shorten(name, before), toRight)
	} else {
		p.label(noteText, end, noteText.shorten(name, after), toLeft)
	}
}
