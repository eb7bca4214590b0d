package bound

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// The largest catalog that is made.
const (
	mostCustomers = 200
	mostStops     = 4_500_000 // over all groups
	exactStops    = 1_200_000 // the groups beyond these borrow their orders
	mostCurves    = 500_000
)

// catalog adds to each cargo of a catalogue when it can leave, and its least cost.
type catalog struct {
	*limits
	*route.Catalogue
	transfers [][]float64 // by customer and load
	groups    []group     // by cargo
}

type group struct {
	orders  int32   // the cargo whose orders it takes
	rebate  float64 // taken off the cost of borrowed orders
	release float64 // loading starts no sooner
	floor   float64 // the least cost of its orders; +Inf if none is feasible
}

// newCatalog returns nil if the catalog is too large or the context ends. It
// works out the orders of the groups in the first so many stops.
func newCatalog(ctx context.Context, lim *limits, stops int) *catalog {
	if lim.N > mostCustomers {
		return nil
	}
	cat := &catalog{limits: lim, Catalogue: route.List(ctx, lim.Problem, mostStops), transfers: make([][]float64, lim.N+1)}
	if cat.Catalogue == nil {
		return nil
	}
	for c := range cat.transfers {
		cat.transfers[c] = make([]float64, len(lim.inbound.unloading))
		lim.inbound.transfers(c, cat.transfers[c])
	}
	cat.groups = make([]group, len(cat.Cargoes))
	transfers := make([]float64, len(lim.inbound.unloading))
	soonest := func(g int) float64 {
		for l := range transfers {
			transfers[l] = cat.transfer(cat.Members(g), l)
		}
		cat.groups[g].release = max(lim.inbound.ready(transfers), cat.groups[cat.Cargoes[g].Parent].release, lim.release[cat.Last(g)])
		return cat.soonest(g)
	}
	done := cat.FindOrders(ctx, route.Span{Soonest: soonest, Latest: lim.lastFinish, MostMembers: stops, MostCurves: mostCurves})
	for g := range done {
		cat.groups[g].orders = int32(g)
		cat.setFloor(g)
	}
	if done < len(cat.groups) && (ctx.Err() != nil || !cat.borrowOrders(ctx, done)) {
		return nil
	}
	return cat
}

// transfer returns the least time to move a group's goods from a load, or unused.
func (cat *catalog) transfer(members []uint8, load int) float64 {
	total := float64(unused)
	for _, c := range members {
		switch t := cat.transfers[c][load]; {
		case t == unused:
		case total == unused:
			total = t
		default:
			total += t
		}
	}
	return total
}

func (cat *catalog) ordersOf(g int) []route.Order { return cat.Orders(int(cat.groups[g].orders)) }

func (cat *catalog) setFloor(g int) {
	gr := &cat.groups[g]
	gr.floor = inf
	for _, order := range cat.ordersOf(g) {
		gr.floor = min(gr.floor, order.Cost(cat.soonest(g))-gr.rebate)
	}
}

// soonest returns a time before which a group cannot leave.
func (cat *catalog) soonest(g int) float64 {
	return (cat.groups[g].release + cat.loading(cat.Cargoes[g].Pallets)) * (1 - rounding)
}
