// Package batch runs the solves of a set or a study under one progress bar, the quick ones side by side.
package batch

import (
	"context"
	"iter"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// Job is one piece of work.
type Job[T any] struct {
	// Quick jobs overlap, so that their serial parts leave no core idle. Any other has
	// the machine to itself, and starts only when its result is asked for.
	Quick bool
	Run   func(context.Context) (T, error)
	// Finish, unless nil, takes over from a Run that has no error. It is for work that
	// mostly waits, as for a disk, so the worker goes on to the next job meanwhile.
	Finish func(context.Context, T) (T, error)
}

// ahead is how many jobs for each worker may be started before their results are
// asked for. One slow job then seldom keeps the other workers waiting.
const ahead = 16

// InOrder yields the results of n jobs in order. Up to so many workers run the quick
// ones. If the loop ends early, it cancels the jobs in hand and waits for them.
func InOrder[T any](ctx context.Context, n, workers int, job func(i int) Job[T]) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		bar := progress.Split(ctx, n)
		defer bar.Close()
		pool := startPool(workers)
		defer pool.stop(cancel)
		var pending []*task[T]
		made, alone := 0, false // alone: the last of them is not for a worker
		for range n {
			for ; made < n && (len(pending) == 0 || !alone && len(pending) < ahead*workers); made++ {
				t := &task[T]{Job: job(made), part: made, bar: bar, done: make(chan struct{})}
				alone = !t.Quick || workers == 1
				if !alone {
					pool.tasks <- func() {
						t.run()
						pool.running.Go(t.finish)
					}
				}
				pending = append(pending, t)
			}
			t := pending[0]
			pending[0], pending = nil, pending[1:]
			if alone && len(pending) == 0 {
				t.run()
				t.finish()
			}
			<-t.done
			if !yield(t.result, t.err) {
				return
			}
		}
	}
}

// task is a job under way.
type task[T any] struct {
	Job[T]
	part   int // of the bar
	bar    *progress.Parts
	result T
	err    error
	done   chan struct{}
}

func (t *task[T]) run() { t.result, t.err = t.Run(t.bar.Context(t.part)) }

func (t *task[T]) finish() {
	if t.Finish != nil && t.err == nil {
		t.result, t.err = t.Finish(t.bar.Context(t.part), t.result)
	}
	t.bar.Finish(t.part)
	close(t.done)
}

// pool runs tasks in the order of their coming.
type pool struct {
	tasks   chan func()
	stopped chan struct{}
	running sync.WaitGroup
}

func startPool(workers int) *pool {
	p := &pool{tasks: make(chan func(), ahead*workers), stopped: make(chan struct{})}
	for range workers {
		p.running.Go(func() {
			for task := range p.tasks {
				select {
				case <-p.stopped:
				default:
					task()
				}
			}
		})
	}
	return p
}

// stop drops the tasks that have not begun, interrupts the others and waits for them.
func (p *pool) stop(interrupt func()) {
	close(p.stopped)
	interrupt()
	close(p.tasks)
	p.running.Wait()
}
