package engine

import (
	"context"
	"errors"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/milp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// policy is how auto starts on a problem. The search gets whatever time it leaves.
type policy string

const (
	exactFirst       policy = "exact"
	exactAgainstMILP policy = "exact against the MILP"
	exactAfterSearch policy = "exact after a search"
	milpBesideSearch policy = "the MILP beside the search"
	searchOnly       policy = "search"
)

// Sizes in customers.
const (
	tinyCustomers  = 6  // the MILP proves these in seconds
	milpCustomers  = 15 // beyond it, the MILP adds nothing to the search and its bounds
	smallCustomers = 16 // the exact engine nearly always proves these early
)

// choosePolicy asks whether the MILP can run only where that matters, since it loads HiGHS.
func choosePolicy(p *model.Problem, milpRuns func() bool) policy {
	size, err := exact.Measure(p)
	const smallColumns, smallAssignments = 10_000, 5000
	small := err == nil && p.N <= smallCustomers && size.Columns <= smallColumns && size.Assignments <= smallAssignments
	// Anything larger is seldom proven in minutes.
	withinReach := err == nil && (p.N <= 20 || p.N <= 30 && size.Columns <= 25_000 || p.N <= 40 && size.Columns <= 1500)
	switch {
	case withinReach && p.N <= tinyCustomers && (p.Split || !small):
		return exactAgainstMILP
	case small:
		return exactFirst
	case withinReach:
		return exactAfterSearch
	case p.N <= milpCustomers && milpRuns():
		return milpBesideSearch
	}
	return searchOnly
}

// runAuto gives the best answer that the time allows.
func (o Options) runAuto(ctx context.Context, l *ledger.Ledger) error {
	var first step
	switch choosePolicy(l.Problem, func() bool { return o.milpRuns(l) }) {
	case exactFirst:
		first = forShare(0.8, o.runExact)
	case exactAgainstMILP:
		first = forShare(0.8, inTurn(forAtMost(headStart, o.runExact), o.raceMILP))
	case exactAfterSearch:
		// Unless the proof comes at once, the search gives it good plans, and the
		// front good bounds in case it does not come at all.
		first = inTurn(forShare(0.05, forAtMost(2*time.Second, o.runExact)), forShare(0.3, forAtMost(5*time.Second, o.runSearch)), o.runExact)
	case milpBesideSearch:
		first = o.runMILPBesideSearch
	case searchOnly:
		first = inTurn()
	}
	if err := first(ctx, l); err != nil && !errors.Is(err, exact.ErrUnsuited) {
		return err
	}
	return inTurn(o.runSearch)(ctx, l)
}

// Quick reports whether a problem is usually proven in a small part of the
// time limit, so that it loses nothing by sharing the cores.
func Quick(p *model.Problem, o Options, limit time.Duration) bool {
	const leastLimit, mostColumns = 10 * time.Second, 2000
	size, _ := exact.Measure(p)
	return (o.Engine == "auto" || o.Engine == "exact") && limit >= leastLimit &&
		!p.Split && size.Columns <= mostColumns && choosePolicy(p, func() bool { return false }) == exactFirst
}

// headStart is the time in which the exact engine proves nearly every tiny problem.
const headStart = 300 * time.Millisecond

// raceMILP runs the exact engine and the MILP until either has a proof. On one
// thread, they take turns.
func (o Options) raceMILP(ctx context.Context, l *ledger.Ledger) error {
	if !o.milpRuns(l) {
		return o.runExact(ctx, l)
	}
	if o.Threads == 1 {
		const turn = 3 * time.Second
		return inTurn(forShare(0.4, forAtMost(turn, o.runMILP)), forShare(0.4, forAtMost(turn, o.runExact)), forShare(0.6, o.runMILP), o.runExact)(ctx, l)
	}
	o.Threads--
	return race(o.runExact, o.runMILP)(ctx, l)
}

func (o Options) milpRuns(l *ledger.Ledger) bool { return milp.Ready(l, o.milpOptions()) == nil }

// runMILPBesideSearch gives the MILP one core. The search writes to a ledger of
// its own, which counts only if the MILP ends without a proof: a proven front
// then does not depend on how far the search had come.
func (o Options) runMILPBesideSearch(ctx context.Context, l *ledger.Ledger) error {
	aside, others := ledger.New(l.Problem, l.Goal), o
	others.Threads = max(1, o.Threads-1)
	searchAside := func(ctx context.Context, _ *ledger.Ledger) error { return others.runSearch(ctx, aside) }
	var err error
	if o.Threads == 1 {
		err = inTurn(forShare(0.8, o.runMILP), searchAside)(ctx, l)
	} else {
		searching, stop := context.WithCancel(ctx)
		err = together(searchAside, func(ctx context.Context, l *ledger.Ledger) error {
			defer stop()
			return o.runMILP(ctx, l)
		})(searching, l)
		stop()
	}
	if !l.Proven() {
		l.Merge(aside)
	}
	return err
}
