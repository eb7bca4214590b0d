package worker

import (
	"context"
	"fmt"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/hook"
)

const (
	// abandonAfter is how long an interrupted cell may stay in a call that blocks.
	abandonAfter = time.Second
	// windDownFor is how long instead it may keep working, if it has used its ctx.
	windDownFor = 8 * time.Second
	// cleanUpFor is how long the deferred calls of a stopped goroutine may loop.
	cleanUpFor = 300 * time.Millisecond
)

// goroutineLabels identifies the profiler labels of the calling goroutine. The
// runtime promises to keep this function, and hands labels on at each go statement.
//
//go:linkname goroutineLabels runtime/pprof.runtime_getProfLabel
func goroutineLabels() unsafe.Pointer

// owner ties goroutines to the run that started them.
type owner struct {
	run *run
	// cleanUpEnds is set for a goroutine that has been stopped and is running its
	// deferred calls.
	cleanUpEnds time.Time
}

// owners knows which run started each goroutine, so that an interrupt stops the
// goroutines of one cell and spares those of earlier cells.
type owners struct {
	byLabels sync.Map // goroutineLabels() → *owner

	mu       sync.Mutex
	stopping []*run // interrupted runs that may have live goroutines
}

func (r *run) label() string { return fmt.Sprintf("cell-%p", r) }

// claim gives the calling goroutine, and those it will start, to r.
func (o *owners) claim(r *run, cleanUpEnds time.Time) {
	pprof.SetGoroutineLabels(pprof.WithLabels(context.Background(), pprof.Labels("owner", r.label())))
	o.byLabels.Store(goroutineLabels(), &owner{r, cleanUpEnds})
}

// settle makes interrupt checks cheap again once there is nothing left to stop.
func (o *owners) settle() {
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.stopping) == 0 {
		return
	}
	isLive := liveRuns()
	o.stopping = slices.DeleteFunc(o.stopping, func(r *run) bool { return !isLive(r) })
	hook.Stopping.Store(uint32(len(o.stopping)))
}

// running returns the plugins of the cells that have live goroutines.
func (o *owners) running() (plugins []string) {
	isLive := liveRuns()
	for _, value := range o.byLabels.Range {
		if r := value.(*owner).run; r.plugin != "" && isLive(r) {
			plugins = append(plugins, r.plugin)
		}
	}
	return plugins
}

// liveRuns returns a test of whether a run has a goroutine at this moment.
func liveRuns() func(*run) bool {
	var goroutines strings.Builder
	_ = pprof.Lookup("goroutine").WriteTo(&goroutines, 1) // a Builder takes all
	return func(r *run) bool { return strings.Contains(goroutines.String(), r.label()) }
}

// owner returns the owner of the calling goroutine. One that no go statement started,
// such as a timer's, may be any cell's: it counts as the current one's, as a guess.
func (w *worker) owner() (o owner, guessed bool) {
	if o, ok := w.owners.byLabels.Load(goroutineLabels()); ok {
		return *o.(*owner), false
	}
	return owner{run: w.current.Load()}, true
}

func (w *worker) caller() *run {
	o, _ := w.owner()
	return o.run
}

func (w *worker) interrupt() {
	if r := w.current.Load(); r != nil {
		w.stop(r)
	}
}

func (w *worker) stop(r *run) {
	r.edit(func(*Outcome) {
		w.owners.mu.Lock()
		defer w.owners.mu.Unlock()
		w.owners.stopping = append(w.owners.stopping, r)
		hook.Stopping.Add(1)
		r.cancel()
		if !r.isCall { // a slider that moves must not end the child processes of other cells
			signalGroup(syscall.SIGINT)
		}
	})
}

// awaitEnd waits for a run that has been stopped. A solve that is gathering what it has
// found gets longer than a call that is blocked, or that has no ctx to heed.
func (r *run) awaitEnd() {
	const busy = abandonAfter / 50 // of processor time; an idle worker takes less
	for waited := time.Duration(0); waited < windDownFor; waited += abandonAfter {
		before := processorTime()
		select {
		case <-r.ended:
			return
		case <-time.After(abandonAfter):
		}
		if !r.heedful.Load() || processorTime()-before < busy {
			return
		}
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on a bad argument
	return time.Duration(usage.Utime.Nano())
}

// Checkpoint stops a goroutine with Goexit, which, unlike a panic, can neither be
// recovered by the cell nor crash the worker.
func (w *worker) Checkpoint() {
	o, guessed := w.owner()
	if !o.run.interrupted() || time.Now().Before(o.cleanUpEnds) {
		return
	}
	if o.cleanUpEnds.IsZero() {
		w.owners.claim(o.run, time.Now().Add(cleanUpFor))
	}
	if !guessed { // else it is stopped only if it is still going when its time is up
		o.run.cut.Store(true)
		runtime.Goexit()
	}
}

func (w *worker) Context() *context.Context {
	r := w.caller()
	r.heedful.Store(true)
	return &r.ctx
}

func (w *worker) Sleep(d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-w.caller().stopped:
		w.Checkpoint()
		<-timer.C
	}
}
