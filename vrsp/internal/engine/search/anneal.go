package search

import (
	"context"
	"slices"
	"sync/atomic"
	"time"
)

// state is a current solution with its neighbourhood. It may overload vehicles
// and miss deadlines, at a penalty. One goroutine uses it for one task after another.
type state interface {
	// reset replaces the solution with one that is within a fleet size, which no move will exceed.
	reset(from *solution, size int, r rng)
	setPenalties(p penalties)
	// step tries a random move, and accepts it if it adds less than threshold to the objective.
	step(threshold float64) (accepted bool)
	current() *evaluation
	// roomLeft returns how far the room of a mixed fleet is below that of the size.
	roomLeft() int
	// save copies the solution, into the memory that dst has.
	save(dst *solution)
}

// annealer runs tasks on one goroutine.
type annealer struct {
	*tables
	sisr *sisrState // nil until a task needs it
	plan *planState // nil if the problem is routing only
	stop *atomic.Bool

	outcome
	state     state // the one in use
	penalties penalties
	nextSave  int64 // the step before which no solution is saved
}

func newAnnealer(t *tables, stop *atomic.Bool) *annealer {
	a := &annealer{tables: t, stop: stop}
	if !t.RoutingOnly {
		a.plan = newPlanState(t)
	}
	return a
}

// run does a task by its method. The task and its outcome are embedded in the annealer
// meanwhile, so a.size, a.cutoffs and a.done are those of the task under way.
func (a *annealer) run(ctx context.Context, t *task) outcome {
	began, rest := time.Now(), t.cooling
	a.outcome = outcome{task: t}
	switch {
	case a.RoutingOnly:
		a.incumbents = a.annealRoutes(ctx, t.from, rest)
		a.solved = len(a.incumbents) > 0
	case t.method == reroute:
		routes := a.reroute(ctx, rest.cut(rerouteShare))
		if routes != nil {
			a.annealDocks(routes, rest)
		}
	case t.method == redock:
		a.annealDocks(t.routes, rest)
	default:
		a.plan.moves = a.allMoves
		a.anneal(a.plan, t.from, rest)
	}
	a.took = time.Since(began)
	return a.outcome
}

// anneal is one run of simulated annealing. It adds the best solutions that it
// meets to the outcome, and notes the last.
func (a *annealer) anneal(s state, from *solution, c cooling) {
	// The temperature and the penalties change between stages, of these lengths in steps.
	const stages, shortestStage, longestStage = 256, 16, 512
	stage := min(max(c.steps/stages, shortestStage), int64(max(longestStage, 4*a.N)))
	began, before, least := time.Now(), a.done, a.leastPenalties(c.strict)
	a.state, a.nextSave, a.penalties = s, 0, a.firstPenalties(from.penalties, c)
	from = a.reduceFleet(from, a.size, &a.rng)
	s.reset(from, a.size, rng(a.rng.next()))
	s.setPenalties(a.penalties)
	a.record()
	for progress := 0.0; progress < 1 && a.done < before+c.steps && !a.stop.Load(); {
		a.metropolis(c.temperature(progress), min(stage, before+c.steps-a.done))
		a.penalties.adapt(least, s.current())
		if c.guided && a.without != makespanPenalty {
			a.penalties.tardiness, a.penalties.target = a.tardinessPenalty(progress), a.plan.out.makespan-a.time
		}
		s.setPenalties(a.penalties)
		progress = float64(a.done-before) / float64(c.steps)
		if !c.due.IsZero() {
			progress = max(progress, float64(time.Since(began))/float64(max(1, c.due.Sub(began))))
		}
	}
	a.nextSave, a.last = 0, &solution{}
	a.record()
	a.save(a.last)
}

// metropolis takes steps at one temperature; it is the hot loop. The rise that is
// accepted is drawn before the move, so that a move can give up early.
func (a *annealer) metropolis(temperature float64, steps int64) {
	for end := a.done + steps; a.done < end && !a.stop.Load(); a.done++ {
		accepted := a.state.step(temperature * a.rng.exponential())
		if accepted {
			a.record()
		}
	}
}

// record saves the solution if it is the best of its fleet size, or, where only the
// cheapest of a mixed fleet is wanted, of all sizes. A large one is
// not saved after each of a run of gains, as that costs more than the moves.
func (a *annealer) record() {
	const copiedInAStep = 64 // customers, in the time of one step
	now := a.state.current()
	if !now.feasible() {
		return
	}
	a.solved = true
	k := now.vehicles
	if a.mixed {
		k = a.SizeOf(a.Rooms[a.size] - a.state.roomLeft())
		if a.cheapest && now.cost() >= a.cutoffs[a.size] {
			return
		}
	}
	if now.cost() < a.cutoffs[k] && a.done >= a.nextSave {
		if a.mixed && a.cheapest {
			a.cutoffs[a.size] = now.cost()
		}
		a.save(a.incumbentFor(k))
		a.cutoffs[k], a.nextSave = now.cost(), a.done+int64((a.N+a.splitLines/4)/copiedInAStep)
	}
}

// mostIncumbents caps the solutions that one task holds. A large one passes
// through hundreds of fleet sizes on its way down, and leaves them all behind.
const mostIncumbents = 16

// incumbentFor returns the incumbent to overwrite with a solution of a fleet size.
func (a *annealer) incumbentFor(size int) *solution {
	if i := slices.IndexFunc(a.incumbents, func(s *solution) bool { return s.size == size || a.mixed && a.cheapest }); i >= 0 {
		return a.incumbents[i]
	}
	if len(a.incumbents) == mostIncumbents {
		return slices.MaxFunc(a.incumbents, byCost)
	}
	a.incumbents = append(a.incumbents, &solution{})
	return a.incumbents[len(a.incumbents)-1]
}

func (a *annealer) save(dst *solution) {
	a.state.save(dst)
	dst.size, dst.penalties = a.sizeOf(dst.tours), a.penalties
}
