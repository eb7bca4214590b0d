package milp

import (
	"flag"
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var (
	firstSeed = flag.Uint64("first", 0, "the first seed of each random test")
	moreSeeds = flag.Uint64("times", 1, "run each random test on this many times its seeds")
)

// seeds yields the seeds of a test that usually takes count.
func seeds(count uint64) func(func(uint64) bool) {
	return func(yield func(uint64) bool) {
		for seed := *firstSeed; seed < *firstSeed+count**moreSeeds && yield(seed); seed++ {
		}
	}
}

var formulations = map[string]Formulation{"published": Published, "tight": Tight}

func needHiGHS(t testing.TB) {
	t.Helper()
	if _, err := highs.Load(); err != nil {
		testkit.Missing(t, "%v", err)
	}
}

// prove runs the engine on a ledger, requires a proof, and returns the least
// cost with at most each fleet size.
func prove(t testing.TB, l *ledger.Ledger, f Formulation) []float64 {
	t.Helper()
	needHiGHS(t)
	if err := Run(t.Context(), l, Options{Formulation: f}); err != nil {
		t.Fatalf("%s, formulation %b: %v", l.Problem.Instance.Name, f, err)
	}
	lower, upper := l.Bounds()
	if err := l.Err(); err != nil || !l.Proven() {
		t.Errorf("%s, formulation %b: not proven (%v): bounds %v, costs %v", l.Problem.Instance.Name, f, err, lower, upper)
	}
	return upper
}

func front(t testing.TB, p *model.Problem, f Formulation) []float64 {
	t.Helper()
	return prove(t, ledger.New(p, ledger.Goal{}), f)
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= ledger.Gap*min(a, b) }

func sameCosts(t testing.TB, what string, got, want []float64) {
	t.Helper()
	for k := range want {
		if !near(got[k], want[k]) {
			t.Errorf("%s: costs by fleet size are %v, want %v", what, got, want)
			return
		}
	}
}

// started returns a ledger with quick bounds and the plans of a search of so
// many iterations. With none, it is empty.
func started(t testing.TB, p *model.Problem, goal ledger.Goal, iterations int64) *ledger.Ledger {
	t.Helper()
	l, start := ledger.New(p, goal), ledger.New(p, ledger.Goal{})
	if iterations > 0 {
		bound.Quick(start)
		if err := search.Run(t.Context(), start, search.Options{Threads: 1, Seed: 1, Iterations: iterations}); err != nil {
			t.Fatal(err)
		}
	}
	l.Merge(start)
	return l
}
