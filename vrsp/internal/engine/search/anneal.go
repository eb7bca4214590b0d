package search

import (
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

func newWalk(t *tables) walk {
	if t.RoutingOnly {
		return newRoadWalk(t)
	}
	return newDockWalk(t)
}

// standing is how good a walk's plan is.
type standing struct {
	cost                float64 // with fines
	vehicles            int
	overloaded, overdue bool
}

func (s *standing) stands() *standing { return s }
func (s *standing) feasible() bool    { return !s.overloaded && !s.overdue }

// fines are the prices of breaking the rules.
type fines struct {
	pallet float64 // for each pallet over the capacity
	time   float64 // for each unit of time past a hard deadline
}

// task is one run of simulated annealing. Unless it is cut short, its outcome
// depends on nothing else.
type task struct {
	number    int // in the order of planning
	dice      dice
	from      *sketch
	fleet     int // the most vehicles allowed
	steps     int64
	hot, cold float64   // the first and the last temperature
	due       time.Time // when it must have cooled, if not zero
	bars      []float64 // by fleet size: the cost that a plan must beat to be saved
}

// temperature falls geometrically from hot to cold, and then to almost nothing
// in the last tenth of the task.
func (t *task) temperature(progress float64) float64 {
	const cooling = 0.9
	if progress < cooling {
		return t.hot * math.Pow(t.cold/t.hot, progress/cooling)
	}
	return t.cold * math.Pow(0.05, (progress-cooling)/(1-cooling))
}

// outcome is what a task has found.
type outcome struct {
	*task
	finds  []*sketch // for some fleet sizes, the best feasible plan under the bar
	last   *sketch   // where the walk ended
	solved bool      // the walk has been feasible
	took   time.Duration
	done   int64 // steps
}

// annealer runs tasks.
type annealer struct {
	*tables
	walk walk
	stop *atomic.Bool

	outcome
	fines    fines
	nextSave int64 // the step before which no plan is saved
}

// stages is how often the temperature and the fines change in a task of middling length.
const stages = 256

func (a *annealer) run(t *task) outcome {
	began := time.Now()
	a.outcome, a.nextSave = outcome{task: t, last: &sketch{}}, 0
	usual := a.finesAt(a.coarse)
	a.fines = a.firstFines(t)
	a.walk.start(a.shrink(t.from, t.fleet), t.fleet, dice(t.dice.next()))
	a.walk.setFines(a.fines)
	a.record()
	stage := min(max(t.steps/stages, 16), int64(max(512, 4*a.N)))
	for progress := 0.0; progress < 1 && a.done < t.steps && !a.stop.Load(); {
		now := a.walk.stands()
		a.hold(t.temperature(progress), min(stage, t.steps-a.done))
		a.fines = fines{adjust(a.fines.pallet, usual.pallet, now.overloaded), adjust(a.fines.time, usual.time, now.overdue)}
		a.walk.setFines(a.fines)
		progress = float64(a.done) / float64(t.steps)
		if !t.due.IsZero() {
			progress = max(progress, float64(time.Since(began))/float64(max(1, t.due.Sub(began))))
		}
	}
	a.nextSave = 0
	a.record()
	a.save(a.last)
	a.took = time.Since(began)
	return a.outcome
}

// finesAt returns fines that seldom let a walk at that temperature break a rule by much.
func (s scales) finesAt(temperature float64) fines {
	return fines{pallet: 3 * temperature / s.pallets, time: 2 * temperature / s.time}
}

// firstFines takes over, within reason, the fines that the task's plan has needed.
func (s scales) firstFines(t *task) fines {
	least, most := s.finesAt(max(s.coarse, t.hot)), s.finesAt(5*s.coarse)
	return fines{
		pallet: max(least.pallet, min(t.from.fines.pallet, max(most.pallet, s.coarse))),
		time:   max(least.time, min(t.from.fines.time, most.time)),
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
	if k := now.vehicles; now.cost < a.bars[k] && a.done >= a.nextSave {
		a.save(a.sketchFor(k))
		a.bars[k], a.nextSave = now.cost, a.done+int64((a.N+a.splitLines/4)/64)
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
func adjust(fine, usual float64, broken bool) float64 {
	if broken {
		return min(fine*1.07, usual*1e9)
	}
	return max(fine/1.03, usual/30)
}
