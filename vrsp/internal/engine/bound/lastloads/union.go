package lastloads

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

// union solves the minimum k-union problem by branch and bound: choose k loads so
// that the customers who need any of them weigh least.
type union struct {
	loadsOf     [][]int   // by node
	customersOf [][]int   // by load
	masks       []loadSet // loadsOf as bits
	work        int       // left

	// What follows belongs to one search.
	weight []float64 // by node
	limit  float64   // the lightest union found, or the weight that is to be proven
	gains  []gain    // by load
	shares []float64 // scratch
}

// loadSet has a bit for each load.
type loadSet []uint64

func (s loadSet) has(l int) bool { return s[l/64]>>(l%64)&1 == 1 }
func (s loadSet) add(l int)      { s[l/64] |= 1 << (l % 64) }

// gain is the weight that a load would add to the union, and its share of that.
type gain struct{ whole, shared float64 }

// newUnion takes who needs which load from the transfer times, by node and load.
func newUnion(transfers [][]float64, loads int) *union {
	u := &union{loadsOf: make([][]int, len(transfers)), customersOf: make([][]int, loads), gains: make([]gain, loads)}
	for c, times := range transfers {
		u.masks = append(u.masks, make(loadSet, (loads+63)/64))
		for l, time := range times {
			if time != relax.None {
				u.loadsOf[c], u.customersOf[l] = append(u.loadsOf[c], l), append(u.customersOf[l], c)
				u.masks[c].add(l)
			}
		}
	}
	return u
}

// greedy returns k loads, each of which adds the least weight to those before it,
// and the weight of the union after each.
func (u *union) greedy(weight []float64, k int) (loads []int, totals []float64) {
	adds, left, total := make([]float64, len(u.customersOf)), slices.Clone(weight), 0.0
	for c, needs := range u.loadsOf {
		for _, l := range needs {
			adds[l] += weight[c]
		}
	}
	for range k {
		next := floats.MinIdx(adds)
		adds[next] = math.Inf(1)
		for _, c := range u.customersOf[next] {
			if left[c] > 0 {
				for _, l := range u.loadsOf[c] {
					adds[l] -= left[c]
				}
				total, left[c] = total+left[c], 0
			}
		}
		loads, totals = append(loads, next), append(totals, total)
	}
	return loads, totals
}

// least returns the least weight of a union of k loads, or the limit if that is
// less. It is no proof if the work that is left runs out, or the context ends.
func (u *union) least(ctx context.Context, weight []float64, k int, limit float64) (least float64, proven bool) {
	var customers, loads []int
	for c, w := range weight {
		if w > 0 {
			customers = append(customers, c)
		}
	}
	for l := range u.customersOf {
		loads = append(loads, l)
	}
	u.weight, u.limit = weight, limit
	u.search(ctx, customers, loads, k, 0)
	return u.limit, u.work >= 0
}

// search takes k more of the loads into a union of some weight, which the customers
// are not in yet. The load that adds most is taken, and then refused.
func (u *union) search(ctx context.Context, customers, loads []int, k int, weight float64) {
	const patience = 3 // the bound is renewed once the branches have taken so many times its work
	if ctx.Err() != nil {
		u.work = -1
	}
	type choice struct {
		load int
		adds float64
	}
	choices, rest := make([]choice, 0, len(loads)), make([]int, 0, len(customers))
	for len(loads) >= k && u.work >= 0 {
		before := u.work
		bound := weight + u.lowerBound(customers, loads, k)
		if bound >= u.limit || k == 1 {
			u.limit = min(u.limit, bound)
			return
		}
		choices = choices[:0]
		for _, l := range loads {
			if whole := u.gains[l].whole; weight+whole < u.limit {
				choices = append(choices, choice{l, whole})
			}
		}
		slices.SortFunc(choices, func(a, b choice) int { return relax.Compare(a.adds, b.adds) })
		if len(choices) < len(loads)*3/4 {
			before = u.work + 1 // so many loads have gone that the bound is renewed at once
		}
		loads = make([]int, len(choices))
		for i, c := range choices {
			loads[i] = c.load
		}
		for until := u.work - patience*(before-u.work-1); len(loads) >= k && u.work > max(until, -1); {
			last := choices[len(loads)-1]
			loads, rest = loads[:len(loads)-1], rest[:0]
			for _, c := range customers {
				if !u.masks[c].has(last.load) {
					rest = append(rest, c)
				}
			}
			u.work -= len(customers)
			u.search(ctx, rest, loads, k-1, weight+last.adds)
		}
	}
}

// lowerBound bounds what k of the loads add, exactly if k is 1, and sets their gains.
// A customer with more of them than can be refused is in the union for sure. Any
// other's weight is shared out, so that its loads among those k have at most all of it.
func (u *union) lowerBound(customers, loads []int, k int) (sure float64) {
	const callWork, loadWork, customerWork = 2, 20, 4
	open := make(loadSet, len(u.masks[0]))
	for _, l := range loads {
		open.add(l)
		u.gains[l] = gain{}
	}
	work := callWork + loadWork*len(loads)
	for _, c := range customers {
		ways, weight, mask := 0, u.weight[c], u.masks[c]
		for i, word := range open {
			ways += bits.OnesCount64(word & mask[i])
		}
		work += ways + customerWork
		share := weight / float64(max(1, min(ways, k)))
		if ways > len(loads)-k {
			sure, share = sure+weight, 0
		}
		for i, word := range open {
			for word &= mask[i]; word != 0; word &= word - 1 {
				g := &u.gains[64*i+bits.TrailingZeros64(word)]
				g.whole, g.shared = g.whole+weight, g.shared+share
			}
		}
	}
	u.work, u.shares = u.work-work, u.shares[:0]
	for _, l := range loads {
		u.shares = append(u.shares, u.gains[l].shared)
	}
	slices.Sort(u.shares)
	return sure + floats.Sum(u.shares[:k])
}
