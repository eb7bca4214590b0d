package vrsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The structs in this file are rows: each field is a column, and a nil pointer
// a missing value. Package columns defines each, with its unit.

type instanceColumns struct {
	Instance string
	Source   *string
	Layout   string
	Group    *string
	scenarioColumns
	InstanceHash string
}

func newInstanceColumns(in *Instance) instanceColumns {
	layout, group := layoutAndGroupOf(in)
	return instanceColumns{in.Name, only(in.Source != "", in.Source), layout, group, newScenarioColumns(in), model.Hash(in)}
}

type planColumns struct {
	Vehicles, Room                         int
	Fleet                                  *string
	Occupancy, Idle, Cost, Bound, Gap      float64
	Travel, Earliness, Lateness, Operating float64
	FleetCost, EmissionsCost, Distance     float64
	DistanceUnit                           string
	CO2                                    *float64
}

func newPlanColumns(p Point) *planColumns {
	if p.Plan == nil {
		return nil
	}
	mix := p.describeMix()
	return &planColumns{
		p.Vehicles, p.room(), only(mix != "", mix), p.Occupancy, 100 - p.Occupancy, p.Cost, p.Bound, 100 * p.Gap(),
		p.Costs.Travel, p.Costs.Earliness, p.Costs.Lateness, p.Costs.Operating,
		p.Costs.Vehicles, p.Costs.CO2, p.Distance, distanceUnit(p.Instance), p.CO2,
	}
}

// Frame has a row for each instance, with its sizes and settings. Where there is
// a fleet, capacity is that of the largest type, and vehicle_types lists them all.
func (set Set) Frame() *frame.Frame {
	if slices.Contains(set, nil) {
		return frame.Fail(model.Invalid("the set holds a nil instance"))
	}
	type row struct {
		instanceColumns
		Customers, Pallets, Capacity, Loads, Products, InboundDocks, OutboundDocks int
		VehicleTypes                                                               *string
		Settings
	}
	rows, labelled := make([]row, len(set)), make(Set, len(set))
	for i, given := range set {
		in := new(*given)
		in.Source, labelled[i] = model.SourceOf(given), in
		types := strings.Join(text.Each(in.Fleet, func(t VehicleType) string { return fmt.Sprintf("%s (%d)", t.Name, t.Capacity) }), ", ")
		rows[i] = row{
			newInstanceColumns(in), len(in.Customers), in.Pallets(), model.LargestCapacity(in),
			len(in.Loads), len(in.Products), in.InboundDocks, in.OutboundDocks, only(types != "", types), model.SettingsOf(in),
		}
	}
	return withNotes(frame.LoadStructs(rows), labelled, labelled, nil)
}

// Frame is Fronts.Frame for one front.
func (f *Front) Frame() *frame.Frame { return Fronts{f}.Frame() }

type pointRow struct {
	instanceColumns
	Status, FrontStatus Status
	*planColumns
	MarginalCost, MarginalCostLow, MarginalCostHigh *float64
	OnHull, Knee                                    *bool
	*Delta
	Settings
}

// Frame has a row for each point, with its Delta against the cheapest point of
// its front. A front with no point has one row, with its status and no numbers.
func (fronts Fronts) Frame() *frame.Frame {
	if err := fronts.validate(); err != nil {
		return frame.Fail(err)
	}
	var rows []pointRow
	var instances Set
	for _, f := range fronts {
		instances = append(instances, slices.Repeat(Set{f.Instance}, max(1, len(f.Points)))...)
		r := pointRow{instanceColumns: newInstanceColumns(f.Instance), Status: f.Status, FrontStatus: f.Status, Settings: f.Instance.Settings}
		if len(f.Points) == 0 {
			rows = append(rows, r)
		}
		marginal, ranges, hull, knee := f.MarginalCosts(), f.MarginalCostRanges(), f.shape().Hull(), f.Knee()
		for i, p := range f.Points {
			r.Status, r.planColumns, r.Delta = p.Status, newPlanColumns(p), p.changeFrom(*f.Cheapest())
			r.MarginalCost, r.OnHull, r.Knee = &marginal[i], new(slices.Contains(hull, i)), new(knee == &f.Points[i])
			low, high := ends(ranges[i])
			r.MarginalCostLow, r.MarginalCostHigh = &low, &high
			rows = append(rows, r)
		}
	}
	return fronts.estimated(frame.LoadStructs(rows), instances, "the marginal costs, the hull and the knee")
}

func (fronts Fronts) validate() error {
	if slices.ContainsFunc(fronts, func(f *Front) bool { return f == nil || f.Instance == nil }) {
		return model.Invalid("there is no front")
	}
	for _, f := range fronts {
		if err := f.origin.require(f.Instance); err != nil {
			return err
		}
	}
	return nil
}

type runRow struct {
	instanceColumns
	Method      Method
	Alpha, Eta  *float64
	Epsilon     *float64
	Budget      *float64
	MaxVehicles *int
	MaxRoom     *int
	Status      Status
	*planColumns
	LeastCost *float64
	*Delta
	EtaRule *string
	Settings
}

// Frame has a row for each run, with its Delta against the least-cost plan.
// What does not apply to a run's method, or needs a plan that it lacks, is missing.
func (runs Runs) Frame() *frame.Frame {
	rows, shown := make([]runRow, len(runs)), make(Runs, len(runs))
	for i, given := range runs {
		if given == nil || given.Instance == nil {
			return frame.Fail(model.Invalid("there is no solution"))
		}
		s, err := given.checked()
		if err != nil {
			return frame.Fail(err)
		}
		shown[i] = s
		planned, weighted, budgeted := s.Plan != nil, s.Method == ByWeight, s.Method == ByEpsilon
		rows[i] = runRow{
			instanceColumns: newInstanceColumns(s.Instance), Method: s.Method,
			Alpha: only(weighted, s.Alpha), Eta: only(weighted && planned, s.Eta), EtaRule: only(s.EtaRule != "", s.EtaRule),
			Epsilon: only(budgeted, s.Epsilon), Budget: only(budgeted && planned, s.Budget),
			MaxVehicles: only(s.Method == ByVehicles, s.MaxVehicles), MaxRoom: only(s.Method == ByRoom, s.MaxRoom),
			Status: s.Status, planColumns: newPlanColumns(s.Point), Delta: s.Delta(), Settings: s.Instance.Settings,
		}
		if s.Baseline != nil {
			rows[i].LeastCost = &s.Baseline.Cost
		}
	}
	return shown.noted(frame.LoadStructs(rows))
}

// Summary has a row for each objective, or for each objective and value of the
// named columns of Frame, such as "group". It counts the runs and those with a
// plan, and over the latter gives the mean deltas with 95% bootstrap intervals,
// the largest rise in cost, and the shares, from 0 to 1, in which penalties rose
// and travel rose or fell. Instances of one layout are resampled together.
// Instances that differ in their Source, such as the paper's and edited copies of
// them, are summarised apart, and so are scenarios.
func (runs Runs) Summary(by ...string) *frame.Frame {
	f := runs.Frame()
	scenarios := f.GroupBy("scenario").Count().Nrow()
	if scenarios > 1 && !slices.Contains(by, "scenario") {
		by = append([]string{"scenario"}, by...)
	}
	if f.GroupBy("scenario", "source").Count().Nrow() > scenarios && !slices.Contains(by, "source") {
		by = append(slices.Clip(by), "source")
	}
	groups := f.GroupBy(slices.Concat(filled(f, "alpha", "epsilon", "max_vehicles", "max_room"), by)...)
	deltas := append([]string{"vehicles_saved", "occupancy_gain", "cost_rise"}, filled(f, "co2_rise")...)
	if slices.ContainsFunc(runs, func(s *Solution) bool { return s != nil && mixed(s.Instance) }) {
		deltas = slices.Insert(deltas, 1, "room_saved")
	}
	out := groups.Count().Rename("runs", "count")
	for _, more := range []*frame.Frame{
		groups.Aggregate(frame.Aggregation{Name: "planned", Column: "vehicles", Statistic: func(s frame.Series) float64 { return float64(s.Count()) }}),
		groups.MeanInterval(frame.Bootstrap{Cluster: "layout"}, deltas...),
		groups.Aggregate(frame.Aggregation{Name: "worst_rise", Column: "cost_rise", Statistic: frame.Series.Max}),
		groups.Mean("penalties_rose", "travel_rose", "travel_fell"),
	} {
		for _, name := range more.Names() {
			out = out.Mutate(more.Col(name))
		}
	}
	return defined(out, columns.Summaries)
}

// filled keeps the names of the columns that hold any value.
func filled(f *frame.Frame, names ...string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return f.Col(name).Count() == 0 })
}
