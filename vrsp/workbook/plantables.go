package workbook

import (
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// resultVersion is the version of the layout of the tables below.
const resultVersion = 1

// A result is a front or a solution.
type result struct {
	instance *vrsp.Instance
	what     string
	status   vrsp.Status
	reason   string
	solver   vrsp.Solver
	points   []vrsp.Point
}

func objectiveOf(s *vrsp.Solution) string {
	switch s.Method {
	case vrsp.ByWeight:
		return fmt.Sprintf("plan for alpha %g and eta %g", s.Alpha, s.Eta)
	case vrsp.ByEpsilon:
		return fmt.Sprintf("plan for epsilon %g", s.Epsilon)
	case vrsp.ByVehicles:
		return fmt.Sprintf("plan with at most %d vehicles", s.MaxVehicles)
	}
	return "plan of least cost"
}

// A planTable has rows for each point.
type planTable struct {
	name    string
	columns []string
	rows    func(p vrsp.Point, add func(...any))
}

var frontTable = planTable{
	"front",
	[]string{"status", "occupancy %", "cost", "bound", "travel cost", "earliness cost", "lateness cost", "operating cost"},
	func(p vrsp.Point, add func(...any)) {
		add(string(p.Status), p.Occupancy, p.Cost, p.Bound, p.Costs.Travel, p.Costs.Earliness, p.Costs.Lateness, p.Costs.Operating)
	},
}

var inboundSchedule = planTable{
	"inbound schedule",
	[]string{"dock", "load", "start", "end"},
	func(p vrsp.Point, add func(...any)) {
		for r := range rowsOf(p, p.InboundFrame().Arrange(frame.Sort("dock"), frame.Sort("end"), frame.Sort("start"))) {
			add(r.whole("dock"), p.Instance.LoadName(r.whole("load")), r.moment("start"), r.moment("end"))
		}
	},
}

var outboundSchedule = planTable{
	"outbound schedule",
	[]string{"dock", "vehicle", "loading starts", "departure", "return", "pallets", "occupancy %"},
	func(p vrsp.Point, add func(...any)) {
		for r := range rowsOf(p, p.RouteFrame().Arrange(frame.Sort("dock"), frame.Sort("vehicle"))) {
			add(r.whole("dock"), r.whole("vehicle"), r.moment("loading"), r.moment("departure"), r.moment("return"), r.whole("pallets"), r.number("occupancy"))
		}
	},
}

var routeSheets = planTable{
	"route sheets",
	[]string{"vehicle", "dock", "departure", "stop", "customer", "pallets", "arrival", "window start", "window end", "earliness", "lateness"},
	func(p vrsp.Point, add func(...any)) {
		for r := range rowsOf(p, p.Frame()) {
			add(r.whole("vehicle"), r.whole("dock"), r.moment("departure"), r.whole("stop"), p.Instance.CustomerName(r.whole("customer")),
				r.whole("pallets"), r.moment("arrival"), r.moment("earliest"), r.moment("latest"), r.number("earliness"), r.number("lateness"))
		}
	},
}

var transfers = planTable{
	"transfers",
	[]string{"vehicle", "outbound dock", "load", "inbound dock", "product", "units"},
	func(p vrsp.Point, add func(...any)) {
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

// planTables starts each row with the instance and the fleet size, which tell
// the plans apart.
func planTables(results []result) []grid.Table {
	var tables []grid.Table
	for _, t := range []planTable{frontTable, inboundSchedule, outboundSchedule, routeSheets, transfers} {
		tables = append(tables, grid.NewTable(t.name, slices.Concat([]string{"instance", "fleet"}, t.columns), func(add func(...any)) {
			for _, r := range results {
				for _, p := range r.points {
					t.rows(p, func(row ...any) { add(slices.Concat([]any{r.instance.Name, p.Vehicles}, row)...) })
				}
			}
		}))
	}
	header := []string{"instance", "source", "result", "status", "reason", "settings", "engine", "time limit, s", "seed", "version", "format"}
	return append(tables, grid.NewTable("about", header, func(add func(...any)) {
		for _, r := range results {
			add(r.instance.Name, r.instance.Source, r.what, string(r.status), r.reason, r.instance.Settings.String(),
				r.solver.Engine, r.solver.TimeLimit, fmt.Sprint(r.solver.Seed), r.solver.Version, resultVersion)
		}
	}))
}

// A row is one row of a point's frame.
type row struct {
	instance *vrsp.Instance
	table    *frame.Frame
	index    int
}

func rowsOf(p vrsp.Point, table *frame.Frame) func(func(row) bool) {
	return func(yield func(row) bool) {
		for i := range table.Nrow() {
			if !yield(row{p.Instance, table, i}) {
				return
			}
		}
	}
}

func (r row) whole(column string) int      { return r.table.Col(column).Val(r.index).(int) }
func (r row) number(column string) float64 { return r.table.Col(column).Val(r.index).(float64) }

// moment returns a point in time, on the clock if the instance has clock times.
func (r row) moment(column string) any {
	switch t := r.number(column); {
	case math.IsInf(t, 1):
		return nil
	case r.instance.Clock:
		return text.Clock(r.instance.Opening + t)
	default:
		return t
	}
}
