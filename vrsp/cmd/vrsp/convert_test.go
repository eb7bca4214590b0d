package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// expectRefused requires exit 2, a message with the wanted text, and no result.
func expectRefused(t *testing.T, want string, args ...string) {
	t.Helper()
	if stdout, stderr := expectExit(t, 2, args...); stdout != "" || !strings.Contains(stderr, want) {
		t.Errorf("%q printed %q and %q, want %q", args, stdout, stderr, want)
	}
}

func TestConvertThroughEveryFormat(t *testing.T) {
	source, err := filepath.Abs("../../../instances/S04-B.txt")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	want, _ := expectExit(t, 0, "convert", source)
	for _, next := range []string{"a.xlsx", "tables", "b.json", "new/c.txt"} {
		if _, stderr := expectExit(t, 0, "convert", source, next); stderr != "" {
			t.Errorf("%s: %s", next, stderr)
		}
		source = next
	}
	expectExit(t, 0, "convert", source, "misnamed.json", "--format", "xlsx")
	if got, _ := expectExit(t, 0, "convert", "misnamed.json"); got != want || !strings.Contains(got, `"source": "stand-in"`) {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestConvertSaysWhatStopsItAndWhatItLeavesOut(t *testing.T) {
	t.Chdir(t.TempDir())
	expectExit(t, 0, "generate", "--example", "day.xlsx")
	expectRefused(t, "that of customer Corner Shop has none", "convert", "day.xlsx", "day.txt")
	expectRefused(t, "plain routing problems", "convert", "day.xlsx", "day.vrp")
	expectRefused(t, "the name does not tell the format", "convert", "day.xlsx", "day.ods")
	expectRefused(t, "xlsx cannot be printed", "convert", "day.xlsx", "--format", "xlsx")
	expectRefused(t, "absent.json: cannot read it", "convert", "absent.json")
	if left, _ := os.ReadDir("."); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
	if _, stderr := expectExit(t, 0, "generate", "day.txt"); !strings.Contains(stderr, "leaves out the coordinates") {
		t.Errorf("stderr: %q", stderr)
	}
}

func TestNoOutputReplacesAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	expectExit(t, 0, "generate", "--example", "day.xlsx")
	expectExit(t, 0, "generate", "--example", "tables")
	if err := os.Symlink("day.xlsx", "link.xlsx"); err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{
		{"convert", "day.xlsx", "./day.xlsx"},
		{"convert", "day.xlsx", "link.xlsx"},
		{"convert", "tables", "tables/"},
		{"convert", "tables", "tables/orders.csv", "--format", "json"},
		{"generate", "day.xlsx", "--layout", "link.xlsx"},
		{"solve", "day.xlsx", "--plan", "link.xlsx"},
		{"frontier", "day.xlsx", "tables", "--plan", "tables"},
	} {
		expectRefused(t, "would go over the input", args...)
	}
}
