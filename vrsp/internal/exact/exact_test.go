package exact

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var _ = rapid.Check

func solve(t testing.TB, in *model.Instance, goal ledger.Goal, threads int) *ledger.Ledger {
	t.Helper()
	p, err := model.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	l := ledger.New(p, goal)
	if err := Run(t.Context(), l, Options{Threads: threads}); err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	if err := l.Err(); err != nil || !l.Proven() {
		t.Fatalf("%s is not proven: %v", in.Name, err)
	}
	return l
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-8*max(1, min(a, b)) }

func TestEqualsBruteForce(t *testing.T) {
	seeds, infeasible, several := uint64(tune("SEEDS", 600)), 0, 0
	for seed := range seeds {
		in := testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%5), RoutingOnly: seed%13 == 0})
		if seed%4 == 0 {
			in.Settings.Horizon = float64(70 + seed%61)
		}
		l := solve(t, in, ledger.Goal{}, 1+int(seed%3))
		lower, upper := l.Bounds()
		for k, want := range testkit.BruteForce(l.Problem) {
			if !near(upper[k], want) || !near(lower[k], want) {
				t.Fatalf("seed %d, at most %d vehicles: cost %v and bound %v, want %v", seed, k, upper[k], lower[k], want)
			}
		}
		if points := len(l.Points()); points == 0 {
			infeasible++
		} else if points > 1 {
			several++
		}
	}
	if infeasible < 20 || several < 20 {
		t.Errorf("%d infeasible instances and %d fronts of several points: the sample is too tame", infeasible, several)
	}
}
