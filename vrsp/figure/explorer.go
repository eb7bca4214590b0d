package figure

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// vegaLite is the type of a chart. JupyterLab draws this version offline.
const vegaLite = "application/vnd.vegalite.v5+json"

// Explorer is a chart of fronts or trade-offs that answers to the reader's hand. It needs no
// kernel, so it stays alive in a saved notebook.
type Explorer struct {
	source  chartSource
	chart   json.RawMessage
	picture *Figure // for a viewer without Vega-Lite; it carries the error, if any
}

// chartSource is what a chart is made from, in any theme.
type chartSource struct {
	templates string // that replace some of explorer.tmpl
	data      func(*theme) (*chartData, error)
}

// Explore makes a Vega-Lite chart with sliders for α, η and ε, which choose as
// a sweep does. It shows the routes and the dock schedule of the chosen point,
// or of one that is clicked. Several fronts get a menu and their means; their
// slider for η is then the share of EtaShare, where that of one front is Eta.
func Explore(fronts ...*vrsp.Front) *Explorer {
	return explore(chartSource{data: func(t *theme) (*chartData, error) { return newChartData(t, fronts) }}, Front(fronts...))
}

// In returns the explorer in a style. Its text keeps the size that suits a screen.
func (e *Explorer) In(style Style) *Explorer {
	if e.picture == nil {
		return e
	}
	return explore(e.source, e.picture.In(style))
}

func explore(source chartSource, picture *Figure) *Explorer {
	e := &Explorer{source: source, picture: picture}
	t, err := picture.theme()
	if err != nil {
		return e
	}
	e.chart, err = chartOf(t, source)
	if err != nil {
		e.picture = errorf("%w", err)
	}
	return e
}

func chartOf(t *theme, source chartSource) (json.RawMessage, error) {
	data, err := source.data(t)
	if err != nil {
		return nil, err
	}
	filled, err := fillExplorer(t, source.templates, "chart", data)
	if err != nil {
		return nil, err
	}
	var chart bytes.Buffer
	err = json.Compact(&chart, filled)
	return chart.Bytes(), err
}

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
		t, err := e.picture.theme()
		if err != nil {
			return err
		}
		var picture bytes.Buffer
		if _, err := e.picture.write(&picture, "png", screenDPI); err != nil {
			return err
		}
		page, err := fillExplorer(t, e.source.templates, "page", map[string]any{"Chart": e.chart, "Picture": base64.StdEncoding.EncodeToString(picture.Bytes())})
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
	t, _ := e.picture.theme() // Err has none
	return strings.TrimSpace(fmt.Sprintf("Explorer, fronts: %d. %s", len(e.picture.panels), t.reworded(e.picture.Caption, e.picture.caption)))
}
