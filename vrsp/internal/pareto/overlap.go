package pareto

import "math"

// Overlap is a stretch of values, and the number of intervals that cover it.
type Overlap struct {
	Interval
	Count int
}

// Overlaps cuts the values from 0 up wherever the number of intervals that hold
// them changes. Ends that differ by rounding alone leave no stretch between them.
func Overlaps(intervals []Interval) (overlaps []Overlap) {
	var cuts []float64
	for _, i := range intervals {
		if !i.Empty() {
			cuts = append(cuts, i.Low)
			if !math.IsInf(i.High, 1) {
				cuts = append(cuts, i.High)
			}
		}
	}
	for _, step := range stepsAt(cuts) {
		count := 0
		for _, i := range intervals {
			if !Below(step.Low, i.Low) && Below(step.Low, i.High) && !i.Empty() {
				count++
			}
		}
		if n := len(overlaps); n > 0 && overlaps[n-1].Count == count {
			overlaps[n-1].High = step.High
		} else {
			overlaps = append(overlaps, Overlap{step, count})
		}
	}
	return overlaps
}
