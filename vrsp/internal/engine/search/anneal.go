package search

import (
	"context"
	"math"
	"sync/atomic"
	"time"
)

// walk is a plan that changes by random moves. It may overload vehicles and
// miss deadlines, for a fine. One goroutine uses it for one task after another.
type walk interface {
	// start replaces the plan with one that has at most fleet vehicles.
	start(s *sketch, fleet int, d dice)
	setFines(f fines)
	// step tries a move, and keeps it if it adds less than slack to the cost.
	step(slack float64) (kept bool)
	stands() *standing
	// save copies the plan, into the memory that the sketch has.
	save(s *sketch)
}

// standing is how good a walk's plan is.
type standing struct {
	cost                float64 // with fines
	pressure            float64 // the part of that which is the fine on late departures
	vehicles            int
	overloaded, overdue bool
}

func (s *standing) stands() *standing { return s }
func (s *standing) feasible() bool    { return !s.overloaded && !s.overdue }

// fines are the prices of breaking the rules.
type fines struct {
	pallet float64 // for each pallet over the capacity
	time   float64 // for each unit of time past a hard deadline
	// The cost of the last departure does not tell a walk how to bring many docks
	// forward. So each departure after a target is fined too, though it breaks no rule.
	late, target float64
}

// pressure returns the fine on a departure after the target.
func (f *fines) pressure(departure float64) float64 {
	if departure > f.target {
		return f.late * (departure - f.target)
	}
	return 0
}

// annealer runs tasks.
type annealer struct {
	*tables
	roads *roadWalk // nil until a task needs it
	docks *dockWalk // nil if the problem is routing only
	stop  *atomic.Bool

	outcome
	walk     walk // the one in use
	fines    fines
	nextSave int64 // the step before which no plan is saved
}

func newAnnealer(t *tables, stop *atomic.Bool) *annealer {
	a := &annealer{tables: t, stop: stop}
	if !t.RoutingOnly {
		a.docks = newDockWalk(t)
	}
	return a
}

func (a *annealer) run(ctx context.Context, t *task) outcome {
	began := time.Now()
	a.outcome = outcome{task: t}
	switch rest := t.cooling; {
	case a.RoutingOnly:
		a.finds = a.annealRoads(ctx, t.from, rest)
		a.solved = len(a.finds) > 0
	case t.method == reroute:
		if routes := a.draft(ctx, rest.cut(roadShare)); routes != nil {
			a.annealDocks(routes, rest)
		}
	case t.method == vary:
		routes := a.vary(rest.cut(varyShare))
		a.annealDocks(routes, rest)
	case t.method == redock:
		a.annealDocks(t.routes, rest)
	default:
		a.docks.moves = a.docks.allMoves
		a.anneal(a.docks, t.from, rest)
	}
	a.took = time.Since(began)
	return a.outcome
}

// stages is how often the temperature and the fines change in a run of middling length.
const stages = 256

// anneal adds a walk's finds to the outcome, and notes where it ends.
func (a *annealer) anneal(w walk, from *sketch, c cooling) {
	began, before := time.Now(), a.done
	usual := a.finesAt(a.coarse)
	least := fines{pallet: usual.pallet / 30, time: usual.time / 30}
	if a.walk, a.nextSave, a.fines = w, 0, a.firstFines(from, c.hot); c.strict {
		least = a.finesAt(10 * a.coarse)
		a.fines.pallet, a.fines.time = max(a.fines.pallet, least.pallet), max(a.fines.time, least.time)
	}
	a.fines.target = math.Inf(1)
	w.start(a.shrink(from, a.fleet), a.fleet, dice(a.dice.next()))
	w.setFines(a.fines)
	a.record()
	stage := min(max(c.steps/stages, 16), int64(max(512, 4*a.N)))
	for progress := 0.0; progress < 1 && a.done < before+c.steps && !a.stop.Load(); {
		now := w.stands()
		a.hold(c.temperature(progress), min(stage, before+c.steps-a.done))
		a.fines.pallet = adjust(a.fines.pallet, least.pallet, now.overloaded)
		a.fines.time = adjust(a.fines.time, least.time, now.overdue)
		if c.press && a.without != makespanPenalty {
			// It fades at the end, where only the true cost should count.
			share := min(1.0/3, 3/float64(a.OutDocks)) * min(1, 5*(1-progress))
			a.fines.late, a.fines.target = share*a.OperatingCost, a.docks.makespan-a.time
		}
		w.setFines(a.fines)
		progress = float64(a.done-before) / float64(c.steps)
		if !c.due.IsZero() {
			progress = max(progress, float64(time.Since(began))/float64(max(1, c.due.Sub(began))))
		}
	}
	a.nextSave, a.last = 0, &sketch{}
	a.record()
	a.save(a.last)
}

// finesAt returns fines that seldom let a walk at that temperature break a rule by much.
func (s scales) finesAt(temperature float64) fines {
	return fines{pallet: 3 * temperature / s.pallets, time: 2 * temperature / s.time}
}

// firstFines takes over, within reason, the fines that a plan has needed.
func (s scales) firstFines(from *sketch, hot float64) fines {
	least, most := s.finesAt(max(s.coarse, hot)), s.finesAt(5*s.coarse)
	return fines{
		pallet: max(least.pallet, min(from.fines.pallet, max(most.pallet, s.coarse))),
		time:   max(least.time, min(from.fines.time, most.time)),
	}
}

// hold takes steps at one temperature. It is the hot loop.
func (a *annealer) hold(temperature float64, steps int64) {
	for end := a.done + steps; a.done < end && !a.stop.Load(); a.done++ {
		if a.walk.step(temperature * a.dice.exponential()) {
			a.record()
		}
	}
}

// record saves the plan if it is the best of its fleet size. A large plan is
// not saved after each of a run of gains, as that costs more than the moves.
func (a *annealer) record() {
	now := a.walk.stands()
	if !now.feasible() {
		return
	}
	a.solved = true
	if k, cost := now.vehicles, now.cost-now.pressure; cost < a.bars[k] && a.done >= a.nextSave {
		a.save(a.sketchFor(k))
		a.bars[k], a.nextSave = cost, a.done+int64((a.N+a.splitLines/4)/64)
	}
}

// mostFinds caps the plans that one task holds. A large plan passes through
// hundreds of fleet sizes on its way down, and leaves them all behind.
const mostFinds = 16

// sketchFor returns the find to overwrite with a plan of a fleet size.
func (a *annealer) sketchFor(fleet int) *sketch {
	var dearest *sketch
	for _, s := range a.finds {
		if len(s.tours) == fleet {
			return s
		}
		if dearest == nil || s.cost > dearest.cost {
			dearest = s
		}
	}
	if len(a.finds) == mostFinds {
		return dearest
	}
	a.finds = append(a.finds, &sketch{})
	return a.finds[len(a.finds)-1]
}

func (a *annealer) save(s *sketch) {
	a.walk.save(s)
	s.fines = a.fines
}

// adjust raises a fine while its rule is broken and lowers it otherwise, which
// keeps the walk near the edge of what is feasible, where the best plans are.
func adjust(fine, least float64, broken bool) float64 {
	if broken {
		return min(fine*1.07, least*3e10)
	}
	return max(fine/1.03, least)
}
