package qroute

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestAnyMultipliersGiveABoundAndTheAscentACloseOne(t *testing.T) {
	gaps, solved := 0.0, 0
	for seed := range uint64(150) {
		p := relax.New(testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 4, RoutingOnly: true})))
		s, cost := New(t.Context(), p, Options{ByTime: seed%2 == 0}), testkit.BruteForce(p.Problem)[p.MaxSize()]
		if s == nil || cost == inf || cost == 0 {
			continue
		}
		dice, best := rand.New(rand.NewPCG(seed, 1)), 0.0
		for c := 1; c <= p.N; c++ {
			s.Multipliers[c] = cost * dice.NormFloat64()
		}
		s.Ascend(t.Context(), 1, p.N, 400, func(bounds []float64) bool {
			best = max(best, slices.Min(bounds[1:]))
			return true
		})
		if best > relax.High(cost) {
			t.Fatalf("seed %d: the bound is %v, but a plan costs %v", seed, best, cost)
		}
		gaps, solved = gaps+1-best/cost, solved+1
	}
	if solved < 30 || gaps > 0.15*float64(solved) {
		t.Errorf("the mean gap of %d instances is %.3f", solved, gaps/float64(solved))
	}
}

func TestTwoBestComeFromDifferentNodes(t *testing.T) {
	two := twoBest{{cost: inf, from: -1}, {cost: inf, from: -1}}
	for _, l := range []label{{cost: 5, from: 1}, {cost: 7, from: 2}, {cost: 4, from: 1}, {cost: 6, from: 1}} {
		two.offer(l)
	}
	if want := (twoBest{{cost: 4, from: 1}, {cost: 7, from: 2}}); two != want {
		t.Errorf("got %v, want %v", two, want)
	}
}
