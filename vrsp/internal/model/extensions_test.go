package model_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// extended is the worked example with rules beyond the paper that its plan just meets.
func extended() (*model.Instance, *model.Plan) {
	in, plan := worked()
	in.Loads[0].Arrival, in.Loads[1].Arrival = -30, 10
	in.Loads[0].Units[0], in.Loads[1].Units[1] = 7, 5
	in.WeightCapacity, in.Customers[0].Weight, in.Customers[1].Weight = 0.3, 0.1, 0.2
	in.Customers[0].EarlinessCost, in.Customers[1].LatenessCost = new(0.0), new(11.0)
	in.Customers[2].Hard, in.Customers[2].Latest = true, 41
	in.Distances, in.TravelTimes, in.Speed = in.TravelTimes, nil, 60
	in.Settings.VehicleCost, in.Emissions = 100, &model.Emissions{Empty: 1, Full: 2}
	return in, plan
}

func inDegrees(in *model.Instance) {
	in.Distances, in.LatLon = nil, &model.LatLon{}
	for i := range in.Customers {
		in.Customers[i].LatLon = &model.LatLon{Lon: float64(i + 1)}
	}
}

func TestCheckPricesTheExtensions(t *testing.T) {
	got, err := model.Check(extended())
	want := model.Costs{Travel: 7 * 24, Lateness: 11 * 3, Operating: 2 * 34, Vehicles: 200}
	if err != nil || got != want || got.Total() != 469 {
		t.Errorf("got %+v, %v, want %+v", got, err, want)
	}
}

func TestCompileLaysOutTheExtensions(t *testing.T) {
	in, _ := extended()
	p, err := model.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	got := []any{p.Arrival, p.EarlyPrice, p.LatePrice, p.Hard, p.Supply, p.Surplus, p.Cost[0], p.Cost[1][0], model.Surplus(in)}
	want := []any{
		[]float64{0, 10}, []float64{0, 0, 3, 0}, []float64{0, 5, 11, 0}, []bool{false, false, false, true},
		[][]float64{{7, 0}, {4, 2}}, true, []float64{0, 114, 163, 149}, 63.0, []float64{1, 3},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if err := model.ValidateBalanced(in); err == nil || !strings.Contains(err.Error(), "carry 11 units and the customers order 10") {
		t.Errorf("a surplus passed for balanced: %v", err)
	}
}

func TestValidatePlacesFaultsInTheExtensions(t *testing.T) {
	type I = *model.Instance
	for _, c := range []struct {
		field string
		index []int
		cause string
		spoil func(I)
	}{
		{"Loads.Arrival", []int{1}, "arrival of load 2 is NaN", func(in I) { in.Loads[1].Arrival = math.NaN() }},
		{"Customers.Weight", []int{2}, "weighs 0.4, more than the weight capacity of 0.3", func(in I) { in.Customers[2].Weight = 0.4 }},
		{"Customers.Weight", []int{2}, "negative", func(in I) { in.Customers[2].Weight = -1 }},
		{"WeightCapacity", nil, "negative", func(in I) { in.WeightCapacity = -1 }},
		{"Customers.EarlinessCost", []int{0}, "finite", func(in I) { *in.Customers[0].EarlinessCost = math.Inf(1) }},
		{"Customers.LatenessCost", []int{1}, "negative", func(in I) { *in.Customers[1].LatenessCost = -2 }},
		{"Settings.VehicleCost", nil, "negative", func(in I) { in.Settings.VehicleCost = -1 }},
		{"Distances", []int{1, 0}, "distance from customer 1 to the cross-dock is NaN", func(in I) { in.Distances[1][0] = math.NaN() }},
		{"Distances", []int{1}, "has 0 entries", func(in I) { in.Distances[1] = nil }},
		{"Speed", nil, "distances, but no speed", func(in I) { in.Speed = 0 }},
		{"Speed", nil, "a speed, but no distances", func(in I) { in.Distances = nil }},
		{"Speed", nil, "would pass the limit", func(in I) { in.Speed = 1e-300 }},
		{"Speed", nil, "in degrees, but there is no speed", func(in I) { inDegrees(in); in.Speed = 0 }},
		{"Detour", nil, "at least 1", func(in I) { inDegrees(in); in.Detour = 0.3 }},
		{"Customers.LatLon.Lat", []int{1}, "latitude of customer 2 is 123", func(in I) { inDegrees(in); in.Customers[1].LatLon.Lat = 123 }},
		{"LatLon.Lon", nil, "longitude of the cross-dock is NaN", func(in I) { inDegrees(in); in.LatLon.Lon = math.NaN() }},
		{"Customers.LatLon", []int{2}, "customer 3 has no latitude", func(in I) { inDegrees(in); in.Customers[2].LatLon = nil }},
		{"Place", nil, "the cross-dock has x and y, but customer 1 is in degrees", func(in I) { inDegrees(in); in.Place, in.LatLon = &model.Place{}, nil }},
		{"Customers.Place", []int{0}, "has both", func(in I) { inDegrees(in); in.Customers[0].Place = &model.Place{} }},
		{"Emissions.Full", nil, "less than the 1 of an empty one", func(in I) { in.Emissions.Full = 0 }},
	} {
		in, _ := extended()
		c.spoil(in)
		faults, _ := errors.AsType[model.Faults](in.Validate())
		if len(faults) != 1 || faults[0].Field != c.field || !slices.Equal(faults[0].Index, c.index) || !strings.Contains(faults[0].Cause, c.cause) {
			t.Errorf("got %#v, want only %q at %s%v", faults, c.cause, c.field, c.index)
		}
	}
}

func TestExtensionsAreNamedOnlyIfUsed(t *testing.T) {
	in, _ := worked()
	if names := model.Extensions(in); names != nil {
		t.Errorf("the paper's model has %q", names)
	}
	in, _ = extended()
	in.LatLon, in.Detour = &model.LatLon{}, 1.2
	if names := model.Extensions(in); len(names) != 11 {
		t.Errorf("every rule is used, but got only %q", names)
	}
}

func TestFootprint(t *testing.T) {
	in, plan := extended()
	co2 := 2*2 + 3*1.6 + 4*1 + 7*1.5 + 8*1 // legs with 10, 6, 0, 5 and 0 pallets of 10
	expect := func(want model.Footprint) {
		t.Helper()
		if diff := cmp.Diff(want, model.FootprintOf(in, plan.Routes...), cmpopts.EquateApprox(1e-9, 0)); diff != "" {
			t.Error(diff)
		}
	}
	in.Speed = 120
	expect(model.Footprint{Distance: 24, CO2: &co2})
	if time, km := model.Leg(in, 2, 0); time != 2 || km != 4 {
		t.Errorf("the way back from customer 2 takes %v for %v km", time, km)
	}
	in.TravelTimes, in.Distances = model.TravelTimes(in), nil
	expect(model.Footprint{Distance: 12, CO2: new(co2 / 2), TimeStandsIn: true})
	inDegrees(in)
	in.Emissions = nil
	expect(model.Footprint{Distance: 10 * 111.19508023 * 1.3}) // ten degrees of the equator
}

// The checker and the engines each have their own formula for a great circle.
func TestCheckerAgreesOnGreatCircles(t *testing.T) {
	pairs := [][2]model.LatLon{{{Lat: 5, Lon: 180}, {Lat: 5, Lon: -180}}, {{Lat: 90}, {Lat: -90}}, {{Lat: 12, Lon: 30}, {Lat: -12, Lon: -150}}}
	rng := rand.New(rand.NewPCG(1, 4))
	for range 2000 {
		a, near := model.LatLon{Lat: 180*rng.Float64() - 90, Lon: 360*rng.Float64() - 180}, math.Pow(10, -10*rng.Float64())
		pairs = append(pairs, [2]model.LatLon{a, {Lat: a.Lat * (1 - 2*near*rng.Float64()), Lon: a.Lon * (1 - 2*near*rng.Float64())}})
	}
	for _, pair := range pairs {
		in := &model.Instance{
			InboundDocks: 1, OutboundDocks: 1, Capacity: 1, Speed: 42, LatLon: &pair[0],
			Customers: []model.Customer{{LatLon: &pair[1], Latest: math.Inf(1)}},
		}
		minutes := model.TravelTimes(in)[0][1]
		costs, err := model.Check(in, &model.Plan{Routes: []model.Route{{Dock: 1, Stops: []model.Stop{{Customer: 1, Arrival: minutes}}}}})
		if km := model.Distances(in)[1][0]; err != nil || math.Abs(costs.Travel-2*km/42*60) > 1e-12*minutes {
			t.Fatalf("%v: %v km in %v minutes, but the checker has %v there and back, %v", pair, km, minutes, costs.Travel, err)
		}
	}
}

func TestCloneSharesNoExtension(t *testing.T) {
	build := func() *model.Instance {
		in, _ := extended()
		in.LatLon, in.Customers[0].LatLon = &model.LatLon{}, &model.LatLon{}
		return in
	}
	in := build()
	clone := in.Clone()
	clone.LatLon.Lat, clone.Customers[0].LatLon.Lat, clone.Emissions.Full, clone.Distances[0][1] = 9, 9, 9, 9
	*clone.Customers[0].EarlinessCost, *clone.Customers[1].LatenessCost = 9, 9
	if diff := cmp.Diff(build(), in); diff != "" {
		t.Error(diff)
	}
}
