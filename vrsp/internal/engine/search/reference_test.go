package search

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

func TestComesCloseToThePapersFronts(t *testing.T) {
	testkit.Long(t)
	fronts := testkit.Reference(t, "paper")
	// In R111 the horizon, not the pallets, decides the smallest fleet.
	for _, name := range []string{"20_R101", "40_R105", "100_R103", "40_R111"} {
		name = "10_C15_I2_OD3_P10_S5_" + name
		in, err := format.ReadFile(testkit.Data(t, "bernardes", "paper", name+".txt"), format.Options{})
		if err != nil || len(fronts[name]) == 0 {
			t.Fatalf("%s has no instance or no front: %v", name, err)
		}
		got := costs(solve(t, in, ledger.Goal{}, Options{Iterations: 1_500_000}))
		for _, row := range fronts[name] {
			if cost := got[row.Vehicles]; cost > row.Cost*1.001 || cost < row.Cost-1e-4 {
				t.Errorf("%s with %d vehicles costs %v, want %v within 0.1%%", name, row.Vehicles, cost, row.Cost)
			}
		}
	}
}

func TestFindsTheFrontsWithEveryRule(t *testing.T) {
	for _, c := range cases.Rules(t) {
		got := costs(solve(t, c.Instance, ledger.Goal{}, Options{Iterations: 20_000, Threads: 1}))
		if want := c.Optima(); !slices.EqualFunc(got, want, near) {
			t.Errorf("%s: costs by fleet size are %v, want %v", c.Instance.Name, got, want)
		}
	}
}

// The costs to beat are those of PyVRP for the routes and then CP-SAT for the docks, after 20 to 30 s.
func TestBeatsRoutesFirstOnRealDays(t *testing.T) {
	testkit.Long(t)
	for name, peer := range map[string]float64{"real-40": 1422.0, "real-100": 2822.3, "plain-100-split": 2516.9} {
		in := cases.Day(t, name)
		if got := costs(solve(t, in, ledger.Goal{}, Options{Iterations: 600_000}))[len(in.Customers)]; got > peer {
			t.Errorf("%s costs %v, want at most %v", name, got, peer)
		}
	}
}

func TestComesCloseToTheBestKnownRoutes(t *testing.T) {
	testkit.Long(t)
	for file, best := range map[string]float64{"solomon/RC101.txt": 1619.8, "solomon/C101.txt": 827.3, "vrplib/A-n32-k5.vrp": 784} {
		in, err := format.ReadFile(testkit.Data(t, strings.Split(file, "/")...), format.Options{RoutingOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		got := costs(solve(t, in, ledger.Goal{Cheapest: true}, Options{Iterations: 60_000}))
		if cost := got[len(in.Customers)]; cost > best*1.01 || cost < best-1e-6 {
			t.Errorf("%s costs %v, want %v within 1%%", filepath.Base(file), cost, best)
		}
	}
}
