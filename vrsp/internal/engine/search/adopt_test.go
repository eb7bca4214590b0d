package search

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestAnAdoptedPlanKeepsItsTypesAndItsTransfers(t *testing.T) {
	adopted := 0
	for seed := range uint64(80) {
		in := testkit.Random(seed, testkit.Shape{Customers: 3 + int(seed%8), MaxLoads: 5, Split: true, Rules: testkit.FleetRulesFor(seed)})
		l := solve(t, in, ledger.Goal{}, Options{Iterations: 2000, Threads: 1})
		tables := newTables(t.Context(), l.Problem, "")
		for _, e := range l.Points() {
			a := newAnnealer(tables, new(atomic.Bool))
			a.run(t.Context(), &task{from: tables.solutionOf(e), size: e.Size, cutoffs: slices.Repeat([]float64{math.Inf(1)}, e.Size+1)})
			if now := a.state.current(); !now.feasible() || !near(now.cost(), e.Costs.Total()) {
				t.Errorf("%s: a plan of %v is adopted as %+v", in.Name, e.Costs.Total(), *now)
			}
			for range 10 {
				a.metropolis(a.maxDelta, 20)
				compareWithChecker(t, a)
			}
			adopted++
		}
	}
	if adopted < 40 {
		t.Errorf("only %d plans were adopted", adopted)
	}
}
