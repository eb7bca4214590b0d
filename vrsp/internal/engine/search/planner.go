package search

import (
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// planner decides what to anneal next. It goes over the fleet sizes in passes,
// with longer tasks in each pass.
type planner struct {
	*archive
	budget
	rng    rng
	routes [][]int // the pool, the most promising first; tasks share it, so it is only ever replaced
	useful [][]int // those of them that set partitioning has had a use for

	agenda []request // what is left of this pass
	tasks  int
	effort int64     // steps of a full task in this pass
	peak   int64     // the greatest effort so far
	stride int       // by how many sizes the next try for a smaller fleet goes down
	sizes  []history // by fleet size
	warm   bool      // the search began with plans from the ledger
}

// request is a task to come.
type request struct {
	size  int     // the largest fleet size allowed, or the constant fewer
	share float64 // of the pass's effort
}

// fewer stands for a fleet smaller than any that has a plan when the task starts.
const fewer = 0

// history is what has been tried for one fleet size.
type history struct {
	failures int          // tasks that never had a feasible plan
	attempt  *solution    // where the last of those ended
	routing  *solution    // the cheapest routes, with the docks left out
	stale    int          // tasks that have not improved the routing
	docked   bool         // a redock task has been planned for the routing
	borrowed [2]*solution // the plans of a larger and a smaller fleet that it last started from
}

func newPlanner(a *archive, seed uint64, b budget) *planner {
	return &planner{archive: a, budget: b, rng: rng(seed), stride: 1, sizes: make([]history, len(a.Rooms)), warm: len(a.front()) > 0}
}

// learn takes over what a task has found, and notes for its fleet size whether it failed.
func (p *planner) learn(o outcome) {
	if front := p.front(); len(front) > 0 && o.size < front[0] {
		p.stride = max(1, p.stride/2)
		if o.solved {
			// Go on down at once, and in longer strides.
			p.stride = 2 * (front[0] - o.size)
			p.agenda = slices.Insert(p.agenda, 0, request{size: fewer, share: min(1, float64(o.steps)/float64(p.effort))})
		}
	}
	for _, s := range o.incumbents {
		p.add(s)
	}
	if tried := &p.sizes[o.size]; !o.solved && o.done > 0 {
		tried.failures, tried.attempt = tried.failures+1, o.last
	}
	p.learnRoutes(o)
	p.observe(o.done, o.took)
}

// next returns nil if the steps are used, or no fleet size is left to work on.
func (p *planner) next() *task {
	most := p.ledger.Goal.MaxSize
	p.reserve = p.checking * time.Duration(len(p.wanted())+1)
	if most < p.smallest || p.tasks > 0 && (p.used() || p.given != nil && p.RoutingOnly) {
		return nil
	}
	// The first task takes no step: it yields the first plan at once.
	t := &task{number: p.tasks, size: most, cheapest: p.ledger.Goal.Cheapest, from: p.greedy, cooling: cooling{hot: p.maxDelta}}
	if p.tasks > 0 {
		r, found := p.nextRequest()
		if !found {
			return nil
		}
		t.size, t.steps = r.size, p.spend(int64(r.share*float64(p.effort)))
		t.due = p.due()
		p.prepare(t)
	}
	t.rng, t.cutoffs, t.known = rng(p.rng.next()), p.cutoffs(), p.routes
	p.tasks++
	return t
}

func (p *planner) nextRequest() (request, bool) {
	isOpen := p.openSizes()
	r, found := p.pop(isOpen)
	if found {
		return r, true
	}
	p.newPass(isOpen)
	return p.pop(isOpen)
}

// pop takes the first request off the agenda that is still worth running.
func (p *planner) pop(isOpen func(int) bool) (request, bool) {
	for len(p.agenda) > 0 {
		r := p.agenda[0]
		p.agenda = p.agenda[1:]
		if front := p.front(); r.size == fewer && len(front) > 0 {
			r.size = front[0] - 1
			for r.size > front[0]-p.stride && isOpen(r.size-1) {
				r.size--
			}
		}
		if isOpen(r.size) {
			return r, true
		}
	}
	return request{}, false
}

// openSizes returns a test for the fleet sizes at which a better plan may exist.
func (p *planner) openSizes() func(size int) bool {
	if p.repeatable {
		return func(size int) bool { return size >= p.smallest }
	}
	p.adopt()
	lower, upper := p.ledger.Bounds()
	return func(size int) bool { return size >= p.smallest && !ledger.Closed(lower[size], upper[size]) }
}

// narrow is the most fleet sizes that all get a pass's full effort. On a wider
// front a few do, and short tasks derive the others from their neighbours.
const narrow = 8

// newPass fills the agenda: the largest fleet that the goal allows, each open size
// of the front from the largest down, and one try for a smaller fleet.
func (p *planner) newPass(isOpen func(int) bool) {
	most, front := p.ledger.Goal.MaxSize, p.front()
	if isOpen(most) {
		p.agenda = append(p.agenda, request{size: most, share: 1})
	}
	if p.given != nil {
		front = nil // The routes allow no other size.
	}
	if len(front) > 0 && p.ledger.Goal.Cheapest && p.Instance.Settings.VehicleCost > 0 {
		// A vehicle's fixed cost is saved only with its last stop, which a run with a free fleet seldom gets to.
		if k := front[len(front)-1] - 1; isOpen(k) {
			p.agenda = append(p.agenda, request{size: k, share: 0.5})
		}
	}
	if len(front) > 0 && !p.ledger.Goal.Cheapest {
		p.listSizes(slices.DeleteFunc(p.sizesWithin(front), func(k int) bool { return !isOpen(k) }))
		// A size that fails again and again most likely has no plan.
		if k := front[0] - 1; isOpen(k) && (len(p.agenda) == 0 || p.rng.oneIn(1+min(p.sizes[k].failures/4, 3))) {
			p.agenda = slices.Insert(p.agenda, min(1, len(p.agenda)), request{size: fewer, share: 1})
		}
	}
	shares := 0.0
	for _, r := range p.agenda {
		shares += r.share
	}
	p.setEffort(max(1, shares))
}

// sizesWithin returns the limits, falling, under which tasks look for the front's plans.
// A mixed fleet has too many sizes to try each. As in the ε-constraint method, it gets
// one limit just below each point, which covers all sizes down to the next point.
func (p *planner) sizesWithin(front []int) (sizes []int) {
	if !model.SameCapacity(p.Instance) {
		for _, k := range slices.Backward(front[1:]) {
			sizes = append(sizes, k-1)
		}
		return sizes
	}
	for k := min(p.ledger.Goal.MaxSize-1, front[len(front)-1]); k >= front[0]; k-- {
		sizes = append(sizes, k)
	}
	return sizes
}

// listSizes puts sizes of the front, which fall, on the agenda.
func (p *planner) listSizes(sizes []int) {
	if len(sizes) <= narrow {
		for _, k := range sizes {
			p.agenda = append(p.agenda, request{size: k, share: 1})
		}
		if len(sizes) > 0 {
			// The fullest vehicles leave the fewest moves, so their size gets a second task.
			p.agenda = append(p.agenda, request{size: sizes[len(sizes)-1], share: 1})
		}
		return
	}
	p.agenda = append(p.agenda, request{size: sizes[len(sizes)-1], share: 1}, request{size: sizes[p.rng.intN(len(sizes))], share: 1})
	// While the effort is small, it goes to a sample of the sizes.
	const shortTasksWorth = narrow / 2 // in full tasks
	least, _ := p.efforts()
	count := min(len(sizes), max(1, int(shortTasksWorth*float64(p.effort)/least)))
	offset := p.rng.intN(len(sizes))
	for i := range count {
		p.agenda = append(p.agenda, request{size: sizes[(i*len(sizes)+offset)/count], share: min(1, shortTasksWorth/float64(count))})
	}
}

// efforts returns the steps that it takes for a task to do any good, and those
// beyond which more tasks pay better than longer ones.
func (p *planner) efforts() (least, most float64) {
	n := float64(p.N)
	if p.RoutingOnly {
		return 4 * n, 2000 * n * max(1, n/100)
	}
	if p.supplyDecides() {
		return 20 * n, 20 * n * max(75, n)
	}
	if p.decomposes() {
		return 20 * n, 1500 * n
	}
	return 20 * n, 400 * n * max(1, n/15)
}

// setEffort doubles the effort for a pass of so many full tasks. When the budget
// nears its end, one pass gets most of what is left.
func (p *planner) setEffort(shares float64) {
	least, most := p.efforts()
	effort := max(least, 2*float64(p.peak))
	const lastPassShare = 0.7
	if affordable := lastPassShare * p.affordable(shares); affordable < 2*effort {
		effort = affordable
	}
	p.effort = int64(max(least, min(effort, most)))
	p.peak = max(p.peak, p.effort)
}
