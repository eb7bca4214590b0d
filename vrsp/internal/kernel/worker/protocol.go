package worker

import (
	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// The files that the worker inherits after the standard three. Requests and
// events are JSON, one to a line.
const (
	requestsFD = 3 + iota
	eventsFD
	crashFD
)

// Job is one thing to run. One of its fields is set.
type Job struct {
	Plugin string     `json:",omitempty"` // the path of a compiled cell, which need not exist once it is loaded
	Shell  string     `json:",omitempty"` // a shell line
	Chdir  *string    `json:",omitempty"` // a folder to change to; empty for the home folder
	Call   *form.Call `json:",omitempty"` // a function that is bound to controls

	ListRunning bool `json:",omitempty"` // asks for the outcome's Running
}

// Request is a message from the kernel. One of its fields is set.
type Request struct {
	Job       *Job `json:",omitempty"`
	Interrupt bool `json:",omitempty"`
	// Shown answers a Display, a Result or a form. The cell waits for it, so that what it
	// prints next cannot overtake the display.
	Shown bool `json:",omitempty"`
	// Watch asks for one Reading with this number, once standard input is read.
	Watch int64 `json:",omitempty"`
}

// Event is a message to the kernel. One of its fields is set.
type Event struct {
	Display  output.Bundle    `json:",omitempty"`
	Result   output.Bundle    `json:",omitempty"`
	Progress *progress.Update `json:",omitempty"`
	Outcome  *Outcome         `json:",omitempty"`

	BeginForm *form.Form `json:",omitempty"`
	EndForm   string     `json:",omitempty"`
	Reading   int64      `json:",omitempty"`
}

// Outcome is how a job ended.
type Outcome struct {
	Loaded   bool            // the cell's declarations exist in the worker
	Defined  map[int]bool    // the variables that a := or a var has set, by the offset of their name in the cell
	Started  map[int]bool    // the statements that began to run, by index
	Finished map[int]bool    // and those that ran to their end
	Running  []string        // the plugins of the cells that have live goroutines, if the job asked
	Failure  *output.Failure // nil if the job finished
	Stack    []Frame         // where the failure arose, innermost first
	Dir      string          // the working folder afterwards
}

// Frame is one call on a stack.
type Frame struct {
	Function, File string
	Line           int
}
