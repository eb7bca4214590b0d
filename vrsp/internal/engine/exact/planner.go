package exact

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// planner turns the sequencer's schedules into plans. With split supply a schedule is
// only a relaxation, in which each vehicle has its best sources to itself. If its plan
// costs more, the vehicles compete for the supply, and the planner closes the
// partition by starts.go and enumerate.go.
type planner struct {
	sequencer
	inbound   *inbound
	goal      goal
	allocator allocator
	scarce    []*stock // those that the branching so far has been about
	seen      scheduleMemo
}

func newPlanner(in *inbound, g goal) planner {
	return planner{
		sequencer: sequencer{completion: completion{pool: in.pool}, stopped: g.stopped},
		inbound:   in, goal: g, allocator: allocator{pool: in.pool, stopped: g.stopped},
	}
}

// solve passes the wanted plans of the sequencer's jobs to the goal. It is not done if
// the limit on work or the goal has stopped it.
func (p *planner) solve() (done bool) {
	var competing []placement
	done = p.searchAll(func(cost, makespan float64) bool {
		p.makePlan(cost, makespan)
		if cost < p.cutoff && p.Split {
			competing = slices.Clone(p.order)
		}
		return competing == nil
	})
	if competing == nil {
		return done
	}
	// Halving the makespan would only repeat what follows, so that has no limit.
	workLeft := p.workLeft
	p.workLeft = unlimited
	if c := p.chooseCut(competing); c.stock != nil {
		p.branchOn(c)
	} else {
		p.seen.entries = map[string][]float64{}
		p.enumerate(firstBits(len(p.jobs)), 0, p.node.soonest, 0)
	}
	p.workLeft = workLeft
	return !p.stopped()
}

// makePlan offers the best plan of the sequencer's schedule, which has the given
// relaxed cost, and renews the cutoff.
func (p *planner) makePlan(cost, makespan float64) {
	a, delays, tours := &p.allocator, 0.0, []dock.Tour(nil)
	if a.set(p.node.floor, p.order, makespan) {
		delays = a.solve(p.cutoff-cost, func() { tours = a.tours(true) })
	} else {
		tours = a.tours(false)
	}
	if tours != nil {
		draft := dock.Draft{Inbound: p.inbound.queues(&p.node.branch), Outbound: make([][]dock.Tour, p.OutDocks)}
		for i, l := range p.order {
			draft.Outbound[l.dock] = append(draft.Outbound[l.dock], tours[i])
		}
		p.offer(draft)
	}
	p.cutoff = p.goal.cutoff(p.node.size)
	if cost+delays < p.cutoff {
		p.goal.leaveOpen(p.node.size, cost+delays)
	}
}

// offer passes a draft to the goal. One that rounding in the allocation has spoilt
// is dropped, and makePlan then leaves its bound open.
func (p *planner) offer(draft dock.Draft) {
	plan, err := dock.Schedule(p.Problem, draft)
	if p.Split && err == nil {
		_, err = model.CheckValid(p.Instance, plan)
	}
	if !p.Split || err == nil {
		p.goal.accept(plan, err)
	}
}
