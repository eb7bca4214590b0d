package bound

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/branchprice"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/qroute"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/queue"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// Routes bounds the cost of the plans that have exactly these routes: their types,
// customers and order are fixed, and the docks, transfers and times are free. The routes
// must serve each customer once, and none may be empty. The bound is +Inf where it is shown
// that no schedule keeps the horizon and the hard windows; no other rule is tested.
//
// It raises every fleet size of the ledger, which must then hold no other plans. Its
// work is fixed, a second or two at most, so it repeats exactly unless the context ends.
func Routes(ctx context.Context, l *ledger.Ledger, routes []dock.Tour) {
	whole, room := relax.New(l.Problem), 0
	for _, tour := range routes {
		room += whole.Fleet[tour.Type].Capacity()
	}
	l.Raise(whole.SizeOf(room-1), math.Inf(1))
	l.Raise(whole.MaxSize(), boundDocks(ctx, whole.Contract(routes)))
}

// boundDocks bounds a problem that relax.Contract has made.
func boundDocks(ctx context.Context, p *relax.Relaxation) float64 {
	const (
		lastLoadsRounds = 100
		leastGain       = 0.01 // the share of the bound that the last loads must promise
		// Branch and price gets this work over the square of the number of routes, within these rounds.
		treeWork, leastRounds, mostRounds = 300_000, 10, 200
	)
	t := &relax.Task{Relaxation: p, Ledger: ledger.New(p.Problem, ledger.Goal{Cheapest: true}), Rounds: lastLoadsRounds}
	t.Ledger.Raise(p.N-1, math.Inf(1))
	s := &separate{Task: t}
	sum := s.add(qroute.Options{}, max(atSoonest(p), queue.New(p).Ascend(ctx, queueRounds)))
	s.raise(sum.roads, sum.rest)
	s.addLastLoads(ctx, leastGain)
	t.Rounds = min(mostRounds, treeWork/(p.N*p.N))
	if t.Rounds >= leastRounds {
		branchprice.Raise(ctx, t, branchprice.NewGiven(p), nil)
	}
	lower, _ := t.Ledger.Bounds()
	return lower[p.N]
}

// atSoonest returns the cost if each given route leaves as soon as it could by itself.
// It is +Inf if that is too late for one, or the last departure is too late for all.
func atSoonest(p *relax.Relaxation) float64 {
	cost, oneCanBeLast := p.OperatingCost*p.FirstFinish, false
	for c := 1; c <= p.N; c++ {
		curve, departure := &p.Routes[c], relax.Low(p.FirstDeparture(c))
		if !curve.Allows(departure) {
			return math.Inf(1)
		}
		cost, oneCanBeLast = cost+curve.Cost(departure), oneCanBeLast || curve.Allows(relax.Low(p.FirstFinish))
	}
	if !oneCanBeLast {
		return math.Inf(1)
	}
	return cost
}
