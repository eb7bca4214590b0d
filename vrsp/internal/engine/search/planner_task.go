package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// prepare chooses a task's starting solution, its temperatures and its method.
func (p *planner) prepare(t *task) {
	const packingHeat = 20 // times maxDelta: the cost hardly counts, and only the penalties guide the search
	tried, front := &p.sizes[t.size], p.front()
	if p.warm && t.size >= front[0] && p.rng.uniform() < p.polishChance() {
		p.polish(t, front)
		return
	}
	hot := p.firstTemperature(t.steps)
	unsolved := tried.failures > 0 && (len(front) == 0 || t.size < front[0])
	packing := unsolved && p.without != packingTasks && p.rng.oneIn(3)
	switch {
	case packing:
		t.from, hot = tried.attempt, packingHeat*p.maxDelta
	case unsolved && (len(front) == 0 || p.rng.oneIn(2)):
		t.from = tried.attempt
	case len(front) == 0:
		t.from = p.greedy
	default:
		t.from = p.startFor(t.size, front)
	}
	t.cool(hot, 0.13*p.minDelta)
	if p.decomposes() && !packing {
		p.chooseMethod(t)
	}
}

// polishChance returns the share of a warm start's tasks that polish a plan. The others go on as
// in any search, since the plans may be poor. Once tasks have their full length, all do.
func (p *planner) polishChance() float64 {
	const first = 0.4
	_, most := p.efforts()
	return first * max(0, 1-float64(p.peak)/most)
}

// polish makes a task improve the best plan within its fleet size. The plan may come
// from a far longer search than this one, so the task stays too cool to forget it.
func (p *planner) polish(t *task, front []int) {
	above, _ := slices.BinarySearch(front, t.size+1)
	t.from = p.best[front[above-1]]
	if p.decomposes() {
		p.refine(t)
		return
	}
	_, most := p.efforts()
	t.cool(p.maxDelta*p.rng.logUniform(0.15, 0.5)*math.Sqrt(float64(t.steps)/most), 0.13*p.minDelta)
	t.strict = p.rng.oneIn(2)
}

// refine makes a task anneal all decisions of a decomposed problem together. The small
// moves can rebuild only a small plan, so a large one is kept cool.
func (p *planner) refine(t *task) {
	t.cool(p.minDelta*p.rng.logUniform(0.1, max(0.1, min(1, 40/float64(p.N)))), 0.08*p.minDelta)
	t.guided, t.strict = true, p.rng.intN(200) < p.N
}

// firstTemperature draws one that forgets the starting solution, or one that only
// reheats it. A task that is shorter than those that made the solution could not
// make up for what it forgets, and stays cooler.
func (p *planner) firstTemperature(steps int64) float64 {
	const restartChance = 0.4
	length := float64(steps) / float64(p.peak)
	if length > 0.5 && p.rng.uniform() < restartChance {
		return p.maxDelta * p.rng.logUniform(0.55, 1.65)
	}
	return p.maxDelta * p.rng.logUniform(0.15, 0.5) * math.Sqrt(length)
}

// startFor returns the solution of a neighbour on the front if the fleet size has
// not started from it yet, which passes gains along, or else one nearby.
func (p *planner) startFor(size int, front []int) *solution {
	at, _ := slices.BinarySearch(front, size)
	above, _ := slices.BinarySearch(front, size+1)
	for side, i := range [...]int{above, at - 1} {
		if borrowed := &p.sizes[size].borrowed[side]; i >= 0 && i < len(front) && *borrowed != p.best[front[i]] && !p.rng.oneIn(4) {
			*borrowed = p.best[front[i]]
			return *borrowed
		}
	}
	return p.best[front[max(0, min(at+p.rng.intN(3)-1, len(front)-1))]]
}

// decomposes reports whether it pays to solve the routes and the docks in turn:
// routes have several stops, and driving is most of the cost.
func (p *planner) decomposes() bool {
	const leastCustomers, leastStops, leastTravelShare = 20, 3, 0.6
	const firstTasks = 12 // whose plans are too poor to tell the share of travel
	if p.without == decomposition || p.RoutingOnly || p.N < leastCustomers || p.N < leastStops*p.fewest {
		return false
	}
	front := p.front()
	if len(front) == 0 || p.tasks < firstTasks {
		return true
	}
	best := p.best[front[len(front)-1]]
	return best.travel > leastTravelShare*best.cost
}

// supplyDecides reports whether long runs of the supply phase are what gains most: the
// routes are given, and the allocation of split goods ties all their docks together.
func (p *planner) supplyDecides() bool { return p.given != nil && p.Split && p.decomposes() }

// chooseMethod works on the routes for as long as they get better, and after
// that mostly on the docks and on both together.
func (p *planner) chooseMethod(t *task) {
	tried, n := &p.sizes[t.size], float64(p.N)
	rerouteChance := max(0.15, 0.8/(1+float64(tried.stale)/max(4, n/20)))
	t.routes = cmp.Or(p.given, p.routingFor(t.size))
	switch {
	case p.given == nil && (t.routes == nil && tried.stale < 2 || p.rng.uniform() < rerouteChance):
		if t.routes == nil || tried.stale > 0 && p.rng.oneIn(3) {
			t.routes = t.from
		}
		t.method = reroute
		t.cool(p.travel*p.rng.logUniform(0.25, 0.8)*math.Sqrt(float64(t.steps)/float64(p.peak)), 0.08*p.travel)
	case t.routes == nil: // The guessed release times may be what rules all routes out.
	case p.without != redockTasks && (!tried.docked || p.rng.oneIn(6) || p.supplyDecides() && !p.rng.oneIn(4)):
		t.method, tried.docked = redock, true
	default:
		p.refine(t)
	}
}

// routingFor returns the cheapest routes for at most a fleet size, or nil.
func (p *planner) routingFor(size int) (best *solution) {
	for _, tried := range p.sizes[:size+1] {
		if tried.routing != nil && (best == nil || tried.routing.cost < best.cost) {
			best = tried.routing
		}
	}
	return best
}

// learnRoutes takes over an outcome's columns and routings.
func (p *planner) learnRoutes(o outcome) {
	if o.met != nil {
		// The useful routes stay long, or one fleet size would push out those of another.
		p.useful = mergeRoutes(p.poolSize()/2, o.useful, p.useful)
		p.routes = mergeRoutes(p.poolSize(), p.useful, o.met, p.routes)
	}
	if o.method != reroute {
		return
	}
	tried, before := &p.sizes[o.size], p.routingFor(o.size)
	for _, s := range o.routings {
		if best := p.routingFor(s.size); best == nil || ledger.Below(s.cost, best.cost) {
			p.sizes[s.size].routing = s
		}
	}
	if p.routingFor(o.size) != before {
		tried.stale, tried.docked = 0, false
	} else if 2*o.steps > p.peak {
		tried.stale++
	}
}
