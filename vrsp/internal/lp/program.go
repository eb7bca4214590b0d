// Package lp builds a mixed-integer linear program, reduces it, and writes it in the LP and
// MPS formats. The packages below it solve programs. None knows of cross-docks.
package lp

import (
	"math"
	"strconv"
)

// Var is a column of a program. Its zero value is a variable that was left
// out, which counts as 0 wherever it is used.
type Var int32

// Column returns the variable's place among the columns, from 0.
func (v Var) Column() int { return int(v) - 1 }

// In returns the variable's value in a solution.
func (v Var) In(values []float64) float64 {
	if v == 0 {
		return 0
	}
	return values[v.Column()]
}

// Term is a coefficient times a variable.
type Term struct {
	Coefficient float64
	Var         Var
}

// Sum is a linear expression. A variable may occur in it more than once. Like
// append, its methods may reuse the receiver's memory.
type Sum []Term

// Of returns the sum of some variables.
func Of(vars ...Var) Sum {
	s := make(Sum, 0, len(vars)+3)
	for _, v := range vars {
		s = s.Plus(1, v)
	}
	return s
}

// Plus returns s + coefficient·v.
func (s Sum) Plus(coefficient float64, v Var) Sum {
	if v == 0 || coefficient == 0 {
		return s
	}
	return append(s, Term{coefficient, v})
}

// PlusSum returns s + factor·other.
func (s Sum) PlusSum(factor float64, other Sum) Sum {
	for _, t := range other {
		s = s.Plus(factor*t.Coefficient, t.Var)
	}
	return s
}

// Name labels a row or a column. It is only spelt out if it is written.
type Name struct {
	family  string
	indices [5]int16
	count   uint8
}

// Label returns the name family_i_j…, for up to five indices.
func Label(family string, indices ...int) Name {
	n := Name{family: family, count: uint8(len(indices))}
	for k, index := range indices {
		n.indices[k] = int16(index)
	}
	return n
}

func (n Name) String() string {
	name := []byte(n.family)
	for _, index := range n.indices[:n.count] {
		name = strconv.AppendInt(append(name, '_'), int64(index), 10)
	}
	return string(name)
}

// Program is a minimisation. Every column has a finite lower bound, and every
// row is an equation or has one side. The zero value is an empty program.
type Program struct {
	Comments []string // lines for the head of a file

	Columns            []Name
	Cost, Lower, Upper []float64
	Integer            []bool

	Rows               []Name
	RowLower, RowUpper []float64
	// Row r has Value[k] in column Index[k] for k from Start[r] up to Start[r+1].
	Start, Index []int32
	Value        []float64

	merged []float64 // by column: its coefficient in the row being added
}

// Continuous adds a variable. The upper bound may be +Inf.
func (p *Program) Continuous(name Name, lower, upper float64) Var {
	if p.Start == nil {
		p.Start = []int32{0}
	}
	p.Columns, p.Cost, p.merged = append(p.Columns, name), append(p.Cost, 0), append(p.merged, 0)
	p.Lower, p.Upper, p.Integer = append(p.Lower, lower), append(p.Upper, upper), append(p.Integer, false)
	return Var(len(p.Columns))
}

// Binary adds a variable that is 0 or 1.
func (p *Program) Binary(name Name) Var {
	v := p.Continuous(name, 0, 1)
	p.Integer[v.Column()] = true
	return v
}

// Minimise adds a sum to the objective.
func (p *Program) Minimise(s Sum) {
	for _, t := range s {
		p.Cost[t.Var.Column()] += t.Coefficient
	}
}

// AtLeast adds the row s ≥ limit.
func (p *Program) AtLeast(name Name, s Sum, limit float64) { p.row(name, s, limit, math.Inf(1)) }

// AtMost adds the row s ≤ limit.
func (p *Program) AtMost(name Name, s Sum, limit float64) { p.row(name, s, math.Inf(-1), limit) }

// Equal adds the row s = value.
func (p *Program) Equal(name Name, s Sum, value float64) { p.row(name, s, value, value) }

// row adds a row, unless it says nothing.
func (p *Program) row(name Name, s Sum, lower, upper float64) {
	if math.IsInf(lower, -1) && math.IsInf(upper, 1) {
		return
	}
	for _, t := range s {
		p.merged[t.Var.Column()] += t.Coefficient
	}
	before := len(p.Value)
	for _, t := range s {
		if c := t.Var.Column(); p.merged[c] != 0 {
			p.Index, p.Value = append(p.Index, int32(c)), append(p.Value, p.merged[c])
			p.merged[c] = 0
		}
	}
	if len(p.Value) == before && lower <= 0 && upper >= 0 {
		return
	}
	p.Rows, p.Start = append(p.Rows, name), append(p.Start, int32(len(p.Value)))
	p.RowLower, p.RowUpper = append(p.RowLower, lower), append(p.RowUpper, upper)
}
