package figure

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"image/color"
	"strings"
	"text/template"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// vegaLite is the type of a chart. JupyterLab draws this version offline.
const vegaLite = "application/vnd.vegalite.v5+json"

//go:embed explorer.tmpl
var explorerTemplates string

// Explorer is a chart of fronts that answers to the reader's hand. It needs no
// kernel, so it stays alive in a saved notebook.
type Explorer struct {
	chart   json.RawMessage
	picture *Figure // for a viewer without Vega-Lite; it carries the error, if any
}

// Explore makes a Vega-Lite chart with sliders for α, η and ε, which choose as
// a sweep does. It shows the routes and the dock schedule of the chosen point,
// or of one that is clicked. Several fronts get a menu and their means; their
// slider for η is then the share of EtaShare, where that of one front is Eta.
func Explore(fronts ...*vrsp.Front) *Explorer {
	e := &Explorer{picture: Front(fronts...)}
	if e.Err() != nil {
		return e
	}
	var err error
	e.chart, err = chartOf(fronts, caption(vrsp.Fronts(fronts).Frame()))
	if err != nil {
		e.picture = errorf("%w", err)
	}
	return e
}

func chartOf(fronts vrsp.Fronts, caption string) (json.RawMessage, error) {
	data, err := newChartData(fronts, caption)
	if err != nil {
		return nil, err
	}
	filled, err := fillExplorer("chart", data)
	if err != nil {
		return nil, err
	}
	var chart bytes.Buffer
	err = json.Compact(&chart, filled)
	return chart.Bytes(), err
}

// fillExplorer fills one of the templates. Users' text enters them through json
// alone, which also escapes what could end a script in a page.
func fillExplorer(name string, data any) ([]byte, error) {
	colours := map[string]color.RGBA{
		"ink": ink, "grey": grey, "mist": mist, "navy": navy, "sky": sky,
		"rust": rust, "sand": sand, "teal": teal,
	}
	templates, err := template.New("").Delims("<%", "%>").Funcs(template.FuncMap{
		"json": func(value any) (string, error) {
			encoded, err := json.Marshal(value)
			return string(encoded), err
		},
		"colour": func(name string) string { return hex(colours[name]) },
	}).Parse(explorerTemplates)
	if err != nil {
		return nil, err
	}
	var filled bytes.Buffer
	err = templates.ExecuteTemplate(&filled, name, data)
	return filled.Bytes(), err
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Err returns why the explorer could not be made, or nil.
func (e *Explorer) Err() error {
	if e.picture == nil {
		return errorf("there is nothing to draw").err
	}
	return e.picture.Err()
}

// Save writes a page (.html) or the Vega-Lite specification (.json). The page
// holds all the data, and loads Vega from cdn.jsdelivr.net when it is opened.
// A name with no extension gets .html. Save makes the folder, and replaces a file
// whole or not at all.
func (e *Explorer) Save(path string) error {
	if err := e.Err(); err != nil {
		return err
	}
	path = text.WithExtension(path, ".html")
	switch text.Extension(path) {
	case ".json":
		return atomicfile.WriteFile(path, e.chart)
	case ".html":
		var picture bytes.Buffer
		if _, err := e.picture.write(&picture, "png", screenDPI); err != nil {
			return err
		}
		page, err := fillExplorer("page", map[string]any{"Chart": e.chart, "Picture": base64.StdEncoding.EncodeToString(picture.Bytes())})
		if err != nil {
			return err
		}
		return atomicfile.WriteFile(path, page)
	}
	return fmt.Errorf("figure: %q: an explorer is saved as .html or .json", path)
}

// SimpleRender returns the explorer as a notebook shows it: the chart, with a
// picture of the fronts for a viewer that cannot draw it, or the error as text.
func (e *Explorer) SimpleRender() map[string]any {
	forms := map[string]any{}
	if e.Err() == nil {
		forms = e.picture.SimpleRender()
		forms[vegaLite] = e.chart
	}
	forms["text/plain"] = e.String()
	return forms
}

// String describes the explorer in a line, or gives its error.
func (e *Explorer) String() string {
	if err := e.Err(); err != nil {
		return err.Error()
	}
	return strings.TrimSpace(fmt.Sprintf("Explorer, fronts: %d. %s", len(e.picture.panels), e.picture.Caption))
}
