package relax

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Contract returns the relaxation of the plans that have exactly some routes. In it
// each route is one customer with a vehicle of its own, who orders all that its stops
// do. Only the docks are left: all else that a route costs is in Relaxation.Routes.
func (p *Relaxation) Contract(tours []dock.Tour) *Relaxation {
	given := New(contracted(p.Problem, tours))
	given.Routes, given.MostCost, given.timeError = make([]route.Curve, len(tours)+1), p.MostCost, p.timeError
	for i, tour := range tours {
		given.Routes[i+1].Set(p.Problem, tour.Stops, p.Fleet[tour.Type].Travel(tour.Stops))
	}
	return given
}

// contracted has a customer for each route, and no roads or windows. Each order weighs
// as much as a vehicle carries, so that no two share one.
func contracted(whole *model.Problem, tours []dock.Tour) *model.Problem {
	p, nodes := *whole, len(tours)+1
	zeros := make([]float64, nodes)
	p.N, p.Horizon, p.Distance, p.Time = len(tours), inf, nil, slices.Repeat([][]float64{zeros}, nodes)
	p.Service, p.Earliest, p.EarlyPrice, p.LatePrice = zeros, zeros, zeros, zeros
	p.Latest, p.Hard = slices.Repeat([]float64{inf}, nodes), make([]bool, nodes)
	p.Pallets, p.Weight, p.Demand = []int{0}, []float64{0}, [][]float64{whole.Demand[0]}
	for _, tour := range tours {
		demand := make([]float64, p.Products)
		for _, c := range tour.Stops {
			floats.Add(demand, whole.Demand[c])
		}
		p.Pallets, p.Weight, p.Demand = append(p.Pallets, route.FillOf(whole, tour.Stops...).Pallets), append(p.Weight, 1), append(p.Demand, demand)
	}
	p.Type = model.Type{
		Capacity: max(1, slices.Max(p.Pallets)), Count: p.N, WeightCapacity: 1, MaxWork: inf, MaxDistance: inf,
		Serves: slices.Repeat([]bool{true}, nodes), Cost: p.Time,
	}
	p.Types, p.Rooms = []model.Type{p.Type}, nil
	for vehicles := range nodes {
		p.Rooms = append(p.Rooms, vehicles*p.Capacity)
	}
	return &p
}

// Share returns a part of a vehicle that a customer may be charged with. Those of the
// customers in any one vehicle add up to at most 1.
func (p *Relaxation) Share(c int) float64 {
	if p.Routes != nil {
		return 1
	}
	share, _ := p.AnyType.Shares(route.FillOf(p.Problem, c))
	return share
}

// FullVehicles returns the number of vehicles if each is as full as it may be.
func (p *Relaxation) FullVehicles() int {
	if p.Routes != nil {
		return p.N
	}
	return max(1, (p.Instance.Pallets()+p.AnyType.Capacity()-1)/p.AnyType.Capacity())
}
