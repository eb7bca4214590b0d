// Package worker is the process that loads compiled cells and holds their values.
// The kernel links it anew at each start, from the same packages as the cells.
package worker

import (
	"encoding/json"
	"io"
	"math"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/hook"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// progressPeriod is the least time between two progress events.
const progressPeriod = 50 * time.Millisecond

// worker implements hook.Host.
type worker struct {
	sending sync.Mutex // guards events
	events  io.Writer
	showing sync.Mutex // held from a display until the kernel has shown it
	shown   chan struct{}

	progress atomic.Pointer[progress.Update] // the latest update that is not yet sent
	slots    sync.Map                        // slot number → hook.Pointer
	current  atomic.Pointer[run]
	owners   owners
	forms    forms
	watch    atomic.Int64 // the kernel's latest Watch, until it is answered

	cells      sync.Map                       // plugin → its statements, as a func()
	unreported atomic.Pointer[output.Failure] // of a goroutine, while no cell was running
}

// Main serves the kernel until the kernel goes away, and then ends the worker's
// process group, which holds whatever the cells have started.
func Main() {
	for _, fd := range []int{requestsFD, eventsFD, crashFD} {
		syscall.CloseOnExec(fd)
	}
	// Without the copy, the kernel shows a crash as the runtime prints it.
	_ = debug.SetCrashOutput(os.NewFile(crashFD, "crash"), debug.CrashOptions{})
	// An interrupt signals the whole group, to reach the cell's child processes.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)

	w := &worker{events: os.NewFile(eventsFD, "events"), shown: make(chan struct{}, 1)}
	hook.Worker, form.Show = w, w.showForm
	go w.watchStdin()
	go w.sendProgress()
	w.serve(os.NewFile(requestsFD, "requests"))
	signalGroup(syscall.SIGKILL)
}

func (w *worker) serve(requests io.Reader) {
	decoder := json.NewDecoder(requests)
	for {
		var request Request
		if decoder.Decode(&request) != nil {
			return
		}
		switch {
		case request.Job != nil:
			w.start(*request.Job)
		case request.Interrupt:
			w.interrupt()
		case request.Watch != 0:
			w.watch.Store(request.Watch)
		case request.Shown:
			w.shown <- struct{}{}
		}
	}
}

// signalGroup signals the process group that the worker leads.
func signalGroup(sig syscall.Signal) {
	_ = syscall.Kill(-os.Getpid(), sig) // fails only if the worker leads none
}

// send returns an error if the event has no JSON form.
func (w *worker) send(event Event) error {
	line, err := json.Marshal(event)
	if err != nil {
		return err
	}
	w.sending.Lock()
	defer w.sending.Unlock()
	_, _ = w.events.Write(append(line, '\n')) // if the kernel is gone, serve ends the process
	return nil
}

// sendProgress passes updates on, so that reporting one never blocks.
func (w *worker) sendProgress() {
	for range time.Tick(progressPeriod) {
		update := w.progress.Swap(nil)
		if update == nil {
			continue
		}
		if math.IsNaN(update.Fraction) {
			update.Fraction = 0
		}
		update.Fraction = min(max(update.Fraction, 0), 1)
		_ = w.send(Event{Progress: update}) // a finite update always has a JSON form
	}
}

func (w *worker) Storage(slot int, allocate func() hook.Pointer) hook.Pointer {
	storage, ok := w.slots.Load(slot)
	if !ok {
		storage, _ = w.slots.LoadOrStore(slot, allocate())
	}
	return storage.(hook.Pointer)
}
