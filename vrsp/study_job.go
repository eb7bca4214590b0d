package vrsp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/batch"
	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/store"
	"github.com/crossdock/crossdock/vrsp/internal/warm"
)

// keeper makes the jobs of a study, in order. Each solves what the store lacks.
type keeper struct {
	store *store.Store
	// shareCores gives each quick job one thread. With enough of them, that keeps every
	// core busy, which the threads of one proof do not.
	shareCores bool
	keys       map[string]bool // of the slots so far

	instance int          // of the latest job
	memory   *warm.Memory // of that instance's plans
}

// job poses one instance under one combination of settings. Its error is one that ends the study.
func (k *keeper) job(outcome Outcome, in *Instance, options []Option) batch.Job[*Outcome] {
	if k.memory == nil || k.instance != outcome.Instance {
		k.instance, k.memory = outcome.Instance, &warm.Memory{}
	}
	j := &studyJob{Outcome: outcome, memory: k.memory}
	c, p, err := pose(in, options)
	if err == nil {
		j.slot, err = k.store.Warning(j.warn).Slot(p)
		err = named(in, err)
	}
	if err != nil {
		j.Err = err
		return batch.Job[*Outcome]{Quick: true, Run: func(context.Context) (*Outcome, error) { return &j.Outcome, nil }}
	}
	j.runner, j.ledger = c.runner, ledger.New(p, ledger.Goal{})
	// A job that repeats another waits its turn, and then finds the front in the store.
	quick := !k.keys[j.slot.Key()] && j.runner.quick(p)
	k.keys[j.slot.Key()] = true
	if quick && k.shareCores {
		j.runner.threads = 1
	}
	return batch.Job[*Outcome]{Quick: quick, Run: j.solve, Finish: j.keep}
}

// studyJob is one front of a study on its way to the store.
type studyJob struct {
	Outcome
	runner runner
	ledger *ledger.Ledger
	slot   *store.Slot
	memory *warm.Memory
	run    store.Run
}

func (j *studyJob) warn(warning error) {
	// A job may read its entries twice.
	if !slices.ContainsFunc(j.Warnings, func(old error) bool { return old.Error() == warning.Error() }) {
		j.Warnings = append(j.Warnings, warning)
	}
}

// solve takes the front from the store, or else from the engines. A job that an
// interrupt has kept from starting has no outcome.
func (j *studyJob) solve(ctx context.Context) (*Outcome, error) {
	if err := interruption(ctx); err != nil {
		return nil, err
	}
	known, err := j.slot.Load()
	if err != nil {
		j.Err = named(j.ledger.Problem.Instance, err)
		return &j.Outcome, nil
	}
	r := j.runner
	j.run = store.Run{
		Engine: r.Engine, Formulation: r.Formulation, TimeLimit: r.TimeLimit,
		Seed: r.Seed, Iterations: r.Iterations, Threads: r.threads, Version: r.Version,
	}
	if known != nil && known.Settles(j.run) {
		j.memory.Add(known.Ledger)
		j.Front, j.Err = storedFront(known)
		j.Skipped = j.Err == nil
		return &j.Outcome, nil
	}
	j.Err = j.slot.Prepare()
	if j.Err != nil {
		return &j.Outcome, errStoreFailed
	}
	j.Front, j.Err = r.front(warm.With(ctx, j.memory), j.ledger, engine.Run)
	j.run.Finished, j.run.Interrupted = time.Now().UTC(), ctx.Err() != nil && !j.ledger.Proven()
	return &j.Outcome, nil
}

// keep stores what the engines have found.
func (j *studyJob) keep(ctx context.Context, outcome *Outcome) (*Outcome, error) {
	if j.Front == nil || j.Skipped {
		return outcome, nil
	}
	j.run.Seconds, j.run.Reason = j.Front.Elapsed.Seconds(), j.Front.Reason
	// A run that was cut short before it had a plan is not worth storing.
	if !j.run.Interrupted || len(j.Front.Points) > 0 {
		if err := j.slot.Add(j.ledger, j.run); err != nil {
			return outcome, fmt.Errorf("%w: %w", errStoreFailed, err)
		}
	}
	if !j.ledger.Proven() || !j.slot.HasOneFile() {
		j.reload()
	}
	if j.run.Interrupted {
		return outcome, interruption(ctx)
	}
	return outcome, nil
}

// reload takes the front from the store, where earlier runs or another process may know more.
func (j *studyJob) reload() {
	known, err := j.slot.Load()
	if err != nil {
		j.warn(err)
	} else if known != nil {
		j.Front, j.Err = storedFront(known)
	}
}

var errStoreFailed = errors.New("stopped, because the store takes no more; what it holds is safe")
