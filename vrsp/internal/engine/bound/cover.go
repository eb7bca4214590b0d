package bound

import (
	"context"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// cover bounds the least weight of the customers who need one of any n loads.
type cover struct {
	needs  [][]int   // by node: its loads
	needed [][]int   // by load: its customers
	masks  []loadSet // by node: its loads again
	work   int       // left

	// What follows belongs to one search.
	weight []float64 // by node
	limit  float64   // the least cover found, or that which is to be proven
	adds   []adds    // by load
	parts  []float64
}

// loadSet has a bit for each load.
type loadSet []uint64

func (s loadSet) has(l int) bool { return s[l/64]>>(l%64)&1 == 1 }
func (s loadSet) flip(l int)     { s[l/64] ^= 1 << (l % 64) }

// adds is the weight that a load would add, and its share of that.
type adds struct{ whole, shared float64 }

func newCover(lim *limits) *cover {
	loads := len(lim.inbound.loads)
	cv := &cover{needs: make([][]int, lim.N+1), needed: make([][]int, loads), adds: make([]adds, loads)}
	for c, transfers := range lim.transfers {
		cv.masks = append(cv.masks, make(loadSet, (loads+63)/64))
		for l, transfer := range transfers {
			if transfer != unused {
				cv.needs[c], cv.needed[l] = append(cv.needs[c], l), append(cv.needed[l], c)
				cv.masks[c].flip(l)
			}
		}
	}
	return cv
}

// greedy returns n loads, each of which adds the least weight to those before it.
func (cv *cover) greedy(weight []float64, n int) (loads []int) {
	adds, left := make([]float64, len(cv.needed)), slices.Clone(weight)
	for c, needs := range cv.needs {
		for _, l := range needs {
			adds[l] += weight[c]
		}
	}
	for range n {
		next := floats.MinIdx(adds)
		loads, adds[next] = append(loads, next), inf
		for _, c := range cv.needed[next] {
			if left[c] > 0 {
				for _, l := range cv.needs[c] {
					adds[l] -= left[c]
				}
				left[c] = 0
			}
		}
	}
	return loads
}

// least returns the least cover by n loads, or the limit if that is less. It
// returns no proof if the work that is left runs out, or the context ends.
func (cv *cover) least(ctx context.Context, weight []float64, n int, limit float64) (least float64, proven bool) {
	var customers, loads []int
	for c, w := range weight {
		if w > 0 {
			customers = append(customers, c)
		}
	}
	for l := range cv.needed {
		loads = append(loads, l)
	}
	cv.weight, cv.limit = weight, limit
	cv.search(ctx, customers, loads, n, 0)
	return cv.limit, cv.work >= 0
}

// search takes n more of the loads, for the customers who are not covered yet. The
// load that adds most is taken, and then refused.
func (cv *cover) search(ctx context.Context, customers, loads []int, n int, covered float64) {
	if ctx.Err() != nil {
		cv.work = -1
	}
	type choice struct {
		load int
		adds float64
	}
	choices, rest := make([]choice, 0, len(loads)), make([]int, 0, len(customers))
	for len(loads) >= n && cv.work >= 0 {
		before := cv.work
		floor := covered + cv.floor(customers, loads, n)
		if floor >= cv.limit || n == 1 {
			cv.limit = min(cv.limit, floor)
			return
		}
		choices = choices[:0]
		for _, l := range loads {
			if whole := cv.adds[l].whole; covered+whole < cv.limit {
				choices = append(choices, choice{l, whole})
			}
		}
		slices.SortFunc(choices, func(a, b choice) int { return compare(a.adds, b.adds) })
		if len(choices) < len(loads)*3/4 {
			before = cv.work + 1
		}
		loads = make([]int, len(choices))
		for i, c := range choices {
			loads[i] = c.load
		}
		// A new floor is worth its work once the choices have taken some times as much.
		for until := cv.work - 3*(before-cv.work-1); len(loads) >= n && cv.work > max(until, -1); {
			last := choices[len(loads)-1]
			loads, rest = loads[:len(loads)-1], rest[:0]
			for _, c := range customers {
				if !cv.masks[c].has(last.load) {
					rest = append(rest, c)
				}
			}
			cv.work -= len(customers)
			cv.search(ctx, rest, loads, n-1, covered+last.adds)
		}
	}
}

// floor bounds what n of the loads add, exactly if n is 1. A customer with more of
// them than can be refused is covered for sure. Any other's weight is shared out,
// so that its loads among those n have no more than all of it.
func (cv *cover) floor(customers, loads []int, n int) (floor float64) {
	open := make(loadSet, len(cv.masks[0]))
	for _, l := range loads {
		open.flip(l)
		cv.adds[l] = adds{}
	}
	work := 2 + 20*len(loads)
	for _, c := range customers {
		ways, weight, mask := 0, cv.weight[c], cv.masks[c]
		for i, word := range open {
			ways += bits.OnesCount64(word & mask[i])
		}
		part := weight / float64(max(1, min(ways, n)))
		if work += ways + 4; ways > len(loads)-n {
			floor, part = floor+weight, 0
		}
		for i, word := range open {
			for word &= mask[i]; word != 0; word &= word - 1 {
				a := &cv.adds[64*i+bits.TrailingZeros64(word)]
				a.whole, a.shared = a.whole+weight, a.shared+part
			}
		}
	}
	cv.work, cv.parts = cv.work-work, cv.parts[:0]
	for _, l := range loads {
		cv.parts = append(cv.parts, cv.adds[l].shared)
	}
	slices.Sort(cv.parts)
	return floor + floats.Sum(cv.parts[:n])
}
