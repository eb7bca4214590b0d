package branchprice

import (
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/qroute"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// NgSetSize is the most customers, itself among them, that a label can remember
// while it is at a customer.
const NgSetSize = 8

// Labeller prices by labelling, from the end of a route to its start. It drops each label
// that another dominates, or that its completion bound rules out. Its routes are the
// ng-routes of Baldacci, Mingozzi and Roberti (2011): one may come back to a customer,
// but only by way of a stop whose ng-set does not have that customer.
type Labeller struct {
	*subproblem
	byType []*typeLabeller
	ngSets [][]int   // by customer: its nearest, itself first
	place  [][]uint8 // by customer and node: 1 + its place in the ng-set, or 0

	// At the duals of one pass:
	releases   []float64 // by customer, in the region
	subsetRows subsetRows

	store          labelStore
	extensions     []extension
	trial, shifted route.Curve // scratch
}

// NewLabeller returns nil if orders do not limit a route's length, or if the
// customers or the types are too many.
func NewLabeller(ctx context.Context, t *relax.Task, ngSetSize int) *Labeller {
	const mostCustomers, mostLegs = 800, 8_000_000
	if t.N > mostCustomers || len(t.Fleet)*t.N*t.N > mostLegs || !t.Uses(LabelPricing) {
		return nil
	}
	nodes, levels := t.N+1, 0
	lb := &Labeller{releases: make([]float64, nodes)}
	for _, v := range t.Fleet {
		graph := qroute.NewGraph(ctx, t.Relaxation, v, qroute.Options{})
		if graph == nil {
			return nil
		}
		ofType := &typeLabeller{
			Labeller: lb, vehicle: v, qRoutes: qroute.NewSolver(t.Relaxation, graph),
			earned: make([]float64, nodes), completion: make([]float64, (graph.Levels+1)*nodes),
		}
		for range nodes {
			ofType.legs = append(ofType.legs, slices.Repeat([]float64{inf}, nodes))
		}
		lb.byType, levels = append(lb.byType, ofType), max(levels, graph.Levels)
	}
	lb.store = labelStore{buckets: make([][]*label, (levels+1)*nodes), kept: make([][]resources, nodes)}
	for c := range nodes {
		nearest := t.Customers(func(other int) float64 {
			if other == c {
				return -1
			}
			return t.Legs[c][other] + t.Legs[other][c]
		})
		ngSet, place := slices.Clone(nearest[:min(ngSetSize, t.N)]), make([]uint8, nodes)
		for i, other := range ngSet {
			place[other] = uint8(i + 1)
		}
		lb.ngSets, lb.place = append(lb.ngSets, ngSet), append(lb.place, place)
	}
	return lb
}

// price searches with few labels for each level and customer, and with more for as long
// as that finds little. A type is searched again only if its width may have hidden its best column.
func (lb *Labeller) price(ctx context.Context, s *subproblem) (least []float64, complete bool) {
	lb.subproblem = s
	open := slices.DeleteFunc(slices.Clone(lb.byType), func(ofType *typeLabeller) bool { return s.mostOf(ofType.vehicle) == 0 })
	for _, ofType := range open {
		ofType.reduceLegs()
		if !ofType.boundCompletions(ctx) {
			return nil, false
		}
	}
	least, cheapest := make([]float64, len(lb.byType)), 0.0
	for _, width := range [...]int{3, 30, 3000} {
		var stillOpen []*typeLabeller
		for _, ofType := range open {
			found, dropped, complete := ofType.searchWithinLimits(ctx, width)
			if !complete {
				return nil, false
			}
			least[ofType.vehicle.Type()], cheapest = min(found, dropped), min(cheapest, found)
			if dropped < found {
				stillOpen = append(stillOpen, ofType)
			}
		}
		open = stillOpen
		if len(s.found) > s.N/10 && !s.closeEnough(cheapest) {
			break
		}
	}
	return least, true
}

// searchWithinLimits is search, whose columns replace those found for the type so far. If
// one breaks a limit on work or range, it searches again with labels that carry their usage.
func (lb *typeLabeller) searchWithinLimits(ctx context.Context, width int) (found, dropped float64, complete bool) {
	v := lb.vehicle
	lb.found = slices.DeleteFunc(lb.found, func(col column) bool { return col.vehicle == v })
	found, dropped, complete = lb.search(ctx, width)
	breaks := func(col column) bool { return col.vehicle == v && !v.UsageOf(col.stops).Within(v.Limit()) }
	if complete && !lb.countsUsage && slices.ContainsFunc(lb.found, breaks) {
		lb.countsUsage = true
		return lb.searchWithinLimits(ctx, width)
	}
	return found, dropped, complete
}
