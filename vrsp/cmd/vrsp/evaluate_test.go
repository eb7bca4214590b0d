package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

func fileWith(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func lastResult(t *testing.T, args ...string) map[string]any {
	t.Helper()
	out, _ := expectExit(t, 0, append(args, "--json")...)
	results := decodeLines(t, out)
	return results[len(results)-1]
}

func expectNumber(t *testing.T, what string, got, want any) {
	t.Helper()
	x, isNumber := got.(float64)
	if !isNumber || math.Abs(x-want.(float64)) > 1e-9*x {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// Each form of a result must give the same plan back, under the settings that it was solved with.
func TestWhatWePrintAndWriteIsReadBack(t *testing.T) {
	fleet, clocked := cases.Day(t, "fleet-12"), cases.Day(t, "real-12")
	clocked.Clock, clocked.Opening = true, 22*60 // past midnight
	files := generatedFiles(t, 7)
	for _, in := range []*vrsp.Instance{fleet, clocked} {
		files = append(files, filepath.Join(t.TempDir(), "day.json"))
		if err := vrsp.Write(files[len(files)-1], in); err != nil {
			t.Fatal(err)
		}
	}
	delays := []string{"--arrival-delay", "0:30", "--slowdown", "1:1.3", "--draws", "20"}
	for _, file := range files {
		dir, brief := t.TempDir(), []string{file, "--engine", "search", "--iterations", "300", "--threads", "1", "--lateness-cost", "2.5", "--json"}
		for command, tables := range map[string][]string{"solve": {"plan", "plan.xlsx"}, "frontier": {"front"}} {
			for _, name := range tables {
				written := filepath.Join(dir, name)
				out, _ := expectExit(t, 0, append([]string{command, "--plan", written}, brief...)...)
				printed := fileWith(t, "result.json", out)
				want, got := lastResult(t, append([]string{"simulate", file, printed}, delays...)...), lastResult(t, append([]string{"simulate", file, written}, delays...)...)
				expectKeys(t, got, "mean_cost_low", "mean_cost_high", "p95_cost", "missed_windows", "late_returns", "costliest_load", "loads.saved_if_on_time", "customers.late_share")
				expectNumber(t, written+": the mean", got["mean_cost"], want["mean_cost"])
				if command == "frontier" {
					continue
				}
				cost := decodeLines(t, out)[0]["cost"]
				if calm := lastResult(t, "simulate", file, printed)["mean_cost"]; calm != cost {
					t.Errorf("with no delay the mean is %v, but the plan costs %v", calm, cost)
				}
				given := lastResult(t, "evaluate", file, written, "--lateness-cost", "2.5")
				if given["status"] != "optimal" || given["method"] != "routes" || given["cost"].(float64) > cost.(float64)*(1+1e-9) {
					t.Errorf("the routes of a plan that costs %v: %v", cost, given)
				}
			}
		}
	}
}

func TestEvaluateRefusesRoutesOrGivesAPlanThatOthersTake(t *testing.T) {
	file := generatedFiles(t, 4)[0]
	crowded := fileWith(t, "routes.csv", "vehicle,customer\nred,1\nred,2\nred,3\nred,4\n")
	refused := lastResult(t, "evaluate", file, crowded)
	expectKeys(t, refused, "reason", "violations.rule", "violations.vehicle", "violations.excess")
	if out, _ := expectExit(t, 0, "evaluate", file, crowded); refused["status"] != "infeasible" || !strings.Contains(out, "\nvehicle red carries") {
		t.Errorf("got %v and %s", refused, out)
	}
	if _, errs := expectExit(t, 0, "solve", file, "--start", crowded); !strings.Contains(errs, "the start is not used: vehicle red carries") {
		t.Errorf("got %s", errs)
	}
	if _, errs := expectExit(t, 2, "evaluate", file, fileWith(t, "routes.csv", "vehicle,customer\n1,1\n2,2\n3,3\n4,9\n")); !strings.Contains(errs, "cell B5") {
		t.Errorf("got %s", errs)
	}
	apart := fileWith(t, "routes.csv", "vehicle,customer\na,1\nb,2\nc,3\nd,4\n")
	out, _ := expectExit(t, 0, "evaluate", file, apart, "--horizon", "none", "--json")
	result := fileWith(t, "result.json", out)
	expectExit(t, 0, "check", file, result)
	for _, start := range []string{apart, result} {
		if _, errs := expectExit(t, 0, "frontier", file, "--horizon", "none", "--start", start); errs != "" {
			t.Errorf("from %s: %s", start, errs)
		}
	}
	curve, _ := expectExit(t, 0, "tradeoff", file, "--of", "lateness", "--horizon", "none", "--start", apart, "--json")
	replayed, _ := expectExit(t, 0, "simulate", file, fileWith(t, "curve.json", curve), "--json")
	if got, want := len(decodeLines(t, replayed)), len(decodeLines(t, curve)[0]["points"].([]any)); got != want {
		t.Errorf("%d plans of a trade-off are replayed, want %d", got, want)
	}
	expectExit(t, 2, "frontier", file, "--start", apart, "--table", apart)
	expectExit(t, 2, "evaluate", file, apart, "--plan", filepath.Dir(apart))
	drawn := filepath.Join(t.TempDir(), "figure.svg")
	if out, _ := expectExit(t, 0, "frontier", file, "--horizon", "none", "--mark", apart, "--figure", drawn); !strings.Contains(out, "the given routes: 4 vehicles") {
		t.Errorf("got %s", out)
	}
	expectExit(t, 0, "simulate", file, result, "--slowdown", "1:1.3", "--figure", drawn)
	for _, flags := range [][]string{{"--slowdown", "0:0.15"}, {"--arrival-delay", "30:0"}, {"--arrival-delay", "0-30"}, {"--draws", "0"}, {"--arrival-delay", "0:Inf"}} {
		expectExit(t, 2, append([]string{"simulate", file, result}, flags...)...)
	}
	if _, errs := expectExit(t, 2, "simulate", file, apart); !strings.Contains(errs, "vrsp evaluate") {
		t.Errorf("routes in place of a plan: %s", errs)
	}
}

func TestAWarningAboutRoutesNamesTheirFileOnce(t *testing.T) {
	routes := fileWith(t, "routes.csv", "vehicle,stop,customer\nA,2,1\nA,1,2\nB,1,3\nC,1,4\nD,1,5\n")
	_, errs := expectExit(t, 0, "evaluate", generatedFiles(t, 5)[0], routes)
	if !strings.Contains(errs, routes+": in row 3") || strings.Count(errs, "routes.csv") != 1 {
		t.Errorf("the warning is %q", errs)
	}
}
