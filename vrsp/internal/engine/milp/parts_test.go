//go:build unix

package milp

import (
	"syscall"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// withoutEachPart runs a benchmark on the tight model, and then with each of
// its parts taken out in turn.
func withoutEachPart(b *testing.B, run func(*testing.B, Formulation)) {
	needHiGHS(b)
	for _, without := range []struct {
		name string
		part Formulation
	}{
		{"nothing", 0}, {"fewer-arcs", fewerArcs}, {"fewer-flows", fewerFlows}, {"small-Ms", smallMs},
		{"fleet-bound", fleetBound}, {"departure-cuts", departureCuts}, {"queue-cuts", queueCuts},
		{"window-cuts", windowCuts}, {"known-plan", knownPlan}, {"solver-hints", solverHints},
	} {
		b.Run("without="+without.name, func(b *testing.B) { run(b, Tight&^without.part) })
	}
}

// groups are the shares of the products in the paper's groups A, B and C.
var groups = []float64{0.2, 0.4, 1}

// BenchmarkPartsProof reports the CPU time to prove the least cost of nine
// instances of seven customers.
func BenchmarkPartsProof(b *testing.B) {
	var set []*model.Problem
	for s := 10; s < 19; s++ {
		width := []float64{10, 60}[s/3%2]
		set = append(set, generated(b, generate.Recipe{Seed: uint64(s + 1), Customers: 7, Loads: 5, ProductShare: groups[s%3], WindowWidth: width}))
	}
	withoutEachPart(b, func(b *testing.B, f Formulation) {
		start := cpuTime(b)
		for b.Loop() {
			for _, p := range set {
				l := startFor(b, p, f)
				if err := Minimise(b.Context(), l, Options{Formulation: f}, Cost(p.N)); err != nil || !l.Proven() {
					b.Fatalf("%s: no proof: %v", p.Instance.Name, err)
				}
			}
		}
		b.ReportMetric((cpuTime(b)-start).Seconds()/float64(b.N), "cpu-s")
	})
}

// BenchmarkPartsRelaxation reports the bound of the linear relaxation on six
// instances of the paper's size, as a percentage of their least cost.
func BenchmarkPartsRelaxation(b *testing.B) {
	optima := map[*model.Problem]float64{}
	for g, share := range groups {
		for _, width := range []float64{10, 60} {
			p := generated(b, generate.Recipe{Seed: uint64(g) + uint64(width), ProductShare: share, WindowWidth: width})
			optima[p] = exactFront(b, p)[p.N]
		}
	}
	withoutEachPart(b, func(b *testing.B, f Formulation) {
		share := 0.0
		for b.Loop() {
			share = relaxationShare(b, optima, f)
		}
		b.ReportMetric(100*share, "relaxation-%")
	})
}

// startFor returns what the engine would start from.
func startFor(b *testing.B, p *model.Problem, f Formulation) *ledger.Ledger {
	if !f.has(knownPlan) {
		return ledger.New(p, ledger.Goal{Cheapest: true})
	}
	return started(b, p, ledger.Goal{Cheapest: true}, int64(40*p.N*p.N))
}

func relaxationShare(b *testing.B, optima map[*model.Problem]float64, f Formulation) float64 {
	share := 0.0
	for p, optimum := range optima {
		q := newSubproblem(startFor(b, p, f), Cost(p.N))
		a, err := newAttempt(b.Context(), q, f, false)
		if err != nil {
			b.Fatal(err)
		}
		m := new(*a.Program)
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
