package search

import (
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
)

var P = [32]float64{16, 24, 12, 6, 4, 4, 8, 2, 10, 0.4, 4, 2, 1.07, 1.03, 0.7, 0.08, 4000, 0.4, 0.35, 2, 0.15, 0.1, 5, 1}

// planner decides what to anneal next. It goes over the fleet sizes in passes,
// with longer tasks in each pass.
type planner struct {
	*archive
	budget
	dice   dice
	first  *sketch
	fewest int // no smaller fleet holds the pallets

	agenda []errand // what is left of this pass
	tasks  int
	effort int64   // steps of a full task in this pass
	peak   int64   // the greatest effort so far
	stride int     // by how many vehicles the next try for fewer goes down
	sizes  []trial // by fleet size
}

// errand is a task to come.
type errand struct {
	fleet int     // or fewer
	share float64 // of the pass's effort
}

// fewer stands for a fleet smaller than any that has a plan when the task starts.
const fewer = 0

// trial is what has been tried for one fleet size.
type trial struct {
	failures int        // tasks that never had a feasible plan
	attempt  *sketch    // where the last of those ended
	borrowed [2]*sketch // the plans of a smaller and a larger fleet that it last started from
}

func newPlanner(a *archive, seed uint64, b budget) *planner {
	return &planner{archive: a, budget: b, dice: dice(seed), first: a.firstSketch(), fewest: a.fewestVehicles(), stride: 1, sizes: make([]trial, a.N+1)}
}

func (p *planner) learn(o outcome) {
	if front := p.front(); len(front) > 0 && o.fleet < front[0] {
		if p.stride = max(1, p.stride/2); o.solved {
			// Go on down at once, and in longer strides.
			p.stride = 2 * (front[0] - o.fleet)
			p.agenda = slices.Insert(p.agenda, 0, errand{fewer, min(1, float64(o.steps)/float64(p.effort))})
		}
	}
	for _, s := range o.finds {
		if s != nil {
			p.add(s)
		}
	}
	if size := &p.sizes[o.fleet]; !o.solved && o.done > 0 {
		size.failures, size.attempt = size.failures+1, o.last
	}
	p.clock(o.done, o.took)
}

// next returns nil if the steps are used, or no fleet size is left to work on.
func (p *planner) next() *task {
	most := p.ledger.Goal.MaxVehicles
	p.reserve = p.checking * time.Duration(len(p.wanted())+1)
	if most < p.fewest || p.tasks > 0 && p.used() {
		return nil
	}
	// The first task takes no step: it yields the first plan at once.
	t := &task{number: p.tasks, fleet: most, from: p.first, hot: p.coarse}
	if p.tasks > 0 {
		e, found := p.nextErrand()
		if !found {
			return nil
		}
		t.fleet, t.steps = e.fleet, p.spend(int64(e.share*float64(p.effort)))
		t.due = p.due()
		p.heat(t)
	}
	t.dice, t.bars = dice(p.dice.next()), p.bars()
	p.tasks++
	return t
}

func (p *planner) nextErrand() (errand, bool) {
	isOpen := p.openSizes()
	if e, found := p.pop(isOpen); found {
		return e, true
	}
	p.newPass(isOpen)
	return p.pop(isOpen)
}

// pop takes the first errand off the agenda that is still worth running.
func (p *planner) pop(isOpen func(int) bool) (errand, bool) {
	for len(p.agenda) > 0 {
		e := p.agenda[0]
		p.agenda = p.agenda[1:]
		if front := p.front(); e.fleet == fewer && len(front) > 0 {
			e.fleet = front[0] - 1
			for e.fleet > front[0]-p.stride && isOpen(e.fleet-1) {
				e.fleet--
			}
		}
		if isOpen(e.fleet) {
			return e, true
		}
	}
	return errand{}, false
}

// openSizes returns a test for the fleet sizes at which a better plan may exist.
func (p *planner) openSizes() func(fleet int) bool {
	if p.repeatable {
		return func(fleet int) bool { return fleet >= p.fewest }
	}
	p.adopt()
	lower, upper := p.ledger.Bounds()
	return func(fleet int) bool { return fleet >= p.fewest && !ledger.Closed(lower[fleet], upper[fleet]) }
}

// narrow is the most fleet sizes that all get a pass's full effort. On a wider
// front a few do, and short tasks derive the others from their neighbours.
const narrow = 8

// newPass fills the agenda: the free fleet, each open size of the front from
// the largest down, and one try for fewer vehicles.
func (p *planner) newPass(isOpen func(int) bool) {
	most, front := p.ledger.Goal.MaxVehicles, p.front()
	if isOpen(most) {
		p.agenda = append(p.agenda, errand{most, 1})
	}
	if len(front) > 0 && !p.ledger.Goal.Cheapest {
		var sizes []int
		for k := min(most-1, front[len(front)-1]); k >= front[0]; k-- {
			if isOpen(k) {
				sizes = append(sizes, k)
			}
		}
		p.listSizes(sizes)
		// A size that fails again and again most likely has no plan.
		if k := front[0] - 1; isOpen(k) && (len(p.agenda) == 0 || p.dice.oneIn(1+min(p.sizes[k].failures/4, 3))) {
			p.agenda = slices.Insert(p.agenda, min(1, len(p.agenda)), errand{fewer, 1})
		}
	}
	shares := 0.0
	for _, e := range p.agenda {
		shares += e.share
	}
	p.setEffort(max(1, shares))
}

func (p *planner) listSizes(sizes []int) {
	if len(sizes) <= narrow {
		for _, k := range sizes {
			p.agenda = append(p.agenda, errand{k, 1})
		}
		return
	}
	p.agenda = append(p.agenda, errand{sizes[len(sizes)-1], 1}, errand{sizes[p.dice.below(len(sizes))], 1})
	// While the effort is small, it goes to a sample of the sizes.
	const shortTasksWorth = narrow / 2 // in full tasks
	count := min(len(sizes), max(1, int(shortTasksWorth*float64(p.effort)/p.leastEffort())))
	offset := p.dice.below(len(sizes))
	for i := range count {
		p.agenda = append(p.agenda, errand{sizes[(i*len(sizes)+offset)/count], min(1, shortTasksWorth/float64(count))})
	}
}

// leastEffort is the steps that it takes for a task to do any good.
func (p *planner) leastEffort() float64 {
	if p.HardWindows {
		return float64(p.N) * 4 // A step moves about ten customers.
	}
	return float64(p.N) * 20
}

// setEffort doubles the effort, up to where more tasks pay better than longer
// ones. When the budget nears its end, one pass gets most of what is left.
func (p *planner) setEffort(shares float64) {
	least := p.leastEffort()
	most := least * P[16] / 20 * max(1, float64(p.N)/50)
	effort := max(least, P[19]*float64(p.peak))
	if affordable := 0.7 * p.affordable(shares); affordable < 2*effort {
		effort = affordable
	}
	p.effort = int64(max(least, min(effort, most)))
	p.peak = max(p.peak, p.effort)
}

// heat chooses where a task starts, and how far it may stray from there.
func (p *planner) heat(t *task) {
	size, front := &p.sizes[t.fleet], p.front()
	length := float64(t.steps) / float64(p.peak)
	t.hot = p.coarse * P[20] * math.Pow(P[18]/P[20], p.dice.share()) * math.Sqrt(length)
	if length > 0.5 && p.dice.share() < P[17] {
		t.hot = P[14] * p.coarse
	}
	switch unsolved := len(front) == 0 || t.fleet < front[0]; {
	case unsolved && size.failures > 0 && p.dice.oneIn(3):
		// So hot that the cost hardly counts, and only the fines guide the walk.
		t.from, t.hot = size.attempt, 20*p.coarse
	case unsolved && size.failures > 0 && (len(front) == 0 || p.dice.oneIn(2)):
		t.from = size.attempt
	case len(front) == 0:
		t.from = p.first
	default:
		t.from = p.origin(t.fleet, front)
	}
	t.cold = min(P[15]*p.fine, t.hot/3)
}

// origin returns the plan of a neighbour on the front if the fleet size has
// not started from it yet, which passes gains along, or else a plan nearby.
func (p *planner) origin(fleet int, front []int) *sketch {
	at, found := slices.BinarySearch(front, fleet)
	above := at
	if found {
		above++
	}
	for side, i := range [...]int{above, at - 1} {
		if borrowed := &p.sizes[fleet].borrowed[side]; i >= 0 && i < len(front) && *borrowed != p.best[front[i]] && !p.dice.oneIn(4) {
			*borrowed = p.best[front[i]]
			return *borrowed
		}
	}
	return p.best[front[max(0, min(at+p.dice.below(3)-1, len(front)-1))]]
}
