package vrsp

import (
	"context"
	"errors"
	"iter"

	"github.com/crossdock/crossdock/vrsp/internal/batch"
	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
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

func collect[T any](seq iter.Seq2[T, error]) ([]T, error) {
	var results []T
	var errs []error
	for result, err := range seq {
		if err != nil {
			errs = append(errs, err)
		} else {
			results = append(results, result)
		}
	}
	return results, errors.Join(errs...)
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
	return eachOf(ctx, set, edits, r, func(ctx context.Context, p *model.Problem) (*Front, error) {
		return r.front(ctx, ledger.New(p, ledger.Goal{}), engine.Run)
	})
}

// eachOf validates a set, and yields in order what solve makes of each instance. It
// ends after an error, unless that matches ErrInternal.
func eachOf[T any](ctx context.Context, set Set, edits edits, r runner, solve func(context.Context, *model.Problem) (*T, error)) iter.Seq2[*T, error] {
	return func(yield func(*T, error) bool) {
		jobs := make([]batch.Job[*T], len(set))
		for i, in := range set {
			p, err := edits.compile(in)
			if err != nil {
				yield(nil, err)
				return
			}
			jobs[i] = batch.Job[*T]{Quick: r.quick(p), Run: func(ctx context.Context) (*T, error) {
				p, err := edits.compile(in) // again, so that only the problems in hand take memory
				if err != nil {
					return nil, err
				}
				return solve(ctx, p)
			}}
		}
		for result, err := range batch.InOrder(ctx, len(jobs), r.threads, func(i int) batch.Job[*T] { return jobs[i] }) {
			if !yield(result, err) || err != nil && !errors.Is(err, ErrInternal) {
				return
			}
		}
	}
}
