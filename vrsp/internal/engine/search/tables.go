package search

import (
	"context"
	"slices"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// neighbours is how many close customers are listed for each customer.
const neighbours = 48

// tables is the problem with what the search derives from it once. All
// goroutines share it, and none writes to it.
type tables struct {
	*model.Problem
	near   [][]int     // by customer: other customers, closest first
	sole   [][]lot     // by customer: its orders of products that come on one load
	fixed  [][]need    // by customer: the needs that follow from those
	orders [][]int     // by customer: the other products that it orders
	buyers [][]int     // by product that comes on several loads: who orders it
	spare  []bool      // by product: more comes than is ordered
	ways   [][]float64 // by outbound and inbound dock: the distance in the transfer rule

	first   *sketch            // a greedy plan
	setsOut []float64          // by customer: when a road walk takes its vehicle to leave
	costsTo func() [][]float64 // Cost by destination, made when first asked for

	fewest                int // no smaller fleet holds the orders
	soleLines, splitLines int // all customers' entries in sole, and in orders
	scales
	without component
}

// newTables returns nil if ctx ends first.
func newTables(ctx context.Context, p *model.Problem) *tables {
	t := &tables{
		Problem: p, near: make([][]int, p.N+1), sole: make([][]lot, p.N+1), fixed: make([][]need, p.N+1),
		orders: make([][]int, p.N+1), buyers: make([][]int, p.Products), spare: make([]bool, p.Products),
	}
	for product, units := range model.Surplus(p.Instance) {
		t.spare[product] = units > 0
	}
	gaps := make([]float64, p.N+1)
	for c := 1; c <= p.N; c++ {
		if ctx.Err() != nil {
			return nil
		}
		t.near[c] = t.closest(c, gaps)
		t.listOrders(c)
	}
	t.costsTo = sync.OnceValue(func() [][]float64 { return transposed(p.Cost) })
	t.ways = make([][]float64, p.OutDocks)
	for to := range t.ways {
		for from := range p.InDocks {
			t.ways[to] = append(t.ways[to], p.DockDistance(from, to))
		}
	}
	t.scales, t.fewest = measureScales(t), route.FewestVehicles(ctx, p, 0)
	var departure float64
	t.first, departure = t.firstSketch()
	t.setsOut = t.guessDepartures(0.7 * departure) // annealed docks are faster, and urgent vehicles go first
	return t
}

func (t *tables) listOrders(c int) {
	for product, units := range t.Demand[c] {
		switch {
		case units == 0:
		case len(t.Sources[product]) == 1:
			t.sole[c] = append(t.sole[c], lot{Load: t.Sources[product][0], Product: product, Units: units})
		default:
			t.orders[c] = append(t.orders[c], product)
			t.buyers[product] = append(t.buyers[product], c)
		}
	}
	t.fixed[c] = t.appendNeeds(nil, c, t.sole[c])
	t.soleLines, t.splitLines = t.soleLines+len(t.sole[c]), t.splitLines+len(t.orders[c])
}

// closest lists the neighbours of a customer. It uses gaps as a buffer.
func (t *tables) closest(c int, gaps []float64) []int {
	near := make([]int, 0, min(neighbours, t.N)+1)
	for other := 1; other <= t.N; other++ {
		gaps[other] = t.gap(c, other)
		if other == c || len(near) == neighbours && gaps[other] >= gaps[near[neighbours-1]] {
			continue
		}
		at := len(near)
		for at > 0 && gaps[near[at-1]] > gaps[other] {
			at--
		}
		near = slices.Insert(near, at, other)
		near = near[:min(len(near), neighbours)]
	}
	return near
}

// gap says how badly two customers go together: the travel from one to the
// other, and the lateness that follows even in the better order.
func (t *tables) gap(a, b int) float64 {
	if t.RoutingOnly {
		return t.Cost[a][b]
	}
	return t.Cost[a][b] + min(t.clash(a, b), t.clash(b, a))
}

// clash returns the least that the windows cost if one customer follows another.
// Two hard windows are priced as if each unit of time were driven.
func (t *tables) clash(first, second int) float64 {
	late := t.Earliest[first] + t.Service[first] + t.Time[first][second] - t.Latest[second]
	switch {
	case late <= 0:
		return 0
	case t.Hard[first] && t.Hard[second]:
		return late * t.Instance.Settings.TravelCost
	case t.Hard[first]:
		return late * t.LatePrice[second]
	case t.Hard[second]:
		return late * t.EarlyPrice[first]
	}
	return late * min(t.EarlyPrice[first], t.LatePrice[second])
}

func transposed(m [][]float64) [][]float64 {
	t := make([][]float64, len(m))
	for j := range t {
		t[j] = make([]float64, len(m))
		for i, row := range m {
			t[j][i] = row[j]
		}
	}
	return t
}

// guessDepartures guesses when each customer's vehicle leaves: at a usual departure, or
// earlier if the window needs it, but never before its goods can be loaded.
func (t *tables) guessDepartures(usual float64) []float64 {
	guess := make([]float64, t.N+1)
	for c := 1; c <= t.N && !t.RoutingOnly; c++ {
		guess[c] = min(usual, max(0, t.Latest[c]-t.Time[0][c]))
		for _, n := range t.fixed[c] {
			guess[c] = max(guess[c], dock.End(t.Problem, int(n.load), 0)+dock.Loading(t.Problem, t.Capacity))
		}
	}
	return guess
}
