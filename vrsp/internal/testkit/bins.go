package testkit

import "slices"

// FitsBins tries every way to put the sizes, in order, into bins that each size
// must leave no fuller than its own limit.
func FitsBins(bins, sizes, limits []float64) bool {
	if len(sizes) == 0 {
		return true
	}
	for i, used := range bins {
		if used+sizes[0] <= limits[0] && !slices.Contains(bins[:i], used) {
			bins[i] += sizes[0]
			done := FitsBins(bins, sizes[1:], limits[1:])
			bins[i] = used
			if done {
				return true
			}
		}
	}
	return false
}
