package vrsp_test

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/milp"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// milpCap is the most time that one front, or one direct solve, is given.
const milpCap = time.Minute

// BenchmarkSevenCustomers times, on one thread and nine instances: whole fronts
// by both formulations and by the exact engine, and then (26) at α = 0.5 and
// (29) at ε = 0.1, each from nothing. If published-capped is not 0, that model
// ran out of time, and both ratios to it are lower bounds.
func BenchmarkSevenCustomers(b *testing.B) {
	requireHiGHS(b)
	totals := map[string]float64{"published-capped": 0, "direct-capped": 0}
	for b.Loop() {
		for _, in := range sevenCustomers(b) {
			timeFronts(b, in, totals)
		}
	}
	for unit, total := range totals {
		b.ReportMetric(total/float64(b.N), unit)
	}
	b.ReportMetric(totals["published-s"]/totals["tight-s"], "published/tight")
	b.ReportMetric(totals["published-s"]/totals["exact-s"], "published/exact")
}

// sevenCustomers returns instances with the paper's loads, products and docks,
// in its three groups and with windows of three widths.
func sevenCustomers(b *testing.B) (set vrsp.Set) {
	for _, width := range []float64{10, 30, 60} {
		for _, share := range []float64{0.2, 0.4, 1} {
			in, err := generate.Instance(generate.Recipe{Seed: uint64(len(set) + 1), Customers: 7, Loads: 5, ProductShare: share, WindowWidth: width})
			if err != nil {
				b.Fatal(err)
			}
			set = append(set, in)
		}
	}
	return set
}

func timeFronts(b *testing.B, in *vrsp.Instance, totals map[string]float64) {
	timed := func(name string, options ...vrsp.Option) *vrsp.Front {
		start := time.Now()
		front := frontBy(b, in, append(options, vrsp.Threads(1), vrsp.TimeLimit(milpCap))...)
		totals[name+"-s"] += time.Since(start).Seconds()
		return front
	}
	exact := timed("exact", vrsp.Engine("exact"))
	if exact.Status != vrsp.Optimal {
		b.Fatalf("%s: the exact engine's front is %s", in.Name, exact.Status)
	}
	requireFrontLike(b, timed("tight", byMILP("tight")...), exact)
	if published := timed("published", byMILP("published")...); published.Elapsed < milpCap {
		requireFrontLike(b, published, exact)
	} else {
		totals["published-capped"]++
	}
	least := exact.Cheapest().Cost
	for name, f := range map[string]milp.Formulation{"published": milp.Published, "tight": milp.Tight} {
		timeDirect(b, in, f, milp.Weighted(0.5, math.Floor(least/10)), name+"-eq26-s", totals)
		timeDirect(b, in, f, milp.Within(1.1*least), name+"-eq29-s", totals)
	}
}

func timeDirect(b *testing.B, in *vrsp.Instance, f milp.Formulation, o milp.Objective, unit string, totals map[string]float64) {
	p, err := model.Compile(in)
	if err != nil {
		b.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(b.Context(), milpCap)
	defer cancel()
	start, l := time.Now(), ledger.New(p, ledger.Goal{})
	if err := milp.Minimise(ctx, l, milp.Options{Formulation: f}, o); err != nil {
		b.Fatal(err)
	}
	totals[unit] += time.Since(start).Seconds()
	if ctx.Err() != nil {
		totals["direct-capped"]++
	} else if len(l.Points()) == 0 {
		b.Errorf("%s: %s found no plan", in.Name, unit)
	}
}
