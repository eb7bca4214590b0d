package exact

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func costOfRoutes(t *testing.T, p *model.Problem, tours []dock.Tour) float64 {
	t.Helper()
	l := ledger.New(p, ledger.Goal{Cheapest: true})
	if err := Run(t.Context(), l, Options{Threads: 2, Routes: tours}); err != nil || !l.Proven() || l.Err() != nil {
		t.Fatalf("%s: %v, proven %v, %v", p.Instance.Name, err, l.Proven(), l.Err())
	}
	_, upper := l.Bounds()
	return upper[p.MaxSize()]
}

func TestTheRoutesOfAnOptimalPlanCostAsMuchAndNoOthersLess(t *testing.T) {
	dearer := 0
	for seed := range seeds(240) {
		shape := testkit.Shape{Customers: 3 + int(seed%3), Split: seed%4 == 0, Rules: testkit.FleetRulesFor(seed)}
		l := solve(t, testkit.Harsh(seed, shape), ledger.Goal{}, 1)
		for _, e := range l.Points() {
			tours := slices.Concat(dock.DraftOf(l.Problem, e.Plan).Outbound...)
			if got := costOfRoutes(t, l.Problem, tours); !near(got, e.Costs.Total()) {
				t.Fatalf("seed %d: the routes of a plan that costs %v cost %v", seed, e.Costs.Total(), got)
			}
			slices.Reverse(tours[0].Stops)
			if kind := l.Problem.Types[tours[0].Type]; !math.IsInf(min(kind.MaxWork, kind.MaxDistance), 1) {
				continue // the other way round may be too long
			}
			got := costOfRoutes(t, l.Problem, tours)
			if got < e.Costs.Total() && !near(got, e.Costs.Total()) {
				t.Fatalf("seed %d: other routes cost %v, less than the optimum of %v", seed, got, e.Costs.Total())
			}
			if !near(got, e.Costs.Total()) {
				dearer++
			}
		}
	}
	if dearer == 0 {
		t.Error("turning a route round never changed its cost")
	}
}
