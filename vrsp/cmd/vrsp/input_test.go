package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const inputs = "../../internal/format/testdata/input/"

func TestPlannersFilesGiveTheirAnswers(t *testing.T) {
	for command, cost := range map[string]float64{
		"clean": 174.85, "litres": 174.85, "surplus": 174.85, "total-row": 174.85,
		"matrix-sheet.xlsx": 259.80, "matrix-in-hours.xlsx": 259.80, "exact-2d.vrp --routing-only": 1.2,
	} {
		out, _ := expectExit(t, 0, strings.Fields("solve --json "+inputs+command)...)
		if got, _ := decodeLines(t, out)[0]["cost"].(float64); math.Abs(got-cost) > 0.005 {
			t.Errorf("%s costs %v, want %v", command, got, cost)
		}
	}
	out, _ := expectExit(t, 0, "solve", "--json", inputs+"arrival-column")
	if !strings.Contains(out, `"name":"T2","dock":1,"end":230`) {
		t.Errorf("the truck of 09:30 is not unloaded then: %s", out)
	}
}

func TestEveryCommandWarnsAndCanBeStrict(t *testing.T) {
	const warning = `there is no order for customer "Dune"`
	for _, command := range []string{"solve --json", "frontier --json", "sweep --alpha 0,1 --json", "study --json --store DIR", "check --json", "export", "convert", "generate --layout"} {
		args := func(file string, more ...string) []string {
			return slices.Concat(strings.Fields(strings.Replace(command, "DIR", t.TempDir(), 1)), []string{inputs + file}, more)
		}
		out, log := expectExit(t, 0, args("store-without-order")...)
		if strings.Count(log, warning) != 1 || strings.Contains(command, "--json") && !strings.Contains(fmt.Sprint(decodeLines(t, out)[0]["warnings"]), warning) {
			t.Errorf("%s printed %s\nand logged %s", command, out, log)
		}
		if out, log := expectExit(t, 2, args("store-without-order", "--strict")...); !strings.Contains(out+log, warning) {
			t.Errorf("%s --strict logged %s", command, log)
		}
		if _, log := expectExit(t, 0, args("clean", "--strict")...); strings.Contains(log, "warning") {
			t.Errorf("%s logged %s on a clean file", command, log)
		}
	}
}

func TestCheckSaysWhatWasUnderstood(t *testing.T) {
	out, _ := expectExit(t, 0, "check", inputs+"litres")
	for _, want := range []string{"3 customers", "9 pallets", "188 units ordered", "6.84 m³", "windows from 08:00 to 11:00", "all back by 14:00", "cell B1: read in litres"} {
		if !strings.Contains(out, want) {
			t.Errorf("there is no %q in:\n%s", want, out)
		}
	}
	expectExit(t, 2, "check", inputs+"litres", "--horizon", "5")
}

func TestAResultSaysHowDistancesWereRounded(t *testing.T) {
	const file = "../../internal/format/testdata/small.vrp"
	for flag, want := range map[string]struct {
		rounding string
		cost     float64
	}{"--json": {"nearest 1", 34}, "--unrounded": {"none", 10 + 2*math.Sqrt(136.25)}} {
		out, _ := expectExit(t, 0, "solve", file, "--routing-only", "--json", flag)
		if result := decodeLines(t, out)[0]; result["rounding"] != want.rounding || math.Abs(result["cost"].(float64)-want.cost) > 1e-9 {
			t.Errorf("%s: %s", flag, out)
		}
		plan := filepath.Join(t.TempDir(), "plan.json")
		if err := os.WriteFile(plan, []byte(out), 0o600); err != nil {
			t.Fatal(err)
		}
		expectExit(t, 0, "check", file, plan)
	}
	expectExit(t, 2, "solve", inputs+"clean", "--unrounded")
}

func TestOneDecimalCutsDistancesAndCheckFollowsIt(t *testing.T) {
	file := inputs + "one-vehicle.vrp" // its distances are 5 and 11.66
	out, _ := expectExit(t, 0, "solve", file, "--routing-only", "--one-decimal", "--json")
	if got := decodeLines(t, out)[0]; got["rounding"] != "down 0.1" || math.Abs(got["cost"].(float64)-33.2) > 1e-9 {
		t.Errorf("got %s", out)
	}
	plan := filepath.Join(t.TempDir(), "plan.json")
	if err := os.WriteFile(plan, []byte(out), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, log := expectExit(t, 0, "check", file, plan); !strings.Contains(log, "a plan has 2 vehicles") {
		t.Errorf("check does not warn of the fleet: %s", log)
	}
	expectExit(t, 2, "solve", file, "--routing-only", "--one-decimal", "--unrounded")
	expectExit(t, 2, "solve", inputs+"clean", "--one-decimal")
}

func TestAFleetBeyondTheStatedOneDrawsAWarning(t *testing.T) {
	// Both orders fit in one vehicle, but their windows need two.
	const table = "\nCUST NO. XCOORD. YCOORD. DEMAND READY DUE SERVICE\n0 0 0 0 0 99 0\n1 0 9 1 0 9 0\n2 9 0 1 0 9 0\n"
	t.Chdir(t.TempDir())
	for stated, want := range map[string]int{"1": 1, "2": 0} {
		if err := os.WriteFile("day.txt", []byte("Day\nVEHICLE\nNUMBER CAPACITY\n"+stated+" 50"+table), 0o666); err != nil {
			t.Fatal(err)
		}
		for _, file := range []string{"copy.txt", "copy.vrp", "copy.json", "copy.xlsx"} {
			expectExit(t, 0, "convert", "day.txt", file)
			for _, command := range []string{"solve", "frontier", "sweep --alpha 0,1", "study --store store"} {
				out, log := expectExit(t, 0, append(strings.Fields(command), file, "--routing-only", "--json")...)
				if strings.Count(log, "a plan has 2 vehicles, but the file states 1") != want || strings.Contains(out, "warnings") != (want > 0) {
					t.Errorf("%s %s, which states %s: %s%s", command, file, stated, log, out)
				}
			}
		}
	}
}
