package search

import (
	"iter"
	"math"
	"math/bits"
)

// rng is a SplitMix64 generator, small enough to be inlined in the moves.
type rng uint64

func (r *rng) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	x := uint64(*r)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// intN draws from 0 to n-1.
func (r *rng) intN(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

func (r *rng) oneIn(n int) bool { return r.intN(n) == 0 }

// uniform draws from (0, 1].
func (r *rng) uniform() float64 { return float64(r.next()>>11+1) / (1 << 53) }

// logUniform draws a number whose logarithm is evenly spread.
func (r *rng) logUniform(low, high float64) float64 { return low * math.Pow(high/low, r.uniform()) }

// exponential draws from the exponential distribution with mean 1.
func (r *rng) exponential() float64 { return exponentials[r.next()%uint64(len(exponentials))] }

// exponentials holds evenly spaced quantiles, which spare each move a logarithm.
var exponentials = func() (quantiles [2048]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

// customer draws from 1 to n.
func (r *rng) customer(n int) int { return 1 + r.intN(n) }

// cycle yields 0 to n-1, starting from any.
func (r *rng) cycle(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, left := r.intN(n), n; left > 0 && yield(i); left-- {
			i++
			if i == n {
				i = 0
			}
		}
	}
}

func oneOf[T any](r *rng, items []T) T { return items[r.intN(len(items))] }

func shuffle[T any](r *rng, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.intN(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
