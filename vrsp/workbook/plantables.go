package workbook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The versions of the layout of the tables below. One stays while every column keeps
// its place and its meaning, so new ones come last.
const (
	plainVersion = 1
	// fleetVersion is for a fleet or a price on CO₂. Two plans may have as many
	// vehicles there, and the column room tells them apart.
	fleetVersion = 2
)

func versionOf(results []result) int {
	if slices.ContainsFunc(results, func(r result) bool { return len(r.instance.Fleet) > 0 || r.instance.Settings.CO2Cost != 0 }) {
		return fleetVersion
	}
	return plainVersion
}

// A result is a front or a solution.
type result struct {
	instance *vrsp.Instance
	what     string
	status   vrsp.Status
	reason   string
	solver   vrsp.Solver
	points   []vrsp.Point
}

// naming gives the column instance its text, which must tell the plans of several scenarios apart.
func naming(results []result) func(*vrsp.Instance) string {
	if slices.ContainsFunc(results, func(r result) bool { return model.ScenarioOf(r.instance) != model.ScenarioOf(results[0].instance) }) {
		return model.NameWithScenario
	}
	return func(in *vrsp.Instance) string { return in.Name }
}

func objectiveOf(s *vrsp.Solution) string {
	switch s.Method {
	case vrsp.ByWeight:
		return fmt.Sprintf("plan for alpha %g and eta %g", s.Alpha, s.Eta)
	case vrsp.ByEpsilon:
		return fmt.Sprintf("plan for epsilon %g", s.Epsilon)
	case vrsp.ByRoutes:
		return "plan of least cost for the given routes, of which alone its status and bound speak"
	case vrsp.ByVehicles:
		return fmt.Sprintf("plan with at most %d vehicles", s.MaxVehicles)
	case vrsp.ByRoom:
		return fmt.Sprintf("plan with room for at most %d pallets", s.MaxRoom)
	}
	return "plan of least cost"
}

// A planTable has rows for each point.
type planTable struct {
	name    string
	columns []string
	// fleetColumns follow those in fleetVersion alone. Rows always have their cells.
	fleetColumns []string
	rows         func(p vrsp.Point, add func(...any))
	// extras lists the user's own columns, if the table has them. Each row then
	// ends in its []vrsp.Field.
	extras extraColumns
}

var frontTable = planTable{
	name: "front",
	columns: []string{
		"status", "occupancy %", "cost", "bound", "travel cost", "earliness cost", "lateness cost", "operating cost",
		"fleet cost", "distance, km", "co2, kg",
	},
	fleetColumns: []string{"vehicles by type", "emissions cost"},
	rows: func(p vrsp.Point, add func(...any)) {
		add(string(p.Status), tenths(p.Occupancy), p.Cost, p.Bound, p.Costs.Travel, p.Costs.Earliness, p.Costs.Lateness, p.Costs.Operating,
			p.Costs.Vehicles, onRoad(p.Instance, p.Distance), onRoad(p.Instance, *cmp.Or(p.CO2, new(math.NaN()))), model.DescribeMix(p.Instance, p.Fleet()), p.Costs.CO2)
	},
}

// typeOf returns the type of a plan's vehicle, counted from 1. It is zero for a type
// that the instance lacks, as a plan that fails the check may name.
func typeOf(p vrsp.Point, vehicle int) vrsp.VehicleType {
	route := p.Plan.Routes[vehicle-1]
	if fleet := len(p.Instance.Fleet); route.Type < min(1, fleet) || route.Type > max(1, fleet) {
		return vrsp.VehicleType{}
	}
	return model.TypeOf(p.Instance, route)
}

var inboundSchedule = planTable{
	name:    "inbound schedule",
	columns: []string{"dock", "load", "start", "end", "arrival", "wait"},
	rows: func(p vrsp.Point, add func(...any)) {
		for r := range rowsOf(p, p.InboundFrame().Arrange(frame.Sort("dock"), frame.Sort("end"), frame.Sort("start"))) {
			load := r.whole("load")
			add(r.whole("dock"), p.Instance.LoadName(load), r.moment("start"), r.moment("end"), r.moment("arrival"), r.duration("wait"), p.Instance.Loads[load-1].Extra)
		}
	},
	extras: loadExtras,
}

var outboundSchedule = planTable{
	name:         "outbound schedule",
	columns:      []string{"dock", "vehicle", "loading starts", "departure", "return", "pallets", "occupancy %", "weight", "distance, km", "co2, kg"},
	fleetColumns: []string{"type", "capacity"},
	rows: func(p vrsp.Point, add func(...any)) {
		for r := range rowsOf(p, p.RouteFrame().Arrange(frame.Sort("dock"), frame.Sort("vehicle"))) {
			t := typeOf(p, r.whole("vehicle"))
			add(r.whole("dock"), r.whole("vehicle"), r.moment("loading"), r.moment("departure"), r.moment("return"), r.whole("pallets"), tenths(r.number("occupancy")),
				unlessZero(r.number("weight")), onRoad(p.Instance, r.number("distance")), onRoad(p.Instance, r.number("co2")), t.Name, t.Capacity)
		}
	},
}

var routeSheets = planTable{
	name: "route sheets",
	columns: []string{
		"vehicle", "dock", "departure", "stop", "customer", "pallets", "arrival", "window start", "window end", "earliness", "lateness",
		"reached", "wait", "delivery starts", "delivery ends", "hard window", "weight",
	},
	fleetColumns: []string{"type"},
	rows: func(p vrsp.Point, add func(...any)) {
		for r := range rowsOf(p, p.Frame()) {
			c, hard := r.customer(), "no"
			if r.hard() {
				hard = "yes"
			}
			add(r.whole("vehicle"), r.whole("dock"), r.moment("departure"), r.whole("stop"), p.Instance.CustomerName(r.whole("customer")),
				c.Pallets, r.moment("arrival"), r.moment("earliest"), r.moment("latest"), r.duration("earliness"), r.duration("lateness"),
				r.moment("reached"), r.duration("wait"), r.moment("arrival"), moment(p.Instance, r.number("arrival")+c.Service), hard, unlessZero(c.Weight),
				typeOf(p, r.whole("vehicle")).Name, c.Extra)
		}
	},
	extras: customerExtras,
}

var transfers = planTable{
	name:    "transfers",
	columns: []string{"vehicle", "outbound dock", "load", "inbound dock", "product", "units"},
	rows: func(p vrsp.Point, add func(...any)) {
		docks := map[int]int{}
		for _, u := range p.Plan.Inbound {
			docks[u.Load] = u.Dock
		}
		for v, route := range p.Plan.Routes {
			for _, t := range route.Transfers {
				add(v+1, route.Dock, p.Instance.LoadName(t.Load), docks[t.Load], p.Instance.ProductName(t.Product), t.Units)
			}
		}
	},
}

// table starts each row with the instance and the fleet size, which tell the
// plans apart. With a fleet it takes the room too, which is the last of our columns.
func (t planTable) table(results []result) grid.Table {
	var own []string
	for _, r := range results {
		own = t.extras.add(own, r.instance)
	}
	header := slices.Concat([]string{"instance", "fleet"}, t.columns)
	withFleet, name := versionOf(results) == fleetVersion, naming(results)
	if withFleet {
		header = slices.Concat(header, t.fleetColumns, []string{"room"})
	}
	return grid.NewTable(t.name, slices.Concat(header, headings(own, header)), func(add func(...any)) {
		for _, r := range results {
			for _, p := range r.points {
				t.rows(p, func(row ...any) {
					cells := slices.Concat([]any{name(r.instance), p.Vehicles}, row[:len(t.columns)])
					if withFleet {
						cells = slices.Concat(cells, row[len(t.columns):][:len(t.fleetColumns)], []any{p.Room})
					}
					if fields, ok := row[len(row)-1].([]vrsp.Field); ok {
						cells = append(cells, texts(own, fields)...)
					}
					add(cells...)
				})
			}
		}
	})
}

func planTables(results []result) []grid.Table {
	var tables []grid.Table
	for _, t := range []planTable{frontTable, inboundSchedule, outboundSchedule, routeSheets, transfers} {
		tables = append(tables, t.table(results))
	}
	header := []string{"instance", "source", "result", "status", "reason", "settings", "engine", "time limit, s", "seed", "version", "format", "notes", "instance_hash", "repeat"}
	name := naming(results)
	return append(tables, grid.NewTable("about", header, func(add func(...any)) {
		for _, r := range results {
			notes := slices.Concat(vrsp.Point{Instance: r.instance}.Notes(), r.instance.Warnings)
			if s := r.instance.Scenario; s != nil {
				notes = slices.Insert(notes, 0, "scenario: "+s.Name)
			}
			if len(r.points) > 0 {
				most := slices.MaxFunc(r.points, func(a, b vrsp.Point) int { return cmp.Compare(a.Vehicles, b.Vehicles) })
				notes = append(notes, model.FleetWarnings(r.instance, most.Vehicles)...)
			}
			add(name(r.instance), r.instance.Source, r.what, string(r.status), r.reason, r.instance.Settings.String(),
				r.solver.Engine, r.solver.TimeLimit, fmt.Sprint(r.solver.Seed), r.solver.Version, versionOf(results), strings.Join(notes, "; "),
				vrsp.InstanceHash(r.instance), r.solver.RepeatAdvice(r.status))
		}
	}))
}
