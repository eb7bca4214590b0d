package model_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// worked returns an instance and a plan that were worked out on paper. Product
// 1 comes on both loads. Every constraint but the horizon is tight somewhere.
func worked() (*model.Instance, *model.Plan) {
	in := &model.Instance{
		InboundDocks: 2, OutboundDocks: 2, Capacity: 10, LoadingTime: 1, Changeover: 3,
		Products: []model.Product{{Volume: 0.1}, {Volume: 0.2}},
		Loads:    []model.Load{{Unloading: 10, Units: []float64{6, 0}}, {Unloading: 5, Units: []float64{4, 2}}},
		Customers: []model.Customer{
			{Pallets: 4, Units: []float64{6, 0}, Service: 2, Earliest: 30, Latest: 40},
			{Pallets: 6, Units: []float64{0, 0}, Service: 1, Earliest: 0, Latest: 30},
			{Pallets: 5, Units: []float64{4, 2}, Service: 1, Earliest: 0, Latest: 100},
		},
		TravelTimes: [][]float64{{0, 2, 9, 7}, {9, 0, 3, 9}, {4, 9, 0, 9}, {8, 9, 9, 0}},
		Settings: model.Settings{
			Horizon: 60, OperatingCost: 2, EarlinessCost: 3, LatenessCost: 5, TravelCost: 7,
			TransferRate: 1, DockDistance: model.Absolute,
		},
	}
	plan := &model.Plan{
		Inbound: []model.Unloading{{Load: 1, Dock: 1, End: 10}, {Load: 2, Dock: 1, End: 15}},
		Routes: []model.Route{
			{Dock: 1, Departure: 26, Stops: []model.Stop{{Customer: 1, Arrival: 28}, {Customer: 2, Arrival: 33}},
				Transfers: []model.Transfer{{Load: 1, Product: 1, Units: 6}}},
			{Dock: 1, Departure: 34, Stops: []model.Stop{{Customer: 3, Arrival: 41}},
				Transfers: []model.Transfer{{Load: 2, Product: 1, Units: 4}, {Load: 2, Product: 2, Units: 2}}},
		},
	}
	return in, plan
}

func TestCheckRecomputesCosts(t *testing.T) {
	got, err := model.Check(worked())
	if err != nil {
		t.Fatal(err)
	}
	want := model.Costs{Travel: 7 * (2 + 3 + 4 + 7 + 8), Earliness: 3 * 2, Lateness: 5 * 3, Operating: 2 * 34}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-12, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestCheckRejectsEachBreach(t *testing.T) {
	type (
		I = *model.Instance
		P = *model.Plan
	)
	const hair = 1e-5
	for name, c := range map[string]struct {
		equation string
		breach   func(I, P)
	}{
		"load left out":        {"(1)", func(_ I, p P) { p.Inbound = p.Inbound[:1] }},
		"load twice":           {"(1)", func(_ I, p P) { p.Inbound = append(p.Inbound, p.Inbound[0]) }},
		"no such inbound dock": {"(1)", func(_ I, p P) { p.Inbound[0].Dock = 3 }},
		"end not a number":     {"(1)", func(_ I, p P) { p.Inbound[0].End = math.NaN() }},
		"loads overlap":        {"(2), (4)", func(_ I, p P) { p.Inbound[1].End -= hair }},
		"load inside another":  {"(2), (4)", func(_ I, p P) { p.Inbound[1].End = 7 }},
		"unloaded too fast":    {"(3)", func(_ I, p P) { p.Inbound[0].End -= hair }},
		"no such outbound":     {"(5)", func(_ I, p P) { p.Routes[0].Dock = 0 }},
		"empty vehicle":        {"(5)", func(_ I, p P) { p.Routes = append(p.Routes, model.Route{Dock: 2}) }},
		"no changeover":        {"(6), (8)", func(_ I, p P) { p.Routes[1].Departure -= hair }},
		"load not emptied":     {"(9)", func(_ I, p P) { p.Routes[1].Transfers[0].Load = 1 }},
		"negative units":       {"(9)-(11)", func(_ I, p P) { p.Routes[0].Transfers[0].Units = -1 }},
		"no such product":      {"(9)-(11)", func(_ I, p P) { p.Routes[0].Transfers[0].Product = 3 }},
		"leaves before loaded": {"(12), (15)", func(_ I, p P) { p.Routes[0].Departure -= hair }},
		"farther dock":         {"(12), (15)", func(_ I, p P) { p.Routes[0].Dock = 2 }},
		"own transfer times": {"(12), (15)", func(in I, _ P) {
			in.TransferTimes = [][][]float64{{{1.01, 0}, {0, 0}}, {{0, 0}, {0, 0}}}
		}},
		"first stop too soon": {"(13)", func(_ I, p P) { p.Routes[1].Stops[0].Arrival -= hair }},
		"goods on the wrong vehicle": {"(14)", func(_ I, p P) {
			p.Routes[0].Transfers[0].Units--
			p.Routes[1].Transfers = append(p.Routes[1].Transfers, model.Transfer{Load: 1, Product: 1, Units: 1})
		}},
		"customer left out":  {"(16)-(20)", func(_ I, p P) { p.Routes[0].Stops = p.Routes[0].Stops[:1] }},
		"customer twice":     {"(16)-(20)", func(_ I, p P) { p.Routes[1].Stops[0].Customer = 1 }},
		"no such customer":   {"(16)-(20)", func(_ I, p P) { p.Routes[1].Stops[0].Customer = 4 }},
		"overloaded":         {"(21)", func(in I, _ P) { in.Capacity = 9 }},
		"next stop too soon": {"(22)", func(_ I, p P) { p.Routes[0].Stops[1].Arrival -= hair }},
		"outside a hard window": {"(23)", func(in I, p P) {
			in.RoutingOnly, in.Loads, in.Products, in.LoadingTime, in.Changeover = true, nil, nil, 0, 0
			for i := range in.Customers {
				in.Customers[i].Units = nil
			}
			p.Inbound, p.Routes[0].Transfers, p.Routes[1].Transfers = nil, nil, nil
		}},
		"unloaded before it arrives":      {"(3)", func(in I, _ P) { in.Loads[1].Arrival = 10 + hair }},
		"unloaded before the opening":     {"(3)", func(in I, p P) { in.Loads[0].Arrival, p.Inbound[0].End = -5, 10-hair }},
		"more than a load in surplus has": {"(9)", func(in I, _ P) { in.Loads[0].Units[0], in.Loads[1].Units[0] = 6-hair, 9 }},
		"too heavy":                       {"(21)", func(in I, _ P) { in.WeightCapacity, in.Customers[0].Weight, in.Customers[1].Weight = 3-hair, 1, 2 }},
		"early at a hard window":          {"(23)", func(in I, _ P) { in.Customers[0].Hard = true }},
		"late at a hard window":           {"(23)", func(in I, _ P) { in.Customers[1].Hard = true }},
		"too fast for the speed":          {"(13)", func(in I, _ P) { in.Distances, in.TravelTimes, in.Speed = in.TravelTimes, nil, 60-hair }},
		"back too late":                   {"(24)", func(in I, _ P) { in.Settings.Horizon = 50 - hair }},
	} {
		t.Run(name, func(t *testing.T) {
			in, plan := worked()
			c.breach(in, plan)
			_, err := model.Check(in, plan)
			if err == nil || errors.Is(err, model.ErrInput) || !strings.HasPrefix(err.Error(), c.equation+": ") {
				t.Errorf("got %v, want a breach of %s", err, c.equation)
			}
		})
	}
}

func TestCheckIgnoresTransfersOfNothing(t *testing.T) {
	in, plan := worked()
	plan.Inbound[1].End = 21 // after the first vehicle starts loading
	plan.Routes[0].Transfers = append(plan.Routes[0].Transfers, model.Transfer{Load: 2, Product: 1})
	if _, err := model.Check(in, plan); err != nil {
		t.Error(err)
	}
}
