package vrsp_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var milpFormulations = []string{"published", "tight"}

func requireHiGHS(t testing.TB) {
	t.Helper()
	if _, err := highs.Load(); err != nil {
		testkit.Missing(t, "%v", err)
	}
}

// byMILP returns the options for a formulation, with time to spare.
func byMILP(formulation string, more ...vrsp.Option) []vrsp.Option {
	return append([]vrsp.Option{vrsp.Engine("milp"), vrsp.Formulation(formulation), vrsp.TimeLimit(10 * time.Minute)}, more...)
}

func frontBy(t testing.TB, in *vrsp.Instance, options ...vrsp.Option) *vrsp.Front {
	t.Helper()
	front, err := vrsp.Frontier(t.Context(), in, options...)
	if err != nil {
		t.Fatal(err)
	}
	return front
}

func samePointAs(got, want vrsp.Point) bool {
	return got.Status == want.Status && got.Vehicles == want.Vehicles && math.Abs(got.Cost-want.Cost) <= 1e-6*want.Cost
}

func requireFrontLike(t testing.TB, got, want *vrsp.Front) {
	t.Helper()
	if got.Status != want.Status || !slices.EqualFunc(got.Points, want.Points, samePointAs) {
		t.Errorf("%s, %s: got %s, want %s", got.Instance.Name, got.Solver.Formulation, frontInBrief(got), frontInBrief(want))
	}
}

func frontInBrief(f *vrsp.Front) string {
	text := string(f.Status)
	for _, p := range f.Points {
		text += fmt.Sprintf(" %d:%v", p.Vehicles, p.Cost)
	}
	return text
}

func TestPublishedTightAndExactAgree(t *testing.T) {
	requireHiGHS(t)
	for seed := range uint64(8) {
		in := testkit.Random(seed+20, testkit.Shape{Customers: 3 + int(seed%4), MaxLoads: 2})
		want := frontBy(t, in, vrsp.Engine("exact"))
		if want.Status != vrsp.Optimal && want.Status != vrsp.Infeasible {
			t.Fatalf("%s: the exact engine's front is %s", in.Name, want.Status)
		}
		for _, formulation := range milpFormulations {
			requireFrontLike(t, frontBy(t, in, byMILP(formulation)...), want)
		}
	}
}

// smallTradeOff returns a small instance whose front has several points.
func smallTradeOff(t *testing.T) (*vrsp.Instance, *vrsp.Front) {
	t.Helper()
	for seed := uint64(1); ; seed++ {
		in, err := generate.Instance(generate.Recipe{Seed: seed, Customers: 4, Loads: 2, MaxPallets: 8, InboundDocks: 2, OutboundDocks: 2})
		if err != nil {
			t.Fatal(err)
		}
		if front := frontBy(t, in, vrsp.Engine("exact")); len(front.Points) > 1 {
			return in, front
		}
	}
}

func TestDirectSolvesAgreeWithTheLookUp(t *testing.T) {
	requireHiGHS(t)
	in, front := smallTradeOff(t)
	rise := front.Fullest().Cost/front.Cheapest().Cost - 1
	fleets := map[int]bool{}
	for name, objective := range map[string][]vrsp.Option{
		"least cost":         nil,
		"alpha 0.5":          {vrsp.Weighted(0.5)},
		"alpha 1, eta 0":     {vrsp.Weighted(1), vrsp.Eta(0)},
		"a small eta":        {vrsp.Weighted(0.25), vrsp.Eta(1e-3)},
		"a huge eta":         {vrsp.Weighted(0.5), vrsp.Eta(1e50)},
		"epsilon 0":          {vrsp.Epsilon(0)},
		"a huge epsilon":     {vrsp.Epsilon(1e50)},
		"just enough budget": {vrsp.Epsilon(rise)},
		"just too little":    {vrsp.Epsilon(rise - 1e-5)},
		"the smallest fleet": {vrsp.AtMost(front.FleetBound)},
	} {
		want, err := front.Choose(objective...)
		if err != nil {
			t.Fatal(err)
		}
		fleets[want.Vehicles] = true
		for _, formulation := range milpFormulations {
			got, err := vrsp.Solve(t.Context(), in, byMILP(formulation, objective...)...)
			if err != nil {
				t.Fatalf("%s, %s: %v", name, formulation, err)
			}
			if !samePointAs(got.Point, want.Point) || got.Eta != want.Eta {
				t.Errorf("%s, %s: got %d vehicles at %v, %s; want %d at %v, %s",
					name, formulation, got.Vehicles, got.Cost, got.Status, want.Vehicles, want.Cost, want.Status)
			}
		}
	}
	if len(fleets) < 2 {
		t.Error("every objective chose the same fleet")
	}
}

func TestMILPOutOfTimeClaimsNoProof(t *testing.T) {
	requireHiGHS(t)
	in, err := generate.Instance(generate.Recipe{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	front := frontBy(t, in, vrsp.Engine("exact"))
	for _, formulation := range milpFormulations {
		s, err := vrsp.Solve(t.Context(), in, byMILP(formulation, vrsp.Weighted(0.5), vrsp.TimeLimit(300*time.Millisecond))...)
		if err != nil {
			t.Fatal(err)
		}
		if s.Status == vrsp.Optimal || s.Status == vrsp.Infeasible || (s.Plan != nil && s.Bound > front.Bound(s.Vehicles)*(1+1e-6)) {
			t.Errorf("%s: %s, with a bound of %v for %d vehicles; the front is %s", formulation, s.Status, s.Bound, s.Vehicles, frontInBrief(front))
		}
	}
}

func TestMILPEngineWithoutHiGHSSaysHowToGetIt(t *testing.T) {
	t.Setenv("VRSP_HIGHS", t.TempDir())
	_, err := vrsp.Solve(t.Context(), testkit.Random(1, testkit.Shape{Customers: 3}), vrsp.Engine("milp"))
	if err == nil || errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), "pip install highsbox") {
		t.Errorf("got %v", err)
	}
}
