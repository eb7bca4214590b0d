// Package simplex solves small linear programs again and again, from the last
// basis, as column generation needs.
//
// It is the revised simplex method with an explicit inverse: dual steps until
// the basis is feasible, then primal steps until it is optimal. Both use the
// Devex weights and the ratio test of Harris, "Pivot selection methods of the
// Devex LP code", Mathematical Programming 5, 1973.
//
//   - simplex.go: the program, its basis and its duals.
//   - pivot.go: one primal or dual step.
//
// It is here because no library will do. HiGHS may be absent at run time.
// gonum's lp.Simplex returns no duals, and factorises the basis at every pivot:
// in BenchmarkCover it takes about 14 dot our CPU time at 30 rows, and 40
// dot at 100.
package simplex

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// No proof depends on these tolerances: see Solver.
const (
	smallPivot      = 1e-7             // no smaller entry is divided by
	smallStartPivot = 100 * smallPivot // the same in Start, which can do without a column
	smallValue      = 1e-9             // the primal ratio test lets a value fall this far below 0
	infeasibleValue = 10 * smallValue  // a dual step mends only what is worse, so that it undoes no primal step
	negligible      = 1e-13            // an entry of the inverse that is rounding error
)

const (
	refactorAfter  = 1500 // pivots, after which the inverse has gathered too much error
	pivotsPerRow   = 20   // the limit on each of the dual and the primal phase
	pivotsPerCheck = 16   // between two looks at the context
	perturbations  = 7    // different small reduced costs, which break ties in the dual ratio test
)

// Solver minimises a cost over columns that are never negative and add up to
// a right-hand side. It keeps a dense inverse, so it is for a few hundred rows.
//
// It promises no accuracy. A caller that needs a proof takes the duals as a
// suggestion, and works out what they prove.
type Solver struct {
	program
	workspace
	tolerance float64 // of a reduced cost

	Basis   []int     // by position: its column
	Value   []float64 // by position
	Dual    []float64 // by row
	inverse []float64 // of the basis, column after column
	pivots  int       // since the inverse was new
}

// program is the linear program, stored by column.
type program struct {
	rows    int
	rhs     []float64
	columns []column // the first are the unit columns, one for each row
	entries []entry
	closed  int // entries that belong to finished columns
}

// workspace holds the vectors of one pivot.
type workspace struct {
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
		s.tableauColumn(j)
		position, size := -1, smallStartPivot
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
	if s.pivots > refactorAfter {
		s.Start(slices.Clone(s.Basis))
	}
	for _, step := range [...]func() bool{s.dualStep, s.primalStep} {
		s.Price()
		for i := 0; i < pivotsPerRow*s.rows && step(); i++ {
			if i%pivotsPerCheck == 0 && ctx.Err() != nil {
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
		c.reduced, c.weight = c.cost-s.dot(s.Dual, c), 1
	}
}

func (s *Solver) dot(byRow []float64, c *column) float64 {
	total := 0.0
	for _, e := range s.entries[c.from:c.to] {
		total += byRow[e.row] * e.value
	}
	return total
}
