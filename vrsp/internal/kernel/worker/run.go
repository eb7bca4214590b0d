package worker

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"plugin"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

const (
	// maxFrames is how much of a stack a failure reports.
	maxFrames = 200
	// wholeStack is more frames than any but a runaway recursion has.
	wholeStack = 1 << 16
)

// run is one execution of a job.
type run struct {
	ctx     context.Context // the cell's ctx variable, which the cell may assign to
	isCall  bool            // of a function that is bound to controls
	plugin  string          // of a cell
	cancel  context.CancelFunc
	stopped <-chan struct{} // closed by an interrupt
	ended   chan struct{}   // closed when the job's own goroutine has ended
	heedful atomic.Bool     // the cell has used its ctx
	cut     atomic.Bool     // one of its goroutines has been ended in the middle of its work

	mu         sync.Mutex
	statements func()
	outcome    Outcome
	reported   bool
	halted     bool // it was stopped for the failure in outcome, and not by the user
}

// edit changes the outcome, unless the kernel already has it, and tells whether it did.
func (r *run) edit(change func(*Outcome)) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.reported {
		change(&r.outcome)
	}
	return !r.reported
}

func (r *run) interrupted() bool {
	select {
	case <-r.stopped:
		return true
	default:
		return false
	}
}

// fail records the first failure, with the stack of the calling goroutine.
func (r *run) fail(name, message string) {
	stack := callers(maxFrames)
	r.edit(func(o *Outcome) {
		if o.Failure == nil {
			o.Failure, o.Stack = &output.Failure{Name: name, Message: message}, stack
		}
	})
}

func (w *worker) start(job Job) {
	w.owners.settle()
	if failure := w.unreported.Swap(nil); failure != nil {
		fmt.Fprintf(os.Stderr, "Before this cell, a goroutine ended with %v\n", failure)
	}
	r := &run{ended: make(chan struct{}), isCall: job.Call != nil, plugin: job.Plugin}
	r.outcome = Outcome{Defined: map[int]bool{}, Started: map[int]bool{}, Finished: map[int]bool{}}
	// The context outlives the cell, as the goroutines that the cell starts may.
	r.ctx, r.cancel = context.WithCancel(progress.With(context.Background(), func(update progress.Update) {
		if w.current.Load() == r {
			w.progress.Store(&update)
		}
	}))
	r.stopped = r.ctx.Done()
	w.current.Store(r)
	go w.execute(r, job)
	go w.report(r)
}

func (w *worker) execute(r *run, job Job) {
	defer close(r.ended)
	defer func() {
		if cause := recover(); cause != nil {
			r.fail("panic", fmt.Sprint(cause))
		}
	}()
	w.owners.claim(r, time.Time{})
	switch {
	case job.Call != nil:
		w.call(*job.Call)
	case job.ListRunning:
		plugins := w.owners.running()
		r.edit(func(o *Outcome) { o.Running = plugins })
	case job.Chdir != nil:
		w.Chdir(*job.Chdir)
	case job.Plugin == "":
		w.Shell(job.Shell)
	default:
		statements, isLoaded := w.cells.Load(job.Plugin)
		if !isLoaded {
			if _, err := plugin.Open(job.Plugin); err != nil {
				r.fail("error", "cannot load the cell: "+err.Error())
				return
			}
			statements, _ = w.cells.LoadOrStore(job.Plugin, r.statements)
		}
		isAwaited := r.edit(func(o *Outcome) { o.Loaded = true })
		if !isAwaited { // the kernel has told the user that the cell changed nothing
			return
		}
		statements.(func())()
		awaitPanics()
	}
}

// report sends the outcome once the job has ended or has been abandoned.
func (w *worker) report(r *run) {
	select {
	case <-r.ended:
	case <-r.stopped:
		r.awaitEnd()
	}
	r.mu.Lock()
	r.reported = true
	outcome, halted := r.outcome, r.halted
	r.mu.Unlock()
	if r.interrupted() && !halted {
		outcome.Failure, outcome.Stack = output.Interrupted(), nil
	}
	outcome.Dir, _ = os.Getwd() // empty if the folder has been removed
	w.progress.Store(nil)
	_ = w.send(Event{Outcome: &outcome}) // an outcome always has a JSON form
}

func (w *worker) Loaded(statements func()) { w.caller().statements = statements }

// Define lets a call that returns after an interrupt, such as a solve, hand over what it
// has. A result is not to be trusted if a goroutine that may have worked on it was ended.
func (w *worker) Define(offsets ...int) {
	r, isDefined := w.caller(), false
	r.edit(func(o *Outcome) {
		isDefined = !r.cut.Load()
		for _, offset := range offsets {
			o.Defined[offset] = o.Defined[offset] || isDefined
		}
	})
	if !isDefined {
		w.Checkpoint()
		runtime.Goexit()
	}
}

func (w *worker) Started(statement int) {
	w.caller().edit(func(o *Outcome) { o.Started[statement] = true })
}

// Finished does not count a statement that may have lost a goroutine which worked for it.
func (w *worker) Finished(statement int) {
	if r := w.caller(); !r.cut.Load() {
		r.edit(func(o *Outcome) { o.Finished[statement] = true })
	}
}

func (w *worker) Shell(command string) {
	cmd := exec.CommandContext(w.caller().ctx, "/bin/sh", "-c", command)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		w.abort(fmt.Errorf("%s: %w", command, err))
	}
}

func (w *worker) Chdir(dir string) {
	if len(dir) > 1 && dir[0] == dir[len(dir)-1] && strings.Contains(`"'`, dir[:1]) {
		dir = dir[1 : len(dir)-1]
	}
	if dir == "" || dir == "~" || strings.HasPrefix(dir, "~/") {
		home, err := os.UserHomeDir()
		if err != nil {
			w.abort(err)
		}
		dir = filepath.Join(home, strings.TrimPrefix(dir, "~"))
	}
	if err := os.Chdir(dir); err != nil {
		w.abort(err)
	}
	if dir, err := os.Getwd(); err == nil {
		fmt.Println(dir)
	}
}

// abort fails the cell and ends its statements. Deferred calls still run.
func (w *worker) abort(err error) {
	w.caller().fail("error", err.Error())
	runtime.Goexit()
}

func callers(limit int) []Frame {
	counters := make([]uintptr, limit)
	frames := runtime.CallersFrames(counters[:runtime.Callers(1, counters)])
	var stack []Frame
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		stack = append(stack, Frame{frame.Function, frame.File, frame.Line})
	}
	return stack
}
