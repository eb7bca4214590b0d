package milp

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// allocate gives the tours their draws. A solver's flows are only nearly
// balanced, and a trace from a load that y does not allow would hold a vehicle
// up for that whole load. So such noise is dropped, and the rest is made exact.
func (b *builder) allocate(tours []dock.Tour, values []float64) {
	place := make([]int, b.N+1) // by first customer: its tour
	for k := range tours {
		place[tours[k].Stops[0]], tours[k].Draws = k, []dock.Draw{}
	}
	products := make([]*transport, b.Products)
	for p := range products {
		s := newTransport(b.Loads, len(tours))
		s.spare = b.spare[p]
		for l := range b.Loads {
			s.supply[l] = b.Supply[l][p] * b.units.goods[p]
		}
		for k, tour := range tours {
			for _, i := range tour.Stops {
				s.demand[k] += b.given.Demand[i][p]
			}
			for _, l := range b.Sources[p] {
				s.linked[l][k] = on(b.y[l][tour.Stops[0]], values)
			}
		}
		products[p] = s
	}
	for _, f := range b.flows {
		if s, k := products[f.product], place[f.vehicle]; on(b.x[0][f.vehicle], values) && s.linked[f.load][k] {
			s.units[f.load][k] += f.units.In(values) * b.units.goods[f.product]
		}
	}
	for p, s := range products {
		s.balance()
		for _, l := range b.Sources[p] {
			for k, units := range s.units[l] {
				if units > 0 {
					tours[k].Draws = append(tours[k].Draws, dock.Draw{Load: l, Product: p, Units: units})
				}
			}
		}
	}
}

// transport is the transportation problem of one product, from the loads to the vehicles.
type transport struct {
	supply, demand []float64   // by load; by vehicle
	units          [][]float64 // by load and vehicle
	linked         [][]bool    // by load and vehicle: the vehicle waits for the load anyway
	spare          bool        // the loads need not be emptied
}

func newTransport(loads, vehicles int) *transport {
	return &transport{
		supply: make([]float64, loads), demand: make([]float64, vehicles),
		units: table[float64](loads, vehicles), linked: table[bool](loads, vehicles),
	}
}

// noise is the share of a load or an order below which a flow is the solver's error.
const noise = 1e-9

// balance makes the units add up to the demand, within the supply. It keeps to the
// flows that there are if it can, then to the links, and only then adds a link.
func (s *transport) balance() {
	s.trim()
	for _, allowed := range []func(l, k int) bool{
		func(l, k int) bool { return s.units[l][k] > 0 },
		func(l, k int) bool { return s.linked[l][k] },
		func(int, int) bool { return true },
	} {
		for s.augment(allowed) {
		}
	}
	s.serveTiny()
}

func (s *transport) left(l int) float64    { return s.supply[l] - total(s.units[l]) }
func (s *transport) missing(k int) float64 { return s.demand[k] - columnSum(s.units, k) }

// trim drops the noise and whatever exceeds a supply or a demand.
func (s *transport) trim() {
	for l, row := range s.units {
		for k := range row {
			if whole := min(s.supply[l], s.demand[k]); whole == 0 || row[k] < noise*whole {
				row[k] = 0
			}
		}
	}
	for l, row := range s.units {
		for k := range row {
			if row[k] > 0 {
				row[k] = max(0, row[k]+min(0, s.left(l), s.missing(k)))
			}
		}
	}
}

// augment moves units along one shortest path from a load that has some left
// to a vehicle that misses some. It reports whether there was such a path.
func (s *transport) augment(allowed func(l, k int) bool) bool {
	const unseen, origin = -2, -1
	least := tolerance.Rounding * total(s.demand)
	viaVehicle, viaLoad := slices.Repeat([]int{unseen}, len(s.supply)), slices.Repeat([]int{unseen}, len(s.demand))
	var queue []int
	for l := range viaVehicle {
		if s.left(l) > least {
			viaVehicle[l], queue = origin, append(queue, l)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for k := range viaLoad {
			if viaLoad[k] != unseen || !allowed(queue[0], k) {
				continue
			}
			viaLoad[k] = queue[0]
			if s.missing(k) > least {
				s.push(k, viaLoad, viaVehicle)
				return true
			}
			for l := range viaVehicle {
				if viaVehicle[l] == unseen && s.units[l][k] > least {
					viaVehicle[l], queue = k, append(queue, l)
				}
			}
		}
	}
	return false
}

// push moves as much as it can along the path that ends at a vehicle.
func (s *transport) push(end int, viaLoad, viaVehicle []int) {
	amount, l := s.missing(end), viaLoad[end]
	for ; viaVehicle[l] >= 0; l = viaLoad[viaVehicle[l]] {
		amount = min(amount, s.units[l][viaVehicle[l]])
	}
	amount = min(amount, s.left(l))
	for k := end; k >= 0; k = viaVehicle[viaLoad[k]] {
		l := viaLoad[k]
		s.units[l][k] += amount
		if back := viaVehicle[l]; back >= 0 {
			s.units[l][back] -= amount
		}
	}
}

// serveTiny sees to orders and loads so small that they are lost in the
// rounding of the others, which therefore do not miss them.
func (s *transport) serveTiny() {
	for k, demand := range s.demand {
		if demand > 0 && columnSum(s.units, k) == 0 {
			s.units[largest(s.supply, func(l int) bool { return s.linked[l][k] })][k] = demand
		}
	}
	for l, supply := range s.supply {
		if supply > 0 && !s.spare && total(s.units[l]) == 0 {
			s.units[l][largest(s.demand, func(k int) bool { return s.linked[l][k] })] = supply
		}
	}
}

// largest returns the place of the largest positive value, among the preferred
// ones if there are any.
func largest(values []float64, preferred func(int) bool) int {
	best, score := 0, math.Inf(-1)
	for i, x := range values {
		rank := -1 / x
		if preferred(i) {
			rank = x
		}
		if x > 0 && rank > score {
			best, score = i, rank
		}
	}
	return best
}
