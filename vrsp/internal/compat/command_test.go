package compat

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

// samples holds files that release 0.1.0 wrote, of one generated instance and of the example.
// Beside it are those of format 2, of two small days that have every rule between them,
// and those of format 3, of a day with a mixed fleet and a price on CO₂.
const samples, v2, v3 = "testdata/v1/", "../v2/", "../v3/"

func TestCommand(t *testing.T) {
	vrsp := binary(filepath.Join(t.TempDir(), "vrsp"))
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-ldflags=-s -w", "-o", string(vrsp), module+"/vrsp/cmd/vrsp").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	t.Run("flags", vrsp.testFlags)
	t.Run("formats", vrsp.testFormats)
	t.Run("store", vrsp.testStore)
}

// binary is the path of a freshly built vrsp.
type binary string

func (b binary) run(t *testing.T, args ...string) (stdout []byte, stderr string) {
	t.Helper()
	var log strings.Builder
	cmd := exec.CommandContext(t.Context(), string(b), args...)
	cmd.Dir, cmd.Stderr = samples, &log
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("vrsp %v: %v: %s", args, err, &log)
	}
	return stdout, log.String()
}

var (
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+)  `)
	flagInHelp    = regexp.MustCompile(`(?m)^ {2,6}(?:-\w, )?(--[\w-]+=?)`)
)

func (b binary) testFlags(t *testing.T) {
	var lines []string
	help, _ := b.run(t, "--help")
	for _, command := range commandInHelp.FindAllSubmatch(help, -1) {
		help, _ := b.run(t, string(command[1]), "--help")
		for _, flag := range flagInHelp.FindAllSubmatch(help, -1) {
			lines = append(lines, fmt.Sprintf("vrsp %s %s", command[1], flag[1]))
		}
	}
	expectListing(t, "testdata/flags.txt", lines)
}

// testFormats has the old files read, and requires the old answers in the old keys.
func (b binary) testFormats(t *testing.T) {
	for command, answer := range map[string]string{
		"frontier instance.txt":              "front.json",
		"frontier instance.json":             "front.json",
		"frontier instance.xlsx":             "front.json",
		"frontier tables":                    "front.json",
		"frontier named.json":                "named-front.json",
		"frontier named.xlsx":                "named-front.json",
		"solve instance.txt --alpha 0.5":     "plan.json",
		"check instance.txt plan.json":       "verdict.json",
		"sweep instance.txt --epsilon 0,0.1": "sweep.json",
		"frontier instance.txt --horizon 1":  "infeasible.json",

		"frontier ../v2/degrees.json":              v2 + "degrees-front.json",
		"frontier ../v2/degrees.xlsx":              v2 + "degrees-front.json",
		"frontier ../v2/degrees":                   v2 + "degrees-front.json",
		"frontier ../v2/distances.json":            v2 + "distances-front.json",
		"frontier ../v2/distances.xlsx":            v2 + "distances-front.json",
		"frontier ../v2/distances":                 v2 + "distances-front.json",
		"check ../v2/degrees.json ../v2/plan.json": v2 + "verdict.json",

		"frontier ../v3/fleet.json":              v3 + "fleet-front.json",
		"frontier ../v3/fleet.xlsx":              v3 + "fleet-front.json",
		"frontier ../v3/fleet":                   v3 + "fleet-front.json",
		"check ../v3/fleet.json ../v3/plan.json": v3 + "verdict.json",
	} {
		t.Run(command, func(t *testing.T) {
			got, _ := b.run(t, append(strings.Fields(command), "--json")...)
			expectAnswer(t, answer, got)
		})
	}
}

func (b binary) testStore(t *testing.T) {
	for _, c := range []struct{ store, instance, front, counts string }{
		{"store", "instance.txt", "front.json", "0 solved, 1 from the store"},
		// These have a surplus, so their proofs are not trusted, and are made again.
		{v2 + "store", v2 + "degrees.json", v2 + "degrees-front.json", "1 solved, 0 from the store"},
		{v2 + "store", v2 + "distances.json", v2 + "distances-front.json", "1 solved, 0 from the store"},
		{v3 + "store", v3 + "fleet.json", v3 + "fleet-front.json", "0 solved, 1 from the store"},
	} {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS(samples+c.store)); err != nil {
			t.Fatal(err)
		}
		expectStoredPlans(t, dir, c.front)
		got, log := b.run(t, "study", c.instance, "--store", dir, "--json")
		expectAnswer(t, c.front, got)
		if !strings.HasPrefix(log, c.counts) {
			t.Errorf("the stored front of %s was not found, or not accepted: %s", c.instance, log)
		}
	}
}

// expectStoredPlans requires a store to open whole, and to have a plan for each point of a sample.
func expectStoredPlans(t *testing.T, dir, sample string) {
	t.Helper()
	var want struct {
		Instance string
		Points   []vrsp.Point
	}
	data, err := os.ReadFile(samples + sample)
	fronts, storeErr := vrsp.OpenStore(dir)
	if err := errors.Join(err, storeErr, json.Unmarshal(data, &want)); err != nil {
		t.Fatal(err)
	}
	same := func(a, b vrsp.Point) bool { return a.Vehicles == b.Vehicles && math.Abs(a.Cost-b.Cost) <= 1e-6*b.Cost }
	if !slices.ContainsFunc(fronts, func(f *vrsp.Front) bool { return slices.EqualFunc(f.Points, want.Points, same) }) {
		t.Errorf("the stored plans of %s are gone", want.Instance)
	}
}

// expectAnswer requires JSON lines to have all that a sample has. They may have more.
func expectAnswer(t *testing.T, sample string, got []byte) {
	t.Helper()
	want, err := os.ReadFile(samples + sample)
	if err != nil {
		t.Fatal(err)
	}
	expectWithin(t, sample, decodeLines(t, want), decodeLines(t, got))
}

func decodeLines(t *testing.T, data []byte) (values []any) {
	t.Helper()
	for line := range bytes.Lines(data) {
		var value any
		if err := json.Unmarshal(line, &value); err != nil {
			t.Fatal(err)
		}
		values = append(values, value)
	}
	return values
}

// free matches the values of which only the type is promised: a later release
// may break a tie between plans in another way, and words its messages anew.
var free = regexp.MustCompile(`\.(plan|costs|bounds|reason|notes|warnings|version)\b`)

func expectWithin(t *testing.T, path string, want, got any) {
	t.Helper()
	if fmt.Sprintf("%T", want) != fmt.Sprintf("%T", got) {
		t.Errorf("%s: got %v, want %v", path, got, want)
		return
	}
	same := true
	switch want := want.(type) {
	case map[string]any:
		for key, value := range want {
			inner, ok := got.(map[string]any)[key]
			if !ok {
				t.Errorf("%s: the key %q is gone", path, key)
				continue
			}
			expectWithin(t, path+"."+key, value, inner)
		}
	case []any:
		list := got.([]any)
		for i := range min(len(want), len(list)) {
			expectWithin(t, fmt.Sprintf("%s[%d]", path, i), want[i], list[i])
		}
		same = len(want) == len(list)
	case float64:
		same = math.Abs(got.(float64)-want) <= 1e-6*math.Abs(want)
	default:
		same = got == want
	}
	if !same && !free.MatchString(path) {
		t.Errorf("%s: got %v, want %v", path, got, want)
	}
}
