package pareto

import (
	"math"
	"slices"
	"sort"
)

// Target is a limit on the rise in cost, and the kind of rule for η that is to
// keep it. The rule has one value: a fixed η, or a share of the least cost.
type Target struct {
	Rise  float64 // in percent of the least cost
	Worst bool    // on each front; else in the mean
	Fixed bool
	Alpha float64 // between 0 and 1
}

// Allows reports whether a mean and a worst rise keep the limit, with the
// tolerance of (29).
func (t Target) Allows(mean, worst float64) bool {
	rise := mean
	if t.Worst {
		rise = worst
	}
	return !Below(100+t.Rise, 100+rise)
}

// Fit finds the last step within the limit: neither gain nor rise falls as η
// grows. Every front must have a point.
func (t Target) Fit(fronts []Front) Interval {
	steps := t.Steps(fronts)
	beyond := sort.Search(len(steps), func(i int) bool {
		sum, worst := 0.0, 0.0
		for _, f := range fronts {
			eta := steps[i].Low
			if !t.Fixed {
				eta = EtaOfShare(eta, f.leastCost())
			}
			chosen, _ := f.ByWeight(t.Alpha, eta)
			rise := Rise(f.leastCost(), f[chosen].Cost)
			sum, worst = sum+rise, max(worst, rise)
		}
		return !t.Allows(sum/float64(len(fronts)), worst)
	})
	return steps[max(0, beyond-1)]
}

// Steps cuts the values from 0 up into the intervals on which no choice changes.
func (t Target) Steps(fronts []Front) []Interval {
	var cuts []float64
	for _, f := range fronts {
		cuts = append(cuts, t.cuts(f)...)
	}
	return stepsAt(cuts)
}

// stepsAt cuts the values from 0 up. Cuts that tie are one.
func stepsAt(cuts []float64) []Interval {
	slices.Sort(cuts)
	steps := []Interval{{High: math.Inf(1)}}
	for _, cut := range cuts {
		if last := &steps[len(steps)-1]; Below(last.Low, cut) {
			last.High = cut
			steps = append(steps, Interval{Low: cut, High: math.Inf(1)})
		}
	}
	return steps
}

// cuts returns the values at which one front's choice changes.
func (t Target) cuts(f Front) (cuts []float64) {
	for i, etas := range f.EtaIntervals(t.Alpha) {
		switch {
		case etas.Empty() || etas.Low == 0:
		case t.Fixed:
			cuts = append(cuts, etas.Low)
		case f.leastCost() > 0:
			// A share's η is whole: find the first that reaches the point.
			whole := math.Floor(etas.Low)
			if chosen, _ := f.ByWeight(t.Alpha, whole); chosen > i {
				whole++
			}
			cuts = append(cuts, whole/f.leastCost())
		}
	}
	return cuts
}
