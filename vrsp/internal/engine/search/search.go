// Package search finds good plans for a problem of any size by simulated
// annealing, and proves nothing. docs/search.md describes the method.
package search

import (
	"context"
	"runtime"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// Options tune a search. The zero value searches on all cores until stopped.
type Options struct {
	Threads int // 0 for all cores
	Seed    uint64
	// Iterations limits the moves tried, in all threads together; 0 for no limit.
	// A search that ends on this limit repeats exactly, with any Threads.
	Iterations int64

	without component // is switched off, to measure its use
}

// Run offers the ledger plans for its goal until ctx ends, the iterations are
// used, or the ledger is proven. It also returns if each fleet size is closed or
// too small for the pallets, and a little before ctx's deadline, so that its
// last plans are checked in time. An error means that the checker rejected a plan,
// or is a *crash.Error.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	if opts.Threads <= 0 {
		opts.Threads = runtime.GOMAXPROCS(0)
	}
	t := newTables(ctx, l.Problem, opts.without)
	if t == nil || l.Proven() {
		return nil
	}
	a := newArchive(t, l)
	a.adopt()
	return runTasks(ctx, newPlanner(a, opts.Seed, newBudget(ctx, opts)))
}
