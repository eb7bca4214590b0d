package model_test

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestValidateNamesPlaceAndCause(t *testing.T) {
	type I = *model.Instance
	for want, spoil := range map[string]func(I){
		"the number of customers is 0":                       func(in I) { in.Customers = nil },
		"the vehicle capacity is 0":                          func(in I) { in.Capacity = 0 },
		"customer 2 orders 11 pallets, more than":            func(in I) { in.Customers[1].Pallets = 11 },
		"service time of customer Ana is -1: it cannot":      func(in I) { in.Customers[0].Name, in.Customers[0].Service = "Ana", -1 },
		"window of customer 1 ends at 29, before":            func(in I) { in.Customers[0].Latest = 29 },
		"unloading time of load 2 is NaN":                    func(in I) { in.Loads[1].Unloading = math.NaN() },
		"product 2: the loads carry 1 units and":             func(in I) { in.Loads[1].Units[1] = 1 },
		"load 1 has quantities for 1 products":               func(in I) { in.Loads[0].Units = []float64{6} },
		"travel time from customer 3 to the cross-dock is +": func(in I) { in.TravelTimes[3][0] = math.Inf(1) },
		"table of travel cost has 1 rows":                    func(in I) { in.TravelCosts = [][]float64{{0}} },
		"the cross-dock has no coordinates":                  func(in I) { in.TravelTimes = nil },
		"start from DefaultSettings":                         func(in I) { in.Settings = model.Settings{LatenessCost: 2} },
		"the horizon is -1":                                  func(in I) { in.Settings.Horizon = -1 },
		"to outbound dock 7 negative":                        func(in I) { in.OutboundDocks, in.Settings.DockDistance = 7, model.Signed },
		"routing-only instance cannot have loads":            func(in I) { in.RoutingOnly = true },
	} {
		in, _ := worked()
		spoil(in)
		if err := in.Validate(); !errors.Is(err, model.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input that says %q", err, want)
		}
	}
}

func TestCloneSharesNothing(t *testing.T) {
	for seed := range uint64(20) {
		in := testkit.Random(seed, testkit.Shape{Customers: 3})
		scaled := testkit.Scaled(in, 2) // writes all over a clone
		scaled.Customers[0].Units[0]++
		scaled.Loads[0].Units[0]++
		scaled.Place.X++
		if diff := cmp.Diff(testkit.Random(seed, testkit.Shape{Customers: 3}), in); diff != "" {
			t.Fatal(diff)
		}
	}
}

func TestSettingsSurviveJSON(t *testing.T) {
	in, _ := worked()
	for _, want := range []model.Settings{in.Settings, model.DefaultSettings()} {
		data, err := json.Marshal(want)
		if err != nil {
			t.Fatal(err)
		}
		var got model.Settings
		if err := json.Unmarshal(data, &got); err != nil || got != want {
			t.Errorf("%s came back as %v, %v", data, got, err)
		}
	}
}
