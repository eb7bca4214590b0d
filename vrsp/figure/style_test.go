package figure_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"gonum.org/v1/plot/plotter"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
)

var letters = regexp.MustCompile(`\pL{2,}`)

// usersWords are those of the names in the tests' data.
func usersWords() []string {
	names := []string{"idle"} // a column, which a warning names
	for _, fronts := range awkwardFronts() {
		for _, f := range fronts {
			in := f.Instance
			names = append(names, in.Name, in.Source)
			for _, c := range in.Customers {
				names = append(names, c.Name)
			}
			for _, l := range in.Loads {
				names = append(names, l.Name)
			}
			for _, p := range in.Products {
				names = append(names, p.Name)
			}
			for _, kind := range in.Fleet {
				names = append(names, kind.Name)
			}
		}
	}
	names = append(names, openCurve().Instance.Name)
	return letters.FindAllString(strings.Join(names, " "), -1)
}

// A new figure is held to this once it is in the gallery.
func TestTheStyleReachesEveryWordNumberAndColour(t *testing.T) {
	known := slices.Concat(usersWords(), letters.FindAllString(strings.Join(figure.PortugueseTexts(), " "), -1))
	for name, f := range gallery(t) {
		f = f.In(journal)
		c, _ := drawn(f)
		for _, w := range c.words {
			for _, word := range letters.FindAllString(w.text, -1) {
				if !slices.Contains(known, word) {
					t.Errorf("%s: %q in %q is not Portuguese", name, word, w.text)
				}
			}
			if regexp.MustCompile(`\d\.\d`).MatchString(w.text) || w.face.Font.Variant != "Serif" {
				t.Errorf("%s: %q, in %s, has a decimal point or another font", name, w.text, w.face.Name())
			}
		}
		for _, colour := range c.colours {
			if colour == nil {
				continue
			}
			if r, g, b, _ := colour.RGBA(); r != g || g != b {
				t.Fatalf("%s has the colour %v", name, colour)
			}
		}
		if alike := figure.AlikeInGrey(f); alike != nil || len(f.Warnings()) > 0 {
			t.Errorf("%s: %q look alike in grey, or it warns: %q", name, alike, f.Warnings())
		}
	}
}

func TestEveryFigureIsInTheGallery(t *testing.T) {
	fixtures, pictures := string(must(os.ReadFile("fixtures_test.go"))), string(must(os.ReadFile("pictures_test.go")))
	for _, path := range must(filepath.Glob("*.go")) {
		for _, match := range regexp.MustCompile(`(?m)^func ([A-Z]\w*)\(.*\) \*Figure`).FindAllStringSubmatch(string(must(os.ReadFile(path))), -1) {
			if call := "figure." + match[1] + "("; match[1] != "Of" && (!strings.Contains(fixtures, call) || !strings.Contains(pictures, call)) {
				t.Errorf("%s must be in gallery and in pictured, whose tests hold it to the style", match[1])
			}
		}
	}
}

func TestThePapersFiguresKeepTheirLabelsInAColumn(t *testing.T) {
	fronts := awkwardFronts()["many"][:6]
	for _, objectives := range []vrsp.Option{alphas, vrsp.Epsilons(0.05, 0.1, 0.5, 2)} {
		f := figure.Sweep(must(fronts.Sweep(objectives))).In(journal)
		for _, f.Width = range journalWidths {
			c, _ := drawn(f)
			if text := c.text(); strings.Count(text, "Ociosidade (%)") < 2 || len(regexp.MustCompile(`\+\d+,\d\d%`).FindAllString(text, -1)) != len(fronts) {
				t.Errorf("a unit or a percentage is missing at width %.0f: %s", f.Width, text)
			}
		}
	}
}

func TestAnyLabelCanBeReplaced(t *testing.T) {
	f := figure.Sweep(must(awkwardFronts()["one"].Sweep(alphas))).In(figure.Style{Language: "pt", DecimalMark: '.', Labels: map[string]string{
		"Cost": "Custo (R$)", "Ociosidade (%)": "Vazio", "Monday": "Segunda", "Instances: {1}.": "Dados <{1}>", "proven optimal": "ótimo",
	}})
	f.Caption += " Fonte: 1.5."
	f.Plots()[1].X.Label.Text = "alfa"
	text := textOf(t, svgOf(t, f))
	for _, want := range []string{"Custo (R$)", "Vazio", "Segunda", "Dados <test>", "Resultados: ótimo.", "0.25", "Fonte: 1.5.", "alfa"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in: %s", want, text)
		}
	}
	// Labels lists them all: replaced, they leave no word but the user's.
	f = figure.Sweep(must(awkwardFronts()["one"].Sweep(alphas)))
	f.Style.Labels = f.Labels()
	for text := range f.Style.Labels {
		f.Style.Labels[text] = "_" + strings.Join(regexp.MustCompile(`\{\w+\}`).FindAllString(text, -1), " ")
	}
	if c, _ := drawn(f); !slices.Equal(letters.FindAllString(c.text(), -1), []string{"Monday", "test"}) {
		t.Errorf("words are left in: %s", c.text())
	}
}

func TestANameIsNotTranslated(t *testing.T) {
	in := smallDay("Cost")
	in.Customers[0].Name = "Vehicle 1.5"
	if c, _ := drawn(figure.Routes(frontOf(in).Fullest()).In(journal)); !strings.Contains(c.text(), "Cost: ") || !strings.Contains(c.text(), "Vehicle 1.5") {
		t.Errorf("got %s", c.text())
	}
}

func TestTheFontAndItsSize(t *testing.T) {
	path := filepath.Join(t.TempDir(), "own.ttf")
	writeFile(t, path, goregular.TTF)
	for _, f := range []*figure.Figure{figure.CO2(storedFront(t)), scatter(plotter.XY{X: 0.1, Y: 0.2}, plotter.XY{X: 0.9, Y: 1})} {
		f = f.In(figure.Style{Font: path, Size: 12, DecimalMark: ','})
		svg := svgOf(t, f)
		width, _ := f.Size()
		if !strings.Contains(svg, "font-family:&#39;Go&#39;,") || strings.Contains(svg, "Liberation Serif") || math.Abs(float64(width-f.Width)) > 1e-9 ||
			!regexp.MustCompile(`\d,\d`).MatchString(textOf(t, svg)) || len(f.Warnings()) > 0 {
			t.Errorf("at width %g, with %q: %s", width, f.Warnings(), svg)
		}
	}
	if svg := svgOf(t, figure.Front(storedFront(t)).In(figure.Style{Size: 12})); !regexp.MustCompile(`font-size:12px[^>]*>Cost<`).MatchString(svg) {
		t.Errorf("the axis label is not of 12 points: %s", svg)
	}
}

func TestABadStyleIsAnError(t *testing.T) {
	for want, style := range map[string]figure.Style{
		"one of en, pt": {Language: "fr"}, "from 4 to 24": {Size: math.NaN()}, "a point or a comma": {DecimalMark: ';'},
		`"Times" is not sans, serif`: {Font: "Times"}, "sfnt": {Font: "style.go"}, "has {2}": {Labels: map[string]string{"cost {1}": "{2}"}},
	} {
		dir := t.TempDir()
		for _, err := range []error{style.Err(), figure.CrossDock().In(style).SaveWidths(dir+"/f", 85), figure.Explore(storedFront(t)).In(style).Err()} {
			if err == nil || !strings.Contains(err.Error(), want) || len(must(os.ReadDir(dir))) > 0 {
				t.Errorf("got %v, want %q and no file", err, want)
			}
		}
	}
}

func TestTheExplorerTakesTheStyle(t *testing.T) {
	style := journal
	style.Labels = map[string]string{"Customer": `</script>'"\`, "{1} vehicles": "{1}'", "Front": "<b>"}
	forms := figure.Explore(awkwardFronts()["fleet"]...).In(style).SimpleRender()
	chart, _ := forms["application/vnd.vegalite.v5+json"].(json.RawMessage)
	for _, want := range []string{"Programação", `"decimal":","`, "Liberation Serif", "Capacidade da frota", `'\\u003c/script\\u003e\\u0027\\u0022\\u005c'`, "× van"} {
		if !strings.Contains(string(chart), want) {
			t.Errorf("no %s in the chart: %v", want, forms["text/plain"])
		}
	}
	for _, colour := range regexp.MustCompile(`#([0-9a-f]{2})([0-9a-f]{2})([0-9a-f]{2})`).FindAllStringSubmatch(string(chart), -1) {
		if colour[1] != colour[2] || colour[2] != colour[3] {
			t.Errorf("the chart has the colour %s", colour[0])
		}
	}
}
