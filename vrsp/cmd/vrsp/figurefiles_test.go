package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFigureAndTableFiles(t *testing.T) {
	input, dir := generatedFiles(t, 5)[0], t.TempDir()
	for _, test := range []struct{ command, figure, inFigure, table, inTable string }{
		{"sweep", "new/s.svg", "Weight of idleness, α", "new/s.csv", "occupancy_gain,cost_rise,travel_change"},
		{"frontier", "f.SVG", "Vehicles", "f.tex", `cost\_rise`},
	} {
		figure, table := filepath.Join(dir, test.figure), filepath.Join(dir, test.table)
		if stdout, _ := expectExit(t, 0, test.command, input, "--figure", figure, "--table", table); !strings.Contains(stdout, "optimal") {
			t.Errorf("%s printed %q", test.command, stdout)
		}
		for path, want := range map[string]string{figure: test.inFigure, table: test.inTable} {
			if data, err := os.ReadFile(path); err != nil || !strings.Contains(string(data), want) {
				t.Errorf("%s lacks %q: %v", path, want, err)
			}
		}
	}
}

func TestFigureAndTableFilesAreRefusedBeforeSolving(t *testing.T) {
	input, dir := generatedFiles(t, 5)[0], t.TempDir()
	link, folder := filepath.Join(dir, "link.csv"), filepath.Join(dir, "folder.png")
	if err := os.Symlink(input, link); err != nil {
		t.Fatal(err)
	}
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ flag, path, want string }{
		{"--figure", filepath.Join(dir, "f.gif"), "must end in"},
		{"--table", filepath.Join(dir, "t"), "must end in"},
		{"--table", link, "overwrite an input"},
		{"--figure", folder, "it is a folder"},
		{"--figure", filepath.Join(input, "f.png"), "not a directory"},
	} {
		for _, command := range []string{"sweep", "frontier"} {
			if stdout, stderr := expectExit(t, 2, command, input, test.flag, test.path); stdout != "" || !strings.Contains(stderr, test.want) {
				t.Errorf("%s %s %s: printed %q and %q, want only %q", command, test.flag, test.path, stdout, stderr, test.want)
			}
		}
	}
}
