package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// sisrRoute is one vehicle's route, with the time warp of each part of it. A
// vehicle that is late for a window is taken back in time to make it; the sum of
// those steps back can be found for any insertion in constant time.
type sisrRoute struct {
	stops    []int
	kind     int
	arcs     []arc // one to each stop, and the return
	fill     route.Fill
	cost     float64 // of the driving and the soft windows
	excess   float64 // its violation of the rules of its type, in pallets
	timeWarp float64 // as if all windows were hard
	hardWarp float64 // for the horizon and the hard windows alone
	hard     bool    // a stop has a hard window
	touched  bool
	scanned  int64 // the last insertion that has looked at it
}

// arc is a leg of a route, in which a stop can be inserted.
type arc struct {
	from, to int
	travel   float64 // cost for an empty vehicle
	leaves   float64 // earliest departure from the stop before
	due      float64 // latest arrival at the stop after that adds no time warp
	timeWarp float64 // in the stops up to from, and in those from to on
}

// routeEvaluator prices routes without docks. Each vehicle is taken to leave at
// the latest release time of its customers.
type routeEvaluator struct {
	*tables
	opens, closes []float64   // by node: the window, without an end that costs nothing to miss
	soonest       []float64   // by node: the later of opens and its release time
	softPrice     float64     // of a unit of time warp among soft windows, in the mean
	legsTo        [][]float64 // legs by destination
	byType        bool        // legs does not price an insertion, so scanTypes must
	curve         route.Curve
}

func newRouteEvaluator(t *tables) routeEvaluator {
	e := routeEvaluator{tables: t, legsTo: t.transposedLegs(), byType: t.mixed || t.anyType.LoadMatters()}
	for c := range t.N + 1 {
		opens, closes := t.Earliest[c], model.Allow(t.Latest[c])
		if c > 0 && !t.Hard[c] {
			if t.EarlyPrice[c] == 0 {
				opens = 0
			}
			if t.LatePrice[c] == 0 {
				closes = math.Inf(1)
			}
			e.softPrice += min(cmp.Or(t.EarlyPrice[c], t.LatePrice[c]), t.LatePrice[c]) / float64(t.N)
		}
		e.opens, e.closes = append(e.opens, opens), append(e.closes, closes)
		e.soonest = append(e.soonest, max(opens, t.releases[c]))
	}
	return e
}

// evaluate works out a route from its stops, in one pass forwards and one backwards.
func (e *routeEvaluator) evaluate(r *sisrRoute) {
	p, opens, closes := e.Problem, e.opens, e.closes
	r.arcs, r.fill = slices.Grow(r.arcs[:0], len(r.stops)+1)[:len(r.stops)+1], route.FillOf(p, r.stops...)
	r.excess, r.cost, r.timeWarp, r.hardWarp, r.hard = 0, 0, 0, 0, false
	if len(r.stops) == 0 {
		r.arcs[0] = arc{due: closes[0]}
		return
	}
	leaves := 0.0
	for _, c := range r.stops {
		leaves, r.hard = dock.Later(leaves, e.releases[c]), r.hard || p.Hard[c]
	}
	now, from := leaves, 0
	for at := range r.arcs {
		to := 0
		if at < len(r.stops) {
			to = r.stops[at]
		}
		r.arcs[at] = arc{from: from, to: to, travel: e.legs[from][to], leaves: now, timeWarp: r.timeWarp}
		now = dock.Later(now+p.Time[from][to], opens[to])
		if now > closes[to] {
			r.timeWarp, now = r.timeWarp+now-closes[to], closes[to]
		}
		now, from = now+p.Service[to], to
	}
	due, timeWarp := closes[0], 0.0
	for at := len(r.stops); at >= 0; at-- {
		a := &r.arcs[at]
		a.due, a.timeWarp = due, a.timeWarp+timeWarp
		due = min(due-p.Time[a.from][a.to]-p.Service[a.from], closes[a.from])
		if due < opens[a.from] {
			timeWarp, due = timeWarp+opens[a.from]-due, opens[a.from]
		}
	}
	r.cost, r.excess, r.hardWarp = e.types[r.kind].Travel(r.stops), e.excess(r.kind, r.stops, r.fill), r.timeWarp
	if r.timeWarp > 0 && !p.RoutingOnly { // The soft windows are priced exactly.
		e.curve.Set(p, r.stops, r.cost)
		r.cost, r.hardWarp = e.curve.Cost(leaves), e.curve.TimeWarp(leaves)
	}
}
