package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// vehicle is one route's stops, with all that is needed to price any departure
// from any dock without looking at them again.
type vehicle struct {
	stops   []int
	kind    int
	fill    route.Fill
	excess  float64     // its violation of the rules of its type, in pallets
	loading float64     // time at the outbound dock
	travel  float64     // cost of the driving alone
	curve   route.Curve // cost of driving, earliness and lateness against the departure
	needs   []dock.Need // of all stops, by load
	loads   loadSet     // of those; empty until asked for

	dock, turn int    // its place in the outbound queues
	gain       cached // by removalGain
}

// cost returns the route's cost and penalties for a departure. The hottest loops add
// up the two parts themselves, since the compiler inlines each but not their sum.
func (v *vehicle) cost(departure float64, p *penalties) float64 {
	return v.curve.Cost(departure) + v.penalty(departure, p)
}

func (v *vehicle) penalty(departure float64, p *penalties) float64 {
	return p.excess*v.excess + p.timeWarp*v.curve.TimeWarp(departure) + p.guidance(departure)
}

// measure sets all that follows from the stops, but for the curve and the needs.
func (v *vehicle) measure(t *tables) {
	v.fill, v.travel = route.FillOf(t.Problem, v.stops...), t.types[v.kind].Travel(v.stops)
	v.excess, v.loading = t.excess(v.kind, v.stops, v.fill), dock.Loading(t.Problem, v.fill.Pallets)
}

// excessAfter returns what a vehicle's excess would be if it lost some orders and gained others.
func (s *planState) excessAfter(v *vehicle, lost, gained route.Fill) float64 {
	holder := &s.types[v.kind]
	if s.retypes {
		holder = &s.anyType
	}
	return holder.Excess(v.fill.Less(lost).Plus(gained))
}

// remove takes a customer out of the stops, and returns where it was.
func (v *vehicle) remove(c int) int {
	at := slices.Index(v.stops, c)
	v.stops = v.stops[:at+copy(v.stops[at:], v.stops[at+1:])]
	return at
}

// routeEditor knows each customer's route, and the routes that a move wants instead.
type routeEditor struct {
	*tables
	of         []*vehicle // by customer
	edits      []edit     // of the move under way
	unused     []*vehicle // kept for their memory
	latePrices []float64  // by customer: its own, or the penalty if its window is hard

	yard, yardAfter yard // of a mixed size: before the edits, and after them
}

// edit is a route that a move wants in the place of another.
type edit struct {
	old        *vehicle // nil for one more vehicle
	route      *vehicle // without stops for one vehicle fewer
	lowerBound float64  // on the cost of route
}

func (e edit) changesFleet() bool { return e.old == nil || len(e.route.stops) == 0 }

func (re *routeEditor) recycle(v *vehicle) { re.unused = append(re.unused, v) }

// newRoute returns an unused route with a copy of the stops.
func (re *routeEditor) newRoute(kind int, stops []int) *vehicle {
	if len(re.unused) == 0 {
		re.recycle(&vehicle{})
	}
	v := re.unused[len(re.unused)-1]
	re.unused = re.unused[:len(re.unused)-1]
	v.kind, v.stops, v.gain.version = kind, append(v.stops[:0], stops...), 0
	return v
}

// edit returns a copy of a route, whose stops the move may change.
func (re *routeEditor) edit(old *vehicle) *vehicle {
	v := re.newRoute(old.kind, old.stops)
	re.edits = append(re.edits, edit{old: old, route: v})
	return v
}

// add asks for one more vehicle, with these stops. takeVehicles chooses its type.
func (re *routeEditor) add(stops ...int) {
	re.edits = append(re.edits, edit{route: re.newRoute(0, stops)})
}

func (re *routeEditor) assign(v *vehicle) {
	for _, c := range v.stops {
		re.of[c] = v
	}
}

func (re *routeEditor) commit() {
	if re.mixed && len(re.edits) > 0 {
		re.yard.copy(&re.yardAfter)
	}
	for _, e := range re.edits {
		re.assign(e.route)
		if e.old != nil {
			re.recycle(e.old)
		}
		if len(e.route.stops) == 0 {
			re.recycle(e.route)
		}
	}
	re.edits = re.edits[:0]
}

func (re *routeEditor) undo() {
	for _, e := range re.edits {
		re.recycle(e.route)
	}
	re.edits = re.edits[:0]
}

// insert adds a customer to a route that leaves at about the given time. It
// takes the position that looks best among a few near the given one.
func (re *routeEditor) insert(r *rng, v *vehicle, c, near int, leaves float64) {
	const reach = 2
	low := max(0, min(near-reach, len(v.stops)-2*reach))
	high := min(len(v.stops), low+2*reach)
	if low == high || r.oneIn(8) {
		v.stops = slices.Insert(v.stops, low+r.intN(high-low+1), c)
		return
	}
	v.stops = slices.Insert(v.stops, low, c)
	best, least := low, re.estimate(v.stops, leaves)
	for at := low + 1; at <= high; at++ {
		v.stops[at-1], v.stops[at] = v.stops[at], c
		if cost := re.estimate(v.stops, leaves); cost < least {
			best, least = at, cost
		}
	}
	copy(v.stops[best+1:high+1], v.stops[best:high])
	v.stops[best] = c
}

// estimate prices the stops as if the vehicle were an empty one of the mean type, and always waited for a window.
func (re *routeEditor) estimate(stops []int, now float64) float64 {
	t, p, cost, from := re.tables, re.Problem, 0.0, 0
	for _, c := range stops {
		now = dock.Later(now+p.Time[from][c], p.Earliest[c])
		cost += t.legs[from][c] + re.latePrices[c]*dock.Later(0, now-p.Latest[c])
		now, from = now+p.Service[c], c
	}
	return cost + t.legs[from][0]
}
