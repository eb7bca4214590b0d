package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// inbound lists the assignments of the needed loads to inbound docks that are worth trying.
type inbound struct {
	*catalogue
	// work and worst are by set of needed loads: when one dock ends them in the best
	// order, which is that of their arrival, and a time by which it does in any order.
	work, worst []float64
	coarse      bool     // see twigs
	firstEnd    float64  // no assignment ends all loads sooner
	sets        []uint32 // by assignment and dock: its loads
	lasts       []uint32 // by assignment: the loads that are worth putting last at their docks
}

func newInbound(c *catalogue) *inbound {
	in := &inbound{catalogue: c, firstEnd: math.Inf(1), work: make([]float64, 1<<len(c.needed)), worst: make([]float64, 1<<len(c.needed))}
	for set := uint(1); set < uint(len(in.work)); set++ {
		last, unloading := bits.TrailingZeros(set), 0.0
		for rest := set; rest != 0; rest &= rest - 1 {
			l := bits.TrailingZeros(rest)
			if unloading += c.Unloading[c.needed[l]]; c.Arrival[c.needed[l]] >= c.Arrival[c.needed[last]] {
				last = l
			}
		}
		in.work[set] = dock.End(c.Problem, c.needed[last], in.work[set&^(1<<last)])
		in.worst[set] = c.Arrival[c.needed[last]] + unloading
	}
	canonical, detours := in.symmetry(), in.detours()
	sets := make([]uint32, c.InDocks)
	var assign func(load int)
	assign = func(load int) {
		if load < len(c.needed) {
			for f := range sets {
				sets[f] |= 1 << load
				assign(load + 1)
				sets[f] &^= 1 << load
			}
		} else if lasts, ok := in.goodLasts(sets, detours); ok && canonical(sets) {
			in.sets, in.lasts = append(in.sets, sets...), append(in.lasts, lasts)
			busiest := slices.MaxFunc(sets, func(a, b uint32) int { return cmp.Compare(in.work[a], in.work[b]) })
			in.firstEnd = min(in.firstEnd, in.work[busiest])
		}
	}
	assign(0)
	return in
}

// detours returns, by load and docks f and g, the most that any transfer grows
// when the load moves from f to g.
func (in *inbound) detours() []float64 {
	docks := in.InDocks
	detours := make([]float64, len(in.needed)*docks*docks)
	for i := range detours {
		l, f, g := i/docks/docks, i/docks%docks, i%docks
		for _, cargo := range in.cargoes {
			for h := 0; h < in.OutDocks && cargo.transfer[in.way(l, f)] >= 0; h++ {
				detours[i] = max(detours[i], cargo.transfer[in.way(l, g)+h]-cargo.transfer[in.way(l, f)+h])
			}
		}
		for _, p := range in.products {
			for _, one := range p.lots {
				longer := 0.0
				for h := 0; h < in.OutDocks && one.load == l; h++ {
					longer = max(longer, one.unit[g*in.OutDocks+h]-one.unit[f*in.OutDocks+h])
				}
				detours[i] += one.units * longer
			}
		}
	}
	return detours
}

// goodLasts rules a load out as the last of its dock if, at the end of another
// dock, it would be ready strictly sooner for every vehicle. It is not ok if
// that leaves a dock without a last load.
func (in *inbound) goodLasts(sets []uint32, detours []float64) (lasts uint32, ok bool) {
	for f, set := range sets {
		for rest := set; rest != 0; rest &= rest - 1 {
			l := bits.TrailingZeros32(rest)
			arrival := in.Arrival[in.needed[l]]
			start, sooner := larger(arrival, in.work[set&^(1<<l)]), false
			for g, other := range sets {
				sooner = sooner || (larger(arrival, in.worst[other])+detours[(l*len(sets)+f)*len(sets)+g])*(1+1e-9) < start
			}
			if !sooner {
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
	busier := func(a, b uint32) int { return cmp.Or(cmp.Compare(in.work[b], in.work[a]), cmp.Compare(b, a)) }
	switch {
	case in.keepsTransfers(func(_, h int) (int, int) { return 0, h }):
		return func(sets []uint32) bool { return slices.IsSortedFunc(sets, busier) }
	case in.keepsTransfers(func(f, h int) (int, int) { return in.InDocks - 1 - f, in.OutDocks - 1 - h }):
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

func (in *inbound) docks(assignment int32) []uint32 {
	return in.sets[int(assignment)*in.InDocks:][:in.InDocks]
}
