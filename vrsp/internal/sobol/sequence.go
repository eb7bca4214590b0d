// Package sobol fills a unit cube with points, and tells from a function's values
// there how much of its variance each input causes. It knows nothing of
// cross-docks.
//
// The points are ours, and not a library's, because a store finds its fronts by
// their exact settings: a seed must give the same sample in every release.
package sobol

import "math/bits"

const digits = 32

// generators holds the primitive polynomial and the first direction numbers of
// each dimension after the first, from Joe and Kuo, "Constructing Sobol sequences
// with better two-dimensional projections", 2008.
var generators = [...]struct {
	polynomial uint32
	first      []uint32
}{
	{3, []uint32{1}}, {7, []uint32{1, 3}}, {11, []uint32{1, 3, 1}}, {13, []uint32{1, 1, 1}},
	{19, []uint32{1, 1, 3, 3}}, {25, []uint32{1, 3, 5, 13}},
	{37, []uint32{1, 1, 5, 5, 17}}, {41, []uint32{1, 1, 5, 5, 5}}, {47, []uint32{1, 1, 7, 11, 19}},
	{55, []uint32{1, 1, 5, 1, 1}}, {59, []uint32{1, 1, 1, 3, 11}}, {61, []uint32{1, 3, 5, 5, 31}},
	{67, []uint32{1, 3, 3, 9, 7, 49}}, {91, []uint32{1, 1, 1, 15, 21, 21}}, {97, []uint32{1, 3, 1, 13, 27, 49}},
	{103, []uint32{1, 1, 1, 15, 7, 5}}, {109, []uint32{1, 3, 1, 15, 13, 25}}, {115, []uint32{1, 1, 5, 5, 19, 61}},
	{131, []uint32{1, 3, 7, 11, 23, 15, 103}}, {137, []uint32{1, 3, 7, 13, 13, 15, 69}}, {143, []uint32{1, 1, 3, 13, 7, 35, 63}},
	{145, []uint32{1, 3, 5, 9, 1, 25, 53}}, {157, []uint32{1, 3, 1, 13, 9, 35, 107}}, {167, []uint32{1, 3, 1, 5, 27, 61, 31}},
	{171, []uint32{1, 1, 5, 11, 19, 41, 61}},
}

// MaxInputs is the number of inputs that Crossed has dimensions for.
const MaxInputs = (len(generators) + 1) / 2

// Points returns the first n points of a scrambled Sobol sequence. Where n is a
// power of two, each of n equal slices of any one axis holds one point.
func Points(n, inputs int, seed uint64) [][]float64 {
	points := make([][]float64, n)
	for d := range inputs {
		v, key := directions(d), mix(mix(seed)+uint64(d))
		for i := range points {
			x := uint32(0)
			for rest := uint32(i); rest > 0; rest &= rest - 1 {
				x ^= v[bits.TrailingZeros32(rest)]
			}
			points[i] = append(points[i], (float64(scramble(x, key))+0.5)/(1<<digits))
		}
	}
	return points
}

// Crossed returns Saltelli's design: n blocks of inputs+2 points. A block has a
// point A of Points, then for each input A with that input taken from a second
// point B, and then B.
func Crossed(n, inputs int, seed uint64) (points [][]float64) {
	for _, both := range Points(n, 2*inputs, seed) {
		a, b := both[:inputs:inputs], both[inputs:]
		points = append(points, a)
		for d := range inputs {
			mixed := append([]float64(nil), a...)
			mixed[d] = b[d]
			points = append(points, mixed)
		}
		points = append(points, b)
	}
	return points
}

// directions returns what each binary digit of a point's number adds to one coordinate.
func directions(dimension int) (v [digits]uint32) {
	if dimension == 0 {
		for k := range v {
			v[k] = 1 << (digits - 1 - k)
		}
		return v
	}
	g := generators[dimension-1]
	degree := len(g.first)
	for k := range v {
		if k < degree {
			v[k] = g.first[k] << (digits - 1 - k)
			continue
		}
		v[k] = v[k-degree] >> degree
		for i := 1; i <= degree; i++ {
			v[k] ^= (g.polynomial >> (degree - i) & 1) * v[k-i]
		}
	}
	return v
}

// scramble flips each digit or not, by a coin that depends on the digits before
// it (Owen, 1995). Each point becomes uniform, and all stay as evenly spread.
func scramble(x uint32, key uint64) uint32 {
	out := x
	for k := range digits {
		before := (1<<digits | uint64(x)) >> (k + 1)
		out ^= uint32(mix(key^before)&1) << k
	}
	return out
}

// mix is one step of SplitMix64.
func mix(z uint64) uint64 {
	z += 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
