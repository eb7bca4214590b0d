package bound

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/lastloads"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/qroute"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/queue"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/quick"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

// The parts that can be switched off.
const qRoutes, byTime, clashes, dockQueue, lastLoads relax.Part = "q-routes", "by-time", "clashes", "queue", "last-loads"

// The rounds of the ascent on the queue, and of the first and the last on q-routes.
const queueRounds, firstRounds, lastRounds = 600, 200, 3000

// separate bounds the roads and the docks apart, which works at any size.
type separate struct {
	*relax.Task
	sums       []*sum
	queueCosts []float64 // by node: its part of the bound of the queue
}

// sum is a bound on the roads by one kind of q-route, plus a bound on all else.
type sum struct {
	graph       qroute.Options
	multipliers []float64 // where its last ascent ended
	roads       []float64 // by exact number of vehicles: the best bounds so far
	rest        float64
}

// newSeparate bounds the docks, and adds that first to the given bounds on travel,
// and then to those of a short ascent on q-routes.
func newSeparate(ctx context.Context, t *relax.Task, travel []float64) *separate {
	const leastGain = 1.001 // the factor by which the queue must beat the quick bounds to get its own sum
	s := &separate{Task: t, queueCosts: make([]float64, t.N+1)}
	if t.RoutingOnly {
		s.add(qroute.Options{ByTime: t.Uses(byTime)}, 0)
		s.add(qroute.Options{}, 0)
	} else {
		alone, queued := t.OperatingCost*t.FirstFinish+quick.Windows(t.Relaxation), 0.0
		if q := queue.New(t.Relaxation); t.Uses(dockQueue) {
			queued, s.queueCosts = q.Ascend(ctx, t.AtMost(queueRounds)), q.Costs
		}
		s.raise(travel, max(alone, queued))
		// Clashing windows and the queue may cause the same lateness, so a sum counts only one of them.
		s.add(qroute.Options{Clashes: t.Uses(clashes)}, alone)
		if queued > alone*leastGain {
			s.add(qroute.Options{}, queued)
		}
	}
	s.ascend(ctx, t.Ledger.Goal.MaxSize, firstRounds, s.sums...)
	return s
}

func (s *separate) add(graph qroute.Options, rest float64) *sum {
	s.sums = append(s.sums, &sum{graph, nil, make([]float64, s.N+1), rest})
	return s.last()
}

func (s *separate) last() *sum { return s.sums[len(s.sums)-1] }

// raise bounds each number of vehicles by its roads and the rest of the cost.
func (s *separate) raise(roads []float64, rest float64) {
	bounds := make([]float64, s.N+1)
	for k := 1; k <= s.N; k++ {
		bounds[k] = s.Safe(roads[k]+rest, max(0, roads[k])+rest)
	}
	s.RaiseByVehicles(bounds)
}

// ascend improves the q-routes of some sums, for fleet sizes up to the largest.
func (s *separate) ascend(ctx context.Context, largest, rounds int, sums ...*sum) {
	for _, sum := range sums {
		if !s.Open(ctx) || !s.Uses(qRoutes) {
			return
		}
		solver := qroute.New(ctx, s.Relaxation, sum.graph)
		if solver == nil {
			continue
		}
		copy(solver.Multipliers, sum.multipliers)
		fewest, _ := s.Vehicles(s.SmallestSize())
		_, most := s.Vehicles(largest)
		solver.Ascend(ctx, fewest, most, s.AtMost(rounds), func(bounds []float64) bool {
			for k, bound := range bounds {
				sum.roads[k] = max(sum.roads[k], bound)
			}
			s.raise(sum.roads, sum.rest)
			return s.Open(ctx)
		})
		sum.multipliers = solver.Multipliers
	}
}

// addLastLoads adds the wait for the last loads to the queue, if that promises more
// than a share of the bound so far. It works in proportion to the promise.
func (s *separate) addLastLoads(ctx context.Context, leastShare float64) {
	const fullWork, roundWork = 4e9, 2e6
	b, sum := lastloads.New(s.Relaxation), s.last()
	if b == nil || !s.Open(ctx) {
		return
	}
	lower, _ := s.Ledger.Bounds()
	share := min(1, (b.Estimate(ctx)-sum.rest)/lower[s.MaxSize()])
	if math.IsNaN(share) || share <= leastShare {
		return
	}
	if sum.graph.Clashes {
		multipliers := sum.multipliers
		sum = s.add(qroute.Options{}, sum.rest)
		sum.multipliers = multipliers
		s.ascend(ctx, s.Ledger.Goal.MaxSize, firstRounds, sum)
	}
	b.Raise(ctx, roundWork*s.AtMost(1+int(math.Abs(share)*fullWork/roundWork)), func(bound float64) bool {
		sum.rest = max(sum.rest, bound)
		s.raise(sum.roads, sum.rest)
		return s.Open(ctx)
	})
}

// finish ascends to the top for the largest fleet, and then for the smallest
// that has a plan. The fleets between get bounds from both.
func (s *separate) finish(ctx context.Context) {
	largest := s.Ledger.Goal.MaxSize
	s.ascend(ctx, largest, lastRounds, s.sums...)
	targets := s.Targets()
	planned := max(0, slices.IndexFunc(targets, func(t relax.Target) bool { return t.Upper < math.Inf(1) }))
	if len(targets) > 0 && targets[planned].Size < largest {
		s.ascend(ctx, targets[planned].Size, lastRounds, s.sums...)
	}
}

// customerDuals returns, by node, duals for branch and price to start from: each
// customer's multiplier on the roads plus its cost in the queue.
func (s *separate) customerDuals() []float64 {
	duals := slices.Clone(s.queueCosts)
	if multipliers := s.last().multipliers; multipliers != nil {
		floats.Add(duals, multipliers[:len(duals)])
	}
	return duals
}
