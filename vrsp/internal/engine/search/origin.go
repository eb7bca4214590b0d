package search

import (
	"math"
	"slices"
)

// packing is a heat at which the cost hardly counts, and only the fines guide the walk.
const packing = 20

// prepare chooses where a task starts, and how far it may stray from there.
func (p *planner) prepare(t *task) {
	size, front := &p.sizes[t.fleet], p.front()
	t.hot = p.heat(t.steps)
	switch defiant := size.failures > 0 && (len(front) == 0 || t.fleet < front[0]); {
	case defiant && p.without != packingTasks && p.dice.oneIn(3):
		t.from, t.hot = size.attempt, packing*p.coarse
	case defiant && (len(front) == 0 || p.dice.oneIn(2)):
		t.from = size.attempt
	case len(front) == 0:
		t.from = p.first
	default:
		t.from = p.origin(t.fleet, front)
	}
	t.cold = min(0.13*p.fine, t.hot/3)
	if p.roadsMatter() && t.hot != packing*p.coarse {
		p.chooseMethod(t)
	}
}

// heat draws a first temperature: one at which a plan melts, or one at which it
// only softens. A task that is shorter than those that made the plan could not
// make up for what it melts, and stays cooler.
func (p *planner) heat(steps int64) float64 {
	length := float64(steps) / float64(p.peak)
	if length > 0.5 && p.dice.share() < 0.4 {
		return p.coarse * p.dice.between(0.55, 1.65)
	}
	return p.coarse * p.dice.between(0.15, 0.5) * math.Sqrt(length)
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
