package search

import (
	"cmp"
	"math"
	"slices"
)

// need is what a customer or a vehicle takes from one load. Under the transfer
// rule all products are pooled: product is 0, and amount is the time for each
// unit of dock distance. With explicit transfer times, amount is in units.
type need struct {
	load, product int32
	amount        float64
}

func (n need) key() int64 { return int64(n.load)<<32 | int64(n.product) }

// loadSet holds some loads, and may seem to hold others too.
type loadSet [4]uint64

var allLoads = loadSet{math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64}

func (s *loadSet) add(load int) { s[load/64%len(s)] |= 1 << (load % 64) }

func (s *loadSet) meets(other *loadSet) bool {
	return s[0]&other[0]|s[1]&other[1]|s[2]&other[2]|s[3]&other[3] != 0
}

// appendNeeds turns a customer's lots into needs, in order, in the memory of dst.
func (t *tables) appendNeeds(dst []need, c int, lots []lot) []need {
	in := t.Instance
	for _, l := range lots {
		switch {
		case t.isDust(c, l):
		case in.TransferTimes != nil:
			dst = append(dst, need{int32(l.Load), int32(l.Product), l.Units})
		default:
			dst = append(dst, need{int32(l.Load), 0, l.Units * in.Products[l.Product].Volume * in.Settings.TransferRate})
		}
	}
	slices.SortFunc(dst, func(a, b need) int { return cmp.Compare(a.key(), b.key()) })
	joined := dst[:0]
	for _, n := range dst {
		if last := len(joined) - 1; last >= 0 && joined[last].key() == n.key() {
			joined[last].amount += n.amount
		} else {
			joined = append(joined, n)
		}
	}
	return joined
}

// mergeNeeds appends the sum of two ordered lists to dst.
func mergeNeeds(dst, a, b []need) []need {
	for len(a) > 0 && len(b) > 0 {
		switch x, y := a[0], b[0]; {
		case x.key() < y.key():
			dst, a = append(dst, x), a[1:]
		case x.key() > y.key():
			dst, b = append(dst, y), b[1:]
		default:
			x.amount += y.amount
			dst, a, b = append(dst, x), a[1:], b[1:]
		}
	}
	return append(append(dst, a...), b...)
}

// gather sets a route's needs from its stops.
func (w *dockWalk) gather(r *vehicle) {
	r.needs = append(r.needs[:0], w.needs[r.stops[0]]...)
	for _, c := range r.stops[1:] {
		r.needs, w.spareNeeds = mergeNeeds(w.spareNeeds[:0], r.needs, w.needs[c]), r.needs
	}
	r.loads = loadSet{}
}

// ready returns when the goods have all reached an outbound dock.
func (w *dockWalk) ready(needs []need, dock int) float64 {
	if w.Instance.TransferTimes != nil {
		return w.readyByProduct(needs, dock)
	}
	return w.arrival(needs, w.ways[dock])
}

// arrival returns when the last goods have gone the given ways, by inbound dock.
func (w *dockWalk) arrival(needs []need, ways []float64) float64 {
	last, floor := int64(0), w.floor // as in later
	for _, n := range needs {
		from := floor[n.load]
		last = max(last, int64(math.Float64bits(from.End+n.amount*ways[from.Dock])))
	}
	return math.Float64frombits(uint64(last))
}

func (w *dockWalk) readyByProduct(needs []need, dock int) float64 {
	ready, done, load := 0.0, 0.0, int32(-1)
	for _, n := range needs {
		from := w.floor[n.load]
		if n.load != load {
			load, done = n.load, from.End
		}
		done += n.amount * w.Instance.TransferTimes[n.product][from.Dock][dock]
		ready = max(ready, done)
	}
	return ready
}

// stamped is a cached time, with the version of the goods for which it holds.
type stamped struct {
	time    float64
	version int64
}

// soonest returns a time before which these customers' goods are at no dock.
func (w *dockWalk) soonest(stops []int) float64 {
	soonest := 0.0
	for _, c := range stops {
		known := &w.soonests[c]
		if known.version != w.goodsVersion {
			*known = stamped{w.arrival(w.needs[c], w.shortest), w.goodsVersion}
		}
		soonest = later(soonest, known.time)
	}
	return soonest
}
