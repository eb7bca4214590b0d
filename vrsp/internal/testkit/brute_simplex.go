package testkit

import "math"

// program is a tiny linear program in which no variable and no cost is
// negative. It has a solver of its own, so that it is a second opinion on
// HiGHS and on the engines' simplex.
type program struct {
	costs  []float64
	rows   [][]term
	limits []float64
}

type term struct {
	variable    int
	coefficient float64
}

func (lp *program) variable(cost float64) int {
	lp.costs = append(lp.costs, cost)
	return len(lp.costs) - 1
}

func (lp *program) atLeast(limit float64, terms ...term) {
	if !math.IsInf(limit, -1) && (len(terms) > 0 || limit > 0) {
		lp.rows, lp.limits = append(lp.rows, terms), append(lp.limits, limit)
	}
}

// minimum is the dual simplex method with Bland's rule. It returns +Inf if there
// is no solution. Each row of its table spells a basic variable, and the last the
// objective, in the other variables and a constant.
func (lp *program) minimum() float64 {
	const zero = 1e-9
	n, m := len(lp.costs), len(lp.rows)
	table, names := make([][]float64, m+1), make([]int, n+m) // of the columns, then of the rows
	for i := range names {
		names[i] = i
	}
	for r, terms := range lp.rows {
		table[r] = append(make([]float64, n, n+1), -lp.limits[r])
		for _, t := range terms {
			table[r][t.variable] += t.coefficient
		}
	}
	table[m] = append(lp.costs, 0)
	for {
		r, c, least := -1, -1, math.Inf(1)
		for i := range m {
			if table[i][n] < -zero && (r < 0 || names[n+i] < names[n+r]) {
				r = i
			}
		}
		if r < 0 {
			return table[m][n]
		}
		for j, a := range table[r][:n] {
			if ratio := max(0, table[m][j]) / a; a > zero && (ratio < least || ratio == least && names[j] < names[c]) {
				c, least = j, ratio
			}
		}
		if c < 0 {
			return least
		}
		pivot(table, r, c)
		names[c], names[n+r] = names[n+r], names[c]
	}
}

// pivot exchanges the variables of a row and a column.
func pivot(table [][]float64, r, c int) {
	row, a := table[r], table[r][c]
	row[c] = -1
	for j := range row {
		row[j] /= -a
	}
	for i, other := range table {
		if factor := other[c]; i != r && factor != 0 {
			other[c] = 0
			for j := range other {
				other[j] += factor * row[j]
			}
		}
	}
}
