package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

func TestASampleShardsResumesAndGrows(t *testing.T) {
	dir := t.TempDir()
	args := slices.Clip(append([]string{"study", "--json", "--store", dir, "--range", "lateness-cost=0.5:2", "--range", "transfer_rate=0.2:0.3", "--horizon", "none"}, generatedFiles(t, 4, 5)...))
	var out string
	for _, step := range []struct{ flags, summary string }{
		{"--samples=4 --shard=2/2", "4 solved, 0"},
		{"--samples=4", "4 solved, 4"},
		{"--samples=8 --seed=5 --sample-seed=1", "8 solved, 8"},
		{"--samples=1 --seed=5", "2 solved, 0"},
		{"--samples=4 --sobol", "24 solved, 8"},
	} {
		var summary string
		out, summary = expectExit(t, 0, append(args, strings.Fields(step.flags)...)...)
		if summary != step.summary+" from the store, 0 failed\n" {
			t.Errorf("%s: %s", step.flags, summary)
		}
	}
	sample, err := vrsp.Sampling{Samples: 4, Seed: 1, Sobol: true, Ranges: []vrsp.Range{
		{Setting: "lateness-cost", Low: 0.5, High: 2}, {Setting: "transfer-rate", Low: 0.2, High: 0.3},
	}}.Draw()
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range decodeLines(t, out) {
		if settings, want := line["settings"].(map[string]any), sample.Values[i%16]; settings["lateness_cost"] != want[0] || settings["transfer_rate"] != want[1] {
			t.Errorf("line %d has %v, want %v", i+1, settings, want)
		}
	}
	if indices := sample.Indices(storedFronts(t, dir).Frame(), "cost"); indices.Col("total").Count() != 2 || indices.Col("used").Min() != 4 {
		t.Errorf("the store gives\n%v", indices)
	}
}

func TestASampleCountsWhatHasNoPlanOrFails(t *testing.T) {
	file := generatedFiles(t, 4)[0]
	t.Chdir(t.TempDir())
	out, log := expectExit(t, 2, "study", file, "absent.txt", "--json", "--range", "horizon=1:2", "--samples", "2")
	lines := decodeLines(t, out)
	if len(lines) != 4 || lines[0]["status"] != "infeasible" || !strings.Contains(log, "2 failed\n2 with no plan\n") || len(storedFronts(t, defaultStore)) != 2 {
		t.Fatal(out, log)
	}
	expectKeys(t, lines[3], "grid.horizon", "error")
}

func TestStudyRefusesBadSamples(t *testing.T) {
	file := generatedFiles(t, 4)[0]
	t.Chdir(t.TempDir())
	for _, bad := range []string{
		"--samples=4", "--sobol", "--range=horizon", "--range=horizon=1", "--range=horizon=0,5:2", "--range=horizon=2:1", "--range=speed=1:2",
		"--range=horizon=1:2 --samples=0", "--range=horizon=1:2 --range=horizon=3:4", "--range=travel_cost=1:2 --travel-cost=1",
	} {
		expectExit(t, 2, append([]string{"study", file}, strings.Fields(bad)...)...)
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Error("a refused study made its store")
	}
}
