package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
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
	fleetDual     float64
	finish        float64 // the mean last departure
	fleet         float64 // vehicles in use
}

// rows says where each family of the master's rows starts. Those before all others
// say that each customer is served once.
type rows struct {
	departure int // with a pool: each customer leaves, in the mean, by the last departure
	dock      int // in each period, no more docks are in use than are open
	fleet     int // the fleet is no larger than asked
	finish    int // the shares of last departures add up to 1
	overtime  int // the mean last departure less the soonest is paid for
	cut       int
}

// artificial is a column that violates a row for a penalty, which caps the row's dual.
type artificial struct {
	column  int
	penalty float64
}

// program is the linear program of one solve. It chooses shares of columns, and of last departures.
type program struct {
	*simplex.Solver
	fleet       int
	artificials []artificial
	step        float64  // the next rise of their penalties
	overtime    int      // its column
	fixed       int      // the number of columns before the first that has a path
	columns     []column // from there on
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
	rounds     int     // solves; with labelling passes, which take as long
}

func newMaster(t *relax.Task, pricer Pricer) *master {
	const periodsPerVehicle, mostPeriods, mostPasses = 3, 40, 200
	n := t.N
	m := &master{pricer: pricer, growth: labellingGrowth, timeUnit: cmp.Or(t.FirstFinish/10, 1), mostPasses: t.AtMost(mostPasses)}
	m.Relaxation, m.row = t.Relaxation, rows{departure: n, dock: n}
	m.duals = duals{customer: make([]float64, n+1), departure: make([]float64, n+1)}
	m.duals.dock = queue.NewDuals(t.Relaxation, t.FullHeadway()/periodsPerVehicle, mostPeriods)
	_, m.pooled = pricer.(*Pool)
	if m.pooled {
		m.row.dock, m.growth = 2*n, poolGrowth
	}
	m.row.fleet = m.row.dock + len(m.duals.dock.ByPeriod)
	m.row.finish, m.row.overtime, m.row.cut = m.row.fleet+1, m.row.fleet+2, m.row.fleet+3
	m.costUnit = t.OperatingCost * t.FirstFinish / float64(n)
	for c := 1; c <= n; c++ {
		alone := newPath(t.Relaxation, []int{c})
		m.costUnit += alone.Cost(min(alone.Last, t.FirstDeparture(c))) / float64(n)
		m.remember(alone)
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
	if ctx.Err() != nil {
		return line{}, nil
	}
	m.region, m.lp.fleet = r, target.Size
	if m.pooled {
		m.rounds++
	}
	m.build(from)
	for pass := 0; pass < m.mostPasses && m.solveKnown(ctx); pass++ {
		if !m.pooled {
			m.rounds++
		}
		m.found, m.vehicles = m.found[:0], m.lp.vehicles()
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
		added, raised := !m.closeEnough(least) && m.addFound(), m.raisePenalties()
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
	d.fleet, d.cut = dual(m.row.fleet), d.cut[:0]
	for i := range m.cuts {
		d.cut = append(d.cut, dual(m.row.cut+i))
	}
}

// build sets up the program, with as much of a basis as is given.
func (m *master) build(from *solution) {
	m.lp.columns, m.cuts = m.lp.columns[:0], slices.Concat(from.cuts, from.newCuts)
	m.addRows()
	if from.customerDuals != nil {
		m.stabilise(from)
	}
	basis, rows := slices.Clone(from.units), m.row.cut+len(m.cuts)
	for row := rows - len(from.newCuts); row < rows; row++ {
		basis = append(basis, row)
	}
	for _, j := range from.fixed {
		basis = append(basis, rows+j)
	}
	for _, col := range from.columns {
		basis = append(basis, m.addColumn(col))
	}
	m.lp.Start(basis)
	m.lp.Price()
	m.addKnown(nearCost * m.costUnit)
}

// addRows resets the program to its rows and the columns that have no path.
func (m *master) addRows() {
	const perturbation = 1e-6 // a little room, different in each row, keeps the simplex from stalling
	lp, periods, penalty := &m.lp, m.duals.dock.Periods, firstPenalty*m.costUnit
	rhs, costs := make([]float64, m.row.cut+len(m.cuts)), make([]float64, m.row.cut+len(m.cuts))
	for row := range rhs {
		_, spread := math.Modf(float64(row+1) * math.Phi)
		rhs[row] = perturbation * (1 + spread)
	}
	lp.artificials, lp.step = lp.artificials[:0], (poolGrowth-1)*penalty
	addArtificial := func(column int) { lp.artificials = append(lp.artificials, artificial{column, penalty}) }
	for row := range m.N {
		rhs[row], costs[row] = 1-rhs[row], penalty
		addArtificial(row)
	}
	for i, ct := range m.cuts {
		rhs[m.row.cut+i] += ct.limit
	}
	floats.AddConst(float64(m.Docks), rhs[m.row.dock:m.row.dock+periods])
	rhs[m.row.fleet] += float64(lp.fleet)
	rhs[m.row.finish], costs[m.row.finish] = 1, penalty
	addArtificial(m.row.finish)
	lp.Reset(rhs, costs)
	for row := m.row.dock; row <= m.row.fleet; row++ {
		lp.Put(row, -1)
		addArtificial(lp.Add(penalty))
	}
	for row := m.row.departure; row < m.row.dock; row++ {
		lp.Put(row, -1)
	}
	lp.Put(m.row.overtime, -1)
	lp.overtime = lp.Add(m.OperatingCost * m.timeUnit)
	for period := range periods {
		m.addFinish(dock.DepartureBefore(m.Problem, m.duals.dock.Start(period+1)))
	}
	m.addFinish(m.region.firstFinish)
	lp.fixed = 1 + m.addFinish(max(m.region.firstFinish, m.region.lastFinish))
}

// addFinish adds a last departure, which closes the docks after it. In the period
// without end they are closed unless it opens them.
func (m *master) addFinish(finish float64) int {
	closes, end := dock.FreeAfter(m.Problem, finish), m.duals.dock.Start(m.duals.dock.Periods)
	m.duals.dock.Overlaps(min(closes, end), max(closes, end), func(period int, share float64) {
		m.lp.Put(m.row.dock+period, math.Copysign(share*float64(m.Docks), end-closes))
	})
	m.lp.Put(m.row.finish, 1)
	m.lp.Put(m.row.overtime, (finish-m.region.firstFinish)/m.timeUnit)
	j := m.lp.Add(0)
	m.lp.Ban(j, finish < m.region.firstFinish || finish > max(m.region.firstFinish, m.region.lastFinish))
	return j
}

func (m *master) addColumn(col column) int {
	slot := m.slot(col.path)
	for _, c := range col.stops {
		m.lp.Put(c-1, 1)
		if m.pooled {
			m.lp.Put(m.row.departure+c-1, max(0, col.departure-slot.Due)/m.timeUnit)
		}
	}
	m.duals.dock.Overlaps(col.departure-slot.Before, col.departure+slot.After, func(period int, share float64) {
		m.lp.Put(m.row.dock+period, share)
	})
	m.lp.Put(m.row.fleet, 1)
	for i, ct := range m.cuts {
		m.lp.Put(m.row.cut+i, ct.count(col.stops))
	}
	j := m.lp.Add(col.Cost(col.departure))
	m.lp.Ban(j, col.departure < slot.First || col.departure > slot.Last)
	m.lp.columns = append(m.lp.columns, col)
	return j
}

// stabilise caps the duals of the customers and of the fleet a little above those of a
// solution, as in the box-step method. Labelling is slow at the wild duals that high
// penalties allow while columns are lacking.
func (m *master) stabilise(from *solution) {
	const uncapped = 1000 // for the docks: it is cheaper by far to leave customers out
	m.lp.step = boxWidth * m.costUnit
	for i := range m.lp.artificials {
		dual := uncapped * m.costUnit
		if i < m.N {
			dual = from.customerDuals[i+1]
		} else if i == len(m.lp.artificials)-1 {
			dual = from.fleetDual
		}
		m.lp.setPenalty(i, max(0, dual)+m.lp.step)
	}
}

func (lp *program) setPenalty(i int, penalty float64) {
	lp.artificials[i].penalty = penalty
	lp.SetCost(lp.artificials[i].column, penalty)
}

// raisePenalties makes it dearer to violate rows. It reports false if none is violated,
// or if that cannot help.
func (m *master) raisePenalties() bool {
	const mostStep = 1e4 // in units of the dearest plan
	lp, violation := &m.lp, 0.0
	for position, j := range lp.Basis {
		if j < lp.fixed && slices.ContainsFunc(lp.artificials, func(a artificial) bool { return a.column == j }) {
			violation += lp.Value[position]
		}
	}
	if violation < smallShare || lp.step > mostStep*max(m.MostCost, m.costUnit) {
		return false
	}
	for i, a := range lp.artificials {
		lp.setPenalty(i, a.penalty+lp.step)
	}
	lp.step *= m.growth
	return true
}

// vehicles returns the number of vehicles in use.
func (lp *program) vehicles() (total float64) {
	for position, j := range lp.Basis {
		if j >= lp.fixed {
			total += lp.Value[position]
		}
	}
	return total
}

// solution returns the program's basis, and remembers its paths.
func (m *master) solution() *solution {
	lp := &m.lp
	s := &solution{fleet: lp.vehicles(), finish: m.region.firstFinish}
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
			s.columns = append(s.columns, col)
			m.remember(col.path)
		}
	}
	s.cuts = slices.DeleteFunc(cuts, func(ct *cut) bool { return ct == nil })
	slices.Sort(s.fixed)
	if !m.pooled {
		s.customerDuals, s.fleetDual = slices.Clone(m.duals.customer), m.duals.fleet
	}
	return s
}
