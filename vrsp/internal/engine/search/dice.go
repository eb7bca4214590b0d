package search

import (
	"math"
	"math/bits"
)

// dice is a SplitMix64 generator, small enough to be inlined in the moves.
type dice uint64

func (d *dice) next() uint64 {
	*d += 0x9e3779b97f4a7c15
	x := uint64(*d)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// below draws from 0 to n-1.
func (d *dice) below(n int) int {
	high, _ := bits.Mul64(d.next(), uint64(n))
	return int(high)
}

func (d *dice) oneIn(n int) bool { return d.below(n) == 0 }

// share draws from (0, 1].
func (d *dice) share() float64 { return float64(d.next()>>11+1) / (1 << 53) }

// between draws a number whose logarithm is evenly spread.
func (d *dice) between(low, high float64) float64 { return low * math.Pow(high/low, d.share()) }

// exponential draws from the exponential distribution with mean 1.
func (d *dice) exponential() float64 { return exponentials[d.next()%uint64(len(exponentials))] }

// exponentials holds evenly spaced quantiles, which spare each move a logarithm.
var exponentials = func() (quantiles [2048]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

func shuffle[T any](d *dice, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := d.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
