package vrsp

import (
	"context"
	"errors"
	"iter"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// Frontier returns the Pareto front of cost against room, which for vehicles that are
// alike is the fleet size. Each point has its plan and its bound. When the time limit or
// ctx ends first, it returns what it has, with true bounds and status, and no error.
func Frontier(ctx context.Context, in *Instance, options ...Option) (*Front, error) {
	fronts, err := Frontiers(ctx, Set{in}, options...)
	if err != nil {
		return nil, err
	}
	return fronts[0], nil
}

// Frontiers is Frontier for each instance of a set. An instance that fails with
// ErrInternal is left out: the error names it, and comes with the fronts of all the
// others. Any other error comes with the fronts before the instance that caused it.
func Frontiers(ctx context.Context, set Set, options ...Option) (Fronts, error) {
	return collect(FrontierSeq(ctx, set, options...))
}

func collect(seq iter.Seq2[*Front, error]) (Fronts, error) {
	var fronts Fronts
	var errs []error
	for front, err := range seq {
		if err != nil {
			errs = append(errs, err)
		} else {
			fronts = append(fronts, front)
		}
	}
	return fronts, errors.Join(errs...)
}

// FrontierSeq yields the fronts of Frontiers in order, each as soon as it is
// ready. It validates the whole set first. It ends after an error, unless that
// matches ErrInternal and so stands for the front of one instance.
func FrontierSeq(ctx context.Context, set Set, options ...Option) iter.Seq2[*Front, error] {
	c, err := configure(options)
	if err == nil && len(c.question.objectives) > 0 {
		err = model.Invalid("a front covers every objective: give the objective to Solve, Sweep or Front.Choose")
	}
	if err != nil {
		return func(yield func(*Front, error) bool) { yield(nil, err) }
	}
	return frontiers(ctx, set, c.edits, c.runner)
}

func frontiers(ctx context.Context, set Set, edits edits, r runner) iter.Seq2[*Front, error] {
	return func(yield func(*Front, error) bool) {
		quick := make([]bool, len(set))
		for i, in := range set {
			p, err := edits.compile(in)
			if err != nil {
				yield(nil, err)
				return
			}
			quick[i] = r.quick(p)
		}
		var running sync.WaitGroup
		ctx, cancel := context.WithCancel(ctx)
		bar := progress.Split(ctx, len(set))
		defer bar.Close()
		defer running.Wait()
		defer cancel()
		jobs := make([]func() (*Front, error), len(set))
		for i, in := range set {
			jobs[i] = sync.OnceValues(func() (*Front, error) {
				defer bar.Finish(i)
				p, err := edits.compile(in)
				if err != nil {
					return nil, err
				}
				return r.front(bar.Context(i), ledger.New(p, ledger.Goal{}), engine.Run)
			})
		}
		started := 0
		for i, job := range jobs {
			// Quick instances overlap, so that their serial parts leave no core
			// idle. Any other has the machine to itself for its time limit.
			started = max(started, i+1)
			for ; quick[i] && started < min(len(set), i+r.threads) && quick[started]; started++ {
				ahead := jobs[started]
				running.Go(func() { _, _ = ahead() })
			}
			front, err := job()
			if !yield(front, err) || err != nil && !errors.Is(err, ErrInternal) {
				return
			}
		}
	}
}
