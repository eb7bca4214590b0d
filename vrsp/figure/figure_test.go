package figure_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
)

var galleryDir = flag.String("gallery", "", "save every figure of the tests in this folder, to look at")

func TestSaveGallery(t *testing.T) {
	figures, dir := gallery(t), *galleryDir
	if dir == "" {
		figures, dir = map[string]*figure.Figure{"named-routes": figures["named-routes"]}, t.TempDir()
	}
	for name, f := range figures {
		path := filepath.Join(dir, name)
		if err := f.Save(path); err != nil {
			t.Fatal(err)
		}
		if *galleryDir != "" {
			if err := f.In(journal).SaveWidths(path+"-pt.png", 85, 180); err != nil {
				t.Fatal(err)
			}
		}
		for extension, start := range map[string]string{".png": "\x89PNG", ".svg": "<?xml", ".pdf": "%PDF"} {
			if data, err := os.ReadFile(path + extension); err != nil || !bytes.HasPrefix(data, []byte(start)) {
				t.Errorf("%s%s is not of its format: %v", name, extension, err)
			}
		}
		// With a font in the PDF, its text would go through a Latin code page.
		if bytes.Contains(must(os.ReadFile(path+".pdf")), []byte("/BaseFont")) {
			t.Errorf("%s.pdf has text that is not outlined", name)
		}
	}
}

func svgOf(t *testing.T, f *figure.Figure) string {
	t.Helper()
	var svg strings.Builder
	if err := f.Write(&svg, "svg"); err != nil {
		t.Fatal(err)
	}
	return svg.String()
}

// textOf parses an SVG and returns its text, with a space between any two pieces.
func textOf(t *testing.T, svg string) string {
	t.Helper()
	var words []string
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(words, " ")
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			words = append(words, strings.Fields(string(text))...)
		}
	}
}

func TestSVGRepeatsAndSaysWhatItShows(t *testing.T) {
	again := gallery(t)
	wants := map[string][]string{
		"named-alphas":    {awkwardName, "Instances: test.", "Results: proven optimal.", "earliness 0.2", "α"},
		"named-routes":    {awkwardName, "Açougue São João", "scaled from travel times"},
		"named-gantt":     {"Padaria", "07:00", "Time of day"},
		"one-epsilons":    {"Budget", "ε"},
		"mixed-alphas":    {"NOT PROVEN", "No plan exists (proven)", "Gap to the lower bound"},
		"mixed-front":     {"1 of 3 NOT PROVEN", "Reached by no α (estimate)", "A better plan may exist"},
		"mixed-costs":     {"* Not proven"},
		"day-gantt":       {"wait for a dock", "Truck 4", "Hard window", "Waiting"},
		"day-routes":      {"East of the cross-dock (km)"},
		"day-costs":       {"Vehicles Travel"},
		"day-co2":         {"CO₂ (kg)", "not minimised"},
		"one-co2":         {"CO₂ (%)", "travel time stands in"},
		"mixed-co2rise":   {"of 3 fronts", "Vehicles saved: 1"},
		"fleet-front":     {"Fleet capacity (pallets)"},
		"fleet-alphas":    {"the fleet's capacity, in pallets"},
		"fleet-costs":     {"Vehicles Travel CO₂", "CO₂ 0.5"},
		"fleet-co2":       {"includes the price of CO₂"},
		"fleet-deltas":    {"Capacity saved (pallets)"},
		"fleet-price":     {"capacity of the largest type"},
		"fleet-mix":       {"truck (capacity 12)", "van (capacity 5)"},
		"fleet-routes":    {"Customer served by van (capacity 5)"},
		"fleet-gantt":     {"(van)"},
		"fleet-occupancy": {"(van)"},
		"many-deltas":     {"Group C", "bootstrap"},
	}
	for name, f := range gallery(t) {
		svg := svgOf(t, f)
		if svg != svgOf(t, again[name]) || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf,") {
			t.Errorf("%s differs between two runs, or has a coordinate that is no number", name)
		}
		text := textOf(t, svg)
		for _, want := range wants[name] {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q in: %s", name, want, text)
			}
		}
	}
}

func TestPlotsCanBeChanged(t *testing.T) {
	f := figure.Sweep(must(awkwardFronts()["one"].Sweep(alphas)))
	before := svgOf(t, f)
	if svgOf(t, f) != before {
		t.Error("drawing changed the figure")
	}
	cost := f.Plots()[0]
	cost.Title.Text, cost.Y.Label.Text, cost.Y.Max, f.Title = "Segunda-feira", "Custo", 5000, "Figura 2"
	for _, want := range []string{"Segunda-feira", "Custo", "4000", "Figura 2"} {
		if !strings.Contains(textOf(t, svgOf(t, f)), want) {
			t.Errorf("the change to %q does not show", want)
		}
	}
	if _, err := png.Decode(bytes.NewReader(figure.Of(cost).SimpleRender()["image/png"].([]byte))); err != nil {
		t.Error(err)
	}
}

func TestErrors(t *testing.T) {
	front := awkwardFronts()["one"][0]
	broken := *front.Fullest()
	broken.Plan = &vrsp.Plan{Routes: []vrsp.Route{{Dock: 9, Stops: []vrsp.Stop{{Customer: 99}}}}}
	tiny := figure.Front(front)
	tiny.Width = 3
	for want, f := range map[string]*figure.Figure{
		"nothing to draw":    figure.Sweep(nil),
		"runs over α":        figure.Sweep(vrsp.Runs{must(front.Choose())}),
		"there is no front":  figure.AlphaEta(nil),
		"no solution":        figure.Deltas(vrsp.Runs{nil}),
		"fails the check":    figure.Gantt(&broken),
		"the columns are":    figure.Means(front.Frame(), "vehicles", "", "price"),
		"no calibration":     figure.Calibration(nil),
		"no CO₂ factors":     figure.CO2(frontOf(must(vrsp.Generate(vrsp.Recipe{Customers: 3})))),
		"is no front":        figure.CO2Rise(nil),
		"plot 0 is nil":      figure.Of(nil),
		"the size is 3 × 0 ": tiny,
	} {
		dir := t.TempDir()
		err := f.Save(filepath.Join(dir, "f"))
		if shown, _ := f.SimpleRender()["text/plain"].(string); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(shown, want) {
			t.Errorf("got %v, shown as %q; want %q", err, shown, want)
		}
		if left := must(os.ReadDir(dir)); len(left) > 0 {
			t.Errorf("a failed save left %v", left)
		}
	}
	if err := figure.Front(front).Save(filepath.Join(t.TempDir(), "f.gif")); err == nil {
		t.Error("saved a .gif")
	}
}
