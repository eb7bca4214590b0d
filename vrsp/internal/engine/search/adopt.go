package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// adopt takes over the better plans in the ledger: those that it had at the start, and those of other engines.
func (a *archive) adopt() {
	cutoffs := a.cutoffs()
	for _, e := range a.ledger.Points() {
		if cost := e.Costs.Total(); ledger.Below(cost, cutoffs[e.Size]) && a.offered[e.Size] != cost {
			a.offered[e.Size] = cost
			if s := a.solutionOf(e); a.keepsGiven(s) {
				a.add(s)
			}
		}
	}
}

// solutionOf returns the decisions of a checked plan.
func (t *tables) solutionOf(e *ledger.Entry) *solution {
	draft := dock.DraftOf(t.Problem, e.Plan)
	s := &solution{cost: e.Costs.Total(), size: e.Size, inbound: draft.Inbound}
	for _, r := range e.Plan.Routes {
		v := tour{dock: r.Dock - 1, kind: max(r.Type, 1) - 1}
		for _, stop := range r.Stops {
			v.stops = append(v.stops, stop.Customer)
		}
		s.tours, s.travel = append(s.tours, v), s.travel+t.types[v.kind].Travel(v.stops)
	}
	if t.Split {
		s.lots = t.lotsOf(slices.Concat(draft.Outbound...))
	}
	return s
}

// lotsOf shares out each vehicle's draws among its customers. A checked plan may be off by
// the checker's tolerance, which a search could pile onto one vehicle. So the lots come
// out of the true supply, and what an order then lacks comes from any load that has some left.
func (t *tables) lotsOf(tours []dock.Tour) [][]lot {
	lots, left, lacking := make([][]lot, t.N+1), copyRows(nil, t.Supply), copyRows(nil, t.Demand)
	take := func(c int, l lot) float64 {
		l.Units = min(l.Units, left[l.Load][l.Product], lacking[c][l.Product])
		if l.Units <= 0 || len(t.Sources[l.Product]) == 1 {
			return 0
		}
		lots[c] = addLot(lots[c], l)
		left[l.Load][l.Product] -= l.Units
		lacking[c][l.Product] -= l.Units
		return l.Units
	}
	for _, tour := range tours {
		for _, draw := range tour.Draws {
			for _, c := range tour.Stops {
				draw.Units -= take(c, draw)
			}
		}
	}
	for _, l := range t.splitSupply {
		for _, c := range t.buyers[l.Product] {
			take(c, l)
		}
		l.Units = left[l.Load][l.Product]
		if l.Units > 0 && t.hasSurplus[l.Product] {
			lots[surplus] = append(lots[surplus], l)
		}
	}
	for c := 1; c <= t.N; c++ {
		for _, product := range t.splitOrders[c] {
			if units := t.Demand[c][product]; lacking[c][product] == units {
				// The whole order is smaller than the rounding in the others.
				lots[c] = append(lots[c], lot{Load: t.Sources[product][0], Product: product, Units: units})
			}
		}
		slices.SortStableFunc(lots[c], func(a, b lot) int { return a.Product - b.Product })
	}
	return lots
}
