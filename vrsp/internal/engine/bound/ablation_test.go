package bound

import (
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/branchprice"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/quick"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// BenchmarkAblation makes the table in docs/bounds.md. It switches off one part at a
// time, and reports by how much the bound on the least cost falls. Run it with -benchtime 1x.
func BenchmarkAblation(b *testing.B) {
	separate := []relax.Part{quick.DegreeBound, quick.RadialBound, qRoutes, byTime, clashes, dockQueue, lastLoads}
	all := append([]relax.Part{
		branchprice.PoolPricing, branchprice.LabelPricing, branchprice.CapacityCuts, branchprice.SubsetRowCuts,
		branchprice.LoadBranch, branchprice.FinishBranch, branchprice.PairBranch,
	}, separate...)
	for _, a := range []struct {
		name    string
		problem *model.Problem
		rounds  int
		parts   []relax.Part
	}{
		{"paper", testkit.Compile(b, read(b, "bernardes", "paper", "10_C15_I2_OD3_P10_S5_40_R111.txt")), 300, all},
		{"50", generated(b, generate.Recipe{Customers: 50, NoHorizon: true}), 150, all},
		{"real-12", testkit.Compile(b, cases.Day(b, "real-12")), 300, all},
		{"real-40", testkit.Compile(b, cases.Day(b, "real-40")), 100, all},
		{"fleet-40", testkit.Compile(b, cases.Day(b, "fleet-40")), 200, []relax.Part{branchprice.LabelPricing, branchprice.CountBranch, branchprice.TypeBranch}},
		{"500", generated(b, generate.Recipe{Customers: 500, Loads: 100}), 60, []relax.Part{qRoutes, clashes, dockQueue, lastLoads}},
		{"820", generated(b, generate.Recipe{Customers: 820, Loads: 100, NoHorizon: true}), 100, separate},
		{"few-docks", generated(b, generate.Recipe{Customers: 820, Loads: 20, InboundDocks: 20, OutboundDocks: 10, NoHorizon: true}), 100, separate},
		{"900", generated(b, generate.Recipe{Customers: 900, Day: generate.RealDay}), 40, separate},
		{"R101", testkit.Compile(b, read(b, "solomon", "R101.txt")), 40, all},
		{"R201", testkit.Compile(b, read(b, "solomon", "R201.txt")), 60, []relax.Part{qRoutes, byTime}},
	} {
		boundWithout := func(b *testing.B, part relax.Part) float64 {
			l := ledger.New(a.problem, ledger.Goal{Cheapest: true})
			if err := Run(b.Context(), l, Options{Rounds: a.rounds, without: part}); err != nil {
				b.Fatal(err)
			}
			lower, _ := l.Bounds()
			return lower[a.problem.MaxSize()]
		}
		b.Run(a.name, func(b *testing.B) {
			whole := boundWithout(b, "")
			for _, part := range a.parts {
				b.Run(string(part), func(b *testing.B) { b.ReportMetric(100*(1-boundWithout(b, part)/whole), "%lower") })
			}
		})
	}
}
