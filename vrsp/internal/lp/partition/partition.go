// Package partition chooses, from many sets, a given number that hold each item
// once and cost little. It is a branch and bound with a limit on its work, and
// its answer is a suggestion that proves nothing.
//
//   - partition.go solves the linear relaxation by sifting (Bixby and others,
//     Operations Research 40, 1992), and keeps a core of sets with low reduced costs.
//   - tree.go branches on pairs of items (Ryan and Foster, 1981) and then on kinds, in a
//     limited discrepancy search (Harvey and Ginsberg, 1995).
package partition

import (
	"cmp"
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
)

// Set is some items, numbered from 1, with a cost that is not negative.
type Set struct {
	Items []int
	Cost  float64
	Kind  int // from 0; it says what the set uses of each Limit
}

// Limit caps what the chosen sets use together.
type Limit struct {
	Uses []int // by kind; not negative
	Most int
}

// Problem asks for Count of the Sets that together hold the items from 1 to
// Items once each, keep the Limits, and cost less than Cutoff.
type Problem struct {
	Items, Count int
	Sets         []Set
	Limits       []Limit
	Cutoff       float64
}

// Answer numbers sets as the problem does.
type Answer struct {
	Chosen []int // nil if no partition under the cutoff was found
	Useful []int // those that the linear relaxation takes some of
	Nodes  int   // of the tree, that were solved
}

const (
	costTolerance = 1e-9               // a smaller gain, as a share of the cutoff, is the simplex method's error
	siftTolerance = 10 * costTolerance // a set is taken in only if the simplex method is sure to use it
	integrality   = 1e-6               // a value this close to 0 or 1 counts as that
	half          = 0.5                // a larger value rounds to 1
	coreSets      = 10                 // for each item: how many sets the tree may use
)

// uncovered is the cost of a unit column where there are limits, in cutoffs. The relaxation
// could else keep a limit by leaving a small part of an item uncovered, which no branch mends.
const uncovered = 1000

// Solve looks at no more than so many nodes, and gives up when ctx ends.
func Solve(ctx context.Context, p Problem, nodes int) Answer {
	if p.Cutoff <= 0 {
		return Answer{}
	}
	root := newRelaxation(&p)
	reduced := root.sift(ctx)
	a := Answer{Useful: root.taken(integrality)}
	gap := 1 - root.Objective()
	if gap <= costTolerance || ctx.Err() != nil {
		return a
	}
	// A set whose reduced cost fills the gap is in no partition under the cutoff.
	var core []int
	for j := range p.Sets {
		if reduced[j] < gap {
			core = append(core, j)
		}
	}
	slices.SortFunc(core, func(i, j int) int { return cmp.Or(cmp.Compare(reduced[i], reduced[j]), i-j) })
	t := newTree(root.narrow(core[:min(len(core), coreSets*p.Items)]), nodes)
	t.search(ctx)
	a.Chosen, a.Nodes = t.best, nodes-t.nodes
	return a
}

// relaxation is the linear program over some of the sets, with costs as shares
// of the cutoff. Row 0 counts the sets, and a row for each item and each limit follows.
// Each row has a unit column: for a limit its slack, and for the others one that is too
// costly for a partition under the cutoff.
type relaxation struct {
	*Problem
	*simplex.Solver
	rows int
	sets []int // by column after the unit columns
}

func newRelaxation(p *Problem) *relaxation {
	r := &relaxation{Problem: p, Solver: simplex.New(costTolerance), rows: 1 + p.Items + len(p.Limits)}
	rhs := slices.Repeat([]float64{1}, r.rows)
	costs := slices.Clone(rhs)
	if len(p.Limits) > 0 {
		costs = slices.Repeat([]float64{uncovered}, r.rows)
	}
	rhs[0] = float64(p.Count)
	for i, limit := range p.Limits {
		rhs[r.limitRow(i)], costs[r.limitRow(i)] = limit.share(limit.Most), 0
	}
	r.Reset(rhs, costs)
	return r
}

func (r *relaxation) limitRow(limit int) int { return 1 + r.Items + limit }

// share scales an amount, so that the limit's row is of the size of the others.
func (l Limit) share(amount int) float64 { return float64(amount) / float64(max(1, l.Most)) }

func (r *relaxation) include(set int) (column int) {
	r.Put(0, 1)
	for _, item := range r.Sets[set].Items {
		r.Put(item, 1)
	}
	for i, limit := range r.Limits {
		if uses := limit.Uses[r.Sets[set].Kind]; uses > 0 {
			r.Put(r.limitRow(i), limit.share(uses))
		}
	}
	r.sets = append(r.sets, set)
	return r.Add(r.Sets[set].Cost / r.Cutoff)
}

func (r *relaxation) reducedCost(set int) float64 {
	reduced := r.Sets[set].Cost/r.Cutoff - r.Dual[0]
	for _, item := range r.Sets[set].Items {
		reduced -= r.Dual[item]
	}
	for i, limit := range r.Limits {
		reduced -= r.Dual[r.limitRow(i)] * limit.share(limit.Uses[r.Sets[set].Kind])
	}
	return reduced
}

// taken returns the sets of which the solution has more than a share.
func (r *relaxation) taken(share float64) (sets []int) {
	for position, column := range r.Basis {
		if column >= r.rows && r.Value[position] > share {
			sets = append(sets, r.sets[column-r.rows])
		}
	}
	return sets
}

// sift solves the program over all sets, and returns their reduced costs. It
// takes in only those with a negative one: each round, the best one for each item.
func (r *relaxation) sift(ctx context.Context) []float64 {
	reduced, included := make([]float64, len(r.Sets)), make([]bool, len(r.Sets))
	for more := true; more && r.Solve(ctx); {
		best := slices.Repeat([]int{-1}, r.rows)
		for j, set := range r.Sets {
			reduced[j] = r.reducedCost(j)
			if reduced[j] < -siftTolerance && !included[j] {
				for _, item := range set.Items {
					if best[item] < 0 || reduced[j] < reduced[best[item]] {
						best[item] = j
					}
				}
			}
		}
		more = false
		for _, j := range best {
			if j >= 0 && !included[j] {
				included[j], more = true, true
				r.include(j)
			}
		}
	}
	return reduced
}

// narrow returns the program over just the given sets, with as much of the basis as they have.
func (r *relaxation) narrow(sets []int) *relaxation {
	basic := map[int]bool{}
	var basis []int
	for _, column := range r.Basis {
		if column < r.rows {
			basis = append(basis, column)
		} else {
			basic[r.sets[column-r.rows]] = true
		}
	}
	narrow := newRelaxation(r.Problem)
	for _, j := range sets {
		if column := narrow.include(j); basic[j] {
			basis = append(basis, column)
		}
	}
	narrow.Start(basis)
	return narrow
}
