package milp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestFrontsMatchBruteForce(t *testing.T) {
	for seed := range seeds(28) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%4), RoutingOnly: seed%7 == 6}))
		want := testkit.BruteForce(p)
		for name, f := range formulations {
			sameCosts(t, fmt.Sprint(name, ", seed ", seed), front(t, p, f), want)
		}
	}
}

func exactFront(t testing.TB, p *model.Problem) []float64 {
	t.Helper()
	l := ledger.New(p, ledger.Goal{})
	if err := exact.Run(t.Context(), l, exact.Options{Threads: 1}); err != nil || !l.Proven() {
		t.Fatalf("%s: the exact engine gave no proof: %v", p.Instance.Name, err)
	}
	_, upper := l.Bounds()
	return upper
}

// A poor start is the harder case: the cutoff is near, and must cut nothing off.
func TestTightMatchesExactFromAnyStart(t *testing.T) {
	for seed := range seeds(60) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 3 + int(seed%4), MaxLoads: 4, RoutingOnly: seed%9 == 8}))
		l := started(t, p, ledger.Goal{}, []int64{0, 3, 30}[seed%3])
		sameCosts(t, fmt.Sprint("seed ", seed), prove(t, l, Tight), exactFront(t, p))
	}
}

func TestFormulationsAgreeOnSplitSupply(t *testing.T) {
	for seed := range seeds(12) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 2 + int(seed%3), Split: true}))
		want := front(t, p, Published)
		sameCosts(t, fmt.Sprint("seed ", seed), front(t, p, Tight), want)
		sameCosts(t, fmt.Sprint("from a start, seed ", seed), prove(t, started(t, p, ledger.Goal{}, 20), Tight), want)
	}
}

func TestNoPartChangesAnOptimum(t *testing.T) {
	for seed := range seeds(4) {
		rules := []testkit.Rules{0, 0, testkit.AllRules, testkit.Fleet | testkit.CO2Price}[seed%4]
		p := testkit.Compile(t, testkit.Random(seed+3, testkit.Shape{Customers: 3, Split: seed%2 == 1 || rules != 0, Rules: rules}))
		want := front(t, p, Published)
		for part := Formulation(1); part < allParts; part <<= 1 {
			for _, f := range []Formulation{part, Tight &^ part} {
				sameCosts(t, fmt.Sprintf("seed %d, formulation %b", seed, f), prove(t, started(t, p, ledger.Goal{}, 5), f), want)
			}
		}
	}
}

// If a cut or an M were wrong, some plan would not be a solution at its own cost.
func TestEveryPlanIsASolution(t *testing.T) {
	needHiGHS(t)
	plans := 0
	for seed := range seeds(100) {
		shape := testkit.Shape{Customers: 2 + int(seed%9), MaxLoads: 6, Split: seed%2 == 1, RoutingOnly: seed%10 == 8}
		if seed%100 >= 60 {
			shape.Rules = testkit.RulesFor(seed)
		}
		p := testkit.Compile(t, testkit.Random(seed, shape))
		found := started(t, p, ledger.Goal{}, int64(1+seed%40))
		for k := 1; k <= p.N; k++ {
			if e := found.Best(k); e != nil {
				plans++
				requireSolution(t, p, e, Tight)
				requireSolution(t, p, e, Published)
			}
		}
	}
	if plans < 60 {
		t.Errorf("only %d plans were tried", plans)
	}
}

func requireSolution(t *testing.T, p *model.Problem, e *ledger.Entry, f Formulation) {
	t.Helper()
	l := ledger.New(p, ledger.Goal{})
	if err := l.Offer(e.Plan); err != nil {
		t.Fatal(err)
	}
	q := newSubproblem(l, Cost(e.Size))
	q.smallest = min(q.smallest, q.size)
	a, err := newAttempt(t.Context(), q, f, false)
	if err != nil {
		t.Fatal(err)
	}
	values, cost := a.start(t.Context()), 0.0
	if values == nil {
		t.Fatalf("%s, formulation %b: the plan of fleet size %d is not a solution", p.Instance.Name, f, q.size)
	}
	for c, x := range values {
		cost += x * a.Cost[c] * q.units.money
	}
	// Given its binaries, the model may share a split product out better. Where loading
	// takes no time it has no order at a dock, so no vehicle waits for another.
	if want := e.Costs.Total(); math.Abs(cost-want) > 1e-7*(1+want) && (cost > want || !p.Split && a.queues()) {
		t.Errorf("%s, formulation %b: a plan that costs %v is a solution at %v", p.Instance.Name, f, want, cost)
	}
	if size := len(a.Value); float64(size) > mostEntries(p, f) {
		t.Errorf("%s, formulation %b: %d coefficients, estimated at %v", p.Instance.Name, f, size, mostEntries(p, f))
	}
}

func TestAnyUnitOfTimeAndGoods(t *testing.T) {
	for seed := range seeds(6) {
		rules := []testkit.Rules{0, 0, testkit.AllRules}[seed/2%3]
		in := testkit.Random(seed, testkit.Shape{Customers: 3, Split: seed%2 == 1, Rules: rules})
		want := front(t, testkit.Compile(t, in), Tight)
		for _, factor := range []float64{1e-6, 3600, 1e8} {
			scaled := testkit.Scaled(in, factor)
			countIn(scaled, factor)
			for name, f := range formulations {
				got := mapped(front(t, testkit.Compile(t, scaled), f), func(_ int, cost float64) float64 { return cost / factor })
				sameCosts(t, fmt.Sprint(name, ", seed ", seed, ", factor ", factor), got, want)
			}
		}
	}
}

// countIn multiplies the number of units by a factor and makes each that much
// smaller. It multiplies the weights too.
func countIn(in *model.Instance, factor float64) {
	times := func(_ int, x float64) float64 { return x * factor }
	for l := range in.Loads {
		in.Loads[l].Units = mapped(in.Loads[l].Units, times)
	}
	for i := range in.Customers {
		in.Customers[i].Units = mapped(in.Customers[i].Units, times)
		in.Customers[i].Weight *= factor
	}
	in.WeightCapacity *= factor
	for p := range in.Products {
		in.Products[p].Volume /= factor
	}
	for p, m := range in.TransferTimes {
		in.TransferTimes[p] = mappedRows(m, func(_ int, x float64) float64 { return x / factor })
	}
}

// Numbers of very different sizes may defeat a proof, but never make a false one.
func TestExtremeNumbersGiveTrueBounds(t *testing.T) {
	needHiGHS(t)
	for seed := range seeds(24) {
		in := testkit.Scaled(testkit.Random(seed, testkit.Shape{Customers: 3}), 1)
		stretch(in, seed)
		p := testkit.Compile(t, in)
		want := testkit.BruteForce(p)
		for name, f := range formulations {
			l := ledger.New(p, ledger.Goal{})
			if err := Run(t.Context(), l, Options{Formulation: f}); err != nil {
				t.Errorf("%s, seed %d: %v", name, seed, err)
			}
			requireTrueBounds(t, fmt.Sprint(name, ", seed ", seed), l, want)
		}
	}
}

// stretch gives an instance one number that is far from the rest.
func stretch(in *model.Instance, seed uint64) {
	far := math.Pow(10, 3+7*rand.New(rand.NewPCG(seed, 2)).Float64())
	s, c := &in.Settings, &in.Customers[0]
	switch seed % 8 {
	case 0:
		in.TravelTimes[1][2], in.TravelTimes[0][3], s.Horizon = far, far, math.Inf(1)
	case 1:
		c.Earliest, c.Latest, s.Horizon = far, far, math.Inf(1)
	case 2:
		s.LatenessCost, s.EarlinessCost = far, far
	case 3:
		s.OperatingCost /= far
	case 4:
		in.Loads[0].Unloading, s.Horizon = far, math.Inf(1)
	case 5:
		s.Horizon, c.Latest = far, far
	case 6:
		in.Loads[0].Units[0] += 1 / far
		c.Units[0] += 1 / far
		for l := 1; l < len(in.Loads); l++ {
			in.Loads[0].Units[0], in.Loads[l].Units[0] = in.Loads[0].Units[0]+in.Loads[l].Units[0], 0
		}
	case 7:
		in.Capacity *= 1e7
		for i := range in.Customers {
			in.Customers[i].Pallets = in.Capacity/2 + i - 1
		}
		in.LoadingTime /= 1e7
	}
}

func requireTrueBounds(t *testing.T, what string, l *ledger.Ledger, optima []float64) {
	t.Helper()
	lower, _ := l.Bounds()
	for k := range optima {
		if lower[k] > optima[k]*(1+ledger.Gap/10)+1e-12 {
			t.Errorf("%s: the bounds are %v, but the optima are %v", what, lower, optima)
			return
		}
	}
}

func generated(t testing.TB, recipe generate.Recipe) *model.Problem {
	t.Helper()
	in, err := generate.Instance(recipe)
	if err != nil {
		t.Fatal(err)
	}
	return testkit.Compile(t, in)
}

func TestCancellationLeavesATrueBound(t *testing.T) {
	needHiGHS(t)
	p := generated(t, generate.Recipe{Seed: 1, ProductShare: 1})
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	ctx = progress.With(ctx, func(u progress.Update) {
		if u.Fraction > 0 {
			cancel()
		}
	})
	l := ledger.New(p, ledger.Goal{})
	if err := l.Offer(started(t, p, ledger.Goal{}, 200).Points()[0].Plan); err != nil {
		t.Fatal(err)
	}
	if err := Run(ctx, l, Options{Formulation: Tight}); err != nil || !errors.Is(ctx.Err(), context.Canceled) {
		t.Fatalf("got %v, and the context has %v", err, ctx.Err())
	}
	if lower, _ := l.Bounds(); lower[p.N] <= 0 || l.Proven() {
		t.Errorf("the bounds are %v: want some, and no proof", lower)
	}
	requireTrueBounds(t, "cancelled", l, exactFront(t, p))
}

func TestConcurrentRunsGiveTheSamePlans(t *testing.T) {
	needHiGHS(t)
	p := testkit.Compile(t, testkit.Random(4, testkit.Shape{Customers: 4, Split: true}))
	slow := generated(t, generate.Recipe{Seed: 1})
	alone := ledger.New(p, ledger.Goal{})
	prove(t, alone, Tight)
	if len(alone.Points()) == 0 {
		t.Fatal("the instance has no plan")
	}
	var runs sync.WaitGroup
	for i := range 4 {
		runs.Go(func() {
			l := ledger.New(p, ledger.Goal{})
			if err := Run(t.Context(), l, Options{Formulation: Tight}); err != nil || !reflect.DeepEqual(l.Points(), alone.Points()) {
				t.Errorf("the plans differ from those of a run alone: %v", err)
			}
		})
		runs.Go(func() {
			ctx, cancel := context.WithTimeout(t.Context(), time.Duration(i*i)*20*time.Millisecond)
			defer cancel()
			if err := Run(ctx, ledger.New(slow, ledger.Goal{}), Options{}); err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
}

func TestRefusals(t *testing.T) {
	large := ledger.New(generated(t, generate.Recipe{Customers: 300}), ledger.Goal{})
	for name, f := range formulations {
		if err := Run(t.Context(), large, Options{Formulation: f}); !errors.Is(err, model.ErrInput) || !strings.Contains(err.Error(), "300 customers") {
			t.Errorf("%s: a model that is too large gave %v", name, err)
		}
	}
	t.Setenv("VRSP_HIGHS", t.TempDir())
	small := testkit.Compile(t, testkit.Random(1, testkit.Shape{Customers: 3}))
	if err := Run(t.Context(), ledger.New(small, ledger.Goal{}), Options{}); !errors.Is(err, highs.ErrMissing) {
		t.Errorf("without HiGHS: got %v", err)
	}
	if _, err := Build(small, Tight, Cost(3)); err != nil {
		t.Errorf("building needs no HiGHS, but gave %v", err)
	}
}
