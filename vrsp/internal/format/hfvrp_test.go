package format

import (
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// Route k of a solution is vehicle k, and these files list their vehicles type by type.
func TestBestKnownFleetsCostWhatTheySay(t *testing.T) {
	solutions, _ := filepath.Glob(testkit.Data(t, "hfvrp", "best", "*.sol"))
	if len(solutions) == 0 {
		t.Fatal("there is no .sol file")
	}
	for _, solution := range solutions {
		in, err := ReadFile(testkit.Data(t, "hfvrp", strings.TrimSuffix(filepath.Base(solution), ".sol")+".vrp"), Options{RoutingOnly: true})
		if err != nil || in.Warnings != nil {
			t.Fatal(in, err)
		}
		p := testkit.Compile(t, in)
		var typeOf []int
		for i, kind := range p.Types {
			typeOf = append(typeOf, slices.Repeat([]int{i}, kind.Count)...)
		}
		tours, want := readSolution(t, solution)
		if len(tours) != len(typeOf) {
			t.Fatalf("%s has %d vehicles, and its solution %d", in.Name, len(typeOf), len(tours))
		}
		for k := range tours {
			tours[k].Type = typeOf[k]
		}
		tours = slices.DeleteFunc(tours, func(tour dock.Tour) bool { return len(tour.Stops) == 0 })
		plan, err := dock.Schedule(p, dock.Draft{Outbound: [][]dock.Tour{tours}})
		if err != nil {
			t.Fatalf("%s: %v", in.Name, err)
		}
		if costs, err := model.Check(in, plan); err != nil || math.Abs(costs.Total()-want) > 0.0051 {
			t.Errorf("%s costs %v, not %v (error %v)", in.Name, costs.Total(), want, err)
		}
	}
}

// mixed is what testdata/fleet.vrp holds.
func mixed() *model.Instance {
	in := parts.RoutingInstance("Mixed")
	in.Place = &model.Place{}
	in.Fleet = []model.VehicleType{
		{Name: "T1", Capacity: 10, FixedCost: 12.5, TravelFactor: new(0.8)},
		{Name: "T2", Capacity: 25, FixedCost: 30, Count: new(2)},
	}
	in.Customers = []model.Customer{
		{Place: &model.Place{X: 3, Y: 4}, Pallets: 20, Latest: never},
		{Place: &model.Place{X: 1.5}, Pallets: 5, Latest: never, VehicleTypes: []string{"T1"}},
		{Place: &model.Place{Y: -2}, Pallets: 8, Latest: never},
	}
	in.TravelTimes = parts.Distances(in, parts.Unrounded)
	return in
}

func TestEqualVehiclesMakeAType(t *testing.T) {
	type I = *model.Instance
	for _, c := range []struct {
		edits  []string
		change func(I)
	}{
		{nil, func(I) {}},
		{[]string{"VEHICLES : 5\n", ""}, func(I) {}},
		{[]string{"HFVRP", "CVRP", "EUC_2D", "EXACT_2D"}, func(in I) {
			in.Fleet[0].FixedCost, in.Fleet[0].TravelFactor, in.Fleet[1].FixedCost, in.Fleet[1].TravelFactor = 1250, new(80.0), 3000, new(100.0)
		}},
		{[]string{"VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 80\n2 80\n3 100\n4 80\n5 100\n", ""}, func(in I) {
			in.Fleet[0].FixedCost, in.Fleet[0].TravelFactor, in.Fleet[1].FixedCost = 1250, nil, 3000
		}},
		{[]string{"VEHICLES : 5", "VEHICLES_MAX_DISTANCE : 30\nVEHICLES_MAX_DURATION : 40"}, func(in I) {
			in.Fleet[0].MaxDistance, in.Fleet[0].MaxWork, in.Fleet[1].MaxDistance, in.Fleet[1].MaxWork = 30, 40, 30, 40
		}},
	} {
		want := mixed()
		c.change(want)
		in, err := readEdited(t, "fleet.vrp", c.edits...)
		expectEqual(t, want, in, err)
	}
	in, err := readEdited(t, "fleet.vrp", "1 80\n2 80\n3 100\n4 80\n5 100", "1 1\n2 1\n3 2\n4 1\n5 2")
	expectWarnings(t, in, err, "read as hundredths")
}

func TestLimitsOnVehiclesThatAreAlike(t *testing.T) {
	want := routing(5, 12, 15)
	in, err := readEdited(t, "small.vrp", "CAPACITY", "VEHICLES_MAX_DURATION : 200\nCAPACITY") // the horizon
	expectEqual(t, want, in, err)
	want.Capacity, want.Fleet = 0, []model.VehicleType{{Name: "T1", Capacity: 50, MaxDistance: 30}}
	in, err = readEdited(t, "small.vrp", "CAPACITY", "VEHICLES_MAX_DISTANCE : 30\nCAPACITY")
	expectEqual(t, want, in, err)
	_, err = readEdited(t, "small.vrp", "CAPACITY", "VEHICLES_MAX_DURATION : 199\nCAPACITY")
	expectErrors(t, err, "line 5: VEHICLES_MAX_DURATION counts the wait for a time window")
}

func TestBadFleetsInVRPLIB(t *testing.T) {
	for _, c := range [][3]string{
		{"VEHICLES : 5", "VEHICLES : 6", "line 16: this section has 5 rows, but VEHICLES is 6"},
		{"VEHICLES : 5", "CAPACITY : 6", "line 4: there is both a CAPACITY and a CAPACITY_SECTION"},
		{"5 3000\n", "", "line 22: VEHICLES_FIXED_COST_SECTION has 4 rows, but the section on line 16 has 5"},
		{"4 10\n", "3 10\n", "line 20: vehicle 3 is already on line 19"},
		{"4 10\n", "4 0\n", "line 20, CAPACITY_SECTION: 0 is too small"},
		{"4 80", "4 -80", "line 32, VEHICLES_UNIT_DISTANCE_COST_SECTION: -80 cannot be negative"},
		{"5 2 4", "5 2 9", "line 39, VEHICLES_ALLOWED_CLIENTS_SECTION: 9 is past the limit of 4"},
		{"1 2 3 4\n2 4 3 2\n3 2 4\n4 2 3 4", "1 2\n2 2\n3 2 4\n4", "line 34: no vehicle may visit node 3"},
		{"3 5\n", "3 11\n", "line 14: customer 2 orders 11 pallets, more than any vehicle type that may serve it holds"},
		{"VEHICLES : 5", "VEHICLES_MAX_DISTANCE : 0", "line 4, VEHICLES_MAX_DISTANCE: it cannot be 0"},
	} {
		_, err := readEdited(t, "fleet.vrp", c[0], c[1])
		expectErrors(t, err, c[2])
	}
}

func TestResearchFormatsRefuseAFleet(t *testing.T) {
	routes, day := routing(5, 11.6, 14.6), small()
	for _, in := range []*model.Instance{routes, day} {
		in.Capacity, in.Fleet = 0, []model.VehicleType{{Name: "van", Capacity: 50}}
	}
	for f, in := range map[Format]*model.Instance{Solomon: routes, VRPLIB: routes, Bernardes: day} {
		expectErrors(t, Encode(io.Discard, f, in), "cannot hold", "it cannot store a fleet")
	}
}
