package milp

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// builder makes one program and remembers its variables. As in the paper, a
// vehicle is known by its first customer, and nodes 0 and N+1 are the
// cross-dock. Loads, products and docks count from 0 here and from 1 in names.
type builder struct {
	*lp.Program
	data
	Formulation
	facts *facts
	lim   limits
	dockVars
	flowVars
	routeVars
	fleetVars
}

// dockVars schedule the docks.
type dockVars struct {
	zIn, wIn   [][]lp.Var // load at dock; load before load
	zOut, wOut [][]lp.Var // vehicle at dock; vehicle before vehicle
	ut, rt, dt []lp.Var   // a load is unloaded; a vehicle's goods are ready; it is loaded
	dtMax      lp.Var
}

// flowVars tie loads to vehicles.
type flowVars struct {
	y        [][]lp.Var // load gives to vehicle
	flows    []flow
	transfer [][]lp.Sum // by load and vehicle: the time that the goods take to cross
}

// routeVars route the vehicles.
type routeVars struct {
	x, v      [][]lp.Var // node to node; customer on vehicle, where v[j][j] is x[0][j]
	t, et, lt []lp.Var   // by customer: arrival; earliness; lateness
}

// flow is one of the variables ρ.
type flow struct {
	product, load, vehicle int
	units                  lp.Var
}

var label = lp.Label

// request says which program to build. Its numbers are in the model's units.
type request struct {
	Objective
	cutoff   float64 // no plan that costs more is wanted
	smallest int     // nor any of a smaller fleet size
}

// Build returns the program for an objective, in the user's own units.
func Build(p *model.Problem, f Formulation, o Objective) (*lp.Program, error) {
	if err := Fits(p, f); err != nil {
		return nil, err
	}
	return build(convert(p, ownUnits(p)), f, request{Objective: o, cutoff: math.Inf(1)}).Program, nil
}

func build(d data, f Formulation, r request) *builder {
	b := &builder{Program: &lp.Program{}, data: d, Formulation: f}
	room := d.Rooms[r.smallest]
	fewest := max((room+d.Capacity-1)/d.Capacity, route.FewestVehicles(context.Background(), d.given, 0))
	b.facts = deduce(&b.data, r.cutoff, fewest)
	b.lim = wideLimits(&b.data)
	if b.has(smallMs) {
		b.lim = narrowLimits(&b.data, b.facts)
	}
	b.y, b.transfer = table[lp.Var](b.Loads, b.N+1), table[lp.Sum](b.Loads, b.N+1)
	b.inboundVariables()
	b.routeVariables()
	b.typeVariables()
	b.onBoardVariables()
	b.outboundVariables()
	b.constraints(fewest, room)
	b.objective(r.Objective)
	return b
}

// constraints adds (1)-(24) in the paper's order, the rows of fleets and of CO₂, and then
// the valid inequalities. No plan with fewer vehicles, or with less room, is wanted.
func (b *builder) constraints(fewest, room int) {
	b.loadHasDock()
	b.loadsAreOrdered()
	b.unloadingTakesTime()
	b.loadWaitsForLoad()
	b.vehicleHasDock()
	b.lastDeparture()
	if b.queues() {
		b.vehiclesAreOrdered()
		b.vehicleWaitsForVehicle()
	}
	if b.has(fewerFlows) {
		b.compactFlows()
	} else {
		sums := b.flowVariables()
		b.loadIsEmptied(sums)
		b.goodsGoToVehiclesDock(sums)
		b.flowNeedsLink(sums)
		b.vehicleGetsOrders(sums)
	}
	if b.has(departureCuts) {
		b.everyoneWaitsForGoods()
		b.everyoneIsLoaded()
		b.everyoneIsDrivenTo()
	} else {
		b.vehicleWaitsForGoods()
		b.firstArrival()
		b.loadingTakesTime()
	}
	b.customerIsReached()
	b.customerIsLeft()
	b.secondCustomerJoins()
	if b.has(fewerArcs) {
		b.neighboursShareVehicle()
		b.arcsNeedRoom()
	} else {
		b.customerJoinsSuccessor()
	}
	b.customerHasVehicle()
	b.vehicleHoldsPallets()
	b.vehicleBearsWeight()
	b.drivingTakesTime()
	b.noTimelessCycles()
	b.windows()
	if b.has(departureCuts) {
		b.everyoneIsBackInTime()
	} else {
		b.horizon()
	}
	if len(b.Types) > 1 {
		b.arcHasType()
		b.typeIsKept()
	}
	b.typeHasCount()
	b.routesKeepLimits()
	b.palletsAreDelivered()
	b.palletsNeedArc()
	if b.has(fewerArcs) {
		b.nextOrderIsOnBoard()
	}
	if b.has(fleetBound) {
		b.fleetIsLargeEnough(fewest, room)
	}
	if b.has(queueCuts) {
		b.loadsQueue()
		b.dockWorkEndsFirst()
		b.vehiclesQueue()
	}
	if b.has(windowCuts) && !b.RoutingOnly {
		b.clashingWindows()
	}
}

// time adds a variable for a time. Only the tight model states its range.
func (b *builder) time(name lp.Name, s span) lp.Var {
	if !b.has(smallMs) {
		s = unlimited
	}
	return b.Continuous(name, s.low, s.high)
}

func (b *builder) inboundVariables() {
	b.zIn, b.wIn = table[lp.Var](b.Loads, b.InDocks), table[lp.Var](b.Loads, b.Loads)
	for l := range b.Loads {
		for f := range b.InDocks {
			b.zIn[l][f] = b.Binary(label("zin", l+1, f+1))
		}
		for m := range b.Loads {
			if m != l {
				b.wIn[l][m] = b.Binary(label("win", l+1, m+1))
			}
		}
		b.ut = append(b.ut, b.time(label("ut", l+1), span{b.soonestEnd(l), b.lim.unloaded[l]}))
	}
}

func (b *builder) routeVariables() {
	all := !b.has(fewerArcs)
	b.x, b.v = table[lp.Var](b.N+1, b.N+2), table[lp.Var](b.N+1, b.N+1)
	for i := range b.N + 1 {
		for j := 1; j <= b.N+1; j++ {
			if i != b.place(j) && (all || b.facts.possible(i, j)) {
				b.x[i][j] = b.Binary(label("x", i, j))
			}
		}
	}
	for i, j := range b.pairs {
		if all || (b.x[0][j] != 0 && b.fit(i, j)) {
			b.v[i][j] = b.Binary(label("v", i, j))
		}
	}
	b.t, b.et, b.lt = make([]lp.Var, b.N+1), make([]lp.Var, b.N+1), make([]lp.Var, b.N+1)
	for i := range b.customers {
		b.v[i][i] = b.x[0][i]
		b.t[i] = b.time(label("t", i), b.lim.arrival[i])
		if !b.Hard[i] {
			b.et[i] = b.time(label("et", i), unlimited)
			b.lt[i] = b.time(label("lt", i), unlimited)
		}
	}
}

func (b *builder) outboundVariables() {
	b.zOut, b.wOut = table[lp.Var](b.N+1, b.OutDocks), table[lp.Var](b.N+1, b.N+1)
	b.rt, b.dt = make([]lp.Var, b.N+1), make([]lp.Var, b.N+1)
	for i := range b.customers {
		for h := range b.OutDocks {
			b.zOut[i][h] = b.Binary(label("zout", i, h+1))
		}
		b.rt[i] = b.time(label("rt", i), b.lim.ready[i])
		b.dt[i] = b.time(label("dt", i), b.lim.departure[i])
	}
	b.dtMax = b.time(label("dtmax"), span{0, b.lim.lastDeparture})
	if b.queues() {
		for i, j := range b.pairs {
			b.wOut[i][j] = b.Binary(label("wout", i, j))
		}
	}
}

// queues reports whether the model orders the vehicles at an outbound dock. It
// need not if they take no time there.
func (b *builder) queues() bool {
	return !b.has(fewerArcs) || b.LoadingTime > 0 || b.Changeover > 0
}

// carried returns the sum of an amount over the customers on vehicle j.
func (b *builder) carried(j int, amount func(customer int) float64) lp.Sum {
	var sum lp.Sum
	for i := range b.customers {
		sum = sum.Plus(amount(i), b.v[i][j])
	}
	return sum
}

// pallets is the load of vehicle j: Q_j·x_0j + Σ Q_i·v_ij.
func (b *builder) pallets(j int) lp.Sum {
	return b.carried(j, func(i int) float64 { return float64(b.Pallets[i]) })
}

// ordered is what the customers on vehicle j order of a product.
func (b *builder) ordered(j, product int) lp.Sum {
	return b.carried(j, func(i int) float64 { return b.Demand[i][product] })
}

// when adds the row sum ≥ limit − M·(1 − on).
func (b *builder) when(on lp.Var, name lp.Name, sum lp.Sum, limit, m float64) {
	if on != 0 {
		m = max(m, 0)
		b.AtLeast(name, sum.Plus(-m, on), limit-m)
	}
}
