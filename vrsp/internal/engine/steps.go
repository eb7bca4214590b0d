package engine

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// step is a part of a Run, and ends as Run does.
type step func(context.Context, *ledger.Ledger) error

// inTurn runs steps one after another, until the goal is proven.
func inTurn(steps ...step) step {
	return func(ctx context.Context, l *ledger.Ledger) error {
		for _, run := range steps {
			if ctx.Err() == nil && !l.Proven() {
				if err := run(ctx, l); err != nil {
					return err
				}
			}
		}
		return nil
	}
}

// together runs steps side by side.
func together(steps ...step) step {
	return func(ctx context.Context, l *ledger.Ledger) error {
		group, ctx := errgroup.WithContext(ctx)
		for _, run := range steps {
			group.Go(func() error {
				return crash.Catch(func() error { return run(ctx, l) })
			})
		}
		return group.Wait()
	}
}

// race runs steps side by side, until one ends with the goal proven.
func race(steps ...step) step {
	return func(ctx context.Context, l *ledger.Ledger) error {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		var lanes []step
		for _, run := range steps {
			lanes = append(lanes, func(ctx context.Context, l *ledger.Ledger) error {
				err := run(ctx, l)
				if l.Proven() {
					stop()
				}
				return err
			})
		}
		return together(lanes...)(ctx, l)
	}
}

// forShare gives a step a share of the time that is left when it starts.
func forShare(share float64, run step) step {
	return func(ctx context.Context, l *ledger.Ledger) error {
		deadline, _ := ctx.Deadline()
		return forAtMost(time.Duration(share*float64(time.Until(deadline))), run)(ctx, l)
	}
}

func forAtMost(limit time.Duration, run step) step {
	return func(ctx context.Context, l *ledger.Ledger) error {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		return run(ctx, l)
	}
}
