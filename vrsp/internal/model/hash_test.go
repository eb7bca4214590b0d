package model

import (
	"strings"
	"testing"
)

func TestTheHashTakesAnInstanceThatIsNotValid(t *testing.T) {
	seen := map[string]bool{}
	for _, in := range []*Instance{
		{}, {Customers: []Customer{{}}}, {Speed: 1}, {TravelTimes: [][]float64{{1, 2}}, Place: &Place{}}, {TravelCosts: [][]float64{nil, {1}}},
	} {
		seen[Hash(in)] = true
	}
	if len(seen) != 5 {
		t.Errorf("five instances have %d hashes", len(seen))
	}
}

func TestAStatedFleetsAdviceSuitsTheVehicles(t *testing.T) {
	alike := &Instance{StatedVehicles: 2, Capacity: 4}
	mixed := &Instance{StatedVehicles: 2, Fleet: []VehicleType{{Capacity: 4}, {Capacity: 9}}}
	if a, m := FleetWarnings(alike, 3)[0], FleetWarnings(mixed, 3)[0]; !strings.Contains(a, "--vehicles 2") || strings.Contains(m, "--vehicles") {
		t.Errorf("got %q and %q", a, m)
	}
}
