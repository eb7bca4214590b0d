package sobol

import (
	"math"
	"math/rand/v2"
)

// Index holds the shares of the variance that one input causes. They are
// estimates, and may lie a little outside 0 to 1.
type Index struct {
	First float64 // by itself
	Total float64 // with all its interactions
}

// rounding is the relative standard deviation below which values are constant.
const rounding = 1e-9

// Indices takes a function's values on blocks of Crossed. It uses the estimators
// of Saltelli and others (2010) for First and of Jansen (1999) for Total, on
// centred values. It returns nil if the values at the points A and B do not vary.
func Indices(blocks [][]float64) []Index {
	if len(blocks) == 0 {
		return nil
	}
	n, last := float64(len(blocks)), len(blocks[0])-1
	centre, mean, variance := 0.0, 0.0, 0.0
	for _, y := range blocks {
		mean += (y[0] + y[last]) / (2 * n)
		for _, value := range y {
			centre += value / (n * float64(len(y)))
		}
	}
	for _, y := range blocks {
		variance += ((y[0]-mean)*(y[0]-mean) + (y[last]-mean)*(y[last]-mean)) / (2 * n)
	}
	if math.Sqrt(variance) <= rounding*math.Abs(mean) {
		return nil
	}
	indices := make([]Index, last-1)
	for _, y := range blocks {
		for d := range indices {
			change := y[1+d] - y[0]
			indices[d].First += (y[last] - centre) * change / (n * variance)
			indices[d].Total += change * change / (2 * n * variance)
		}
	}
	return indices
}

// Resampled returns, by input, the indices of bootstrap samples of whole blocks.
// A resample that does not vary has none. The same blocks give the same result.
func Resampled(blocks [][]float64, resamples int) (first, total [][]float64) {
	inputs := len(blocks[0]) - 2
	first, total = make([][]float64, inputs), make([][]float64, inputs)
	random, drawn := rand.New(rand.NewPCG(1, 0)), make([][]float64, len(blocks))
	for range resamples {
		for i := range drawn {
			drawn[i] = blocks[random.IntN(len(blocks))]
		}
		for d, index := range Indices(drawn) {
			first[d], total[d] = append(first[d], index.First), append(total[d], index.Total)
		}
	}
	return first, total
}
