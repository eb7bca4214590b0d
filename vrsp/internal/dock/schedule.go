package dock

import (
	"cmp"
	"errors"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Draft holds the decisions of a plan without its times, numbered as in model.Problem.
type Draft struct {
	Inbound  [][]int  // by inbound dock: its loads in order
	Outbound [][]Tour // by outbound dock: its vehicles in order
}

// Tour is one vehicle of a draft.
type Tour struct {
	Stops []int
	Type  int // of the vehicle, from 0
	// Draws says where the goods come from. Nil means each product from the
	// one load that carries it, which needs a problem that is not Split.
	Draws []Draw
}

// ErrLate says that a draft misses the horizon or a hard window.
var ErrLate = errors.New("a vehicle misses the horizon or a hard window")

// Schedule gives a draft its best times: dock work as early as it can be, since
// no cost falls with a later departure, and the best arrivals after that. Its
// only error is ErrLate.
func Schedule(p *model.Problem, d Draft) (*model.Plan, error) {
	plan, floor := &model.Plan{Inbound: make([]model.Unloading, p.Loads)}, make([]Unloaded, p.Loads)
	for dock, loads := range d.Inbound {
		Unload(p, dock, loads, floor)
		for _, l := range loads {
			plan.Inbound[l] = model.Unloading{Load: l + 1, Name: p.Instance.Loads[l].Name, Dock: dock + 1, End: floor[l].End}
		}
	}
	for dock, tours := range d.Outbound {
		free := 0.0
		for _, tour := range tours {
			draws := tour.byLoad(p)
			r := model.Route{Dock: dock + 1, Transfers: transfers(p.Instance, draws)}
			if fleet := p.Instance.Fleet; len(fleet) > 0 {
				r.Type, r.TypeName = tour.Type+1, fleet[tour.Type].Name
			}
			r.Departure, free = Leave(p, free, Ready(p, draws, floor, dock), route.FillOf(p, tour.Stops...).Pallets)
			arrivals, ok := route.Arrivals(p, tour.Stops, r.Departure)
			if !ok {
				return nil, ErrLate
			}
			for i, c := range tour.Stops {
				r.Stops = append(r.Stops, model.Stop{Customer: c, Name: p.Instance.Customers[c-1].Name, Arrival: arrivals[i]})
			}
			plan.Routes = append(plan.Routes, r)
		}
	}
	slices.SortStableFunc(plan.Routes, func(a, b model.Route) int { return cmp.Compare(a.Departure, b.Departure) })
	return plan, nil
}

// byLoad returns the tour's draws in order, without the empty ones.
func (t Tour) byLoad(p *model.Problem) []Draw {
	draws := slices.Clone(t.Draws)
	if draws == nil {
		draws = SoleDraws(p, t.Stops)
	}
	slices.SortStableFunc(draws, func(a, b Draw) int {
		return cmp.Or(cmp.Compare(a.Load, b.Load), cmp.Compare(a.Product, b.Product))
	})
	return slices.DeleteFunc(draws, func(d Draw) bool { return d.Units == 0 })
}

func transfers(in *model.Instance, draws []Draw) []model.Transfer {
	all := make([]model.Transfer, len(draws))
	for i, d := range draws {
		all[i] = model.Transfer{
			Load: d.Load + 1, LoadName: in.Loads[d.Load].Name,
			Product: d.Product + 1, ProductName: in.Products[d.Product].Name, Units: d.Units,
		}
	}
	return all
}

// SoleDraws returns what some customers order of the products that come on one load.
func SoleDraws(p *model.Problem, stops []int) []Draw {
	var draws []Draw
	for product, sources := range p.Sources {
		units := 0.0
		for _, c := range stops {
			units += p.Demand[c][product]
		}
		if units > 0 && len(sources) == 1 {
			draws = append(draws, Draw{sources[0], product, units})
		}
	}
	return draws
}

// DraftOf returns the decisions of a plan that Schedule made.
func DraftOf(p *model.Problem, plan *model.Plan) Draft {
	d := Draft{Inbound: make([][]int, p.InDocks), Outbound: make([][]Tour, p.OutDocks)}
	inbound := slices.Clone(plan.Inbound)
	slices.SortStableFunc(inbound, func(a, b model.Unloading) int {
		// Of two loads that end together, the second takes no time.
		return cmp.Or(cmp.Compare(a.End, b.End), cmp.Compare(p.Unloading[b.Load-1], p.Unloading[a.Load-1]))
	})
	for _, u := range inbound {
		d.Inbound[u.Dock-1] = append(d.Inbound[u.Dock-1], u.Load-1)
	}
	for _, r := range plan.Routes {
		tour := Tour{Type: max(r.Type, 1) - 1, Draws: []Draw{}}
		for _, stop := range r.Stops {
			tour.Stops = append(tour.Stops, stop.Customer)
		}
		for _, t := range r.Transfers {
			tour.Draws = append(tour.Draws, Draw{t.Load - 1, t.Product - 1, t.Units})
		}
		d.Outbound[r.Dock-1] = append(d.Outbound[r.Dock-1], tour)
	}
	return d
}
