package figure

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// placeRow is the cross-dock or a customer. X and Y lie in the unit square.
type placeRow struct {
	Place    int      `json:"place"`
	Name     string   `json:"name"`
	X        float64  `json:"x"`
	Y        float64  `json:"y"`
	Pallets  int      `json:"pallets"`
	Service  float64  `json:"service"`
	Earliest float64  `json:"earliest"`
	Latest   *float64 `json:"latest"`
}

func placeRows(t *theme, in *vrsp.Instance, first int) []placeRow {
	places := coordinates(in)
	if places == nil {
		places = scaled(model.TravelTimes(in))
	}
	low, high := places[0], places[0]
	for _, p := range places {
		low, high = xy{min(low.x, p.x), min(low.y, p.y)}, xy{max(high.x, p.x), max(high.y, p.y)}
	}
	side := max(high.x-low.x, high.y-low.y, math.SmallestNonzeroFloat64)
	rows := make([]placeRow, len(places))
	for i, p := range places {
		rows[i] = placeRow{
			Place: first + i, Name: t.text(say("Cross-dock")),
			X: rounded(0.5 + (p.x-(low.x+high.x)/2)/side), Y: rounded(0.5 + (p.y-(low.y+high.y)/2)/side),
		}
		if i > 0 {
			c, row := in.Customers[i-1], &rows[i]
			row.Name, row.Pallets = plain.Line(t.text(named(in.CustomerName(i)))), c.Pallets
			row.Service = rounded(chartTime(in, c.Service) - chartTime(in, 0))
			row.Earliest, row.Latest = chartTime(in, c.Earliest), ifFinite(chartTime(in, c.Latest))
		}
	}
	return rows
}

// planColumns holds a plan as three small tables, column by column. The chart
// unfolds only those of the plan in view, which keeps it quick on a large day.
type planColumns struct {
	Depot int `json:"depot"` // the cross-dock's place

	Stops struct {
		Vehicle []int     `json:"vehicle"`
		Place   []int     `json:"place"`
		Arrival []float64 `json:"arrival"`
		Type    []string  `json:"type"` // of the vehicle
		Miss    []float64 `json:"miss"` // how late, or below 0 how early
	} `json:"stops"`

	Routes struct {
		Dock      []int     `json:"dock"`
		Loading   []float64 `json:"loading"`
		Departure []float64 `json:"departure"`
		Back      []float64 `json:"back"`
		Pallets   []int     `json:"pallets"`
		Occupancy []float64 `json:"occupancy"`
		Vehicle   []int     `json:"vehicle"`
		Type      []string  `json:"type"`
	} `json:"routes"`

	Loads struct {
		Name  []string  `json:"name"`
		Dock  []int     `json:"dock"`
		Start []float64 `json:"start"`
		End   []float64 `json:"end"`
		Feeds [][]int   `json:"feeds"` // the vehicles that draw from it
	} `json:"loads"`
}

func newPlanColumns(t *theme, p *vrsp.Point, firstPlace int) planColumns {
	in, c := p.Instance, planColumns{Depot: firstPlace}
	times := func(column []float64) []float64 {
		out := make([]float64, len(column))
		for i, t := range column {
			out[i] = chartTime(in, t)
		}
		return out
	}
	stops, routes, inbound := p.Frame(), p.RouteFrame(), p.InboundFrame()
	early, late := stops.Col("earliness").Float(), stops.Col("lateness").Float()
	feeds := make([][]int, len(in.Loads))
	for r, route := range p.Plan.Routes {
		pallets, vehicle := 0, model.TypeOf(in, route)
		typeName := plain.Line(t.text(named(vehicle.Name)))
		c.Routes.Type = append(c.Routes.Type, typeName)
		for _, stop := range route.Stops {
			i := len(c.Stops.Place)
			c.Stops.Type = append(c.Stops.Type, typeName)
			c.Stops.Vehicle, c.Stops.Place = append(c.Stops.Vehicle, r+1), append(c.Stops.Place, firstPlace+stop.Customer)
			c.Stops.Miss, pallets = append(c.Stops.Miss, rounded(late[i]-early[i])), pallets+in.Customers[stop.Customer-1].Pallets
		}
		c.Routes.Vehicle, c.Routes.Dock, c.Routes.Pallets = append(c.Routes.Vehicle, r+1), append(c.Routes.Dock, route.Dock), append(c.Routes.Pallets, pallets)
		c.Routes.Occupancy = append(c.Routes.Occupancy, rounded(100*float64(pallets)/float64(vehicle.Capacity)))
		for _, transfer := range route.Transfers {
			feeds[transfer.Load-1] = append(feeds[transfer.Load-1], r+1)
		}
	}
	c.Stops.Arrival = times(stops.Col("arrival").Float())
	c.Routes.Loading, c.Routes.Departure = times(routes.Col("loading").Float()), times(routes.Col("departure").Float())
	c.Routes.Back = times(routes.Col("return").Float())

	// Vega unfolds an empty list, but not a missing one.
	c.Loads.Name, c.Loads.Dock, c.Loads.Feeds = []string{}, []int{}, [][]int{}
	for _, u := range p.Plan.Inbound {
		c.Loads.Name, c.Loads.Dock = append(c.Loads.Name, plain.Line(t.text(named(in.LoadName(u.Load))))), append(c.Loads.Dock, u.Dock)
		c.Loads.Feeds = append(c.Loads.Feeds, append([]int{}, slices.Compact(feeds[u.Load-1])...))
	}
	c.Loads.Start, c.Loads.End = times(inbound.Col("start").Float()), times(inbound.Col("end").Float())
	return c
}

// chartTime gives clock times as hours of the day, so that ticks fall on hours.
func chartTime(in *vrsp.Instance, t float64) float64 {
	if in.Clock {
		t = (in.Opening + t) / 60
	}
	return rounded(t)
}

// rounded drops the digits that only make a notebook larger. What the sliders
// choose by is never rounded.
func rounded(x float64) float64 {
	if math.Abs(x) > 1e9 {
		return x
	}
	return math.Round(x*1e4) / 1e4
}
