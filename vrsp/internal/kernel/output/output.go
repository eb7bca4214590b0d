// Package output defines what a running cell can show, and how it can fail.
package output

import (
	"context"
	"errors"
	"maps"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
)

// Bundle is one value in several forms, keyed by MIME type.
type Bundle map[string]any

// Metadata is the key under which a bundle may say more about its forms.
const Metadata = "metadata"

// Content returns the bundle as the content of a message.
func (b Bundle) Content() map[string]any {
	data, metadata := maps.Clone(b), b[Metadata]
	delete(data, Metadata)
	if metadata == nil {
		metadata = map[string]any{}
	}
	return map[string]any{"data": data, "metadata": metadata}
}

// Text returns a bundle that has plain text only.
func Text(text string) Bundle { return Bundle{"text/plain": text} }

// The names of the two streams.
const (
	Stdout = "stdout"
	Stderr = "stderr"
)

// Sink receives a cell's output. Calls may come from any goroutine.
type Sink interface {
	// Stream appends text to Stdout or Stderr.
	Stream(name, text string)
	// Display shows a value. An id that is not empty lets Update replace it.
	Display(data Bundle, id string)
	// Update replaces the display that has the given id.
	Update(data Bundle, id string)
	// Result shows the value of the cell's last expression.
	Result(data Bundle)
	// BeginForm announces controls. What is shown until EndForm goes under them.
	BeginForm(f form.Form)
	EndForm(id string)
	// Keyboard returns where standard input comes from, or nil if it is empty.
	Keyboard() Keyboard
}

// Keyboard asks the user for a line. An error is the end of the input.
type Keyboard func(ctx context.Context) (string, error)

// Discard is a Sink that shows nothing.
type Discard struct{}

// Stream does nothing.
func (Discard) Stream(string, string) {}

// Display does nothing.
func (Discard) Display(Bundle, string) {}

// Update does nothing.
func (Discard) Update(Bundle, string) {}

// Result does nothing.
func (Discard) Result(Bundle) {}

// BeginForm does nothing.
func (Discard) BeginForm(form.Form) {}

// EndForm does nothing.
func (Discard) EndForm(string) {}

// Keyboard returns nil.
func (Discard) Keyboard() Keyboard { return nil }

// Failure is the reason why a cell did not finish.
type Failure struct {
	Name    string   // its kind, such as "panic"
	Message string   // its cause
	Details []string // lines to show under the message
}

func (f *Failure) Error() string { return f.Name + ": " + f.Message }

// FailureContent returns an error as the content of a message.
func FailureContent(err error) map[string]any {
	failure := &Failure{Name: "error", Message: err.Error()}
	errors.As(err, &failure)
	// Front ends show the traceback alone, so it starts with the message.
	traceback := append(strings.Split(failure.Error(), "\n"), failure.Details...)
	return map[string]any{"ename": failure.Name, "evalue": failure.Message, "traceback": traceback}
}

// Interrupt is the name of the failure of a cell that the user stopped.
const Interrupt = "interrupted"

// Interrupted returns that failure.
func Interrupted() *Failure {
	return &Failure{Name: Interrupt, Message: "the cell was stopped"}
}
