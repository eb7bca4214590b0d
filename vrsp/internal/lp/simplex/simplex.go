// Package simplex solves small linear programs again and again, from the last
// basis, as column generation needs.
//
// It is here because no library will do. HiGHS may be absent at run time.
// gonum's lp.Simplex returns no duals, and factorises the basis at every pivot:
// in BenchmarkCover it takes about 14 times our CPU time at 30 rows, and 40
// times at 100.
package simplex

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	smallPivot = 1e-7 // no smaller entry is divided by
	smallValue = 1e-9 // a value within this of 0 is feasible
)

// Solver minimises a cost over columns that are never negative and add up to
// a right-hand side. It keeps a dense inverse, so it is for a few hundred rows.
//
// It promises no accuracy. A caller that needs a proof takes the duals as a
// suggestion, and works out what they prove.
type Solver struct {
	rows      int
	tolerance float64 // of a reduced cost
	rhs       []float64
	columns   []column // the first are the unit columns, one for each row
	entries   []entry
	closed    int // entries that belong to finished columns

	Basis   []int     // by position: its column
	Value   []float64 // by position
	Dual    []float64 // by row
	inverse []float64 // of the basis, column after column
	pivots  int       // since the inverse was new

	entering []float64 // by position: the entering column in terms of the basis
	leaving  []float64 // by row: the leaving position's row of the inverse
	norms    []float64 // by position: Devex weights of the dual method
}

type entry struct {
	row   int
	value float64
}

type column struct {
	from, to      int // in entries
	cost, reduced float64
	weight        float64 // Devex
	inRow         float64 // its entry in the leaving row
	basic, banned bool    // a banned column must be 0
}

// New returns a solver that takes reduced costs above −tolerance as optimal.
func New(tolerance float64) *Solver { return &Solver{tolerance: tolerance} }

// Reset starts a program with only the unit columns, at the given costs, as the basis.
func (s *Solver) Reset(rhs, costs []float64) {
	s.rows = len(rhs)
	for _, vector := range [...]*[]float64{&s.rhs, &s.Value, &s.Dual, &s.entering, &s.leaving, &s.norms} {
		*vector = resized(*vector, s.rows)
	}
	s.Basis, s.inverse = resized(s.Basis, s.rows), resized(s.inverse, s.rows*s.rows)
	copy(s.rhs, rhs)
	s.columns, s.entries, s.closed = s.columns[:0], s.entries[:0], 0
	for row, cost := range costs {
		s.Put(row, 1)
		s.Add(cost)
	}
	s.Start(nil)
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Put gives the next column an entry.
func (s *Solver) Put(row int, value float64) {
	if value != 0 {
		s.entries = append(s.entries, entry{row, value})
	}
}

// Add finishes a column and returns its number.
func (s *Solver) Add(cost float64) int {
	s.columns = append(s.columns, column{from: s.closed, to: len(s.entries), cost: cost})
	s.closed = len(s.entries)
	return len(s.columns) - 1
}

// Ban says whether a column must be 0.
func (s *Solver) Ban(j int, banned bool) { s.columns[j].banned = banned }

// SetCost changes the cost of a column.
func (s *Solver) SetCost(j int, cost float64) { s.columns[j].cost = cost }

// Start makes a basis of as many of the wanted columns as are independent.
func (s *Solver) Start(wanted []int) {
	clear(s.inverse)
	for j := range s.columns {
		s.columns[j].basic = j < s.rows
	}
	for row := range s.rows {
		s.Basis[row], s.inverse[row*s.rows+row] = row, 1
	}
	kept := make([]bool, s.rows)
	for _, j := range wanted {
		if j < s.rows {
			kept[j] = true
		}
	}
	for _, j := range wanted {
		if j < s.rows {
			continue
		}
		s.express(j)
		position, size := -1, 100*smallPivot
		for i, a := range s.entering {
			if !kept[i] && math.Abs(a) > size {
				position, size = i, math.Abs(a)
			}
		}
		if position >= 0 {
			kept[position] = true
			s.exchange(position, j)
		}
	}
	clear(s.Value)
	for row, b := range s.rhs {
		floats.AddScaled(s.Value, b, s.inverseColumn(row))
	}
	s.pivots = 0
}

func (s *Solver) inverseColumn(row int) []float64 { return s.inverse[row*s.rows : (row+1)*s.rows] }

// Objective returns the cost of the basis.
func (s *Solver) Objective() float64 {
	total := 0.0
	for i, j := range s.Basis {
		total += s.columns[j].cost * s.Value[i]
	}
	return total
}

// Solve goes from any basis to an optimal one, or as near as a generous number
// of pivots gets. It reports false if the context has ended.
func (s *Solver) Solve(ctx context.Context) bool {
	const stale = 1500 // pivots
	if s.pivots > stale {
		s.Start(slices.Clone(s.Basis))
	}
	for _, step := range [...]func() bool{s.dualStep, s.primalStep} {
		s.Price()
		for i := 0; i < 20*s.rows && step(); i++ {
			if i%16 == 0 && ctx.Err() != nil {
				return false
			}
		}
	}
	return ctx.Err() == nil
}

// Price computes the duals and the reduced costs afresh.
func (s *Solver) Price() {
	costs := s.entering
	for i, j := range s.Basis {
		costs[i], s.norms[i] = s.columns[j].cost, 1
	}
	for row := range s.Dual {
		total := 0.0
		for i, a := range s.inverseColumn(row) {
			total += a * costs[i]
		}
		s.Dual[row] = total
	}
	for j := range s.columns {
		c := &s.columns[j]
		c.reduced, c.weight = c.cost-s.times(s.Dual, c), 1
	}
}

func (s *Solver) times(byRow []float64, c *column) float64 {
	total := 0.0
	for _, e := range s.entries[c.from:c.to] {
		total += byRow[e.row] * e.value
	}
	return total
}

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
	s.express(enter)
	position := s.firstToVanish()
	if position < 0 {
		return false
	}
	s.Value[position] = max(s.Value[position], 0)
	s.expressRow(position)
	s.pivot(position, enter)
	return true
}

// firstToVanish is Harris's ratio test: of the positions that reach 0 about
// first as the entering column grows, it returns that with the largest pivot.
func (s *Solver) firstToVanish() int {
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
		if (v < -10*smallValue || v > 10*smallValue && s.columns[s.Basis[i]].banned) && v*v > worst*s.norms[i] {
			position, worst = i, v*v/s.norms[i]
		}
	}
	if position < 0 {
		return false
	}
	s.expressRow(position)
	enter := s.firstToPay(math.Copysign(1, s.Value[position]))
	if enter < 0 {
		return false
	}
	s.express(enter)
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

// firstToPay is the ratio test of the dual method, for a leaving value of the
// given sign.
func (s *Solver) firstToPay(sign float64) int {
	step := math.Inf(1)
	for j := range s.columns {
		if c := &s.columns[j]; sign*c.inRow > smallPivot {
			if c.reduced < 0 {
				c.reduced = s.tolerance * float64(1+j%7)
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

// express writes a column in terms of the basis.
func (s *Solver) express(j int) {
	clear(s.entering)
	for _, e := range s.entries[s.columns[j].from:s.columns[j].to] {
		floats.AddScaled(s.entering, e.value, s.inverseColumn(e.row))
	}
}

// expressRow finds one position's entry in each column that may enter.
func (s *Solver) expressRow(position int) {
	for row := range s.leaving {
		s.leaving[row] = s.inverse[row*s.rows+position]
	}
	for j := range s.columns {
		c := &s.columns[j]
		if c.inRow = 0; !c.basic && !c.banned {
			c.inRow = s.times(s.leaving, c)
		}
	}
}

// pivot follows express and expressRow.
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

// exchange puts the expressed column into the basis and its inverse.
func (s *Solver) exchange(position, enter int) {
	const negligible = 1e-13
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
