package exact

import "math"

// none is no node, column, dock or variable.
const none = -1

// firstBits returns the set of bits 0 to n-1.
func firstBits(n int) uint64 { return math.MaxUint64 >> (64 - n) }

// resize returns a buffer of length n, whose content may be stale.
func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// larger, smaller and least skip what max and min do for NaN and signed zeros,
// which costs time in the inner loops.
func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func smaller(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func least(xs []float64) float64 {
	m := xs[0]
	for _, x := range xs[1:] {
		m = smaller(m, x)
	}
	return m
}
