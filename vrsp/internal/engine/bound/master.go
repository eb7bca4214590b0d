package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// The master's thresholds, in units of the cost of a typical customer.
const (
	firstFine  = 4    // for breaking a row
	nearCost   = 0.15 // the reduced cost up to which a trip joins a warm start
	smallCost  = 2e-3 // a reduced cost not worth another pass over the core
	smallDual  = 1e-8 // the simplex's tolerance
	closeBound = 1e-2 // the bound may fall short of the master's optimum by this
)

// region is a part of the set of plans, as far as the outbound side sees it.
type region struct {
	ends                    []loadEnd // loads that are known to end late
	pairs                   []pair
	firstFinish, lastFinish float64 // the range of the last departure
}

// loadEnd says that a load's unloading ends no sooner than a time.
type loadEnd struct {
	load int
	time float64
}

// pair says that two customers share a vehicle, or that they do not.
type pair struct {
	a, b     uint8
	together bool
}

func (p pair) allows(members []uint8) bool {
	a, b := slices.Contains(members, p.a), slices.Contains(members, p.b)
	if p.together {
		return a == b
	}
	return !a || !b
}

// trip is one column of the master: a group's order, and its departure.
type trip struct {
	group, order int32
	departure    float64
	share        float64 // in a solution
}

// solution is a basis of the master.
type solution struct {
	fixed  []int // columns that every master has
	trips  []trip
	finish float64 // the mean last departure
	fleet  float64 // vehicles in use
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
//   - each customer leaves, in the mean, no later than the last departure;
//   - in each period, no more docks are in use than are open;
//   - the fleet is no larger than asked;
//   - the shares of last departures add up to 1;
//   - the overtime, which is the mean last departure less the soonest, is paid.
type master struct {
	*catalog
	lp                                                  *simplex.Solver
	leaveRow, dockRow, fleetRow, finishRow, overtimeRow int
	timeUnit, costUnit                                  float64 // typical sizes
	fine                                                float64 // the cost of breaking a row

	region   region
	fleet    int
	breaches []int  // the columns that break a row
	overtime int    // its column
	fixed    int    // columns before the first trip
	trips    []trip // by column, from fixed on

	dock       dockPrices
	worth      []float64 // by customer: the price of serving it
	hurry      []float64 // by customer: the price of each unit of time after firstFinish
	hire       float64   // the price of a vehicle
	groupWorth []float64 // by group
	core       []int32   // groups that have been in a solution
	inCore     []bool    // by group
	offers     []offer
}

// offer is a trip with its reduced cost.
type offer struct {
	trip
	reduced float64
}

func newMaster(cat *catalog) *master {
	const periodsPerVehicle, mostPeriods = 3, 40
	n := cat.N
	m := &master{
		catalog: cat, worth: make([]float64, n+1), hurry: make([]float64, n+1),
		groupWorth: make([]float64, len(cat.groups)), inCore: make([]bool, len(cat.groups)),
	}
	full := min(cat.Capacity, cat.Instance.Pallets())
	m.dock = newDockPrices(newGrid(cat.limits, (cat.loading(full)+cat.Changeover)/periodsPerVehicle, mostPeriods))
	m.leaveRow, m.dockRow = n, 2*n
	m.fleetRow = m.dockRow + m.dock.periods
	m.finishRow, m.overtimeRow = m.fleetRow+1, m.fleetRow+2
	m.timeUnit = cmp.Or(cat.firstFinish/10, 1)
	m.costUnit = cat.OperatingCost * cat.firstFinish / float64(n)
	for g := 1; g <= n; g++ {
		if floor := cat.groups[g].floor; floor < inf {
			m.costUnit += floor / float64(n)
		}
		m.addToCore(int32(g))
	}
	m.costUnit = cmp.Or(m.costUnit, cat.ceiling/float64(n*n), 1)
	m.lp = simplex.New(m.overtimeRow+1, smallDual*m.costUnit)
	return m
}

func (m *master) addToCore(g int32) {
	if !m.inCore[g] {
		m.inCore[g], m.core = true, append(m.core, g)
	}
}

// solve bounds the cost of a region for a fleet, starting from the solution of
// a like region, if there is one. It may stop once the bound reaches enough, and
// then returns no solution.
func (m *master) solve(ctx context.Context, r region, fleet int, from *solution, enough float64) (line, *solution) {
	const mostPasses = 200
	if ctx.Err() != nil {
		return line{}, nil
	}
	m.region, m.fleet, m.fine = r, fleet, firstFine*m.costUnit
	m.build(from)
	best := line{}
	for pass := 0; pass < mostPasses && m.solveCore(ctx); pass++ {
		least, complete := m.priceAll(ctx)
		if !complete {
			break
		}
		if ln := m.prove(least); ln.at(m.limits, fleet) > best.at(m.limits, fleet) {
			best = ln
		}
		switch {
		case best.at(m.limits, fleet) >= enough:
			return best, nil
		case -least*m.vehicles() > closeBound*m.costUnit && m.addOffers():
		case !m.raiseFine():
			return best, m.solution()
		}
	}
	return best, nil
}

// solveCore solves the master over the groups of the core.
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

// build sets up the master, with the given basis if there is one.
func (m *master) build(from *solution) {
	m.addFixedColumns()
	m.trips = m.trips[:0]
	if from == nil {
		return
	}
	basis := slices.Clone(from.fixed)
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
	rhs, costs := make([]float64, len(lp.Dual)), make([]float64, len(lp.Dual))
	for row := range rhs {
		// A little room, different in each row, keeps the simplex from stalling.
		_, spread := math.Modf(float64(row+1) * math.Phi)
		rhs[row] = 1e-6 * (1 + spread)
	}
	m.breaches = m.breaches[:0]
	for row := range m.N {
		rhs[row], costs[row], m.breaches = 1-rhs[row], m.fine, append(m.breaches, row)
	}
	for row := m.dockRow; row < m.fleetRow; row++ {
		rhs[row] += float64(m.docks)
	}
	rhs[m.fleetRow] += float64(m.fleet)
	rhs[m.finishRow], costs[m.finishRow], m.breaches = 1, m.fine, append(m.breaches, m.finishRow)
	lp.Reset(rhs, costs)
	for row := m.dockRow; row <= m.fleetRow; row++ {
		lp.Put(row, -1)
		m.breaches = append(m.breaches, lp.Add(m.fine))
	}
	for row := m.leaveRow; row < m.dockRow; row++ {
		lp.Put(row, -1)
	}
	lp.Put(m.overtimeRow, -1)
	m.overtime = lp.Add(m.OperatingCost * m.timeUnit)
	m.addFinish(m.region.firstFinish)
	m.addFinish(min(m.region.lastFinish, max(m.region.firstFinish, m.dock.edge(m.dock.periods))))
	for period := range m.dock.periods {
		m.addFinish(m.dock.edge(period+1) - m.Changeover)
	}
	m.fixed = m.overtime + 3 + m.dock.periods
}

// addFinish adds a last departure, which closes the docks after it.
func (m *master) addFinish(finish float64) {
	m.dock.overlaps(finish+m.Changeover, inf, func(period int, share float64) {
		m.lp.Put(m.dockRow+period, share*float64(m.docks))
	})
	m.lp.Put(m.finishRow, 1)
	m.lp.Put(m.overtimeRow, (finish-m.region.firstFinish)/m.timeUnit)
	m.lp.Ban(m.lp.Add(0), finish < m.region.firstFinish || finish > m.region.lastFinish)
}

func (m *master) addTrip(t trip) int {
	v := m.vehicle(int(t.group))
	for _, c := range m.Members(int(t.group)) {
		m.lp.Put(int(c)-1, 1)
		m.lp.Put(m.leaveRow+int(c)-1, max(0, t.departure-v.late)/m.timeUnit)
	}
	m.dock.overlaps(t.departure-v.loading, t.departure+v.changeover, func(period int, share float64) {
		m.lp.Put(m.dockRow+period, share)
	})
	m.lp.Put(m.fleetRow, 1)
	j := m.lp.Add(m.curve(t).Cost(t.departure) - m.groups[t.group].rebate)
	m.lp.Ban(j, t.departure < v.first || t.departure > v.last)
	m.trips = append(m.trips, t)
	return j
}

func (m *master) curve(t trip) *route.Curve { return &m.ordersOf(int(t.group))[t.order].Curve }

// addOffers adds the best of the offers, and reports whether there were any.
func (m *master) addOffers() bool {
	m.keepBestOffers()
	for _, o := range m.offers {
		m.addTrip(o.trip)
	}
	return len(m.offers) > 0
}

// raiseFine makes broken rows dearer. It reports false if there are none, or if
// that cannot help.
func (m *master) raiseFine() bool {
	broken := 0.0
	for position, j := range m.lp.Basis {
		if slices.Contains(m.breaches, j) {
			broken += m.lp.Value[position]
		}
	}
	if broken < 1e-3 || m.fine > 1e4*max(m.ceiling, m.costUnit) {
		return false
	}
	m.fine *= 8
	for _, j := range m.breaches {
		m.lp.SetCost(j, m.fine)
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
	for position, j := range m.lp.Basis {
		if j < m.fixed {
			s.fixed = append(s.fixed, j)
			if j == m.overtime {
				s.finish += m.lp.Value[position] * m.timeUnit
			}
			continue
		}
		t := m.trips[j-m.fixed]
		t.share = m.lp.Value[position]
		s.trips = append(s.trips, t)
		m.addToCore(t.group)
	}
	slices.Sort(s.fixed)
	return s
}
