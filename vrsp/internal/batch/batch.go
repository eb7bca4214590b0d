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
		var pending []func() (T, error) // each runs its job, or waits for the worker that does
		made, alone := 0, false         // alone: the last of them is not for a worker
		for range n {
			for ; made < n && (len(pending) == 0 || !alone && len(pending) < ahead*workers); made++ {
				i, j := made, job(made)
				run := func() (T, error) {
					defer bar.Finish(i)
					return j.Run(bar.Context(i))
				}
				alone = !j.Quick || workers == 1
				if !alone {
					run = submit(pool, run)
				}
				pending = append(pending, run)
			}
			result, err := pending[0]()
			pending = pending[1:]
			if !yield(result, err) {
				return
			}
		}
	}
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

// submit queues some work, and returns a function that waits for its result.
func submit[T any](p *pool, work func() (T, error)) func() (T, error) {
	var result T
	var err error
	done := make(chan struct{})
	p.tasks <- func() {
		defer close(done)
		result, err = work()
	}
	return func() (T, error) {
		<-done
		return result, err
	}
}
