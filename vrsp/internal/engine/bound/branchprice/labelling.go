package branchprice

import (
	"context"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/qroute"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/queue"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// typeLabeller labels the routes of one type of vehicle.
type typeLabeller struct {
	*Labeller
	vehicle *route.Vehicle
	qRoutes *qroute.Solver // its levels order the labels, and it gives the completion bounds
	// Usage makes dominance rarer, so labels carry it only once a column has broken a limit.
	countsUsage bool

	// At the duals of one pass:
	legs       [][]float64 // reduced costs with nothing on board; +Inf where there is no leg
	earned     []float64   // by customer: its dual, less the least that it adds to any route
	completion []float64   // by a label's level and customer: a bound on the way there
}

// label is the end of a route, from a customer on.
type label struct {
	route.Curve // its reduced cost against the arrival at the customer
	resources
	next     *label
	customer int
	open     cutSet      // the subset-row cuts of which it has served one customer
	usage    route.Usage // 0 until the labeller counts it
	least    float64     // its least reduced cost, with its time at the dock and the haul of its pallets to the customer
}

// resources is the part of a label that is quick to compare.
type resources struct {
	cost    float64 // at the soonest arrival
	release float64
	fill    route.Fill
	memory  uint8 // the members of the ng-set that it must not visit, as bits
	label   *label
}

// extension is a label that may be extended, with a bound on the least cost of the result.
type extension struct {
	next  *label
	least float64
}

// labelStore holds the labels of one search.
type labelStore struct {
	buckets     [][]*label    // by level and customer, each by rising least cost
	kept        [][]resources // by customer
	labels      []label       // the latest block of them
	kinks       []route.Kink  // and of their kinks
	count, work int           // labels, and comparisons of them at most
}

// reduceLegs adds the duals of the capacity cuts to the legs, and notes those of the other
// cuts. It closes the legs to customers whom the region gives to another type.
func (lb *typeLabeller) reduceLegs() {
	for from, arcs := range lb.qRoutes.Arcs {
		lb.legs[from][0] = lb.vehicle.Leg(from, 0, 0)
		for _, arc := range arcs {
			lb.legs[from][arc.To] = lb.vehicle.Leg(from, int(arc.To), 0)
		}
	}
	for _, a := range lb.region.assignments {
		for from := 0; from <= lb.N && a.bars(lb.vehicle); from++ {
			lb.legs[from][a.customer] = inf
		}
	}
	lb.subsetRows = subsetRows{member: make([]cutSet, lb.N+1), memory: make([]cutSet, lb.N+1)}
	for i, ct := range lb.cuts {
		switch dual := lb.duals.cut[i]; {
		case dual == 0:
		case ct.subset != nil:
			lb.subsetRows.add(ct, dual)
		default:
			for _, from := range ct.members {
				for _, to := range ct.members {
					lb.legs[from][to] += dual
				}
			}
		}
	}
	for from, arcs := range lb.qRoutes.Arcs {
		for i := range arcs {
			arcs[i].Cost = lb.legs[from][arcs[i].To]
		}
	}
}

// boundCompletions bounds the way to each customer by q-routes, on which a customer earns its
// dual less the least that its loading, haul and lateness cost. It reports false if the context ends.
func (lb *typeLabeller) boundCompletions(ctx context.Context) bool {
	q, nodes := lb.qRoutes, lb.N+1
	for c := 1; c < nodes; c++ {
		lb.releases[c] = lb.release([]int{c}, lb.Release[c])
		// Its loading ends by its vehicle's departure, and overlaps no other's.
		slot, lateness := lb.slotFrom(lb.releases[c], lb.Pallets[c]), queue.Lateness(lb.Relaxation, c)
		slot.After = 0
		_, least := lb.duals.dock.BestDeparture(&lateness, &slot, inf)
		lb.earned[c] = lb.duals.customer[c] - min(least, lb.MostCost) - lb.Haul(lb.vehicle, c, lb.Pallets[c])
	}
	if !q.Search(ctx, q.Arcs, lb.earned) {
		return false
	}
	for c := 1; c < nodes; c++ {
		bound, own := inf, int(q.Open[c])
		for level := own; level <= q.Levels; level++ {
			// Both the q-route and the label count the levels of c.
			bound = min(bound, q.CostTo(c, level)+lb.earned[c]+lb.duals.vehicle[lb.vehicle.Type()])
			lb.completion[(q.Levels-level+own)*nodes+c] = bound
		}
	}
	return true
}

// search adds the best columns to those found. It returns their least reduced cost, and a
// bound on those of the columns that its width, in labels for each bucket, has kept from it.
func (lb *typeLabeller) search(ctx context.Context, width int) (found, dropped float64, complete bool) {
	const mostLabels, mostWork, checkEvery = 1_000_000, 500_000_000, 16
	const triesPerLabel, spare = 5, 3 // the second is the factor by which the extensions may be too many
	q, store, nodes, cutoff := lb.qRoutes, &lb.store, lb.N+1, lb.negligible()
	store.labels, store.kinks, store.count, store.work = store.labels[:0], store.kinks[:0], 0, 0
	for c := range store.kept {
		store.kept[c] = store.kept[c][:0]
	}
	home := &label{Curve: route.Home(lb.Problem)}
	alive := make([][]int, q.Levels+1) // by level: the customers that have labels
	dropped = inf
	for level := range q.Levels + 1 {
		for c := 1; c < nodes; c++ {
			bucket, below := store.buckets[level*nodes+c][:0], level-int(q.Open[c])
			if below < 0 {
				continue
			}
			lb.extensions = lb.extensions[:0]
			if below == 0 {
				lb.extensions = append(lb.extensions, extension{home, lb.legs[c][0] - lb.duals.customer[c]})
			}
			completion := lb.completion[level*nodes+c]
			limit, tries := cutoff-completion, triesPerLabel*width
			for _, next := range alive[below] {
				lb.gather(c, store.buckets[below*nodes+next], lb.legs[c][next]-lb.earned[c], limit)
				if len(lb.extensions) > spare*tries {
					lb.sortExtensions()
					lb.extensions, limit = lb.extensions[:tries+1], lb.extensions[tries].least
				}
			}
			lb.sortExtensions()
			for i, e := range lb.extensions {
				if len(bucket) == width || i == tries {
					dropped = min(dropped, e.least+completion)
					break
				}
				if l := lb.extend(c, e.next, cutoff-completion); l != nil {
					bucket = append(bucket, l)
				}
			}
			slices.SortFunc(bucket, func(a, b *label) int { return relax.Compare(a.least, b.least) })
			store.buckets[level*nodes+c] = bucket
			if len(bucket) > 0 {
				alive[level] = append(alive[level], c)
			}
			if store.count > mostLabels || store.work > mostWork || c%checkEvery == 1 && ctx.Err() != nil {
				return 0, 0, false
			}
		}
	}
	return lb.complete(cutoff), dropped, true
}

func (lb *typeLabeller) sortExtensions() {
	slices.SortFunc(lb.extensions, func(a, b extension) int { return relax.Compare(a.least, b.least) })
}

// gather notes the labels of one bucket that a customer may come before.
func (lb *typeLabeller) gather(c int, bucket []*label, cost, limit float64) {
	for _, next := range bucket {
		if next.least+cost >= limit {
			return
		}
		if place := lb.place[next.customer][c]; place == 0 || next.memory>>(place-1)&1 == 0 {
			lb.extensions = append(lb.extensions, extension{next, next.least + cost})
		}
	}
}

// extend puts a customer before a label. It returns nil if that is not allowed, if
// its least cost reaches the limit, or if it is dominated.
func (lb *typeLabeller) extend(c int, next *label, limit float64) *label {
	p, v := lb.Relaxation, lb.vehicle
	l := label{customer: c, next: next}
	l.fill, l.release, l.memory = next.fill.With(p.Problem, c), max(next.release, lb.releases[c]), 1
	if lb.countsUsage {
		l.usage = next.usage.Plus(v.Uses(c, next.customer))
	}
	if !v.Fits(l.fill) || lb.countsUsage && !p.CanReach(v, c, l.usage) {
		return nil
	}
	cost, haul := lb.legs[c][next.customer], 0.0
	if v.LoadMatters() {
		cost, haul = cost+v.Haul(next.fill.Pallets, p.Distance[c][next.customer]), p.Haul(v, c, l.fill.Pallets)
	}
	limit -= haul
	cost += lb.subsetRows.pass(&l.open, &next.open, c) - lb.duals.customer[c]
	lb.trial.After(p.Service[c]+p.Time[c][next.customer], cost, &next.Curve)
	lb.trial.Serve(p.Problem, c, 0)
	slot := lb.slotFrom(l.release, l.fill.Pallets)
	first := slot.First + p.TimeOut[c]
	l.cost = lb.trial.Cost(first)
	if l.cost >= limit || !lb.trial.Allows(first) {
		return nil
	}
	for memory := next.memory; memory != 0; memory &= memory - 1 {
		if place := lb.place[c][lb.ngSets[next.customer][bits.TrailingZeros8(memory)]]; place > 0 {
			l.memory |= 1 << (place - 1)
		}
	}
	l.Curve = lb.trial
	if lb.dominated(&l, first, max(first, min(p.LastArrival, l.Reaches(limit)))) {
		return nil
	}
	lb.shifted.After(p.TimeOut[c], 0, &l.Curve)
	_, l.least = lb.duals.dock.BestDeparture(&lb.shifted, &slot, limit)
	if l.least >= limit {
		return nil
	}
	l.least += haul
	l.Kinks = stash(&lb.store.kinks, l.Kinks...)
	kept := &stash(&lb.store.labels, l)[0]
	kept.label = kept
	lb.store.kept[c], lb.store.count = append(lb.store.kept[c], kept.resources), lb.store.count+1
	return kept
}

// stash copies items to the end of a block, or to a new one if they do not fit, so
// that nothing stashed before has to move.
func stash[T any](block *[]T, items ...T) []T {
	const mostItems = 1 << 17
	if len(*block)+len(items) > cap(*block) {
		*block = make([]T, 0, len(items)+min(2*cap(*block), mostItems))
	}
	*block = append(*block, items...)
	return slices.Clip((*block)[len(*block)-len(items):])
}

// dominated reports whether some label can follow whatever l can, and is no dearer for
// any arrival between two times, even if it pays for each cut that only it has open.
func (lb *typeLabeller) dominated(l *label, from, to float64) bool {
	kept, vehicle := lb.store.kept[l.customer], lb.vehicle
	lb.store.work += len(kept)
	for i := len(kept) - 1; i >= 0; i-- {
		r := &kept[i]
		if r.cost > l.cost || r.release > l.release || r.memory&^l.memory != 0 || !vehicle.NoFuller(r.fill, l.fill) || !r.label.usage.Within(l.usage) {
			continue
		}
		if penalty := lb.subsetRows.penalty(&r.label.open, &l.open, l.cost-r.cost); r.cost+penalty <= l.cost {
			curve := r.label.Curve
			curve.Base += penalty
			if curve.Dominates(&l.Curve, from, to) {
				return true
			}
		}
	}
	return false
}

// complete joins the labels to the cross-dock, and adds the best columns of each first customer
// to those found. It returns a reduced cost, at most the cutoff, that no label's column is below.
func (lb *typeLabeller) complete(cutoff float64) (least float64) {
	const perCustomer = 2
	least, v := cutoff, lb.vehicle
	for c := 1; c <= lb.N; c++ {
		lb.extensions = lb.extensions[:0]
		for _, r := range lb.store.kept[c] {
			if cost := lb.legs[0][c] + lb.duals.vehicle[lb.vehicle.Type()]; r.label.least+cost < cutoff {
				if lb.countsUsage && !relax.LowUsage(r.label.usage.Plus(v.Uses(0, c))).Within(v.Limit()) {
					continue
				}
				if v.LoadMatters() {
					cost += v.Haul(r.fill.Pallets, lb.Distance[0][c])
				}
				slot := lb.slotFrom(r.release, r.fill.Pallets)
				lb.shifted.After(lb.Time[0][c], cost, &r.label.Curve)
				if _, reduced := lb.duals.dock.BestDeparture(&lb.shifted, &slot, cutoff); reduced < cutoff {
					lb.extensions, least = append(lb.extensions, extension{r.label, reduced}), min(least, reduced)
				}
			}
		}
		lb.sortExtensions()
		for _, e := range lb.extensions[:min(perCustomer, len(lb.extensions))] {
			var stops []int
			for l := e.next; l.customer > 0; l = l.next {
				stops = append(stops, l.customer)
			}
			lb.pricePath(newPath(lb.Relaxation, v, stops), cutoff)
		}
	}
	return least
}
