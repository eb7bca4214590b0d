package bound

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// neighbours is the most customers, itself among them, that a tail can remember
// while it is at a customer.
const neighbours = 8

// labeller finds trips without a list. It builds routes from the back, and drops
// each tail that another beats or that no walk can make cheap enough. Its routes
// are those of Baldacci, Mingozzi and Roberti: one may come back to a customer,
// but only by way of a stop that has other neighbours.
type labeller struct {
	*limits
	walker *walker
	near   [][]int   // by customer: its neighbours, itself first
	place  [][]uint8 // by customer and node: 1 + its place among the neighbours, or 0

	// What follows belongs to one search.
	m       *master
	cutoff  float64
	release []float64   // by customer, in the master's region
	legs    [][]float64 // reduced costs; +Inf where there is no leg
	heads   []float64   // by levels used and customer: a bound on getting there
	triples triples

	buckets [][]*tail // by level and customer, each by rising floor
	kept    [][]rival // by customer
	starts  []start
	work    int // comparisons of tails, at most
	store   arena[tail]
	kinks   arena[route.Kink]
	trial   route.Curve
	shifted route.Curve
}

// tail is the end of a route, from a customer on.
type tail struct {
	route.Curve // its reduced cost against the arrival at the customer
	rival
	next     *tail
	customer int
	open     cutSet  // the triple cuts of which it has served one customer
	floor    float64 // its least reduced cost, with its time at the dock
}

// rival is the part of a tail that is quick to compare.
type rival struct {
	cost    float64 // at the soonest arrival
	release float64
	fill    route.Fill
	memory  uint8 // the neighbours that it must not visit, as bits
	whole   *tail
}

// start is a tail that may be made, with a bound on its floor.
type start struct {
	next  *tail
	floor float64
}

// newLabeller returns nil if orders do not limit a route's length, or if the
// customers are too many for the master. A tail remembers at most so many.
func newLabeller(ctx context.Context, lim *limits, memory int) *labeller {
	const mostCustomers = 800
	if lim.N > mostCustomers {
		return nil
	}
	r := newRoads(ctx, lim, false, false)
	if r == nil {
		return nil
	}
	nodes := lim.N + 1
	lb := &labeller{
		limits: lim, walker: newWalker(lim, r), near: make([][]int, nodes), place: make([][]uint8, nodes),
		release: make([]float64, nodes), heads: make([]float64, (r.levels+1)*nodes),
		buckets: make([][]*tail, (r.levels+1)*nodes), kept: make([][]rival, nodes),
	}
	for c := range nodes {
		lb.legs = append(lb.legs, slices.Repeat([]float64{inf}, nodes))
		detour := func(other int) float64 {
			if other == c {
				return -1
			}
			return lim.Cost[c][other] + lim.Cost[other][c]
		}
		lb.near[c] = slices.Clone(lim.customers(func(a, b int) int { return cmp.Compare(detour(a), detour(b)) })[:min(memory, lim.N)])
		lb.place[c] = make([]uint8, nodes)
		for i, other := range lb.near[c] {
			lb.place[c][other] = uint8(i + 1)
		}
	}
	return lb
}

// price searches with few tails for each level and customer, and with more for
// as long as that finds little.
func (lb *labeller) price(ctx context.Context, m *master) (least float64, complete bool) {
	if !lb.readPrices(ctx, m) {
		return 0, false
	}
	for _, width := range [...]int{3, 30, 3000} {
		m.offers = m.offers[:0]
		found, dropped, complete := lb.search(ctx, width)
		least = min(found, dropped)
		if !complete || dropped >= found || len(m.offers) > lb.N/10 && !m.closeEnough(found) {
			return least, complete
		}
	}
	return least, true
}

// readPrices works out the reduced costs of the legs, and from them the heads. In
// those, a customer is worth less by the least that its loading and lateness cost.
func (lb *labeller) readPrices(ctx context.Context, m *master) bool {
	lb.m, lb.cutoff = m, m.negligible()
	w, nodes := lb.walker, lb.N+1
	for from, legs := range w.all {
		for _, l := range legs {
			lb.legs[from][l.to] = lb.Cost[from][l.to]
		}
	}
	lb.triples.reset(nodes)
	var set []int
	for i, ct := range m.cuts {
		switch price := m.cutPrice[i]; {
		case price == 0:
		case ct.triple != nil:
			lb.triples.add(ct, price)
		default:
			set = slices.DeleteFunc(append(set[:0], w.ends...), func(c int) bool { return !ct.inside[c] })
			for _, from := range set {
				for _, to := range set {
					lb.legs[from][to] += price
				}
			}
		}
	}
	for from, legs := range w.all {
		for i := range legs {
			legs[i].cost = lb.legs[from][legs[i].to]
		}
	}
	for c := 1; c < nodes; c++ {
		lb.release[c] = m.released([]int{c}, lb.limits.release[c])
		// Its loading ends by its vehicle's departure, and overlaps no other's.
		v, lateness := m.vehicleFrom(lb.release[c], lb.Pallets[c]), lb.lateness(c)
		v.changeover = 0
		_, least := m.dock.bestDeparture(&lateness, &v, inf)
		w.worth[c] = m.worth[c] - min(least, lb.ceiling)
	}
	if !w.search(ctx, w.all, w.worth) {
		return false
	}
	for c := 1; c < nodes; c++ {
		head := inf
		for level := w.open[c]; int(level) <= w.levels; level++ {
			// This level is what the walk takes together with c.
			head = min(head, w.labels[int(level)*nodes+c][0].cost+w.worth[c]+m.hire)
			lb.heads[(w.levels-int(level-w.open[c]))*nodes+c] = head
		}
	}
	return true
}

// search offers the master the best trips that it finds. It returns their least
// reduced cost, and a bound on those of the trips that its width has kept from it.
func (lb *labeller) search(ctx context.Context, width int) (found, dropped float64, complete bool) {
	const mostTails, mostWork = 1_000_000, 500_000_000
	w, nodes := lb.walker, lb.N+1
	lb.store.reset()
	lb.kinks.reset()
	lb.work = 0
	for c := range lb.kept {
		lb.kept[c] = lb.kept[c][:0]
	}
	home := &tail{Curve: route.Home(lb.Problem)}
	alive := make([][]int, w.levels+1) // by level: the customers that have tails
	dropped = inf
	for level := range w.levels + 1 {
		for c := 1; c < nodes; c++ {
			bucket, below := lb.buckets[level*nodes+c][:0], level-int(w.open[c])
			if below < 0 {
				continue
			}
			head := lb.heads[level*nodes+c]
			if lb.starts = lb.starts[:0]; below == 0 {
				lb.starts = append(lb.starts, start{home, lb.Cost[c][0] - lb.m.worth[c]})
			}
			limit, tries := lb.cutoff-head, 5*width
			for _, next := range alive[below] {
				if lb.gather(c, lb.buckets[below*nodes+next], lb.legs[c][next]-w.worth[c], limit); len(lb.starts) > 3*tries {
					lb.sortStarts()
					lb.starts, limit = lb.starts[:tries+1], lb.starts[tries].floor
				}
			}
			lb.sortStarts()
			for i, s := range lb.starts {
				if len(bucket) == width || i == tries {
					dropped = min(dropped, s.floor+head)
					break
				}
				if t := lb.extend(c, s.next, lb.cutoff-head); t != nil {
					bucket = append(bucket, t)
				}
			}
			slices.SortFunc(bucket, func(a, b *tail) int { return compare(a.floor, b.floor) })
			if lb.buckets[level*nodes+c] = bucket; len(bucket) > 0 {
				alive[level] = append(alive[level], c)
			}
			if lb.store.used > mostTails || lb.work > mostWork || c%16 == 1 && ctx.Err() != nil {
				return 0, 0, false
			}
		}
	}
	return lb.close(), dropped, true
}

func (lb *labeller) sortStarts() {
	slices.SortFunc(lb.starts, func(a, b start) int { return compare(a.floor, b.floor) })
}

// gather notes the tails of one bucket that a customer may come before.
func (lb *labeller) gather(c int, bucket []*tail, cost, limit float64) {
	for _, next := range bucket {
		if next.floor+cost >= limit {
			return
		}
		if place := lb.place[next.customer][c]; place == 0 || next.memory>>(place-1)&1 == 0 {
			lb.starts = append(lb.starts, start{next, next.floor + cost})
		}
	}
}

// extend puts a customer before a tail. It returns nil if that is not allowed, if
// its floor reaches the limit, or if another tail beats it.
func (lb *labeller) extend(c int, next *tail, limit float64) *tail {
	t := tail{customer: c, next: next}
	if t.fill, t.release, t.memory = next.fill.With(lb.Problem, c), max(next.release, lb.release[c]), 1; !t.fill.Fits(lb.Problem) {
		return nil
	}
	cost := lb.Cost[c][0]
	if next.customer > 0 {
		cost = lb.legs[c][next.customer]
	}
	cost += lb.triples.pass(&t.open, &next.open, c) - lb.m.worth[c]
	lb.trial.After(lb.Service[c]+lb.Time[c][next.customer], cost, &next.Curve)
	lb.trial.Serve(lb.Problem, c, 0)
	v := lb.m.vehicleFrom(t.release, t.fill.Pallets)
	first := v.first + lb.timeOut[c]
	if t.cost = lb.trial.Cost(first); t.cost >= limit || !lb.trial.Allows(first) {
		return nil
	}
	for memory := next.memory; memory != 0; memory &= memory - 1 {
		if place := lb.place[c][lb.near[next.customer][bits.TrailingZeros8(memory)]]; place > 0 {
			t.memory |= 1 << (place - 1)
		}
	}
	t.Curve = lb.trial
	if lb.beaten(&t, first, max(first, min(lb.lastArrival, reaches(&t.Curve, limit)))) {
		return nil
	}
	lb.shifted.After(lb.timeOut[c], 0, &t.Curve)
	if _, t.floor = lb.m.dock.bestDeparture(&lb.shifted, &v, limit); t.floor >= limit {
		return nil
	}
	t.Kinks = append(lb.kinks.take(len(t.Kinks))[:0], t.Kinks...)
	t.whole = &lb.store.take(1)[0]
	*t.whole = t
	lb.kept[c] = append(lb.kept[c], t.rival)
	return t.whole
}

// reaches returns the time from which a curve costs at least a limit, which is
// above its base.
func reaches(curve *route.Curve, limit float64) float64 {
	at, cost, slope := 0.0, curve.Base, 0.0
	for _, k := range slices.Backward(curve.Kinks) {
		if cost+slope*(k.At-at) >= limit {
			break
		}
		at, cost, slope = k.At, cost+slope*(k.At-at), slope+k.Rise
	}
	if slope == 0 {
		return inf
	}
	return at + (limit-cost)/slope
}

// beaten reports whether some tail can follow whatever t can, and is no dearer for
// any arrival between two times, even if it pays for each cut that only it has open.
func (lb *labeller) beaten(t *tail, from, to float64) bool {
	kept := lb.kept[t.customer]
	lb.work += len(kept)
	for i := len(kept) - 1; i >= 0; i-- {
		r := &kept[i]
		if r.cost > t.cost || r.release > t.release || r.memory&^t.memory != 0 || r.fill.Pallets > t.fill.Pallets || r.fill.Weight > t.fill.Weight && lb.WeightCapacity < inf {
			continue
		}
		if risk := lb.triples.risk(&r.whole.open, &t.open, t.cost-r.cost); r.cost+risk <= t.cost {
			curve := r.whole.Curve
			if curve.Base += risk; curve.Dominates(&t.Curve, from, to) {
				return true
			}
		}
	}
	return false
}

// close offers the best trips of each first customer, and returns a reduced cost
// that no trip of a kept tail is below.
func (lb *labeller) close() (least float64) {
	const offered = 2
	m := lb.m
	least = lb.cutoff
	for c := 1; c <= lb.N; c++ {
		lb.starts = lb.starts[:0]
		for _, r := range lb.kept[c] {
			if cost := lb.legs[0][c] + m.hire; r.whole.floor+cost < lb.cutoff {
				v := m.vehicleFrom(r.release, r.fill.Pallets)
				lb.shifted.After(lb.Time[0][c], cost, &r.whole.Curve)
				if _, reduced := m.dock.bestDeparture(&lb.shifted, &v, lb.cutoff); reduced < lb.cutoff {
					lb.starts, least = append(lb.starts, start{r.whole, reduced}), min(least, reduced)
				}
			}
		}
		lb.sortStarts()
		for _, s := range lb.starts[:min(offered, len(lb.starts))] {
			var stops []int
			for t := s.next; t.customer > 0; t = t.next {
				stops = append(stops, t.customer)
			}
			m.priceTour(lb.newTour(stops), lb.cutoff)
		}
	}
	return least
}

// compare is cmp.Compare for numbers that are not NaN, and faster.
func compare(a, b float64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// arena hands out memory that stays in place until it is reset.
type arena[T any] struct {
	blocks      [][]T
	block, next int
	used        int
}

func (a *arena[T]) reset() { a.block, a.next, a.used = 0, 0, 0 }

func (a *arena[T]) take(n int) []T {
	for ; a.block == len(a.blocks) || a.next+n > len(a.blocks[a.block]); a.block, a.next = a.block+1, 0 {
		if a.block == len(a.blocks) {
			a.blocks, a.next = append(a.blocks, make([]T, n+min(16+a.used, 1<<14))), 0
			break
		}
	}
	a.next, a.used = a.next+n, a.used+n
	return a.blocks[a.block][a.next-n : a.next : a.next]
}
