package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

var (
	unloadingMark  = mark{fill: sky, edge: navy}
	queueMark      = mark{line: stroke(plum, 1.6), shape: diamond, fill: plum, radius: 1.7}
	loadingMark    = mark{fill: blend(navy, blue, 0.6), edge: white} // lighter than a service
	changeoverMark = mark{fill: silver, hatch: crossed}
)

// hasArrivals reports whether some load comes after the opening.
func (c ganttChart) hasArrivals() bool {
	return slices.ContainsFunc(c.Instance.Loads, func(l vrsp.Load) bool { return l.Arrival > 0 })
}

// queues is inbound with a lane for each load, since several may wait at once.
func (c ganttChart) queues() strip {
	loads := c.InboundFrame().Arrange(frame.Sort("dock"), frame.Sort("start"), frame.Sort("end"))
	docks := loads.GroupBy("dock").Count()
	p := newPlot(nil, nil, say("Inbound dock"))
	groupLanes(p, text.Each(docks.Col("dock").Float(), number), docks.Col("count").Float())
	p.Add(layer(func(pen *pen) {
		start, end := loads.Col("start").Float(), loads.Col("end").Float()
		for i, load := range loads.Col("load").Float() {
			lane, arrival, m := float64(i), max(0, c.Instance.Loads[int(load)-1].Arrival), queueMark
			thickness := pen.at(0, 0).Y - pen.at(0, 1).Y
			m.line.Width, m.radius = min(m.line.Width, thickness/2), min(m.radius, thickness/2)
			pen.line(m.line, xy{arrival, lane}, xy{start[i], lane})
			pen.box(unloadingMark, start[i], lane-0.36, end[i], lane+0.36)
			pen.marker(m, arrival, lane)
			if thickness >= pen.note.Size {
				pen.labelAny(pen.note, pen.at(end[i], lane), nameOrNumber(c.Instance.Loads[int(load)-1].Name, int(load)), toRight)
			}
		}
	}))
	return p.high(vg.Length(min(240, max(42, 9*loads.Nrow()))))
}

// dockStrip has a lane for each dock, but leaves out the unused end of a long row.
func dockStrip(label phrase, docks, lastUsed int, draw layer) strip {
	names := make([]phrase, min(docks, max(lastUsed, 8)))
	for i := range names {
		names[i] = whole(i + 1)
	}
	p := newPlot(nil, nil, label)
	lanes(&p.Y, names)
	p.Add(draw)
	return p.high(vg.Length(min(240, max(42, 12*len(names)))))
}

func (c ganttChart) inbound() strip {
	if c.hasArrivals() {
		return c.queues()
	}
	in, lastUsed := c.Instance, 0
	for _, u := range c.Plan.Inbound {
		lastUsed = max(lastUsed, u.Dock)
	}
	return dockStrip(say("Inbound dock"), in.InboundDocks, lastUsed, func(p *pen) {
		for _, u := range c.Plan.Inbound {
			lane := float64(u.Dock - 1)
			p.labelledBox(unloadingMark, dock.UnloadingBegan(in, u), lane-0.36, u.End, lane+0.36, nameOrNumber(in.Loads[u.Load-1].Name, u.Load)...)
		}
	})
}

func (c ganttChart) outbound() strip {
	routes, lastUsed := c.Plan.Routes, 0
	for _, route := range routes {
		lastUsed = max(lastUsed, route.Dock)
	}
	return dockStrip(say("Outbound dock"), c.Instance.OutboundDocks, lastUsed, func(p *pen) {
		for r, route := range routes {
			lane := float64(route.Dock - 1)
			p.labelledBox(loadingMark, c.loading[r], lane-0.38, route.Departure, lane+0.38, vehicleName(c.Point, r), whole(r+1))
			if slices.ContainsFunc(routes[r+1:], func(next vrsp.Route) bool { return next.Dock == route.Dock }) {
				p.box(changeoverMark, route.Departure, lane-0.36, dock.ChangeoverEnded(c.Instance, route), lane+0.36)
			}
		}
	})
}
