package bound

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// queueFloor bounds the operating cost and the lateness together. Each customer
// takes its share of a full vehicle's dock time on its own, at a price. It also
// returns, by node, what the customers pay.
func (lim *limits) queueFloor(ctx context.Context, rounds int) (floor float64, paid []float64) {
	const periods = 80
	dock := newDockPrices(newGrid(lim, (lim.loading(1)+lim.Changeover)/4, periods))
	if paid = make([]float64, lim.N+1); dock.periods == 0 {
		return 0, paid
	}
	shares, lateness := make([]vehicle, lim.N), make([]route.Curve, lim.N)
	for i := range shares {
		shares[i], lateness[i] = lim.share(i + 1)
	}
	climb := newAscent(dock.price[:dock.periods], lim.OperatingCost*lim.firstFinish, true)
	excess, pays := make([]float64, len(dock.price)), make([]float64, lim.N+1)
	for ; rounds > 0 && ctx.Err() == nil; rounds-- {
		copy(dock.price, climb.trial)
		dock.update()
		finish, value := dock.bestFinish(lim, lim.firstFinish, lim.lastFinish, lim.OperatingCost)
		value += lim.OperatingCost * lim.firstFinish
		clear(excess)
		dock.overlaps(0, finish+lim.Changeover, func(period int, share float64) { excess[period] -= share * float64(lim.docks) })
		for i := range shares {
			v := &shares[i]
			departure, cost := dock.bestDeparture(&lateness[i], v, inf)
			dock.overlaps(departure-v.loading, departure+v.changeover, func(period int, share float64) { excess[period] += share })
			value, pays[i+1] = value+cost, cost
		}
		if value > climb.value {
			copy(paid, pays)
		}
		floor = max(floor, lim.safe(value, value+float64(lim.N+lim.docks)*dock.before[dock.periods]))
		if floor == inf || !climb.step(value, excess[:dock.periods]) {
			break
		}
	}
	return floor, paid
}

// share returns a customer's part of its vehicle's time at the dock, and its
// lateness. The part ends no later than the changeover after the vehicle.
func (lim *limits) share(c int) (vehicle, route.Curve) {
	pallets := lim.Pallets[c]
	loading := lim.loading(pallets) + lim.Changeover*(float64(pallets)/float64(lim.Capacity)-1)
	v := vehicle{first: (lim.release[c] + loading) - rounding*lim.departure(c), last: lim.lastFinish, loading: loading, changeover: lim.Changeover}
	lateness := lim.lateness(c)
	lateness.Last = max(lateness.Last, v.first)
	return v, lateness
}

// lateness returns the least that a customer pays for it, against a time by which
// its vehicle has not left.
func (lim *limits) lateness(c int) route.Curve {
	due := lim.Latest[c] - lim.timeOut[c]
	return route.Curve{
		Base: lim.LatePrice[c] * max(0, lim.departure(c)-due), Last: lim.lastVisit(c) - lim.timeOut[c],
		Kinks: []route.Kink{{At: max(due, lim.departure(c)), Rise: lim.LatePrice[c]}},
	}
}
