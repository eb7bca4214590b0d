package search

import (
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
)

var P = [32]float64{16, 24, 8, 6, 6, 6, 8, 2, 6, 0.25, 4, 2, 1.1, 1.1, 1.0, 0.03, 4000, 0.5, 0.3, 2}

// planner decides what to anneal next. It goes over the front in passes, from
// the free fleet down to one vehicle fewer than any plan has, with longer
// tasks in each pass.
type planner struct {
	*archive
	dice    dice
	threads int
	shared  bool      // it may use what other engines write in the ledger
	left    int64     // steps not yet given to a task
	due     time.Time // zero for none
	first   *sketch
	fewest  int // no smaller fleet holds the pallets

	agenda   []int // fleet sizes still to come in this pass
	effort   int64 // steps of a task in this pass
	passes   int
	tasks    int
	failures []int     // by fleet size: tasks that found no plan
	attempts []*sketch // by fleet size: where the last of those ended
	pace     float64   // steps a second in one goroutine
}

func newPlanner(a *archive, opts Options, due time.Time) *planner {
	p := &planner{
		archive: a, dice: dice(opts.Seed), threads: opts.Threads, shared: opts.Iterations <= 0, left: opts.Iterations, due: due,
		first: a.firstSketch(), fewest: a.fewestVehicles(),
		failures: make([]int, a.N+1), attempts: make([]*sketch, a.N+1),
	}
	if p.shared {
		p.left = math.MaxInt64
	}
	return p
}

func (p *planner) learn(o outcome) {
	for _, s := range o.finds {
		if s != nil {
			p.add(s)
		}
	}
	if !o.solved {
		p.failures[o.fleet]++
		p.attempts[o.fleet] = o.last
	}
	if o.done > 0 {
		p.pace = float64(o.done) / o.took.Seconds()
	}
}

func (p *planner) next() *task {
	most := p.ledger.Goal.MaxVehicles
	if p.left == 0 || most < p.fewest {
		return nil
	}
	t := &task{number: p.tasks, dice: dice(p.dice.next()), fleet: most, from: p.first, hot: P[14] * p.coarse, cold: P[15] * p.fine, due: p.due}
	if p.tasks++; t.number == 0 {
		t.bars = p.bars()
		return t
	}
	if len(p.agenda) == 0 {
		p.newPass()
	}
	t.fleet, p.agenda = p.agenda[0], p.agenda[1:]
	t.steps = min(p.effort, p.left)
	p.left -= t.steps
	t.from, t.bars = p.origin(t.fleet), p.bars()
	if p.dice.share() > P[17] {
		t.hot *= P[18]
	}
	return t
}

func (p *planner) newPass() {
	if p.shared {
		p.adopt()
	}
	most := p.ledger.Goal.MaxVehicles
	p.agenda = append(p.agenda, most)
	if front := p.front(); len(front) > 0 && !p.ledger.Goal.Cheapest {
		for k := min(most-1, front[len(front)-1]); k >= max(p.fewest, front[0]-1); k-- {
			if k >= front[0] || p.dice.oneIn(1+p.failures[k]/4) {
				p.agenda = append(p.agenda, k)
			}
		}
		if front[0]-1 > p.fewest && p.failures[p.fewest] == 0 {
			p.agenda = append(p.agenda, p.fewest)
		}
	}
	if p.shared {
		lower, upper := p.ledger.Bounds()
		p.agenda = slices.DeleteFunc(p.agenda, func(k int) bool { return ledger.Closed(lower[k], upper[k]) })
		if len(p.agenda) == 0 {
			p.agenda = append(p.agenda, most)
		}
	}
	p.effort = int64(float64(p.N) * min(P[16], 20*math.Pow(P[19], float64(p.passes))))
	p.passes++
}

func (p *planner) origin(fleet int) *sketch {
	front := p.front()
	if len(front) == 0 {
		if s := p.attempts[fleet]; s != nil {
			return s
		}
		return p.first
	}
	at, _ := slices.BinarySearch(front, fleet)
	return p.best[front[max(0, min(at+p.dice.below(3)-1, len(front)-1))]]
}
