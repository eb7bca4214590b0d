//go:build unix

package exact

import (
	"context"
	"math"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/search"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

type ablation struct {
	name      string
	switchOff func(*tuning)
}

func without(name string, p part) ablation { return ablation{name, func(t *tuning) { t.off = p }} }

var (
	anywhere = []ablation{
		without("symmetry", dockSymmetry), without("last-loads", lastLoadDominance), without("refutation", earlyRefutation), without("states", stateDominance),
		{"halving", func(t *tuning) { t.sequenceWork = unlimited }},
		{"tables", func(t *tuning) { t.tableColumns = math.MaxInt }},
	}
	withoutDiagram = []ablation{
		without("coarse", coarseBranching),
		{"core", func(t *tuning) { t.coreColumns = maxColumns }},
		{"tables", func(t *tuning) { t.tableColumns = math.MaxInt }},
	}
	withSplit = []ablation{
		without("starts", startBranching), without("schedules", scheduleDominance), without("reservations", reservations),
		{"fine-cuts", finestCut(math.Inf(1))},
	}
)

// BenchmarkAblation makes the table of docs/exact.md: the processor time of a set of
// proofs without one part, over that with all. Run it with -benchtime 1x.
func BenchmarkAblation(b *testing.B) {
	var split []*model.Instance
	for _, seed := range []uint64{21, 22, 23, 25, 26, 27, 28} {
		in, err := generate.Instance(generate.Recipe{Seed: seed, Customers: 15, Loads: 5, SplitShare: 0.3})
		if err != nil {
			b.Fatal(err)
		}
		split = append(split, in)
	}
	for _, set := range []struct {
		name      string
		instances []*model.Instance
		parts     []ablation
	}{
		{"paper", public(b, "paper/*", false), anywhere},
		{"large-orders", public(b, "c25/C25_I2_*_R103*", true), anywhere},
		{"small-orders", public(b, "c25/C25_I1_*_20_R101*", true), withoutDiagram},
		{"split", split, withSplit},
	} {
		b.Run(set.name, func(b *testing.B) {
			starts := warmStarts(b, set.instances)
			whole := timeProofs(b, starts, usualTuning(), time.Hour)
			for _, a := range set.parts {
				b.Run(a.name, func(b *testing.B) {
					const giveUp = 3 // times as long
					t := usualTuning()
					a.switchOff(t)
					b.ReportMetric(float64(timeProofs(b, starts, t, giveUp*whole))/float64(whole), "ratio")
					b.ReportMetric(whole.Seconds(), "s-with-all")
				})
			}
		})
	}
}

func public(b *testing.B, pattern string, noHorizon bool) (instances []*model.Instance) {
	files, _ := filepath.Glob(testkit.Data(b, "bernardes", pattern))
	for _, file := range files {
		in, err := format.ReadFile(file, format.Options{})
		if err != nil {
			b.Fatal(err)
		}
		if noHorizon {
			in.Settings.Horizon = math.Inf(1)
		}
		instances = append(instances, in)
	}
	return instances
}

func warmStarts(b *testing.B, instances []*model.Instance) (starts []*ledger.Ledger) {
	for _, in := range instances {
		l, iterations := ledger.New(testkit.Compile(b, in), ledger.Goal{}), int64(9000)
		if l.Problem.Split || l.Problem.N > 15 {
			iterations *= 10
		}
		if err := search.Run(b.Context(), l, search.Options{Threads: 1, Seed: 1, Iterations: iterations}); err != nil {
			b.Fatal(err)
		}
		starts = append(starts, l)
	}
	return starts
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano())
}

func timeProofs(b *testing.B, starts []*ledger.Ledger, t *tuning, limit time.Duration) time.Duration {
	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	began := processorTime()
	go func() {
		for ctx.Err() == nil && processorTime()-began < limit {
			time.Sleep(50 * time.Millisecond)
		}
		cancel()
	}()
	for _, start := range starts {
		l := ledger.New(start.Problem, ledger.Goal{})
		l.Merge(start)
		if err := Run(ctx, l, Options{Threads: 1, Start: start, tuning: t}); err != nil {
			b.Fatal(err)
		}
	}
	return processorTime() - began
}
