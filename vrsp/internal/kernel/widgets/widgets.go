// Package widgets shows forms as ipywidgets, and calls a form's function when
// one of its controls moves.
//
// A front end sends a control's next value only once the kernel has answered
// the last. So a call runs in the background, where a newer value can cancel it.
package widgets

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
)

// What the line under the controls says. It always has a height, so that the result stays in place.
const (
	blank   = "&nbsp;"
	working = "Working…"
)

// Publisher broadcasts a message, in answer to some request. Metadata may be nil.
type Publisher func(kind string, content, metadata map[string]any)

// Caller runs the function of a form until ctx ends.
type Caller func(ctx context.Context, call form.Call, sink output.Sink) error

// Manager holds the widgets of one kernel.
type Manager struct {
	caller Caller
	calls  sync.WaitGroup

	mu       sync.Mutex
	models   map[string]*model // by comm
	queue    []*call           // the first is running
	lastCell output.Sink
}

// call is a form's function at one set of positions.
type call struct {
	form.Call
	ctx     context.Context
	panel   *panel
	publish Publisher
}

// New returns a manager that makes one call of caller at a time.
func New(caller Caller) *Manager {
	return &Manager{caller: caller, models: map[string]*model{}, lastCell: output.Discard{}}
}

// Comms returns the ids of the open comms.
func (m *Manager) Comms() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Collect(maps.Keys(m.models))
}

// Message is the data of a comm message from a front end.
type Message struct {
	Method string
	State  map[string]any
}

// Receive answers a front end at once. A call that this starts runs in the background.
func (m *Manager) Receive(comm string, message Message, publish Publisher) {
	m.mu.Lock()
	defer m.mu.Unlock()
	widget := m.models[comm]
	switch {
	case widget == nil:
	case message.Method == "request_state":
		widget.send(publish, "update", widget.state)
	case message.Method == "update":
		if i := slices.Index(widget.panel.controls, widget); i >= 0 {
			m.move(widget.panel, i, message.State, publish)
		}
	}
}

func (m *Manager) move(p *panel, i int, changed object, publish Publisher) {
	control, widget := p.Controls[i], p.controls[i]
	position, found := positionIn(control, changed)
	if !found {
		return
	}
	widget.send(publish, "echo_update", changed) // for other windows on the same kernel
	if !control.Allows(position) {
		widget.send(publish, "update", stateAt(control, p.positions[i]))
		return
	}
	maps.Copy(widget.state, stateAt(control, position))
	p.positions[i] = position
	p.status.update(publish, object{"value": working})

	p.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	p.cancel = cancel
	p.latest = &call{form.Call{Form: p.ID, Positions: slices.Clone(p.positions)}, ctx, p, publish}
	m.queue = append(m.queue, p.latest)
	if len(m.queue) == 1 {
		m.calls.Go(m.work)
	}
}

// work makes the calls in the queue. It skips, or drops the output of, one that a newer value has overtaken.
func (m *Manager) work() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for ; len(m.queue) > 0; m.queue = m.queue[1:] {
		c := m.queue[0]
		if c.panel.latest != c {
			continue
		}
		sink := &callSink{manager: m, call: c, later: m.lastCell}
		m.mu.Unlock()
		outputs := sink.end(m.caller(c.ctx, c.Call, sink))
		m.mu.Lock()
		if c.panel.latest == c {
			c.panel.latest = nil
			c.panel.result.update(c.publish, object{"outputs": outputs})
			c.panel.status.update(c.publish, object{"value": blank})
		}
	}
}

// Wait returns when no call is running or due. None starts before the next Receive.
func (m *Manager) Wait() { m.calls.Wait() }

// Interrupt stops the calls that are running or due.
func (m *Manager) Interrupt() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, c := range m.queue {
		c.panel.cancel()
	}
}

// Close forgets a comm that a front end has closed.
func (m *Manager) Close(comm string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.models, comm)
}

func (m *Manager) open(p *panel, publish Publisher) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, widget := range p.models {
		m.models[widget.id] = widget
		publish("comm_open", object{
			"comm_id": widget.id, "target_name": Target, "target_module": nil,
			"data": object{"state": widget.state, "buffer_paths": []any{}},
		}, object{"version": protocolVersion})
	}
}

func (m *model) update(publish Publisher, changed object) {
	maps.Copy(m.state, changed)
	m.send(publish, "update", changed)
}

func (m *model) send(publish Publisher, method string, state object) {
	publish("comm_msg", object{"comm_id": m.id, "data": object{"method": method, "state": state, "buffer_paths": []any{}}}, nil)
}
