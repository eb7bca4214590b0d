// Package crash turns a panic in an engine into an error, so that a fault of
// ours fails one instance and not a whole study.
//
// A panic can be recovered only on its own goroutine. So every goroutine that an
// engine starts runs its work through Catch.
package crash

import (
	"fmt"
	"runtime/debug"
)

// Error is a recovered panic.
type Error struct {
	Value any    // what was passed to panic
	Stack string // of the goroutine that panicked
}

func (e *Error) Error() string {
	return fmt.Sprintf("internal error: an engine panicked: %v", e.Value)
}

// Catch runs work, and returns its error, or an *Error if it panics.
func Catch(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &Error{Value: value, Stack: string(debug.Stack())}
		}
	}()
	return work()
}
