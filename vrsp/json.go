package vrsp

import (
	"encoding/json"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
)

// resultFormat is the version of the JSON of fronts and solutions.
const resultFormat = 1

// resultJSON is what every result says about itself. It leaves out the time
// taken and the threads, so that a proven result is the same on every run.
type resultJSON struct {
	Format       int      `json:"format"`
	Instance     string   `json:"instance"`
	Source       string   `json:"source,omitempty"`
	Status       Status   `json:"status"`
	Reason       string   `json:"reason,omitempty"`
	RoutingOnly  bool     `json:"routing_only,omitempty"`
	Settings     Settings `json:"settings"`
	Solver       Solver   `json:"solver"`
	DistanceUnit string   `json:"distance_unit"`
	Notes        []string `json:"notes,omitempty"`
	Rounding     string   `json:"rounding,omitempty"`
	Warnings     []string `json:"warnings,omitempty"`
}

func newResultJSON(in *Instance, status Status, reason string, solver Solver, warnings []string) resultJSON {
	if in == nil {
		in = &Instance{}
	}
	return resultJSON{
		resultFormat, in.Name, in.Source, status, reason, in.RoutingOnly, in.Settings, solver,
		distanceUnit(in), notesOn(in), parts.RoundingOf(in).String(), warnings,
	}
}

// MarshalJSON writes the front as `vrsp frontier --json` does.
func (f *Front) MarshalJSON() ([]byte, error) {
	type bound struct {
		Vehicles int     `json:"vehicles"`
		Bound    float64 `json:"bound"`
	}
	bounds := []bound{}
	for i, b := range f.bounds {
		bounds = append(bounds, bound{f.FleetBound + i, b})
	}
	return json.Marshal(struct {
		resultJSON
		FleetBound int     `json:"fleet_bound,omitempty"`
		Bounds     []bound `json:"bounds"`
		Points     []Point `json:"points"`
	}{newResultJSON(f.Instance, f.Status, f.Reason, f.Solver, f.Warnings), f.FleetBound, bounds, append([]Point{}, f.Points...)})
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
		Method      Method   `json:"method"`
		Alpha       *float64 `json:"alpha,omitempty"`
		Eta         *float64 `json:"eta,omitempty"`
		EtaRule     string   `json:"eta_rule,omitempty"`
		Epsilon     *float64 `json:"epsilon,omitempty"`
		Budget      *float64 `json:"budget,omitempty"`
		MaxVehicles int      `json:"max_vehicles,omitempty"`
		LeastCost   *float64 `json:"least_cost,omitempty"`
		Vehicles    int      `json:"vehicles,omitempty"`
		Cost        *float64 `json:"cost,omitempty"`
		Bound       *float64 `json:"bound,omitempty"`
		Occupancy   *float64 `json:"occupancy,omitempty"`
		Costs       *Costs   `json:"costs,omitempty"`
		Plan        *Plan    `json:"plan,omitempty"`
		Distance    *float64 `json:"distance,omitempty"`
		CO2         *float64 `json:"co2,omitempty"`
	}{
		newResultJSON(s.Instance, s.Status, s.Reason, s.Solver, s.Warnings), s.Method,
		only(weighted, s.Alpha), only(weighted && planned, s.Eta), s.EtaRule,
		only(budgeted, s.Epsilon), only(budgeted && planned, s.Budget), s.MaxVehicles, leastCost,
		s.Vehicles, only(planned, s.Cost), only(!math.IsInf(s.Bound, 1), s.Bound),
		only(planned, s.Occupancy), only(planned, s.Costs), s.Plan, only(planned, s.Distance), s.CO2,
	})
}

// only returns a value that JSON omits unless it applies.
func only[T any](applies bool, value T) *T {
	if !applies {
		return nil
	}
	return &value
}
