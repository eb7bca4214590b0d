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
	scales
	orderBook
	vehicleTypes
	legs           [][]float64        // see meanLegs; for estimates
	transposedLegs func() [][]float64 // made when first asked for
	crossing       dock.Crossing

	near     [][]int   // by customer: other customers, closest first
	fewest   int       // no fewer vehicles hold the orders
	smallest int       // no smaller fleet size does
	greedy   *solution // where the search starts
	given    *solution // the routes of Options.Routes, or nil
	releases []float64 // by customer: when its vehicle is taken to leave, where the docks are left out

	allMoves, dockMoves []move
	without             component
}

// newTables returns nil if ctx ends first.
func newTables(ctx context.Context, p *model.Problem, without component) *tables {
	t := &tables{Problem: p, vehicleTypes: newVehicleTypes(p), crossing: dock.NewCrossing(p), near: make([][]int, p.N+1), without: without}
	t.legs = t.meanLegs()
	t.transposedLegs = sync.OnceValue(func() [][]float64 { return transposed(t.legs) })
	t.listProducts()
	distances := make([]float64, p.N+1)
	for c := 1; c <= p.N; c++ {
		if ctx.Err() != nil {
			return nil
		}
		t.near[c] = t.closest(c, distances)
		t.listOrders(c)
	}
	t.scales, t.fewest = measureScales(t), route.FewestVehicles(ctx, p, 0)
	t.smallest = t.smallestSize()
	t.allMoves, t.dockMoves = t.listMoves()
	const speedUp = 0.7 // annealed docks are faster than greedy ones, and urgent vehicles go first
	greedy, meanDeparture := t.greedySolution()
	t.greedy, t.releases = greedy, t.releaseTimes(speedUp*meanDeparture)
	return t
}

// orderBook sorts the products into sole ones, which come on one load, and split ones.
type orderBook struct {
	soleLots    [][]lot       // by customer
	soleNeeds   [][]dock.Need // by customer
	splitOrders [][]int       // by customer: the split products that it orders
	splitSupply []lot         // what each load carries of each split product
	buyers      [][]int       // by split product: who orders it
	hasSurplus  []bool        // by product

	soleLines, splitLines int // all customers' entries in soleLots, and in splitOrders
}

func (t *tables) listProducts() {
	t.soleLots, t.soleNeeds, t.splitOrders = make([][]lot, t.N+1), make([][]dock.Need, t.N+1), make([][]int, t.N+1)
	t.buyers, t.hasSurplus = make([][]int, t.Products), make([]bool, t.Products)
	for product, units := range model.Surplus(t.Instance) {
		t.hasSurplus[product] = units > 0
	}
	for product, loads := range t.Sources {
		for _, load := range loads {
			if len(loads) > 1 {
				t.splitSupply = append(t.splitSupply, lot{Load: load, Product: product, Units: t.Supply[load][product]})
			}
		}
	}
}

func (t *tables) listOrders(c int) {
	for product, units := range t.Demand[c] {
		if units > 0 && len(t.Sources[product]) != 1 {
			t.splitOrders[c], t.buyers[product] = append(t.splitOrders[c], product), append(t.buyers[product], c)
		}
	}
	t.soleLots[c] = dock.SoleDraws(t.Problem, []int{c})
	t.soleNeeds[c] = t.needsOf(nil, c, t.soleLots[c])
	t.soleLines, t.splitLines = t.soleLines+len(t.soleLots[c]), t.splitLines+len(t.splitOrders[c])
}

// closest lists the neighbours of a customer. It uses distances as a buffer.
func (t *tables) closest(c int, distances []float64) []int {
	near := make([]int, 0, min(neighbours, t.N)+1)
	for other := 1; other <= t.N; other++ {
		distances[other] = t.distance(c, other)
		at := len(near)
		for at > 0 && distances[near[at-1]] > distances[other] {
			at--
		}
		if other != c && at < neighbours {
			near = slices.Insert(near, at, other)[:min(len(near)+1, neighbours)]
		}
	}
	return near
}

// distance says how badly two customers go together: the travel from one to the
// other, and what the windows cost even in the better order.
func (t *tables) distance(a, b int) float64 {
	if t.RoutingOnly {
		return t.legs[a][b]
	}
	return t.legs[a][b] + min(t.windowCost(a, b), t.windowCost(b, a))
}

// windowCost returns the least that the windows cost if one customer follows another.
// Two hard windows are priced as if each unit of time were driven.
func (t *tables) windowCost(first, second int) float64 {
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

// releaseTimes guesses when each customer's vehicle leaves: at a usual departure, or
// earlier if the window needs it, but never before its goods can be loaded.
func (t *tables) releaseTimes(usual float64) []float64 {
	releases, loading := make([]float64, t.N+1), dock.Loading(t.Problem, t.anyType.Capacity())
	for c := 1; c <= t.N && !t.RoutingOnly; c++ {
		releases[c] = min(usual, max(0, t.Latest[c]-t.Time[0][c]))
		for _, n := range t.soleNeeds[c] {
			releases[c] = max(releases[c], dock.Departure(0, dock.End(t.Problem, n.Load(), 0), loading))
		}
	}
	return releases
}
