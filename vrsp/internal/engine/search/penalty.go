package search

import "math"

// evaluation is how good a state's solution is.
type evaluation struct {
	objective           float64 // what is annealed: the cost, the penalties and the guidance
	guidance            float64 // the part of it that only steers the search, and that a feasible solution has too
	vehicles            int
	overloaded, overdue bool // a vehicle breaks a rule of its type; one misses the horizon or a hard window
}

func (e *evaluation) current() *evaluation { return e }
func (e *evaluation) feasible() bool       { return !e.overloaded && !e.overdue }
func (e *evaluation) cost() float64        { return e.objective - e.guidance }

// penalties are the weights of the violations in the objective.
type penalties struct {
	excess   float64 // for each pallet over the capacity; see route.Vehicle.Violation for the other rules of a type
	timeWarp float64 // for each unit of time past a hard deadline
	// The makespan does not tell the search how to bring many docks forward. So each
	// departure's tardiness against a target is penalised too, as guidance.
	tardiness, target float64
}

// guidance returns the penalty on a departure after the target.
func (p *penalties) guidance(departure float64) float64 {
	if departure > p.target {
		return p.tardiness * (departure - p.target)
	}
	return 0
}

// adapt raises a penalty while its constraint is violated and lowers it otherwise,
// which keeps the search near the edge of what is feasible, where the best plans are.
func (p *penalties) adapt(least penalties, now *evaluation) {
	const rise, fall, span = 1.07, 1.03, 3e10
	next := func(weight, least float64, violated bool) float64 {
		if violated {
			return min(weight*rise, least*span)
		}
		return max(weight/fall, least)
	}
	p.excess, p.timeWarp = next(p.excess, least.excess, now.overloaded), next(p.timeWarp, least.timeWarp, now.overdue)
}

// penaltiesAt returns penalties that allow only small violations at a temperature.
func (s scales) penaltiesAt(temperature float64) penalties {
	return penalties{excess: 3 * temperature / s.pallets, timeWarp: 2 * temperature / s.time}
}

// leastPenalties returns how low the penalties of a run may fall.
func (s scales) leastPenalties(strict bool) penalties {
	const stricter, laxer = 10, 30 // than at the temperature maxDelta
	if strict {
		return s.penaltiesAt(stricter * s.maxDelta)
	}
	usual := s.penaltiesAt(s.maxDelta)
	return penalties{excess: usual.excess / laxer, timeWarp: usual.timeWarp / laxer}
}

// firstPenalties takes over, within reason, the penalties that a solution has needed.
func (s scales) firstPenalties(needed penalties, c cooling) penalties {
	least, usual, most := s.leastPenalties(c.strict), s.penaltiesAt(max(s.maxDelta, c.hot)), s.penaltiesAt(5*s.maxDelta)
	return penalties{
		excess:   max(least.excess, usual.excess, min(needed.excess, max(most.excess, s.maxDelta))),
		timeWarp: max(least.timeWarp, usual.timeWarp, min(needed.timeWarp, most.timeWarp)),
		target:   math.Inf(1),
	}
}

// tardinessPenalty is a share of the operating cost, for each dock and for all
// together. It fades in the last fifth of a run, where only the true cost should count.
func (t *tables) tardinessPenalty(progress float64) float64 {
	const oneDock, allDocks = 1.0 / 3, 3
	return min(oneDock, allDocks/float64(t.OutDocks)) * min(1, 5*(1-progress)) * t.OperatingCost
}
