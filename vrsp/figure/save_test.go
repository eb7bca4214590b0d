package figure_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/crossdock/crossdock/vrsp/figure"
)

func TestANameMayHoldAPoint(t *testing.T) {
	dir, front := t.TempDir(), storedFront(t)
	for _, save := range []func(string) error{scatter().Save, figure.Explore(front).Save} {
		if err := save(filepath.Join(dir, "alpha-0.5")); err != nil {
			t.Fatal(err)
		}
		if save(dir+"/") == nil {
			t.Error("saved with no name")
		}
	}
	for _, extension := range []string{".png", ".svg", ".pdf", ".html"} {
		if _, err := os.Stat(filepath.Join(dir, "alpha-0.5"+extension)); err != nil {
			t.Error(err)
		}
	}
}

// printedBy returns what saving a figure prints on standard error.
func printedBy(t *testing.T, f *figure.Figure, name string) string {
	t.Helper()
	dir, stderr := t.TempDir(), os.Stderr
	os.Stderr = must(os.Create(filepath.Join(dir, "stderr")))
	err := f.Save(filepath.Join(dir, name))
	file := os.Stderr
	os.Stderr = stderr
	if closed := file.Close(); err != nil || closed != nil {
		t.Fatal(err, closed)
	}
	return string(must(os.ReadFile(file.Name())))
}

func TestLettersThatTheFontLacksDrawAWarning(t *testing.T) {
	const warning = "the font lacks 北 (U+5317)"
	f := scatter()
	f.Title = "São João, Ελλάδα, Київ\u200d"
	if printed := printedBy(t, f, "f.png"); printed != "" || len(f.Warnings()) > 0 {
		t.Errorf("a needless warning: %s %q", printed, f.Warnings())
	}
	var without, with bytes.Buffer
	errWithout := f.Write(&without, "png")
	f.Title += "北"
	if err := f.Write(&with, "png"); err != nil || errWithout != nil || bytes.Equal(with.Bytes(), without.Bytes()) {
		t.Errorf("the letter leaves no trace in the picture: %v, %v", err, errWithout)
	}
	for name, times := range map[string]int{"f.png": 1, "f.pdf": 1, "f": 1, "f.svg": 0} {
		if printed := printedBy(t, f, name); strings.Count(printed, warning) != times {
			t.Errorf("saving %s printed %q", name, printed)
		}
	}
	if shown, _ := f.SimpleRender()["text/plain"].(string); !strings.Contains(shown, warning) || len(f.Warnings()) != 1 {
		t.Errorf("shown as %q, with the warnings %q", shown, f.Warnings())
	}
}

func TestAPlotThatPanicsIsAnError(t *testing.T) {
	f := scatter()
	f.Plots()[0].Y.Tick.Marker = plot.LogTicks{} // on a linear axis through 0
	if err := f.Write(io.Discard, "svg"); err == nil || !strings.Contains(err.Error(), "greater than 0") {
		t.Errorf("got %v", err)
	}
}
