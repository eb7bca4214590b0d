// Package crash turns a panic in an engine into an error, so that a fault of
// ours fails one instance and not a whole study.
//
// A panic can be recovered only on its own goroutine. So every goroutine that an
// engine starts runs its work through Catch.
package crash

import (
	"errors"
	"fmt"
	"runtime/debug"
)

// ErrInternal is matched, with errors.Is, by every error that is a fault of ours:
// a panic, or a result of an engine that the checker contradicts.
var ErrInternal = errors.New("internal error")

// Error is a recovered panic.
type Error struct {
	Value any    // what was passed to panic
	Stack string // of the goroutine that panicked
}

func (e *Error) Error() string {
	return fmt.Sprintf("internal error: an engine panicked: %v", e.Value)
}

// Is makes a panic match ErrInternal.
func (e *Error) Is(target error) bool { return target == ErrInternal }

// Catch runs work, and returns its error, or an *Error if it panics.
func Catch(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &Error{Value: value, Stack: string(debug.Stack())}
		}
	}()
	return work()
}
