package bound

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// queueing bounds the operating cost and the lateness together. Each customer
// takes its share of a full vehicle's dock time on its own, at a price.
type queueing struct {
	*limits
	dock   dockPrices
	shares []vehicle     // by node
	curves []route.Curve // by node: its lateness
	paid   []float64     // by node, at the last call of value
}

func newQueueing(lim *limits) *queueing {
	const periods = 80
	q := &queueing{
		limits: lim, dock: newDockPrices(newGrid(lim, (lim.loading(1)+lim.Changeover)/4, periods)),
		shares: make([]vehicle, lim.N+1), curves: make([]route.Curve, lim.N+1), paid: make([]float64, lim.N+1),
	}
	for c := 1; c <= lim.N; c++ {
		q.shares[c], q.curves[c] = lim.share(c)
	}
	return q
}

// value returns the bound that the prices prove, before rounding error. If asked,
// it also gives the dock time that is used beyond what there is, by period.
func (q *queueing) value(excess []float64) float64 {
	use := func(from, to, docks float64) {
		if excess != nil {
			q.dock.overlaps(from, to, func(period int, share float64) { excess[period] += share * docks })
		}
	}
	clear(excess)
	finish, value := q.dock.bestFinish(q.limits, q.firstFinish, q.lastFinish, q.OperatingCost)
	use(0, finish+q.Changeover, -float64(q.docks))
	for c := 1; c <= q.N; c++ {
		v := &q.shares[c]
		departure, cost := q.dock.bestDeparture(&q.curves[c], v, inf)
		use(departure-v.loading, departure+v.changeover, 1)
		value, q.paid[c] = value+cost, cost
	}
	return value + q.OperatingCost*q.firstFinish
}

// proves takes the rounding error off a value.
func (q *queueing) proves(value float64) float64 {
	return q.safe(value, max(0, value)+float64(q.N+q.docks)*q.dock.before[q.dock.periods])
}

// climb improves the prices, and returns the bound of the best.
func (q *queueing) climb(ctx context.Context, rounds int) float64 {
	periods := q.dock.periods
	if periods == 0 {
		return 0
	}
	climb := newAscent(q.dock.price[:periods], q.OperatingCost*q.firstFinish, true)
	excess := make([]float64, periods+1)
	for ; rounds > 0 && ctx.Err() == nil; rounds-- {
		copy(q.dock.price, climb.trial)
		q.dock.update()
		if value := q.value(excess); !climb.step(value, excess[:periods]) || q.proves(value) == inf {
			break
		}
	}
	copy(q.dock.price, climb.best)
	q.dock.update()
	return q.proves(q.value(nil))
}

// pays returns no more than a customer's share costs if it starts no sooner than a time.
func (q *queueing) pays(c int, start float64) float64 {
	v := q.shares[c]
	v.first = max(v.first, min(start*(1-rounding)+v.loading, v.last, q.curves[c].Last))
	_, cost := q.dock.bestDeparture(&q.curves[c], &v, inf)
	return cost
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
