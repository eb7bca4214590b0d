// Package search finds good plans for a problem of any size, and proves nothing.
//
// The method is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) with
// adaptive penalties on excess load and time warp (Vidal et al., 2013). Where driving
// is most of the cost, it routes first and schedules second: SISR ruin and recreate
// (Christiaens and Vanden Berghe, 2020), then set partitioning over the routes met
// (Rochat and Taillard, 1995), then the docks. docs/search.md has the details.
//
//   - tables.go, scales.go, greedy.go: neighbour lists, temperature scales, a first solution.
//   - adopt.go, given_routes.go: a start from the ledger's plans, or from routes that are fixed.
//   - fleet.go, fleet_reduce.go: the vehicle types, and how a solution is brought within a fleet size.
//   - planner*.go, budget.go: which fleet size to anneal next, from where and for how long.
//   - workers.go, task.go, archive.go: tasks run in parallel; their best solutions go to the ledger.
//   - anneal.go, penalty.go: one run of annealing, on one of the next three states.
//   - plan.go, plan_*.go, move*.go: the whole plan and its moves, which moves.go lists.
//   - sisr*.go, pool.go, recombine*.go: the routes alone, and set partitioning.
//   - supply.go: the dock schedules for split supply, under a surrogate objective.
//   - phases.go: the order of those runs in a task that routes first.
//
// A fleet size is a position in Problem.Rooms: with vehicles of one capacity, their number.
//
// A rule of package route or dock reaches the search in vehicle.measure,
// routeEvaluator.evaluate and outbound.retime; a penalty for it goes in penalty.go.
package search

import (
	"context"
	"runtime"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// Options tune a search. The zero value searches on all cores until stopped.
type Options struct {
	Threads int // 0 for all cores
	Seed    uint64
	// Iterations limits the moves tried, in all threads together; 0 for no limit.
	// A search that ends on this limit repeats exactly, with any Threads.
	Iterations int64
	// Routes, if not nil, fixes each vehicle's Type and Stops, which together must serve each
	// customer once. Only the docks, the orders at them and the transfers are then searched,
	// for the cheapest plan. Routes that break a rule get no plan. Their Draws are ignored.
	// The ledger should hold no plan with other routes, as that could hide the result.
	Routes []dock.Tour

	without component // is switched off, to measure its use
}

// Run starts from the ledger's plans, if it has any, and offers it better ones for its goal.
// It returns when ctx ends, the iterations are used, or no fleet size is left open. It stops
// a little before ctx's deadline, so that its last plans are checked in time. An error is a
// fault of ours: a plan that the checker rejected, malformed Options.Routes, or a panic.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	if opts.Threads <= 0 {
		opts.Threads = runtime.GOMAXPROCS(0)
	}
	t := newTables(ctx, l.Problem, opts.without)
	if t == nil || l.Proven() {
		return nil
	}
	if opts.Routes != nil {
		if err := t.fixRoutes(opts.Routes); err != nil || !t.allowsGiven(l.Goal.MaxSize) {
			return err
		}
	}
	a := newArchive(t, l)
	a.adopt()
	return runTasks(ctx, newPlanner(a, opts.Seed, newBudget(ctx, opts)))
}
