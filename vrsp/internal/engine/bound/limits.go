package bound

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// rounding is the relative error allowed for in every time and every sum.
const rounding = 1e-10

var inf = math.Inf(1)

// limits holds what is true of every plan whose dock work is as early as it
// can be. One such plan is optimal for each fleet size, so no other matters.
type limits struct {
	*model.Problem
	inbound   *inbound
	transfers [][]float64 // by node and load, as from inbound.transfers
	docks     int         // outbound docks that can be in use

	timeOut, timeBack []float64 // by node: least time from and to the cross-dock
	release           []float64 // by node: its vehicle starts loading no sooner

	firstFinish float64 // the last vehicle leaves no sooner
	lastFinish  float64 // and no later
	lastArrival float64 // no vehicle needs to reach a customer later
	ceiling     float64 // no plan costs more
	blur        float64 // the cost that rounding errors in times can amount to
}

func newLimits(p *model.Problem) *limits {
	lim := &limits{Problem: p, inbound: newInbound(p), docks: min(p.OutDocks, p.N)}
	lim.release, lim.transfers = make([]float64, p.N+1), make([][]float64, p.N+1)
	lim.timeOut, lim.timeBack = route.Quickest(p)
	pallets, fewest := 0, p.Capacity
	for c := 1; c <= p.N; c++ {
		lim.transfers[c] = lim.inbound.transfers(c)
		_, stocked := lim.inbound.awaited(p.Demand[c])
		lim.release[c] = max(lim.inbound.ready(lim.transfers[c]), stocked)
		lim.firstFinish = max(lim.firstFinish, lim.departure(c))
		pallets, fewest = pallets+p.Pallets[c], min(fewest, p.Pallets[c])
	}
	transfers := make([]float64, len(lim.inbound.loads))
	_, stocked := lim.inbound.awaited(lim.inbound.ordered)
	lim.firstFinish = max(lim.firstFinish, max(stocked, lim.inbound.ready(transfers))+lim.loading(fewest), lim.queueFinish())
	lim.lastFinish = lim.inbound.lastReady() + lim.loading(pallets) + float64(p.N)*p.Changeover
	lim.lastFinish = max(lim.lastFinish, lim.firstFinish) * (1 + rounding)
	lim.setCeiling()
	return lim
}

func (lim *limits) loading(pallets int) float64 { return dock.Loading(lim.Problem, pallets) }

// leaves returns a time before which a vehicle that is released at another cannot leave.
func (lim *limits) leaves(release float64, pallets int) float64 {
	return (release + lim.loading(pallets)) * (1 - rounding)
}

// transfer returns the least time to move some customers' goods from a load, or unused.
func (lim *limits) transfer(stops []int, load int) float64 {
	total := float64(unused)
	for _, c := range stops {
		if t := lim.transfers[c][load]; t != unused {
			total = max(total, 0) + t
		}
	}
	return total
}

// departure returns the soonest that a customer's vehicle can leave.
func (lim *limits) departure(c int) float64 { return lim.release[c] + lim.loading(lim.Pallets[c]) }

// reached returns the soonest that a vehicle can get to a customer.
func (lim *limits) reached(c int) float64 { return lim.departure(c) + lim.timeOut[c] }

// firstVisit returns the soonest start of a customer's delivery.
func (lim *limits) firstVisit(c int) float64 {
	if lim.Hard[c] {
		return max(lim.reached(c), lim.Earliest[c])
	}
	return lim.reached(c)
}

// lastVisit returns the latest start that the horizon and a hard window allow.
func (lim *limits) lastVisit(c int) float64 {
	last := lenient(lim.Horizon) - lim.Service[c] - lim.timeBack[c]
	if lim.Hard[c] {
		return min(last, lenient(lim.Latest[c]))
	}
	return last
}

// customers lists the customers in the order that compare gives.
func (lim *limits) customers(compare func(a, b int) int) []int {
	order := make([]int, lim.N)
	for i := range order {
		order[i] = i + 1
	}
	slices.SortStableFunc(order, compare)
	return order
}

// queueFinish bounds the last departure by the outbound work that cannot start
// before each customer's release.
func (lim *limits) queueFinish() float64 {
	finish, vehicles, fill := 0.0, 1, route.Fill{}
	for _, c := range lim.customers(descending(lim.release)) {
		if fill = fill.With(lim.Problem, c); !fill.FitsIn(lim.Problem, vehicles) {
			vehicles++
		}
		finish = max(finish, lim.release[c]+lim.dockWork(fill.Pallets, vehicles, lim.docks))
	}
	return finish
}

// dockWork returns the least time in which some outbound docks load the pallets
// into at least so many vehicles.
func (lim *limits) dockWork(pallets, vehicles, docks int) float64 {
	return (lim.loading(pallets) + lim.Changeover*float64(max(0, vehicles-docks))) / float64(docks)
}

// setCeiling prices a plan that takes the longest leg everywhere and, if it
// waits at all, waits for the last window to open.
func (lim *limits) setCeiling() {
	travel, day, opens := 0.0, lim.lastFinish, slices.Max(lim.Earliest)
	for c := 1; c <= lim.N; c++ {
		travel += lim.Cost[0][c] + largest(lim.Cost[c])
		day += lim.Time[0][c] + lim.Service[c] + largest(lim.Time[c])
	}
	rate := lim.OperatingCost + floats.Sum(lim.EarlyPrice) + floats.Sum(lim.LatePrice)
	if lim.RoutingOnly {
		rate = 0
	}
	lim.lastArrival = lenient(day + opens)
	lim.ceiling = travel + rate*lim.lastArrival
	lim.blur = rounding * rate * (lim.firstFinish + opens + slices.Max(lim.timeOut))
}

// safe takes the rounding error off a bound that is a sum of terms of the given
// total size. A bound above the ceiling shows that there is no plan.
func (lim *limits) safe(bound, size float64) float64 {
	if math.IsInf(bound, 1) {
		return bound
	}
	switch bound -= rounding*size + lim.blur; {
	case bound > lim.ceiling*(1+1e-6):
		return inf
	case bound > 0:
		return bound
	}
	return 0 // also for NaN
}

// lenient returns a deadline later by more than any rounding error.
func lenient(deadline float64) float64 { return deadline * (1 + rounding) }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// largest is slices.Max for values that are neither negative nor NaN, and faster.
func largest(values []float64) float64 {
	most := 0.0
	for _, v := range values {
		if v > most {
			most = v
		}
	}
	return most
}

// descending orders indices by falling key.
func descending(key []float64) func(a, b int) int {
	return func(a, b int) int { return cmp.Compare(key[b], key[a]) }
}
