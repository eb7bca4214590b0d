package search

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// roadsMatter reports whether it pays to take the roads apart from the docks:
// routes have several stops, and driving is most of the cost. The first plans
// are too poor to tell the latter.
func (p *planner) roadsMatter() bool {
	if p.without == decomposition || p.RoutingOnly || p.N < 20 || p.N < 3*p.fewest {
		return false
	}
	front := p.front()
	if len(front) == 0 || p.tasks < 12 {
		return true
	}
	best := p.best[front[len(front)-1]]
	return best.travel > 0.6*best.cost
}

// chooseMethod works on the routes for as long as they get better, and after
// that mostly on the docks and on both together.
func (p *planner) chooseMethod(t *task) {
	size := &p.sizes[t.fleet]
	t.routes = p.draftFor(t.fleet)
	switch {
	case t.routes == nil && size.stale < 2 || p.dice.share() < max(0.15, 0.8/(1+float64(size.stale)/max(4, float64(p.N)/20))):
		if t.routes == nil || size.stale > 0 && p.dice.oneIn(3) {
			t.routes = t.from
		}
		t.method, t.hot = reroute, p.travel*p.dice.between(0.25, 0.8)*math.Sqrt(float64(t.steps)/float64(p.peak))
		t.cold = min(0.08*p.travel, t.hot/3)
	case t.routes == nil: // The guessed departures may be what rules all routes out.
	case p.without != redockTasks && (!size.docked || p.dice.oneIn(6)):
		t.method, size.docked = redock, true
	case p.without != perturbTasks && p.dice.oneIn(2):
		t.method, t.hot = vary, p.travel*p.dice.between(0.4, 1)*min(0.4, 16/float64(p.N))
	default:
		// The dock walk's small moves can rebuild only a small plan.
		t.hot = p.fine * p.dice.between(0.1, max(0.1, min(1, 40/float64(p.N))))
		t.cold, t.press, t.strict = min(0.08*p.fine, t.hot/3), true, p.dice.below(200) < p.N
	}
}

// draftFor returns the cheapest routes for at most so many vehicles, or nil.
func (p *planner) draftFor(fleet int) (best *sketch) {
	for _, size := range p.sizes[:fleet+1] {
		if size.draft != nil && (best == nil || size.draft.cost < best.cost) {
			best = size.draft
		}
	}
	return best
}

// learnRoads takes over an outcome's routes and drafts.
func (p *planner) learnRoads(o outcome) {
	if o.met != nil {
		// The useful routes stay long, or one fleet size would push out those of another.
		p.useful = mergeRoutes(p.poolSize()/2, o.useful, p.useful)
		p.routes = mergeRoutes(p.poolSize(), p.useful, o.met, p.routes)
	}
	if o.method != reroute {
		return
	}
	size, before := &p.sizes[o.fleet], p.draftFor(o.fleet)
	for _, s := range o.drafts {
		if best := p.draftFor(len(s.tours)); best == nil || ledger.Below(s.cost, best.cost) {
			p.sizes[len(s.tours)].draft = s
		}
	}
	if p.draftFor(o.fleet) != before {
		size.stale, size.docked = 0, false
	} else if 2*o.steps > p.peak {
		size.stale++
	}
}
