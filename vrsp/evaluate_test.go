package vrsp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

func routesOf(vehicles ...[]int) (routes vrsp.Routes) {
	for _, customers := range vehicles {
		routes.Vehicles = append(routes.Vehicles, vrsp.Itinerary{Type: 1, Customers: customers})
	}
	return routes
}

func TestGivenRoutesCostWhatCPSATProved(t *testing.T) {
	for _, c := range cases.Routes(t) {
		s := must(vrsp.Evaluate(t.Context(), c.Instance, c.Routes))(t)
		if c.Cost == nil {
			if s.Status != vrsp.Infeasible || len(s.Violations) == 0 || s.Plan != nil {
				t.Errorf("%s must be refused with a reason: %v", c.Instance.Name, s)
			}
			continue
		}
		if s.Status != vrsp.Optimal || math.Abs(s.Cost-*c.Cost) > 1e-6*max(1, *c.Cost) || s.Gap() > 1e-6 {
			t.Errorf("%s must cost %v: %v", c.Instance.Name, *c.Cost, s)
			continue
		}
		for _, kept := range s.Routes().Vehicles {
			i := slices.IndexFunc(c.Routes.Vehicles, func(v vrsp.Itinerary) bool {
				return slices.Equal(v.Customers, kept.Customers) && v.Type == max(1, kept.Type)
			})
			if kept.Name != fmt.Sprint(i+1) {
				t.Errorf("%s: the route %+v is not the given one", c.Instance.Name, kept)
			}
		}
	}
}

func TestRoutesThatJustKeepEveryRuleAreNotRefused(t *testing.T) {
	testkit.Long(t)
	for seed := range uint64(120) {
		in := testkit.Harsh(seed, testkit.Shape{Customers: 4, Split: seed%3 == 0, Rules: testkit.FleetRulesFor(seed)})
		best := must(vrsp.Solve(t.Context(), in, vrsp.Engine("exact"), vrsp.Threads(1)))(t)
		if best.Plan == nil {
			continue
		}
		tight := testkit.Tighten(in, best.Plan, seed)
		cost := must(vrsp.Check(tight, best.Plan))(t).Total()
		if s := must(vrsp.Evaluate(t.Context(), tight, best.Routes(), vrsp.Threads(1)))(t); s.Status != vrsp.Optimal || s.Cost > cost*(1+1e-6)+1e-9 {
			t.Errorf("seed %d: the routes of a plan that costs %v: %v", seed, cost, s)
		}
	}
}

func TestEveryViolationIsNamedWithItsSize(t *testing.T) {
	for _, c := range []struct {
		edit   func(*vrsp.Instance)
		routes vrsp.Routes
		want   string
	}{
		{ // Together they are ready at 28 and leave at 38, reach Birch at 73, and are back at 93.
			func(in *vrsp.Instance) {
				in.Capacity, in.Customers[0].Weight, in.Customers[1].Weight, in.Customers[1].VehicleTypes = 0, 300, 450, []string{"truck"}
				in.Fleet = []vrsp.VehicleType{{Name: "van", Capacity: 7, WeightCapacity: 700, MaxWork: 51, MaxDistance: 40}, {Name: "truck", Capacity: 10}}
			},
			routesOf([]int{1, 2}), "capacity 1 0 3, weight 1 0 50, work 1 0 4, range 1 0 5, vehicle type 1 2 0, hard window 1 2 13, horizon 1 0 3",
		},
		{
			func(in *vrsp.Instance) {
				in.Capacity, in.Fleet = 0, []vrsp.VehicleType{{Name: "van", Capacity: 10, Count: new(1)}}
			},
			routesOf([]int{1}, []int{2}), "count  0 1",
		},
		{ // Each could be on time alone. With A first Birch is 4 late, and with B first Alder would be far later.
			func(in *vrsp.Instance) { in.Customers[0].Hard, in.Customers[1].Latest = true, 50 },
			routesOf([]int{1}, []int{2}), "hard window 2 2 4",
		},
	} {
		in := twoStores()
		c.edit(in)
		s := must(vrsp.Evaluate(t.Context(), in, c.routes))(t)
		var got []string
		for _, v := range s.Violations {
			got = append(got, fmt.Sprintf("%s %s %d %g", v.Rule, v.Vehicle, v.Customer, v.Excess))
			if !strings.Contains(s.Reason, v.Reason) || !strings.Contains(s.String(), "\n"+v.Reason+"\n") {
				t.Errorf("%q is not shown in %v", v.Reason, s)
			}
		}
		if s.Status != vrsp.Infeasible || strings.Join(got, ", ") != c.want {
			t.Errorf("got %s with %q, want %q", s.Status, got, c.want)
		}
	}
}

func TestRoutesThatDoNotServeEachCustomerOnceAreAnError(t *testing.T) {
	for want, routes := range map[string]vrsp.Routes{
		"no vehicle has the customer Birch":                    routesOf([]int{1}),
		"vehicle 2 has the customer Alder, whom vehicle 1":     routesOf([]int{1, 2}, []int{1}),
		"vehicle 1 has the customer 3: it must be from 1 to 2": routesOf([]int{1, 2, 3}),
		"vehicle big has the type 2":                           {Vehicles: []vrsp.Itinerary{{Name: "big", Type: 2, Customers: []int{1, 2}}}},
	} {
		if _, err := vrsp.Evaluate(t.Context(), twoStores(), routes); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestAnEvaluationNeverClaimsToBeTheBestPlan(t *testing.T) {
	in := twoStores()
	in.Customers[1].Latest, in.Settings.Horizon = 100, 200
	s, best := must(vrsp.Evaluate(t.Context(), in, routesOf([]int{1, 2})))(t), must(vrsp.Solve(t.Context(), in))(t)
	// It leaves at 43, and is 13 late at Alder.
	if s.Status != vrsp.Optimal || s.Cost != 45+13+2*43 || math.Abs(s.Against(&best.Point).CostRise-12.5) > 1e-9 {
		t.Errorf("got %v\nbeside %v", s, best)
	}
	for _, shown := range []string{s.Point.String(), s.RouteFrame().Note("status"), vrsp.Runs{s}.Frame().Note("status")} {
		if !strings.Contains(shown, "optimal for the given routes") {
			t.Errorf("the proof is not confined to the routes in %q", shown)
		}
	}
}

func TestASolveBeginsFromWhatItIsGiven(t *testing.T) {
	in := cases.Day(t, "fleet-12")
	brief := []vrsp.Option{vrsp.Engine("search"), vrsp.Iterations(1), vrsp.Threads(1)}
	known := must(vrsp.Solve(t.Context(), in, vrsp.Engine("search"), vrsp.Iterations(3000), vrsp.Threads(1)))(t)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if s := must(vrsp.Solve(ended, in, append(brief, vrsp.StartFrom(known.Point))...))(t); s.Plan == nil || s.Cost > known.Cost*(1+1e-9) {
		t.Errorf("with no time, from a plan that costs %v: %v", known.Cost, s)
	}
	if s := must(vrsp.Solve(t.Context(), in, append(brief, vrsp.StartFromRoutes(known.Routes()))...))(t); s.Plan == nil || s.Cost > known.Cost*(1+1e-6) {
		t.Errorf("from the routes of a plan that costs %v: %v", known.Cost, s)
	}
	if s := must(vrsp.Solve(t.Context(), twoStores(), vrsp.StartFrom(known.Point)))(t); s.Status != vrsp.Optimal || !strings.Contains(strings.Join(s.Warnings, ""), "the start is not used") {
		t.Errorf("from the plan of another day: %v", s)
	}
}
