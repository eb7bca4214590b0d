package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writeFleet(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestNoOutputReplacesTheFleet(t *testing.T) {
	const content = "name,capacity\ntruck,16\nvan,8\n"
	file, dir, plans := generatedFiles(t, 4)[0], t.TempDir(), filepath.Join(t.TempDir(), "plans")
	fleet := writeFleet(t, filepath.Join(dir, "front.csv"), content)
	expectExit(t, 0, "solve", file, "--fleet", fleet, "--plan", plans)
	for _, args := range [][]string{
		{"frontier", file, "--table", fleet}, {"sweep", file, "--table", fleet}, {"tradeoff", file, "--of", "lateness", "--table", fleet},
		{"simulate", file, plans, "--table", fleet}, {"export", file, "-o", fleet},
		{"frontier", file, "--plan", dir}, {"solve", file, "--plan", dir}, {"evaluate", file, plans, "--plan", dir},
	} {
		_, said := expectExit(t, 2, append(args, "--fleet", fleet)...)
		if kept, _ := os.ReadFile(fleet); string(kept) != content || !strings.Contains(said, "input") {
			t.Fatalf("%v says %q, and leaves the fleet as %q", args, said, kept)
		}
	}
}

func TestATradeoffsTableSparesItsStart(t *testing.T) {
	file, plans := generatedFiles(t, 4)[0], filepath.Join(t.TempDir(), "plans")
	expectExit(t, 0, "solve", file, "--plan", plans)
	routes := filepath.Join(plans, "route_sheets.csv")
	if _, said := expectExit(t, 2, "tradeoff", file, "--of", "lateness", "--start", routes, "--table", routes); !strings.Contains(said, "overwrite an input") {
		t.Errorf("it says %q", said)
	}
}

func TestRoutesAreReadUnderTheScenario(t *testing.T) {
	file := generatedFiles(t, 4)[0]
	fleet := writeFleet(t, filepath.Join(t.TempDir(), "small.csv"), "name,capacity,fixed cost\nvan,4,1\ntruck,6,5\n")
	base := filepath.Join(t.TempDir(), "base")
	expectExit(t, 0, "solve", file, "--plan", base)
	for _, flags := range [][]string{{"--capacity", "6"}, {"--fleet", fleet}} {
		with := func(args ...string) []string { return append(append(args, "--horizon", "none"), flags...) }
		plans := filepath.Join(t.TempDir(), "plans")
		if out, _ := expectExit(t, 0, with("solve", file, "--plan", plans)...); !strings.Contains(out, "are split") {
			t.Fatalf("%v splits no order: %s", flags, out)
		}
		if out, _ := expectExit(t, 0, with("frontier", file, "--mark", plans)...); !strings.Contains(out, "+0.00% against the cheapest") {
			t.Errorf("%v: the cheapest plan's routes are marked as %s", flags, out)
		}
		if _, said := expectExit(t, 0, with("solve", file, "--start", plans)...); said != "" {
			t.Errorf("%v: a start from its own plan says %s", flags, said)
		}
		if _, said := expectExit(t, 0, with("solve", file, "--start", base)...); !strings.Contains(said, "the start is not used") {
			t.Errorf("%v: a start from the unsplit plan says %q", flags, said)
		}
	}
}
