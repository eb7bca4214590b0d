package bound

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// catalog finds trips by going through a list of all cargoes, each with the
// visiting orders that are best at some time.
type catalog struct {
	*route.Pool
	release []float64 // by cargo: loading starts no sooner
	floor   []float64 // by cargo: the least cost of its orders; +Inf if none is feasible
	worth   []float64 // by cargo, at the master's prices
	tours   map[*route.Path]*tour
}

// newCatalog returns nil if the cargoes are too many, or the context ends.
func newCatalog(ctx context.Context, lim *limits) *catalog {
	const mostCustomers, mostStops, mostCurves = 200, 600_000, 500_000
	if lim.N > mostCustomers {
		return nil
	}
	list := route.Enumerate(ctx, lim.Problem, mostStops)
	if list == nil {
		return nil
	}
	n := len(list.Columns)
	cat := &catalog{list, make([]float64, n), make([]float64, n), make([]float64, n), map[*route.Path]*tour{}}
	var stops []int
	transfers := make([]float64, len(lim.inbound.loads))
	soonest := func(g int) float64 { return lim.leaves(cat.release[g], cat.Columns[g].Pallets) }
	release := func(g int) float64 {
		stops = cat.members(g, stops)
		for l := range transfers {
			transfers[l] = lim.transfer(stops, l)
		}
		cat.release[g] = max(lim.inbound.ready(transfers), cat.release[cat.Columns[g].Parent], lim.release[cat.Last(g)])
		return soonest(g)
	}
	if cat.FindPaths(ctx, route.Span{Soonest: release, Latest: lim.lastFinish, MostMembers: mostStops, MostCurves: mostCurves}) < n {
		return nil
	}
	for g := range n {
		cat.floor[g] = inf
		for _, order := range cat.Paths(g) {
			cat.floor[g] = min(cat.floor[g], order.Cost(soonest(g)))
		}
	}
	return cat
}

// members writes a cargo's customers over a buffer.
func (cat *catalog) members(g int, buffer []int) []int {
	buffer = buffer[:0]
	for _, c := range cat.Members(g) {
		buffer = append(buffer, int(c))
	}
	return buffer
}

func (cat *catalog) price(ctx context.Context, m *master) (least float64, complete bool) {
	cutoff := m.negligible()
	var cargo tour
	for g := 1; g < len(cat.Columns); g++ {
		if g%4096 == 0 && ctx.Err() != nil {
			return 0, false
		}
		if cat.worth[g] = cat.worth[cat.Columns[g].Parent] + m.worth[cat.Last(g)]; cat.floor[g]+m.hire-cat.worth[g] >= cutoff {
			continue
		}
		cargo.stops, cargo.pallets, cargo.release = cat.members(g, cargo.stops), cat.Columns[g].Pallets, cat.release[g]
		v, orders := m.vehicle(&cargo), cat.Paths(g)
		for i := range orders {
			if _, cost := m.dock.bestDeparture(&orders[i].Curve, &v, cutoff+cat.worth[g]-m.hire); cost < cutoff+cat.worth[g]-m.hire {
				m.priceTour(cat.tour(g, &orders[i]), cutoff)
			}
		}
		if len(m.offers) >= 4*m.mostOffers() {
			m.keepBestOffers()
			cutoff = m.offers[len(m.offers)-1].reduced
		}
	}
	for _, o := range m.offers {
		cutoff = min(cutoff, o.reduced)
	}
	return cutoff, true
}

func (cat *catalog) tour(g int, order *route.Path) *tour {
	if cat.tours[order] == nil {
		cat.tours[order] = &tour{Curve: order.Curve, stops: cat.Stops(order), pallets: cat.Columns[g].Pallets, release: cat.release[g]}
	}
	return cat.tours[order]
}
