package widgets

import (
	"fmt"
	"maps"
	"strings"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
)

// maxPrinted is how many bytes of one call's printing are kept.
const maxPrinted = 256 << 10

// transcript gathers what one call shows, as the outputs of a notebook's cell.
type transcript struct {
	outputs []object
	printed int
}

func newTranscript() *transcript { return &transcript{outputs: []object{}} }

func (t *transcript) stream(name, text string) {
	room := maxPrinted - t.printed
	t.printed += len(text)
	if room < 0 {
		return
	}
	if len(text) > room {
		text = strings.ToValidUTF8(text[:room], "") + "\n… (the rest is not shown)\n"
	}
	if n := len(t.outputs); n > 0 && t.outputs[n-1]["name"] == name {
		t.outputs[n-1]["text"] = t.outputs[n-1]["text"].(string) + text
		return
	}
	t.outputs = append(t.outputs, object{"output_type": "stream", "name": name, "text": text})
}

func (t *transcript) display(bundle output.Bundle) {
	shown := bundle.Content()
	shown["output_type"] = "display_data"
	t.outputs = append(t.outputs, shown)
}

// still is the transcript for a viewer without widgets: all of its text under a
// heading, and the other forms of the last value that has any.
func (t *transcript) still(heading string) output.Bundle {
	still, lines := output.Bundle{}, []string{heading}
	for _, shown := range t.outputs {
		text := shown["text"]
		if data, ok := shown["data"].(output.Bundle); ok {
			text = data["text/plain"]
			if len(data) > 1 {
				still = maps.Clone(data)
			}
		}
		lines = append(lines, strings.TrimSuffix(fmt.Sprint(text), "\n"))
	}
	still["text/plain"] = strings.Join(lines, "\n")
	return still
}

// CellSink is the sink of a cell, which may show forms.
type CellSink struct {
	output.Sink
	manager *Manager
	cell    string
	publish Publisher

	mu    sync.Mutex
	form  form.Form
	first *transcript // of the form's first call, while that lasts
}

// Cell returns a sink that shows a cell's forms, and leaves the rest to sink. It
// closes the widgets of the cell's last run, if the notebook gives its cells ids.
func (m *Manager) Cell(id string, sink output.Sink, publish Publisher) *CellSink {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.lastCell = sink
	for comm, widget := range m.models {
		if id != "" && widget.panel.cell == id {
			delete(m.models, comm)
			publish("comm_close", object{"comm_id": comm, "data": object{}}, nil)
		}
	}
	return &CellSink{Sink: sink, manager: m, cell: id, publish: publish}
}

// Stream implements output.Sink.
func (s *CellSink) Stream(name, text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.first == nil {
		s.Sink.Stream(name, text)
		return
	}
	s.first.stream(name, text)
}

// Display implements output.Sink. A progress bar, which has an id, stays in the cell.
func (s *CellSink) Display(data output.Bundle, id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.first == nil || id != "" {
		s.Sink.Display(data, id)
		return
	}
	s.first.display(data)
}

// BeginForm implements output.Sink.
func (s *CellSink) BeginForm(f form.Form) {
	s.Flush()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.form, s.first = f, newTranscript()
}

// EndForm implements output.Sink.
func (s *CellSink) EndForm(id string) {
	s.mu.Lock()
	ours := s.form.ID == id // not that of a call which an earlier cell abandoned
	s.mu.Unlock()
	if ours {
		s.Flush()
	}
}

// Flush shows the form that has begun, if any, with what its first call has shown so far.
func (s *CellSink) Flush() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.first == nil {
		return
	}
	p := newPanel(s.form, s.cell, s.first.outputs)
	view := s.first.still(p.String())
	view[viewType] = object{"model_id": p.box.id, "version_major": 2, "version_minor": 0}
	s.manager.open(p, s.publish)
	s.Sink.Display(view, "")
	s.first = nil
}

// callSink is the sink of a later call.
type callSink struct {
	output.Discard
	manager *Manager
	call    *call
	later   output.Sink // for what goroutines show once the call has ended

	mu    sync.Mutex
	shown transcript
	ended bool
}

func (s *callSink) Stream(name, text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ended {
		s.later.Stream(name, text)
		return
	}
	s.shown.stream(name, text)
}

func (s *callSink) Display(data output.Bundle, id string) {
	if id != "" {
		s.Update(data, id)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ended {
		s.later.Display(data, id)
		return
	}
	s.shown.display(data)
}

// Update puts a progress bar on the line under the controls.
func (s *callSink) Update(data output.Bundle, _ string) {
	s.manager.mu.Lock()
	defer s.manager.mu.Unlock()
	if bar, _ := data["text/html"].(string); bar != "" && s.call.panel.latest == s.call {
		s.call.panel.status.update(s.call.publish, object{"value": bar})
	}
}

// end returns what the call has shown, and then its failure, if any.
func (s *callSink) end(err error) []object {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ended = true
	outputs := append([]object{}, s.shown.outputs...)
	if err != nil {
		failure := output.FailureContent(err)
		failure["output_type"] = "error"
		outputs = append(outputs, failure)
	}
	return outputs
}
