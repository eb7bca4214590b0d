package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// primalStep brings in a column that lowers the cost, if there is one.
func (s *Solver) primalStep() bool {
	enter, best := -1, 0.0
	for j := range s.columns {
		if c := &s.columns[j]; c.reduced < -s.tolerance && !c.basic && !c.banned && c.reduced*c.reduced > best*c.weight {
			enter, best = j, c.reduced*c.reduced/c.weight
		}
	}
	if enter < 0 {
		return false
	}
	s.tableauColumn(enter)
	position := s.primalRatioTest()
	if position < 0 {
		return false
	}
	s.Value[position] = max(s.Value[position], 0)
	s.tableauRow(position)
	s.pivot(position, enter)
	return true
}

// primalRatioTest is Harris's ratio test: of the positions that reach 0 about
// first as the entering column grows, it returns that with the largest pivot.
func (s *Solver) primalRatioTest() int {
	step := math.Inf(1)
	for i, a := range s.entering {
		if a > smallPivot {
			step = min(step, (max(s.Value[i], 0)+smallValue)/a)
		} else if a < -smallPivot && s.columns[s.Basis[i]].banned {
			return i
		}
	}
	position, size := -1, smallPivot
	for i, a := range s.entering {
		if a > size && s.Value[i] <= step*a {
			position, size = i, a
		}
	}
	return position
}

// dualStep takes out a column that is negative or banned, if there is one. It
// counts negative reduced costs as 0, and leaves them to the primal method.
func (s *Solver) dualStep() bool {
	position, worst := -1, 0.0
	for i, v := range s.Value {
		if (v < -infeasibleValue || v > infeasibleValue && s.columns[s.Basis[i]].banned) && v*v > worst*s.norms[i] {
			position, worst = i, v*v/s.norms[i]
		}
	}
	if position < 0 {
		return false
	}
	s.tableauRow(position)
	enter := s.dualRatioTest(math.Copysign(1, s.Value[position]))
	if enter < 0 {
		return false
	}
	s.tableauColumn(enter)
	scale := s.norms[position] / (s.entering[position] * s.entering[position])
	for i, a := range s.entering {
		if norm := a * a * scale; norm > s.norms[i] {
			s.norms[i] = norm
		}
	}
	s.norms[position] = max(scale, 1)
	s.pivot(position, enter)
	return true
}

// dualRatioTest is the ratio test of the dual method, for a leaving value of the
// given sign.
func (s *Solver) dualRatioTest(sign float64) int {
	step := math.Inf(1)
	for j := range s.columns {
		if c := &s.columns[j]; sign*c.inRow > smallPivot {
			if c.reduced < 0 {
				c.reduced = s.tolerance * float64(1+j%perturbations)
			}
			if c.reduced+s.tolerance < step*sign*c.inRow {
				step = (c.reduced + s.tolerance) / (sign * c.inRow)
			}
		}
	}
	enter, size := -1, smallPivot
	for j := range s.columns {
		if c := &s.columns[j]; sign*c.inRow > size && c.reduced <= step*sign*c.inRow {
			enter, size = j, sign*c.inRow
		}
	}
	return enter
}

// tableauColumn writes a column in terms of the basis.
func (s *Solver) tableauColumn(j int) {
	clear(s.entering)
	for _, e := range s.entries[s.columns[j].from:s.columns[j].to] {
		floats.AddScaled(s.entering, e.value, s.inverseColumn(e.row))
	}
}

// tableauRow finds one position's entry in each column that may enter.
func (s *Solver) tableauRow(position int) {
	for row := range s.leaving {
		s.leaving[row] = s.inverse[row*s.rows+position]
	}
	for j := range s.columns {
		c := &s.columns[j]
		c.inRow = 0
		if !c.basic && !c.banned {
			c.inRow = s.dot(s.leaving, c)
		}
	}
}

// pivot follows tableauColumn and tableauRow.
func (s *Solver) pivot(position, enter int) {
	per := 1 / s.entering[position]
	rate, weight := s.columns[enter].reduced*per, s.columns[enter].weight*per*per
	for j := range s.columns {
		if c := &s.columns[j]; c.inRow != 0 {
			c.reduced -= rate * c.inRow
			if w := c.inRow * c.inRow * weight; w > c.weight {
				c.weight = w
			}
		}
	}
	left := &s.columns[s.Basis[position]]
	left.reduced, left.weight = -rate, max(weight, 1)
	floats.AddScaled(s.Dual, rate, s.leaving)
	step := s.Value[position] * per
	floats.AddScaled(s.Value, -step, s.entering)
	s.Value[position] = step
	s.exchange(position, enter)
	s.pivots++
}

// exchange puts the entering column into the basis and its inverse.
func (s *Solver) exchange(position, enter int) {
	per := 1 / s.entering[position]
	for row := range s.rows {
		inverse := s.inverseColumn(row)
		factor := inverse[position] * per
		if math.Abs(factor) < negligible {
			inverse[position] = 0
			continue
		}
		floats.AddScaled(inverse, -factor, s.entering)
		inverse[position] = factor
	}
	s.columns[s.Basis[position]].basic, s.columns[enter].basic = false, true
	s.Basis[position] = enter
}
