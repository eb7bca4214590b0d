package widgets

import (
	"crypto/rand"
	"fmt"
	"maps"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
)

// Target is the name under which a front end knows the comms of widgets.
const Target = "jupyter.widget"

const (
	protocolVersion = "2.1.0"
	viewType        = "application/vnd.jupyter.widget-view+json"
)

// object is a JSON object.
type object = map[string]any

// module is a part of the front end's library, in the version of ipywidgets 8.
type module struct{ name, version string }

var (
	baseModule     = module{"@jupyter-widgets/base", "2.0.0"}
	controlsModule = module{"@jupyter-widgets/controls", "2.0.0"}
	outputModule   = module{"@jupyter-widgets/output", "1.0.0"}
)

// model is the state of one widget, which the front end mirrors over a comm.
type model struct {
	id    string
	state object
	panel *panel
}

func (m *model) reference() string { return "IPY_MODEL_" + m.id }

// panel is a form on the screen: its controls, a line for progress, and the result.
type panel struct {
	form.Form
	cell      string // the notebook's id of the cell that made it, if known
	positions []float64

	models              []*model // each after those that it refers to
	controls            []*model
	status, result, box *model

	cancel func() // ends the latest call
	latest *call
}

func newPanel(f form.Form, cell string, outputs []object) *panel {
	p := &panel{Form: f, cell: cell, positions: form.Starts(f.Controls), cancel: func() {}}
	widest := 0
	for _, c := range f.Controls {
		if c.Kind != form.Checkbox { // whose label follows it
			widest = max(widest, utf8.RuneCountInString(c.Label))
		}
	}
	layout := p.add(baseModule, "Layout", "Layout", object{"width": fmt.Sprintf("%dch", widest+52), "max_width": "98%"})
	style := p.add(controlsModule, "DescriptionStyle", "Style", object{"description_width": fmt.Sprintf("%dch", widest+1)})
	style.state["_view_module"] = baseModule.name

	var children []string
	for _, c := range f.Controls {
		name, state := controlState(c)
		maps.Copy(state, object{"description": c.Label, "layout": layout.reference(), "style": style.reference()})
		control := p.add(controlsModule, name, name, state)
		p.controls, children = append(p.controls, control), append(children, control.reference())
	}
	p.status = p.add(controlsModule, "HTML", "HTML", object{"value": blank})
	p.result = p.add(outputModule, "Output", "Output", object{"outputs": outputs, "msg_id": ""})
	p.box = p.add(controlsModule, "VBox", "VBox", object{"children": append(children, p.status.reference(), p.result.reference())})
	return p
}

func (p *panel) add(from module, name, view string, state object) *model {
	maps.Copy(state, object{
		"_model_module": from.name, "_model_module_version": from.version, "_model_name": name + "Model",
		"_view_module": from.name, "_view_module_version": from.version, "_view_name": view + "View",
	})
	m := &model{id: rand.Text(), state: state, panel: p}
	p.models = append(p.models, m)
	return m
}

// controlState returns the name of a control's model, and its starting state.
func controlState(c form.Control) (name string, state object) {
	state = object{"min": c.Low, "max": c.High, "step": c.Step, "continuous_update": true}
	switch c.Kind {
	case form.Menu:
		name, state = "Dropdown", object{"_options_labels": c.Options}
	case form.Checkbox:
		name, state = "Checkbox", object{}
	case form.IntSlider:
		name = "IntSlider"
	default:
		// The readout has to show the very value that is used, even one that was typed.
		name, state["readout_format"] = "FloatSlider", fmt.Sprintf(".%d~g", digits)
	}
	maps.Copy(state, stateAt(c, c.Start))
	return name, state
}

// stateAt returns the part of a control's state that holds its position.
func stateAt(c form.Control, position float64) object {
	switch c.Kind {
	case form.Menu:
		return object{"index": position}
	case form.Checkbox:
		return object{"value": position == 1}
	default:
		return object{"value": position}
	}
}

// digits is how many of a slider's digits count. A front end that adds steps of
// 0.1 arrives at 0.30000000000000004.
const digits = 12

// positionIn reads a position from a changed state. It is NaN for a value that is none.
func positionIn(c form.Control, changed object) (position float64, found bool) {
	for key := range stateAt(c, c.Start) {
		value, ok := changed[key]
		switch number, isNumber := value.(float64); {
		case !ok:
		case c.Kind == form.Checkbox && value == true:
			return 1, true
		case c.Kind == form.Checkbox && value == false:
			return 0, true
		case c.Kind == form.Checkbox || !isNumber:
			return math.NaN(), true
		case c.Kind != form.Slider || number == c.Low || number == c.High:
			return number, true
		case math.Abs(number) < 1e-9*c.Step:
			return 0, true
		default:
			number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', digits, 64), 64)
			return number, true
		}
	}
	return 0, false
}

// String gives the controls' positions, for a reader who does not see them.
func (p *panel) String() string {
	parts := make([]string, len(p.Controls))
	for i, c := range p.Controls {
		parts[i] = c.Label + ": " + c.Text(p.positions[i])
	}
	return strings.Join(parts, "; ")
}
