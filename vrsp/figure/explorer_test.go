package figure_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
)

// What the chart does is tested in a browser, in tests/browser.

func TestExplorerHasAChartAndAPicture(t *testing.T) {
	for _, name := range []string{"one", "named", "lone", "infeasible", "mixed"} {
		forms := figure.Explore(awkwardFronts()[name]...).SimpleRender()
		chart, _ := forms["application/vnd.vegalite.v5+json"].(json.RawMessage)
		if !json.Valid(chart) || forms["image/png"] == nil {
			t.Errorf("%s: %v", name, forms["text/plain"])
		}
	}
}

func TestExplorerIsSaved(t *testing.T) {
	e, folder := figure.Explore(awkwardFronts()["named"][0], awkwardFronts()["one"][0]), t.TempDir()
	for _, name := range []string{"new/page.HTML", "chart.json"} {
		if err := e.Save(filepath.Join(folder, name)); err != nil {
			t.Fatal(err)
		}
		if text := string(must(os.ReadFile(filepath.Join(folder, name)))); !strings.Contains(text, "Padaria") || strings.Contains(text, "<b>") {
			t.Errorf("%s lacks a name, or has one as markup", name)
		}
	}
	if err := e.Save(filepath.Join(folder, "chart.png")); err == nil || !strings.Contains(err.Error(), ".html or .json") {
		t.Errorf("saving as PNG: %v", err)
	}
}

func TestExplorerCarriesItsError(t *testing.T) {
	broken := *awkwardFronts()["one"][0]
	broken.Points = slices.Clone(broken.Points)
	broken.Points[0].Plan = &vrsp.Plan{}
	for want, e := range map[string]*figure.Explorer{
		"nothing to draw": figure.Explore(), "no front": figure.Explore(nil), "fails the check": figure.Explore(&broken), "figure: ": {},
	} {
		forms := e.SimpleRender()
		if err := e.Save(filepath.Join(t.TempDir(), "page.html")); err == nil || !strings.Contains(err.Error(), want) || len(forms) != 1 {
			t.Errorf("got %v and %d forms, want %q as text", err, len(forms), want)
		}
	}
}
