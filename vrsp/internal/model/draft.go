package model

import (
	"cmp"
	"errors"
	"slices"
)

// Draft holds the decisions of a plan without its times, numbered as in Problem.
type Draft struct {
	Inbound  [][]int  // by inbound dock: its loads in order
	Outbound [][]Tour // by outbound dock: its vehicles in order
}

// Tour is one vehicle of a draft.
type Tour struct {
	Stops []int
	// Draws says where the goods come from. Nil means each product from the
	// one load that carries it, which needs a problem that is not Split.
	Draws []Draw
}

// Draw takes units of a product from a load.
type Draw struct {
	Load, Product int
	Units         float64
}

// ErrLate says that a draft misses the horizon or a hard window.
var ErrLate = errors.New("a vehicle misses the horizon or a hard window")

// Schedule gives a draft its best times: dock work as early as it can be, since
// no cost falls with a later departure, and the best arrivals after that. Its
// only error is ErrLate.
func (p *Problem) Schedule(d Draft) (*Plan, error) {
	plan := &Plan{Inbound: make([]Unloading, p.Loads)}
	for dock, loads := range d.Inbound {
		end := 0.0
		for _, l := range loads {
			end += p.Unloading[l]
			plan.Inbound[l] = Unloading{Load: l + 1, Name: p.Instance.Loads[l].Name, Dock: dock + 1, End: end}
		}
	}
	timer := NewTimer(p)
	for dock, tours := range d.Outbound {
		free := 0.0
		for _, tour := range tours {
			route, ready := p.transfer(tour, dock, plan.Inbound)
			pallets := 0
			for _, c := range tour.Stops {
				pallets += p.Pallets[c]
			}
			route.Departure = max(free, ready) + p.LoadingTime*float64(pallets)
			free = route.Departure + p.Changeover
			if timer.Set(tour.Stops); route.Departure > timer.LastDeparture() {
				return nil, ErrLate
			}
			for i, arrival := range timer.Arrivals(route.Departure) {
				c := tour.Stops[i]
				route.Stops = append(route.Stops, Stop{Customer: c, Name: p.Instance.Customers[c-1].Name, Arrival: arrival})
			}
			plan.Routes = append(plan.Routes, route)
		}
	}
	slices.SortStableFunc(plan.Routes, func(a, b Route) int { return cmp.Compare(a.Departure, b.Departure) })
	return plan, nil
}

// transfer starts a route with its transfers, and returns when they have ended.
func (p *Problem) transfer(tour Tour, dock int, inbound []Unloading) (route Route, ready float64) {
	draws := slices.Clone(tour.Draws)
	if draws == nil {
		draws = p.soleDraws(tour.Stops)
	}
	slices.SortStableFunc(draws, func(a, b Draw) int {
		return cmp.Or(cmp.Compare(a.Load, b.Load), cmp.Compare(a.Product, b.Product))
	})
	route = Route{Dock: dock + 1, Transfers: []Transfer{}}
	load, done := -1, 0.0
	for _, draw := range draws {
		if draw.Units == 0 {
			continue
		}
		if draw.Load != load {
			load, done = draw.Load, inbound[draw.Load].End
		}
		done += draw.Units * p.UnitTime(draw.Product, inbound[load].Dock-1, dock)
		ready = max(ready, done)
		route.Transfers = append(route.Transfers, Transfer{
			Load: load + 1, LoadName: p.Instance.Loads[load].Name,
			Product: draw.Product + 1, ProductName: p.Instance.Products[draw.Product].Name,
			Units: draw.Units,
		})
	}
	return route, ready
}

func (p *Problem) soleDraws(stops []int) []Draw {
	var draws []Draw
	for product, sources := range p.Sources {
		units := 0.0
		for _, c := range stops {
			units += p.Demand[c][product]
		}
		if units > 0 {
			draws = append(draws, Draw{sources[0], product, units})
		}
	}
	return draws
}

// DraftOf returns the decisions of a plan that Schedule made.
func (p *Problem) DraftOf(plan *Plan) Draft {
	d := Draft{Inbound: make([][]int, p.InDocks), Outbound: make([][]Tour, p.OutDocks)}
	inbound := slices.Clone(plan.Inbound)
	slices.SortStableFunc(inbound, func(a, b Unloading) int {
		// Of two loads that end together, the second takes no time.
		return cmp.Or(cmp.Compare(a.End, b.End), cmp.Compare(p.Unloading[b.Load-1], p.Unloading[a.Load-1]))
	})
	for _, u := range inbound {
		d.Inbound[u.Dock-1] = append(d.Inbound[u.Dock-1], u.Load-1)
	}
	for _, route := range plan.Routes {
		tour := Tour{Draws: []Draw{}}
		for _, stop := range route.Stops {
			tour.Stops = append(tour.Stops, stop.Customer)
		}
		for _, t := range route.Transfers {
			tour.Draws = append(tour.Draws, Draw{t.Load - 1, t.Product - 1, t.Units})
		}
		d.Outbound[route.Dock-1] = append(d.Outbound[route.Dock-1], tour)
	}
	return d
}
