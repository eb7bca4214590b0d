package branchprice

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/queue"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
)

// The master's thresholds, in its unit of cost. No proof depends on them.
const (
	firstPenalty = 4    // of an artificial column
	boxWidth     = 0.03 // by which a penalty exceeds an earlier dual, where it starts from that
	nearCost     = 0.15 // the reduced cost up to which a column joins a warm start
	smallCost    = 2e-3 // a reduced cost that does not call for another pass over the known paths
	smallDual    = 1e-8 // the simplex's tolerance
	closeBound   = 1e-2 // the bound may fall short of the master's optimum by this
)

// The factors by which each rise of the penalties exceeds the one before.
const poolGrowth, labellingGrowth = 8, 2

// solution is a basis of the master.
type solution struct {
	units   []int // rows, before the cuts, whose unit columns are in it
	fixed   []int // the other columns that every master has, counted from the first
	columns []column
	cuts    []*cut // those that bind
	newCuts []*cut // and those to add

	customerDuals []float64 // by node; only with labelling
	roomDual      float64
	finish        float64 // the mean last departure
	room          float64 // in use, as in relax.Room
}

// master solves the linear programs of all nodes by column generation.
type master struct {
	subproblem
	pricer     Pricer
	lp         program
	row        rows
	timeUnit   float64 // a typical time, which scales the rows
	growth     float64 // of the penalties
	known      []*path // those that have been in a solution; they are priced first
	mostPasses int     // of the pricer, in one solve
	rounds     int     // the work so far: solves with a pool, and passes of the pricer with labelling
}

func newMaster(t *relax.Task, pricer Pricer) *master {
	const periodsPerVehicle, mostPeriods, mostPasses = 3, 40, 200
	n := t.N
	m := &master{pricer: pricer, growth: labellingGrowth, timeUnit: cmp.Or(t.FirstFinish/10, 1), mostPasses: t.AtMost(mostPasses)}
	m.Relaxation, m.row = t.Relaxation, rows{departure: n, dock: n}
	m.duals = duals{customer: make([]float64, n+1), departure: make([]float64, n+1)}
	m.duals.dock = queue.NewDuals(t.Relaxation, t.FullHeadway()/periodsPerVehicle, mostPeriods)
	_, labels := pricer.(*Labeller)
	m.pooled = !labels
	if m.pooled {
		m.row.dock, m.growth = 2*n, poolGrowth
	}
	m.duals.count, m.duals.vehicle = make([]float64, len(firstCounts(t.Relaxation))), make([]float64, len(t.Fleet))
	m.row.room = m.row.dock + len(m.duals.dock.ByPeriod)
	m.row.count = m.row.room + 1
	m.row.finish = m.row.count + 2*len(m.duals.count)
	m.row.overtime, m.row.cut = m.row.finish+1, m.row.finish+2
	m.costUnit = t.OperatingCost * t.FirstFinish / float64(n)
	for c := 1; c <= n; c++ {
		alone := newPath(t.Relaxation, t.AnyType, []int{c})
		m.costUnit += alone.Cost(min(alone.Last, t.FirstDeparture(c))) / float64(n)
		for _, v := range t.Fleet {
			if t.Takes(v, c) && v.UsageOf(alone.stops).Within(v.Limit()) {
				m.remember(newPath(t.Relaxation, v, alone.stops))
			}
		}
	}
	m.costUnit = cmp.Or(m.costUnit, t.MostCost/float64(n*n), 1)
	m.lp.Solver = simplex.New(smallDual * m.costUnit)
	return m
}

func (m *master) remember(pa *path) {
	if !pa.known {
		pa.known, m.known = true, append(m.known, pa)
	}
}

// solve bounds the cost of a region for a target, starting from the solution of a like
// region, or an empty one. It returns no solution if it reaches the target's cost or gives up.
func (m *master) solve(ctx context.Context, r region, target relax.Target, from *solution) (best line, _ *solution) {
	const columnsPerRow, spareRows = 8, 20 // beyond which it keeps only its basis
	const passesPerRise = 5                // of the penalties in a mixed fleet, which needs more columns before its duals settle
	if ctx.Err() != nil {
		return line{}, nil
	}
	m.region, m.lp.room = r, m.Room(target.Size)
	if m.pooled {
		m.rounds++
	}
	mixed := len(m.Fleet) > 1
	m.build(from)
	for pass := 0; pass < m.mostPasses && m.solveKnown(ctx); pass++ {
		if !m.pooled {
			m.rounds++
		}
		m.found, m.vehicles = m.found[:0], m.lp.vehicles()
		if mixed {
			// The bound counts the least reduced cost for so many, however few the master sends.
			_, most := m.Vehicles(target.Size)
			m.vehicles = float64(most)
		}
		least, complete := m.pricer.price(ctx, &m.subproblem)
		if !complete {
			break
		}
		if ln := m.lagrangian(least); ln.at(m.Relaxation, target.Size) > best.at(m.Relaxation, target.Size) {
			best = ln
		}
		if best.at(m.Relaxation, target.Size) >= target.Upper {
			break
		}
		added := !m.closeEnough(slices.Min(least)) && m.addFound()
		raised := (!added || !mixed || pass%passesPerRise == passesPerRise-1) && m.raisePenalties()
		if !added && !raised {
			return best, m.solution()
		}
		if len(m.lp.columns) > columnsPerRow*(m.row.cut+spareRows) && m.lp.Solve(ctx) {
			m.readDuals()
			step := m.lp.step
			m.build(m.solution())
			m.lp.step = step
		}
	}
	return best, nil
}

// solveKnown solves the master over the known paths.
func (m *master) solveKnown(ctx context.Context) bool {
	const mostPasses = 50
	for pass, more := 0, true; pass < mostPasses && more; pass++ {
		if !m.lp.Solve(ctx) {
			return false
		}
		more = m.addKnown(-smallCost * m.costUnit)
	}
	return true
}

// addKnown reads the duals, and adds the best columns of known paths whose reduced cost
// is below a cutoff. It reports whether there were any.
func (m *master) addKnown(cutoff float64) bool {
	m.readDuals()
	m.found = m.found[:0]
	for _, pa := range m.known {
		m.pricePath(pa, cutoff)
	}
	return m.addFound()
}

// addFound adds the best of the columns found, and reports whether there were any.
func (m *master) addFound() bool {
	m.keepBestFound()
	for _, col := range m.found {
		m.addColumn(col)
	}
	return len(m.found) > 0
}

// readDuals takes the duals, and gives each the sign and size that the bound needs.
func (m *master) readDuals() {
	d := &m.duals
	dual := func(row int) float64 {
		if -m.lp.Dual[row] < smallDual*m.costUnit {
			return 0
		}
		return -m.lp.Dual[row]
	}
	copy(d.customer[1:], m.lp.Dual)
	for row := m.row.departure; row < m.row.dock; row++ {
		d.departure[1+row-m.row.departure] = dual(row) / m.timeUnit
	}
	if total := floats.Sum(d.departure); total > m.OperatingCost {
		floats.Scale(m.OperatingCost/total, d.departure)
	}
	for period := range d.dock.ByPeriod {
		d.dock.ByPeriod[period] = dual(m.row.dock + period)
	}
	d.dock.Update()
	d.room, d.cut = dual(m.row.room), d.cut[:0]
	for group := range d.count {
		d.count[group] = dual(m.row.count+2*group) - dual(m.row.count+2*group+1)
	}
	m.setVehicleDuals()
	for i := range m.cuts {
		d.cut = append(d.cut, dual(m.row.cut+i))
	}
}

// solution returns the program's basis, and remembers its paths.
func (m *master) solution() *solution {
	lp := &m.lp
	s := &solution{finish: m.region.firstFinish}
	rows, cuts := len(lp.Basis), slices.Clone(m.cuts)
	for position, j := range lp.Basis {
		switch {
		case j < m.row.cut:
			s.units = append(s.units, j)
		case j < rows:
			cuts[j-m.row.cut] = nil
		case j < lp.fixed:
			s.fixed = append(s.fixed, j-rows)
			if j == lp.overtime {
				s.finish += lp.Value[position] * m.timeUnit
			}
		default:
			col := lp.columns[j-lp.fixed]
			col.share = lp.Value[position]
			s.columns, s.room = append(s.columns, col), s.room+col.share*m.InLargest(col.vehicle.Capacity())
			m.remember(col.path)
		}
	}
	s.cuts = slices.DeleteFunc(cuts, func(ct *cut) bool { return ct == nil })
	slices.Sort(s.fixed)
	if !m.pooled {
		s.customerDuals, s.roomDual = slices.Clone(m.duals.customer), m.duals.room
	}
	return s
}
