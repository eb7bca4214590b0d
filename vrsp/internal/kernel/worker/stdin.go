package worker

import (
	"os"
	"reflect"
	"time"
)

// readingPeriod is how often the worker looks whether a cell waits for input.
const readingPeriod = 40 * time.Millisecond

// watchStdin tells the kernel, once for each time that it asks, that standard
// input is being read. A read that is seen twice running is one that waits.
func (w *worker) watchStdin() {
	isRead := readLock(os.Stdin)
	var seen int64
	for range time.Tick(readingPeriod) {
		switch watch := w.watch.Load(); {
		case watch == 0 || !isRead():
			seen = 0
		case seen != watch:
			seen = watch
		case w.watch.CompareAndSwap(watch, 0):
			_ = w.send(Event{Reading: watch}) // a number always has a JSON form
		}
	}
}

// readLock returns a test of whether a goroutine is in a Read of the file. No
// system call tells that, and os.Stdin cannot be wrapped, so it looks at the lock
// that package os holds during a read. With a Go that keeps that lock elsewhere
// the test never holds, and a cell that reads waits until it is interrupted.
func readLock(file *os.File) func() bool {
	const reading = 1 << 1 // mutexRLock in internal/poll
	v := reflect.ValueOf(file)
	for _, name := range []string{"file", "pfd", "fdmu", "state"} {
		v = reflect.Indirect(v)
		if v.Kind() == reflect.Struct {
			v = v.FieldByName(name)
		}
	}
	return func() bool { return v.Kind() == reflect.Uint64 && v.Uint()&reading != 0 }
}
