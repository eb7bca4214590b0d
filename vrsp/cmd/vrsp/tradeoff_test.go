package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTradeoffKeepsItsJSONContract(t *testing.T) {
	files := generatedFiles(t, 7, 5)
	out, _ := expectExit(t, 0, append([]string{"tradeoff", "--json", "--of", "co2", "--co2-empty", "0.8", "--co2-full", "1.1", "--vehicles", "7"}, files...)...)
	curves := decodeLines(t, out)
	if len(curves) != 2 || curves[0]["status"] != "optimal" || curves[0]["of"] != "co2" || curves[1]["max_vehicles"] != 7.0 {
		t.Fatalf("got %s", out)
	}
	expectKeys(t, curves[0], "format", "instance", "settings", "solver.engine", "gap", "band.amount", "band.other_cost",
		"points.plan.routes", "points.cost", "points.amount", "points.other_cost", "points.price_low", "points.vehicles", "points.co2")

	out, _ = expectExit(t, 0, "tradeoff", files[0], "--of", "lateness")
	if !strings.Contains(out, "optimal (trade-off of lateness)") || !strings.Contains(out, "∞") || strings.Count(out, "*") != 2 {
		t.Errorf("got %s", out)
	}
	for want, flags := range map[string][]string{"--of": nil, "--co2-empty": {"--of", "co2"}, "lateness": {"--of", "noise"}} {
		if _, message := expectExit(t, 2, append([]string{"tradeoff", files[0]}, flags...)...); !strings.Contains(message, want) {
			t.Errorf("%v: %s", flags, message)
		}
	}
}

func TestATradeoffIsDrawnAndReplayed(t *testing.T) {
	file, folder := generatedFiles(t, 7)[0], t.TempDir()
	saved, picture := filepath.Join(folder, "curve.json"), filepath.Join(folder, "curve.svg")
	out, _ := expectExit(t, 0, "tradeoff", file, "--of", "lateness", "--json", "--figure", picture)
	if err := os.WriteFile(saved, []byte(out), 0o666); err != nil {
		t.Fatal(err)
	}
	if drawn, err := os.ReadFile(picture); err != nil || !strings.Contains(string(drawn), "Other cost") {
		t.Errorf("the figure has no other cost: %v", err)
	}
	replayed, _ := expectExit(t, 0, "simulate", file, saved, "--arrival-delay", "0:10", "--draws", "5", "--json")
	if got, want := len(decodeLines(t, replayed)), len(decodeLines(t, out)[0]["points"].([]any)); got != want {
		t.Errorf("%d plans were replayed, of %d", got, want)
	}
}
