package vrsp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// twoStores has one dock on each side. Each customer's goods come on a load of their own.
func twoStores() *vrsp.Instance {
	s := vrsp.DefaultSettings()
	s.Horizon, s.OperatingCost = 90, 2
	return &vrsp.Instance{
		Name: "two", InboundDocks: 1, OutboundDocks: 1, Capacity: 10, LoadingTime: 1, Changeover: 5, Settings: s,
		Products: []vrsp.Product{{Volume: 1}, {Volume: 1}},
		Loads:    []vrsp.Load{{Name: "A", Unloading: 10, Units: []float64{4, 0}}, {Name: "B", Unloading: 20, Arrival: 5, Units: []float64{0, 6}}},
		Customers: []vrsp.Customer{
			{Name: "Alder", Pallets: 4, Units: []float64{4, 0}, Service: 5, Earliest: 30, Latest: 40},
			{Name: "Birch", Pallets: 6, Units: []float64{0, 6}, Service: 5, Latest: 60, Hard: true, LatenessCost: new(3.0)},
		},
		TravelTimes:   [][]float64{{0, 10, 15}, {10, 0, 20}, {15, 20, 0}},
		TransferTimes: [][][]float64{{{0.5}}, {{0.5}}},
	}
}

// twoTrips costs 50 for travel, and 2 × 39 for the dock.
func twoTrips(in *vrsp.Instance) vrsp.Point {
	return vrsp.Point{Instance: in, Plan: &vrsp.Plan{
		Inbound: []vrsp.Unloading{{Load: 1, Dock: 1, End: 10}, {Load: 2, Dock: 1, End: 30}},
		Routes: []vrsp.Route{
			{Dock: 1, Departure: 16, Stops: []vrsp.Stop{{Customer: 1, Arrival: 30}}, Transfers: []vrsp.Transfer{{Load: 1, Product: 1, Units: 4}}},
			{Dock: 1, Departure: 39, Stops: []vrsp.Stop{{Customer: 2, Arrival: 54}}, Transfers: []vrsp.Transfer{{Load: 2, Product: 2, Units: 6}}},
		},
	}}
}

func TestDelaysWorkedByHand(t *testing.T) {
	twice := func(_, _ int) float64 { return 2 }
	late := func(a, b float64) vrsp.Disruption { return vrsp.Disruption{Arrivals: []float64{a, b}} }
	for _, c := range []struct {
		name                  string
		edit                  func(*vrsp.Instance)
		day                   vrsp.Disruption
		cost, missed, returns float64
		load                  int
	}{
		{name: "no delay", cost: 128},
		{name: "an early load and fast roads start nothing sooner", day: vrsp.Disruption{Arrivals: []float64{-9, -9}, Slowdown: func(_, _ int) float64 { return 0.5 }}, cost: 25 + 78},
		{name: "B would have waited for the dock", day: late(0, 5), cost: 128},
		{name: "A holds B up, which ends at 42", day: late(12, 0), cost: 50 + 3*6 + 2*51, missed: 1, load: 1},
		{name: "B ends at 45, and hides A", day: late(12, 20), cost: 50 + 3*9 + 2*54, missed: 1, load: 2},
		{name: "both stores are late, and a vehicle is back at 104", day: late(30, 0), cost: 50 + 16 + 3*24 + 2*69, missed: 1, returns: 1, load: 1},
		{name: "the window is just met", day: late(0, 11), cost: 50 + 2*45, load: 2},
		{name: "slow roads", day: vrsp.Disruption{Slowdown: twice}, cost: 100 + 3*9 + 78, missed: 1, returns: 1},
		{name: "only the way back is slow", day: vrsp.Disruption{Slowdown: func(_, to int) float64 { return float64(3 - min(2, 2*to)) }}, cost: 25 + 75 + 78, returns: 1},
		{name: "tolls do not rise", edit: func(in *vrsp.Instance) { in.TravelCosts = in.TravelTimes }, day: vrsp.Disruption{Slowdown: twice}, cost: 50 + 3*9 + 78, missed: 1, returns: 1},
		{name: "A came 10 before the opening", edit: func(in *vrsp.Instance) { in.Loads[0].Arrival = -10 }, day: late(12, 0), cost: 50 + 2*41, load: 1},
		{name: "a later delivery is less early", edit: func(in *vrsp.Instance) { in.Customers[0].Earliest = 40 }, day: vrsp.Disruption{Slowdown: twice}, cost: 100 + 4 + 3*9 + 78, missed: 1, returns: 1},
	} {
		in := twoStores()
		if c.edit != nil {
			c.edit(in)
		}
		s := must(vrsp.Simulate(t.Context(), twoTrips(in), vrsp.Delays{Days: []vrsp.Disruption{c.day}}))(t)
		if s.Cost.Mean != c.cost || s.P95Cost != c.cost || s.MeanCosts.Total() != c.cost || s.MissedWindows != c.missed || s.LateReturns != c.returns || s.CostliestLoad != c.load {
			t.Errorf("%s: want %v, got %v", c.name, c.cost, s)
		}
		must(json.Marshal(s))(t)
	}
}

func TestFramesOfASimulationWorkedByHand(t *testing.T) {
	s := must(vrsp.Simulate(t.Context(), twoTrips(twoStores()), vrsp.Delays{Days: []vrsp.Disruption{{}, {Arrivals: []float64{12, 20}}}}))(t)
	for got, want := range map[string]string{
		fmt.Sprint(s.Frame().Col("cost").Float()):                       "[128 185]",
		fmt.Sprint(s.CustomerFrame().Col("mean_delay").Float()):         "[4 7.5]",
		fmt.Sprint(s.CustomerFrame().Col("late_share").Float()):         "[0 0.5]",
		fmt.Sprint(s.CustomerFrame().Col("mean_lateness_cost").Float()): "[0 13.5]",
		strings.Join(s.LoadFrame().Col("name").Records(), " "):          "B A",
		fmt.Sprint(s.LoadFrame().Col("saved_if_on_time").Float()):       "[7.5 0]",
		fmt.Sprint(s.LoadFrame().Col("cost_alone").Float()):             "[28.5 21]",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	// The standard error is 28.5, and Student's t for one degree of freedom 12.7062.
	if math.Abs(s.Cost.High-(156.5+12.7062*28.5)) > 0.01 || math.Abs(s.P95Cost-(128+0.95*57)) > 1e-9 || s.MissedWindowShare != 0.5 {
		t.Error(s)
	}
}

func TestDrawsFollowTheirDistribution(t *testing.T) {
	// Load B has 5 to spare. Each unit beyond that costs 2, and beyond 11 another 3.
	in := twoStores()
	in.Loads[0].Arrival = -100
	for _, c := range []struct {
		arrival vrsp.Distribution
		mean    float64
	}{
		{vrsp.Uniform(0, 20), 128 + (2*15*15/2.0+3*9*9/2.0)/20},
		{vrsp.Observed(20, 0, 11, 0), 128 + (57+12)/4.0},
		{distuv.Exponential{Rate: 0.2}, 128 + 5*(2*math.Exp(-1)+3*math.Exp(-2.2))},
	} {
		s := must(vrsp.Simulate(t.Context(), twoTrips(in), vrsp.Delays{Arrival: c.arrival, Draws: 20000}))(t)
		if half := s.Cost.High - s.Cost.Mean; math.Abs(s.Cost.Mean-c.mean) > 2*half || half > 0.5 {
			t.Errorf("%v: the mean is %v, want %v", c.arrival, s.Cost, c.mean)
		}
	}
	// With travel alone priced, four independent legs of 10, 10, 15 and 15 have a variance of 650/12.
	s := must(vrsp.Simulate(t.Context(), twoTrips(in), vrsp.Delays{Slowdown: vrsp.Uniform(1, 2), Draws: 20000}))(t)
	if travel := s.Frame().Col("travel_cost"); math.Abs(travel.Mean()-75) > 0.3 || math.Abs(travel.StdDev()-math.Sqrt(650.0/12)) > 0.2 {
		t.Errorf("travel costs %v ± %v", travel.Mean(), travel.StdDev())
	}
}

func TestPlansMeetTheSameDraws(t *testing.T) {
	in, delays := twoStores(), vrsp.Delays{Arrival: vrsp.Uniform(0, 30), Slowdown: vrsp.Uniform(1, 1.3)}
	later := twoTrips(in)
	later.Plan.Routes[1].Departure, later.Plan.Routes[1].Stops[0].Arrival = 45, 60
	all := must(vrsp.SimulateAll(t.Context(), []vrsp.Point{later, twoTrips(in)}, delays))(t)
	d := all[0].Against(all[1])
	if d.Low <= 0 || d.High-d.Low > (all[0].Cost.High-all[0].Cost.Low)/10 || all.Frame().Col("difference").Float()[0] != d.Mean {
		t.Errorf("the difference is %v, of means such as %v", d, all[0].Cost)
	}
	if alone := must(vrsp.Simulate(t.Context(), twoTrips(in), delays))(t); alone.Cost != all[1].Cost {
		t.Errorf("alone the plan costs %v, and beside another %v", alone.Cost, all[1].Cost)
	}
	for name, option := range map[string]vrsp.Option{"seed": vrsp.Seed(2), "price": vrsp.LatenessCost(9)} {
		if other := must(vrsp.Simulate(t.Context(), twoTrips(in), delays, option))(t); other.Cost == all[1].Cost || other.Against(all[1]) != nil {
			t.Errorf("another %s changes nothing, or is compared", name)
		}
	}
}

func TestBadDelaysAreRefused(t *testing.T) {
	plan := twoTrips(twoStores())
	for want, delays := range map[string]vrsp.Delays{
		"1.15 for 15% longer":           {Slowdown: vrsp.Uniform(0, 0.15)},
		"the lower first":               {Arrival: vrsp.Uniform(30, 0)},
		"one of 0 observed":             {Arrival: vrsp.Observed()},
		"the number of draws is -1":     {Draws: -1},
		"leave out":                     {Draws: 5, Days: make([]vrsp.Disruption, 1)},
		"day 1 has the delays of 1":     {Days: []vrsp.Disruption{{Arrivals: []float64{1}}}},
		"the delay of load B is NaN":    {Days: []vrsp.Disruption{{Arrivals: []float64{1, math.NaN()}}}},
		"slowdown of a leg at customer": {Slowdown: distuv.Normal{Mu: 1, Sigma: 5}},
	} {
		if _, err := vrsp.Simulate(t.Context(), plan, delays); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := vrsp.Simulate(t.Context(), plan, vrsp.Delays{}, vrsp.Horizon(70)); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), "(24)") {
		t.Errorf("a plan that fails the check: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := vrsp.Simulate(ctx, plan, vrsp.Delays{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context has ended: %v", err)
	}
}

func BenchmarkSimulate(b *testing.B) {
	for _, name := range []string{"plain-100", "real-100", "real-100-split", "fleet-100"} {
		b.Run(name, func(b *testing.B) {
			s := must(vrsp.Solve(b.Context(), cases.Day(b, name), vrsp.Engine("search"), vrsp.Iterations(2000)))(b)
			for b.Loop() {
				must(vrsp.Simulate(b.Context(), s.Point, vrsp.Delays{Arrival: vrsp.Uniform(0, 30), Slowdown: vrsp.Uniform(1, 1.3), Draws: 10000}))(b)
			}
		})
	}
}

func TestAPlanWithAMarginTakesThatMuchDelay(t *testing.T) {
	tables := twoStores()
	tables.Customers[1].Latest, tables.Settings.Horizon = 70, 200
	for _, in := range []*vrsp.Instance{tables, must(vrsp.Generate(vrsp.Recipe{Day: vrsp.RealDay, Customers: 6, Seed: 1}))(t)} {
		padded := must(vrsp.Solve(t.Context(), must(vrsp.WithMargin(in, 10, 1.1))(t)))(t)
		s := must(vrsp.Simulate(t.Context(), vrsp.Point{Instance: in, Plan: padded.Plan}, vrsp.Delays{Arrival: vrsp.Uniform(10, 10), Slowdown: vrsp.Uniform(1.1, 1.1), Draws: 2}))(t)
		if math.Abs(s.Cost.Mean-padded.Cost) > 1e-9*padded.Cost || s.CustomerFrame().Col("max_delay").Max() != 0 || s.Planned.Cost >= padded.Cost {
			t.Errorf("a plan that costs %v with its margin: %v", padded.Cost, s)
		}
	}
}
