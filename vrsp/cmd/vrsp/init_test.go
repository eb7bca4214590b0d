package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

func TestInitWritesWhatIsMissingAndOverwritesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "my work", "new")
	expectExit(t, 0, "init", "--no-warm", dir)
	notebook := filepath.Join(dir, "01-paper-figures.ipynb")
	if data, err := os.ReadFile(notebook); err != nil || !strings.Contains(string(data), `"nbformat"`) {
		t.Fatalf("no notebook: %v", err)
	}

	if err := os.WriteFile(notebook, []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Remove(filepath.Join(dir, "example.xlsx")); err != nil {
		t.Fatal(err)
	}
	stdout, _ := expectExit(t, 0, "init", "--no-warm", dir)
	if data, _ := os.ReadFile(notebook); string(data) != "mine" || !strings.Contains(stdout, "kept  "+notebook) {
		t.Errorf("the notebook was not kept:\n%s", stdout)
	}
	if _, err := workbook.Read(filepath.Join(dir, "example.xlsx")); err != nil {
		t.Error(err)
	}
	expectExit(t, 2, "init", "--no-warm", notebook)
}

func TestInitKeepsTheFilesIfTheKernelCannotBePrepared(t *testing.T) {
	t.Setenv("VRSP_SOURCE", t.TempDir())
	dir := t.TempDir()
	_, stderr := expectExit(t, 1, "init", dir)
	if files, _ := os.ReadDir(dir); len(files) == 0 || !strings.Contains(stderr, "VRSP_SOURCE") {
		t.Errorf("%d files; %s", len(files), stderr)
	}
}

func TestProgressWithoutATerminal(t *testing.T) {
	var log strings.Builder
	sink := logTenths(&log)
	for _, u := range []progress.Update{
		{Label: "fetch"}, {Done: true}, {Label: "build"}, {Label: "build", Fraction: 0.05}, {Label: "build", Fraction: 0.55},
	} {
		sink(u)
	}
	if want := "  0% fetch\n  0% build\n 50% build\n"; log.String() != want {
		t.Errorf("got %q", &log)
	}
}
