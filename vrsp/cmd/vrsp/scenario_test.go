package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryCommandTakesAScenario(t *testing.T) {
	file, dir := generatedFiles(t, 4)[0], t.TempDir()
	write := func(name, content string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	run := func(code int, args ...string) string {
		out, _ := expectExit(t, code, args...)
		return out
	}
	fleet := write("small.csv", "name,capacity,fixed cost\ntruck,6,5\nvan,4,\n")
	for name, flags := range map[string][]string{
		"inbound docks 1, outbound docks 3, capacity 6, demand factor 1.2": {"--capacity", "6", "--demand-factor", "1.2", "--inbound-docks", "1", "--outbound-docks", "3"},
		"fleet small, window factor 2":                                     {"--fleet", fleet, "--window-factor", "2"},
	} {
		with := func(args ...string) []string { return append(append(args, "--horizon", "none"), flags...) }
		plans := filepath.Join(t.TempDir(), "plans")
		solved := run(0, with("solve", file, "--json", "--plan", plans)...)
		result := write("result.json", solved)
		expectKeys(t, decodeLines(t, solved)[0], "scenario.split", "notes", "layout")
		// The flags replace what the result records, and do not come on top of it.
		run(0, "check", file, result)
		run(0, with("check", file, result)...)
		run(1, "check", file, result, "--demand-factor", "3")
		for _, args := range [][]string{
			with("frontier", file), with("sweep", file), with("tradeoff", file, "--of", "lateness"), with("study", file, "--store", t.TempDir()),
			with("evaluate", file, plans), with("simulate", file, result), with("simulate", file, plans), {"simulate", file, result},
		} {
			got, _ := decodeLines(t, run(0, append(args, "--json")...))[0]["scenario"].(map[string]any)
			if got["name"] != name {
				t.Errorf("%v: the scenario is %v, want %s", args, got, name)
			}
		}
		if out := run(0, with("solve", file)...); !strings.Contains(out, "scenario: "+name) || !strings.Contains(out, "are split") {
			t.Errorf("solve prints %s", out)
		}
	}
	grid := decodeLines(t, run(0, "study", file, "--store", t.TempDir(), "--json", "--capacity", "file", "--capacity", "20", "--range", "inbound-docks=1:2", "--samples", "2"))
	if len(grid) != 4 || grid[0]["scenario"].(map[string]any)["capacity"] != nil || grid[3]["scenario"].(map[string]any)["capacity"] != 20.0 {
		t.Errorf("got %v", grid)
	}
	for _, flags := range [][]string{{"--capacity", "0"}, {"--capacity", "1.5"}, {"--demand-factor", "NaN"}, {"--fleet", file}, {"--fleet", fleet, "--capacity", "6"}} {
		run(2, append([]string{"solve", file}, flags...)...)
		run(2, append([]string{"study", file, "--store", t.TempDir()}, flags...)...)
	}
}
