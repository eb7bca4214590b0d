package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func decodeLines(t *testing.T, text string) []map[string]any {
	t.Helper()
	var objects []map[string]any
	for line := range strings.Lines(text) {
		var object map[string]any
		if err := json.Unmarshal([]byte(line), &object); err != nil {
			t.Fatalf("%v in %q", err, line)
		}
		objects = append(objects, object)
	}
	return objects
}

// expectKeys follows dotted paths through objects and the first items of lists.
func expectKeys(t *testing.T, object map[string]any, paths ...string) {
	t.Helper()
	for _, path := range paths {
		var value any = object
		for key := range strings.SplitSeq(path, ".") {
			if list, ok := value.([]any); ok && len(list) > 0 {
				value = list[0]
			}
			inner, _ := value.(map[string]any)
			value = inner[key]
		}
		if value == nil {
			t.Errorf("there is no %s in %v", path, object)
		}
	}
}

func TestFrontierKeepsItsJSONContract(t *testing.T) {
	out, _ := expectExit(t, 0, append([]string{"frontier", "--json", "--lateness-cost", "2"}, generatedFiles(t, 7, 5)...)...)
	fronts := decodeLines(t, out)
	if len(fronts) != 2 || fronts[0]["format"] != 1.0 || fronts[1]["status"] != "optimal" || fronts[0]["settings"].(map[string]any)["lateness_cost"] != 2.0 {
		t.Fatalf("got %s", out)
	}
	expectKeys(t, fronts[0], "instance", "solver.engine", "solver.version", "fleet_bound", "bounds.vehicles", "bounds.bound",
		"points.vehicles", "points.cost", "points.bound", "points.status", "points.occupancy", "points.costs.travel",
		"points.plan.inbound.load", "points.plan.inbound.dock", "points.plan.inbound.end",
		"points.plan.routes.dock", "points.plan.routes.departure", "points.plan.routes.stops.customer", "points.plan.routes.stops.arrival",
		"points.plan.routes.transfers.load", "points.plan.routes.transfers.product", "points.plan.routes.transfers.units")
}

func TestInfeasibleIsAnAnswer(t *testing.T) {
	file := generatedFiles(t, 6)[0]
	for _, args := range [][]string{{"solve", "--vehicles", "1"}, {"solve", "--horizon", "5", "--alpha", "0.5"}, {"frontier", "--horizon", "5"}} {
		out, _ := expectExit(t, 0, append(args, file, "--json")...)
		if result := decodeLines(t, out)[0]; result["status"] != "infeasible" || result["plan"] != nil || result["reason"] == nil {
			t.Errorf("%v: %s", args, out)
		}
		out, _ = expectExit(t, 0, append(args, file)...)
		if !strings.Contains(out, "infeasible") {
			t.Errorf("%v: %s", args, out)
		}
	}
}

func TestSweepPrintsEachValue(t *testing.T) {
	files := generatedFiles(t, 6, 7)
	out, _ := expectExit(t, 0, append([]string{"sweep", "--json", "--alpha", "0,1", "--eta", "30", "--epsilon", "0.1"}, files...)...)
	runs := decodeLines(t, out)
	if len(runs) != 6 || runs[1]["alpha"] != 1.0 || runs[1]["eta"] != 30.0 || runs[5]["epsilon"] != 0.1 {
		t.Fatalf("got %s", out)
	}
	expectKeys(t, runs[2], "budget", "least_cost", "plan", "bound")
	out, _ = expectExit(t, 0, "sweep", files[0])
	if strings.Count(out, "optimal") != 5 || !strings.Contains(out, "alpha 0.75") {
		t.Errorf("the paper's five weights are not the default:\n%s", out)
	}
}

func TestCheckJudgesWhatSolvePrints(t *testing.T) {
	file, plan := generatedFiles(t, 6)[0], filepath.Join(t.TempDir(), "plan.json")
	solved, _ := expectExit(t, 0, "solve", file, "--json", "--transfer-rate", "0.1", "--travel-cost", "3")
	check := func(text string, code int, want string, flags ...string) {
		t.Helper()
		if err := os.WriteFile(plan, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if out, errs := expectExit(t, code, append([]string{"check", file, plan}, flags...)...); !strings.Contains(out+errs, want) {
			t.Errorf("got %q and %q, want %q", out, errs, want)
		}
	}
	check(solved, 0, "valid")
	check("\uFEFF"+solved, 0, `"valid":true`, "--json")
	check(solved, 0, "valid", "--travel-cost", "1")
	check(solved, 1, "(24)", "--horizon", "50")
	check(solved, 1, "(12), (15)", "--transfer-rate", "5")
	check(strings.Replace(solved, `"cost":`, `"cost":1`, 1), 1, "claims a cost")
	check(strings.Replace(solved, `"arrival":`, `"arrival":-`, 1), 1, `"valid":false`, "--json")
	check("{\n"+`"plan": 3}`, 2, "plan.json:2")
	check(`{"status": "unknown"}`, 2, `no "plan"`)
}

func TestBadUsageExitsWithTwo(t *testing.T) {
	file := generatedFiles(t, 4)[0]
	for want, args := range map[string][]string{
		"alpha is 1.2":              {"solve", file, "--alpha", "1.2"},
		"alpha is -0.1":             {"solve", file, "--alpha", "-0.1"},
		"--eta needs --alpha":       {"solve", file, "--eta", "3"},
		"can't be used together":    {"solve", file, "--alpha", "0", "--vehicles", "3"},
		`--horizon is "soon"`:       {"frontier", file, "--horizon", "soon"},
		"operating cost is NaN":     {"frontier", file, "--operating-cost", "nan"},
		`--time-limit is "a while"`: {"frontier", file, "--time-limit", "a while"},
		`dock distance is "far"`:    {"frontier", file, "--dock-distance", "far"},
		"absent.txt":                {"frontier", file, "absent.txt"},
		"unknown flag":              {"frontier", file, "--fast"},
		"--help":                    {},
	} {
		if out, errs := expectExit(t, 2, args...); out != "" || !strings.Contains(errs, want) {
			t.Errorf("%v printed %q and %q, want only an error that says %q", args, out, errs, want)
		}
	}
	if out, _ := expectExit(t, 0, "solve", "--help"); !strings.Contains(out, "--epsilon") {
		t.Errorf("the help is %q", out)
	}
}

func TestResultsGoToFiles(t *testing.T) {
	file, dir := generatedFiles(t, 6)[0], t.TempDir()
	for command, outputs := range map[string]map[string]string{
		"frontier": {"--plan": "front.xlsx", "--figure": "front.svg", "--table": "front.csv"},
		"sweep":    {"--figure": "sweep.pdf", "--table": "sweep.tex"},
		"solve":    {"--plan": "plan.xlsx"},
	} {
		for flag, name := range outputs {
			expectExit(t, 0, command, file, flag, filepath.Join(dir, name))
			if info, err := os.Stat(filepath.Join(dir, name)); err != nil || info.Size() == 0 {
				t.Errorf("%s %s wrote nothing: %v", command, flag, err)
			}
			expectExit(t, 2, command, file, flag, file)
		}
	}
}
