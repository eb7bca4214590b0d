package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// inbound lists the assignments of loads to inbound docks that symmetry and dominance leave.
type inbound struct {
	*pool
	// soonestEnd and latestEnd are by set of loads: when one dock ends them in the best
	// order, which is that of their arrival, and a time by which it does in any order.
	soonestEnd, latestEnd []float64

	coarse   bool     // see split
	firstEnd float64  // no assignment ends all loads sooner
	sets     []uint32 // by assignment and dock: its loads
	lasts    []uint32 // by assignment: the loads that may come last at their docks
}

func newInbound(pl *pool, coarse bool) *inbound {
	in := &inbound{pool: pl, coarse: coarse && pl.uses(coarseBranching), firstEnd: math.Inf(1)}
	in.tabulateEnds()
	canonical, growth := in.symmetry(), in.transferGrowth()
	sets := make([]uint32, pl.InDocks)
	var assign func(load int)
	assign = func(load int) {
		if load < len(pl.loads) {
			for f := range sets {
				sets[f] |= 1 << load
				assign(load + 1)
				sets[f] &^= 1 << load
			}
		} else if lasts, ok := in.undominatedLasts(sets, growth); ok && canonical(sets) {
			in.sets, in.lasts = append(in.sets, sets...), append(in.lasts, lasts)
			busiest := slices.MaxFunc(sets, func(a, b uint32) int { return cmp.Compare(in.soonestEnd[a], in.soonestEnd[b]) })
			in.firstEnd = min(in.firstEnd, in.soonestEnd[busiest])
		}
	}
	assign(0)
	return in
}

func (in *inbound) tabulateEnds() {
	in.soonestEnd, in.latestEnd = make([]float64, 1<<len(in.loads)), make([]float64, 1<<len(in.loads))
	for set := uint(1); set < uint(len(in.soonestEnd)); set++ {
		last := bits.TrailingZeros(set) // to arrive
		for rest := set; rest != 0; rest &= rest - 1 {
			if l := bits.TrailingZeros(rest); in.Arrival[in.loads[l]] >= in.Arrival[in.loads[last]] {
				last = l
			}
		}
		in.soonestEnd[set] = dock.End(in.Problem, in.loads[last], in.soonestEnd[set&^(1<<last)])
		in.latestEnd[set] = in.Arrival[in.loads[last]] // at worst the dock waits for it
		for rest := set; rest != 0; rest &= rest - 1 {
			in.latestEnd[set] = dock.End(in.Problem, in.loads[bits.TrailingZeros(rest)], in.latestEnd[set])
		}
	}
}

// transferGrowth returns, by load and docks f and g, the most that any transfer grows
// when the load moves from f to g.
func (in *inbound) transferGrowth() []float64 {
	docks := in.InDocks
	growth := make([]float64, len(in.loads)*docks*docks)
	for i := range growth {
		l, f, g := i/docks/docks, i/docks%docks, i%docks
		for _, c := range in.columns {
			for h := 0; h < in.OutDocks && c.transfer[in.way(l, f)] >= 0; h++ {
				growth[i] = max(growth[i], c.transfer[in.way(l, g)+h]-c.transfer[in.way(l, f)+h])
			}
		}
		for _, p := range in.products {
			for _, one := range p.lots {
				longer := 0.0
				for h := 0; h < in.OutDocks && one.load == l; h++ {
					longer = max(longer, one.unitTime[g*in.OutDocks+h]-one.unitTime[f*in.OutDocks+h])
				}
				growth[i] += one.units * longer
			}
		}
	}
	return growth
}

// undominatedLasts rules a load out as the last of its dock if, at the end of another
// dock, it would be ready strictly sooner for every vehicle. It is not ok if
// that leaves a dock without a last load.
func (in *inbound) undominatedLasts(sets []uint32, growth []float64) (lasts uint32, ok bool) {
	for f, set := range sets {
		for rest := set; rest != 0; rest &= rest - 1 {
			l := bits.TrailingZeros32(rest)
			here, sooner := dock.End(in.Problem, in.loads[l], in.soonestEnd[set&^(1<<l)]), false
			for g, other := range sets {
				there := dock.End(in.Problem, in.loads[l], in.latestEnd[other])
				sooner = sooner || tolerance.Up(there+growth[(l*len(sets)+f)*len(sets)+g]) < here
			}
			if !sooner || !in.uses(lastLoadDominance) {
				lasts |= 1 << l
			}
		}
		if set != 0 && lasts&set == 0 {
			return 0, false
		}
	}
	return lasts, true
}

// symmetry returns a test that passes one of each group of assignments that
// differ only by a renumbering of docks which keeps all transfer times.
func (in *inbound) symmetry() func(sets []uint32) bool {
	busier := func(a, b uint32) int {
		return cmp.Or(cmp.Compare(in.soonestEnd[b], in.soonestEnd[a]), cmp.Compare(b, a))
	}
	switch {
	case !in.uses(dockSymmetry):
	case in.keepsTransfers(func(_, h int) (int, int) { return 0, h }): // the inbound docks are alike
		return func(sets []uint32) bool { return slices.IsSortedFunc(sets, busier) }
	case in.keepsTransfers(func(f, h int) (int, int) { return in.InDocks - 1 - f, in.OutDocks - 1 - h }): // the floor is its mirror image
		return func(sets []uint32) bool {
			for f := range len(sets) / 2 {
				if order := busier(sets[f], sets[len(sets)-1-f]); order != 0 {
					return order < 0
				}
			}
			return true
		}
	}
	return func([]uint32) bool { return true }
}

func (in *inbound) keepsTransfers(image func(f, h int) (int, int)) bool {
	for product, sources := range in.Sources {
		for i := 0; i < in.InDocks*in.OutDocks && len(sources) > 0; i++ {
			if f, h := image(i/in.OutDocks, i%in.OutDocks); in.UnitTime(product, f, h) != in.UnitTime(product, i/in.OutDocks, i%in.OutDocks) {
				return false
			}
		}
	}
	return true
}

// docks returns an assignment's set of loads for each dock.
func (in *inbound) docks(assignment int32) []uint32 {
	return in.sets[int(assignment)*in.InDocks:][:in.InDocks]
}
