package bound

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ascent climbs a concave function of prices by the volume method: it steps
// from the best prices so far along a running mean of subgradients.
type ascent struct {
	trial, best []float64 // prices
	value       float64   // at best
	direction   []float64
	positive    bool    // no price may be negative
	scale       float64 // a typical value, for as long as value is small
	pace        float64
	failures    int
}

func newAscent(start []float64, scale float64, positive bool) *ascent {
	return &ascent{trial: slices.Clone(start), best: slices.Clone(start), value: -inf, positive: positive, scale: scale, pace: 0.5}
}

// step takes the value and a subgradient at the trial prices, and moves them. It
// reports false once it has converged.
func (a *ascent) step(value float64, subgradient []float64) bool {
	const (
		patience = 12   // failures before the pace drops
		memory   = 0.92 // of the direction
		reach    = 0.05 // the share of the value that a step at pace 1 aims to gain
	)
	if a.direction == nil {
		a.direction = slices.Clone(subgradient)
	}
	if value > a.value {
		if floats.Dot(a.direction, subgradient) >= 0 {
			a.pace = min(2, 1.2*a.pace)
		}
		copy(a.best, a.trial)
		a.value, a.failures = value, 0
	} else if a.failures++; a.failures%patience == 0 {
		a.pace *= 0.6
	}
	floats.Scale(memory, a.direction)
	floats.AddScaled(a.direction, 1-memory, subgradient)
	square := 0.0
	for i, d := range a.direction {
		if !a.positive || d > 0 || a.best[i] > 0 {
			square += d * d
		}
	}
	if square < 1e-12 || a.pace < 1e-4 {
		return false
	}
	floats.AddScaledTo(a.trial, a.best, a.pace*reach*max(math.Abs(a.value), a.scale)/square, a.direction)
	for i, price := range a.trial {
		if a.positive && price < 0 {
			a.trial[i] = 0
		}
	}
	return true
}
