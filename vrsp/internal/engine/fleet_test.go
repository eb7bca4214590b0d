package engine

import (
	"flag"
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var oddFleets = flag.Uint64("odd-fleets", 30, "random instances with odd fleets")

func TestEnginesAgreeWithBruteForceOnOddFleets(t *testing.T) {
	for _, o := range []Options{{Engine: "exact"}, {Engine: "search", Iterations: 2000}, {Engine: "milp"}} {
		t.Run(o.Engine, func(t *testing.T) {
			o.Threads = 1
			feasible := uint64(0)
			for seed := range *oddFleets {
				p := testkit.Compile(t, testkit.OddFleet(seed, 2+int(seed%3)))
				l, want := ledger.New(p, ledger.Goal{}), testkit.BruteForce(p)
				if o.Engine == "milp" && !o.milpRuns(l) {
					testkit.Missing(t, "HiGHS is not installed")
				}
				if err := Run(minute(t), l, o); err != nil || o.Engine != "search" && !l.Proven() {
					t.Fatalf("seed %d: %v, proven %v", seed, err, l.Proven())
				}
				lower, upper := l.Bounds()
				for k, cost := range want {
					if ledger.Refutes(cost, lower[k]) || ledger.Refutes(upper[k], cost) {
						t.Fatalf("seed %d, size %d: the least cost, %v, is not from %v to %v", seed, k, cost, lower[k], upper[k])
					}
				}
				if !math.IsInf(want[p.MaxSize()], 1) {
					feasible++
				}
			}
			if 3*feasible < *oddFleets {
				t.Errorf("only %d of the instances have a plan", feasible)
			}
		})
	}
}
