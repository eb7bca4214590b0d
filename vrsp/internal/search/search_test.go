package search

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func compile(t testing.TB, in *model.Instance) *model.Problem {
	t.Helper()
	p, err := model.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func solve(t testing.TB, in *model.Instance, goal ledger.Goal, opts Options) *ledger.Ledger {
	t.Helper()
	l := ledger.New(compile(t, in), goal)
	if err := Run(t.Context(), l, opts); err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	return l
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-7*min(a, b)+1e-9 }

func TestFindsTheFrontOfBruteForce(t *testing.T) {
	for seed := range uint64(240) {
		in := testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%5), RoutingOnly: seed%4 == 0})
		l := solve(t, in, ledger.Goal{}, Options{Seed: seed, Iterations: 30_000})
		_, got := l.Bounds()
		for k, want := range testkit.BruteForce(l.Problem) {
			if !near(got[k], want) {
				t.Errorf("%s with at most %d vehicles costs %v, want %v", in.Name, k, got[k], want)
			}
		}
	}
}

func TestSplitSupplyPassesTheChecker(t *testing.T) {
	for seed := range uint64(100) {
		in := testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%12), MaxLoads: 5, Split: true})
		in.Settings.Horizon = math.Inf(1)
		if l := solve(t, in, ledger.Goal{}, Options{Seed: seed, Iterations: 5_000}); len(l.Points()) == 0 {
			t.Errorf("%s has no plan", in.Name)
		}
	}
}
