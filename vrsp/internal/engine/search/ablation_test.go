package search

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// ablation is one column of the tables in docs/search.md.
type ablation struct {
	name       string
	instance   *model.Instance
	iterations int64
	seeds      uint64
	components []component // those that run on this instance
}

func ablations(b *testing.B) []ablation {
	joint := []component{
		"relocate", "exchange", "ejection-chain", "reorder",
		"requeue", "swap-turns", "swap-queues", "reschedule-inbound", packingTasks,
	}
	phases := []component{decomposition, recombination, dockPhase, jointPhase, redockTasks, makespanPenalty}
	split := []component{"swap-lots", "reallocate"}
	paper := must(format.ReadFile(testkit.Data(b, "bernardes", "paper", "10_C15_I2_OD3_P10_S5_40_R111.txt"), format.Options{}))(b)
	routing := must(format.ReadFile(testkit.Data(b, "solomon", "RC101.txt"), format.Options{RoutingOnly: true}))(b)
	return []ablation{
		{"paper", paper, 30_000, 32, joint},
		{"15-split", generated(b, generate.Recipe{Customers: 15, SplitShare: 0.5, NoHorizon: true}), 30_000, 24, slices.Concat(joint, split)},
		{"50", generated(b, generate.Recipe{Customers: 50, NoHorizon: true}), 300_000, 6, joint},
		{"real-day", cases.Day(b, "real-40"), 300_000, 6, slices.Concat(joint, phases)},
		{"split-day", cases.Day(b, "plain-100-split"), 400_000, 6, slices.Concat(joint, phases, split, []component{supplyPhase})},
		{"routing", routing, 40_000, 6, []component{recombination, packingTasks}},
		{"long-routes", generated(b, generate.Recipe{Customers: 18, Capacity: 60, MaxPallets: 16, NoHorizon: true}), 60_000, 32, []component{"reorder"}},
		{"real-day-long", cases.Day(b, "real-100"), 1_500_000, 6, []component{recombination, makespanPenalty}},
		{"split-day-long", cases.Day(b, "plain-100-split"), 1_500_000, 6, []component{supplyPhase, makespanPenalty}},
		{"routing-long", routing, 150_000, 6, []component{recombination}},
	}
}

// BenchmarkAblation switches off one component at a time. It reports by how much
// the front gets dearer, with the standard error, and in how many runs it lacks a
// fleet size that the whole search always reaches. Run it with -benchtime 1x.
func BenchmarkAblation(b *testing.B) {
	for _, a := range ablations(b) {
		b.Run(a.name, func(b *testing.B) {
			whole := a.fronts(b, "")
			wholeMean, wholeError, _ := compareFronts(whole, whole)
			for _, off := range a.components {
				b.Run(string(off), func(b *testing.B) {
					mean, stdError, missed := compareFronts(a.fronts(b, off), whole)
					b.ReportMetric(mean-wholeMean, "%dearer")
					b.ReportMetric(math.Hypot(stdError, wholeError), "%error")
					b.ReportMetric(float64(missed), "missed")
				})
			}
		})
	}
}

// fronts returns, by seed and fleet size, the least cost found without a component.
func (a ablation) fronts(b *testing.B, off component) (fronts [][]float64) {
	for seed := range a.seeds {
		opts := Options{Threads: 1, Seed: seed, Iterations: a.iterations, without: off}
		fronts = append(fronts, costs(solve(b, a.instance, ledger.Goal{}, opts)))
	}
	return fronts
}

// compareFronts gives each front its mean excess over the reference fronts' mean,
// in percent, over the fleet sizes from the smallest that all of those reach to
// the largest on any. It returns the mean of these and its standard error.
func compareFronts(fronts, reference [][]float64) (mean, stdError float64, missed int) {
	usual, smallest, largest := make([]float64, len(reference[0])), 0, 0
	for _, front := range reference {
		smallest = max(smallest, slices.IndexFunc(front, func(cost float64) bool { return !math.IsInf(cost, 1) }))
		largest = max(largest, slices.Index(front, slices.Min(front)))
		for k, cost := range front {
			usual[k] += cost / float64(len(reference))
		}
	}
	var sum, squares float64
	for _, front := range fronts {
		var excess, sizes float64
		for k := smallest; k < len(front) && (k <= largest || sizes == 0); k++ {
			if !math.IsInf(front[k], 1) {
				excess, sizes = excess+100*(front[k]/usual[k]-1), sizes+1
			}
		}
		if math.IsInf(front[smallest], 1) {
			missed++
		}
		sum, squares = sum+excess/sizes, squares+excess*excess/(sizes*sizes)
	}
	n := float64(len(fronts))
	return sum / n, math.Sqrt(max(0, squares-sum*sum/n) / (n - 1) / n), missed
}
