package worker

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path"
	"runtime"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
)

// What would end a Go program ends only the cell, if the cells' own code does it.

func (w *worker) Exit(code int) { w.halt("exit", fmt.Sprintf("exit status %d", code)) }

func (w *worker) Fatal(log func(...any)) func(...any) {
	return func(values ...any) {
		log(values...)
		w.halt("fatal", fmt.Sprint(values...))
	}
}

func (w *worker) Fatalln(log func(...any)) func(...any) {
	return func(values ...any) {
		log(values...)
		w.halt("fatal", fmt.Sprintln(values...))
	}
}

func (w *worker) Fatalf(log func(string, ...any)) func(string, ...any) {
	return func(format string, values ...any) {
		log(format, values...)
		w.halt("fatal", fmt.Sprintf(format, values...))
	}
}

// Panicked passes the panic on if more of the cells' code is further out, which may recover.
func (w *worker) Panicked(cause any) {
	var guards int // that have yet to see the panic
	for _, frame := range callers(wholeStack) {
		switch {
		case path.Base(frame.File) == "guard" || strings.HasSuffix(frame.Function, "worker.(*worker).execute"):
			guards++
		case strings.HasSuffix(frame.Function, "kernel/hook.Rescue"):
			guards--
		}
	}
	if guards > 0 {
		panic(cause)
	}
	w.halt("panic", fmt.Sprint(cause))
}

// halt ends the calling goroutine, and fails and stops the running cell, which may be
// waiting for it. With no cell running, it tells the last one and the next.
func (w *worker) halt(name, message string) {
	r, failure := w.current.Load(), &output.Failure{Name: name, Message: strings.TrimSuffix(message, "\n")}
	if w.caller() != r {
		failure.Message += " (in a goroutine of an earlier cell)"
	}
	stack := callers(maxFrames)
	isRunning := r.edit(func(o *Outcome) {
		if o.Failure == nil && !r.interrupted() {
			o.Failure, o.Stack, r.halted = failure, stack, true
		}
	})
	if isRunning {
		r.cut.Store(true)
		w.stop(r)
		w.owners.claim(w.caller(), time.Now().Add(cleanUpFor))
	} else {
		w.unreported.Store(failure)
		fmt.Fprintf(os.Stderr, "A goroutine has ended with %v\n", failure)
	}
	runtime.Goexit()
}

// awaitPanics waits for the goroutines that are panicking. The deferred wg.Done of one
// may have let the cell run to its end, before the panic has reached its guard.
func awaitPanics() {
	stacks := make([]byte, 1<<20)
	for end := time.Now().Add(abandonAfter); time.Now().Before(end); time.Sleep(time.Millisecond) {
		if !bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("\npanic(")) {
			return
		}
	}
}

func (w *worker) FreeFlag(set any, name string) string {
	old := set.(*flag.FlagSet)
	if old.Lookup(name) == nil {
		return name
	}
	rest := flag.NewFlagSet(old.Name(), old.ErrorHandling())
	rest.Usage = old.Usage
	rest.SetOutput(old.Output())
	old.VisitAll(func(f *flag.Flag) {
		if f.Name != name {
			rest.Var(f.Value, f.Name, f.Usage)
			rest.Lookup(f.Name).DefValue = f.DefValue
		}
	})
	*old = *rest
	return name
}

// A bad argument would otherwise end the worker.
func init() { flag.CommandLine.Init(flag.CommandLine.Name(), flag.PanicOnError) }
