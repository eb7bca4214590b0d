package frame

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// reduce applies a statistic to the numbers that are present; NaN if none is.
func (s Series) reduce(statistic func([]float64) float64) float64 {
	present := slices.DeleteFunc(s.Float(), math.IsNaN)
	if len(present) == 0 {
		return math.NaN()
	}
	return statistic(present)
}

// Count returns how many values are not missing.
func (s Series) Count() int {
	n := 0
	for _, cell := range s.cells {
		if cell != nil {
			n++
		}
	}
	return n
}

// Sum adds the values. Like every statistic it leaves out missing values,
// counts true as 1, and is NaN if no number is left.
func (s Series) Sum() float64 { return s.reduce(floats.Sum) }

// Mean returns the mean; of truth values, the share that are true.
func (s Series) Mean() float64 {
	return s.reduce(func(x []float64) float64 { return stat.Mean(x, nil) })
}

// StdDev returns the sample standard deviation, NaN for one value.
func (s Series) StdDev() float64 {
	return s.reduce(func(x []float64) float64 { return stat.StdDev(x, nil) })
}

// Min returns the least value.
func (s Series) Min() float64 { return s.reduce(floats.Min) }

// Max returns the greatest value.
func (s Series) Max() float64 { return s.reduce(floats.Max) }

// Median returns the middle value, or the mean of the middle two.
func (s Series) Median() float64 { return s.Quantile(0.5) }

// Quantile interpolates linearly between the sorted values, as R and NumPy do
// by default. It is NaN for p outside 0 to 1.
func (s Series) Quantile(p float64) float64 {
	return s.reduce(func(x []float64) float64 { return quantile(x, p) })
}

// quantile sorts x, which is not empty.
func quantile(x []float64, p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	slices.Sort(x)
	whole, part := math.Modf(p * float64(len(x)-1))
	i := int(whole)
	if part == 0 || x[i] == x[i+1] {
		return x[i]
	}
	return (1-part)*x[i] + part*x[i+1]
}

// Describe summarises each column that is not text, one row a column: its
// count, mean, stddev, min, 25%, median, 75% and max.
func (f *Frame) Describe() *Frame {
	if f.err != nil {
		return f
	}
	type summary struct {
		Column            string
		Count             int
		Mean, Stddev, Min float64
		Lower             float64 `frame:"25%"`
		Median            float64
		Upper             float64 `frame:"75%"`
		Max               float64
	}
	var rows []summary
	for _, s := range f.columns {
		if s.kind != String {
			rows = append(rows, summary{s.name, s.Count(), s.Mean(), s.StdDev(), s.Min(), s.Quantile(0.25), s.Median(), s.Quantile(0.75), s.Max()})
		}
	}
	return f.with(LoadStructs(rows).columns).withNoteRows(func(note) []string { return nil })
}
