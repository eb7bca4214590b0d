// Package relax holds what all lower bounds share: the problem with its docks
// relaxed, and the task of raising a ledger's bounds.
//
// Every transfer takes the time of the nearest two docks, so the docks are alike.
// The inbound side is then a parallel-machine problem with heads and tails, which
// is bounded after Carlier (1987), "Scheduling jobs with release dates and tails on
// identical machines to minimize the makespan".
//
//   - inbound.go: when the goods of some customers can be ready.
//   - relax.go: the times that follow from that, and the margin for rounding error.
//   - fleet.go: the types of vehicle, and how many vehicles a fleet size has.
//   - given.go: the same for given routes, each of which becomes one customer.
//   - task.go: the ledger, the limit on work, and the fleet sizes that are open.
package relax

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// Margin is the relative error allowed for in every time and every sum. It covers
// sums of thousands of terms, and the lateness that model.Allow forgives.
const Margin = 1000 * tolerance.Rounding

// Low returns a time or a cost, which is not negative, less the margin.
func Low(x float64) float64 { return x * (1 - Margin) }

// High returns a time or a cost, which is not negative, plus the margin.
func High(x float64) float64 { return x * (1 + Margin) }

var inf = math.Inf(1)

// Relaxation holds what is true of every plan whose dock work is as early as it
// can be. One such plan is optimal for each fleet size, so no other matters.
type Relaxation struct {
	*model.Problem
	Fleet   []*route.Vehicle // by type
	AnyType *route.Vehicle   // it can do all that any of them can, and costs no more
	Legs    [][]float64      // by both nodes: the least cost of a leg
	Docks   int              // outbound docks that can be in use

	// Routes is nil unless each customer stands for a given route, as Contract makes it.
	// It then holds, by node, that route's whole cost against its departure.
	Routes []route.Curve

	Inbound   *Inbound
	Transfers [][]float64 // by node and load of Inbound: the least transfer time, or None
	Release   []float64   // by node: its vehicle starts loading no sooner

	TimeOut, TimeBack []float64 // by node: the least time from and to the cross-dock

	FirstFinish float64 // the last vehicle leaves no sooner
	LastFinish  float64 // and no later
	LastArrival float64 // no vehicle needs to reach a customer later
	MostCost    float64 // no plan costs more
	timeError   float64 // the cost that rounding errors in times can amount to

	distanceOut, distanceBack []float64 // by node: the least; 0 where distance does not matter
	leastRoom, mostRoom       []int     // by number of vehicles, up to the most that a plan can have
}

// New relaxes a problem.
func New(given *model.Problem) *Relaxation {
	in, v := newInbound(given), route.VehicleOf(given)
	p := &Relaxation{Problem: given, AnyType: v, Legs: v.EmptyLegs(), Docks: min(given.OutDocks, given.N), Inbound: in}
	p.Release, p.Transfers = make([]float64, p.N+1), make([][]float64, p.N+1)
	p.TimeOut, p.TimeBack = route.Quickest(given)
	for c := 1; c <= p.N; c++ {
		p.Transfers[c] = in.transfers(c)
		p.Release[c] = in.release(p.Demand[c], p.Transfers[c])
		p.FirstFinish = max(p.FirstFinish, p.FirstDeparture(c))
	}
	// Some vehicle waits for the last load. At worst, all wait for it at one dock.
	unloaded := in.release(in.ordered, make([]float64, len(in.Loads)))
	p.FirstFinish = max(p.FirstFinish, p.Departure(unloaded, slices.Min(p.Pallets[1:])), p.queueFinish())
	oneDock := p.Departure(in.lastReady(), p.Instance.Pallets()) + dock.Changeovers(given, float64(p.N))
	p.LastFinish = High(max(oneDock, p.FirstFinish))
	p.setFleet()
	p.setMostCost()
	return p
}

// Loading returns the time to load so many pallets.
func (p *Relaxation) Loading(pallets int) float64 { return dock.Loading(p.Problem, pallets) }

// Headway returns the time for which a vehicle with so many pallets takes a dock.
func (p *Relaxation) Headway(pallets int) float64 { return dock.Headway(p.Problem, p.Loading(pallets)) }

// FullHeadway is Headway for the fullest vehicle that there can be.
func (p *Relaxation) FullHeadway() float64 {
	return p.Headway(min(p.AnyType.Capacity(), p.Instance.Pallets()))
}

// Departure returns when a vehicle leaves if it need not queue after its release.
func (p *Relaxation) Departure(release float64, pallets int) float64 {
	return dock.Departure(0, release, p.Loading(pallets))
}

// FirstDeparture returns the soonest that a customer's vehicle can leave.
func (p *Relaxation) FirstDeparture(c int) float64 { return p.Departure(p.Release[c], p.Pallets[c]) }

// Reached returns the soonest that a vehicle can get to a customer.
func (p *Relaxation) Reached(c int) float64 { return p.FirstDeparture(c) + p.TimeOut[c] }

// FirstVisit returns the soonest start of a customer's delivery.
func (p *Relaxation) FirstVisit(c int) float64 {
	if p.Hard[c] {
		return max(p.Reached(c), p.Earliest[c])
	}
	return p.Reached(c)
}

// LastVisit returns the latest start that the horizon and a hard window allow.
func (p *Relaxation) LastVisit(c int) float64 {
	last := High(p.Horizon) - p.Service[c] - p.TimeBack[c]
	if p.Hard[c] {
		return min(last, High(p.Latest[c]))
	}
	return last
}

// Transfer returns the least time to move some customers' goods from a load, or None.
func (p *Relaxation) Transfer(customers []int, load int) float64 {
	total := float64(None)
	for _, c := range customers {
		if t := p.Transfers[c][load]; t != None {
			total = max(total, 0) + t
		}
	}
	return total
}

// Customers lists the customers by rising key.
func (p *Relaxation) Customers(key func(c int) float64) []int {
	order := make([]int, p.N)
	for i := range order {
		order[i] = i + 1
	}
	slices.SortStableFunc(order, func(a, b int) int { return Compare(key(a), key(b)) })
	return order
}

// queueFinish bounds the last departure by the outbound work that cannot start
// before each customer's release.
func (p *Relaxation) queueFinish() float64 {
	finish, vehicles, fill := 0.0, 1, route.Fill{}
	for _, c := range p.Customers(func(c int) float64 { return -p.Release[c] }) {
		fill = fill.With(p.Problem, c)
		if !p.AnyType.FitsIn(fill, vehicles) {
			vehicles++
		}
		finish = max(finish, p.Release[c]+dock.LeastMakespan(p.Problem, fill.Pallets, vehicles, p.Docks))
	}
	return finish
}

// setMostCost prices a plan that takes the longest leg everywhere with a full vehicle
// of the dearest type and, if it waits at all, waits for the last window to open.
func (p *Relaxation) setMostCost() {
	travel, day, opens := 0.0, p.LastFinish, slices.Max(p.Earliest)
	for c := 1; c <= p.N; c++ {
		dearest, longest := 0.0, 0.0
		for _, v := range p.Fleet {
			full, onward := v.Capacity(), 0.0
			for to, time := range p.Time[c] {
				onward, longest = max(onward, v.Leg(c, to, full)), dock.Later(longest, time)
			}
			dearest = max(dearest, v.Leg(0, c, full)+onward)
		}
		travel += dearest
		day += p.Time[0][c] + p.Service[c] + longest
	}
	rate := p.OperatingCost + floats.Sum(p.EarlyPrice) + floats.Sum(p.LatePrice)
	if p.RoutingOnly {
		rate = 0
	}
	p.LastArrival = High(day + opens)
	p.MostCost = travel + rate*p.LastArrival
	p.timeError = Margin * rate * (p.FirstFinish + opens + slices.Max(p.TimeOut))
}

// Safe takes the rounding error off a bound that is a sum of terms of the given
// total size. A bound that is clearly above MostCost becomes +Inf: there is no plan.
func (p *Relaxation) Safe(bound, size float64) float64 {
	if bound == inf {
		return inf
	}
	bound -= Margin*size + p.timeError
	switch {
	case bound > p.MostCost*(1+ledger.Gap):
		return inf
	case bound > 0:
		return bound
	}
	return 0 // also for NaN
}

// Compare is cmp.Compare for numbers that are not NaN, and faster.
func Compare(a, b float64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}
