// Package supervisor is the kernel's side of a worker: it starts the process, gives
// it jobs, and relays what it prints and displays, in order.
package supervisor

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"syscall"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/worker"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// killAfter is how long a worker may ignore an interrupt. A live one answers in a second.
const killAfter = 10 * time.Second

// Config says how to start a worker.
type Config struct {
	Binary  string   // the worker's executable
	Dir     string   // its working folder
	Env     []string // its environment
	Scratch string   // a private folder
}

// Worker is a running worker process.
type Worker struct {
	cmd      *exec.Cmd
	stdin    *stdin
	outcomes chan worker.Outcome
	dead     chan struct{}
	death    *Death // set before dead is closed

	mu       sync.Mutex
	requests *os.File
	sink     output.Sink
	progress progress.Sink
}

// Start starts a worker, in a process group of its own.
func Start(config Config) (_ *Worker, err error) {
	var ours, theirs []*os.File // stdout, stderr, events, requests
	defer func() {
		closeAll(theirs)
		if err != nil {
			closeAll(ours)
			err = fmt.Errorf("cannot start the worker: %w", err)
		}
	}()
	for range 4 {
		r, w, err := os.Pipe()
		if err != nil {
			return nil, err
		}
		ours, theirs = append(ours, r), append(theirs, w)
	}
	ours[3], theirs[3] = theirs[3], ours[3]
	crash, err := os.CreateTemp(config.Scratch, "crash")
	if err != nil {
		return nil, err
	}
	ours = append(ours, crash)
	stdin, input, err := newStdin(config.Scratch)
	if err != nil {
		return nil, err
	}
	ours, theirs = append(ours, stdin.ours), append(theirs, input)

	cmd := exec.Command(config.Binary)
	cmd.Dir, cmd.Env = config.Dir, config.Env
	cmd.Stdin, cmd.Stdout, cmd.Stderr = input, theirs[0], theirs[1]
	cmd.ExtraFiles = []*os.File{theirs[3], theirs[2], crash}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	w := &Worker{
		cmd: cmd, stdin: stdin, requests: ours[3], sink: output.Discard{},
		outcomes: make(chan worker.Outcome, 1), dead: make(chan struct{}),
	}
	go func() {
		defer close(w.dead)
		defer closeAll(ours)
		w.death = newRelay(w, ours[0], ours[1], ours[2], crash).run()
	}()
	return w, nil
}

// Run runs a job, and interrupts it when ctx ends. Its error is a *Death. What the
// worker prints after the job, from goroutines, goes to sink until the next job.
func (w *Worker) Run(ctx context.Context, job worker.Job, sink output.Sink, bar progress.Sink) (worker.Outcome, error) {
	w.mu.Lock()
	w.sink, w.progress = sink, bar
	w.mu.Unlock()
	detach := w.attachKeyboard(ctx, sink.Keyboard())
	defer detach()
	w.send(worker.Request{Job: &job})

	interrupt := ctx.Done()
	var patience <-chan time.Time
	for {
		select {
		case outcome := <-w.outcomes:
			return outcome, nil
		case <-w.dead:
			return worker.Outcome{}, w.death
		case <-interrupt:
			w.send(worker.Request{Interrupt: true})
			interrupt, patience = nil, time.After(killAfter)
		case <-patience:
			w.Stop()
			return worker.Outcome{}, &Death{Cause: "it did not answer the interrupt and was killed"}
		}
	}
}

// Death returns why the worker has ended, or nil if it is alive.
func (w *Worker) Death() *Death {
	select {
	case <-w.dead:
		return w.death
	default:
		return nil
	}
}

// Stop kills the worker and the processes that it started, and waits for its end.
func (w *Worker) Stop() {
	if w.Death() == nil {
		w.killGroup()
		<-w.dead
	}
}

func (w *Worker) killGroup() {
	_ = syscall.Kill(-w.cmd.Process.Pid, syscall.SIGKILL) // fails if the group is gone already
}

// wait reaps the worker and says how it ended.
func (w *Worker) wait() string {
	w.killGroup()
	var exit *exec.ExitError
	if err := w.cmd.Wait(); err != nil && !errors.As(err, &exit) {
		return err.Error()
	}
	return w.cmd.ProcessState.String()
}

func (w *Worker) send(request worker.Request) {
	w.mu.Lock()
	defer w.mu.Unlock()
	_ = json.NewEncoder(w.requests).Encode(request) // the relay notices a dead worker
}

func (w *Worker) sinks() (output.Sink, progress.Sink) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.sink, w.progress
}

func closeAll(files []*os.File) {
	for _, file := range files {
		_ = file.Close() // nothing is buffered
	}
}
