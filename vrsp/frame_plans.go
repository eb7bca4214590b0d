package vrsp

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// planFrame makes a frame of the rows that a plan gives, or of none without one.
func planFrame[Row any](p Point, rows func(in *Instance, plan *Plan) []Row) *frame.Frame {
	if p.Instance == nil {
		return frame.Fail(model.Invalid("there is no point"))
	}
	p, err := p.Checked()
	if err != nil && (errors.Is(err, ErrInput) || !p.fitsInstance()) {
		return frame.Fail(err)
	}
	plan := p.Plan
	if plan == nil {
		plan = &Plan{}
	}
	f := frame.LoadStructs(rows(p.Instance, plan)).WithNote("instance", p.Instance.Name)
	set := Set{p.Instance}
	if err != nil { // the table helps to find the fault
		return defined(withNotes(f, nil, set, nil, err.Error()), columns.Plans)
	}
	f = withNotes(f, slices.Repeat(set, f.Nrow()), set, []Status{p.notedStatus()}, model.FleetWarnings(p.Instance, p.Vehicles)...)
	return defined(f, columns.Plans).WithNote(columns.Version, cmp.Or(p.Version, f.Note(columns.Version)))
}

// Frame has a row for each delivery of the plan, by vehicle and in driving order.
func (p Point) Frame() *frame.Frame {
	type row struct {
		Vehicle, Dock                                  int
		Departure                                      float64
		Stop, Customer                                 int
		Name                                           *string
		Pallets                                        int
		Earliest, Latest, Arrival, Earliness, Lateness float64
		Reached, Wait                                  float64 // the vehicle could be there then, and waits until Arrival
		Hard                                           bool
		Weight                                         float64
	}
	return planFrame(p, func(in *Instance, plan *Plan) (rows []row) {
		for r, route := range plan.Routes {
			free, at := route.Departure, 0
			for i, stop := range route.Stops {
				c := in.Customers[stop.Customer-1]
				wait := waiting(free+legTime(in, at, stop.Customer), stop.Arrival)
				free, at = stop.Arrival+c.Service, stop.Customer
				early, late := offWindow(in, stop)
				rows = append(rows, row{
					r + 1, route.Dock, route.Departure, i + 1, stop.Customer, only(c.Name != "", c.Name),
					c.Pallets, c.Earliest, c.Latest, stop.Arrival, early, late,
					stop.Arrival - wait, wait, c.Hard || in.RoutingOnly, c.Weight,
				})
			}
		}
		return rows
	})
}

// waiting returns the time from being ready to starting, without rounding errors.
func waiting(ready, start float64) float64 { return max(0, change(ready, start, start)) }

type routeRow struct {
	Vehicle, Dock                   int
	Loading, Departure, Return      float64 // when each begins or happens
	Pallets                         int
	Occupancy                       float64
	TravelTime, Earliness, Lateness float64
	Customers                       string
	Weight, Distance                float64
	CO2                             *float64
	Type                            *string // missing unless the instance has a fleet
	Capacity                        int
	Work                            float64 // driving and service, which MaxWork limits
	Name                            *string // missing unless the routes were given
}

// RouteFrame has a row for each vehicle of the plan.
func (p Point) RouteFrame() *frame.Frame {
	return planFrame(p, func(in *Instance, plan *Plan) (rows []routeRow) {
		for r, route := range plan.Routes {
			rows = append(rows, newRouteRow(in, r+1, route))
		}
		return rows
	})
}

func newRouteRow(in *Instance, vehicle int, route Route) routeRow {
	row := routeRow{Vehicle: vehicle, Dock: route.Dock, Departure: route.Departure, TravelTime: drivingTime(in, route)}
	t := model.TypeOf(in, route)
	row.Name = only(route.Name != "", route.Name)
	row.Type, row.Capacity, row.Work = only(t.Name != "", t.Name), t.Capacity, row.TravelTime
	footprint := model.FootprintOf(in, route)
	row.Distance, row.CO2 = footprint.Distance, footprint.CO2
	names := make([]string, len(route.Stops))
	for i, stop := range route.Stops {
		c := in.Customers[stop.Customer-1]
		early, late := offWindow(in, stop)
		row.Pallets, row.Earliness, row.Lateness = row.Pallets+c.Pallets, row.Earliness+early, row.Lateness+late
		row.Return = stop.Arrival + c.Service + legTime(in, stop.Customer, 0)
		row.Weight, row.Work = row.Weight+c.Weight, row.Work+c.Service
		names[i] = in.CustomerName(stop.Customer)
	}
	row.Loading = dock.LoadingBegan(in, route)
	row.Occupancy = 100 * float64(row.Pallets) / float64(t.Capacity)
	row.Customers = strings.Join(names, " → ")
	return row
}

// InboundFrame has a row for each load of the plan.
func (p Point) InboundFrame() *frame.Frame {
	type row struct {
		Load          int
		Name          *string
		Dock          int
		Start, End    float64
		Arrival, Wait float64 // for a dock, from the opening at the earliest
	}
	return planFrame(p, func(in *Instance, plan *Plan) (rows []row) {
		for _, u := range plan.Inbound {
			load := in.Loads[u.Load-1]
			start := dock.UnloadingBegan(in, u)
			rows = append(rows, row{u.Load, only(load.Name != "", load.Name), u.Dock, start, u.End, load.Arrival, waiting(max(0, load.Arrival), start)})
		}
		return rows
	})
}

// TransferFrame has a row for each product that a vehicle takes from a load.
func (p Point) TransferFrame() *frame.Frame {
	type row struct {
		Vehicle, Load int
		LoadName      *string
		Product       int
		ProductName   *string
		Units         float64
	}
	return planFrame(p, func(in *Instance, plan *Plan) (rows []row) {
		for r, route := range plan.Routes {
			for _, t := range route.Transfers {
				load, product := in.Loads[t.Load-1].Name, in.Products[t.Product-1].Name
				rows = append(rows, row{r + 1, t.Load, only(load != "", load), t.Product, only(product != "", product), t.Units})
			}
		}
		return rows
	})
}
