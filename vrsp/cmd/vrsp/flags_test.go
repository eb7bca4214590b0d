package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryCommandTakesAVehicleCost(t *testing.T) {
	file, plan := generatedFiles(t, 5)[0], filepath.Join(t.TempDir(), "plan.json")
	for _, args := range [][]string{{"frontier"}, {"sweep"}, {"study", "--store", t.TempDir()}, {"export"}, {"solve"}} {
		if out, _ := expectExit(t, 0, append(args, file, "--vehicle-cost", "7.5")...); !strings.Contains(out, "vehicle 7.5") {
			t.Errorf("%v: %s", args, out)
		}
		expectExit(t, 2, append(args, file, "--vehicle-cost", "-1")...)
	}
	out, _ := expectExit(t, 0, "solve", file, "--vehicle-cost", "7.5", "--json")
	solution := decodeLines(t, out)[0]
	fleet := solution["vehicles"].(float64)
	if solution["costs"].(map[string]any)["vehicles"] != 7.5*fleet {
		t.Errorf("got %s", out)
	}
	if err := os.WriteFile(plan, []byte(out), 0o666); err != nil {
		t.Fatal(err)
	}
	for price, flags := range map[float64][]string{7.5: nil, 2: {"--vehicle-cost", "2"}} {
		out, _ = expectExit(t, 0, append([]string{"check", file, plan}, flags...)...)
		if !strings.Contains(out, "+ vehicles "+number(price*fleet)) {
			t.Errorf("check %v: %s", flags, out)
		}
	}
}
