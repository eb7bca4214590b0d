package search

import (
	"errors"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestAPanicEndsTheSearchWithAnError(t *testing.T) {
	faults := map[string]func(*planner){
		"in a worker":    func(p *planner) { p.allMoves = []move{func(*planState, float64) bool { panic("a fault") }} },
		"in the planner": func(p *planner) { p.sizes = nil },
	}
	p := testkit.Compile(t, testkit.Random(1, testkit.Shape{Customers: 8}))
	for place, fault := range faults {
		for _, opts := range []Options{{Threads: 1}, {Threads: 12}, {Threads: 3, Iterations: 1 << 40}} {
			planner := newPlanner(newArchive(newTables(t.Context(), p, ""), ledger.New(p, ledger.Goal{})), 1, newBudget(t.Context(), opts))
			fault(planner)
			err := runTasks(t.Context(), planner)
			if _, ok := errors.AsType[*crash.Error](err); !ok {
				t.Errorf("a panic %s, with %+v: got %v, want a *crash.Error", place, opts, err)
			}
		}
	}
}
