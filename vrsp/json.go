package vrsp

import (
	"encoding/json"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// resultFormat is the version of the JSON of fronts and solutions.
const resultFormat = 1

// resultJSON is what every result says about itself. It leaves out the time
// taken and the threads, so that a proven result is the same on every run.
type resultJSON struct {
	Format       int        `json:"format"`
	Instance     string     `json:"instance"`
	InstanceHash string     `json:"instance_hash"`
	Source       string     `json:"source,omitempty"`
	Layout       string     `json:"layout,omitempty"`
	Group        *string    `json:"group,omitempty"`
	Scenario     *Changes   `json:"scenario,omitempty"`
	Status       Status     `json:"status"`
	Reason       string     `json:"reason,omitempty"`
	RoutingOnly  bool       `json:"routing_only,omitempty"`
	Settings     Settings   `json:"settings"`
	Emissions    *Emissions `json:"emissions,omitempty"`
	Solver       Solver     `json:"solver"`
	DistanceUnit string     `json:"distance_unit"`
	Notes        []string   `json:"notes,omitempty"`
	Rounding     string     `json:"rounding,omitempty"`
	Warnings     []string   `json:"warnings,omitempty"`
	Repeat       string     `json:"repeat,omitempty"`
}

func newResultJSON(in *Instance, status Status, reason string, solver Solver, warnings []string) resultJSON {
	if in == nil {
		in = &Instance{}
	}
	layout, group := layoutAndGroupOf(in)
	return resultJSON{
		resultFormat, in.Name, model.Hash(in), in.Source, layout, group, in.Scenario, status, reason, in.RoutingOnly, in.Settings, in.Emissions, solver,
		distanceUnit(in), notesOn(in), parts.RoundingOf(in).String(), warnings, solver.RepeatAdvice(status),
	}
}

// pointJSON is a point with the count of its vehicles by type.
type pointJSON struct {
	Point
	Fleet map[string]int `json:"fleet,omitempty"`
}

type boundJSON struct {
	Vehicles int `json:"vehicles,omitempty"`
	RoomBound
}

// boundsJSON has a bound for each number of vehicles up to the last that matters.
// In a mixed fleet it has Bounds, with no number of vehicles.
func (f *Front) boundsJSON() []boundJSON {
	out := []boundJSON{}
	if mixed(f.Instance) || len(f.bounds) == 0 {
		for _, b := range f.bounds {
			out = append(out, boundJSON{RoomBound: b})
		}
		return out
	}
	capacity := unitOfIdleness(f.Instance)
	for k := f.FleetBound; k*capacity <= f.bounds[len(f.bounds)-1].Room; k++ {
		out = append(out, boundJSON{k, RoomBound{k * capacity, f.Bound(k)}})
	}
	return out
}

// MarshalJSON writes the front as `vrsp frontier --json` does.
func (f *Front) MarshalJSON() ([]byte, error) {
	if err := f.origin.require(f.Instance); err != nil {
		return nil, err
	}
	points := make([]pointJSON, len(f.Points))
	for i, p := range f.Points {
		p.Room = p.roomIn(f.Instance)
		points[i] = pointJSON{p, p.Fleet()}
	}
	return json.Marshal(struct {
		resultJSON
		FleetBound int         `json:"fleet_bound,omitempty"`
		RoomBound  int         `json:"room_bound,omitempty"`
		Bounds     []boundJSON `json:"bounds"`
		Points     []pointJSON `json:"points"`
	}{newResultJSON(f.Instance, f.Status, f.Reason, f.Solver, f.Warnings), f.FleetBound, f.leastRoom(), f.boundsJSON(), points})
}

// MarshalJSON writes the solution as `vrsp solve --json` does. Keys that do not
// apply to its method, or need a plan that it lacks, are left out.
func (s *Solution) MarshalJSON() ([]byte, error) {
	s, err := s.checked()
	if err != nil {
		return nil, err
	}
	planned, weighted, budgeted := s.Plan != nil, s.Method == ByWeight, s.Method == ByEpsilon
	var leastCost *float64
	if s.Baseline != nil {
		leastCost = &s.Baseline.Cost
	}
	return json.Marshal(struct {
		resultJSON
		Method      Method         `json:"method"`
		Alpha       *float64       `json:"alpha,omitempty"`
		Eta         *float64       `json:"eta,omitempty"`
		EtaRule     string         `json:"eta_rule,omitempty"`
		Epsilon     *float64       `json:"epsilon,omitempty"`
		Budget      *float64       `json:"budget,omitempty"`
		MaxVehicles int            `json:"max_vehicles,omitempty"`
		MaxRoom     int            `json:"max_room,omitempty"`
		LeastCost   *float64       `json:"least_cost,omitempty"`
		Vehicles    int            `json:"vehicles,omitempty"`
		Room        int            `json:"room,omitempty"`
		Fleet       map[string]int `json:"fleet,omitempty"`
		Cost        *float64       `json:"cost,omitempty"`
		Bound       *float64       `json:"bound,omitempty"`
		Occupancy   *float64       `json:"occupancy,omitempty"`
		Costs       *Costs         `json:"costs,omitempty"`
		Plan        *Plan          `json:"plan,omitempty"`
		Distance    *float64       `json:"distance,omitempty"`
		CO2         *float64       `json:"co2,omitempty"`
		Violations  []Violation    `json:"violations,omitempty"`
	}{
		newResultJSON(s.Instance, s.Status, s.Reason, s.Solver, s.Warnings), s.Method,
		only(weighted, s.Alpha), only(weighted && planned, s.Eta), s.EtaRule,
		only(budgeted, s.Epsilon), only(budgeted && planned, s.Budget), s.MaxVehicles, s.MaxRoom, leastCost,
		s.Vehicles, s.room(), s.Fleet(), only(planned, s.Cost), only(!math.IsInf(s.Bound, 1), s.Bound),
		only(planned, s.Occupancy), only(planned, s.Costs), s.Plan, only(planned, s.Distance), s.CO2, s.Violations,
	})
}

// only returns a value that JSON omits unless it applies.
func only[T any](applies bool, value T) *T {
	if !applies {
		return nil
	}
	return &value
}
