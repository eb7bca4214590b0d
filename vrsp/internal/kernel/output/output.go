// Package output defines what a running cell can show, and how it can fail.
package output

// Bundle is one value in several forms, keyed by MIME type.
type Bundle map[string]any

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
}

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

// Failure is the reason why a cell did not finish.
type Failure struct {
	Name    string   // its kind, such as "panic"
	Message string   // its cause
	Details []string // lines to show under the message
}

func (f *Failure) Error() string { return f.Name + ": " + f.Message }

// Interrupted returns the failure of a cell that the user stopped.
func Interrupted() *Failure {
	return &Failure{Name: "interrupted", Message: "the cell was stopped; earlier values are kept"}
}
