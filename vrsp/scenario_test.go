package vrsp_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/crossdock/crossdock/vrsp"
)

// tabledDay has its own tables of everything, and a window without an end.
func tabledDay() *vrsp.Instance {
	return &vrsp.Instance{
		Name: "Lisbon-B", InboundDocks: 2, OutboundDocks: 2, Capacity: 10, LoadingTime: 1, Changeover: 2, Settings: vrsp.DefaultSettings(),
		Products: []vrsp.Product{{Volume: 1}},
		Loads:    []vrsp.Load{{Unloading: 10, Units: []float64{20}}, {Unloading: 4, Units: []float64{10}}},
		Customers: []vrsp.Customer{
			{Name: "Ana", Pallets: 9, Units: []float64{18}, Weight: 90, Service: 18, Earliest: 10, Latest: 50},
			{Pallets: 5, Units: []float64{10}, Weight: 20, Service: 5, Earliest: 80, Latest: 90},
			{Name: "Rui", Pallets: 1, Units: []float64{2}, Weight: 10, Service: 3, Earliest: 30, Latest: math.Inf(1)},
		},
		TravelTimes:   [][]float64{{0, 10, 20, 30}, {11, 99, 12, 13}, {21, 22, 99, 23}, {31, 32, 33, 99}},
		TransferTimes: [][][]float64{{{0.1, 0.2}, {0.3, 0.4}}},
	}
}

// splitAna is tabledDay's first order in two deliveries, by hand.
func splitAna(in *vrsp.Instance) {
	first, second := in.Customers[0], in.Customers[0]
	first.Name, first.Pallets, first.Units, first.Weight, first.Service = "Ana (1 of 2)", 5, []float64{10}, 50, 10
	second.Name, second.Pallets, second.Units, second.Weight, second.Service = "Ana (2 of 2)", 4, []float64{8}, 40, 8
	in.Customers = []vrsp.Customer{first, in.Customers[1], in.Customers[2], second}
	in.TravelTimes = [][]float64{{0, 10, 20, 30, 10}, {11, 99, 12, 13, 0}, {21, 22, 99, 23, 22}, {31, 32, 33, 99, 32}, {11, 0, 12, 13, 99}}
}

func TestEachScenarioEqualsTheInstanceEditedByHand(t *testing.T) {
	type I = *vrsp.Instance
	truck, van := vrsp.VehicleType{Name: "truck", Capacity: 10, FixedCost: 9}, vrsp.VehicleType{Name: "van", Capacity: 6}
	withFleet := func(types ...vrsp.VehicleType) func(I) { return func(in I) { in.Capacity, in.Fleet = 0, types } }
	demand := func(in I, pallets [3]int, service [3]float64, factor float64) {
		for i := range pallets {
			c := &in.Customers[i]
			c.Pallets, c.Service, c.Weight, c.Units[0] = pallets[i], service[i], factor*c.Weight, factor*c.Units[0]
		}
		in.Loads = []vrsp.Load{{Unloading: 10 * factor, Units: []float64{20 * factor}}, {Unloading: 4 * factor, Units: []float64{10 * factor}}}
	}
	for _, c := range []struct {
		name           string
		options        []vrsp.Option
		before, byHand func(I)
	}{
		{"inbound docks 3", []vrsp.Option{vrsp.InboundDocks(3)}, nil, func(in I) {
			in.InboundDocks, in.TransferTimes[0] = 3, [][]float64{{0.1, 0.2}, {0.3, 0.4}, {0.3, 0.4}}
		}},
		{"inbound docks 1, outbound docks 3", []vrsp.Option{vrsp.OutboundDocks(3), vrsp.InboundDocks(1)}, nil, func(in I) {
			in.InboundDocks, in.OutboundDocks, in.TransferTimes[0] = 1, 3, [][]float64{{0.1, 0.2, 0.2}}
		}},
		{"outbound docks 1", []vrsp.Option{vrsp.OutboundDocks(1)}, func(in I) { in.TransferTimes = nil }, func(in I) { in.OutboundDocks = 1 }},
		{"capacity 15", []vrsp.Option{vrsp.Capacity(3), vrsp.Capacity(15)}, nil, func(in I) { in.Capacity = 15 }},
		{"capacity 7", []vrsp.Option{vrsp.Capacity(7)}, nil, func(in I) { in.Capacity = 7; splitAna(in) }},
		{"capacity 8", []vrsp.Option{vrsp.Capacity(8)}, withFleet(truck), func(in I) { in.Fleet[0].Capacity = 8; splitAna(in) }},
		{"demand factor 1.1", []vrsp.Option{vrsp.DemandFactor(1.1)}, nil, func(in I) { demand(in, [3]int{10, 6, 1}, [3]float64{20, 6, 3}, 1.1) }},
		{"demand factor 0.3", []vrsp.Option{vrsp.DemandFactor(0.3)}, nil, func(in I) { demand(in, [3]int{3, 2, 1}, [3]float64{6, 2, 3}, 0.3) }},
		// The order is split after it has shrunk, and so not at all.
		{"capacity 5, demand factor 0.5", []vrsp.Option{vrsp.Capacity(5), vrsp.DemandFactor(0.5)}, nil, func(in I) {
			in.Capacity = 5
			demand(in, [3]int{5, 3, 1}, [3]float64{10, 3, 3}, 0.5)
		}},
		{"window factor 2", []vrsp.Option{vrsp.WindowFactor(2)}, nil, func(in I) {
			in.Customers[0].Earliest, in.Customers[0].Latest, in.Customers[1].Earliest, in.Customers[1].Latest = 0, 70, 75, 95
		}},
		{"window factor 0", []vrsp.Option{vrsp.WindowFactor(0)}, nil, func(in I) {
			in.Customers[0].Earliest, in.Customers[0].Latest, in.Customers[1].Earliest, in.Customers[1].Latest = 30, 30, 85, 85
		}},
		{"fleet two", []vrsp.Option{vrsp.Fleet("two", truck, van)}, nil, withFleet(truck, van)},
		{"fleet vans", []vrsp.Option{vrsp.Fleet("vans", van)},
			func(in I) { withFleet(truck, van)(in); in.Customers[2].VehicleTypes = []string{"truck", "van"} },
			func(in I) { withFleet(van)(in); in.Customers[2].VehicleTypes = []string{"van"}; splitAna(in) }},
		{"town", []vrsp.Option{vrsp.Scenario("town", func(in I) { in.Customers[0].VehicleTypes = []string{"van"} })}, withFleet(truck, van),
			func(in I) { in.Customers[0].VehicleTypes = []string{"van"}; splitAna(in) }},
		{"no trucks", []vrsp.Option{vrsp.Scenario("no trucks", func(in I) { in.Fleet[0].Count = new(0) })}, withFleet(truck, van),
			func(in I) { in.Fleet[0].Count = new(0); splitAna(in) }},
		{"bridge", []vrsp.Option{vrsp.Scenario("bridge", func(in I) { in.Name, in.WeightCapacity = "other", 50 })}, nil,
			func(in I) { in.WeightCapacity = 50; splitAna(in) }},
		{"roads, capacity 7", []vrsp.Option{vrsp.Capacity(7), vrsp.Scenario("roads", func(in I) { in.Distances, in.TravelCosts = in.TravelTimes, in.TravelTimes })}, nil,
			func(in I) {
				in.Capacity = 7
				splitAna(in)
				in.Distances, in.TravelCosts = in.TravelTimes, in.TravelTimes
			}},
	} {
		t.Run(c.name, func(t *testing.T) {
			given := tabledDay()
			if c.before != nil {
				c.before(given)
			}
			edited, untouched := given.Clone(), given.Clone()
			c.byHand(edited)
			got, want := frontBy(t, given, c.options...), frontBy(t, edited)
			if diff := cmp.Diff(want.Instance, got.Instance, cmpopts.EquateApprox(1e-12, 0), cmpopts.IgnoreFields(vrsp.Instance{}, "Scenario")); diff != "" {
				t.Error(diff)
			}
			if got.Instance.Scenario.Name != c.name || got.Status != vrsp.Optimal {
				t.Errorf("the scenario is %q, and its front %s", got.Instance.Scenario.Name, got.Status)
			}
			requireFrontLike(t, got, want)
			must(vrsp.Check(given, got.Cheapest().Plan, c.options...))(t)
			if diff := cmp.Diff(untouched, given); diff != "" {
				t.Errorf("the given instance has changed: %s", diff)
			}
		})
	}
}

func TestBadScenariosAreRefused(t *testing.T) {
	mixed := tabledDay()
	mixed.Capacity, mixed.Fleet = 0, []vrsp.VehicleType{{Name: "truck", Capacity: 10}, {Name: "van", Capacity: 6}}
	mixed.Customers[2].VehicleTypes = []string{"van"}
	for want, option := range map[string]vrsp.Option{
		"inbound docks is 0":                  vrsp.InboundDocks(0),
		"outbound docks is 201":               vrsp.OutboundDocks(201),
		"the capacity is -1":                  vrsp.Capacity(-1),
		"differ in capacity":                  vrsp.Capacity(8),
		"the demand factor is 0":              vrsp.DemandFactor(0),
		"at most 2000 in all":                 vrsp.DemandFactor(1e5),
		"the window factor is NaN":            vrsp.WindowFactor(math.NaN()),
		"has no vehicle type":                 vrsp.Fleet("none"),
		"a fleet needs a name":                vrsp.Fleet("", vrsp.VehicleType{Name: "van", Capacity: 9}),
		`Rui takes the vehicle type "van"`:    vrsp.Fleet("big", vrsp.VehicleType{Name: "big", Capacity: 20}),
		`another than "base"`:                 vrsp.Scenario(vrsp.Base, func(*vrsp.Instance) {}),
		"is nil":                              vrsp.Scenario("nothing", nil),
		`scenario "torn": the table of trave`: vrsp.Scenario("torn", func(in *vrsp.Instance) { in.TravelTimes = in.TravelTimes[:1] }),
	} {
		if _, err := vrsp.Frontier(t.Context(), mixed, option); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input that says %q", err, want)
		}
	}
	if _, err := vrsp.WhatIf(t.Context(), vrsp.Set{mixed}, []vrsp.Option{vrsp.LatenessCost(2)}); !errors.Is(err, vrsp.ErrInput) {
		t.Errorf("a setting was taken for a scenario: %v", err)
	}
}

func TestAResultStatesItsScenario(t *testing.T) {
	set := must(vrsp.Paper())(t).Match("*01-B")
	fronts := must(vrsp.WhatIf(t.Context(), set, []vrsp.Option{vrsp.Capacity(8), vrsp.Capacity(16)}))(t)
	expectRows(t, fronts.Frame().GroupBy("scenario", "group", "capacity", "demand_factor").Count().Drop("count"), "base B 16 1; capacity 8 B 8 1; capacity 16 B 16 1")
	for _, f := range fronts[1:] {
		if text := jsonOf(t, f); f.Instance.Source != "" || strings.Contains(text, set[0].Source) {
			t.Errorf("%s is called %s", f.Instance.Scenario.Name, set[0].Source)
		}
	}
	expectWords(t, jsonOf(t, fronts[1]), `"group":"B"`, `"scenario":{"name":"capacity 8","capacity":8,"split":{`, "are split into deliveries at the same place: customer")
	runs := must(fronts.Sweep(vrsp.Weighted(0.5)))(t)
	expectRows(t, runs.Summary().Select("scenario", "runs"), "base 1; capacity 8 1; capacity 16 1")
	expectWords(t, runs.Frame().Note("source"), "edited")
	if warnings := runs.Frame().Warnings(); warnings != nil {
		t.Error(warnings)
	}
	_, calibrateErr := fronts.Calibrate(vrsp.EtaTarget{Rise: 2})
	_, priceErr := fronts.FitPrice(5, 5, 5)
	for _, err := range []error{calibrateErr, priceErr, fronts.BesidePaper().Err()} {
		if err == nil || !strings.Contains(err.Error(), "not pooled") {
			t.Errorf("got %v", err)
		}
	}
	must(fronts.Under("capacity 8").Calibrate(vrsp.EtaTarget{Rise: 2}))(t)
}

func TestAScenarioOfAScenarioRecordsBoth(t *testing.T) {
	first := frontBy(t, tabledDay(), vrsp.DemandFactor(0.5))
	if again := frontBy(t, first.Instance, vrsp.LatenessCost(2)).Instance; again.Scenario.Name != "demand factor 0.5" || again.Pallets() != first.Instance.Pallets() {
		t.Errorf("solved again, it is %v under %v", again, again.Scenario)
	}
	both := frontBy(t, first.Instance, vrsp.DemandFactor(3)).Instance.Scenario
	if both.Name != "demand factor 0.5, then demand factor 3" || *both.DemandFactor != 1.5 {
		t.Errorf("got %+v", both)
	}
}

func TestAStoreKeepsScenariosApart(t *testing.T) {
	in := tabledDay()
	in.Layout, in.Group = "coast", "winter"
	// The second scenario changes nothing.
	study := vrsp.Study{Store: t.TempDir(), Instances: vrsp.Set{in}, Grid: vrsp.Grid{{nil, vrsp.Capacity(10), vrsp.Capacity(7)}}}
	solved := must(study.Run(t.Context()))(t)
	expectSameJSON(t, solved, must(vrsp.OpenStore(study.Store))(t))
	expectWords(t, jsonOf(t, solved[2]), `"layout":"coast","group":"winter"`)
	if slices.ContainsFunc(studyOutcomes(t, study), func(o vrsp.Outcome) bool { return !o.Skipped }) {
		t.Error("a rerun solved a scenario again")
	}
}

func TestSamplesAndIndicesTakeScenarios(t *testing.T) {
	sample := draw(t, vrsp.Sampling{Ranges: []vrsp.Range{{Setting: "capacity", Low: 9, High: 16}, {Setting: "outbound_docks", Low: 1, High: 2}}, Samples: 16, Sobol: true})
	counts := map[float64]int{}
	for block := range slices.Chunk(sample.Values, 4) {
		counts[block[0][0]]++
	}
	if diff := cmp.Diff(map[float64]int{9: 2, 10: 2, 11: 2, 12: 2, 13: 2, 14: 2, 15: 2, 16: 2}, counts); diff != "" {
		t.Error(diff)
	}
	study := vrsp.Study{Store: t.TempDir(), Instances: vrsp.Set{tabledDay()}, Grid: vrsp.Grid{append(sample.Options(), nil)}}
	must(study.Run(t.Context()))(t)
	runs := must(must(vrsp.OpenStore(study.Store))(t).Sweep(vrsp.Weighted(1)))(t)
	// The least room does not depend on the docks.
	indices := sample.Indices(runs.Frame(), "occupancy")
	if total := indices.Col("total").Float(); indices.Err() != nil || total[0] < 0.5 || total[1] != 0 || indices.Col("used").Min() != 16 {
		t.Errorf("got %v", indices)
	}
	for _, r := range []vrsp.Range{{Setting: "capacity", Low: 1.5, High: 4}, {Setting: "inbound-docks", High: 4}, {Setting: "demand-factor", High: 2}} {
		if _, err := (vrsp.Sampling{Ranges: []vrsp.Range{r}, Samples: 2}).Draw(); !errors.Is(err, vrsp.ErrInput) {
			t.Errorf("%v: got %v", r, err)
		}
	}
}

func TestLayoutAndGroupSurviveFiles(t *testing.T) {
	in := twoShops()
	in.Layout, in.Group = "coast", "winter"
	for name, format := range map[string]string{"day.json": `"format": 3`, "day/settings.csv": "format,3"} {
		dir := t.TempDir()
		path := filepath.Join(dir, strings.TrimSuffix(name, "/settings.csv"))
		if err := vrsp.Write(path, in); err != nil {
			t.Fatal(err)
		}
		expectWords(t, string(must(os.ReadFile(filepath.Join(dir, name)))(t)), format)
		expectRows(t, vrsp.Set{must(vrsp.Read(path))(t)}.Frame().Select("layout", "group"), "coast winter")
	}
}

func TestReadFleet(t *testing.T) {
	read := func(content string) ([]vrsp.VehicleType, error) {
		path := filepath.Join(t.TempDir(), "trucks")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		return vrsp.ReadFleet(path)
	}
	const list = `[{"name": "big", "capacity": 16, "count": 2, "max_work": 480},` + "\n" + `{"name": "van", "capacity": 8, "fixed_cost": 1.5}]`
	want := []vrsp.VehicleType{{Name: "big", Capacity: 16, Count: new(2), MaxWork: 480}, {Name: "van", Capacity: 8, FixedCost: 1.5}}
	for _, content := range []string{
		list, `{"format": 3, "fleet": ` + list + `}`,
		`{"format": 3, "inbound_docks": 1, "outbound_docks": 1, "place": {"x": 0, "y": 0}, "customers": [{"pallets": 1, "place": {"x": 1, "y": 1}}], "fleet": ` + list + `}`,
		"name,capacity,count,fixed cost,max work\nbig,16,2,,480\nvan,8,,1.5,\n",
		"nome;capacidade;quantidade;custo fixo;jornada máxima (h)\nbig;16;2;;8\nvan;8;;1,5;\n",
	} {
		got, err := read(content)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v %s", content, err, diff)
		}
	}
	for content, want := range map[string]string{
		strings.Replace(list, "van", "big", 1): "line 2",
		`[{"name": "big", "capcity": 16}]`:     "capcity",
		`[]`:                                   "no vehicle type",
		`{"name": "big"}`:                      "unknown",
		`[{`:                                   "not valid JSON",
		"":                                     "no header",
		"name,capacity\nbig,0\n":               "row 2",
		"name,capacity,plate\nbig,9,AB\n":      "plate",
	} {
		if _, err := read(content); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want bad input that says %q", content, err, want)
		}
	}
}
