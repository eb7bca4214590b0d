// Package bound proves lower bounds on the fleet and on the cost of each fleet size,
// for a problem of any size. docs/bounds.md says why they are valid.
//
// Each method has a package below this one: quick, qroute, queue, lastloads and
// branchprice. They share package relax, which says what is true of every plan, so a
// new rule starts there. Package volume moves their multipliers, and package deadline
// tests inbound schedules for branchprice. This file runs the methods in turn, separate.go
// adds up those that bound only the roads or only the docks, and routes.go bounds the
// plans that have given routes.
package bound

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/branchprice"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/quick"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Options says how much work Run does.
type Options struct {
	// Rounds, if positive, limits each method to about so many rounds, each of
	// which solves one relaxation. Run then reads the ledger only at its start
	// and writes it only at its end, and so repeats exactly.
	Rounds int

	without relax.Part
}

// Quick writes the bounds that need no search: the smallest fleet that holds
// the orders, a cost for each fleet size, and plain proofs that no plan exists.
func Quick(l *ledger.Ledger) {
	const packingWork = 2e6
	t := &relax.Task{Relaxation: relax.New(l.Problem), Ledger: l}
	raiseByPacking(context.Background(), t, packingWork)
	quick.Raise(t)
}

// raiseByPacking rules out the fleet sizes that cannot hold the orders.
func raiseByPacking(ctx context.Context, t *relax.Task, work int) {
	bounds := make([]float64, t.N+1)
	for vehicles := range min(route.FewestVehicles(ctx, t.Problem, work), t.N+1) {
		bounds[vehicles] = math.Inf(1)
	}
	t.RaiseByVehicles(bounds)
	if len(t.Fleet) == 1 {
		return
	}
	room, possible := route.LeastRoom(ctx, t.Problem, t.Takes, work)
	if !possible {
		room = t.Rooms[t.MaxSize()] + 1
	}
	t.Ledger.Raise(t.SizeOf(room-1), math.Inf(1))
}

// Run raises the ledger's bounds until the context ends, the ledger is proven
// or it can do no more. It includes Quick, and starts no goroutine. No problem
// makes it fail: its error is there to make it an engine like the others.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	const (
		packingWork   = 5e8
		manyCustomers = 60  // from which on branch and price sees too little of the inbound docks
		leastGain     = 0.1 // the share of the bound that the last loads must promise
		longRoute     = 8   // stops, beyond which labelling may not get to a bound
	)
	if ctx.Err() != nil {
		return nil
	}
	t := &relax.Task{Relaxation: relax.New(l.Problem), Ledger: l, Rounds: max(0, opts.Rounds), Without: opts.without}
	if t.Rounds > 0 {
		t.Ledger = ledger.New(l.Problem, l.Goal)
		t.Ledger.Merge(l)
		defer l.Merge(t.Ledger)
	}
	travel := quick.Raise(t)
	raiseByPacking(ctx, t, packingWork)
	s := newSeparate(ctx, t, travel)
	if t.N >= manyCustomers && t.Uses(lastLoads) {
		s.addLastLoads(ctx, leastGain)
	}
	if !t.Open(ctx) {
		return nil
	}
	if pool := branchprice.NewPool(ctx, t); pool != nil {
		branchprice.Raise(ctx, t, pool, nil)
		return nil
	}
	labeller := branchprice.NewLabeller(ctx, t, branchprice.NgSetSize)
	fewest, _ := t.Vehicles(t.SmallestSize())
	qRoutesFirst := labeller == nil || t.N > longRoute*fewest
	if qRoutesFirst {
		s.finish(ctx)
	}
	if labeller != nil {
		branchprice.Raise(ctx, t, labeller, s.customerDuals())
	}
	if !qRoutesFirst && t.Rounds == 0 {
		s.finish(ctx) // in case labelling has given up
	}
	return nil
}

// Visit holds times that no plan improves on for one customer.
type Visit struct {
	Reached float64 // its vehicle gets there
	Back    float64 // and is back at the cross-dock
	Load    int     // of the loads that it must wait for, the one that can end last; -1 for none
}

// Soonest returns a visit for each node.
func Soonest(given *model.Problem) []Visit {
	p := relax.New(given)
	visits := make([]Visit, p.N+1)
	for c := 1; c <= p.N; c++ {
		load, _ := p.Inbound.Awaited(p.Demand[c])
		visits[c] = Visit{p.Reached(c), p.FirstVisit(c) + p.Service[c] + p.TimeBack[c], load}
	}
	return visits
}
