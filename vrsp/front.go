package vrsp

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Status says how much of a result is proven.
type Status string

const (
	// Optimal: no plan with at most that much room is cheaper, to 1e-6
	// relative. A front is optimal if every point is and none is missing, and
	// a solution if its choice is proven too.
	Optimal Status = "optimal"
	// Feasible: there is a checked plan and a true bound, but no full proof.
	Feasible Status = "feasible"
	// Infeasible: it is proven that there is no plan.
	Infeasible Status = "infeasible"
	// Unknown: the solve stopped with no plan and no proof.
	Unknown Status = "unknown"
)

// Solver records how a result was asked for.
type Solver struct {
	Engine      string  `json:"engine"`
	Formulation string  `json:"formulation"` // of the MILP, where one is used
	TimeLimit   float64 `json:"time_limit"`  // in seconds
	Seed        uint64  `json:"seed"`
	Iterations  int64   `json:"iterations"` // the limit; 0 for none
	Version     string  `json:"version"`    // the release and the commit, as in 0.2.0+1a2b3c4d5e6f
}

// Point is the cheapest plan found for one room: with vehicles that are alike, for
// one number of them. For a plan of your own, fill in only Instance and Plan: see Checked.
type Point struct {
	Instance *Instance `json:"-"` // with the settings in force

	Vehicles  int     `json:"vehicles"`
	Room      int     `json:"room"`  // the pallets that those vehicles hold together
	Cost      float64 `json:"cost"`  // (25), as the checker recomputed it
	Bound     float64 `json:"bound"` // no plan with at most that Room costs less
	Status    Status  `json:"status"`
	Occupancy float64 `json:"occupancy"` // percent of the Room in use
	Costs     Costs   `json:"costs"`
	Plan      *Plan   `json:"plan"`

	// Distance is driven by all the vehicles, in km. Where the instance has no
	// distances it is their travel time, and only its relative changes matter.
	Distance float64 `json:"distance"`
	// CO2 is emitted over that distance, in kg; nil unless the instance has
	// Emissions. Without a CO2Cost it is not minimised, so plans that tie in cost
	// may differ in it.
	CO2 *float64 `json:"co2,omitempty"`

	// GivenRoutes says that the point comes from Evaluate. Its Status and its Bound then
	// speak only of plans with its routes.
	GivenRoutes bool `json:"given_routes,omitempty"`

	// InstanceHash is that of the instance for which the Status and the Bound hold, and
	// Version names the build that found them. Leave both out of a point of your own.
	InstanceHash string `json:"instance_hash,omitempty"`
	Version      string `json:"-"`
}

// Front is the trade-off between cost and room on one instance. With vehicles that
// are alike, less room means fewer vehicles.
type Front struct {
	Instance *Instance // a copy, with the settings in force
	Status   Status
	// Points come by rising room and falling cost. A plan that is no cheaper than
	// one with less room is not a point. In a mixed fleet, two points may have as
	// many vehicles as each other, and the one with less room may have more.
	Points []Point
	// FleetBound is proven: no plan has fewer vehicles. It is 0 if no plan exists.
	FleetBound int
	// RoomBound is proven too: no plan has less room. It is 0 if no plan exists.
	RoomBound int
	// Reason says why no plan exists, where that is known.
	Reason  string
	Solver  Solver
	Elapsed time.Duration
	// Warnings are those of the instance: what its file held and was not used,
	// or can hardly be meant. Then come the front's own: of plans with more
	// vehicles than the file states, and of a stored proof that is not trusted.
	Warnings []string

	bounds []RoomBound
	origin origin
}

// RoomBound says that no plan with at most that Room costs less than Bound.
type RoomBound struct {
	Room  int     `json:"room"`
	Bound float64 `json:"bound"`
}

// Fronts holds one front for each instance of a set.
type Fronts []*Front

// Bound returns a cost that no plan with at most that many vehicles beats. It
// is +Inf where it is proven that no such plan exists. In a mixed fleet it is the
// bound for the most room that so many vehicles can have.
func (f *Front) Bound(vehicles int) float64 {
	if vehicles < f.FleetBound {
		return math.Inf(1)
	}
	return f.BoundAtRoom(mostRoom(f.Instance, vehicles))
}

// BoundAtRoom returns a cost that no plan with room for at most that many pallets
// beats. It is +Inf where it is proven that no such plan exists.
func (f *Front) BoundAtRoom(room int) float64 {
	if f.Status == Infeasible || room < f.leastRoom() {
		return math.Inf(1)
	}
	if len(f.bounds) == 0 {
		return 0
	}
	above := sort.Search(len(f.bounds), func(i int) bool { return f.bounds[i].Room > room })
	return f.bounds[max(0, above-1)].Bound
}

// Bounds lists the rooms at which BoundAtRoom falls, rising from RoomBound. Each
// bound holds up to the next room in the list, and the last for any room.
func (f *Front) Bounds() []RoomBound { return slices.Clone(f.bounds) }

// leastRoom is RoomBound, also for a front that was written by hand without it.
func (f *Front) leastRoom() int {
	if mixed(f.Instance) {
		return f.RoomBound
	}
	return mostRoom(f.Instance, f.FleetBound)
}

// Cheapest returns the point of least cost, or nil if there is no point.
func (f *Front) Cheapest() *Point {
	if len(f.Points) == 0 {
		return nil
	}
	return &f.Points[len(f.Points)-1]
}

// Fullest returns the point with the least room, or nil if there is no point.
func (f *Front) Fullest() *Point {
	if len(f.Points) == 0 {
		return nil
	}
	return &f.Points[0]
}

// newFront reads a front, with its statuses, off a ledger.
func newFront(l *ledger.Ledger, solver Solver) (*Front, error) {
	in := l.Problem.Instance
	if err := l.Err(); err != nil {
		return nil, err
	}
	f := &Front{Instance: in, Solver: solver, origin: origin{model.Hash(in), solver.Version}}
	lower, upper := l.Bounds()
	points := l.Points()
	proven, reached := l.Goal.MaxSize == l.Problem.MaxSize(), 0
	for k, room := range l.Problem.Rooms {
		if reached < len(points) && points[reached].Size == k {
			reached++
		}
		if reached > 0 {
			// A larger fleet that only ties must not show in the bounds.
			upper[k] = points[reached-1].Costs.Total()
		}
		proven = proven && ledger.Closed(lower[k], upper[k])
		bound, n := min(lower[k], upper[k]), len(f.bounds)
		if !math.IsInf(lower[k], 1) && (n == 0 || bound != f.bounds[n-1].Bound) {
			f.bounds = append(f.bounds, RoomBound{room, bound})
		}
	}
	if f.bounds != nil {
		f.RoomBound = f.bounds[0].Room
		f.FleetBound = fewestVehicles(in, f.RoomBound)
	}
	for _, e := range points {
		f.Points = append(f.Points, f.newPoint(e))
	}
	f.Warnings = slices.Concat(in.Warnings, f.fleetWarnings())
	switch {
	case f.bounds == nil:
		f.Status = Infeasible
	case f.Points == nil:
		f.Status = Unknown
	case proven:
		f.Status = Optimal
	default:
		f.Status = Feasible
	}
	return f, f.log()
}

// fleetWarnings warns if the front's largest fleet exceeds the one that its file states.
func (f *Front) fleetWarnings() []string {
	if len(f.Points) == 0 {
		return nil
	}
	most := slices.MaxFunc(f.Points, func(a, b Point) int { return cmp.Compare(a.Vehicles, b.Vehicles) })
	return model.FleetWarnings(f.Instance, most.Vehicles)
}

func (f *Front) newPoint(e *ledger.Entry) Point {
	p := newPoint(f.Instance, f.origin, e.Plan, e.Costs)
	p.Bound = f.BoundAtRoom(p.Room)
	if ledger.Closed(p.Bound, p.Cost) {
		p.Status = Optimal
	}
	return p
}
