package vrsp_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
)

// trucksAndVans is northSouth with trucks of 10 pallets, and vans of 4 that cost 30 each.
// By room, its front is two vans at 94 + 60, a truck at 138, one of each at 94 + 30,
// and two trucks at 94. In trucks, those rooms are 0.8, 1, 1.4 and 2.
func trucksAndVans() *vrsp.Instance {
	in := northSouth("mixed")
	in.Capacity, in.Fleet = 0, []vrsp.VehicleType{{Name: "truck", Capacity: 10}, {Name: "van", Capacity: 4, FixedCost: 30}}
	return in
}

func expectPrinted(t *testing.T, what string, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("%s: got %s, want %s", what, text, want)
	}
}

func TestTheHullIsOnRoom(t *testing.T) {
	f := must(vrsp.Frontier(t.Context(), trucksAndVans()))(t)
	expectRows(t, f.Frame().Select("room", "vehicles", "fleet", "cost", "occupancy", "marginal_cost", "on_hull", "knee", "room_saved", "vehicles_saved").Round(2),
		"8 2 2 × van 154 100 80 true false 12 0; 10 1 1 × truck 138 80 35 true true 10 1; 14 2 1 × truck, 1 × van 124 57.14 50 false false 6 0; 20 2 2 × truck 94 40 NaN true false 0 0")
	expectPrinted(t, "prices", f.PriceIntervals(), "[[80, ∞) [44, 80) none [0, 44)]")
	expectPrinted(t, "idleness", f.Points[2].Idleness(), "0.6")
	expectPrinted(t, "hypervolume", fmt.Sprintf("%.6g", f.Hypervolume(2, 160)), "31.6") // 0.2 × 6 + 0.4 × 22 + 0.6 × 36
	expectPrinted(t, "bounds", f.Bounds(), "[{8 154} {10 138} {14 124} {20 94}]")
	expectPrinted(t, "bounds by room", []float64{f.BoundAtRoom(7), f.BoundAtRoom(13), f.BoundAtRoom(math.MaxInt)}, "[+Inf 138 94]")
	expectPrinted(t, "bounds by vehicles", []any{f.FleetBound, f.RoomBound, f.Bound(0), f.Bound(1), f.Bound(math.MaxInt)}, "[1 8 +Inf 138 94]")
	for _, c := range []struct {
		options []vrsp.Option
		room    int
	}{
		{[]vrsp.Option{vrsp.Weighted(0.5), vrsp.Eta(43.9)}, 20},
		{[]vrsp.Option{vrsp.Weighted(0.5), vrsp.Eta(44)}, 10},
		{[]vrsp.Option{vrsp.Weighted(0.5), vrsp.Eta(80)}, 8},
		{[]vrsp.Option{vrsp.Weighted(0.5), vrsp.EtaRange()}, 10}, // 60 over 1.2
		{[]vrsp.Option{vrsp.Weighted(1)}, 8},
		{[]vrsp.Option{vrsp.Epsilon(0.35)}, 14},
		{[]vrsp.Option{vrsp.AtMostRoom(19)}, 14},
	} {
		if s := must(f.Choose(c.options...))(t); s.Room != c.room || s.Status != vrsp.Optimal {
			t.Errorf("want an optimal room of %d, got\n%v", c.room, s)
		}
	}
}

func TestCalibrationIsOnRoom(t *testing.T) {
	f := must(vrsp.Frontier(t.Context(), trucksAndVans()))(t)
	c := must(vrsp.Fronts{f}.Calibrate(vrsp.EtaTarget{Rise: 50, Fixed: true}))(t)
	expectPrinted(t, "calibration", []any{c.Interval, c.Runs[0].Room}, "[[44, 80) 10]")
	fit := must(vrsp.Fronts{f, f, f, f, f}.FitPriceByRoom(10, 10, 8, 14, 4))(t)
	expectPrinted(t, "fit", []any{fit.Prices, fit.Explained}, "[[[44, 80)] 2]")
	expectPrinted(t, "reasons", fit.Days().Col("reason").Records()[3:], "[it is no corner of the hull no plan has so little room]")
}

func TestCountingVehiclesIsRefusedOnlyWhereCapacitiesDiffer(t *testing.T) {
	in := trucksAndVans()
	f := must(vrsp.Frontier(t.Context(), in))(t)
	_, solving := vrsp.Solve(t.Context(), in, vrsp.AtMost(1))
	_, choosing := f.Choose(vrsp.AtMost(1))
	_, sweeping := vrsp.Sweep(t.Context(), vrsp.Set{in}, vrsp.AtMost(1))
	_, fitting := vrsp.Fronts{f}.FitPrice(1)
	for i, err := range []error{solving, choosing, sweeping, fitting, vrsp.Export(t.Context(), &strings.Builder{}, in, "lp", vrsp.AtMost(1))} {
		if !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), "Room") {
			t.Errorf("call %d: got %v", i, err)
		}
	}
	in.Fleet[1].Capacity = 10
	if s := must(vrsp.Solve(t.Context(), in, vrsp.AtMost(1)))(t); s.Cost != 138 || s.Status != vrsp.Optimal {
		t.Errorf("got %v", s)
	}
}

func TestLessRoomThanAnyVehicleIsInfeasible(t *testing.T) {
	for _, in := range (vrsp.Set{trucksAndVans(), northSouth("alike")}) {
		s := must(vrsp.Solve(t.Context(), in, vrsp.AtMostRoom(3)))(t)
		if s.Status != vrsp.Infeasible || !strings.HasPrefix(s.Reason, "every plan needs room for at least") {
			t.Errorf("got %v", s)
		}
	}
}

func TestAPlanOfAFleetShowsItsTypes(t *testing.T) {
	in := trucksAndVans()
	in.Customers[0].VehicleTypes = []string{"truck"}
	s := must(vrsp.Solve(t.Context(), in, vrsp.AtMostRoom(14)))(t)
	expectRows(t, s.RouteFrame().Select("type", "capacity", "occupancy", "work", "distance", "customers").Arrange(frame.Sort("type")),
		"truck 10 40 42 40 North; van 4 100 42 40 South")
	for _, shown := range []string{s.String(), s.HTML()} {
		if !strings.Contains(shown, "fleet of 2 (1 × truck, 1 × van), room for 14 pallets") || !strings.Contains(shown, "at most 14 pallets") {
			t.Errorf("got %s", shown)
		}
	}
	// The same cost with other room is not what was proven.
	edited := s.Point
	edited.Room = 10
	if p := must(edited.Checked())(t); p.Room != 14 || p.Status != vrsp.Feasible {
		t.Errorf("got %v", p)
	}
	unknown := vrsp.Point{Instance: in, Plan: &vrsp.Plan{Routes: []vrsp.Route{{Dock: 1, Type: 3, Stops: []vrsp.Stop{{Customer: 1}}}}}}
	if unknown.RouteFrame().Err() == nil || unknown.Fleet() != nil || !strings.Contains(unknown.String(), "fails the check") {
		t.Errorf("a type that the fleet lacks gives %v", unknown)
	}
}

func TestAgainstRepricesVehicleTypesAndCO2(t *testing.T) {
	free := trucksAndVans()
	free.Fleet[1].FixedCost = 0
	vans := must(vrsp.Solve(t.Context(), free, vrsp.AtMostRoom(8)))(t)
	// Each way out emits 20 × (1 + its share on board), and each way back 20:
	// 96 kg in two trucks, and 120 kg in two vans.
	trucks := must(vrsp.Solve(t.Context(), trucksAndVans(), vrsp.CO2Factors(1, 2), vrsp.CO2Cost(0.5)))(t)
	expectRows(t, vrsp.Runs{trucks}.Frame().Select("room", "cost", "emissions_cost", "co2", "co2_cost"), "20 142 48 96 0.5")
	d := vans.Against(&trucks.Point)
	expectPrinted(t, "changes", []any{d.RoomSaved, d.FleetCostChange, d.EmissionsCostChange, *d.CO2Change}, "[12 60 12 24]")
	if !strings.Contains(d.Repriced, "CO₂ 0.5") {
		t.Errorf("repriced: %q", d.Repriced)
	}
	if d := trucks.Against(&trucks.Point); d.Repriced != "" {
		t.Errorf("a plan against itself is repriced: %q", d.Repriced)
	}
}

func TestAStudyOfAFleetVariesThePriceOfCO2(t *testing.T) {
	study := vrsp.Study{Store: t.TempDir(), Instances: vrsp.Set{trucksAndVans()}, Grid: vrsp.Grid{vrsp.Vary(vrsp.CO2Cost, 0, 0.5)}}
	solved := must(study.Run(t.Context(), vrsp.CO2Factors(1, 2)))(t)
	for _, fronts := range []vrsp.Fronts{solved, must(vrsp.OpenStore(study.Store))(t)} {
		runs := must(fronts.Sweep(vrsp.Weighted(1), vrsp.AtMostRoom(20)))(t)
		expectRows(t, runs.Frame().Select("co2_cost", "room", "cost", "status"), "0 8 154 optimal; 0 20 94 optimal; 0.5 8 214 optimal; 0.5 20 142 optimal")
		expectRows(t, runs.Summary().Select("alpha", "max_room", "room_saved"), "1 NaN 12; NaN 20 0")
	}
}

func TestAPriceOnCO2NeedsFactorsThatApply(t *testing.T) {
	own := trucksAndVans()
	own.Fleet[0].Emissions, own.Fleet[1].Emissions = &vrsp.Emissions{}, &vrsp.Emissions{}
	for want, c := range map[string]struct {
		in     *vrsp.Instance
		option vrsp.Option
	}{
		"no CO₂ factors":       {northSouth("day"), vrsp.CO2Cost(1)},
		"less than":            {northSouth("day"), vrsp.CO2Factors(2, 1)},
		"would change nothing": {own, vrsp.CO2Factors(1, 2)},
	} {
		if _, err := vrsp.Solve(t.Context(), c.in, c.option); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
