package route

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A mix is a number of vehicles of each type. LeastRoom is a cutting-plane method: it
// finds the mix of least room that meets all cuts so far, and asks the linear program of
// Gilmore and Gomory for a cut that refutes it, until there is none.

// mixCut says that the vehicles of any mix that holds the orders have so much value together.
type mixCut struct {
	value []float64 // by type, never negative
	need  float64
}

// cutMargin is the share of a cut's need that a mix may lack, for rounding error.
const cutMargin = 1e-7

// LeastRoom bounds the room of any vehicles that hold the orders, with the counts of the
// types and the customers that each takes, in about so many steps of work. It reports
// false if no vehicles do.
func LeastRoom(ctx context.Context, p *model.Problem, takes func(v *Vehicle, customer int) bool, work int) (room int, possible bool) {
	fleet := Fleet(p)
	pack := newMixedPacking(p, fleet, takes)
	search := &mixSearch{fleet: fleet, cuts: plainCuts(p, fleet, takes), work: work}
	for ctx.Err() == nil {
		mix, least := search.leastMix(ctx)
		if search.work < 0 {
			break
		}
		if mix == nil {
			return 0, false
		}
		room = least
		cut, found := pack.refute(ctx, mix, &search.work)
		if !found {
			break
		}
		search.cuts, search.leastRoom = append(search.cuts, cut), room
	}
	return room, true
}

// plainCuts asks, for all customers and for those whom each type cannot take, that the
// vehicles hold their pallets and their weight.
func plainCuts(p *model.Problem, fleet []*Vehicle, takes func(*Vehicle, int) bool) (cuts []mixCut) {
	for _, without := range append([]*Vehicle{nil}, fleet...) {
		all, taken := Fill{}, make([]Fill, len(fleet))
		for c := 1; c <= p.N; c++ {
			if without != nil && takes(without, c) {
				continue
			}
			all = all.With(p, c)
			for kind, v := range fleet {
				if takes(v, c) {
					taken[kind] = taken[kind].With(p, c)
				}
			}
		}
		pallets, weight := mixCut{need: float64(all.Pallets)}, mixCut{need: all.Weight}
		for kind, v := range fleet {
			pallets.value = append(pallets.value, float64(min(v.capacity, taken[kind].Pallets)))
			weight.value = append(weight.value, min(v.weightLimit, taken[kind].Weight))
		}
		cuts = append(cuts, pallets, weight)
	}
	return slices.DeleteFunc(cuts, func(cut mixCut) bool { return cut.need == 0 })
}

// mixSearch is a branch and bound over mixes.
type mixSearch struct {
	fleet     []*Vehicle
	cuts      []mixCut
	leastRoom int // no mix with less room meets the cuts
	work      int // that is left; once it is negative, a result proves nothing

	mix, best []int
	bestRoom  int
}

// leastMix returns the mix of least room that meets the cuts, or nil.
func (s *mixSearch) leastMix(ctx context.Context) (mix []int, room int) {
	s.mix, s.best, s.bestRoom = make([]int, len(s.fleet)), nil, math.MaxInt
	lacks := make([]float64, len(s.cuts))
	for i, cut := range s.cuts {
		lacks[i] = cut.need * (1 - cutMargin)
	}
	s.choose(ctx, 0, 0, lacks)
	return s.best, s.bestRoom
}

// choose tries each number of vehicles of the types from one on. Lacks is, by cut, the
// value that those before leave wanting.
func (s *mixSearch) choose(ctx context.Context, kind, room int, lacks []float64) {
	const nodeWork = 100
	s.work -= nodeWork + len(s.cuts)*len(s.fleet)
	if ctx.Err() != nil {
		s.work = -1
	}
	more := s.leastMoreRoom(kind, lacks)
	switch {
	case float64(room)+more >= float64(s.bestRoom):
		return
	case more == 0:
		s.best, s.bestRoom = slices.Clone(s.mix), room
		return
	}
	v, after := s.fleet[kind], make([]float64, len(lacks))
	for count := 0; count <= v.Count() && room+count*v.capacity < s.bestRoom && s.bestRoom > s.leastRoom && s.work >= 0; count++ {
		for i, cut := range s.cuts {
			after[i] = lacks[i] - float64(count)*cut.value[kind]
		}
		s.mix[kind] = count
		s.choose(ctx, kind+1, room+count*v.capacity, after)
	}
	s.mix[kind] = 0
}

// leastMoreRoom bounds the room in which the types from one on make up what the cuts lack.
// It is +Inf if they cannot, and 0 only if nothing is lacking.
func (s *mixSearch) leastMoreRoom(first int, lacks []float64) (room float64) {
	for i, lack := range lacks {
		if lack <= 0 {
			continue
		}
		most, forAPallet := 0.0, 0.0
		for kind := first; kind < len(s.fleet); kind++ {
			v, value := s.fleet[kind], s.cuts[i].value[kind]
			most, forAPallet = most+value*float64(v.Count()), max(forAPallet, value/float64(v.capacity))
		}
		if most < lack {
			return math.Inf(1)
		}
		room = max(room, math.Ceil(lack/forAPallet))
	}
	return room
}

// mixedPacking is the bin packing of the pallets. Its rows are the classes of orders
// that have one size and the same types.
type mixedPacking struct {
	demand []float64 // by class
	byType []packing // each with all classes, and none of an order that the type cannot take
}

func newMixedPacking(p *model.Problem, fleet []*Vehicle, takes func(*Vehicle, int) bool) (pack mixedPacking) {
	const levels = 1000
	type class struct {
		size  int
		types string // a byte for each: 1 if it takes the order
	}
	// Orders and vehicles are rounded down alike, which keeps every pattern that fits.
	largest := VehicleOf(p).capacity
	rounded := func(pallets int) int { return int(int64(pallets) * int64(min(levels, largest)) / int64(largest)) }
	orders := map[class]int{}
	for c := 1; c <= p.N; c++ {
		types := make([]byte, len(fleet))
		for kind, v := range fleet {
			if takes(v, c) {
				types[kind] = 1
			}
		}
		if size := rounded(p.Pallets[c]); size > 0 {
			orders[class{size, string(types)}]++
		}
	}
	classes := slices.SortedFunc(maps.Keys(orders), func(a, b class) int { return cmp.Or(a.size-b.size, cmp.Compare(a.types, b.types)) })
	for _, cl := range classes {
		pack.demand = append(pack.demand, float64(orders[cl]))
	}
	for kind, v := range fleet {
		ofType := packing{capacity: rounded(v.capacity)}
		for _, cl := range classes {
			ofType.sizes, ofType.counts = append(ofType.sizes, cl.size), append(ofType.counts, orders[cl]*int(cl.types[kind]))
		}
		pack.byType = append(pack.byType, ofType)
	}
	return pack
}

// refute looks for duals of the orders that add up to more than the best patterns of a
// mix's vehicles do. The linear program, which leaves out as few orders as it can, only
// suggests them. It takes its steps off the work.
func (pack mixedPacking) refute(ctx context.Context, mix []int, work *int) (cut mixCut, found bool) {
	const mostClasses, optimal, fewLeftOut = 300, 1e-9, 1e-5
	classes := len(pack.demand)
	if classes == 0 || classes > mostClasses {
		return mixCut{}, false
	}
	rhs, costs := slices.Clone(pack.demand), slices.Repeat([]float64{1}, classes)
	for _, count := range mix {
		rhs, costs = append(rhs, float64(count)), append(costs, 0)
	}
	lp := simplex.New(optimal)
	lp.Reset(rhs, costs)
	for more := true; more && *work > 0 && lp.Solve(ctx) && lp.Objective() > fewLeftOut; {
		cut, held := mixCut{}, 0.0
		for i, demand := range pack.demand {
			cut.need += max(0, lp.Dual[i]) * demand
		}
		more = false
		for kind, ofType := range pack.byType {
			*work -= classes * (ofType.capacity + 10*classes)
			pattern, best := ofType.bestPattern(lp.Dual)
			cut.value, held = append(cut.value, best), held+best*float64(mix[kind])
			if best+lp.Dual[classes+kind] > 10*optimal {
				for i, count := range pattern {
					lp.Put(i, float64(count))
				}
				lp.Put(classes+kind, 1)
				lp.Add(0)
				more = true
			}
		}
		if held < cut.need*(1-2*cutMargin) {
			return cut, true
		}
	}
	return mixCut{}, false
}
