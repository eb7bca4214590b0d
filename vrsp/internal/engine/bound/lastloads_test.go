package bound

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestCoverIsTheLeast(t *testing.T) {
	const customers, loads = 20, 9
	for seed := range *seeds {
		dice := rand.New(rand.NewPCG(seed, 8))
		lim := &limits{Problem: &model.Problem{N: customers}, inbound: &inbound{loads: make([]int, loads)}}
		var weight []float64
		for range customers + 1 {
			transfers := slices.Repeat([]float64{unused}, loads)
			for range dice.IntN(5) {
				transfers[dice.IntN(loads)] = 0
			}
			lim.transfers, weight = append(lim.transfers, transfers), append(weight, float64(dice.IntN(9)))
		}
		n, limit := 1+dice.IntN(loads), float64(dice.IntN(120))
		want := limit
		for _, set := range combin.Combinations(loads, n) {
			covered := 0.0
			for c, transfers := range lim.transfers {
				if slices.ContainsFunc(set, func(l int) bool { return transfers[l] != unused }) {
					covered += weight[c]
				}
			}
			want = min(want, covered)
		}
		cv := newCover(lim)
		cv.work = math.MaxInt
		if got, proven := cv.least(t.Context(), weight, n, limit); !proven || math.Abs(got-want) > 1e-9 {
			t.Fatalf("seed %d: the least cover by %d loads is %v, not %v", seed, n, want, got)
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
		lim := newLimits(testkit.Compile(t, testkit.Scaled(in, units[seed%3])))
		ll := newLastLoads(lim)
		if ll == nil {
			continue
		}
		cost, best := testkit.BruteForce(lim.Problem)[lim.N], 0.0
		ll.climb(t.Context(), 1e6, func(bound float64) bool {
			best = max(best, bound)
			return true
		})
		if best > cost || math.IsNaN(best) {
			t.Fatalf("seed %d: the bound is %v, but a plan costs %v", seed, best, cost)
		}
		if best > ll.tariffs[0].base {
			raised++
		}
	}
	if raised < *seeds/30 {
		t.Errorf("the last loads raised only %d of %d bounds", raised, *seeds)
	}
}

func TestLastLoadsRaiseTheBoundOfABusyDock(t *testing.T) {
	testkit.Long(t)
	p := generated(t, generate.Recipe{Customers: 200, Loads: 50, InboundDocks: 16, OutboundDocks: 10, NoHorizon: true})
	l := searched(t, p, ledger.Goal{Cheapest: true}, 20000)
	r := &run{limits: newLimits(p), view: l, rounds: 100}
	x := r.newRelaxation(t.Context(), quick(l, r.limits))
	x.climb(t.Context(), p.N, firstRounds)
	before, _ := l.Bounds()
	x.awaitLoads(t.Context(), 0)
	if after, upper := l.Bounds(); after[p.N] < 1.1*before[p.N] || after[p.N] > upper[p.N] {
		t.Errorf("the bound rose from %v to %v, and a plan costs %v", before[p.N], after[p.N], upper[p.N])
	}
}
