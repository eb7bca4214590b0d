//go:build unix

package milp

import (
	"syscall"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/highs"
	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// BenchmarkParts takes each part out of the tight model in turn. It reports the
// CPU time for twelve small fronts, and the bound of the linear relaxation on
// six instances of the paper's size, as a percentage of their least cost.
func BenchmarkParts(b *testing.B) {
	needHiGHS(b)
	small, large := partsSets(b)
	for _, without := range []struct {
		name string
		part Formulation
	}{
		{"nothing", 0}, {"fewer-arcs", fewerArcs}, {"fewer-flows", fewerFlows}, {"small-Ms", smallMs},
		{"fleet-bound", fleetBound}, {"departure-cuts", departureCuts}, {"queue-cuts", queueCuts},
		{"window-cuts", windowCuts}, {"known-plan", knownPlan}, {"solver-hints", solverHints},
	} {
		b.Run("without="+without.name, func(b *testing.B) {
			f, start := Tight&^without.part, cpuTime(b)
			for b.Loop() {
				for _, p := range small {
					prove(b, startFor(b, p, f), f)
				}
			}
			b.ReportMetric((cpuTime(b)-start).Seconds()/float64(b.N), "cpu-s")
			b.ReportMetric(100*relaxationShare(b, large, f), "relaxation-%")
		})
	}
}

// partsSets returns problems in the paper's three groups. The small ones have
// narrow windows, wide windows, split supply or small orders.
func partsSets(b *testing.B) (small []*model.Problem, large map[*model.Problem]float64) {
	large = map[*model.Problem]float64{}
	for g, share := range []float64{0.2, 0.4, 1} {
		for k, recipe := range []generate.Recipe{
			{Loads: 5}, {Loads: 5, WindowWidth: 60}, {Loads: 3, SplitShare: 0.4}, {Loads: 3, MaxPallets: 8},
		} {
			recipe.Seed, recipe.Customers, recipe.ProductShare = uint64(100+4*g+k), 7, share
			small = append(small, generated(b, recipe))
		}
		for _, width := range []float64{10, 60} {
			p := generated(b, generate.Recipe{Seed: uint64(g) + uint64(width), ProductShare: share, WindowWidth: width})
			large[p] = exactFront(b, p)[p.N]
		}
	}
	return small, large
}

// startFor returns what the engine would start from.
func startFor(b *testing.B, p *model.Problem, f Formulation) *ledger.Ledger {
	if !f.has(knownPlan) {
		return ledger.New(p, ledger.Goal{})
	}
	return started(b, p, ledger.Goal{}, int64(40*p.N*p.N))
}

func relaxationShare(b *testing.B, optima map[*model.Problem]float64, f Formulation) float64 {
	share := 0.0
	for p, optimum := range optima {
		q := pose(startFor(b, p, f), Cost(p.N))
		a, err := newAttempt(b.Context(), q, f, quick)
		if err != nil {
			b.Fatal(err)
		}
		m := a.model()
		m.Integer = nil
		r, err := a.lib.Solve(b.Context(), m, highs.Options{})
		if err != nil || r.Status != highs.Optimal {
			b.Fatalf("%s: status %v, %v", p.Instance.Name, r.Status, err)
		}
		share += r.Objective * q.units.money / optimum / float64(len(optima))
	}
	return share
}

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
