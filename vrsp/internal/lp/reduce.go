package lp

import (
	"math"
	"slices"
)

const (
	// reduceMargin is by how much, for each unit of its size, a row must be broken before a value
	// is ruled out. It is far above rounding and a solver's tolerances.
	reduceMargin = 1e-5
	// leastGain is the least change in a bound that is passed on, so that a cycle of rows ends.
	leastGain = 1e-2
	// reduceWork is the most coefficients that are read in search of values to rule out.
	reduceWork = 2_000_000
)

// Reduced returns a program with the same columns and the same solutions, but fewer rows and
// coefficients. It fixes each binary of which one value breaks a row once the bounds are
// propagated, which is probing (Savelsbergh, 1994), and the columns that a row forces to 0. It takes
// those out of the rows, turns a row of one column into a bound, and drops the rows that the bounds imply.
// It never argues from the objective, so a start stays a solution.
func (p *Program) Reduced() *Program {
	d := newDomain(p)
	if !d.propagate() || !d.probe() {
		return p // that there is no solution is for the solver to say
	}
	r := &Program{
		Columns: p.Columns, Cost: p.Cost, Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper), Integer: p.Integer,
		Start: []int32{0}, merged: make([]float64, len(p.Cost)),
	}
	for c, integer := range p.Integer {
		if integer {
			r.Lower[c], r.Upper[c] = d.lower[c], d.upper[c]
		}
	}
	for row := range p.Rows {
		r.fixAtZero(r.freePart(p, row))
	}
	bounding := make([]bool, len(p.Rows))
	for row := range p.Rows {
		bounding[row] = r.takeAsBound(r.freePart(p, row))
	}
	for row, name := range p.Rows {
		sum, lower, upper := r.freePart(p, row)
		if !bounding[row] && !r.implies(sum, lower, upper) {
			r.row(name, sum, lower, upper)
		}
	}
	return r
}

// freePart returns a row of another program, with the columns that p fixes moved to its sides.
func (p *Program) freePart(from *Program, row int) (sum Sum, lower, upper float64) {
	fixed := 0.0
	for k := from.Start[row]; k < from.Start[row+1]; k++ {
		c := from.Index[k]
		if p.Lower[c] == p.Upper[c] {
			fixed += from.Value[k] * p.Lower[c]
		} else {
			sum = sum.Plus(from.Value[k], Var(c+1))
		}
	}
	return sum, from.RowLower[row] - fixed, from.RowUpper[row] - fixed
}

// fixAtZero fixes the columns of a row that allows no more than 0 of terms that cannot be negative.
func (p *Program) fixAtZero(sum Sum, _, upper float64) {
	mayOffset := func(t Term) bool { return t.Coefficient < 0 || p.Lower[t.Var.Column()] != 0 }
	if upper != 0 || slices.ContainsFunc(sum, mayOffset) {
		return
	}
	for _, t := range sum {
		p.Upper[t.Var.Column()] = 0
	}
}

// takeAsBound makes a row of one continuous column its bound, and reports whether it did.
func (p *Program) takeAsBound(sum Sum, lower, upper float64) bool {
	if len(sum) != 1 || sum[0].Coefficient != 1 || p.Integer[sum[0].Var.Column()] {
		return false
	}
	c := sum[0].Var.Column()
	lower, upper = max(lower, p.Lower[c]), min(upper, p.Upper[c])
	if lower > upper {
		return false
	}
	p.Lower[c], p.Upper[c] = lower, upper
	return true
}

// implies reports whether a row holds for all values within the bounds.
func (p *Program) implies(sum Sum, lower, upper float64) bool {
	least, most := 0.0, 0.0
	for _, t := range sum {
		a, b := t.Coefficient*p.Lower[t.Var.Column()], t.Coefficient*p.Upper[t.Var.Column()]
		least, most = least+min(a, b), most+max(a, b)
	}
	return least >= lower && most <= upper
}

// domain holds bounds that every solution keeps to.
type domain struct {
	p            *Program
	lower, upper []float64
	rowsOf       [][]int32 // by column
	queue        []int32   // the rows to look at again
	queued       []bool    // by row
	work         int       // coefficients read
}

func newDomain(p *Program) *domain {
	d := &domain{p: p, lower: slices.Clone(p.Lower), upper: slices.Clone(p.Upper), rowsOf: make([][]int32, len(p.Cost)), queued: make([]bool, len(p.Rows))}
	for row := range int32(len(p.Rows)) {
		for _, c := range p.Index[p.Start[row]:p.Start[row+1]] {
			d.rowsOf[c] = append(d.rowsOf[c], row)
		}
		d.queue, d.queued[row] = append(d.queue, row), true
	}
	return d
}

// probe fixes the binaries that can take only one value. It returns false if one can take neither.
func (d *domain) probe() bool {
	for again := true; again; {
		again = false
		for c, integer := range d.p.Integer {
			for _, value := range []float64{1, 0} {
				if !integer || d.lower[c] == d.upper[c] || d.work > reduceWork || d.allows(c, value) {
					continue
				}
				d.narrow(c, 1-value, 1-value)
				if !d.propagate() {
					return false
				}
				again = true
			}
		}
	}
	return true
}

// allows reports whether no row is found broken with a column at a value.
func (d *domain) allows(c int, value float64) bool {
	lower, upper := slices.Clone(d.lower), slices.Clone(d.upper)
	d.work += len(lower)
	d.narrow(c, value, value)
	possible := d.propagate()
	d.lower, d.upper = lower, upper
	return possible
}

// narrow intersects a column's bounds with others, and queues its rows if that gains enough.
func (d *domain) narrow(c int, lower, upper float64) {
	if d.p.Integer[c] {
		lower, upper = math.Ceil(lower), math.Floor(upper)
	}
	if lower < d.lower[c]+leastGain && upper >= d.upper[c]-leastGain {
		return
	}
	d.lower[c], d.upper[c] = max(d.lower[c], lower), min(d.upper[c], upper)
	for _, row := range d.rowsOf[c] {
		if !d.queued[row] {
			d.queue, d.queued[row] = append(d.queue, row), true
		}
	}
}

// propagate empties the queue. It returns false if some row cannot hold.
func (d *domain) propagate() bool {
	possible := true
	for next := 0; next < len(d.queue); next++ {
		row := d.queue[next]
		d.queued[row] = false
		if possible && d.work <= reduceWork {
			possible = d.atMost(row, 1, d.p.RowUpper[row]) && d.atMost(row, -1, -d.p.RowLower[row])
		}
	}
	d.queue = d.queue[:0]
	return possible
}

// atMost narrows the bounds by sign × row ≤ limit. It returns false if that cannot hold.
func (d *domain) atMost(row int32, sign, limit float64) bool {
	if math.IsInf(limit, 1) {
		return true
	}
	columns, values := d.p.Index[d.p.Start[row]:d.p.Start[row+1]], d.p.Value[d.p.Start[row]:d.p.Start[row+1]]
	d.work += len(columns)
	least, size := 0.0, 1+math.Abs(limit)
	for k, c := range columns {
		term := min(sign*values[k]*d.lower[c], sign*values[k]*d.upper[c])
		least, size = least+term, size+math.Abs(term)+math.Abs(values[k])
	}
	slack := limit - least + reduceMargin*size
	if slack < 0 || math.IsInf(slack, 1) {
		return slack >= 0
	}
	for k, c := range columns {
		reach := slack / math.Abs(values[k])
		if sign*values[k] > 0 {
			d.narrow(int(c), d.lower[c], d.lower[c]+reach)
		} else {
			d.narrow(int(c), d.upper[c]-reach, d.upper[c])
		}
	}
	return true
}
