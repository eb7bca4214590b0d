// Package exact proves the whole front of a small problem by branch and bound,
// with one tree for each fleet size. docs/exact.md explains it at length.
//
//  1. Enumerate the columns, which are the sets of customers that fit a type of
//     vehicle, and find their routes by the dynamic program of Held and Karp (1962):
//     pool.go, column.go, fleet.go; given.go if the routes are given.
//  2. Hold the partitions of the customers into columns as the paths of a decision
//     diagram (Bergman, Cire, van Hoeve and Hooker, 2016): diagram.go, builder.go.
//  3. Branch on the inbound schedule, from the last load backwards: inbound.go,
//     branch.go, node.go, explore.go.
//  4. Bound each node by Lagrangian relaxation of the outbound docks' capacity in
//     time (Fisher, 1973), and drop columns by their reduced cost: grid.go, duals.go,
//     pricing.go, relaxation.go, subgradient.go. Where the diagram would be too
//     large, relax the customers' visits as well: leaders.go.
//  5. At a leaf, schedule the outbound docks for each partition that is left, by
//     enumerating active schedules (Giffler and Thompson, 1960): outbound.go,
//     sequencer.go, completion.go, memo.go.
//  6. With split supply, steps 3 to 5 let each vehicle have its best sources to
//     itself: supply.go, bundle.go. A linear program then allocates the supply:
//     planner.go, allocator.go, program.go. If that delays a vehicle, branch on start
//     times, and at last enumerate all schedules: starts.go, enumerate.go.
//
// proof.go shares the trees among threads, and ties.go chooses among optimal plans.
//
// A new rule about one vehicle goes in package route, and arrives here through the
// columns. One about the docks goes in package dock; the dominance rules of
// inbound.go, sequencer.go and memo.go must then be proven again.
package exact

import (
	"cmp"
	"context"
	"errors"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// Options say how to run.
type Options struct {
	Threads int
	// Start holds plans that are the same on every run, or is nil. Where one of
	// them is optimal, it is the plan of its point.
	Start *ledger.Ledger
	// Routes, unless nil, fixes each vehicle's type, customers and their order. They must
	// keep the rules of a vehicle. The ledger then speaks of these routes alone.
	Routes []dock.Tour

	tuning *tuning // nil for the usual one
}

// Run adds plans and bounds to the ledger until its goal is proven or ctx ends.
// Plans that the ledger has, or gets meanwhile, shorten the proof but do not
// change its result.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	err := run(ctx, l, opts)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

func run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	opts.Threads = max(1, opts.Threads)
	if _, err := Measure(l.Problem, opts.Routes...); err != nil {
		return err
	}
	pool, err := newPool(ctx, l.Problem, opts.Routes, *cmp.Or(opts.tuning, usualTuning()))
	if err != nil {
		return err
	}
	all := allPartitions(ctx, pool, l.Goal.MaxSize)
	in := newInbound(pool, !all.built())
	if done, err := prove(ctx, in, all, l, opts.Threads); !done || err != nil {
		return err
	}
	return breakTies(ctx, in, all, l, opts)
}
