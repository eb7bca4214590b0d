package vrsp

import (
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Status says how much of a result is proven.
type Status string

const (
	// Optimal: no plan with at most that many vehicles is cheaper, to 1e-6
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
	Version     string  `json:"version"`
}

// Point is the cheapest plan found for one fleet size. For a plan of your own,
// fill in only Instance and Plan: see Checked.
type Point struct {
	Instance *Instance `json:"-"` // with the settings in force

	Vehicles  int     `json:"vehicles"`
	Cost      float64 `json:"cost"`  // (25), as the checker recomputed it
	Bound     float64 `json:"bound"` // no plan with at most Vehicles costs less
	Status    Status  `json:"status"`
	Occupancy float64 `json:"occupancy"` // percent of the fleet's room in use
	Costs     Costs   `json:"costs"`
	Plan      *Plan   `json:"plan"`

	// Distance is driven by all the vehicles, in km. Where the instance has no
	// distances it is their travel time, and only its relative changes matter.
	Distance float64 `json:"distance"`
	// CO2 is emitted over that distance, in kg; nil unless the instance has
	// Emissions. It is not minimised, so plans that tie in cost may differ in it.
	CO2 *float64 `json:"co2,omitempty"`
}

func idleness(in *Instance, vehicles int) float64 {
	if in == nil {
		return float64(vehicles) // a front made by hand, of points alone
	}
	return float64(vehicles*in.Capacity-in.Pallets()) / float64(in.Capacity)
}

// Front is the trade-off between cost and fleet size on one instance.
type Front struct {
	Instance *Instance // a copy, with the settings in force
	Status   Status
	// Points come by rising fleet size and falling cost. A fleet that is no
	// cheaper than a smaller one is not a point.
	Points []Point
	// FleetBound is proven: no plan has fewer vehicles. It is 0 if no plan exists.
	FleetBound int
	// Reason says why no plan exists, where that is known.
	Reason  string
	Solver  Solver
	Elapsed time.Duration
	// Warnings are those of the instance: what its file held and was not used,
	// or can hardly be meant. Then come the front's own: of plans with more
	// vehicles than the file states, and of a stored proof that is not trusted.
	Warnings []string

	// bounds[i] is for at most FleetBound+i vehicles; the last is for any more.
	bounds []float64
}

// Fronts holds one front for each instance of a set.
type Fronts []*Front

// Bound returns a cost that no plan with at most that many vehicles beats. It
// is +Inf where no such plan exists.
func (f *Front) Bound(vehicles int) float64 {
	switch {
	case f.Status == Infeasible || vehicles < f.FleetBound:
		return math.Inf(1)
	case len(f.bounds) == 0:
		return 0
	}
	return f.bounds[min(vehicles-f.FleetBound, len(f.bounds)-1)]
}

// Cheapest returns the point of least cost, or nil if there is no point.
func (f *Front) Cheapest() *Point {
	if len(f.Points) == 0 {
		return nil
	}
	return &f.Points[len(f.Points)-1]
}

// Fullest returns the point with the fewest vehicles, or nil if there is no point.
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
	f := &Front{Instance: in, Solver: solver}
	lower, upper := l.Bounds()
	points := l.Points()
	for _, e := range points {
		// A larger fleet that only ties must not show in the bounds.
		for k := len(e.Plan.Routes); k < len(upper); k++ {
			upper[k] = e.Costs.Total()
		}
	}
	proven := l.Goal.MaxSize == l.Problem.N
	for k := range lower {
		proven = proven && ledger.Closed(lower[k], upper[k])
		if math.IsInf(lower[k], 1) {
			continue
		}
		if f.bounds == nil {
			f.FleetBound = k
		}
		f.bounds = append(f.bounds, min(lower[k], upper[k]))
	}
	for n := len(f.bounds); n > 1 && f.bounds[n-1] == f.bounds[n-2]; n-- {
		f.bounds = f.bounds[:n-1]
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
	return f, nil
}

// fleetWarnings warns if the front's largest fleet exceeds the one that its file states.
func (f *Front) fleetWarnings() []string {
	if len(f.Points) == 0 {
		return nil
	}
	return model.FleetWarnings(f.Instance, f.Cheapest().Vehicles)
}

func (f *Front) newPoint(e *ledger.Entry) Point {
	p := newPoint(f.Instance, e.Plan, e.Costs)
	p.Bound = f.Bound(p.Vehicles)
	if ledger.Closed(p.Bound, p.Cost) {
		p.Status = Optimal
	}
	return p
}
