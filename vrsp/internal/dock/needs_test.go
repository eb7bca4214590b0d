package dock_test

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestNeedsAreReadyWhenTheirDrawsAre(t *testing.T) {
	for seed := range uint64(200) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 3, MaxLoads: 4}))
		floor, crossing := make([]dock.Unloaded, p.Loads), dock.NewCrossing(p)
		for l := range floor {
			floor[l] = dock.Unloaded{Dock: l % p.InDocks, End: float64(l)}
		}
		var merged []dock.Need
		for c := 1; c <= p.N; c++ {
			var needs []dock.Need
			for _, d := range dock.SoleDraws(p, []int{c}) {
				needs = append(needs, dock.NeedOf(p, d))
			}
			merged = dock.MergeNeeds(nil, merged, dock.SumNeeds(needs))
		}
		last := 0.0
		for _, n := range merged {
			last = max(last, crossing.SoonestOf(n, floor))
		}
		if soonest := crossing.Soonest(merged, floor); soonest != last {
			t.Errorf("seed %d: all needs come no sooner than %v, but the last than %v", seed, soonest, last)
		}
		draws := dock.SoleDraws(p, []int{1, 2, 3})
		slices.SortStableFunc(draws, func(a, b dock.Draw) int { return a.Load - b.Load })
		for at := range p.OutDocks {
			got, want := crossing.Ready(merged, floor, at), dock.Ready(p, draws, floor, at)
			if soonest := crossing.Soonest(merged, floor); math.Abs(got-want) > 1e-12*want || soonest > got {
				t.Errorf("seed %d, dock %d: ready at %v and no sooner than %v, want %v", seed, at, got, soonest, want)
			}
		}
	}
}
