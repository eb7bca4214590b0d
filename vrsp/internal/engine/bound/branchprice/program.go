package branchprice

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
)

// rows says where each family of the master's rows starts. Those before all others
// say that each customer is served once.
type rows struct {
	departure int // with a pool: each customer leaves, in the mean, by the last departure
	dock      int // in each period, no more docks are in use than are open
	room      int // the vehicles have no more room than asked
	count     int // two for each group: it has at most so many vehicles, and at least so many
	finish    int // the shares of last departures add up to 1
	overtime  int // the mean last departure less the soonest is paid for
	cut       int
}

// artificial is a column that violates a row for a penalty, which caps the row's dual.
type artificial struct {
	row, column int
	penalty     float64
}

// program is the linear program of one solve. It chooses shares of columns, and of last departures.
type program struct {
	*simplex.Solver
	room        float64 // the limit
	artificials []artificial
	step        float64  // the next rise of their penalties
	overtime    int      // its column
	fixed       int      // the number of columns before the first that has a path
	columns     []column // from there on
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
	addArtificial := func(row, column int) { lp.artificials = append(lp.artificials, artificial{row, column, penalty}) }
	for row := range m.N {
		rhs[row], costs[row] = 1-rhs[row], penalty
		addArtificial(row, row)
	}
	for i, ct := range m.cuts {
		rhs[m.row.cut+i] += ct.limit
	}
	floats.AddConst(float64(m.Docks), rhs[m.row.dock:m.row.dock+periods])
	rhs[m.row.room] += lp.room
	for group, counts := range m.region.counts {
		rhs[m.row.count+2*group] += float64(counts.most)
		rhs[m.row.count+2*group+1] -= float64(counts.fewest)
	}
	rhs[m.row.finish], costs[m.row.finish] = 1, penalty
	addArtificial(m.row.finish, m.row.finish)
	lp.Reset(rhs, costs)
	for row := m.row.dock; row < m.row.finish; row++ {
		lp.Put(row, -1)
		addArtificial(row, lp.Add(penalty))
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
	m.lp.Put(m.row.room, m.InLargest(col.vehicle.Capacity()))
	for _, group := range m.groupsOf(col.vehicle) {
		m.lp.Put(m.row.count+2*group, 1)
		m.lp.Put(m.row.count+2*group+1, -1)
	}
	for i, ct := range m.cuts {
		m.lp.Put(m.row.cut+i, ct.count(col.stops))
	}
	j := m.lp.Add(col.Cost(col.departure))
	m.lp.Ban(j, col.departure < slot.First || col.departure > slot.Last)
	m.lp.columns = append(m.lp.columns, col)
	return j
}

// stabilise caps the duals of the customers and of the room a little above those of a
// solution, as in the box-step method. Labelling is slow at the wild duals that high
// penalties allow while columns are lacking.
func (m *master) stabilise(from *solution) {
	const uncapped = 1000 // for the docks and the counts: it is cheaper by far to leave customers out
	m.lp.step = boxWidth * m.costUnit
	for i, a := range m.lp.artificials {
		dual := uncapped * m.costUnit
		if i < m.N {
			dual = from.customerDuals[i+1]
		} else if a.row == m.row.room {
			dual = from.roomDual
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
