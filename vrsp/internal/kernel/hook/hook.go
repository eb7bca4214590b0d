// Package hook is what the generated code of a cell calls. Every cell links it,
// so it imports next to nothing and leaves the work to the worker.
package hook

import (
	"context"
	"sync/atomic"
	"time"
	"unsafe"

	// Unless it links this package, the linker drops the initialisers of the maps that a
	// cell does not use; and a package is initialised only by the first cell that loads it.
	_ "plugin"
)

// Host is the worker, as a cell sees it.
type Host interface {
	// Loaded hands over the statements of the cell that is being loaded.
	Loaded(run func())
	// Storage returns the storage of a slot, which is allocated on first use.
	Storage(slot int, allocate func() Pointer) Pointer
	// Define records that the cell is about to set the variables that it names at these offsets.
	// It ends the goroutine instead if an interrupt has cut the work on their values short.
	Define(offsets ...int)
	// Started records that the statement with this index is about to run, and Finished that it has run to its end.
	Started(statement int)
	Finished(statement int)
	// Checkpoint ends the calling goroutine if its cell was interrupted.
	Checkpoint()
	// Context returns the ctx of the cell that started the calling goroutine.
	Context() *context.Context
	// Sleep is time.Sleep, cut short by an interrupt.
	Sleep(d time.Duration)
	// Display shows values at once.
	Display(values ...any)
	// Result shows the values of the cell's last expression.
	Result(values ...any)
	// ResultOrError is Result for an expression whose last value is an error.
	ResultOrError(values ...any)
	// Shell runs a shell line, and fails the cell if that fails.
	Shell(command string)
	// Chdir changes the working folder, and fails the cell if it cannot.
	Chdir(dir string)
	// Exit is os.Exit, but ends only the cell.
	Exit(code int)
	// Fatal returns a function that logs and then ends the cell. So do Fatalln and Fatalf.
	Fatal(log func(...any)) func(...any)
	Fatalln(log func(...any)) func(...any)
	Fatalf(log func(string, ...any)) func(string, ...any)
	// Panicked takes a panic that would otherwise kill the worker.
	Panicked(cause any)
	// FreeFlag removes a flag from a *flag.FlagSet, and returns its name.
	FreeFlag(set any, name string) string
}

// Worker is set before the first cell is loaded.
var Worker Host

// Stopping is not zero while a goroutine of an interrupted cell may be alive.
var Stopping atomic.Uint32

// Check is the interrupt check in a cell's loops. It inlines to a load and a branch.
func Check() {
	if Stopping.Load() != 0 {
		checkpoint()
	}
}

//go:noinline
func checkpoint() { Worker.Checkpoint() }

// Pointer lets generated code reinterpret memory without an import of its own.
type Pointer = unsafe.Pointer

// Slot returns the storage of a top-level variable or function. Every cell that
// asks for the same slot gets the same storage, and must ask with the same type.
func Slot[T any](slot int) *T {
	return (*T)(Worker.Storage(slot, func() Pointer { return Pointer(new(T)) }))
}

// Ready returns the storage of a variable, or panics if that is not yet set.
func Ready[T any](storage *T, isSet bool, complaint string) *T {
	if !isSet {
		panic(complaint)
	}
	return storage
}

// Rescue is deferred around the functions that a goroutine may start with.
func Rescue() {
	if cause := recover(); cause != nil {
		Worker.Panicked(cause)
	}
}

// Cast reinterprets a value as a type with the same layout.
func Cast[To, From any](value From) To { return *(*To)(Pointer(&value)) }

// Ref is Cast for a composite literal whose address is taken.
func Ref[To, From any](value From) *To { return (*To)(Pointer(&value)) }
