package search

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// solution is the decisions of a plan, as they pass from one run of annealing to another.
// It may break the capacity or a deadline. Once shared, it does not change.
type solution struct {
	cost      float64
	size      int       // of its fleet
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
	kind  int
}

// addTour appends a copy of a tour, in memory left by earlier tours.
func (s *solution) addTour(v tour) {
	s.tours = slices.Grow(s.tours, 1)[:len(s.tours)+1]
	last := &s.tours[len(s.tours)-1]
	last.dock, last.kind, last.stops = v.dock, v.kind, append(last.stops[:0], v.stops...)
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

// draftOf returns a solution that a planState has saved, in the model's terms.
func (t *tables) draftOf(s *solution) dock.Draft {
	draft := dock.Draft{Inbound: s.inbound, Outbound: make([][]dock.Tour, t.OutDocks)}
	for _, tour := range s.tours {
		draft.Outbound[tour.dock] = append(draft.Outbound[tour.dock], dock.Tour{Stops: tour.stops, Type: tour.kind, Draws: t.draws(s, tour.stops)})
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
