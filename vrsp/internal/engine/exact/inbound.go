package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// inbound lists the inbound schedules as a tree, from the last load to end
// back to the first: the late loads decide when vehicles are ready, so a few
// levels give a good bound. Under each node lie the assignments of loads to
// docks that agree with it.
type inbound struct {
	*catalogue
	work  []float64 // by set of needed loads: their unloading time
	sets  []uint32  // by assignment and dock: its loads
	lasts []uint32  // by assignment: the loads that are worth putting last at their docks
}

// placement fixes when and where one needed load ends.
type placement struct {
	load, dock int
	end        float64
}

// branch is a child in the tree.
type branch struct {
	placement
	assignments []int32
}

func newInbound(c *catalogue) *inbound {
	in := &inbound{catalogue: c, work: make([]float64, 1<<len(c.needed))}
	for set := 1; set < len(in.work); set++ {
		last := bits.Len(uint(set)) - 1
		in.work[set] = in.work[set&^(1<<last)] + c.Unloading[c.needed[last]]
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
			start, sooner := in.work[set&^(1<<l)], false
			for g, other := range sets {
				sooner = sooner || (in.work[other]+detours[(l*len(sets)+f)*len(sets)+g])*(1+nudge) < start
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
	for _, g := range in.cargoes {
		for i, t := range g.transfer {
			f, h := image(i/in.OutDocks%in.InDocks, i%in.OutDocks)
			if g.transfer[in.way(i/in.OutDocks/in.InDocks, f)+h] != t {
				return false
			}
		}
	}
	return true
}

func (in *inbound) all() []int32 {
	all := make([]int32, len(in.lasts))
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

func (in *inbound) docks(assignment int32) []uint32 {
	return in.sets[int(assignment)*in.InDocks:][:in.InDocks]
}

// branches returns the ways to choose, of the loads left, the one that ends
// last. It leaves out those that end after the limit.
func (in *inbound) branches(assignments []int32, left uint32, limit float64) []branch {
	var branches []branch
	index := map[placement]int{}
	for _, a := range assignments {
		dock, end := 0, math.Inf(-1)
		for f, set := range in.docks(a) {
			if set&left != 0 && in.work[set&left] > end {
				dock, end = f, in.work[set&left]
			}
		}
		if end > limit {
			continue
		}
		candidates := in.docks(a)[dock]
		if candidates&left == candidates {
			candidates &= in.lasts[a]
		}
		for candidates &= left; candidates != 0; candidates &= candidates - 1 {
			at := placement{bits.TrailingZeros32(candidates), dock, end}
			i, known := index[at]
			if !known {
				i, index[at] = len(branches), len(branches)
				branches = append(branches, branch{placement: at})
			}
			branches[i].assignments = append(branches[i].assignments, a)
		}
	}
	return branches
}

// queues turns a whole path of the tree into each dock's loads in order. Loads
// that carry nothing go last.
func (in *inbound) queues(placed []placement) [][]int {
	queues := make([][]int, in.InDocks)
	for _, at := range slices.Backward(placed) {
		queues[at.dock] = append(queues[at.dock], in.needed[at.load])
	}
	for l := range in.Loads {
		if !slices.Contains(in.needed, l) {
			queues[0] = append(queues[0], l)
		}
	}
	return queues
}
