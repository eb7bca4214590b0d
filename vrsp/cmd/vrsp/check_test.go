package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

func resultFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "result.json")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestCheckTakesEveryResultAndFindsEveryWrongNumber(t *testing.T) {
	files := generatedFiles(t, 6, 5)
	plan, _ := expectExit(t, 0, "solve", files[0], "--json")
	for _, c := range []struct {
		command []string
		keys    string
	}{
		{[]string{"solve", "--epsilon=0.1", "--co2-empty=1", "--co2-full=2"}, "budget least_cost co2 bound"},
		{[]string{"frontier", "--lateness-cost=3"}, "bound fleet_bound room_bound"},
		{[]string{"sweep", "--horizon=none", "--demand-factor=1.2", "--window-factor=2"}, "eta least_cost"},
		{[]string{"study", "--store", t.TempDir(), "--travel-cost=1", "--travel-cost=2"}, "bound"},
		{[]string{"tradeoff", "--of=travel"}, "price_low"},
		{[]string{"evaluate", resultFile(t, plan)}, "bound"},
	} {
		printed, _ := expectExit(t, 0, append([]string{c.command[0], files[0], "--json"}, c.command[1:]...)...)
		out, _ := expectExit(t, 0, "check", files[0], resultFile(t, printed))
		if strings.Count(out, "valid: ") != strings.Count(printed, `"plan":`) {
			t.Errorf("%v: not every plan is checked:\n%s", c.command, out)
		}
		_, errs := expectExit(t, 1, "check", files[1], resultFile(t, printed))
		expectWords(t, errs, "another instance")
		if c.command[0] == "tradeoff" {
			c.keys += " amount other_cost"
		}
		for _, key := range strings.Fields("cost travel lateness operating occupancy distance room " + c.keys) {
			at := strings.LastIndex(printed, `"`+key+`":`) + len(key) + len(`"":`)
			if out, _ := expectExit(t, 1, "check", files[0], resultFile(t, printed[:at]+"9"+printed[at:]), "--json"); !strings.Contains(out, `"valid":false`) {
				t.Errorf("%v: a wrong %s passes", c.command, key)
			}
		}
	}
}

func TestCheckPicksAFilesResultsAndTakesThoseWithNoPlan(t *testing.T) {
	files := generatedFiles(t, 6, 5, 4)
	printed, _ := expectExit(t, 0, "frontier", files[0], files[1], "--json")
	_, errs := expectExit(t, 0, "check", files[1], resultFile(t, printed))
	expectWords(t, errs, "not checked: 1 result")
	expectExit(t, 1, "check", files[2], resultFile(t, printed))
	expectExit(t, 0, "check", files[1], resultFile(t, printed), "--capacity=1000")
	expectExit(t, 1, "check", files[1], resultFile(t, printed), "--demand-factor=2")
	printed, _ = expectExit(t, 0, "solve", files[0], "--horizon=5", "--json")
	out, _ := expectExit(t, 0, "check", files[0], resultFile(t, printed))
	expectWords(t, out, "no plan to check: the status is infeasible")
	expectExit(t, 1, "check", files[0], resultFile(t, strings.Replace(printed, `"infeasible"`, `"optimal"`, 1)))
}

func TestCheckTakesTheResultsOfEarlierReleases(t *testing.T) {
	const samples = "../../internal/compat/testdata/"
	for result, file := range map[string]string{
		"v1/front.json": "v1/instance.txt", "v1/sweep.json": "v1/instance.xlsx", "v1/infeasible.json": "v1/tables", "v1/named-front.json": "v1/named.json",
		"v2/degrees-front.json": "v2/degrees", "v2/distances-front.json": "v2/distances.xlsx", "v3/fleet-front.json": "v3/fleet.json",
	} {
		expectExit(t, 0, "check", samples+file, samples+result)
	}
}

func TestTheAdviceOfAnUnprovenRunRepeats(t *testing.T) {
	file := filepath.Join(t.TempDir(), "day.json")
	if err := vrsp.Write(file, cases.Day(t, "fleet-12")); err != nil {
		t.Fatal(err)
	}
	// With the engine left to auto, the clock decides. The advice keeps the number of iterations.
	out, _ := expectExit(t, 0, "frontier", file, "--time-limit=1ns", "--iterations=200")
	advice := strings.Fields(regexp.MustCompile(`--engine [^(]*`).FindString(out))
	if len(advice) == 0 {
		t.Fatalf("there is no advice in %s", out)
	}
	first, _ := expectExit(t, 0, append([]string{"frontier", file, "--json", "--threads=1"}, advice...)...)
	second, _ := expectExit(t, 0, append([]string{"frontier", file, "--json", "--threads=3"}, advice...)...)
	if first != second || !strings.Contains(first, `"plan":`) {
		t.Errorf("%v gives\n%s\nand then\n%s", advice, first, second)
	}
}

func TestEveryCommandReadsAFileOfResultsAlike(t *testing.T) {
	file := generatedFiles(t, 5)[0]
	printed, _ := expectExit(t, 0, "solve", file, "--json")
	for _, command := range []string{"check", "simulate", "evaluate"} {
		expectExit(t, 0, command, file, resultFile(t, "\ufeff[\r\n"+printed+"]\r\n"))
		for content, words := range map[string]string{
			printed + "\n{\n\"plan\": ?}":                                  "result.json:4: this is not a result",
			printed + "{\n\n\"plan\": 1}":                                  "result.json:4: this is not a result",
			"\n" + strings.Replace(printed, `"format":1`, `"format":2`, 1): "result.json:2: this is format 2",
		} {
			_, errs := expectExit(t, 2, command, file, resultFile(t, content))
			expectWords(t, errs, words)
		}
	}
	_, errs := expectExit(t, 2, "simulate", file, resultFile(t, "\n"))
	expectWords(t, errs, "the file is empty")
}
