package vrsp_test

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

// greenFront is northSouth with CO₂ factors of 1 and 2, a surplus, and 3 for each
// vehicle. Two vehicles haul 4 pallets for 20 each; one hauls 4 for 20 and 4 for 60.
func greenFront(t *testing.T, edit func(*vrsp.Instance)) *vrsp.Front {
	t.Helper()
	in := northSouth("day")
	in.Emissions, in.Loads[0].Units[0] = &vrsp.Emissions{Empty: 1, Full: 2}, 7
	edit(in)
	f, err := vrsp.Frontier(t.Context(), in, vrsp.VehicleCost(3))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func expectWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("there is no %q in\n%s", word, text)
		}
	}
}

func jsonOf(t *testing.T, value any) string {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestResultsCarryCO2AndTheVehicleCost(t *testing.T) {
	f := greenFront(t, func(*vrsp.Instance) {})
	expectRows(t, f.Frame().Select("cost", "fleet_cost", "fleet_cost_change", "vehicle_cost", "distance", "distance_unit", "co2", "co2_change", "co2_rise"),
		"141 3 -3 3 80 travel time 112 16 16.666667; 100 6 0 3 80 travel time 96 0 0")
	runs, err := vrsp.Fronts{f, northSouthFront(t, "plain")}.Sweep(vrsp.Weighted(1))
	if err != nil {
		t.Fatal(err)
	}
	expectRows(t, runs.Frame().Select("eta", "co2", "co2_rise"), "10 112 16.666667; 9 NaN NaN")
	expectRows(t, runs.Summary().Select("co2_rise"), "16.666667")
	expectWords(t, runs.String(), "vehicle 0 to 3", "some loads carry a surplus", "travel time stands in")
	for _, text := range []string{f.String(), f.HTML(), runs[0].String(), runs[0].HTML(), jsonOf(t, f), jsonOf(t, runs[0])} {
		expectWords(t, text, "112", "stays on the floor: 2 of product rice", "travel time stands in")
	}
	expectWords(t, runs[0].String(), "operating 18 + vehicles 3;", "CO₂ +16.67%")
	expectWords(t, jsonOf(t, f), `"distance":80,"co2":112`, `"vehicles":3}`)
	expectWords(t, jsonOf(t, runs[0]), `"distance":80,"co2":112`)
	if plain := jsonOf(t, runs[1]) + runs[1].String(); strings.Contains(plain, "co2") || strings.Contains(plain, "note") {
		t.Errorf("an instance with no factors and no surplus gives %s", plain)
	}
}

func TestDistancesReplaceTravelTimeInCO2(t *testing.T) {
	f := greenFront(t, func(in *vrsp.Instance) {
		in.Distances, in.Speed, in.Loads[0].Units[0] = [][]float64{{0, 10, 10}, {10, 0, 20}, {10, 20, 0}}, 30, 5
	})
	expectRows(t, f.Frame().Select("travel", "distance", "distance_unit", "co2"), "80 40 km 56; 80 40 km 48")
	expectRows(t, f.Cheapest().RouteFrame().Select("travel_time", "distance", "co2"), "40 20 24; 40 20 24")
	if f.Notes() != nil {
		t.Errorf("got the notes %q", f.Notes())
	}
}

func TestPlanFramesShowWaiting(t *testing.T) {
	in := northSouth("day")
	in.Loads = []vrsp.Load{{Arrival: -30, Unloading: 10, Units: []float64{5}}, {Arrival: 4, Unloading: 3, Units: []float64{0}}}
	in.Customers[0].Weight, in.Customers[1].Weight = 100, 250
	in.Customers[1].Hard, in.Customers[1].Earliest, in.Customers[1].Latest = true, 95, 95
	p := vrsp.Point{Instance: in, Plan: &vrsp.Plan{
		Inbound: []vrsp.Unloading{{Load: 1, Dock: 1, End: 10}, {Load: 2, Dock: 1, End: 13}},
		Routes:  []vrsp.Route{{Dock: 1, Departure: 18, Stops: []vrsp.Stop{{Customer: 1, Arrival: 38}, {Customer: 2, Arrival: 95}}}},
	}}
	expectRows(t, p.InboundFrame().Select("arrival", "wait", "start"), "-30 0 0; 4 6 10")
	expectRows(t, p.Frame().Select("reached", "wait", "arrival", "hard", "weight"), "38 0 38 false 100; 80 15 95 true 250")
	expectRows(t, p.RouteFrame().Select("weight"), "350")
}

func ExampleVehicleCost() {
	front, _ := vrsp.Frontier(context.Background(), northSouth("day"), vrsp.VehicleCost(50))
	fmt.Println(len(front.Points), "point:", front.Cheapest().Vehicles, "vehicle, for", front.Cheapest().Cost)
	// Output: 1 point: 1 vehicle, for 188
}
