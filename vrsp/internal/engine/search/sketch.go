package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// sketch is the decisions of a plan, as they pass from one walk to another.
// It may break the capacity or a deadline. Once shared, it does not change.
type sketch struct {
	cost    float64
	travel  float64 // the part of the cost that is driving
	fines   fines   // under which a walk came to it
	inbound [][]int // by inbound dock: its loads in order; nil for routes alone
	tours   []tour  // those of one dock are in the order in which they leave
	lots    [][]lot // by customer; nil deals split supply in the order of the tours
}

func byCost(a, b *sketch) int { return cmp.Compare(a.cost, b.cost) }

// tour is one vehicle of a sketch.
type tour struct {
	dock  int
	stops []int
}

// addTour appends a copy of the stops, in memory left by earlier tours.
func (s *sketch) addTour(dock int, stops []int) {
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

// sketchOf returns the routes and dock schedules of a plan.
func (t *tables) sketchOf(plan *model.Plan, cost float64) *sketch {
	s := &sketch{cost: cost, inbound: dock.DraftOf(t.Problem, plan).Inbound}
	for _, r := range plan.Routes {
		var stops []int
		for _, stop := range r.Stops {
			stops = append(stops, stop.Customer)
		}
		s.addTour(r.Dock-1, stops)
		s.travel += route.Travel(t.Problem, stops)
	}
	return s
}

// draftOf returns a sketch that a walk has saved, in the model's terms.
func (t *tables) draftOf(s *sketch) dock.Draft {
	draft := dock.Draft{Inbound: s.inbound, Outbound: make([][]dock.Tour, t.OutDocks)}
	for _, tour := range s.tours {
		draft.Outbound[tour.dock] = append(draft.Outbound[tour.dock], dock.Tour{Stops: tour.stops, Draws: t.draws(s, tour.stops)})
	}
	return draft
}

// draws adds up the lots of a vehicle's customers.
func (t *tables) draws(s *sketch, stops []int) []dock.Draw {
	var lots []lot
	for _, c := range stops {
		lots = append(lots, t.sole[c]...)
		if t.Split {
			lots = append(lots, slices.DeleteFunc(slices.Clone(s.lots[c]), func(l lot) bool { return t.isDust(c, l) })...)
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

// shrink returns the sketch with at most that many vehicles. It shares out the
// customers of the lightest ones, and overloads others where it must.
func (t *tables) shrink(given *sketch, fleet int) *sketch {
	if len(given.tours) <= fleet {
		return given
	}
	s := &sketch{fines: given.fines, inbound: given.inbound, lots: given.lots}
	var fills []route.Fill
	for _, tour := range given.tours {
		s.addTour(tour.dock, tour.stops)
		fills = append(fills, route.FillOf(t.Problem, tour.stops...))
	}
	var homeless []int
	for len(s.tours) > fleet {
		lightest := slices.Index(fills, slices.MinFunc(fills, func(a, b route.Fill) int { return a.Pallets - b.Pallets }))
		homeless = append(homeless, s.tours[lightest].stops...)
		s.tours, fills = slices.Delete(s.tours, lightest, lightest+1), slices.Delete(fills, lightest, lightest+1)
	}
	slices.SortStableFunc(homeless, func(a, b int) int { return t.Pallets[b] - t.Pallets[a] })
	for _, c := range homeless {
		host, at := t.host(s.tours, fills, c)
		s.tours[host].stops = slices.Insert(s.tours[host].stops, at, c)
		fills[host] = fills[host].With(t.Problem, c)
	}
	return s
}

// host finds the tour that a customer overloads least, and among those the
// place after the closest stop.
func (t *tables) host(tours []tour, fills []route.Fill, c int) (host, at int) {
	leastExcess, leastGap := math.Inf(1), math.Inf(1)
	for i, tour := range tours {
		excess := fills[i].With(t.Problem, c).Excess(t.Problem)
		if excess > leastExcess {
			continue
		}
		for j, stop := range tour.stops {
			if gap := t.gap(c, stop); excess < leastExcess || gap < leastGap {
				leastExcess, leastGap, host, at = excess, gap, i, j+1
			}
		}
	}
	return host, at
}
