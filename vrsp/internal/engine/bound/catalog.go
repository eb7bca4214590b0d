package bound

import (
	"cmp"
	"context"
)

// The largest catalog that is made.
const (
	mostCustomers = 200
	mostStops     = 4_500_000 // over all groups
	exactStops    = 1_200_000 // the groups beyond these borrow their orders
	mostCurves    = 500_000   // worked out for one shelf
)

// catalog lists every group of customers that fits a vehicle, with the cost of
// its visiting orders against the departure.
//
// Groups come by size. Customers are ranked by pallets, and each group is an
// earlier one with a customer of higher rank than all in it. Group 0 is empty.
type catalog struct {
	*limits
	ranked    []int       // customers by rank
	rank      []int       // by customer
	transfers [][]float64 // by customer and load
	groups    []group
	stops     []uint8 // the customers of all groups
	orders    shelf
}

type group struct {
	parent, firstChild int32
	from, to           int32 // in stops
	orders             int32 // its list on the shelf
	pallets            int
	rebate             float64 // taken off the cost of borrowed orders
	release            float64 // loading starts no sooner
	floor              float64 // the least cost of its orders; +Inf if none is feasible
}

// newCatalog returns nil if the catalog is too large or the context ends. It
// works out the orders of the groups in the first so many stops.
func newCatalog(ctx context.Context, lim *limits, stops int) *catalog {
	if lim.N > mostCustomers || ctx.Err() != nil {
		return nil
	}
	cat := &catalog{limits: lim, rank: make([]int, lim.N+1), transfers: make([][]float64, lim.N+1)}
	cat.ranked = lim.customers(func(a, b int) int { return cmp.Compare(lim.Pallets[a], lim.Pallets[b]) })
	for rank, c := range cat.ranked {
		cat.rank[c], cat.transfers[c] = rank, make([]float64, len(lim.inbound.unloading))
		lim.inbound.transfers(c, cat.transfers[c])
	}
	if !cat.listGroups(ctx) {
		return nil
	}
	if next := cat.findOrders(ctx, stops); next < len(cat.groups) && (ctx.Err() != nil || !cat.borrowOrders(ctx, next)) {
		return nil
	}
	return cat
}

func (cat *catalog) members(g int) []uint8 { return cat.stops[cat.groups[g].from:cat.groups[g].to] }

func (cat *catalog) listGroups(ctx context.Context) bool {
	cat.groups = []group{{floor: inf}}
	for g := 0; g < len(cat.groups); g++ {
		members, next := cat.members(g), 0
		if g > 0 {
			next = cat.rank[members[len(members)-1]] + 1
		}
		cat.groups[g].firstChild = int32(len(cat.groups))
		for _, c := range cat.ranked[next:] {
			pallets, from := cat.groups[g].pallets+cat.Pallets[c], len(cat.stops)
			if pallets > cat.Capacity {
				break
			}
			cat.stops = append(append(cat.stops, members...), uint8(c))
			cat.groups = append(cat.groups, group{parent: int32(g), from: int32(from), to: int32(len(cat.stops)), pallets: pallets})
		}
		if len(cat.stops) > mostStops || g%1024 == 0 && ctx.Err() != nil {
			return false
		}
	}
	return true
}

// without returns the group of the members other than the one at a position.
func (cat *catalog) without(members []uint8, position int) int {
	g, next := 0, 0
	for i, c := range members {
		if i != position {
			g, next = int(cat.groups[g].firstChild)+cat.rank[c]-next, cat.rank[c]+1
		}
	}
	return g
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

// tails holds, for each member of each group of one size, the curves of the
// orders that begin with that member and end at the cross-dock.
type tails struct {
	shelf
	first int32 // the position in stops to which list 0 belongs
}

// findOrders is the dynamic program of Held and Karp, on curves. It returns the
// first group that it leaves undone.
func (cat *catalog) findOrders(ctx context.Context, stops int) int {
	var shorter, current tails
	var s sieve
	cat.orders.take(&s)
	transfers := make([]float64, len(cat.inbound.unloading))
	for g := 1; g < len(cat.groups); g++ {
		members, gr := cat.members(g), &cat.groups[g]
		if g%64 == 0 && ctx.Err() != nil || int(gr.to) > stops || max(len(current.curves), len(cat.orders.curves)) > mostCurves {
			return g
		}
		if len(members) > len(cat.members(g-1)) {
			shorter, current = current, tails{shelf{curves: shorter.curves[:0], ends: shorter.ends[:0]}, gr.from}
		}
		for l := range transfers {
			transfers[l] = cat.transfer(members, l)
		}
		gr.release = max(cat.inbound.ready(transfers), cat.groups[gr.parent].release, cat.release[members[len(members)-1]])
		soonest := cat.soonest(gr)
		for position, c := range members {
			s.from, s.to = soonest+cat.timeOut[c]*(1-rounding), cat.lastArrival
			cat.siftTails(&s, members, position, &shorter)
			current.take(&s)
		}
		s.from, s.to = soonest, cat.lastFinish
		for position, c := range members {
			for _, tail := range current.list(int(gr.from-current.first) + position) {
				s.trial.after(cat.Time[0][c], cat.Cost[0][c], &tail)
				s.sift()
			}
		}
		cat.orders.take(&s)
		gr.orders = int32(g)
		cat.setFloor(gr)
	}
	return len(cat.groups)
}

func (cat *catalog) ordersOf(gr *group) []curve { return cat.orders.list(int(gr.orders)) }

func (cat *catalog) setFloor(gr *group) {
	gr.floor = inf
	for _, order := range cat.ordersOf(gr) {
		gr.floor = min(gr.floor, order.cost(cat.soonest(gr))-gr.rebate)
	}
}

// soonest returns a time before which a group cannot leave.
func (cat *catalog) soonest(gr *group) float64 {
	return (gr.release + cat.loading(gr.pallets)) * (1 - rounding)
}

// siftTails puts the member at a position before each tail of the others.
func (cat *catalog) siftTails(s *sieve, members []uint8, position int, shorter *tails) {
	first := int(members[position])
	try := func(next uint8, tail *curve) {
		s.trial.after(cat.Service[first]+cat.Time[first][next], cat.Cost[first][next], tail)
		if s.trial.serve(cat.limits, first) {
			s.sift()
		}
	}
	if len(members) == 1 {
		try(0, &curve{last: lenient(cat.Horizon)})
		return
	}
	rest := cat.without(members, position)
	for i, next := range cat.members(rest) {
		tails := shorter.list(int(cat.groups[rest].from-shorter.first) + i)
		for j := range tails {
			try(next, &tails[j])
		}
	}
}
