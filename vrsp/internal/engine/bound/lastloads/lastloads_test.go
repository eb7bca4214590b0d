package lastloads

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var seeds = flag.Uint64("seeds", 300, "random cases in the largest property test")

// units are the factors of the units of time that are tried.
var units = []float64{1, 60, 0.01}

func TestUnionIsTheLightest(t *testing.T) {
	const customers, loads = 20, 9
	for seed := range *seeds {
		dice := rand.New(rand.NewPCG(seed, 8))
		var needs [][]float64
		var weight []float64
		for range customers + 1 {
			transfers := slices.Repeat([]float64{relax.None}, loads)
			for range dice.IntN(5) {
				transfers[dice.IntN(loads)] = 0
			}
			needs, weight = append(needs, transfers), append(weight, float64(dice.IntN(9)))
		}
		n, limit := 1+dice.IntN(loads), float64(dice.IntN(120))
		want := limit
		for _, set := range combin.Combinations(loads, n) {
			total := 0.0
			for c, transfers := range needs {
				if slices.ContainsFunc(set, func(l int) bool { return transfers[l] != relax.None }) {
					total += weight[c]
				}
			}
			want = min(want, total)
		}
		u := newUnion(needs, loads)
		u.work = math.MaxInt
		if got, proven := u.least(t.Context(), weight, n, limit); !proven || math.Abs(got-want) > 1e-9 {
			t.Fatalf("seed %d: the lightest union of %d loads is %v, not %v", seed, n, want, got)
		}
	}
}

// Without the cost of travel, nothing hides a bound on the queue that is too high.
func TestLastLoadsStayBelowBruteForce(t *testing.T) {
	raised := uint64(0)
	for seed := range *seeds {
		in := testkit.Random(seed, testkit.Shape{Customers: 3, MaxLoads: 5, Rules: testkit.RulesFor(seed) &^ testkit.Surplus})
		in.InboundDocks, in.OutboundDocks, in.TransferTimes = min(in.InboundDocks, 2), 1, nil
		in.Settings.TravelCost, in.Settings.VehicleCost = 0, 0
		for i := range in.Customers {
			if c := &in.Customers[i]; !c.Hard {
				c.Earliest, c.Latest = c.Earliest/2, c.Latest/2
			}
		}
		p := relax.New(testkit.Compile(t, testkit.Scaled(in, units[seed%3])))
		b := New(p)
		if b == nil {
			continue
		}
		cost, best := testkit.BruteForce(p.Problem)[p.N], 0.0
		b.Raise(t.Context(), 1e6, func(bound float64) bool {
			best = max(best, bound)
			return true
		})
		if best > cost || math.IsNaN(best) {
			t.Fatalf("seed %d: the bound is %v, but a plan costs %v", seed, best, cost)
		}
		if best > b.sets[0].base {
			raised++
		}
	}
	if raised < *seeds/30 {
		t.Errorf("the last loads raised only %d of %d bounds", raised, *seeds)
	}
}
