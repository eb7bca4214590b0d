package vrsp

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/given"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// card is how a value displays: lines of text over the main columns of its frame.
type card struct {
	lines []string
	table *frame.Frame
}

func (c card) String() string { return strings.Join(append(c.lines, c.table.String()), "\n") }

func (c card) HTML() string {
	if len(c.lines) == 0 {
		return c.table.HTML()
	}
	heading := strings.ReplaceAll(html.EscapeString(strings.Join(c.lines, "\n")), "\n", "<br>")
	return `<p class="tex2jax_ignore mathjax_ignore">` + heading + "</p>" + c.table.HTML()
}

// mainColumns selects those of the named columns that hold any value.
func mainColumns(f *frame.Frame, names ...string) *frame.Frame {
	return f.Select(filled(f, names...)...)
}

// fleetColumns say nothing new where no instance has a fleet.
var fleetColumns = []string{"room", "least_room", "most_room", "type", "capacity", "work"}

// relevant drops the column distance unless some instance has distances or a range,
// the fleetColumns unless some has a fleet, and scenario unless some has one.
func relevant(set Set, names ...string) []string {
	some := func(has func(*Instance) bool) bool {
		return slices.ContainsFunc(set, func(in *Instance) bool { return in != nil && has(in) })
	}
	fleet := some(func(in *Instance) bool { return len(in.Fleet) > 0 })
	scenario := some(func(in *Instance) bool { return in.Scenario != nil })
	distance := some(func(in *Instance) bool {
		return model.HasDistances(in) || slices.ContainsFunc(in.Fleet, func(t VehicleType) bool { return t.MaxDistance > 0 })
	})
	return slices.DeleteFunc(names, func(name string) bool {
		return name == "scenario" && !scenario || name == "distance" && !distance || slices.Contains(fleetColumns, name) && !fleet
	})
}

func (set Set) card() card {
	return card{table: mainColumns(set.Frame(), "instance", "customers", "pallets", "capacity", "vehicle_types", "loads", "products", "inbound_docks", "outbound_docks", "horizon")}
}

// String returns a table of the instances.
func (set Set) String() string { return set.card().String() }

// HTML returns a table of the instances, for notebooks.
func (set Set) HTML() string { return set.card().HTML() }

func (f *Front) card() card {
	c := card{table: f.Frame()}
	if c.table.Err() != nil {
		return c
	}
	columns := relevant(Set{f.Instance}, "room", "vehicles", "fleet", "occupancy", "cost", "bound", "status", "distance", "co2", "occupancy_gain", "cost_rise", "marginal_cost")
	if f.Status == Feasible {
		columns = append(columns, "marginal_cost_low", "marginal_cost_high")
	}
	c.table = mainColumns(c.table, columns...)
	c.lines = []string{fmt.Sprintf("Front of %s: %s", f.Instance.Name, f.Status)}
	if f.Reason != "" {
		c.lines = append(c.lines, f.Reason)
	}
	least := fmt.Sprintf("fewer than %d vehicles", f.FleetBound)
	if mixed(f.Instance) {
		least = fmt.Sprintf("room for fewer than %d pallets", f.RoomBound)
	}
	if f.Status == Feasible || f.Status == Unknown {
		c.lines = append(c.lines, fmt.Sprintf("no plan has %s or costs less than %.7g", least, f.BoundAtRoom(math.MaxInt)))
	}
	if mixed(f.Instance) && len(f.Points) > 1 {
		c.lines = append(c.lines, fmt.Sprintf("a marginal cost is for %d pallets of room, which the largest vehicle has", unitOfIdleness(f.Instance)))
	}
	return c
}

// String returns a table of the points.
func (f *Front) String() string { return f.card().String() }

// HTML returns a table of the points, for notebooks.
func (f *Front) HTML() string { return f.card().HTML() }

func (fronts Fronts) card() card {
	if err := fronts.validate(); err != nil {
		return card{table: frame.Fail(err)}
	}
	type row struct {
		Instance, Scenario           string
		Status                       Status
		Points                       int
		FewestVehicles, MostVehicles *int
		LeastRoom, MostRoom          *int
		LeastCost                    *float64
		*Delta
	}
	rows := make([]row, len(fronts))
	for i, f := range fronts {
		rows[i] = row{Instance: f.Instance.Name, Scenario: model.ScenarioOf(f.Instance), Status: f.Status, Points: len(f.Points)}
		if fullest, cheapest := f.Fullest(), f.Cheapest(); cheapest != nil {
			vehicles := text.Each(f.Points, func(p Point) int { return p.Vehicles })
			rows[i].FewestVehicles, rows[i].MostVehicles = new(slices.Min(vehicles)), new(slices.Max(vehicles))
			rows[i].LeastRoom, rows[i].MostRoom = &fullest.Room, &cheapest.Room
			rows[i].LeastCost, rows[i].Delta = &cheapest.Cost, fullest.changeFrom(*cheapest)
		}
	}
	columns := relevant(fronts.instances(), "instance", "scenario", "status", "points", "least_room", "most_room", "fewest_vehicles", "most_vehicles",
		"least_cost", "occupancy_gain", "cost_rise", "co2_rise")
	return card{
		[]string{"Gain (points) and rise (%) are of the fullest plan against the cheapest."},
		mainColumns(fronts.noted(frame.LoadStructs(rows), fronts.instances()), columns...),
	}
}

// String returns a table with a row for each front.
func (fronts Fronts) String() string { return fronts.card().String() }

// HTML returns a table with a row for each front, for notebooks.
func (fronts Fronts) HTML() string { return fronts.card().HTML() }

func (p Point) card() card {
	p, err := p.Checked()
	columns := relevant(Set{p.Instance}, "vehicle", "name", "type", "dock", "departure", "return", "pallets", "capacity", "earliness", "lateness", "work", "distance", "co2", "customers")
	c := card{table: mainColumns(p.RouteFrame(), columns...).WithNote("instance", "")}
	switch {
	case p.Instance == nil:
	case err != nil:
		c.lines = []string{p.Instance.Name + ": the plan fails the check, so it has no cost"}
	case p.Plan == nil:
		c.lines = []string{fmt.Sprintf("%s: %s, with no plan", p.Instance.Name, p.Status)}
	default:
		others, mix := "", p.describeMix()
		if p.Costs.Vehicles != 0 {
			others += fmt.Sprintf(" + vehicles %.7g", p.Costs.Vehicles)
		}
		if p.Costs.CO2 != 0 {
			others += fmt.Sprintf(" + CO₂ %.7g", p.Costs.CO2)
		}
		if mix != "" {
			mix = fmt.Sprintf(" (%s), room for %d pallets", mix, p.Room)
		}
		c.lines = []string{
			fmt.Sprintf("%s: %s, fleet of %d%s, %.2f%% full", p.Instance.Name, p.notedStatus(), p.Vehicles, mix, p.Occupancy),
			fmt.Sprintf("cost %.7g = travel %.7g + earliness %.7g + lateness %.7g + operating %.7g%s; bound %.7g",
				p.Cost, p.Costs.Travel, p.Costs.Earliness, p.Costs.Lateness, p.Costs.Operating, others, p.Bound),
		}
		if p.CO2 != nil {
			c.lines = append(c.lines, fmt.Sprintf("CO₂ %.7g kg, distance %.7g (%s)", *p.CO2, p.Distance, distanceUnit(p.Instance)))
		} else if model.HasDistances(p.Instance) {
			c.lines = append(c.lines, fmt.Sprintf("distance %.7g km", p.Distance))
		}
	}
	return c
}

// String returns the cost, the status and a table of the routes.
func (p Point) String() string { return p.card().String() }

// HTML returns the cost, the status and a table of the routes, for notebooks.
func (p Point) HTML() string { return p.card().HTML() }

func (s *Solution) card() card {
	if s == nil {
		return Point{}.card()
	}
	c := s.Point.card()
	c.lines = append(c.lines, "objective: "+s.describeObjective())
	if d := s.Delta(); d != nil && s.Method != ByCost {
		fleet := fmt.Sprintf("vehicles %+d", -d.VehiclesSaved)
		if mixed(s.Instance) {
			fleet = fmt.Sprintf("room %+d pallets, %s", -d.RoomSaved, fleet)
		}
		line := fmt.Sprintf("against the least-cost plan: %s, occupancy %+.2f points, cost %+.2f%%", fleet, d.OccupancyGain, d.CostRise)
		if d.CO2Rise != nil {
			line += fmt.Sprintf(", CO₂ %+.2f%%", *d.CO2Rise)
		}
		c.lines = append(c.lines, line)
		if d.Repriced != "" {
			c.lines = append(c.lines, d.Repriced)
		}
	}
	c.lines = append(c.lines, given.Lines(s.Reason, s.Violations)...)
	if advice := s.Solver.RepeatAdvice(s.Status); advice != "" {
		c.lines = append(c.lines, advice)
	}
	for _, warning := range s.ownWarnings() {
		if !strings.Contains(c.table.Note("warning"), warning) {
			c.lines = append(c.lines, warning)
		}
	}
	return c
}

func (s *Solution) describeObjective() string {
	switch planned := s.Plan != nil; {
	case s.Method == ByWeight && planned:
		return fmt.Sprintf("weighted sum, α = %g, η = %g (%s)", s.Alpha, s.Eta, s.EtaRule)
	case s.Method == ByWeight:
		return fmt.Sprintf("weighted sum, α = %g", s.Alpha)
	case s.Method == ByEpsilon && planned:
		return fmt.Sprintf("ε-constraint, ε = %g, budget %.7g", s.Epsilon, s.Budget)
	case s.Method == ByEpsilon:
		return fmt.Sprintf("ε-constraint, ε = %g", s.Epsilon)
	case s.Method == ByVehicles:
		return fmt.Sprintf("least cost with a fleet of at most %d", s.MaxVehicles)
	case s.Method == ByRoutes:
		return "least cost of the given routes"
	case s.Method == ByRoom:
		return fmt.Sprintf("least cost with room for at most %d pallets", s.MaxRoom)
	}
	return "least cost"
}

// String is Point.String with the objective and the delta.
func (s *Solution) String() string { return s.card().String() }

// HTML is Point.HTML with the objective and the delta.
func (s *Solution) HTML() string { return s.card().HTML() }

func (runs Runs) card() card {
	table := runs.Frame()
	if table.Err() != nil {
		return card{table: table}
	}
	columns := relevant(text.Each(runs, func(s *Solution) *Instance { return s.Instance }), "instance", "scenario", "alpha", "eta", "epsilon", "budget",
		"max_vehicles", "max_room", "status", "room", "vehicles", "fleet", "idle", "cost", "co2", "occupancy_gain", "cost_rise", "co2_rise")
	return card{table: mainColumns(table, columns...)}
}

// String returns the main columns of Frame.
func (runs Runs) String() string { return runs.card().String() }

// HTML returns the main columns of Frame, for notebooks.
func (runs Runs) HTML() string { return runs.card().HTML() }
