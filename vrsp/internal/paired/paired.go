// Package paired is Student's paired t-test, for differences that come in clusters.
// Each cluster counts once, by its mean, as its members are not independent.
package paired

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Sample holds values by the name of their cluster.
type Sample map[string][]float64

// Add puts a value in a cluster.
func (s Sample) Add(cluster string, x float64) { s[cluster] = append(s[cluster], x) }

func (s Sample) means() (means []float64) {
	for _, cluster := range slices.Sorted(maps.Keys(s)) {
		means = append(means, stat.Mean(s[cluster], nil))
	}
	return means
}

// Mean returns the mean of the clusters' means, or NaN if there is none.
func (s Sample) Mean() float64 {
	if len(s) == 0 {
		return math.NaN()
	}
	return stat.Mean(s.means(), nil)
}

// Result is a test of whether the mean difference is 0.
type Result struct {
	Mean      float64
	Low, High float64 // of its 95% interval
	T, P      float64 // the statistic, and its two-sided p-value
}

// Test takes the sample for differences. With fewer than two clusters it gives only the
// mean, and where every cluster's mean is 0 it gives no T and P: the rest is NaN.
func (s Sample) Test() Result {
	none := math.NaN()
	r := Result{s.Mean(), none, none, none, none}
	if len(s) < 2 {
		return r
	}
	n := float64(len(s))
	student, stdErr := distuv.StudentsT{Sigma: 1, Nu: n - 1}, stat.StdErr(stat.StdDev(s.means(), nil), n)
	half := student.Quantile(0.975) * stdErr
	r.Low, r.High, r.T = r.Mean-half, r.Mean+half, r.Mean/stdErr
	switch {
	case math.IsInf(r.T, 0):
		r.P = 0
	case !math.IsNaN(r.T):
		r.P = 2 * student.Survival(math.Abs(r.T))
	}
	return r
}
