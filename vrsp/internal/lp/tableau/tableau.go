// Package tableau solves tiny linear programs, each once, by the dual simplex
// method on a dense tableau, and proves its bounds from the program as given.
//
// A branch and bound asks for millions of them, of a few dozen rows. A call into
// HiGHS, which may be absent, or gonum's lp.Simplex, which factorises at every
// pivot and returns no duals, costs more than the whole solve does here.
package tableau

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// The tolerances suit data that is scaled to about 1.
const (
	smallPivot = 1e-9               // a smaller one would magnify rounding errors
	smallValue = tolerance.Rounding // a row that is broken by less counts as kept
	pastLimit  = 1e-9               // pivots go on so far beyond a limit, for the proven bound to reach it
)

// Program minimises a cost over variables that are not negative, subject to rows
// of the form "at least". Its zero value is empty, and Reset keeps its memory.
type Program struct {
	costs, most []float64 // by variable
	terms       []term
	least       []float64 // by row

	cells       []float64 // the rows, then the costs; each ends in its constant
	basic, free []int     // variables by row and by column; row i's slack is len(costs)+i
	values      []float64
	duals, sums []float64
}

type term struct {
	row, variable int
	factor        float64
}

// Reset empties the program.
func (p *Program) Reset() {
	p.costs, p.most, p.terms, p.least = p.costs[:0], p.most[:0], p.terms[:0], p.least[:0]
}

// Variable adds a variable whose cost is not negative. The caller knows of a best
// solution, if there is any, in which it is no more than most. That serves the
// proofs, and is not enforced.
func (p *Program) Variable(cost, most float64) int {
	p.costs, p.most = append(p.costs, cost), append(p.most, most)
	return len(p.costs) - 1
}

// Row adds a row whose terms must add up to at least so much.
func (p *Program) Row(least float64) int {
	p.least = append(p.least, least)
	return len(p.least) - 1
}

// Add adds a term to a row.
func (p *Program) Add(row, variable int, factor float64) {
	p.terms = append(p.terms, term{row, variable, factor})
}

// Value returns a variable's value after Solve. Unlike the bound it is not proven:
// check what is built from it.
func (p *Program) Value(variable int) float64 { return p.values[variable] }

// Solve returns a lower bound on the cost, +Inf if there is no solution. Barring
// numerical trouble it is the least cost, or else at least the limit.
func (p *Program) Solve(limit float64) float64 {
	m, n := len(p.least), len(p.costs)
	p.lay()
	for pivots := 0; pivots < 20*(m+n); pivots++ {
		r := p.leaving(pivots > 2*(m+n))
		if r < 0 || p.row(m)[n] > limit*(1+pastLimit) {
			break
		}
		if c := p.entering(r); c >= 0 {
			p.pivot(r, c)
		} else if p.prove(r) > 0 {
			return math.Inf(1)
		} else {
			p.row(r)[n] = 0 // a rounding error
		}
	}
	p.values = zeros(p.values, n)
	for r, v := range p.basic {
		if v < n {
			p.values[v] = max(0, p.row(r)[n])
		}
	}
	return max(0, p.prove(m))
}

func zeros(s []float64, n int) []float64 {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// row gives a basic variable, or after the last of those the cost, in terms of the free ones.
func (p *Program) row(r int) []float64 { return p.cells[r*(len(p.costs)+1):][:len(p.costs)+1] }

func (p *Program) lay() {
	m, n := len(p.least), len(p.costs)
	p.cells, p.basic, p.free = zeros(p.cells, (m+1)*(n+1)), p.basic[:0], p.free[:0]
	for _, t := range p.terms {
		p.row(t.row)[t.variable] += t.factor
	}
	for r, least := range p.least {
		p.row(r)[n], p.basic = -least, append(p.basic, n+r)
	}
	for v, cost := range p.costs {
		p.row(m)[v], p.free = cost, append(p.free, v)
	}
}

// leaving returns the row that is most broken, or by Bland's rule the first; -1 for none.
func (p *Program) leaving(bland bool) int {
	best, worst := -1, -smallValue
	for r, v := range p.basic {
		switch value := p.row(r)[len(p.costs)]; {
		case value >= worst:
		case !bland:
			best, worst = r, value
		case best < 0 || v < p.basic[best]:
			best = r
		}
	}
	return best
}

// entering returns the column that mends a row most cheaply; of ties, the steepest.
func (p *Program) entering(r int) int {
	best, ratio, row, costs := -1, math.Inf(1), p.row(r), p.row(len(p.least))
	for c, a := range row[:len(p.costs)] {
		if a > smallPivot {
			if q := max(0, costs[c]) / a; q < ratio || q == ratio && a > row[best] {
				best, ratio = c, q
			}
		}
	}
	return best
}

func (p *Program) pivot(r, c int) {
	row := p.row(r)
	inverse := 1 / row[c]
	for j := range row {
		row[j] *= -inverse
	}
	row[c] = inverse
	for i := range len(p.least) + 1 {
		other := p.row(i)[:len(row)]
		if factor := other[c]; factor != 0 && i != r {
			other[c] = 0
			for j, a := range row {
				other[j] += factor * a
			}
		}
	}
	p.basic[r], p.free[c] = p.free[c], p.basic[r]
}

// prove reads multipliers off a row of the tableau and applies them to the program
// as given, so that no error of the pivots counts. For the row of costs that bounds
// the cost. For any other, a result above 0 shows that there is no solution.
// Each row counts as looser by rounding, since its constant is itself a computed number.
func (p *Program) prove(r int) float64 {
	m, n := len(p.least), len(p.costs)
	p.duals, p.sums = zeros(p.duals, m), zeros(p.sums, n)
	sign := -1.0
	if r == m {
		sign = 1
		copy(p.sums, p.costs)
	} else if p.basic[r] >= n {
		p.duals[p.basic[r]-n] = 1
	}
	for c, v := range p.free {
		if v >= n {
			p.duals[v-n] = max(0, sign*p.row(r)[c])
		}
	}
	bound, size := 0.0, 0.0
	for i, dual := range p.duals {
		bound, size = bound+dual*p.least[i], size+dual
	}
	for _, t := range p.terms {
		p.sums[t.variable] -= p.duals[t.row] * t.factor
	}
	for v, reduced := range p.sums {
		bound += min(0, reduced) * p.most[v]
	}
	return bound - tolerance.Rounding*size
}
