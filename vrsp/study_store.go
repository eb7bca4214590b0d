package vrsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/store"
)

// OpenStore returns the fronts in a study's store, by name and then by
// settings. It needs no instance file, passes every plan through the checker,
// and changes nothing, so a study may be running. If some entries cannot be
// used, it returns the other fronts with an error that names those.
//
// A front whose stored proof is not trusted has its plans and a warning, and is
// not proven until a study has solved it again.
func OpenStore(dir string) (Fronts, error) {
	var errs []error
	results, err := store.ReadAll(dir, func(err error) { errs = append(errs, err) })
	if err != nil {
		return nil, err
	}
	var fronts Fronts
	for _, result := range results {
		if front, err := storedFront(result); err != nil {
			errs = append(errs, err)
		} else {
			fronts = append(fronts, front)
		}
	}
	slices.SortStableFunc(fronts, func(a, b *Front) int {
		return cmp.Or(cmp.Compare(a.Instance.Name, b.Instance.Name), compareSettings(a.Instance.Settings, b.Instance.Settings))
	})
	return fronts, errors.Join(errs...)
}

func compareSettings(a, b Settings) int {
	order := slices.CompareFunc(numbers(&a), numbers(&b), func(x, y *float64) int { return cmp.Compare(*x, *y) })
	return cmp.Or(order, cmp.Compare(a.DockDistance, b.DockDistance))
}

func storedFront(r *store.Result) (*Front, error) {
	front, err := newFront(r.Ledger, Solver{
		Engine: r.Run.Engine, Formulation: r.Run.Formulation, TimeLimit: r.Run.TimeLimit,
		Seed: r.Run.Seed, Iterations: r.Run.Iterations, Version: r.Run.Version,
	})
	if err != nil {
		return nil, named(r.Ledger.Problem.Instance, err)
	}
	if front.Status == Infeasible {
		front.Reason = r.Run.Reason
	}
	if !r.Ledger.Proven() {
		front.Warnings = slices.Concat(front.Warnings, r.Doubts)
	}
	front.Elapsed = time.Duration(r.Run.Seconds * float64(time.Second))
	return front, nil
}

// keeper solves what a store lacks.
type keeper struct {
	store    *store.Store
	warnings []error // from the store, about the job in hand
}

func newKeeper(dir string) (*keeper, error) {
	k := &keeper{}
	var err error
	k.store, err = store.Create(dir, func(warning error) {
		// A job reads its entries twice.
		if !slices.ContainsFunc(k.warnings, func(old error) bool { return old.Error() == warning.Error() }) {
			k.warnings = append(k.warnings, warning)
		}
	})
	return k, err
}

// settle fills in one job's outcome. Its error is one that ends the study.
func (k *keeper) settle(ctx context.Context, job *Outcome, in *Instance, options []Option) error {
	defer func() { job.Warnings, k.warnings = k.warnings, nil }()
	c, p, err := pose(in, options)
	job.Err = err
	if err != nil {
		return nil
	}
	slot, err := k.store.Slot(p)
	var known *store.Result
	if err == nil {
		known, err = slot.Load()
	}
	job.Err = named(in, err)
	if err != nil {
		return nil
	}
	r, l := c.runner, ledger.New(p, ledger.Goal{})
	run := store.Run{
		Engine: r.Engine, Formulation: r.Formulation, TimeLimit: r.TimeLimit,
		Seed: r.Seed, Iterations: r.Iterations, Threads: r.threads, Version: r.Version,
	}
	if known != nil && known.Settles(run) {
		job.Front, job.Err = storedFront(known)
		job.Skipped = job.Err == nil
		return nil
	}
	job.Err = slot.Prepare()
	if job.Err != nil {
		return errStoreFailed
	}
	job.Front, job.Err = r.front(ctx, l, engine.Run)
	if job.Err != nil {
		return nil
	}
	run.Seconds, run.Finished, run.Reason = job.Front.Elapsed.Seconds(), time.Now().UTC(), job.Front.Reason
	// A run that was cut short before it had a plan is not worth storing.
	run.Interrupted = ctx.Err() != nil && !l.Proven()
	if !run.Interrupted || len(job.Front.Points) > 0 {
		if err := slot.Add(l, run); err != nil {
			return fmt.Errorf("%w: %w", errStoreFailed, err)
		}
	}
	// Earlier runs, or another process, may know more than this run has found.
	known, err = slot.Load()
	if err != nil {
		k.warnings = append(k.warnings, err)
	} else if known != nil {
		job.Front, job.Err = storedFront(known)
	}
	if run.Interrupted {
		return interruption(ctx)
	}
	return nil
}

var errStoreFailed = errors.New("stopped, because the store takes no more; what it holds is safe")
