package highs

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func library(t *testing.T) *Library {
	t.Helper()
	lib, err := Load()
	if err != nil {
		testkit.Missing(t, "%v", err)
	}
	return lib
}

func addColumn(m *lp.Program, cost, upper float64, integer bool) {
	m.Cost, m.Lower, m.Upper, m.Integer = append(m.Cost, cost), append(m.Lower, 0), append(m.Upper, upper), append(m.Integer, integer)
}

// addRow takes a coefficient for every column.
func addRow(m *lp.Program, lower, upper float64, coefficients []float64) {
	if m.Start == nil {
		m.Start = []int32{0}
	}
	for c, value := range coefficients {
		if value != 0 {
			m.Index, m.Value = append(m.Index, int32(c)), append(m.Value, value)
		}
	}
	m.Start, m.RowLower, m.RowUpper = append(m.Start, int32(len(m.Value))), append(m.RowLower, lower), append(m.RowUpper, upper)
}

// knapsack returns a model and its optimum, found by dynamic programming.
func knapsack(seed uint64) (*lp.Program, float64) {
	const items, room = 25, 300
	random := rand.New(rand.NewPCG(seed, 0))
	m, best := &lp.Program{}, make([]float64, room+1)
	var weights []float64
	for range items {
		weight := 10 + random.IntN(40)
		cost := -float64(weight + random.IntN(10))
		addColumn(m, cost, 1, true)
		weights = append(weights, float64(weight))
		for r := room; r >= weight; r-- {
			best[r] = min(best[r], best[r-weight]+cost)
		}
	}
	addRow(m, math.Inf(-1), room, weights)
	return m, best[room]
}

// endless returns a market-split problem, which branch and bound cannot finish.
// Its least objective is at least 1.
func endless() *lp.Program {
	const rows, items = 7, 60
	random := rand.New(rand.NewPCG(1, 0))
	m := &lp.Program{}
	for range items {
		addColumn(m, 0, 1, true)
	}
	for range 2 * rows {
		addColumn(m, 1, math.Inf(1), false)
	}
	addColumn(m, 1, 1, false)
	m.Lower[len(m.Lower)-1] = 1
	for r := range rows {
		row, half := make([]float64, len(m.Cost)), 0.0
		for c := range items {
			row[c] = float64(random.IntN(100))
			half += row[c] / 2
		}
		row[items+2*r], row[items+2*r+1] = 1, -1
		addRow(m, math.Floor(half), math.Floor(half), row)
	}
	return m
}

var exactly = map[string]string{"mip_rel_gap": "0"}

func TestSolveFindsTheOptimumAndReportsEachImprovement(t *testing.T) {
	m, want := knapsack(1)
	var seen []float64
	r, err := library(t).Solve(t.Context(), m, Options{Settings: exactly, OnSolution: func(values []float64) {
		objective := 0.0
		for c, x := range values {
			objective += m.Cost[c] * math.Round(x)
		}
		seen = append(seen, -objective)
	}})
	if err != nil || r.Status != Optimal || math.Abs(r.Objective-want) > 1e-6 || math.Abs(r.Bound-want) > 1e-6 {
		t.Fatalf("got %+v, %v; want the optimum %v", r, err, want)
	}
	if !slices.IsSorted(seen) || len(seen) == 0 || seen[len(seen)-1] != -want {
		t.Errorf("the solutions seen were worth %v, and the best is %v", seen, -want)
	}
}

func TestStatuses(t *testing.T) {
	for _, c := range []struct {
		name         string
		cost         float64
		integer      bool
		lower, upper float64 // of 2x
		status       Status
		bound        float64
	}{
		{"a linear program", 1, false, 1, 1, Optimal, 0.5},
		{"no whole solution", 1, true, 1, 1, Infeasible, math.Inf(1)},
		{"unbounded", -1, false, 1, math.Inf(1), Failed, math.Inf(-1)},
	} {
		m := &lp.Program{}
		addColumn(m, c.cost, math.Inf(1), c.integer)
		addRow(m, c.lower, c.upper, []float64{2})
		if r, err := library(t).Solve(t.Context(), m, Options{}); err != nil || r.Status != c.status || r.Bound != c.bound {
			t.Errorf("%s: got %+v, %v; want status %v and bound %v", c.name, r, err, c.status, c.bound)
		}
	}
}

func TestStartIsUsed(t *testing.T) {
	lib := library(t)
	m, _ := knapsack(2)
	start := make([]float64, len(m.Cost))
	start[3] = 1
	// The start meets the target, so HiGHS looks no further.
	r, err := lib.Solve(t.Context(), m, Options{
		Start:    start,
		Settings: map[string]string{"objective_target": "0", "presolve": "off"},
		Hints:    map[string]string{"mip_heuristic_run_feasibility_jump": "false", "no_such_hint": "1"},
	})
	if err != nil || !slices.Equal(r.Values, start) {
		t.Errorf("got %v, %v; want the start %v", r.Values, err, start)
	}
}

func TestStoppingKeepsTheSolutionAndTheBound(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	r, err := library(t).Solve(ctx, endless(), Options{OnProgress: func(bound, best float64) {
		if bound > 0 && !math.IsInf(best, 1) {
			cancel()
		}
	}})
	if !errors.Is(ctx.Err(), context.Canceled) {
		t.Error("no progress was reported")
	}
	if err != nil || r.Status != Stopped || r.Values == nil || r.Bound < 1-1e-6 || r.Bound >= r.Objective {
		t.Errorf("got status %v, bound %v, objective %v, %v", r.Status, r.Bound, r.Objective, err)
	}
}

func TestDeadlineIsTheTimeLimit(t *testing.T) {
	for _, limit := range []time.Duration{0, 100 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		r, err := library(t).Solve(ctx, endless(), Options{})
		if err != nil || r.Status != Stopped || ctx.Err() == nil {
			t.Errorf("limit %v: got status %v, %v, with the context %v", limit, r.Status, err, ctx.Err())
		}
		cancel()
	}
}

func TestBadModelsAreErrors(t *testing.T) {
	for name, spoil := range map[string]func(*lp.Program, *Options){
		"no columns":         func(m *lp.Program, _ *Options) { *m = lp.Program{} },
		"short bounds":       func(m *lp.Program, _ *Options) { m.Upper = m.Upper[1:] },
		"no row starts":      func(m *lp.Program, _ *Options) { m.Start = nil },
		"row past the end":   func(m *lp.Program, _ *Options) { m.Start[1]++ },
		"no such column":     func(m *lp.Program, _ *Options) { m.Index[0] = 99 },
		"a column twice":     func(m *lp.Program, _ *Options) { m.Index[0] = 1 },
		"not a number":       func(m *lp.Program, _ *Options) { m.Value[0] = math.NaN() },
		"a huge coefficient": func(m *lp.Program, _ *Options) { m.Value[0] = 1e18 },
		"short start":        func(_ *lp.Program, o *Options) { o.Start = []float64{1} },
		"no such setting":    func(_ *lp.Program, o *Options) { o.Settings = map[string]string{"no_such_setting": "1"} },
	} {
		m, _ := knapsack(3)
		var opts Options
		spoil(m, &opts)
		if _, err := library(t).Solve(t.Context(), m, opts); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestEightConcurrentSolvesSomeCancelled(t *testing.T) {
	lib := library(t)
	for round := range uint64(20) {
		var solves sync.WaitGroup
		for i := range uint64(5) {
			solves.Go(func() {
				m, want := knapsack(5*round + i)
				if r, err := lib.Solve(t.Context(), m, Options{Settings: exactly}); err != nil || r.Status != Optimal || math.Abs(r.Objective-want) > 1e-6 {
					t.Errorf("round %d: got status %v, objective %v, %v; want %v", round, r.Status, r.Objective, err, want)
				}
			})
		}
		for range 3 {
			solves.Go(func() {
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				// A solution shows that the solve is under way.
				r, err := lib.Solve(ctx, endless(), Options{OnSolution: func([]float64) { cancel() }})
				if err != nil || r.Status != Stopped || r.Values == nil {
					t.Errorf("round %d: a cancelled solve gave status %v, %v", round, r.Status, err)
				}
			})
		}
		solves.Wait()
	}
}

func TestIntegersOfEitherWidth(t *testing.T) {
	values := []int32{1, -2, 3}
	if got := *(*[3]int32)(integers(values, 4)); got != [3]int32{1, -2, 3} {
		t.Errorf("32 bits: got %v", got)
	}
	if got := *(*[3]int64)(integers(values, 8)); got != [3]int64{1, -2, 3} {
		t.Errorf("64 bits: got %v", got)
	}
}
