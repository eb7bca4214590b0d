package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
)

// The master's thresholds, in units of the cost of a typical customer.
const (
	firstFine  = 4    // for breaking a row
	firstStep  = 0.03 // by which a fine exceeds an earlier price, where it starts from that
	nearCost   = 0.15 // the reduced cost up to which a trip joins a warm start
	smallCost  = 2e-3 // a reduced cost not worth another pass over the core
	smallDual  = 1e-8 // the simplex's tolerance
	closeBound = 1e-2 // the bound may fall short of the master's optimum by this
)

// solution is a basis of the master.
type solution struct {
	units  []int // rows, before the cuts, whose unit columns are in it
	fixed  []int // the other columns that every master has, counted from the first
	trips  []trip
	cuts   []*cut    // those that bind
	fresh  []*cut    // and those to add
	worth  []float64 // by node, if the trips are not listed
	hire   float64
	finish float64 // the mean last departure
	fleet  float64 // vehicles in use
}

// breach is a column that breaks a row, for a fine. That caps the row's price.
type breach struct {
	column int
	fine   float64
}

// line bounds the cost with at most k vehicles by base − k × slope.
type line struct{ base, slope, size float64 }

func (ln line) at(lim *limits, k int) float64 {
	return lim.safe(ln.base-float64(k)*ln.slope, ln.size+float64(k)*ln.slope)
}

// master is the linear program that chooses shares of trips, and of last
// departures. Its rows, in order:
//
//   - each customer is served once;
//   - with a catalog, each customer leaves, in the mean, no later than the last departure;
//   - in each period, no more docks are in use than are open;
//   - the fleet is no larger than asked;
//   - the shares of last departures add up to 1;
//   - the overtime, which is the mean last departure less the soonest, is paid;
//   - the cuts.
type master struct {
	*limits
	pricer pricer
	listed bool // the pricer is a catalog
	lp     *simplex.Solver

	leaveRow, dockRow, fleetRow, finishRow, overtimeRow, cutRow int

	timeUnit, costUnit float64 // typical sizes

	region   region
	fleet    int
	cuts     []*cut
	breaches []breach
	step     float64 // the next rise of their fines
	overtime int     // its column
	fixed    int     // columns before the first trip
	trips    []trip  // by column, from fixed on

	dock           dockPrices
	worth          []float64 // by customer: the price of serving it
	hurry          []float64 // by customer: the price of each unit of time after firstFinish
	hire           float64   // the price of a vehicle
	cutPrice       []float64
	core           []*tour // those that have been in a solution
	offers         []offer
	mostPasses     int // of the pricer, in one solve
	solves, passes int
}

func newMaster(lim *limits, pr pricer) *master {
	const periodsPerVehicle, mostPeriods = 3, 40
	n := lim.N
	m := &master{limits: lim, pricer: pr, worth: make([]float64, n+1), hurry: make([]float64, n+1), leaveRow: n, dockRow: n, mostPasses: 200}
	if _, m.listed = pr.(*catalog); m.listed {
		m.dockRow += n
	}
	full := min(lim.Capacity, lim.Instance.Pallets())
	m.dock = newDockPrices(newGrid(lim, (lim.loading(full)+lim.Changeover)/periodsPerVehicle, mostPeriods))
	m.fleetRow = m.dockRow + len(m.dock.price)
	m.finishRow, m.overtimeRow, m.cutRow = m.fleetRow+1, m.fleetRow+2, m.fleetRow+3
	m.timeUnit = cmp.Or(lim.firstFinish/10, 1)
	m.costUnit = lim.OperatingCost * lim.firstFinish / float64(n)
	for c := 1; c <= n; c++ {
		alone := lim.newTour([]int{c})
		m.costUnit += alone.Cost(min(alone.Last, lim.departure(c))) / float64(n)
		m.addToCore(alone)
	}
	m.costUnit = cmp.Or(m.costUnit, lim.ceiling/float64(n*n), 1)
	m.lp = simplex.New(smallDual * m.costUnit)
	return m
}

func (m *master) addToCore(t *tour) {
	if !t.inCore {
		t.inCore, m.core = true, append(m.core, t)
	}
}

// solve bounds the cost of a region for a fleet, starting from the solution of
// a like region, or an empty one. It may stop once the bound reaches enough, and
// then returns no solution.
func (m *master) solve(ctx context.Context, r region, fleet int, from *solution, enough float64) (line, *solution) {
	const columnsPerRow = 8
	if ctx.Err() != nil {
		return line{}, nil
	}
	m.region, m.fleet, m.solves = r, fleet, m.solves+1
	m.build(from)
	best := line{}
	for pass := 0; pass < m.mostPasses && m.solveCore(ctx); pass++ {
		m.offers, m.passes = m.offers[:0], m.passes+1
		least, complete := m.pricer.price(ctx, m)
		if !complete {
			break
		}
		if ln := m.prove(least); ln.at(m.limits, fleet) > best.at(m.limits, fleet) {
			best = ln
		}
		if best.at(m.limits, fleet) >= enough {
			return best, nil
		}
		if added, raised := !m.closeEnough(least) && m.addOffers(), m.raiseFines(); !added && !raised {
			return best, m.solution()
		}
		if len(m.trips) > columnsPerRow*(m.cutRow+20) && m.lp.Solve(ctx) {
			m.readPrices()
			step := m.step
			m.build(m.solution())
			m.step = step
		}
	}
	return best, nil
}

// rounds counts the solves, or with the labeller its passes, which cost as much.
func (m *master) rounds() int {
	if m.listed {
		return m.solves
	}
	return m.passes
}

// solveCore solves the master over the tours of the core.
func (m *master) solveCore(ctx context.Context) bool {
	const mostPasses = 50
	for range mostPasses {
		if !m.lp.Solve(ctx) {
			return false
		}
		m.readPrices()
		if m.priceCore(-smallCost * m.costUnit); !m.addOffers() {
			return true
		}
	}
	return true
}

// build sets up the master, with as much of a basis as is given.
func (m *master) build(from *solution) {
	m.trips, m.cuts = m.trips[:0], slices.Concat(from.cuts, from.fresh)
	m.addFixedColumns()
	if from.worth != nil {
		m.capPrices(from)
	}
	basis, rows := slices.Clone(from.units), m.cutRow+len(m.cuts)
	for row := rows - len(from.fresh); row < rows; row++ {
		basis = append(basis, row)
	}
	for _, j := range from.fixed {
		basis = append(basis, rows+j)
	}
	for _, t := range from.trips {
		basis = append(basis, m.addTrip(t))
	}
	m.lp.Start(basis)
	m.lp.Price()
	m.readPrices()
	m.priceCore(nearCost * m.costUnit)
	m.addOffers()
}

func (m *master) addFixedColumns() {
	lp := m.lp
	rhs, costs := make([]float64, m.cutRow+len(m.cuts)), make([]float64, m.cutRow+len(m.cuts))
	for row := range rhs {
		// A little room, different in each row, keeps the simplex from stalling.
		_, spread := math.Modf(float64(row+1) * math.Phi)
		rhs[row] = 1e-6 * (1 + spread)
	}
	m.breaches = m.breaches[:0]
	fine := firstFine * m.costUnit
	m.step = 7 * fine
	breaks := func(column int) { m.breaches = append(m.breaches, breach{column, fine}) }
	for row := range m.N {
		rhs[row], costs[row] = 1-rhs[row], fine
		breaks(row)
	}
	for i, ct := range m.cuts {
		rhs[m.cutRow+i] += ct.limit
	}
	for period := range m.dock.periods {
		rhs[m.dockRow+period] += float64(m.docks)
	}
	rhs[m.fleetRow] += float64(m.fleet)
	rhs[m.finishRow], costs[m.finishRow] = 1, fine
	breaks(m.finishRow)
	lp.Reset(rhs, costs)
	for row := m.dockRow; row <= m.fleetRow; row++ {
		lp.Put(row, -1)
		breaks(lp.Add(fine))
	}
	for row := m.leaveRow; row < m.dockRow; row++ {
		lp.Put(row, -1)
	}
	lp.Put(m.overtimeRow, -1)
	m.overtime = lp.Add(m.OperatingCost * m.timeUnit)
	for period := range m.dock.periods {
		m.addFinish(m.dock.edge(period+1) - m.Changeover)
	}
	m.addFinish(m.region.firstFinish)
	m.fixed = 1 + m.addFinish(max(m.region.firstFinish, m.region.lastFinish))
}

// addFinish adds a last departure, which closes the docks after it. In the period
// without end they are closed unless it opens them.
func (m *master) addFinish(finish float64) int {
	closes, end := finish+m.Changeover, m.dock.edge(m.dock.periods)
	m.dock.overlaps(min(closes, end), max(closes, end), func(period int, share float64) {
		m.lp.Put(m.dockRow+period, math.Copysign(share*float64(m.docks), end-closes))
	})
	m.lp.Put(m.finishRow, 1)
	m.lp.Put(m.overtimeRow, (finish-m.region.firstFinish)/m.timeUnit)
	j := m.lp.Add(0)
	m.lp.Ban(j, finish < m.region.firstFinish || finish > max(m.region.firstFinish, m.region.lastFinish))
	return j
}

func (m *master) addTrip(t trip) int {
	v := m.vehicle(t.tour)
	for _, c := range t.stops {
		if m.lp.Put(c-1, 1); m.listed {
			m.lp.Put(m.leaveRow+c-1, max(0, t.departure-v.late)/m.timeUnit)
		}
	}
	m.dock.overlaps(t.departure-v.loading, t.departure+v.changeover, func(period int, share float64) {
		m.lp.Put(m.dockRow+period, share)
	})
	m.lp.Put(m.fleetRow, 1)
	for i, ct := range m.cuts {
		m.lp.Put(m.cutRow+i, ct.count(t.stops))
	}
	j := m.lp.Add(t.Cost(t.departure))
	m.lp.Ban(j, t.departure < v.first || t.departure > v.last)
	m.trips = append(m.trips, t)
	return j
}

// addOffers adds the best of the offers, and reports whether there were any.
func (m *master) addOffers() bool {
	m.keepBestOffers()
	for _, o := range m.offers {
		m.addTrip(o.trip)
	}
	return len(m.offers) > 0
}

// capPrices sets the fines of the customers and of the fleet a little above the
// prices of a solution. The labeller is slow at the wild prices that high fines
// allow while trips are lacking.
func (m *master) capPrices(from *solution) {
	m.step = firstStep * m.costUnit
	limit := func(b *breach, price float64) {
		b.fine = max(0, price) + m.step
		m.lp.SetCost(b.column, b.fine)
	}
	for row := range m.N {
		limit(&m.breaches[row], from.worth[row+1])
	}
	// The docks need no cap, as it is then cheaper to leave customers out.
	for i := m.N; i < len(m.breaches); i++ {
		limit(&m.breaches[i], 1000*m.costUnit)
	}
	limit(&m.breaches[len(m.breaches)-1], from.hire)
}

// raiseFines makes it dearer to break rows. It reports false if none is broken, or
// if that cannot help.
func (m *master) raiseFines() bool {
	broken := 0.0
	for position, j := range m.lp.Basis {
		if j < m.fixed && slices.ContainsFunc(m.breaches, func(b breach) bool { return b.column == j }) {
			broken += m.lp.Value[position]
		}
	}
	if broken < 1e-3 || m.step > 1e4*max(m.ceiling, m.costUnit) {
		return false
	}
	for i := range m.breaches {
		b := &m.breaches[i]
		b.fine += m.step
		m.lp.SetCost(b.column, b.fine)
	}
	if m.listed {
		m.step *= 8
	} else {
		m.step *= 2
	}
	return true
}

// vehicles returns the number of vehicles in use.
func (m *master) vehicles() float64 {
	total := 0.0
	for position, j := range m.lp.Basis {
		if j >= m.fixed {
			total += m.lp.Value[position]
		}
	}
	return total
}

func (m *master) solution() *solution {
	s := &solution{fleet: m.vehicles(), finish: m.region.firstFinish}
	rows, cuts := len(m.lp.Basis), slices.Clone(m.cuts)
	for position, j := range m.lp.Basis {
		switch {
		case j < m.cutRow:
			s.units = append(s.units, j)
		case j < rows:
			cuts[j-m.cutRow] = nil
		case j < m.fixed:
			if s.fixed = append(s.fixed, j-rows); j == m.overtime {
				s.finish += m.lp.Value[position] * m.timeUnit
			}
		default:
			t := m.trips[j-m.fixed]
			t.share = m.lp.Value[position]
			s.trips = append(s.trips, t)
			m.addToCore(t.tour)
		}
	}
	s.cuts = slices.DeleteFunc(cuts, func(ct *cut) bool { return ct == nil })
	if slices.Sort(s.fixed); !m.listed {
		s.worth, s.hire = slices.Clone(m.worth), m.hire
	}
	return s
}
