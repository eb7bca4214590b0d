package worker

import (
	"context"
	"fmt"
	"reflect"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/display"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
)

func (w *worker) Display(values ...any) {
	w.Checkpoint()
	for _, value := range values {
		w.show(Event{Display: w.render(value)})
	}
}

// Result shows plain values on one line, and rich ones each by itself.
func (w *worker) Result(values ...any) {
	w.Checkpoint()
	var texts []string
	for _, value := range values {
		data := w.render(value)
		switch {
		case len(values) == 1:
			w.show(Event{Result: data})
		case len(data) > 1:
			w.show(Event{Display: data})
		default:
			texts = append(texts, fmt.Sprint(data["text/plain"]))
		}
	}
	if len(texts) > 0 {
		w.show(Event{Result: output.Text(strings.Join(texts, " "))})
	}
}

func (w *worker) ResultOrError(values ...any) {
	last := len(values) - 1
	if err, ok := values[last].(error); ok && !isNil(err) {
		w.abort(err)
	}
	w.Result(values[:last]...)
}

func (w *worker) show(event Event) {
	w.showing.Lock()
	defer w.showing.Unlock()
	if err := w.send(event); err != nil {
		panic(fmt.Errorf("cannot display the value: %w", err))
	}
	<-w.shown
}

// render returns the forms of a value. One that carries an error, as a failed
// frame or figure does, fails the cell instead.
func (w *worker) render(value any) output.Bundle {
	_, isContext := value.(context.Context) // whose Err is a state, and no fault
	if carrier, ok := value.(interface{ Err() error }); ok && !isContext && !isNil(carrier) {
		if err := carrier.Err(); err != nil {
			w.abort(err)
		}
	}
	shown := display.Auto(value)
	if shown.Metadata != nil {
		shown.Data[output.Metadata] = shown.Metadata
	}
	return shown.Data
}

// isNil holds for a nil pointer, slice, map or function inside an interface.
func isNil(value any) bool {
	switch v := reflect.ValueOf(value); v.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Func:
		return v.IsNil()
	default:
		return false
	}
}
