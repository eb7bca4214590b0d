package pareto

import (
	"math/rand/v2"
	"slices"
)

// Confidence returns a 95% percentile bootstrap interval for Fit, drawing whole clusters of
// fronts. It runs from a low percentile of the fits' low ends to a high one of their high ends.
func (t Target) Confidence(clusters [][]Front, resamples int) Interval {
	random := rand.New(rand.NewPCG(1, 0))
	lows, highs := make([]float64, resamples), make([]float64, resamples)
	var drawn []Front
	for i := range resamples {
		drawn = drawn[:0]
		for range clusters {
			drawn = append(drawn, clusters[random.IntN(len(clusters))]...)
		}
		fit := t.Fit(drawn)
		lows[i], highs[i] = fit.Low, fit.High
	}
	slices.Sort(lows)
	slices.Sort(highs)
	tail := resamples / 40 // 2.5% of them
	return Interval{Low: lows[tail], High: highs[resamples-1-tail]}
}
