package bound

import (
	"flag"
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var seeds = flag.Uint64("seeds", 300, "random instances in each property test")

func compile(t testing.TB, in *model.Instance) *model.Problem {
	t.Helper()
	p, err := model.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// methods are the ways to a bound, each of which must be valid alone.
var methods = map[string]func(*testing.T, *ledger.Ledger){
	"quick": func(_ *testing.T, l *ledger.Ledger) { Quick(l) },
	"relaxed": func(t *testing.T, l *ledger.Ledger) {
		r := newRun(l, Options{Rounds: 30})
		r.relax(t.Context(), r.travelFloors())
	},
	"run": func(t *testing.T, l *ledger.Ledger) {
		if err := Run(t.Context(), l, Options{Rounds: 150}); err != nil {
			t.Fatal(err)
		}
	},
}

// requireValid holds each method, in three units of time, to the costs of known
// plans with at most each number of vehicles.
func requireValid(t *testing.T, in *model.Instance, costs []float64) {
	t.Helper()
	for _, factor := range []float64{1, 60, 0.01} {
		scaled := in
		if factor != 1 {
			scaled = testkit.Scaled(in, factor)
		}
		for name, method := range methods {
			l := ledger.New(compile(t, scaled), ledger.Goal{})
			method(t, l)
			lower, _ := l.Bounds()
			for k, cost := range costs {
				if lower[k] > cost*factor*(1+1e-12) || math.IsNaN(lower[k]) {
					t.Fatalf("%s × %v, %s: the bound for %d vehicles is %v, but a plan costs %v", in.Name, factor, name, k, lower[k], cost*factor)
				}
			}
		}
	}
}

func TestNoBoundExceedsBruteForce(t *testing.T) {
	for seed := range *seeds {
		in := testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%5), MaxLoads: 4, RoutingOnly: seed%7 == 0})
		requireValid(t, in, testkit.BruteForce(compile(t, in)))
	}
}
