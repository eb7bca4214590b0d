package model_test

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// workedFleet is the worked plan with a truck on its first route and a van on its
// second. Every limit of each is tight. A leg is twice as many km as it takes.
//
//	truck: legs of 4, 6 and 8 km with 10, 6 and 0 of 10 pallets; work 9 + 3
//	van:   legs of 14 and 16 km with 5 and 0 of 5 pallets; work 15 + 1
func workedFleet() (*model.Instance, *model.Plan) {
	in, plan := worked()
	in.Capacity, in.WeightCapacity, in.Emissions = 0, 300, &model.Emissions{Empty: 1, Full: 2}
	in.Fleet = []model.VehicleType{
		{Name: "truck", Capacity: 10, Count: new(1), FixedCost: 100, MaxWork: 12, MaxDistance: 18},
		{
			Name: "van", Capacity: 5, FixedCost: 40, TravelFactor: new(0.5), WeightCapacity: 50,
			Emissions: &model.Emissions{Empty: 0.25, Full: 0.5}, MaxWork: 16, MaxDistance: 30,
		},
	}
	in.Distances = [][]float64{{0, 4, 18, 14}, {18, 0, 6, 18}, {8, 18, 0, 18}, {16, 18, 18, 0}}
	in.Customers[0].Weight, in.Customers[1].Weight, in.Customers[2].Weight = 100, 200, 50
	in.Customers[1].VehicleTypes = []string{"truck"}
	in.Settings.VehicleCost, in.Settings.CO2Cost = 3, 10
	plan.Routes[0].Type, plan.Routes[1].Type, plan.Routes[1].TypeName = 1, 2, "van"
	return in, plan
}

const truckCO2, vanCO2 = 4*2 + 6*1.6 + 8*1, 14*0.5 + 16*0.25

var nearly = cmpopts.EquateApprox(1e-12, 0)

func TestCheckPricesAFleet(t *testing.T) {
	in, plan := workedFleet()
	want := model.Costs{Travel: 7 * (9 + 0.5*15), Earliness: 6, Lateness: 15, Operating: 68, Vehicles: 100 + 40 + 2*3, CO2: 10 * (truckCO2 + vanCO2)}
	if got, err := model.Check(in, plan); err != nil || !cmp.Equal(want, got, nearly) || math.Abs(got.Total()-716.5) > 1e-9 {
		t.Errorf("got %+v, want %+v; error %v", got, want, err)
	}
	// Travel time stands in for the distances, in the range as well.
	in.Distances, in.Fleet[0].MaxDistance, in.Fleet[1].MaxDistance, want.CO2 = nil, 9, 15, want.CO2/2
	if got, err := model.Check(in, plan); err != nil || !cmp.Equal(want, got, nearly) {
		t.Errorf("with no distances: got %+v, want %+v; error %v", got, want, err)
	}
}

func TestWaitingIsNoWork(t *testing.T) {
	in, plan := workedFleet()
	plan.Routes[1].Stops[0].Arrival += 10
	if _, err := model.Check(in, plan); err != nil {
		t.Error(err)
	}
}

func TestCheckRejectsEachBreachOfAFleet(t *testing.T) {
	type (
		I = *model.Instance
		P = *model.Plan
	)
	const hair = 1e-5
	for want, breach := range map[string]func(I, P){
		"route 1 has the vehicle type 0: no such type":                 func(_ I, p P) { p.Routes[0].Type = 0 },
		"route 1 has the vehicle type 3: no such type":                 func(_ I, p P) { p.Routes[0].Type = 3 },
		"route 1 calls its vehicle type van, but type 1 is truck":      func(_ I, p P) { p.Routes[0].TypeName = "van" },
		"sends a vehicle of type van to customer 3, who does not take": func(in I, _ P) { in.Customers[2].VehicleTypes = []string{"truck"} },
		"a vehicle of type van, but there are only 0":                  func(in I, _ P) { in.Fleet[1].Count = new(0) },
		"carries 10 pallets, but a vehicle of type truck holds 9":      func(in I, _ P) { in.Fleet[0].Capacity = 9 },
		"carries 5 pallets, but a vehicle of type van holds 4":         func(in I, _ P) { in.Fleet[1].Capacity = 4 },
		"a weight of 300, but a vehicle of type truck bears 299":       func(in I, _ P) { in.WeightCapacity -= hair },
		"a weight of 50, but a vehicle of type van bears 49":           func(in I, _ P) { in.Fleet[1].WeightCapacity -= hair },
		"route 1 drives and serves for 12, but":                        func(in I, _ P) { in.Fleet[0].MaxWork -= hair },
		"route 2 drives and serves for 16, but":                        func(in I, _ P) { in.Fleet[1].MaxWork -= hair },
		"route 2 is 30 long, but the range of a vehicle of type van":   func(in I, _ P) { in.Fleet[1].MaxDistance -= hair },
		"route 1 is 9 long, but":                                       func(in I, _ P) { in.Distances, in.Fleet[0].MaxDistance = nil, 9-hair },
		"2 routes have a vehicle of type truck, but there are only 1": func(in I, p P) {
			in.Fleet[0].MaxWork, in.Fleet[0].MaxDistance, p.Routes[1].Type, p.Routes[1].TypeName = 0, 0, 1, ""
		},
		"route 2 has the vehicle type 2: no such type": func(in I, _ P) { in.Fleet, in.Capacity, in.Customers[1].VehicleTypes = nil, 10, nil },
	} {
		in, plan := workedFleet()
		breach(in, plan)
		if _, err := model.Check(in, plan); err == nil || errors.Is(err, model.ErrInput) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want only the breach %q", err, want)
		}
	}
}

func TestValidateNamesPlaceAndCauseInAFleet(t *testing.T) {
	type I = *model.Instance
	for _, c := range []struct {
		field string
		index []int
		cause string
		spoil func(I)
	}{
		{"Capacity", nil, "both a capacity and a fleet", func(in I) { in.Capacity = 10 }},
		{"Fleet.Name", []int{1}, "vehicle type 2 has no name", func(in I) { in.Fleet[1].Name = " " }},
		{"Fleet.Name", []int{1}, "types 1 and 2 are both called truck", func(in I) { in.Fleet[1].Name = "truck" }},
		{"Fleet.Capacity", []int{1}, "capacity of vehicle type van is 0", func(in I) { in.Fleet[1].Capacity = 0 }},
		{"Fleet.Count", []int{0}, "count of vehicle type truck is -1", func(in I) { in.Fleet[0].Count = new(-1) }},
		{"Fleet.Count", []int{0}, "from 0 to 1000000000", func(in I) { in.Fleet[0].Count = new(math.MaxInt) }},
		{"Fleet.FixedCost", []int{0}, "cannot be negative", func(in I) { in.Fleet[0].FixedCost = -1 }},
		{"Fleet.TravelFactor", []int{1}, "is NaN", func(in I) { in.Fleet[1].TravelFactor = new(math.NaN()) }},
		{"Fleet.WeightCapacity", []int{1}, "cannot be negative", func(in I) { in.Fleet[1].WeightCapacity = -1 }},
		{"Fleet.MaxWork", []int{1}, "must be a finite number", func(in I) { in.Fleet[1].MaxWork = math.Inf(1) }},
		{"Fleet.MaxDistance", []int{1}, "the range of vehicle type van is -1", func(in I) { in.Fleet[1].MaxDistance = -1 }},
		{"Fleet.Emissions.Full", []int{1}, "less than the 0.25 of an empty one", func(in I) { in.Fleet[1].Emissions.Full = 0 }},
		{"Settings.CO2Cost", nil, "the CO₂ cost is -1", func(in I) { in.Settings.CO2Cost = -1 }},
		{"Settings.CO2Cost", nil, "vehicle type truck has no CO₂ factors", func(in I) { in.Emissions = nil }},
		{"Settings.CO2Cost", nil, "there are no CO₂ factors", func(in I) { in.Emissions, in.Fleet, in.Capacity, in.Customers[1].VehicleTypes = nil, nil, 10, nil }},
		{"Customers.VehicleTypes", []int{1}, `"lorry", but the fleet has only truck, van`, func(in I) { in.Customers[1].VehicleTypes = []string{"truck", "lorry"} }},
		{"Customers.VehicleTypes", []int{1}, "but there is no fleet", func(in I) { in.Fleet, in.Capacity = nil, 10 }},
		{"Customers.VehicleTypes", []int{1}, "lists 101 vehicle types", func(in I) { in.Customers[1].VehicleTypes = slices.Repeat([]string{"truck"}, 101) }},
		{"Customers.Pallets", []int{1}, "6 pallets, more than any vehicle type that may serve it holds, which is 5", func(in I) { in.Customers[1].VehicleTypes = []string{"van"} }},
		{"Customers.Weight", []int{0}, "bears, which is 50", func(in I) { in.Customers[0].VehicleTypes = []string{"van"} }},
		// One type holds the pallets and the other bears the weight, but none does both.
		{"Customers.Weight", []int{1}, "bears, which is 150", func(in I) {
			in.Customers[1].VehicleTypes, in.Fleet[0].WeightCapacity, in.Fleet[1].WeightCapacity = nil, 150, 999
		}},
	} {
		in, _ := workedFleet()
		c.spoil(in)
		faults, _ := errors.AsType[model.Faults](in.Validate())
		if len(faults) != 1 || faults[0].Field != c.field || !slices.Equal(faults[0].Index, c.index) || !strings.Contains(faults[0].Cause, c.cause) {
			t.Errorf("got %#v, want %q at %s%v", faults, c.cause, c.field, c.index)
		}
	}
}

func TestTheFootprintOfAFleet(t *testing.T) {
	in, plan := workedFleet()
	for _, c := range []struct {
		routes []model.Route
		want   model.Footprint
		room   int
	}{
		{plan.Routes, model.Footprint{Distance: 48, CO2: new(truckCO2 + vanCO2)}, 15},
		{plan.Routes[1:], model.Footprint{Distance: 30, CO2: new(vanCO2)}, 5},
	} {
		if diff := cmp.Diff(c.want, model.FootprintOf(in, c.routes...), nearly); diff != "" || model.Room(in, c.routes...) != c.room {
			t.Errorf("a room of %d; %s", model.Room(in, c.routes...), diff)
		}
	}
	in.Emissions = nil
	if got := model.FootprintOf(in, plan.Routes[1]); got.CO2 != nil {
		t.Errorf("one type has no factors, but there are %v kg", *got.CO2)
	}
}

func TestTypesAsTheEnginesSeeThem(t *testing.T) {
	in, _ := workedFleet()
	p := testkit.Compile(t, in)
	truck, van := p.Types[0], p.Types[1]
	got := []float64{van.Cost[0][3], van.Cost[3][0], van.PalletCost, truck.Cost[0][1], truck.PalletCost, truck.WeightCapacity, p.Cost[0][1], p.PalletCost, p.MaxWork}
	want := []float64{43 + 3.5*7 + 2.5*14, 3.5*8 + 2.5*16, 0.5, 103 + 7*2 + 10*4, 1, 300, 43 + 3.5*2 + 2.5*4, 0.5, 16}
	if diff := cmp.Diff(want, got, nearly); diff != "" {
		t.Error(diff)
	}
	if truck.Count != 1 || van.Count != p.N || van.Serves[2] || !truck.Serves[2] || !p.Serves[2] || p.Capacity != 10 {
		t.Errorf("the types are %+v, and their relaxation %+v", p.Types, p.Type)
	}
}

// everyRoom tries every number of each type.
func everyRoom(fleet []model.VehicleType, vehicles, room int, found map[int]bool) {
	found[room] = true
	for n := 0; len(fleet) > 0 && n <= vehicles && (fleet[0].Count == nil || n <= *fleet[0].Count); n++ {
		everyRoom(fleet[1:], vehicles-n, room+n*fleet[0].Capacity, found)
	}
}

func fleetFor(customers int, fleet ...model.VehicleType) *model.Instance {
	return &model.Instance{
		RoutingOnly: true, InboundDocks: 1, OutboundDocks: 1, Place: &model.Place{}, Fleet: fleet,
		Customers: slices.Repeat([]model.Customer{{Place: &model.Place{}}}, customers),
	}
}

func TestRoomsAreThoseOfEveryFleet(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := fleetFor(1+random.IntN(12), model.VehicleType{Name: "a", Capacity: 31, Count: new(1 + random.IntN(3))})
		for _, name := range []string{"b", "c", "d"}[:1+random.IntN(3)] {
			kind := model.VehicleType{Name: name, Capacity: 1 + random.IntN(30)}
			if random.IntN(3) > 0 {
				kind.Count = new(random.IntN(14))
			}
			in.Fleet = append(in.Fleet, kind)
		}
		p, found := testkit.Compile(t, in), map[int]bool{}
		everyRoom(in.Fleet, p.N, 0, found)
		if diff := cmp.Diff(slices.Sorted(maps.Keys(found)), p.Rooms); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
		for k, room := range p.Rooms {
			if p.SizeOf(room) != k || p.SizeOf(room-1) != k-1 {
				t.Fatalf("seed %d: a room of %d has the size %d, not %d", seed, room, p.SizeOf(room), k)
			}
		}
	}
}

func TestWithOneCapacityASizeCountsVehicles(t *testing.T) {
	p := testkit.Compile(t, fleetFor(3, model.VehicleType{Name: "a", Capacity: 7, Count: new(1)}, model.VehicleType{Name: "b", Capacity: 7, Count: new(1)}))
	if !slices.Equal(p.Rooms, []int{0, 7, 14, 21}) || p.MaxSize() != 3 || p.SizeOf(99) != 3 {
		t.Errorf("the rooms are %v", p.Rooms)
	}
}

func TestACloneSharesNoFleet(t *testing.T) {
	in, _ := workedFleet()
	clone := in.Clone()
	if diff := cmp.Diff(in, clone); diff != "" {
		t.Fatal(diff)
	}
	*clone.Fleet[0].Count, *clone.Fleet[1].TravelFactor, clone.Fleet[1].Emissions.Full = 9, 9, 9
	clone.Fleet[0].Name, clone.Customers[1].VehicleTypes[0] = "other", "other"
	if want, _ := workedFleet(); !cmp.Equal(want, in) {
		t.Error(cmp.Diff(want, in))
	}
}

// A copy with a fleet must not pass for one of the paper's instances.
func TestAFleetChangesTheFingerprint(t *testing.T) {
	alike, _ := worked()
	typed := alike.Clone()
	typed.Capacity, typed.Fleet = 0, []model.VehicleType{{Name: "truck", Capacity: alike.Capacity}}
	if model.Fingerprint(alike) == model.Fingerprint(typed) || model.FingerprintWithoutSettings(alike) == model.FingerprintWithoutSettings(typed) {
		t.Error("a fleet of one type has the fingerprint of vehicles that are alike")
	}
	priced, _ := workedFleet()
	free := priced.Clone()
	free.Settings.CO2Cost = 0
	if model.Fingerprint(priced) == model.Fingerprint(free) || model.FingerprintWithoutSettings(priced) != model.FingerprintWithoutSettings(free) {
		t.Error("the price on CO₂ does not count as a setting")
	}
}
