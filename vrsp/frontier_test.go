package vrsp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// must fails the test on an error: must(f())(t).
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

var noHorizon = vrsp.Horizon(math.Inf(1))

func TestFrontsEqualTheReference(t *testing.T) {
	testkit.Long(t)
	for family, horizon := range map[string]vrsp.Option{"paper": nil, "c15": noHorizon} {
		var set vrsp.Set
		var want [][]testkit.Row
		for file, rows := range testkit.Reference(t, family) {
			set = append(set, must(vrsp.Read(testkit.Data(t, "bernardes", family, file+".txt")))(t))
			want = append(want, rows)
		}
		for i, front := range must(vrsp.Frontiers(t.Context(), set, horizon, vrsp.TimeLimit(10*time.Minute)))(t) {
			if front.Status != vrsp.Optimal || len(front.Points) != len(want[i]) {
				t.Errorf("%s is %s with %d points, want optimal with %d", set[i].Name, front.Status, len(front.Points), len(want[i]))
				continue
			}
			for j, p := range front.Points {
				if p.Vehicles != want[i][j].Vehicles || math.Abs(p.Cost-want[i][j].Cost) > 5.1e-5 || p.Bound != p.Cost {
					t.Errorf("%s: %d vehicles at %v with bound %v, want %v", set[i].Name, p.Vehicles, p.Cost, p.Bound, want[i][j])
				}
			}
		}
	}
}

func TestLeastCostsEqualGurobis(t *testing.T) {
	testkit.Long(t)
	for file, want := range map[string]float64{"06_C15_I1_OD3_P10_S5_20_R101": 959.786, "10_C15_I1_OD3_P10_S5_100_R101": 677.412} {
		in := must(vrsp.Read(filepath.Join(testkit.Data(t, "bernardes", "c15"), file+".txt")))(t)
		front := must(vrsp.Frontier(t.Context(), in, noHorizon, vrsp.TransferRate(0.4), vrsp.TransferDistance(vrsp.Signed), vrsp.TimeLimit(10*time.Minute)))(t)
		if front.Status != vrsp.Optimal || math.Abs(front.Cheapest().Cost-want) > 5e-4 {
			t.Errorf("%s is %s at %v, want optimal at %v", file, front.Status, front.Cheapest().Cost, want)
		}
	}
}

func TestProvenFrontsRepeatToTheLastBit(t *testing.T) {
	for seed := range uint64(25) {
		in := testkit.Random(seed, testkit.Shape{Customers: 9, MaxLoads: 4})
		var first string
		for i, threads := range []int{1, 2, 5} {
			front := must(vrsp.Frontier(t.Context(), in, vrsp.Threads(threads), vrsp.Seed(uint64(i))))(t)
			front.Solver.Seed = 0
			if text := string(must(json.Marshal(front))(t)); i == 0 {
				first = text
			} else if text != first {
				t.Fatalf("seed %d on %d threads:\n%s\nand on one:\n%s", seed, threads, text, first)
			}
		}
	}
}

func TestScalingTimeScalesTheFront(t *testing.T) {
	for seed := range uint64(40) {
		in := testkit.Random(seed, testkit.Shape{Customers: 4 + int(seed%6), MaxLoads: 4})
		plain := must(vrsp.Frontier(t.Context(), in))(t)
		for _, factor := range []float64{60, 0.01} {
			scaled := must(vrsp.Frontier(t.Context(), testkit.Scaled(in, factor)))(t)
			if scaled.Status != plain.Status || len(scaled.Points) != len(plain.Points) {
				t.Fatalf("seed %d × %v is %s with %d points, not %s with %d", seed, factor, scaled.Status, len(scaled.Points), plain.Status, len(plain.Points))
			}
			for i, p := range plain.Points {
				if q := scaled.Points[i]; q.Vehicles != p.Vehicles || math.Abs(q.Cost/factor-p.Cost) > 1e-8*(1+p.Cost) {
					t.Errorf("seed %d × %v: %d vehicles at %v, from %d at %v", seed, factor, q.Vehicles, q.Cost, p.Vehicles, p.Cost)
				}
			}
		}
	}
}

func TestCutShortResultsAreTrue(t *testing.T) {
	in := must(vrsp.Generate(vrsp.Recipe{Seed: 3, Customers: 13}))(t)
	proven, unproven := must(vrsp.Frontier(t.Context(), in))(t), 0
	for _, engine := range []string{"auto", "exact", "search"} {
		for limit := time.Microsecond; limit < 200*time.Millisecond; limit *= 4 {
			front := must(vrsp.Frontier(t.Context(), in, vrsp.Engine(engine), vrsp.TimeLimit(limit)))(t)
			for k := range 14 {
				if front.Bound(k) > proven.Bound(k)*(1+1e-9) {
					t.Errorf("%s in %v bounds %d vehicles by %v, above the optimum %v", engine, limit, k, front.Bound(k), proven.Bound(k))
				}
			}
			for _, p := range front.Points {
				must(vrsp.Check(in, p.Plan))(t)
				if p.Status == vrsp.Optimal && p.Cost > proven.Bound(p.Vehicles)*(1+1e-6) {
					t.Errorf("%s in %v calls %v optimal for %d vehicles", engine, limit, p.Cost, p.Vehicles)
				}
			}
			if front.Status != vrsp.Optimal {
				unproven++
			}
		}
	}
	if unproven == 0 {
		t.Error("no run was cut short")
	}
}

func TestCancelledContextIsNoError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := must(vrsp.Generate(vrsp.Recipe{Customers: 40}))(t)
	if front := must(vrsp.Frontier(ctx, in))(t); front.Status != vrsp.Unknown && front.Status != vrsp.Feasible {
		t.Errorf("the front is %s", front.Status)
	}
}

func TestInfeasibleSaysWhyAndWhatWouldDo(t *testing.T) {
	in := must(vrsp.Generate(vrsp.Recipe{Customers: 8}))(t)
	in.Customers[2].Name, in.Customers[2].Service = "Far Farm", 5000
	front := must(vrsp.Frontier(t.Context(), in))(t)
	if front.Status != vrsp.Infeasible || !strings.Contains(front.Reason, "customer Far Farm cannot be back") {
		t.Fatalf("the front is %s: %s", front.Status, front.Reason)
	}
	var horizon float64
	_, hint, _ := strings.Cut(front.Reason, "a horizon of ")
	must(fmt.Sscan(hint, &horizon))(t)
	if again := must(vrsp.Frontier(t.Context(), in, vrsp.Horizon(horizon)))(t); again.Status != vrsp.Optimal || horizon > 6000 {
		t.Errorf("with the suggested horizon of %v the front is %s", horizon, again.Status)
	}
}

func TestSolvingLeavesTheInstanceAlone(t *testing.T) {
	in := testkit.Random(1, testkit.Shape{Customers: 3})
	before := in.Settings
	front := must(vrsp.Frontier(t.Context(), in, vrsp.LatenessCost(77)))(t)
	in.Customers[0].Pallets = -1
	if in.Settings != before || front.Instance.Settings.LatenessCost != 77 || front.Instance.Customers[0].Pallets < 0 {
		t.Errorf("the instance has %v and the front's %v", in.Settings, front.Instance.Settings)
	}
}

func TestProgressRisesAndEnds(t *testing.T) {
	var mu sync.Mutex
	var updates []progress.Update
	ctx := progress.With(t.Context(), func(u progress.Update) {
		mu.Lock()
		defer mu.Unlock()
		updates = append(updates, u)
	})
	in := testkit.Random(1, testkit.Shape{Customers: 4})
	must(vrsp.Frontiers(ctx, vrsp.Set{in, in, in}))(t)
	for i, u := range updates {
		if u.Done != (i == len(updates)-1) || i > 0 && u.Fraction < updates[i-1].Fraction {
			t.Errorf("update %d of %v is out of order", i, updates)
		}
	}
	if len(updates) < 4 {
		t.Errorf("three instances gave only %v", updates)
	}
}

func TestBadOptionsAreBadInput(t *testing.T) {
	in := testkit.Random(1, testkit.Shape{Customers: 3})
	for want, options := range map[string][]vrsp.Option{
		"alpha is 1.5":            {vrsp.Weighted(1.5)},
		"alpha is NaN":            {vrsp.Weighted(math.NaN())},
		"epsilon is -1":           {vrsp.Epsilon(-1)},
		"eta is +Inf":             {vrsp.Weighted(0.5), vrsp.Eta(math.Inf(1))},
		"eta by the rule mine":    {vrsp.Weighted(0.5), noHorizon, vrsp.EtaFunc("mine", func(*vrsp.Front) float64 { return -1 })},
		"number of vehicles is 0": {vrsp.AtMost(0)},
		"there are 2 objectives":  {vrsp.AtMost(3), vrsp.Epsilon(0)},
		`the engine is "gurobi"`:  {vrsp.Engine("gurobi")},
		"time limit is 0s":        {vrsp.TimeLimit(0)},
		"lateness cost is -2":     {vrsp.LatenessCost(-2)},
	} {
		if _, err := vrsp.Solve(t.Context(), in, options...); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input that says %q", err, want)
		}
	}
	large := must(vrsp.Generate(vrsp.Recipe{Customers: 100}))(t)
	if _, err := vrsp.Frontier(t.Context(), large, vrsp.Engine("exact")); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), "customers") {
		t.Errorf("the exact engine on 100 customers: %v", err)
	}
}
