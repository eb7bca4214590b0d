package search

import (
	"math"
	"slices"
)

// prepare chooses a task's starting solution, its temperatures and its method.
func (p *planner) prepare(t *task) {
	const packingHeat = 20 // times maxDelta: the cost hardly counts, and only the penalties guide the search
	size, front, hot := &p.sizes[t.fleet], p.front(), p.firstTemperature(t.steps)
	unsolved := size.failures > 0 && (len(front) == 0 || t.fleet < front[0])
	packing := unsolved && p.without != packingTasks && p.rng.oneIn(3)
	switch {
	case packing:
		t.from, hot = size.attempt, packingHeat*p.maxDelta
	case unsolved && (len(front) == 0 || p.rng.oneIn(2)):
		t.from = size.attempt
	case len(front) == 0:
		t.from = p.greedy
	default:
		t.from = p.startFor(t.fleet, front)
	}
	t.cool(hot, 0.13*p.minDelta)
	if p.decomposes() && !packing {
		p.chooseMethod(t)
	}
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
func (p *planner) startFor(fleet int, front []int) *solution {
	at, _ := slices.BinarySearch(front, fleet)
	above, _ := slices.BinarySearch(front, fleet+1)
	for side, i := range [...]int{above, at - 1} {
		if borrowed := &p.sizes[fleet].borrowed[side]; i >= 0 && i < len(front) && *borrowed != p.best[front[i]] && !p.rng.oneIn(4) {
			*borrowed = p.best[front[i]]
			return *borrowed
		}
	}
	return p.best[front[max(0, min(at+p.rng.intN(3)-1, len(front)-1))]]
}
