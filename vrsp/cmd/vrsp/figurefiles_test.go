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
		{"--figure", dir + "/", "must end in"},
		{"--figure", filepath.Join(dir, "folder"), "it is a folder"},
		{"--language", "pt", "needs --figure"},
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

func TestTheFigureTakesAStyle(t *testing.T) {
	input, dir := generatedFiles(t, 5)[0], t.TempDir()
	path := filepath.Join(dir, "alpha-0.5")
	expectExit(t, 0, "sweep", input, "--figure", path, "--language", "pt", "--font", "serif", "--font-size", "9", "--greyscale",
		"--width", "85", "--label", "Cost=Custo; em R$", "--label", "η = {1}=η é {1}")
	svg, _ := os.ReadFile(path + ".svg")
	for _, want := range []string{"Ociosidade (%)", "Custo; em R$", "0,5", "Liberation Serif", "font-size:9px", `width="240.94pt"`} {
		if !strings.Contains(string(svg), want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
	expectExit(t, 0, "frontier", input, "--figure", path+".pdf", "--width", "85,180", "--decimal-mark", ",")
	if files, _ := filepath.Glob(path + "*"); len(files) != 5 || !strings.HasSuffix(files[0], "alpha-0.5-180mm.pdf") {
		t.Errorf("wrote %q", files)
	}
	for flag, value := range map[string]string{"--language": "fr", "--font": "Times", "--font-size": "99", "--decimal-mark": "comma", "--width": "2", "--label": "Cost"} {
		if stdout, stderr := expectExit(t, 2, "sweep", input, "--figure", path, flag, value); stdout != "" || !strings.Contains(stderr, value) {
			t.Errorf("%s %s: printed %q and %q", flag, value, stdout, stderr)
		}
	}
}
