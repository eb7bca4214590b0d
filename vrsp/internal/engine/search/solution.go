package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// solution is the decisions of a plan, as they pass from one run of annealing to another.
// It may break the capacity or a deadline. Once shared, it does not change.
type solution struct {
	cost      float64
	travel    float64   // the part of the cost that is driving
	penalties penalties // under which it was found
	inbound   [][]int   // by inbound dock: its loads in order; nil for routes alone
	tours     []tour    // those of one dock are in the order in which they leave
	lots      [][]lot   // by customer; nil allocates split supply in the order of the tours
}

func byCost(a, b *solution) int { return cmp.Compare(a.cost, b.cost) }

// tour is one vehicle of a solution.
type tour struct {
	dock  int
	stops []int
}

// addTour appends a copy of the stops, in memory left by earlier tours.
func (s *solution) addTour(dock int, stops []int) {
	s.tours = slices.Grow(s.tours, 1)[:len(s.tours)+1]
	last := &s.tours[len(s.tours)-1]
	last.dock, last.stops = dock, append(last.stops[:0], stops...)
}

// copyRows copies a table into the memory of dst.
func copyRows[T any](dst, src [][]T) [][]T {
	if len(dst) != len(src) {
		dst = make([][]T, len(src))
	}
	for i, row := range src {
		dst[i] = append(dst[i][:0], row...)
	}
	return dst
}

// solutionOf returns the routes and dock schedules of a plan.
func (t *tables) solutionOf(plan *model.Plan, cost float64) *solution {
	s := &solution{cost: cost, inbound: dock.DraftOf(t.Problem, plan).Inbound}
	for _, r := range plan.Routes {
		var stops []int
		for _, stop := range r.Stops {
			stops = append(stops, stop.Customer)
		}
		s.addTour(r.Dock-1, stops)
		s.travel += t.vehicleType.Travel(stops)
	}
	return s
}

// draftOf returns a solution that a planState has saved, in the model's terms.
func (t *tables) draftOf(s *solution) dock.Draft {
	draft := dock.Draft{Inbound: s.inbound, Outbound: make([][]dock.Tour, t.OutDocks)}
	for _, tour := range s.tours {
		draft.Outbound[tour.dock] = append(draft.Outbound[tour.dock], dock.Tour{Stops: tour.stops, Draws: t.draws(s, tour.stops)})
	}
	return draft
}

// draws adds up the lots of a vehicle's customers.
func (t *tables) draws(s *solution, stops []int) []dock.Draw {
	var lots []lot
	for _, c := range stops {
		lots = append(lots, t.soleLots[c]...)
		if t.Split {
			lots = append(lots, slices.DeleteFunc(slices.Clone(s.lots[c]), func(l lot) bool { return t.negligible(c, l) })...)
		}
	}
	slices.SortFunc(lots, func(a, b lot) int { return cmp.Or(a.Load-b.Load, a.Product-b.Product) })
	draws := make([]dock.Draw, 0, len(lots))
	for _, l := range lots {
		if last := len(draws) - 1; last >= 0 && draws[last].Product == l.Product && draws[last].Load == l.Load {
			draws[last].Units += l.Units
		} else {
			draws = append(draws, l)
		}
	}
	return draws
}

// reduceFleet returns the solution with at most that many vehicles. It shares out the
// customers of the lightest ones, and overloads others where it must.
func (t *tables) reduceFleet(given *solution, fleet int) *solution {
	if len(given.tours) <= fleet {
		return given
	}
	s := &solution{penalties: given.penalties, inbound: given.inbound, lots: given.lots}
	var fills []route.Fill
	for _, tour := range given.tours {
		s.addTour(tour.dock, tour.stops)
		fills = append(fills, route.FillOf(t.Problem, tour.stops...))
	}
	var unassigned []int
	for len(s.tours) > fleet {
		lightest := slices.Index(fills, slices.MinFunc(fills, func(a, b route.Fill) int { return a.Pallets - b.Pallets }))
		unassigned = append(unassigned, s.tours[lightest].stops...)
		s.tours, fills = slices.Delete(s.tours, lightest, lightest+1), slices.Delete(fills, lightest, lightest+1)
	}
	slices.SortStableFunc(unassigned, func(a, b int) int { return t.Pallets[b] - t.Pallets[a] })
	for _, c := range unassigned {
		best, at := t.leastOverloaded(s.tours, fills, c)
		s.tours[best].stops = slices.Insert(s.tours[best].stops, at, c)
		fills[best] = fills[best].With(t.Problem, c)
	}
	return s
}

// leastOverloaded finds the tour that a customer overloads least, and among those the
// place after the closest stop.
func (t *tables) leastOverloaded(tours []tour, fills []route.Fill, c int) (best, at int) {
	leastExcess, leastDistance := math.Inf(1), math.Inf(1)
	for i, tour := range tours {
		excess := t.vehicleType.Excess(fills[i].With(t.Problem, c))
		if excess > leastExcess {
			continue
		}
		for j, stop := range tour.stops {
			if distance := t.distance(c, stop); excess < leastExcess || distance < leastDistance {
				leastExcess, leastDistance, best, at = excess, distance, i, j+1
			}
		}
	}
	return best, at
}
